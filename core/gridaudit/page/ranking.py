"""The first screen of a site: its ranking, what has changed, and the doubts that matter."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from typing import Any, NamedTuple
from urllib.parse import urlencode

from gridaudit.advice.review import Review
from gridaudit.base.actions import PRIORITIES
from gridaudit.base.text import Language, Text
from gridaudit.page.columns import listed_assets
from gridaudit.page.doubts import doubts_of
from gridaudit.page.results import Results
from gridaudit.report.blocks import Block, Figure, Paragraph
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.limits import EVERYTHING, Limits
from gridaudit.report.kit.words import PRIORITY_WORDS
from gridaudit.report.outputs import audit_language
from gridaudit.report.views.briefs import decisions_table
from gridaudit.report.views.entries import Case, Entry, described, entries
from gridaudit.report.views.fleet import ranking_blocks
from gridaudit.report.views.since_last import STATE_WORDS, since_last_blocks
from gridaudit.report.views.summary import summary_blocks, tiles
from gridaudit.site.columns import cell_of
from gridaudit.site.model import SITE, Site

ROWS = 50
_ORDERS = {"": Text("urgency"), "deadline": Text("deadline"), "cost": Text("cost"), "name": Text("designation")}


class Ranked(NamedTuple):
    rank: int
    case: Case
    place: str | None


def formatter(audit: Review, language: Language) -> Formatter:
    """In which every subject links to its own page."""
    site = audit.site
    links = {subject: f"asset?{urlencode({'id': subject})}" for subject in (*site.by_id, SITE)}
    return Formatter(audit_language(audit, language.code), site.currency, site.report_sections, links)


def ranking_view(results: Results, language: Language, arguments: Mapping[str, str]) -> dict[str, Any]:
    audit, plan = results.audit(), results.current_plan()
    shown, found, site = formatter(audit, language), entries(audit), audit.site
    words, priority = arguments.get("find", "").strip().casefold(), arguments.get("priority", "")

    def matches(subject: str, *more: object) -> bool:
        return not words or words in shown.show([subject, *described(site, subject), *more]).casefold()

    def evidence(case: Case) -> list[str | Text]:
        return [part for _, reason in case.reasons() for part in (shown.label(reason.rule.title), reason.text)]

    cases = cases_of(audit)
    kept = [
        Ranked(rank, case, place_of(site, case.subject))
        for rank, case in enumerate(cases.values(), start=1)
        if priority in ("", case.verdict.priority, case.verdict.state)
        and (not words or matches(case.subject, *evidence(case)))
    ]
    kept = _in_order(kept, arguments.get("sort", ""), results, is_grouped="group" in arguments)
    pages = max(1, math.ceil(len(kept) / ROWS))
    page = min(max(1, int(asked)), pages) if (asked := arguments.get("page", "")[:9]).isdecimal() else 1
    listed = kept[(page - 1) * ROWS : page * ROWS]
    table = decisions_table(audit, plan, [Entry([own.case]) for own in listed], shown, EVERYTHING)
    others = [name for name in site.assets if not priority and name not in cases and matches(name)]
    summary = list(summary_blocks(audit, None, found, shown))
    return {
        "site": site,
        "tiles": [tiles(audit, plan, shown)],
        "remarks": [block for block in summary if isinstance(block, Paragraph) and block.style != "note"],
        "picture": next((block for block in summary if isinstance(block, Figure)), None),
        "links": shown.links,
        "doubts": doubts_of(audit, results.read(), language),
        "listed": listed_assets(site),
        "warnings": len(audit.warnings),
        "since": list(since_last_blocks(audit, shown, None)),
        "rows": [(own, row[1:]) for own, row in zip(listed, table.rows, strict=True)],
        "count": len(kept),
        "page": page,
        "pages": pages,
        "priorities": PRIORITY_WORDS | (STATE_WORDS if audit.history else {}),
        "orders": _ORDERS,
        "others": [shown.linked(name) for name in others[: 4 * ROWS]],
        "others_count": len(others),
        "rankings": [] if words or priority else list(_rankings(audit, shown)),
    }


def cases_of(audit: Review) -> dict[str, Case]:
    """By subject, in the order of the advice. Of those that are equally urgent, what is new comes first."""
    cases = {case.subject: case for entry in entries(audit) for case in entry.cases}
    ranked = [cases[subject] for subject in dict.fromkeys(item.subject for item in audit.recommendations)]
    ranked.sort(key=lambda case: (PRIORITIES.index(case.verdict.priority), case.verdict.state != "new"))
    return {case.subject: case for case in ranked}


def place_of(site: Site, subject: str) -> str | None:
    """Its substation, or else the bus that it stands at. A part is where its owner is."""
    for asset in filter(None, (site.assets.get(subject), *site.owners(subject))) if subject in site.assets else ():
        ends = (cell_of(asset, name) for name in ("bus", "from_bus", "hv_bus"))
        if place := asset.place() or next(filter(None, ends), None):
            return str(place)
    return None


def _in_order(ranked: list[Ranked], order: str, results: Results, *, is_grouped: bool) -> list[Ranked]:
    """Places go by their most urgent asset."""

    def cost(own: Ranked) -> float:
        return sum(option.cost or 0 for option in Entry([own.case]).options(results.audit(), results.last_plan))

    keys: dict[str, Callable[[Ranked], Any]] = {
        "name": lambda own: [
            part.zfill(9 * part.isdecimal()) for part in re.findall(r"\d+|\D+", own.case.subject.casefold())
        ],
        "deadline": lambda own: own.case.verdict.deadline or date.max,
        "cost": lambda own: -cost(own),
    }
    places = {place: number for number, place in enumerate(dict.fromkeys(own.place for own in ranked))}
    ranked = sorted(ranked, key=keys.get(order, lambda own: own.rank))
    return sorted(ranked, key=lambda own: (own.place is None, places[own.place])) if is_grouped else ranked


def _rankings(audit: Review, shown: Formatter) -> Iterator[tuple[str, list[Block]]]:
    for name, section in audit.site.report_sections.items():
        with audit.site.registry.drawing(name):
            blocks = list(ranking_blocks(audit, section, shown, Limits().ranked)) if section.ranking else []
        if section.ranking and blocks:
            yield shown.label(section.ranking.title), blocks
