"""For plugin authors' tests: a site builder, and a check of the contract."""

from __future__ import annotations

import ast
import math
import operator
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from gridaudit.advice.examples import failed_examples
from gridaudit.advice.review import review
from gridaudit.api.results import Audit
from gridaudit.api.steps import audit, plan
from gridaudit.assessment.runner import assess
from gridaudit.base.text import PLACEHOLDER
from gridaudit.base.translations import LANGUAGES
from gridaudit.base.working import Step
from gridaudit.costing.losses import context_on, counting_money, money
from gridaudit.costing.offers import SiteOffers
from gridaudit.files.load import load, load_with
from gridaudit.report.formats.html import render
from gridaudit.report.kit.limits import EVERYTHING
from gridaudit.report.outputs import audit_language
from gridaudit.report.views.audit import audit_view
from gridaudit.site.model import Site

__all__ = ["build_site", "check_plugin"]

_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "min": min,
    "max": max,
    "abs": abs,
}


def build_site(*plugins: object, **tables: Any) -> Site:
    """A checked site from keyword `tables` and top-level values, with these `plugins` loaded.

    It is dated 2026-01-01 unless `as_of` is given.
    """
    return load({"as_of": "2026-01-01", "currency": "UAH", **tables}, plugins=plugins)


def check_plugin(site: Site) -> Audit:
    """Audit the `site`, and raise `AssertionError` if any loaded plugin breaks the contract.

    No assessor may fail, on this site or an empty one. Results must be repeatable and independent of row order,
    working must add up, a symptom must go with the work that mends it, rules' examples must pass, and the plan and
    the report in each language must be made whole.
    """
    result = audit(site)
    empty = assess(load_with(result.site.registry, {}))
    faults = [failure.traceback or failure.message for failure in (*result.assessment.failures, *empty.failures)]
    if faults := faults or [
        *_wrong_working(result),
        *_unstable(result),
        *_wrong_losses(result),
        *_lingering_symptoms(result),
        *failed_examples(result.rule_book),
    ]:
        raise AssertionError("\n".join(faults))
    made = plan(result, 0)
    for language in (audit_language(result, code) for code in LANGUAGES):
        page = render("report.html.j2", audit_view(result, made, language, EVERYTHING), language)
        if place := PLACEHOLDER.search(page):
            raise AssertionError(f"The report in {language.code} has {place[0]}, with no value for it.")
    return result


def _wrong_working(result: Audit) -> Iterator[str]:
    for finding in result.findings:
        for step in (step for step in finding.steps if step.formula):
            place = f"{finding.assessor}, {finding.subject}, '{step.label}'"
            try:
                if not _same(step.result, worked := _calculated(step)):
                    yield f"{place}: the formula gives {worked}, not {step.result}"
            except (SyntaxError, LookupError, ValueError, ArithmeticError) as error:
                yield f"{place}: the formula {step.formula} cannot be worked out ({error!r})"


def _unstable(result: Audit) -> Iterator[str]:
    backwards = replace(result.site, tables={name: rows[::-1] for name, rows in result.site.tables.items()})
    again = review(result.rule_book, backwards).assessment.index
    for key, finding in result.assessment.index.items():
        if key not in again or not all(
            _same(value, again[key].metrics.get(name)) for name, value in finding.metrics.items()
        ):
            yield f"{finding.assessor}, {finding.subject}: the result changes on a second run with the rows reversed"


def _wrong_losses(result: Audit) -> Iterator[str]:
    context = context_on(result.assessment, result.site)
    for assessor in counting_money(result.assessment):
        for subject, stated in money(assessor, result.assessment.by_assessor[assessor.name]).items():
            if assessor.loss:
                loss = assessor.loss(context, result.site.assets[subject]) if subject in result.site.assets else None
                if not _same(stated, quick := loss.own if loss else 0.0):
                    yield f"{assessor.name}, {subject}: its loss function gives {quick}, and its finding {stated}"


def _lingering_symptoms(result: Audit) -> Iterator[str]:
    site, fix = result.site, "Take readings from site.history(), which leaves out those that no longer count"
    offers = SiteOffers(result.assessment, None)
    for finding in (finding for finding in result.findings if finding.subject in site.assets):
        place, asset = f"{finding.assessor}, {finding.subject}", site.assets[finding.subject]
        for symptom in finding.symptoms:
            if not site.history(asset.id).counts(symptom):
                yield f"{place}: the symptom '{symptom.label}' outlives the work that is recorded. {fix}"
        for work in sorted({work for symptom in finding.symptoms for work in symptom.mended_by}):
            changes = offers.done(asset, work)
            after = offers.findings_after(finding.assessor, changes) if changes else []
            left = [symptom for own in after if own.subject == asset.id for symptom in own.symptoms]
            for symptom in (own for own in finding.symptoms if work in own.mended_by and own in left):
                yield f"{place}: the symptom '{symptom.label}' outlives its remedy, {work}. {fix}"


def _same(first: object, second: object) -> bool:
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=1e-6, abs_tol=1e-9)
    return first == second


def _calculated(step: Step) -> float:
    """What a reader gets by typing the formula into a calculator."""
    formula = re.sub(r"√([\d.]+)", r"√(\1)", step.formula)
    formula = PLACEHOLDER.sub(lambda place: f"({float(step.inputs[place[1]])!r})", formula)
    for sign, python in {"×": "*", "−": "-", "^": "**", "√": "sqrt"}.items():
        formula = formula.replace(sign, python)
    return _value(ast.parse(formula, mode="eval").body)


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return number
        case ast.BinOp():
            return _OPERATORS[type(node.op)](_value(node.left), _value(node.right))
        case ast.UnaryOp():
            return _OPERATORS[type(node.op)](_value(node.operand))
        case ast.Call(func=ast.Name(id=name)):
            return _FUNCTIONS[name](*map(_value, node.args))
    raise ValueError(ast.unparse(node))
