"""Rules, and the recommendations that come of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Literal, NamedTuple

from gridaudit.base.actions import Action, Priority
from gridaudit.base.frozen import quickly_made
from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text
from gridaudit.costing.life_cycle_plugin import ASSESSOR as LIFE_CYCLE

if TYPE_CHECKING:
    from gridaudit.advice.conditions import Condition
    from gridaudit.advice.vocabulary import Term


# When advice to replace takes the place of advice that has `unless_replaced`.
Supersedes = Literal["always", "unless_mandatory", "never"]
# Against a previous result: not advised then; advised then too; advised then too, and past its first deadline.
State = Literal["new", "open", "overdue"]


class Example(NamedTuple):
    fires: bool
    values: Mapping[str, object]
    thresholds: Mapping[str, float]


@dataclass(frozen=True)
class Rule:
    """A condition that concludes a `fact`, advises an `action`, or both. `each` names an assessor whose items it runs
    on.
    """

    id: str
    condition: Condition
    origin: Origin
    applies_to: tuple[str, ...]
    each: str | None
    fact: str | None
    action: Action | None
    priority: Priority
    deadline_days: int | None
    unless_replaced: bool
    supersedes: Supersedes
    mandatory: bool
    routine: bool
    title: str
    reason: str
    translations: Mapping[str, Mapping[str, str]]  # by language: the title's and the reason's
    examples: tuple[Example, ...]
    like_for_like: bool = True  # whether a new unit of the same size answers its advice

    def wordings(self) -> list[str]:
        """The reason in every language."""
        return [
            self.reason,
            *(words[self.reason] for words in self.translations.values() if self.reason in words),
        ]

    def names_under(self, prefix: str) -> list[str]:
        return [name.partition(".")[2] for name in self.condition.names if name.startswith(f"{prefix}.")]


@dataclass(frozen=True)
class RuleBook:
    """Rules in an order in which every fact is concluded before it is used. A disabled rule concludes nothing."""

    rules: tuple[Rule, ...]
    thresholds: Mapping[str, float]
    packs: Mapping[str, bytes]
    terms: Mapping[str, Term]
    disabled: tuple[str, ...]
    warnings: tuple[Problem, ...]


@quickly_made
@dataclass(frozen=True, slots=True)
class Reason:
    """One rule that fired. `values` is what each name in its condition stood for; `assessors`, what it rests on."""

    rule: Rule
    item: str | None
    text: Text
    values: Mapping[str, object]
    assessors: Sequence[str]
    deadline: date | None = None
    first_advised: date | None = None
    sums_up: bool = False  # it rests only on a score that sums up the other findings

    @property
    def is_money(self) -> bool:
        """Whether it rests on what work would save, and not on a danger."""
        return LIFE_CYCLE.name in self.assessors


@quickly_made
@dataclass(frozen=True, slots=True)
class Recommendation:
    """One action on one subject, with every reason for it, the most urgent first.

    `supersedes` holds the advice that this one makes unnecessary, whose urgency it takes over.
    `state` and `first_advised` are set only when the audit is given a previous result.
    """

    subject: str
    action: Action
    priority: Priority
    deadline: date | None
    reasons: tuple[Reason, ...]
    supersedes: tuple[Recommendation, ...] = ()
    mandatory_by: date | None = None
    state: State | None = None
    first_advised: date | None = None
    id: str = ""

    @property
    def mandatory(self) -> bool:
        """Whether a plan must include it by `mandatory_by`, whatever its net benefit."""
        return self.mandatory_by is not None

    @property
    def routine(self) -> bool:
        """True if it rests on the asset's age or a date, and on nothing found in the asset itself."""
        return all(reason.rule.routine for reason in self.reasons)

    def mandatory_rules(self) -> list[tuple[str, Rule]]:
        return [(item.subject, r.rule) for item in (self, *self.supersedes) for r in item.reasons if r.rule.mandatory]

    @property
    def rule(self) -> str:
        return self.reasons[0].rule.id

    @property
    def reason(self) -> str:
        return " ".join(str(reason.text) for reason in self.reasons)


@dataclass(frozen=True, slots=True)
class NotEvaluated:
    """A rule that could be neither confirmed nor ruled out for some subjects, for want of `missing`."""

    rule: str
    missing: tuple[str, ...]
    subjects: tuple[str, ...]
