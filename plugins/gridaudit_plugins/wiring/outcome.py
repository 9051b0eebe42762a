"""The result of one check."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from gridaudit import Default, Step, Text

PASS, FAIL, NEEDS_DATA, NOT_NEEDED = "pass", "fail", "needs_data", "not_needed"


@dataclass(frozen=True, slots=True)
class Outcome:
    """`needs` names the columns or readings that would settle it, and `figures` are metrics.

    `why_outside` says why the check does not apply, in which case no data would settle it.
    """

    result: str
    figures: Mapping[str, float | str | None] = field(default_factory=dict)
    steps: Sequence[Step] = ()
    needs: Sequence[str] = ()
    defaults: Sequence[Default] = ()
    why_outside: Text | None = None


def outside(why: Text, figures: Mapping[str, float | None] | None = None) -> Outcome:
    return Outcome(NEEDS_DATA, figures or {}, why_outside=why)


def unconfirmed(name: str, label: str, value: Text) -> Default:
    return Default(name, label, Text("{rule}; from memory, unconfirmed", rule=value))


def judged(value: float, limit: float, *, may_fail: bool = True, may_pass: bool = True) -> str:
    """A value that is only an upper bound cannot fail, and one that is only a lower bound cannot pass."""
    if value <= limit * (1 + 1e-9):
        return PASS if may_pass else NEEDS_DATA
    return FAIL if may_fail else NEEDS_DATA
