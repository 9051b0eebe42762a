"""The main part of the report: what to do with each asset, the health of the fleet, and what data would help most."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review, best_appraisal
from gridaudit.base.actions import PRIORITIES, URGENT, WORK
from gridaudit.base.text import Text
from gridaudit.contract.sections import Section
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Block, Cell, Heading, Table
from gridaudit.report.kit.formatter import Column, Formatter, rounded
from gridaudit.report.kit.limits import Limits
from gridaudit.report.kit.words import ACTION_WORDS, PRIORITY_WORDS
from gridaudit.report.views.advice import citation, option_title
from gridaudit.report.views.chapters import findings_table, ranked_rows
from gridaudit.report.views.entries import Case, Entry, assumptions, described, entries, finding_in_brief
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import columns_of
from gridaudit.site.scheme import Device

_MOST_FURTHER_REASONS = 4
_MOST_HELPFUL = 3
_MOST_NAMED = 5
_LONGEST_ASSUMPTION = 100
_SELDOM_KNOWN = ("failure_rate_per_year", "aged_failure_rate_per_year")
_STATES = {"new": Text("new"), "open": Text("still open"), "overdue": Text("overdue")}


def decisions_table(
    audit: Review, plan: Schedule | None, found: Sequence[Entry], shown: Formatter, limits: Limits
) -> Table:
    listed = found[: limits.recommendations]
    costs = [_cost(audit, plan, entry, shown) for entry in listed]
    has_costs = any(cost is not None for cost in costs)
    in_plan = _in_the_plan(plan, shown) if plan else {}
    rows = [
        [
            number,
            priority_cell(entry, shown),
            _subjects(audit, entry, shown),
            _verdict(audit, entry, in_plan, shown, limits.subjects and 3 * limits.subjects),
            *([cost] if has_costs else []),
            entry.deadline,
        ]
        for number, (entry, cost) in enumerate(zip(listed, costs, strict=True), start=1)
    ]
    money: list[Column] = [(Text("Cost"), "money")] if has_costs else []
    columns = [
        (Text("No."), ""),
        Text("Priority"),
        Text("Asset"),
        Text("Verdict and evidence"),
        *money,
        (Text("By"), ""),
    ]
    table = shown.table("", columns, rows, widths=(5, 11, 14, 49, 11, 10) if has_costs else (5, 11, 16, 58, 10))
    return replace(table, omitted=len(found) - len(listed))


def _subjects(audit: Review, entry: Entry, shown: Formatter) -> Cell:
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


def _cost(audit: Review, plan: Schedule | None, entry: Entry, shown: Formatter) -> Cell | None:
    if not (options := entry.options(audit, plan)):
        return None
    marks = [Text("in part")] if len({option.subject for option in options}) < len(entry.cases) else []
    marks += [Text("assumed")] if any(option.assumed_price for option in options) else []
    return Cell(rounded(sum(option.cost or 0 for option in options)), notes=[shown.show(mark) for mark in marks])


def _verdict(audit: Review, entry: Entry, in_plan: dict[str, list[Text]], shown: Formatter, most: int | None) -> Cell:
    case, is_alone = entry.first, len(entry.cases) == 1
    lead = case.reasons()[0][1]
    is_same = all(other.reasons()[0][1].text == lead.text for other in entry.cases)
    evidence = (
        lead.text if is_same else Text("For example {subject}: {evidence}", subject=case.subject, evidence=lead.text)
    )
    notes = list(_unsafe_switching(audit, case, shown)) if is_alone else []
    if len(entry.cases) > _MOST_NAMED:
        notes.append(Text("They are: {names}.", names=shown.some(entry.subjects, most)))
    if is_alone and case.subject not in in_plan:
        notes += [citation(shown, own, is_required=_is_required(case.verdict)) for own in entry.priced(audit)]
    planned: dict[Text, list[str]] = defaultdict(list)
    for subject in entry.subjects:
        for words in in_plan.get(subject, ()):
            planned[words].append(subject)
    for words, subjects in list(planned.items())[:_MOST_NAMED]:
        named = Text("{names}: {why}", names=shown.some(subjects, _MOST_NAMED), why=words)
        notes.append(words if len(subjects) == len(entry.cases) else named)
    notes += [
        *_further_reasons(audit, case, shown, in_full=is_alone, with_costs=case.subject not in in_plan),
        *_what_could_change_it(audit, case, shown),
    ]
    heading = f"{shown.show(ACTION_WORDS[case.verdict.action])}. {shown.label(lead.rule.title)}."
    return Cell(shown.show(evidence), notes=list(dict.fromkeys(map(shown.show, notes))), heading=heading)


def _further_reasons(audit: Review, case: Case, shown: Formatter, *, in_full: bool, with_costs: bool) -> Iterator[Text]:
    others = [pair for pair in case.reasons()[1:] if pair[0] is not case.verdict or not pair[1].is_money]
    named: set[int] = set()
    for item, reason in others[:_MOST_FURTHER_REASONS]:
        words = reason.text if in_full else Text("{title}.", title=shown.label(reason.rule.title))
        is_further = item is not case.verdict and any(item is own for own in case.advice)
        if is_further and item.deadline and id(item) not in named:
            words = Text("{action}, by {date}: {why}", action=ACTION_WORDS[item.action], date=item.deadline, why=words)
        elif is_further and id(item) not in named:
            words = Text("{action}: {why}", action=ACTION_WORDS[item.action], why=words)
        yield words
        if in_full and with_costs and is_further and id(item) not in named and (best := best_appraisal(audit, item)):
            yield citation(shown, best, is_required=_is_required(item))  # the summary's total counts it
        named.add(id(item))
    if more := dict.fromkeys(finding_in_brief(reason, shown) for _, reason in others[_MOST_FURTHER_REASONS:]):
        yield Text("Also: {titles}.", titles="; ".join(more))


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
    values = "; ".join(
        words if len(words := shown.default(default)) <= _LONGEST_ASSUMPTION else shown.label(default.label)
        for default in assumptions(audit, case)
    )
    return [Text("It rests on unconfirmed values. {values}.", values=values)] if values else []


def _is_required(advice: Recommendation) -> bool:
    return advice.mandatory or advice.priority in URGENT


def _in_the_plan(plan: Schedule, shown: Formatter) -> dict[str, list[Text]]:
    """By subject: each job, with its own year and cost."""
    found: dict[str, list[Text]] = defaultdict(list)
    for job in plan.jobs:
        title, cost = option_title(job.option), shown.quantity(job.cost, "money")
        if job.is_funded:
            words = Text("In the plan for year {year}: {option}, {cost}.", year=job.year, option=title, cost=cost)
        elif job.year:
            words = Text("In the plan for year {year}, to be priced: {option}.", year=job.year, option=title)
        else:
            words = Text("Not in the plan: {option}. {why}", option=title, why=plan.unmet.get(job.needs[0], ""))
        for subject in dict.fromkeys([job.subject, *(need.advice.subject for need in job.needs)]):
            found[subject].append(words)
    for advice, why in plan.advice_without_work:
        if advice.action in WORK and advice.subject not in found:
            found[advice.subject].append(Text("Not in the plan. {why}", why=why))
    return found


def substations_table(audit: Review, shown: Formatter, limit: int | None) -> Table:
    """Each substation's assets by the priority of their verdicts, the worst substation first."""
    worst = {item.subject: item.priority for item in reversed(audit.recommendations)}
    assets: dict[str, list[str]] = defaultdict(list)
    for asset in audit.site.assets.values():
        if place := asset.place():
            assets[place].append(asset.id)
    counts = {place: Counter(worst.get(name) for name in names) for place, names in assets.items()}
    rows = [
        [
            place,
            len(assets[place]),
            *(counts[place][priority] for priority in PRIORITIES),
            shown.some([name for priority in URGENT for name in assets[place] if worst.get(name) == priority], 6),
        ]
        for place in sorted(assets, key=lambda place: [-counts[place][priority] for priority in PRIORITIES])
    ]
    columns: list[Column] = [
        Text("Substation"),
        (Text("Assets"), ""),
        *((PRIORITY_WORDS[p], "") for p in PRIORITIES),
        Text("Urgent"),
    ]
    return shown.table(Text("By substation"), columns, rows if len(rows) > 1 else [], limit)


