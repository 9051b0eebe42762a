"""The main part of the report: the health of the fleet, and what data would help most."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date

from gridaudit.advice.review import Review
from gridaudit.base.actions import PRIORITIES, URGENT
from gridaudit.base.text import Text
from gridaudit.contract.sections import Section
from gridaudit.report.blocks import Block, Cell, Heading, Table
from gridaudit.report.kit.formatter import Column, Formatter
from gridaudit.report.kit.words import ACTION_WORDS, PRIORITY_WORDS
from gridaudit.report.views.chapters import findings_table, ranked_rows
from gridaudit.report.views.entries import described, entries
from gridaudit.site.assets import Measurement

_MOST_HELPFUL = 3
_SELDOM_KNOWN = ("failure_rate_per_year", "aged_failure_rate_per_year")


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
        widths = [12, 0, *[8] * len(figures_headings), 16, *([12] if due else [])]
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

    labels = site.schema.labels()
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
            "; ".join(shown.label(labels.get(name, name)) for name in names),
            shown.some(sorted(lacking[names[0]], key=lambda subject: -weight(subject)), 5),
            [shown.label(site.registry.assessors[name].title) for name in unlocks[names[0]]],
        ]
        for names in list(together.values())[:_MOST_HELPFUL]
    ]
    return shown.table("", [Text("Give"), Text("For"), Text("To complete")], rows, widths=(38, 37, 25))
