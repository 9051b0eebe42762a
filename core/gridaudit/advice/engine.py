"""Evaluating rules against findings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from datetime import timedelta
from functools import cache, partial
from itertools import compress, repeat, starmap
from operator import is_not
from typing import Any

from gridaudit.advice.conditions import Condition
from gridaudit.advice.model import NotEvaluated, Reason, Rule, RuleBook
from gridaudit.assessment.runner import Assessment
from gridaudit.base.text import PLACEHOLDER, Text, currency_words
from gridaudit.base.working import NotAssessed
from gridaudit.contract.findings import Finding
from gridaudit.files.values.cells import as_text
from gridaudit.site.assets import Asset
from gridaudit.site.columns import cell_of, later_columns
from gridaudit.site.library import listed_in
from gridaudit.site.model import SITE

_NOT_KNOWN = Text("not known")
# The outcomes of a subject without items, shared because there is one for every rule and asset.
_ALONE: dict[bool | None, dict[str | None, bool | None]] = {outcome: {None: outcome} for outcome in (True, False, None)}
_NONE: Mapping[str, Any] = {}
_Judged = tuple[bool | None, tuple[str, ...]]  # an outcome, and if it is not known, the names that it lacks
_FALSE: _Judged = False, ()
_Getter = Callable[[str, str | None], Any]
_Target = tuple[str, str | None]
_Scope = tuple[str | None, tuple[str, ...], tuple[str, ...]]  # a rule's `each`, its assessors and its tables


class Evaluation:
    """Every rule's outcome on every subject that it applies to."""

    def __init__(self, book: RuleBook, assessment: Assessment, subjects: Collection[str] | None = None) -> None:
        """With `subjects`, no others are tried."""
        self.book, self._subjects = book, subjects
        self._assessment = assessment
        self._site = assessment.site
        self._failed = {failure.assessor for failure in assessment.failures}
        self._considered: dict[str, dict[_Target, None]] = defaultdict(dict)
        results: list[Finding | NotAssessed] = [*assessment.findings, *assessment.not_assessed]
        for result in results if subjects is None else (result for result in results if result.subject in subjects):
            considered = self._considered[result.assessor]
            considered[result.subject, None] = considered[result.subject, result.item] = None
        self._targets = cache(self._find_targets)
        self._metrics_of = cache(self._metrics_by_subject)
        self._table_of = cache(partial(self._column, name="table"))
        self._columns: dict[tuple[str, _Scope], list[Any]] = {}
        self._assessors: dict[str, list[str]] = {}
        self._concluding: dict[str, list[Rule]] = defaultdict(list)
        self._results: dict[str, tuple[list[_Target], list[_Judged]]] = {}
        self.outcomes = cache(self._outcomes_by_subject)
        self.fired: list[tuple[str, Reason]] = []
        self._undecided: dict[tuple[str, tuple[str, ...]], dict[str, None]] = defaultdict(dict)
        for rule in book.rules:
            if rule.id not in book.disabled:
                self._run(rule)
        self._columns.clear()

    def assessors_of(self, rule: Rule) -> list[str]:
        """The assessors that a rule's condition rests on, directly or through facts."""
        return self._assessors[rule.id]

    def not_evaluated(self) -> tuple[NotEvaluated, ...]:
        return tuple(NotEvaluated(*key, tuple(subjects)) for key, subjects in self._undecided.items())

    def value(self, rule: Rule, subject: str, item: str | None, name: str) -> Any:
        """What a name stands for; None if it is not known."""
        return self._getter(rule, name)(subject, item)

    def _getter(self, rule: Rule, name: str) -> _Getter:
        prefix, _, key = name.partition(".")
        if prefix in ("threshold", SITE):
            fixed = self.book.thresholds[key] if prefix == "threshold" else getattr(self._site, key) or ""
            return lambda subject, item: fixed
        if prefix == "fact":
            return self._fact(key, rule)
        if name == "asset.table":
            return lambda subject, item: self._table_of(subject)
        if prefix == "asset":
            return lambda subject, item: self._column(subject, key)
        if prefix == "item":
            return lambda subject, item: item
        metrics = self._metrics_getter(prefix, rule.each)
        return lambda subject, item: metrics(subject, item).get(key)

    def _metrics_getter(self, assessor: str, each: str | None) -> Callable[[str, str | None], Mapping[str, Any]]:
        """An item has the metrics of its subject too, unless its own finding has them."""
        of_subjects = self._metrics_of(assessor)

        def of_item(subject: str, item: str | None) -> Mapping[str, Any]:
            finding = self._assessment.index.get((assessor, subject, item))
            return {**of_subjects.get(subject, _NONE), **finding.metrics} if finding else _NONE

        return of_item if assessor == each else lambda subject, item: of_subjects.get(subject, _NONE)

    def _outcomes_by_subject(self, rule_id: str) -> dict[str, dict[str | None, bool | None]]:
        """A rule's outcome on each item of each subject. Few are ever asked for."""
        outcomes: dict[str, dict[str | None, bool | None]] = {}
        for (subject, item), (outcome, _) in zip(*self._results.get(rule_id, ((), ())), strict=True):
            if item is None:
                outcomes[subject] = _ALONE[outcome]
            else:
                outcomes.setdefault(subject, {})[item] = outcome
        return outcomes

    def _metrics_by_subject(self, assessor: str) -> dict[str, Mapping[str, Any]]:
        findings = self._assessment.by_assessor.get(assessor, ())
        return {finding.subject: finding.metrics for finding in findings if finding.item is None}

    def _run(self, rule: Rule) -> None:
        used = [name.partition(".")[0] for name in rule.condition.names]
        for fact in rule.names_under("fact"):
            used += [name for other in self._concluding[fact] for name in self._assessors[other.id]]
        assessors = [name for name in dict.fromkeys([rule.each, *used]) if name in self._site.registry.assessors]
        self._assessors[rule.id] = [name for name in assessors if name]
        if broken := self._failed.intersection(assessors):
            self._undecided[rule.id, tuple(sorted(broken))][SITE] = None
        scope = rule.each, tuple(self._assessors[rule.id]), rule.applies_to
        targets, names = self._targets(*scope), rule.condition.names
        columns = [self._values(rule, name, scope) for name in names]
        rows = list(zip(*columns, strict=True)) if columns else [()] * len(targets)
        # Subjects with the same values share their outcome.
        judged = {row: _judged(rule.condition, row) for row in dict.fromkeys(rows)}
        results, fired = list(map(judged.__getitem__, rows)), []
        self._results[rule.id] = targets, results
        for (subject, item), row, (outcome, unknown) in compress(
            zip(targets, rows, results, strict=True), map(is_not, results, repeat(_FALSE))
        ):
            if outcome is None:
                self._undecided[rule.id, unknown][subject] = None
            elif outcome and rule.action:
                fired.append((subject, item, dict(zip(names, row, strict=True))))
        if fired:
            self.fired += self._reasons(rule, fired)
        if rule.fact:
            self._concluding[rule.fact].append(rule)

    def _reasons(
        self, rule: Rule, fired: Iterable[tuple[str, str | None, dict[str, Any]]]
    ) -> Iterator[tuple[str, Reason]]:
        assessors = self._assessors[rule.id]
        deadline = None if rule.deadline_days is None else self._site.as_of + timedelta(days=rule.deadline_days)
        quoted = {name: self._getter(rule, name) for words in rule.wordings() for name, _ in PLACEHOLDER.findall(words)}
        sums_up = bool(assessors) and all(self._site.registry.assessors[name].rate_model for name in assessors)
        for subject, item, values in fired:
            words = self._words(rule, {name: getter(subject, item) for name, getter in quoted.items()})
            yield subject, Reason(rule, item, words, values, assessors, deadline, sums_up=sums_up)

    def _values(self, rule: Rule, name: str, scope: _Scope) -> list[Any]:
        """What a name stands for on each target. Rules of one scope share it."""

        def on_each_target(what: str, getter: Callable[[], _Getter]) -> list[Any]:
            if (what, scope) not in self._columns:
                self._columns[what, scope] = list(starmap(getter(), self._targets(*scope)))
            return self._columns[what, scope]

        prefix, _, key = name.partition(".")
        if prefix in scope[1]:
            return [
                metrics.get(key) for metrics in on_each_target(prefix, lambda: self._metrics_getter(prefix, rule.each))
            ]
        return on_each_target(name, lambda: self._getter(rule, name))

    def _find_targets(self, each: str | None, assessors: tuple[str, ...], tables: tuple[str, ...]) -> list[_Target]:
        """The subjects and items to try a rule on: those that its assessors looked at, or for a rule on columns alone,
        all.
        """
        targets: Iterable[_Target]
        if each:
            targets = [target for target in self._considered[each] if target[1] is not None]
        elif assessors:
            targets = dict.fromkeys(
                target for name in assessors for target in self._considered[name] if target[1] is None
            )
        else:
            subjects = [*self._site.by_id, SITE] if tables else self._site.assets
            targets = [(subject, None) for subject in subjects if self._subjects is None or subject in self._subjects]
        if not tables:
            return [target for target in targets if target[0] != SITE]
        return [target for target in targets if self._table_of(target[0]) in tables]

    def _fact(self, fact: str, asking: Rule) -> _Getter:
        """A fact's value for a subject: true if any rule concludes it. A rule that does not apply to the subject has no
        say.
        """
        rules = [
            (self.outcomes(rule.id), bool(rule.each) and rule.each == asking.each) for rule in self._concluding[fact]
        ]
        is_broken = any(self._failed.intersection(self._assessors[rule.id]) for rule in self._concluding[fact])

        def concluded(subject: str, item: str | None) -> bool | None:
            answers: list[bool | None] = []
            for outcomes, is_by_item in rules:
                if by_item := outcomes.get(subject):
                    answers += [by_item.get(item, False)] if is_by_item else by_item.values()
            return True if True in answers else None if is_broken or None in answers else False

        return concluded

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
        elif (value := cell_of(row, name)) is None or name not in later_columns(type(row)):
            return value
        # A pack may have declared it as a column of its own, of another type.
        wanted = self.book.terms[f"asset.{name}"].type
        if type(value) is wanted or (wanted, type(value)) == (float, int):
            return value
        return as_text(value) if wanted is str else None

    def _words(self, rule: Rule, values: dict[str, Any]) -> Text:
        registry = self._site.registry
        for name, value in values.items():
            if type(value) is float:
                continue
            assessor, _, key = name.partition(".")
            if value is None:
                values[name] = _NOT_KNOWN
            elif name == "site.currency" and value:
                values[name] = currency_words(value)
            elif name == "item" and rule.each and rule.each in registry.sections:
                values[name] = self._site.report_sections[rule.each].item_words.get(value, value)
            elif assessor in registry.assessors and isinstance(value, str):
                metric = next(metric for metric in registry.assessors[assessor].metrics if metric.name == key)
                known = self._site.parameters.get(value)
                values[name] = (metric.words or {}).get(value, Text(known.label) if known else value)
        return Text(rule.reason, **values)


def _judged(condition: Condition, values: tuple[Any, ...]) -> _Judged:
    lookup = dict(zip(condition.names, values, strict=True)).__getitem__
    outcome = condition.evaluate(lookup)
    return _FALSE if outcome is False else (outcome, condition.unknown_names(lookup) if outcome is None else ())
