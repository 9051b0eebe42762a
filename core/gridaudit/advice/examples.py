"""The examples that a rule carries: values for which it must fire, or must not."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache

from gridaudit.advice.model import Example, RuleBook
from gridaudit.advice.pack_files import Draft
from gridaudit.advice.vocabulary import TYPES, Term
from gridaudit.base.problems import Problem, suggest
from gridaudit.files.source.raw import CellError
from gridaudit.files.values.cells import ColumnReader
from gridaudit.site.columns import ColumnSpec, Kind

_KINDS: tuple[Kind, ...] = ("number", "text", "flag", "date")


def read_examples(draft: Draft, terms: Mapping[str, Term], problems: list[Problem]) -> Iterator[Example]:
    given = draft.cells.get("examples") or {}
    for key, cases in given.items() if isinstance(given, Mapping) else [("", None)]:
        for cells in cases if isinstance(cases, list) else [cases]:
            if key not in ("fires", "does_not_fire") or not isinstance(cells, Mapping):
                fix = "Write 'fires: {name: value}' and 'does_not_fire: {name: value}', or a list for each."
                problems.append(draft.problem("examples", "these are not examples.", fix))
                continue
            values = {}
            for name, cell in cells.items():
                try:
                    if name not in terms:
                        raise CellError("Unknown name.", suggest(name, terms, "Use the names of the condition."))
                    values[name] = _reader(terms[name].type).read(cell) if cell else None
                except CellError as error:
                    problems.append(draft.problem("examples", f"{name}: {error.message}", str(error.fix)))
            yield Example(key == "fires", values, draft.thresholds)


def failed_examples(book: RuleBook) -> Iterator[str]:
    """A sentence for each example that does not turn out as it says. A name that it leaves out is unknown."""
    for rule in (rule for rule in book.rules if rule.id not in book.disabled):
        for example in rule.examples:
            thresholds = {
                f"threshold.{name}": value for name, value in {**book.thresholds, **example.thresholds}.items()
            }
            lookup = {**thresholds, **example.values}.get
            if (outcome := rule.condition.evaluate(lookup)) is not example.fires:
                found = "fires" if outcome else "does not fire"
                if outcome is None:
                    found = f"cannot be decided without {', '.join(rule.condition.unknown_names(lookup))}"
                shown = ", ".join(f"{name} = {value}" for name, value in example.values.items())
                yield f"{rule.id} ({rule.origin}) should {'fire' if example.fires else 'not fire'} but {found}: {shown}"


@cache
def _reader(wanted: type) -> ColumnReader:
    return ColumnReader(ColumnSpec("", next(kind for kind in _KINDS if TYPES[kind] is wanted)))
