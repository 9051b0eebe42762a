"""What has been released keeps working. The files in promised/ may be added to, and never otherwise changed."""

import pytest
import yaml

import gridaudit
import promises
from gridaudit.extension.registry import load_registry
from gridaudit.files.headings.names import Headings
from promises import PROMISED, promised


def accepts_old_calls(old, new):
    if old is None or new is None:
        return old is None
    names, old_names = ([own.rstrip("=") for own in given] for given in (new, old))
    by_place = old_names[: old_names.index("*")] if "*" in old_names else old_names
    required = {own for own in new if not own.endswith("=") and not own.startswith("*")}
    return names[: len(by_place)] == by_place and set(old_names) - {"*"} <= set(names) and required <= set(old)


@pytest.mark.parametrize("new", [["b=", "a"], ["a"], ["a", "b"], ["a", "b=", "*", "c"], ["a", "*", "b="], None])
def test_the_comparison_of_arguments_can_fail(new):
    assert accepts_old_calls(["a", "b="], ["a", "b=", "*", "c="]) and not accepts_old_calls(["a", "b="], new)


def test_the_api():
    now = promises.api()
    assert [
        name for name, old in promised("api").items() if name not in now or not accepts_old_calls(old, now[name])
    ] == []


@pytest.mark.parametrize("kind", ["commands", "names", "results"])
def test_nothing_has_gone(kind):
    now = getattr(promises, kind)()
    assert [(key, own) for key, old in promised(kind).items() for own in old if own not in now.get(key, ())] == []


def test_workbooks_headings_are_still_understood():
    headings = Headings(load_registry())
    for table, entries in promised("headings").items():
        for name, words in (entry.split(": ", 1) for entry in entries):
            assert (headings.table(words) if table == "sheets" else headings.column(table, words)) == name, words


def test_a_format_1_site_opens_whole_with_its_rule_pack():
    written = yaml.safe_load((PROMISED / "site/site.yaml").read_bytes())
    result = gridaudit.audit(site := gridaudit.load(PROMISED / "site"))
    assert (result.complete, result.warnings) == (True, ())
    for table in written.keys() & site.tables.keys():
        for cells, row in zip(written[table], site.tables[table], strict=True):
            assert set(cells) <= row.model_fields_set and not row.extra
            assert all(getattr(row, name) == cell for name, cell in cells.items() if isinstance(cell, float))
    # QL3 and QL5 are the only breakers from before 1985.
    assert {own.subject for own in result.recommendations if "ours is too old" in own.reason} == {"QL3", "QL5"}