def ranking_blocks(audit: Review, section: Section, shown: Formatter, limit: int | None) -> Iterator[Block]:
    assert section.ranking
    spec, site = section.ranking, audit.site
    danger, found = audit.assessment.danger, audit.assessment.by_assessor[section.assessor]
    findings = ranked_rows(spec, sorted(found, key=lambda finding: -danger.get(finding.subject, 0.0)))
    declared = {metric.name: metric for metric in site.registry.assessors[section.assessor].metrics}
    table = findings_table(shown, spec, [declared[name] for name in spec.metrics], findings[:limit])
    verdicts = {case.subject: case.verdict for entry in entries(audit) for case in entry.cases}
    tested, due = {reading.asset for reading in site.rows(Measurement)}, _next_tests(audit)
    rows = []
    for finding, (subject, *figures) in zip(findings, table.rows, strict=False):
        item, about = verdicts.get(finding.subject), described(site, finding.subject)
        keep = Text("Keep") if finding.subject in tested else Text("Keep; no test on record")
        verdict = Cell(ACTION_WORDS[item.action], priority=item.priority) if item else keep
        rows.append([subject, shown.show(about), *figures, verdict, *([due.get(finding.subject)] if due else [])])
    first, *figures_headings = table.headings
    words = [Heading(shown.show(Text("Verdict"))), *([Heading(shown.show(Text("Next test")), "", True)] if due else [])]
    if rows:
        widths = [12, 0, *[9] * len(figures_headings), 17, *([14] if due else [])]
        widths[1] = 100 - sum(widths)
        headings = [first, Heading(shown.show(Text("What it is"))), *figures_headings, *words]
        yield from (shown.paragraph(key, "note") for key in section.introduction[:1])
        yield Table("", headings, rows, len(findings) - len(rows), widths if widths[1] >= 20 else ())


