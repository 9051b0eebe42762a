"""An asset's history: charts of its readings with their limits, and its defects, failures and work by date."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from gridaudit.advice.model import Reason
from gridaudit.advice.review import Review
from gridaudit.base.text import Text
from gridaudit.contract.charts import Axis, LineChart, Mark, Series
from gridaudit.report.blocks import Cell, Table
from gridaudit.report.kit.formatter import Formatter
from gridaudit.site.assets import Measurement, ReadingColumns
from gridaudit.site.logs import Defect, Failure
from gridaudit.site.model import Site
from gridaudit.site.quantities import quantity_of

_MOST_POSITIONS = 4
_MOST_READINGS_LISTED = 6


def readings_by_parameter(site: Site, subject: str) -> dict[str, list[Measurement]]:
    """The readings of the unit that is in service now, from the earliest, with those from before any repair."""
    found: dict[str, list[Measurement]] = defaultdict(list)
    for reading in site.history(subject).records(Measurement, mended_too=True) if subject in site.assets else ():
        found[reading.parameter].append(reading)
    return found


def reading_name(site: Site, reading: Measurement) -> Text | str:
    """Its parameter's label, or the heading on the owner's sheet."""
    declared = site.parameters.get(reading.parameter)
    return Text(declared.label) if declared else reading.columns(ReadingColumns).own_heading or reading.parameter


def limits_of(audit: Review, readings: Sequence[Measurement]) -> list[float]:
    """Those on the latest reading's sheet, or else the one that an assessor held its parameter to."""
    last = readings[-1]
    own = last.columns(ReadingColumns)
    if on_sheet := [limit for limit in (own.least_allowed, own.most_allowed) if limit is not None]:
        return on_sheet
    quantity = quantity_of(audit.site, last)
    items = [last.parameter, *([quantity.name] if quantity and (quantity.scale, quantity.offset) == (1, 0) else [])]
    findings = (
        audit.assessment.index.get((name, last.asset, item)) for name in audit.assessment.by_assessor for item in items
    )
    return [limit for finding in findings if finding and (limit := finding.number("limit")) is not None][:1]


def readings_chart(site: Site, readings: Sequence[Measurement], limits: Sequence[float]) -> LineChart:
    """A line for each phase or winding, a level for each limit, and an upright for each piece of work."""
    by_position: dict[str, list[tuple[float | date, float]]] = defaultdict(list)
    for reading in readings:
        by_position[reading.place() or ""].append((reading.date, reading.value))
    drawn = list(by_position.items())[:_MOST_POSITIONS]
    series = [Series(position if len(drawn) > 1 else "", points) for position, points in drawn]
    series.append(Series("", [point for _, points in drawn for point in points], "dots"))
    marks = [Mark(Text("limit {limit}", limit=limit), y=limit) for limit in limits]
    work = site.history(readings[0].asset).work
    marks += [Mark(Text("work done"), x=own.day) for own in work if site.work_kinds.is_mending(own.kind)]
    name = reading_name(site, readings[0])
    return LineChart(name, Axis(""), Axis(name), series, marks)


def deciding_chart(audit: Review, subject: str, reasons: Sequence[Reason]) -> LineChart | None:
    """The history of the first reading that these reasons quote, or else an assessor's own chart of the first."""
    site, histories = audit.site, readings_by_parameter(audit.site, subject)
    for reason in reasons:
        if quoted := _quoted(site, reason, histories):
            readings, limits = quoted
            if limits or len({reading.date for reading in readings}) > 1:
                return readings_chart(site, readings, limits)
    for name in reasons[0].assessors:
        section, finding = (
            site.registry.sections.get(name),
            audit.assessment.index.get((name, subject, reasons[0].item)),
        )
        with site.registry.drawing(name):
            chart = section.chart(finding) if section and section.chart and finding else None
        if isinstance(chart, LineChart) and any(series.points for series in chart.series):
            return chart
    return None


def _quoted(
    site: Site, reason: Reason, histories: Mapping[str, Sequence[Measurement]]
) -> tuple[Sequence[Measurement], list[float]] | None:
    """The readings that a reason is about. Its limit is given only if it quotes one of them, so is in their unit."""
    figures = {name.rpartition(".")[2]: own for name, own in reason.text.values.items() if isinstance(own, int | float)}
    limit = figures.pop("limit", None)
    for parameter, readings in histories.items():
        last, quantity = readings[-1], quantity_of(site, readings[-1])
        names = (parameter, quantity and quantity.name, last.columns(ReadingColumns).test_name)
        if parameter in figures or (reason.item and reason.item in names):
            cited = [own for own in readings if own.date == last.date and own.value in figures.values()]
            if cited:
                return [own for own in readings if own.place() == cited[0].place()], [] if limit is None else [limit]
    return (histories[reason.item], []) if reason.item and reason.item in histories else None


def events_table(site: Site, subject: str, shown: Formatter) -> Table:
    """All that is on record for an asset, the latest first."""
    events = sorted(_events(site, subject, shown), key=lambda event: event[0] or date.min, reverse=True)
    columns = [Text("Date"), Text("What"), Text("Details")]
    return shown.table("", columns, events, widths=(12, 20, 68))


def _events(site: Site, subject: str, shown: Formatter) -> Iterator[tuple[date | None, Text | Cell, object]]:
    history = site.history(subject)
    if history.renewal:
        yield history.renewal.day, Text("Put into service"), ""
    for work in history.work:
        kind = site.work_kinds.get(work.kind)
        yield work.day, Text("Work done"), Text(kind.name) if kind and kind.name else work.kind
    for failure in history.records(Failure, mended_too=True):
        yield failure.date, Text("Failure"), failure.cause or ""
    still_open = history.open_defects()
    for defect in (row for row in site.rows(Defect) if row.asset == subject):
        is_open = any(defect is own for own in still_open)
        closed = [shown.show(Text("Closed on {date}", date=defect.closed))] if defect.closed and not is_open else []
        yield defect.date, Text("Open defect") if is_open else Text("Closed defect"), Cell(defect.defect, notes=closed)
    by_day: dict[date, list[str]] = defaultdict(list)
    for reading in history.records(Measurement, mended_too=True):
        name = shown.show(reading_name(site, reading)) + (f" ({reading.place()})" if reading.place() else "")
        by_day[reading.date].append(f"{name}: {shown.show(reading.value, 4)}")
    for day, readings in by_day.items():
        first, rest = readings[:_MOST_READINGS_LISTED], readings[_MOST_READINGS_LISTED:]
        yield day, Text("Readings"), Cell("; ".join(first), notes=["; ".join(rest)] if rest else [])
