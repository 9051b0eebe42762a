"""Which conclusions hold while the uncertain inputs vary."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Range(NamedTuple):
    """An input, as a column's name or as section.name, and the factors between which it is varied."""

    name: str
    label: str
    low: float
    high: float


class Claim(NamedTuple):
    """One conclusion to test: that an action is advised, that an option pays or does not, or that it is in the plan."""

    kind: Literal["advised", "pays", "does_not_pay", "planned"]
    subject: str
    what: str


class Verdict(NamedTuple):
    """How well one claim held.

    `share` is of the random trials in which it held. `flipped_by` are the inputs and factors that undo it alone.
    """

    claim: Claim
    share: float | None
    flipped_by: Sequence[tuple[Range, float]]

    @property
    def holds(self) -> bool:
        return not self.flipped_by and self.share in (None, 1)


@dataclass(frozen=True)
class Sensitivity:
    ranges: Sequence[Range]
    samples: int
    seed: int
    verdicts: Sequence[Verdict]
