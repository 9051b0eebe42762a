"""What a test's outcome does to the health score, and how outcomes are tabled."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from gridaudit import Default, FindingTable, Symptom, Text

# Each outcome's factor on the health score, and the least score that it leaves.
EFFECTS = {"emergency": (1.5, 8.0), "fail": (1.3, 5.5), "disputed": (1.3, 0.5), "watch": (1.1, 0.5)}
EFFECTS_DEFAULT = Default(
    "routine_tests.outcome",
    "Effect of a failed test on the health score",
    Text("× 1.5 and at least 8 in an emergency, × 1.3 and at least 5.5 if failed, × 1.1 if watched"),
    trust="placeholder",
)
OUTCOME_WORDS = {
    "pass": Text("passed"),
    "unclear": Text("verdict not understood"),
    "watch": Text("to be watched"),
    "suspect": Text("verdict not understood, and a sharp change"),
    "disputed": Text("past its limit, but passed"),
    "fail": Text("failed"),
    "emergency": Text("emergency"),
}


def symptom_of(test: str | Text, outcome: str, day: date, mended_by: tuple[str, ...]) -> Symptom:
    factor, least = EFFECTS[outcome]
    label = Text("the test “{test}”: {outcome}", test=test, outcome=OUTCOME_WORDS[outcome])
    return Symptom(label, day, factor=factor, least_score=least, group="observed", mended_by=mended_by)


def tables_by_outcome(shown: Sequence[str]) -> list[FindingTable]:
    """The first of the metrics that are `shown` is the outcome."""
    return [
        FindingTable(
            "Tests that were not passed",
            shown,
            item_label="Test",
            where=lambda found: found.metrics[shown[0]] != "pass",
        ),
        FindingTable(
            "Tests that were passed", shown, item_label="Test", where=lambda found: found.metrics[shown[0]] == "pass"
        ),
    ]
