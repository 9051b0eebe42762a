"""One subject traced from its rows, through formulas and facts, to every rule."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from gridaudit.advice.engine import Evaluation
from gridaudit.advice.model import Rule
from gridaudit.advice.review import Review
from gridaudit.base.problems import InputError, Problem, suggest
from gridaudit.base.text import ENGLISH
from gridaudit.base.working import NotAssessed
from gridaudit.contract.findings import Finding
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.views.sheets import row_data
from gridaudit.site.columns import columns_of
from gridaudit.site.model import SITE

_OUTCOMES = {True: "Rules that fired", None: "Rules that could not be decided", False: "Rules that did not fire"}


def explanation(audit: Review, subject: str) -> Iterator[str]:
    """Lines of text. Those with no indent are headings."""
    site = audit.site
    if subject != SITE and subject not in site.by_id:
        raise InputError(
            [Problem("Unknown id.", None, "subject", subject, suggest(subject, site.by_id, "Give an id, or site."))]
        )
    shown = Formatter(ENGLISH, site.currency, site.report_sections)
    yield from _inputs(audit, subject, shown)
    yield from _findings(audit, subject, shown)
    yield from _rules(audit, subject)
    yield from _advice(audit, subject, shown)


def _advice(audit: Review, subject: str, shown: Formatter) -> Iterator[str]:
    lines = []
    for item in audit.recommendations:
        if item.subject == subject:
            terms = [str(item.priority)]
            if item.deadline:
                terms.append(f"by {item.deadline}")
            if item.mandatory:
                terms.append("mandatory")
            lines.append(f"{item.action} ({', '.join(terms)}): {item.reason}")
        lines += [
            f"{superseded.action}: superseded by replacing {item.subject}"
            for superseded in item.supersedes
            if superseded.subject == subject
        ]
    for waiver, state, _ in (waived for waived in audit.waivers if waived.waiver.subject == subject):
        lines.append(f"waiver of {waiver.rule or waiver.action} until {waiver.expires}, {state}: {waiver.reason}")
    for appraisal in audit.appraisals.get(subject, ()):
        outcome = appraisal.obstacle or (
            f"net benefit {shown.quantity(appraisal.net_benefits[0], 'money')}"
            if appraisal.counted
            else "benefit not known in money"
        )
        cost = shown.quantity(appraisal.option.cost, "money")
        lines.append(f"option {appraisal.option.id}: {appraisal.option.title}; cost {cost}; {outcome}")
    yield from ("Advice", *(f"  {line}" for line in lines or ["none"]))


def _inputs(audit: Review, subject: str, shown: Formatter) -> Iterator[str]:
    site = audit.site
    if row := site.by_id.get(subject):
        yield f"{subject}, a row of {row.table_name}"
        yield from (f"  {label}: {value}" for label, value in row_data(shown, row))
        for name in (getattr(row, "type", None), getattr(row, "lifetime_law", None)):
            if named := site.by_id.get(name or ""):
                yield f"  {name} is given in {named.origin}"
    for table, rows in site.tables.items():
        specs = columns_of(site.schema.tables[table])
        for own in rows if "id" not in specs else ():
            if any(getattr(own, name) == subject for name, spec in specs.items() if spec.refers_to):
                cells = ", ".join(f"{n} {shown.show(getattr(own, n), 6)}" for n in specs if n in own.model_fields_set)
                yield f"  {table} ({own.origin}): {cells}"


def _findings(audit: Review, subject: str, shown: Formatter) -> Iterator[str]:
    for finding in (finding for finding in audit.findings if finding.subject == subject):
        yield _source(finding)
        working = shown.working("", finding)
        for line in working.lines:
            formula = f"{line.symbols} = {line.numbers} = " if line.symbols else ""
            yield f"  {line.label}: {formula}{line.result}"
        yield from (f"  Note: {note}" for note in working.notes)
        yield from (f"  Default: {default}" for default in working.unconfirmed)
        yield "  Facts: " + "; ".join(
            f"{name} = {shown.show(v, 4)}" for name, v in finding.metrics.items() if v is not None
        )
    if gaps := [gap for gap in audit.not_assessed if gap.subject == subject]:
        yield "Not assessed"
        yield from (f"  {_source(gap)}: {gap.reason}" for gap in gaps)


def _source(result: Finding | NotAssessed) -> str:
    return f"{result.assessor}, {result.item}" if result.item else result.assessor


def _rules(audit: Review, subject: str) -> Iterator[str]:
    book = audit.rule_book
    evaluation = Evaluation(book, audit.assessment)
    tried = [
        (rule, item, outcome)
        for rule in book.rules
        for item, outcome in evaluation.outcomes(rule.id).get(subject, {}).items()
    ]
    for wanted, heading in _OUTCOMES.items():
        own = [(rule, item) for rule, item, outcome in tried if outcome is wanted]
        if own:
            yield heading
        for rule, item in own:
            lookup = partial(evaluation.value, rule, subject, item)
            values = ((name, lookup(name)) for name in rule.condition.names)
            name = f"{rule.id} ({item})" if item else rule.id
            yield f"  {name}, for {_concludes(rule)}: {rule.condition.source}"
            yield "      " + "; ".join(
                f"{name} = {'unknown' if v is None else ENGLISH.show(v, 4)}" for name, v in values
            )
    untried = [rule for rule in book.rules if all(rule is not other for other, _, _ in tried)]
    reasons: dict[str, list[str]] = {}
    for rule in untried:
        table = evaluation.value(rule, subject, None, "asset.table")
        if rule.id in book.disabled:
            why = "disabled by a pack"
        elif table not in rule.applies_to if rule.applies_to else subject == SITE:
            why = f"only for {', '.join(rule.applies_to) or 'subjects other than the site'}"
        else:
            why = f"it was not looked at by {', '.join(evaluation.assessors_of(rule)) or 'any assessor'}"
        reasons.setdefault(why, []).append(rule.id)
    if reasons:
        yield "Rules that were not tried"
    yield from (f"  {', '.join(ids)}: {why}" for why, ids in reasons.items())


def _concludes(rule: Rule) -> str:
    return " and ".join(filter(None, [rule.action, rule.fact and f"fact.{rule.fact}"]))
