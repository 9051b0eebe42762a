"""The advice as entries: one for each asset, and one for all the assets whose advice is the same."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from gridaudit.advice.model import Reason, Recommendation
from gridaudit.advice.review import Review, best_appraisal
from gridaudit.base.actions import PRIORITIES, URGENT, WORK
from gridaudit.base.text import Text
from gridaudit.base.working import input_names
from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraisal
from gridaudit.planning.schedule import Schedule
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.words import UNCONFIRMED
from gridaudit.site.assets import Asset
from gridaudit.site.classifying import classify
from gridaudit.site.columns import Default, cell_of
from gridaudit.site.model import Site

# Up to so many urgent cases of one kind keep their own figures.
_MOST_URGENT_APART = 6
_MOST_ASSUMPTIONS = 2


@dataclass(frozen=True)
class Case:
    """All the advice on one subject. The first is its verdict."""

    advice: Sequence[Recommendation]

    @property
    def verdict(self) -> Recommendation:
        return self.advice[0]

    @property
    def subject(self) -> str:
        return self.verdict.subject

    def reasons(self) -> list[tuple[Recommendation, Reason]]:
        """The evidence first. Beside something that was found, age and a score that sums it up are left out."""
        every = [(item, reason) for top in self.advice for item in (top, *top.supersedes) for reason in item.reasons]
        found = [pair for pair in every if not pair[1].rule.routine]
        own = {id(item) for item, reason in found if not reason.sums_up}
        kept = [(item, reason) for item, reason in found if id(item) not in own or not reason.sums_up]
        kept = kept if any(item is self.verdict for item, _ in kept) else every
        kept.sort(key=lambda pair: (pair[0] is not self.verdict, _weight(pair[1])))
        # Each further piece of work, and each urgent check, is heard before the verdict's lesser reasons.
        leading = {
            id(item): reason
            for item, reason in reversed(kept)
            if (item.action in WORK or item.priority in URGENT) and any(item is top for top in self.advice)
        }
        return kept[:1] + sorted(kept[1:], key=lambda pair: leading.get(id(pair[0])) is not pair[1])


@dataclass(frozen=True)
class Entry:
    cases: Sequence[Case]

    @property
    def first(self) -> Case:
        return self.cases[0]

    @property
    def subjects(self) -> list[str]:
        return [case.subject for case in self.cases]

    @property
    def deadline(self) -> date | None:
        return min((case.verdict.deadline for case in self.cases if case.verdict.deadline), default=None)

    def options(self, audit: Review, plan: Schedule | None) -> list[Option]:
        """The priced work that carries out each verdict: the plan's, or else the best that has a price."""
        options: dict[str, Option] = {}
        for case in self.cases:
            jobs = plan.jobs_for(case.verdict) if plan else []
            best = None if jobs else best_appraisal(audit, case.verdict)
            options |= {own.option.id: own.option for own in (*jobs, best) if own and own.option.cost is not None}
        return list(options.values())

    def priced(self, audit: Review) -> list[Appraisal]:
        return [best for case in self.cases if (best := best_appraisal(audit, case.verdict))]


def entries(audit: Review) -> list[Entry]:
    """In the order of the recommendations."""
    by_subject: dict[str, list[Recommendation]] = defaultdict(list)
    for item in audit.recommendations:
        by_subject[item.subject].append(item)
    alike: dict[object, list[Case]] = defaultdict(list)
    for advice in by_subject.values():
        case = Case(sorted(advice, key=lambda item: (PRIORITIES.index(item.priority), item.action not in WORK)))
        found = frozenset((reason.rule.id, reason.item) for _, reason in case.reasons() if not reason.rule.routine)
        alike[case.verdict.priority, case.verdict.action, case.verdict.state, found].append(case)
    place = {subject: number for number, subject in enumerate(by_subject)}
    return sorted(
        (entry for cases in alike.values() for entry in _split(cases)), key=lambda entry: place[entry.first.subject]
    )


def _split(cases: Sequence[Case]) -> Iterator[Entry]:
    if cases[0].verdict.priority not in URGENT or len(cases) > _MOST_URGENT_APART:
        yield Entry(cases)
        return
    same_words: dict[str, list[Case]] = defaultdict(list)
    for case in cases:
        same_words[str(case.reasons()[0][1].text)].append(case)
    yield from map(Entry, same_words.values())


def _weight(reason: Reason) -> tuple[int, bool, bool, float]:
    rule, is_money = reason.rule, reason.is_money
    days = math.inf if rule.deadline_days is None else rule.deadline_days
    return PRIORITIES.index(rule.priority), not rule.mandatory, is_money, days


def assumptions(audit: Review, case: Case) -> list[Default]:
    """The unconfirmed values from which the working leads to a figure that the verdict's rule reads or quotes."""
    reason, found = case.reasons()[0][1], []
    keys = [(name, case.subject, item) for name in reason.assessors for item in dict.fromkeys([reason.item, None])]
    for finding in (finding for key in keys if (finding := audit.assessment.index.get(key))):
        numbers = {
            value for value in (*reason.values.values(), *reason.text.values.values()) if type(value) in (int, float)
        }
        for step in reversed(finding.steps):
            if step.result in numbers:
                numbers.update(step.inputs[name] for name in input_names(step.formula))
        found += [
            default
            for default in (finding.defaults if numbers else ())
            if default.trust in UNCONFIRMED and (not isinstance(default.value, float) or default.value in numbers)
        ]
    if reason.rule.routine:
        return []
    return sorted(dict.fromkeys(found), key=lambda default: UNCONFIRMED.index(default.trust))[:_MOST_ASSUMPTIONS]


def described(site: Site, subject: str) -> list[str | Text]:
    """Its name, type and place."""
    row = site.by_id.get(subject)
    if not isinstance(row, Asset):
        return [name] if row and (name := cell_of(row, "name")) else []
    kv, bus = classify(site, row).kv, cell_of(row, "bus") or cell_of(row, "from_bus")
    parts = [
        row.name,
        row.type,
        Text("{kv} kV", kv=kv) if kv and kv > 1 and not row.part_of else None,
        Text("part of {owner}", owner=row.part_of) if row.part_of else Text("at {bus}", bus=bus) if bus else None,
        row.place(),
    ]
    return [part for part in parts if part]


def finding_in_brief(reason: Reason, shown: Formatter) -> str:
    """The rule's title, and the reading or defect that it is about."""
    title = shown.label(reason.rule.title)
    return f"{title} ({shown.item(reason.rule.each or '', reason.item)})" if reason.item else title
