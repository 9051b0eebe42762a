"""Evaluating rules against findings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from gridaudit.advice.model import NotEvaluated, Reason, Rule, RuleBook
from gridaudit.assessment.runner import Assessment
from gridaudit.base.text import PLACEHOLDER, Text
from gridaudit.base.working import NotAssessed
from gridaudit.contract.findings import Finding
from gridaudit.files.values.cells import as_text
from gridaudit.site.assets import Asset
from gridaudit.site.columns import cell_of, later_columns
from gridaudit.site.library import listed_in
from gridaudit.site.model import SITE

_Target = tuple[str, str | None]


class Evaluation:
    """Every rule's outcome on every subject that it applies to."""

    def __init__(self, book: RuleBook, assessment: Assessment) -> None:
        self.book = book
        self._assessment = assessment
        self._site = assessment.site
        self._failed = {failure.assessor for failure in assessment.failures}
        self._considered: dict[str, dict[_Target, None]] = defaultdict(dict)
        results: list[Finding | NotAssessed] = [*assessment.findings, *assessment.not_assessed]
        for result in results:
            self._considered[result.assessor].update(
                {(result.subject, None): None, (result.subject, result.item): None}
            )
        self._assessors: dict[str, list[str]] = {}
        self._concluding: dict[str, list[Rule]] = defaultdict(list)
        self.outcomes: dict[str, dict[str, dict[str | None, bool | None]]] = {}
        self.fired: list[tuple[str, Reason]] = []
        self._undecided: dict[tuple[str, tuple[str, ...]], dict[str, None]] = defaultdict(dict)
        for rule in book.rules:
            if rule.id not in book.disabled:
                self._run(rule)

    def assessors_of(self, rule: Rule) -> list[str]:
        """Those that its condition rests on, directly or through facts."""
        return self._assessors[rule.id]

    def not_evaluated(self) -> tuple[NotEvaluated, ...]:
        return tuple(NotEvaluated(*key, tuple(subjects)) for key, subjects in self._undecided.items())

    def value(self, rule: Rule, subject: str, item: str | None, name: str) -> Any:
        """What a name stands for; None if it is not known."""
        prefix, _, key = name.partition(".")
        if prefix == "threshold":
            return self.book.thresholds[key]
        if prefix == "fact":
            return self._fact(key, rule, subject, item)
        if prefix == "asset":
            return self._column(subject, key)
        if prefix == SITE:
            return getattr(self._site, key) or ""
        if prefix == "item":
            return item
        index = self._assessment.index
        finding = index.get((prefix, subject, item)) if prefix == rule.each else None
        if finding is None and prefix == rule.each:
            return None
        if finding is None or key not in finding.metrics:
            finding = index.get((prefix, subject, None))
        return finding.metrics.get(key) if finding else None

    def _run(self, rule: Rule) -> None:
        used = [name.partition(".")[0] for name in rule.condition.names]
        for fact in rule.names_under("fact"):
            used += [name for other in self._concluding[fact] for name in self._assessors[other.id]]
        assessors = [name for name in dict.fromkeys([rule.each, *used]) if name in self._site.registry.assessors]
        self._assessors[rule.id] = [name for name in assessors if name]
        if broken := self._failed.intersection(assessors):
            self._undecided[rule.id, tuple(sorted(broken))][SITE] = None
        outcomes = self.outcomes[rule.id] = {}
        for subject, item in self._targets(rule):
            lookup = partial(self.value, rule, subject, item)
            outcome = outcomes.setdefault(subject, {})[item] = rule.condition.evaluate(lookup)
            if outcome is None:
                self._undecided[rule.id, rule.condition.unknown_names(lookup)][subject] = None
            elif outcome and rule.action:
                values = {name: lookup(name) for name in rule.condition.names}
                self.fired.append(
                    (subject, Reason(rule, item, self._words(rule, subject, item), values, self._assessors[rule.id]))
                )
        if rule.fact:
            self._concluding[rule.fact].append(rule)

    def _targets(self, rule: Rule) -> Iterable[_Target]:
        """What the rule's assessors looked at; for a rule on columns alone, every row."""
        targets: Iterable[_Target]
        if rule.each:
            targets = [target for target in self._considered[rule.each] if target[1] is not None]
        elif self._assessors[rule.id]:
            considered = (target for name in self._assessors[rule.id] for target in self._considered[name])
            targets = dict.fromkeys(target for target in considered if target[1] is None)
        else:
            subjects = [*self._site.by_id, SITE] if rule.applies_to else self._site.assets
            targets = [(subject, None) for subject in subjects]
        if not rule.applies_to:
            return [target for target in targets if target[0] != SITE]
        return [target for target in targets if self._column(target[0], "table") in rule.applies_to]

    def _fact(self, fact: str, asking: Rule, subject: str, item: str | None) -> bool | None:
        """True if any rule concludes it. A rule that does not apply to the subject has no say."""
        answers: list[bool | None] = []
        for rule in self._concluding[fact]:
            by_item: Mapping[str | None, bool | None] = self.outcomes[rule.id].get(subject, {})
            answers += [by_item.get(item, False)] if rule.each and rule.each == asking.each else by_item.values()
            if self._failed.intersection(self._assessors[rule.id]):
                answers.append(None)
        return True if True in answers else None if None in answers else False

    def _column(self, subject: str, name: str) -> Any:
        row = self._site.by_id.get(subject)
        if name == "table":
            return SITE if row is None else listed_in(row) if isinstance(row, Asset) else row.table_name
        if name == "expected_loss":
            return self._assessment.loss_of(subject)
        if row is None:
            return None
        if row.extra and name in row.extra:
            value = row.extra[name]
        elif name in later_columns(type(row)) and cell_of(row, name) is not None:
            value = cell_of(row, name)  # a pack may have declared it as a column of its own, of another type
        else:
            return cell_of(row, name)
        wanted = self.book.terms[f"asset.{name}"].type
        if type(value) is wanted or (wanted, type(value)) == (float, int):
            return value
        return as_text(value) if wanted is str else None

    def _words(self, rule: Rule, subject: str, item: str | None) -> Text:
        registry = self._site.registry
        values = {}
        for words in rule.wordings():
            for name, _ in PLACEHOLDER.findall(words):
                value = self.value(rule, subject, item, name)
                assessor, _, key = name.partition(".")
                if name == "item" and rule.each and rule.each in registry.sections:
                    value = registry.sections[rule.each].item_words.get(value, value)
                elif assessor in registry.assessors:
                    metric = next(metric for metric in registry.assessors[assessor].metrics if metric.name == key)
                    value = (metric.words or {}).get(value, value)
                values[name] = Text("not known") if value is None else value
        return Text(rule.reason, **values)
