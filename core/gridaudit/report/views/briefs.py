"""The entries of advice, each to be read at a glance: the verdict, its deciding facts, their chart and the jobs."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from gridaudit.advice.model import Reason, Recommendation
from gridaudit.advice.review import Review, best_appraisal
from gridaudit.base.actions import URGENT, WORK
from gridaudit.base.text import Text
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Cell, Table
from gridaudit.report.kit.formatter import Column, Formatter
from gridaudit.report.kit.limits import Limits
from gridaudit.report.kit.words import ACTION_WORDS
from gridaudit.report.views.advice import option_title
from gridaudit.report.views.entries import Case, Entry, assumptions, described
from gridaudit.report.views.histories import deciding_chart
from gridaudit.site.model import Site
from gridaudit.site.prices import price_list
from gridaudit.site.scheme import Device

_MOST_FACTS = 3
_MOST_NAMED = 5
_MOST_CHARTS = 12
_LONGEST_ASSUMPTION = 100
_STATES = {"new": Text("new"), "open": Text("still open"), "overdue": Text("overdue")}
# A full stop that follows no initial, is outside brackets and quotes, and comes before a capital.
_END_OF_A_SENTENCE = re.compile(r"(?<=\.)(?<!\s[A-ZА-Я]\.) (?=[A-ZА-ЯЄІЇҐ])(?![^(«“]*[)»”])")
# The name of the norm, in brackets after its limit. The working gives it.
_NORM = re.compile(r"(?<=\d) \([^()]{20,}\)(?=\.$)")


def decisions_table(
    audit: Review, plan: Schedule | None, found: Sequence[Entry], shown: Formatter, limits: Limits
) -> Table:
    """A row for each entry. With a limit, only the first entries have charts."""
    listed, planned = found[: limits.recommendations], planned_jobs(plan, shown) if plan else {}
    rows = []
    for number, entry in enumerate(listed, start=1):
        has_chart = limits.recommendations is None or number <= _MOST_CHARTS
        words = brief(audit, entry, planned, shown, limits.subjects and 3 * limits.subjects, has_chart=has_chart)
        rows.append([number, priority_cell(entry, shown), subjects_cell(audit, entry, shown), words])
    columns: list[Column] = [(Text("No."), ""), Text("Priority"), Text("Asset"), Text("Verdict and evidence")]
    return replace(shown.table("", columns, rows, widths=(5, 11, 13, 71)), omitted=len(found) - len(listed))


def subjects_cell(audit: Review, entry: Entry, shown: Formatter) -> Cell:
    if len(entry.cases) == 1:
        about = described(audit.site, entry.first.subject)
        return shown.linked(entry.first.subject)._replace(notes=[shown.show(about)] if about else [])
    if len(entry.cases) > _MOST_NAMED:
        return Cell(Text("Assets: {count}", count=len(entry.cases)))
    names = [name for subject in entry.subjects if (name := getattr(audit.site.by_id.get(subject), "name", None))]
    return Cell(shown.some(entry.subjects, None), notes=["; ".join(names)] if names else [])


def priority_cell(entry: Entry, shown: Formatter) -> Cell:
    verdict = entry.first.verdict
    marks = [Text("mandatory")] if any(item.mandatory for item in entry.first.advice) else []
    marks += [_STATES[verdict.state]] if verdict.state else []
    return shown.priority(verdict.priority)._replace(notes=[shown.show(mark) for mark in marks])


def brief(
    audit: Review,
    entry: Entry,
    planned: Mapping[str, Sequence[tuple[str, Text]]],
    shown: Formatter,
    most_names: int | None = None,
    *,
    has_chart: bool = True,
) -> Cell:
    """The verdict with its first fact in full, then two more facts without their remedies, and the jobs."""
    case, is_alone = entry.first, len(entry.cases) == 1
    deciding, rest = _deciding_reasons(case)
    lead = deciding[0]
    is_same = all(other.reasons()[0][1].text == lead.text for other in entry.cases)
    evidence = (
        lead.text if is_same else Text("For example {subject}: {evidence}", subject=case.subject, evidence=lead.text)
    )
    notes: list[Text | str] = [_fact(reason, shown, is_alone=is_alone) for reason in deciding[1:]]
    if len(entry.cases) > _MOST_NAMED:
        notes.append(Text("They are: {names}.", names=shown.some(entry.subjects, most_names)))
    notes += [*_the_rest(rest, deciding, shown), *_what_could_change_it(audit, case, shown)]
    jobs = [*_jobs(audit, entry, planned, shown), *(_unsafe_switching(audit, case, shown) if is_alone else ())]
    chart = deciding_chart(audit, case.subject, deciding) if has_chart and is_alone else None
    return Cell(
        shown.show(evidence),
        notes=list(dict.fromkeys(map(shown.show, notes))),
        heading=f"{shown.show(ACTION_WORDS[case.verdict.action])}. {shown.label(lead.rule.title)}.",
        jobs=list(dict.fromkeys(map(shown.show, jobs))),
        figure=shown.small_figure(chart) if chart else None,
    )


def _deciding_reasons(case: Case) -> tuple[list[Reason], list[Reason]]:
    """The first three that tell of different things, and the others. A reason for work comes before one for a check."""
    (_, lead), *others = case.reasons()
    others = [(item, reason) for item, reason in others if item is not case.verdict or not reason.is_money]
    others.sort(key=lambda pair: pair[0].action not in WORK and pair[1].rule.priority != "critical")
    deciding, rest = [lead], list[Reason]()
    for _, reason in others:
        is_told = any(reason.item and reason.item == own.item for own in deciding)
        (rest if is_told or len(deciding) == _MOST_FACTS else deciding).append(reason)
    return deciding, rest


def _fact(reason: Reason, shown: Formatter, *, is_alone: bool) -> str:
    """A reason's first sentence states the fact. The rest is its own remedy, which the verdict may have overruled."""
    if not is_alone:
        return f"{shown.label(reason.rule.title)}."
    words = shown.show(reason.text)
    return words if reason.rule.priority == "critical" else _NORM.sub("", _END_OF_A_SENTENCE.split(words, 1)[0])


