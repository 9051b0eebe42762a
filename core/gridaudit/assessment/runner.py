"""Running the assessors, so that one that fails does not stop the others."""

from __future__ import annotations

import math
import traceback
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, lru_cache
from numbers import Real
from operator import itemgetter
from typing import Any

from gridaudit.assessment.context import RateCache, RateSuppliers, SiteContext
from gridaudit.base.blame import describe
from gridaudit.base.text import Text, Worded
from gridaudit.base.working import NotAssessed, Step, Value, input_names
from gridaudit.contract.assessor import Assessor, Context
from gridaudit.contract.findings import Finding, Metric
from gridaudit.files.loaded import LoadedSite
from gridaudit.site.columns import Default
from gridaudit.site.model import SITE

_SIMPLE = (str, bool, int, date)


@dataclass(frozen=True)
class Failure:
    """An assessor that raised, or that needed one which did. None of its findings are kept."""

    assessor: str
    message: str
    traceback: str = ""


@dataclass(frozen=True, eq=False)
class Assessment:
    site: LoadedSite
    findings: tuple[Finding, ...]
    not_assessed: tuple[NotAssessed, ...]
    failures: tuple[Failure, ...]
    suppliers: RateSuppliers
    rates: RateCache

    @cached_property
    def by_assessor(self) -> Mapping[str, Sequence[Finding]]:
        found: dict[str, list[Finding]] = {name: [] for name in self.site.registry.assessors}
        for finding in self.findings:
            found[finding.assessor].append(finding)
        return found

    @cached_property
    def index(self) -> Mapping[tuple[str, str, str | None], Finding]:
        return {(finding.assessor, finding.subject, finding.item): finding for finding in self.findings}

    @cached_property
    def losses(self) -> Mapping[str, Mapping[str, float]]:
        """Expected loss in money per year, by subject and cause."""
        causes = {
            name: [(metric.name, metric.cause) for metric in assessor.metrics if metric.cause]
            for name, assessor in self.site.registry.assessors.items()
        }
        losses: dict[str, dict[str, float]] = {}
        for finding in self.findings:
            for metric, cause in causes[finding.assessor] if finding.item is None else ():
                if (loss := finding.number(metric)) is not None:
                    by_cause = losses.setdefault(finding.subject, {})
                    by_cause[cause] = by_cause.get(cause, 0.0) + loss
        return losses

    @cached_property
    def losses_left_out(self) -> Mapping[str, Sequence[str]]:
        """By cause, the subjects whose loss is not known, or not wholly. `site` stands for all of them."""
        left_out = {}
        for name, assessor in self.site.registry.assessors.items():
            for cause in dict.fromkeys(metric.cause for metric in assessor.metrics if metric.cause):
                known = {subject for subject, causes in self.losses.items() if cause in causes}
                gaps = [gap.subject for gap in self.not_assessed if gap.assessor == name and gap.subject not in known]
                if not known and self.by_assessor[name] and not gaps:
                    gaps = [SITE]
                if gaps:
                    left_out[cause] = list(dict.fromkeys(gaps))
        return left_out

    @cached_property
    def total_loss(self) -> float | None:
        """A lower bound if there are `losses_left_out`. Zeros beside unknowns are no total."""
        total = math.fsum(loss for causes in self.losses.values() for loss in causes.values())
        return total if total or (self.losses and not self.losses_left_out) else None

    @cached_property
    def danger(self) -> Mapping[str, float]:
        """By subject, the greatest of the metrics that rank."""
        found: dict[str, float] = {}
        for name, assessor in self.site.registry.assessors.items():
            for metric in (metric for metric in assessor.metrics if metric.ranks):
                for finding in self.by_assessor[name]:
                    found[finding.subject] = max(found.get(finding.subject, 0.0), finding.number(metric.name) or 0.0)
        return found

    def loss_of(self, subject: str) -> float | None:
        """From all causes. None if it is not known, or if the only part known is zero."""
        total = sum(self.losses.get(subject, {}).values())
        return total if total or (subject in self.losses and subject not in self._partly_known) else None

    @cached_property
    def _partly_known(self) -> set[str]:
        return {subject for subjects in self.losses_left_out.values() for subject in subjects}

    @cached_property
    def defaults(self) -> tuple[Default, ...]:
        return _distinct([default for finding in self.findings for default in finding.defaults])