def _next_tests(audit: Review) -> dict[str, date]:
    due: dict[str, date] = {}
    for name, assessor in audit.site.registry.assessors.items():
        for metric in (metric for metric in assessor.metrics if metric.calendar):
            for finding in audit.assessment.by_assessor[name]:
                if isinstance(day := finding.metrics.get(metric.name), date):
                    due[finding.subject] = min(day, due.get(finding.subject, day))
    for item in audit.recommendations:
        if item.action == "test" and item.deadline:
            due[item.subject] = min(item.deadline, due.get(item.subject, item.deadline))
    return due


def helpful_data_table(audit: Review, shown: Formatter) -> Table:
    """A column counts for each asset that lacks it, most for one with urgent advice, and more where its assessor
    has found something here.
    """
    site, worst = audit.site, {item.subject: item.priority for item in reversed(audit.recommendations)}
    lacking: dict[str, dict[str, None]] = defaultdict(dict)
    unlocks: dict[str, dict[str, None]] = defaultdict(dict)
    for gap in audit.not_assessed:
        for name in gap.missing:
            lacking[name][gap.subject] = unlocks[name][gap.assessor] = None

    def weight(subject: str) -> float:
        return (
            5.0
            if worst.get(subject) in URGENT
            else 1.0
            if subject in worst or subject in audit.assessment.danger
            else 0.2
        )

    labels = {name: model.title or name for name, model in site.schema.tables.items()}
    labels |= {name: parameter.label for name, parameter in site.schema.parameters.items()}
    labels |= {
        name: spec.label
        for model in site.schema.tables.values()
        for name, spec in reversed([*columns_of(model).items()])
    }
    labels |= {
        f"{section}.{name}": spec.label
        for section, model in site.schema.settings.items()
        for name, spec in columns_of(model).items()
    }
    # A setting is one answer however many assets wait for it, and the settings of one section go together.
    telling = {
        name
        for item in audit.recommendations
        if not item.routine
        for reason in item.reasons
        for name in reason.assessors
    }
    worth = {
        name: sum(map(weight, subjects))
        * (0.05 if "." in name else 0.2 if name in _SELDOM_KNOWN else 1)
        * (3 if telling & unlocks[name].keys() else 1)
        for name, subjects in lacking.items()
    }
    together: dict[object, list[str]] = defaultdict(list)
    for name in sorted(worth, key=lambda name: (-worth[name], name)):
        together[frozenset(lacking[name]), frozenset(unlocks[name])].append(name)
    rows = [
        [
            Cell("; ".join(shown.label(labels.get(name, name)) for name in names), notes=[", ".join(names)]),
            shown.some(sorted(lacking[names[0]], key=lambda subject: -weight(subject)), 5),
            [shown.label(site.registry.assessors[name].title) for name in unlocks[names[0]]],
        ]
        for names in list(together.values())[:_MOST_HELPFUL]
    ]
    return shown.table("", [Text("Give"), Text("For"), Text("To complete")], rows, widths=(38, 37, 25))
