"""The screens that show the whole site: its scheme coloured by condition, and the grid of tests that are due."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from typing import Any

from babel.dates import format_date

from gridaudit.base.text import Language
from gridaudit.page.ranking import formatter
from gridaudit.page.results import Results
from gridaudit.report.blocks import Figure, Shape
from gridaudit.report.diagram import scheme_blocks
from gridaudit.report.kit.health import CONDITION_COLOURS, CONDITION_WORDS, conditions
from gridaudit.report.views.advice import tests_due
from gridaudit.report.views.site_map import site_map

_MOST_SHEETS = 30
_MOST_ROWS = 300
_MONTHS, _YEARS = 12, 4
# Pale enough for black lines and words to stand on.
_OPACITY = "70"


def scheme_view(results: Results, language: Language, _: Mapping[str, str]) -> dict[str, Any]:
    audit = results.audit()
    shown, states = formatter(audit, language), conditions(audit)
    blocks = list(scheme_blocks(audit, shown, _MOST_SHEETS))
    figures = [block for block in blocks if isinstance(block, Figure)]
    for figure in figures:
        figure.shapes[:0] = [
            Shape(
                "box",
                [(x - width / 2, y - height / 2), (x + width / 2, y + height / 2)],
                CONDITION_COLOURS[states[name]] + _OPACITY,
            )
            for name, x, y, width, height in figure.spots
            if states.get(name, "untested") != "untested"
        ]
    coloured = {state: colour for state, colour in CONDITION_COLOURS.items() if state != "untested"}
    drawn = {spot.subject for figure in figures for spot in figure.spots}
    advised = dict.fromkeys(item.subject for item in audit.recommendations if item.subject in states)
    return {
        "figures": figures,
        "notes": [block for block in blocks if figures and not isinstance(block, Figure)],
        "picture": None if figures else site_map(audit, shown, _MOST_SHEETS),
        "key": [
            (Shape("box", [(0, 0), (24, 12)], colour + _OPACITY), CONDITION_WORDS[state])
            for state, colour in coloured.items()
        ],
        "outside": [(shown.priority(states[name]), shown.linked(name)) for name in advised if name not in drawn][
            :_MOST_ROWS
        ],
        "links": shown.links,
    }


def tests_view(results: Results, language: Language, _: Mapping[str, str]) -> dict[str, Any]:
    """A row for each asset. The columns are what is overdue, twelve months, the years after them, and the rest."""
    audit = results.audit()
    shown, as_of = formatter(audit, language), audit.site.as_of
    next_year = as_of.year + 1
    grid: dict[str, dict[int, list[tuple[date, str]]]] = defaultdict(lambda: defaultdict(list))
    for day, subject, test in tests_due(audit, shown):
        months_ahead = (day.year - as_of.year) * 12 + day.month - as_of.month
        further = _MONTHS + min(day.year - next_year, _YEARS)
        grid[subject][-1 if day < as_of else months_ahead if months_ahead < _MONTHS else further].append((day, test))
    firsts = (divmod(as_of.year * 12 + as_of.month - 1 + ahead, 12) for ahead in range(_MONTHS))
    return {
        "months": [format_date(date(year, month + 1, 1), "LLL yy", locale=language.code) for year, month in firsts],
        "years": [str(next_year + ahead) for ahead in range(_YEARS)],
        "rows": [(shown.linked(subject), dict(columns)) for subject, columns in list(grid.items())[:_MOST_ROWS]],
        "omitted": max(0, len(grid) - _MOST_ROWS),
    }