def _distinct(defaults: Sequence[Default]) -> tuple[Default, ...]:
    """Most repeats are the same object, and telling that is far quicker than hashing one."""
    objects = dict(zip(map(id, defaults), defaults, strict=True))
    return tuple(dict.fromkeys(objects.values()) if len(objects) > 1 else objects.values())


def _with_those_needed(assessors: Mapping[str, Assessor], only: Iterable[str]) -> set[str]:
    names = [*only, *(name for name, assessor in assessors.items() if assessor.rate_source or assessor.rate_model)]
    for name in names:
        names += [other for other in assessors[name].waits_for if other in assessors and other not in names]
    return set(names)


def assess(site: LoadedSite, only: Iterable[str] | None = None, subjects: Container[str] | None = None) -> Assessment:
    """With `only`, just those assessors are run, and those that they rest on.

    With `subjects`, an assessor that no other rests on may leave out its findings on the rest.
    """
    wanted = site.registry.assessors.keys() if only is None else _with_those_needed(site.registry.assessors, only)
    rested_on = {other for name in wanted for other in site.registry.assessors[name].waits_for}
    found: dict[str, list[Finding]] = {}
    gaps: list[NotAssessed] = []
    failures: dict[str, Failure] = {}
    rates: RateCache = {}
    suppliers = RateSuppliers()
    for name, assessor in site.registry.assessors.items():
        if name not in wanted:
            continue
        if broken := [other for other in assessor.after if other in failures]:
            failures[name] = Failure(name, f"It needs {', '.join(broken)}, which failed.")
            continue
        earlier = {other: found.get(other, []) for other in assessor.waits_for}
        context = SiteContext(site, earlier, site.as_of, rates, suppliers, None if name in rested_on else subjects)
        try:
            found[name], own_gaps = run_assessor(assessor, context)
            if assessor.rate_source:
                rates, suppliers = {}, suppliers._replace(source=assessor.rate_source(context))
            if assessor.rate_model:
                rates, suppliers = {}, suppliers._replace(models=(*suppliers.models, assessor.rate_model(context)))
        except Exception as error:
            failures[name] = Failure(
                name, f"In the plugin {site.registry.owner(name)}: {describe(error)}", traceback.format_exc()
            )
        else:
            gaps += own_gaps
    for name, failure in failures.items():
        gaps.append(NotAssessed(SITE, Text("The assessor failed: {error}", error=failure.message), assessor=name))
    findings = tuple(finding for results in found.values() for finding in results)
    return Assessment(site, findings, tuple(gaps), tuple(failures.values()), suppliers, rates)


def findings_alone(audited: Assessment, name: str, site: LoadedSite) -> list[Finding]:
    """Run one assessor, and those that it waits for, on a what-if of the audited site."""
    assessor = site.registry.assessors.get(name)
    if assessor is None or any(failure.assessor == name for failure in audited.failures):
        return []
    earlier = {other: findings_alone(audited, other, site) for other in assessor.waits_for}
    return run_assessor(assessor, SiteContext(site, earlier, audited.site.as_of, {}, audited.suppliers))[0]


