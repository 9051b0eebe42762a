import pytest
import yaml

from gridaudit.page.site_file import with_additions


def test_a_site_file_keeps_its_lines():
    text = "# ours\nname: North\n"
    added = with_additions(text, {"as_of": "2026-01-02"}, {"headings": "headings.csv"})
    assert added.startswith(text)
    assert yaml.safe_load(added) == {"name": "North", "as_of": "2026-01-02", "headings": "headings.csv"}


@pytest.mark.parametrize(
    ("text", "own"),
    [("headings: a.csv", ["a.csv"]), ("{headings: [{table: x}]}", [{"table": "x"}]), ("headings: []\n...\n", [])],
)
def test_a_table_that_it_has_is_extended(text, own):
    assert yaml.safe_load(with_additions(text, {}, {"headings": "b.csv"})) == {"headings": [*own, "b.csv"]}