def _the_rest(rest: Sequence[Reason], deciding: Sequence[Reason], shown: Formatter) -> Iterator[Text]:
    """Every other kind of urgent finding is still named."""
    told = {name for reason in deciding for name in (reason.rule.id, reason.item) if name}
    urgent = (
        reason
        for reason in rest
        if reason.rule.priority in URGENT
        and reason.rule.action in WORK
        and told.isdisjoint((reason.rule.id, reason.item))
    )
    if titles := list(dict.fromkeys(shown.label(reason.rule.title) for reason in urgent)):
        yield Text("Also: {titles}.", titles="; ".join(titles))
    elif rest:
        yield Text("Further findings, in the working: {count}.", count=len(rest))


def _jobs(
    audit: Review, entry: Entry, planned: Mapping[str, Sequence[tuple[str, Text]]], shown: Formatter
) -> Iterator[Text]:
    """The plan's jobs, and then each piece of advice that they do not carry out."""
    alike: dict[Text, list[str]] = defaultdict(list)
    for subject in entry.subjects:
        for words in dict.fromkeys(words for _, words in planned.get(subject, ())):
            alike[words].append(subject)
    for words, subjects in list(alike.items())[:_MOST_NAMED]:
        named = Text("{names}: {why}", names=shown.some(subjects, _MOST_NAMED), why=words)
        yield words if len(subjects) == len(entry.cases) else named
    answered = {advice for advice, _ in planned.get(entry.first.subject, ())}
    for item in entry.first.advice:
        is_worth_a_line = item is entry.first.verdict or item.action in WORK or item.priority in URGENT
        if is_worth_a_line and item.id not in answered:
            yield _advised_job(audit, entry, item, shown)