def run_assessor(assessor: Assessor, context: Context) -> tuple[list[Finding], list[NotAssessed]]:
    """Raises if the assessor does, or if what it yields breaks its own declaration."""
    declared = {metric.name: metric for metric in assessor.metrics}
    types = {metric.name: metric.type for metric in assessor.metrics}
    findings: dict[tuple[str, str | None], Finding] = {}
    gaps = []
    last_defaults: tuple[Sequence[Default], tuple[Default, ...]] = (), ()  # findings often share theirs
    for result in assessor.run(context):
        if result.subject != SITE and result.subject not in context.site.by_id:
            raise ValueError(f"the subject {result.subject!r} is not an id of this site")
        if isinstance(result, NotAssessed):
            gaps.append(
                NotAssessed(
                    result.subject, result.reason, item=result.item, missing=result.missing, assessor=assessor.name
                )
            )
            continue
        if (result.subject, result.item) in findings:
            raise ValueError(f"there are two findings on {result.subject} with the item {result.item}")
        _check_steps(result.steps)
        if result.defaults is not last_defaults[0] or type(result.defaults) is not tuple:
            last_defaults = result.defaults, _distinct(result.defaults)
        metrics = dict(result.metrics)
        for name, value in metrics.items():
            if value is None and name in types:
                continue
            kind = float if type(value) is int else type(value)
            if types.get(name) is not kind or (kind is float and not 0 <= value < math.inf):  # type: ignore[operator]
                metrics[name] = _checked(declared, name, value)
        findings[result.subject, result.item] = Finding(
            result.subject,
            metrics,
            item=result.item,
            steps=result.steps,
            defaults=last_defaults[1],
            notes=result.notes,
            details=_plain(result.details) if result.details else {},
            symptoms=result.symptoms and [replace(symptom, found_by=assessor.name) for symptom in result.symptoms],
            assessor=assessor.name,
        )
    return list(findings.values()), gaps


def _checked(declared: Mapping[str, Metric], name: str, value: Any) -> Value:
    if name not in declared:
        raise ValueError(f"the metric {name} is not declared")
    wanted = declared[name].type
    if type(value) is Worded and wanted is str:
        return value
    plain: Value = _plain(value)
    if plain is not None and type(plain) is not wanted and (wanted, type(plain)) != (float, int):
        raise TypeError(f"the metric {name} is declared as {wanted.__name__}, but is {value!r}")
    if declared[name].cause and isinstance(plain, int | float) and plain < -1e-6:
        raise ValueError(f"the metric {name} is a loss, so it cannot be {plain}")
    return plain


def _check_steps(steps: Iterable[Step]) -> None:
    for step in steps:
        result: Any = step.result
        try:
            used = _inputs_of(step.formula)(step.inputs) if step.formula else ()
        except KeyError as absent:
            raise ValueError(f"the formula {step.formula} has no input {absent.args[0]}") from None
        try:
            is_finite = math.isfinite(sum(used, result))
        except (TypeError, OverflowError):
            is_finite = False
        if not is_finite:
            _plain([result, *used])


@lru_cache(maxsize=1024)
def _inputs_of(formula: str) -> Callable[[Mapping[str, float]], tuple[float, ...]]:
    """What picks out the inputs that a formula names."""
    names = tuple(dict.fromkeys(input_names(formula)))
    return itemgetter(*names) if len(names) > 1 else lambda inputs: tuple(inputs[name] for name in names)


def _plain(value: Any) -> Any:
    """Built-in types only, and no NaN or infinity: rules and JSON can hold neither."""
    if isinstance(value, (list, tuple)):
        # x − x is 0 only for a finite x. Most members are such floats, or dates.
        return [x if (type(x) is float and x - x == 0) or type(x) is date else _plain(x) for x in value]
    if (type(value) is float and math.isfinite(value)) or value is None or isinstance(value, _SIMPLE):
        return value
    if type(value) is dict:
        return {str(key): _plain(member) for key, member in value.items()}
    if isinstance(value, Real):
        if not math.isfinite(value):
            raise ValueError(f"a result is {value}; a value that does not exist must be None")
        return float(value)
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    if isinstance(value, Mapping):
        return _plain(dict(value))
    if isinstance(value, Iterable):
        return [_plain(member) for member in value]
    raise TypeError(f"{value!r} cannot be written to result.json")
