import re

import pytest

import gridaudit
from catalogue import phrases
from gridaudit.base.text import PLACEHOLDER
from gridaudit.base.translations import read_catalogue
from gridaudit.extension.registry import load_registry
from gridaudit.report.formats.html import render
from gridaudit.report.formats.workbook import tables_as_workbook
from gridaudit.report.kit.limits import EVERYTHING
from gridaudit.report.views.audit import audit_view
from gridaudit.report.views.workbook import audit_tables
from support import EXAMPLES, audit


@pytest.mark.parametrize(
    ("path", "wanted"), phrases().items(), ids=lambda value: getattr(value, "parent", "") and value.parent.name
)
def test_each_catalogue_has_exactly_the_phrases_of_its_code(path, wanted):
    catalogue = read_catalogue(path)
    assert set(catalogue) == set(wanted)
    for english, ukrainian in catalogue.items():
        if not PLACEHOLDER.fullmatch(english):
            assert set(PLACEHOLDER.findall(english)) == set(PLACEHOLDER.findall(ukrainian)), english


def test_every_shipped_rule_speaks_ukrainian():
    for rule in (rule for rule in audit().rule_book.rules if rule.action):
        words = rule.translations["uk"]
        assert set(words) == {rule.title, rule.reason}
        assert set(PLACEHOLDER.findall(words[rule.reason])) == set(PLACEHOLDER.findall(rule.reason)), rule.id


def without_places(words):
    return words if PLACEHOLDER.fullmatch(words) else PLACEHOLDER.sub("", words)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_no_phrase_of_a_whole_plan_is_left_in_english(example):
    result = gridaudit.audit(gridaudit.load(example))
    language = result.site.registry.language(
        "uk", *(rule.translations.get("uk", {}) for rule in result.rule_book.rules)
    )
    missed, label = set(), language.label

    def recording(words):
        if isinstance(words, str) and words not in language._catalogue and re.search("[a-z]{2}", without_places(words)):
            missed.add(words)
        return label(words)

    language.label = recording
    made = gridaudit.plan(result, 3e6, 2)
    render("report.html.j2", audit_view(result, made, language, EVERYTHING), language)
    tables_as_workbook(audit_tables(result, made, language), language, result.site.as_of)
    assert missed == set()


def test_an_error_is_an_english_string_that_can_be_shown_in_ukrainian():
    with pytest.raises(gridaudit.InputError) as raised:
        audit(equipment=[{"id": "A", "commissioned": 2090}])
    (problem,) = raised.value.problems
    assert problem.message.startswith("This is after the audit date, 2026-")
    assert load_registry().language("uk").label(problem.message).startswith("Це пізніше за дату аудиту, 01.")