def _advised_job(audit: Review, entry: Entry, item: Recommendation, shown: Formatter) -> Text:
    what: Text = ACTION_WORDS[item.action]
    if item.action == "repair" and any(other.action == "replace" for other in entry.first.advice):
        what = Text("Until it is replaced, repair")
    elif item.action not in WORK and item is not entry.first.verdict:
        what = Text("{action} ({why})", action=what, why=_in_a_sentence(shown.label(item.reasons[0].rule.title)))
    what = Text("{action}, by {date}", action=what, date=item.deadline) if item.deadline else what
    alike = [own for case in entry.cases for own in case.advice if own.action == item.action]
    options = [best.option for own in alike if (best := best_appraisal(audit, own))]
    if not options and item.action == "repair" and _has_a_price_for_mending(audit.site, item.subject):
        return Text("{job}: the plan chooses its price from your list.", job=what)
    new_units = (own.option for own in audit.appraisals.get(item.subject, ()) if own.option.renews(item.subject))
    if not options and len(alike) == 1 and item.action == "repair" and (costs := [o.cost for o in new_units if o.cost]):
        return Text("{job}: no price. A new unit costs {cost}.", job=what, cost=shown.quantity(min(costs), "money"))
    if not options:
        return Text("{job}: no price.", job=what) if item.action in WORK else Text("{job}.", job=what)
    cost = shown.quantity(sum(option.cost or 0 for option in options), "money")
    if len(alike) == 1:
        return Text("{job}: {option}, {cost}.", job=what, option=option_title(options[0]), cost=cost)
    return Text("{job}: {cost} for {count} of them.", job=what, cost=cost, count=len(options))


def _has_a_price_for_mending(site: Site, subject: str) -> bool:
    kinds = (work for work, kind in site.work_kinds.items() if site.work_kinds.is_mending(work) and not kind.renews)
    return subject in site.assets and any(price_list(site).rows(work, site.assets[subject]) for work in kinds)


def _in_a_sentence(title: str) -> str:
    return title[:1].lower() + title[1:] if title[1:2].islower() or title[1:2] == " " else title


def planned_jobs(plan: Schedule, shown: Formatter) -> dict[str, list[tuple[str, Text]]]:
    """By subject: the id of each piece of advice that the plan answers, and the job with its year, date and cost."""
    found: dict[str, list[tuple[str, Text]]] = defaultdict(list)
    for job in plan.jobs:
        title, cost = option_title(job.option), shown.quantity(job.cost, "money")
        title = Text("{action}, by {date}", action=title, date=job.deadline) if job.deadline else title
        if job.is_funded:
            words = Text("In the plan for year {year}: {option}, {cost}.", year=job.year, option=title, cost=cost)
        elif job.year:
            words = Text("In the plan for year {year}, to be priced: {option}.", year=job.year, option=title)
        else:
            words = Text("Not in the plan: {option}. {why}", option=title, why=plan.unmet.get(job.needs[0], ""))
        found[job.subject].append(("", words))
        for need in job.needs:
            found[need.advice.subject].append((need.advice.id, words))
    for advice, why in plan.advice_without_work:
        if advice.action in WORK and advice.subject not in found:
            found[advice.subject].append(("", Text("Not in the plan. {why}", why=why)))
    return found


def _unsafe_switching(audit: Review, case: Case, shown: Formatter) -> Iterator[Text]:
    """Urgent work on a unit invites someone to switch it out, and its own switchgear may not be fit for that."""
    if case.verdict.priority not in URGENT:
        return
    devices = {device.id for device in audit.site.rows(Device) if device.to == case.subject}
    urgent = [
        item.subject
        for item in audit.recommendations
        if item.subject in devices and item.priority in URGENT and item.action in ("repair", "replace")
    ]
    if urgent:
        yield Text(
            "Its own switchgear also needs urgent work: {names}. Isolate it with other devices, and use one outage.",
            names=shown.some(list(dict.fromkeys(urgent)), _MOST_NAMED),
        )


def _what_could_change_it(audit: Review, case: Case, shown: Formatter) -> list[Text]:
    claim = ("advised", case.subject, case.verdict.action)
    tried = next((v for v in audit.sensitivity.verdicts if v.claim == claim), None) if audit.sensitivity else None
    if tried and tried.flipped_by:
        flips = "; ".join(
            f"{shown.label(varied.label)} × {shown.show(factor)}" for varied, factor in tried.flipped_by[:3]
        )
        return [Text("It would change with: {inputs}.", inputs=flips)]
    # A norm's name is left out, since the fact gives it.
    stated = (shown.default(default) for default in assumptions(audit, case) if not isinstance(default.value, str))
    figures = [words for words in stated if len(words) <= _LONGEST_ASSUMPTION]
    return [Text("It rests on unconfirmed values. {values}.", values=figures[0])] if figures else []
