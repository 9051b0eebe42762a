"""The site in one picture: a square for each asset, coloured by its verdict, in a row for each place or kind."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from gridaudit.advice.review import Review
from gridaudit.base.problems import shorten
from gridaudit.base.text import Text
from gridaudit.report.blocks import Figure, Label, Shape, Spot
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.health import CONDITION_COLOURS, CONDITION_WORDS, conditions
from gridaudit.site.classifying import classify

_ORDER = list(CONDITION_COLOURS)
_PITCH, _ROW_HEIGHT, _NAME_WIDTH, _COLUMN_WIDTH = 10, 13, 125, 330
_MOST_SQUARES = 20
_KINDS = {
    Text("Transformers"): ("transformer", "tap_changer", "bushing"),
    Text("Switchgear"): ("breaker", "disconnector", "ring_main_unit"),
    Text("Cables and lines"): ("line", "cable", "wiring"),
    Text("Machines"): ("motor", "generator"),
    Text("Boards and busbars"): ("board", "busbar"),
}
_OTHER = Text("Other equipment")


def site_map(audit: Review, shown: Formatter, most_rows: int = 6) -> Figure | None:
    """The worst rows come first, in two columns. A row of many assets is a bar of their shares, with their number."""
    states = conditions(audit)
    groups = _groups(audit, states, shown, most_rows)
    if not groups:
        return None
    per_column = -(-len(groups) // 2)
    figure = Figure(shown.show(Text("The site at a glance")), _ROW_HEIGHT * per_column + 2)
    for index, (name, subjects) in enumerate(groups.items()):
        left, y = _COLUMN_WIDTH * (index // per_column), _ROW_HEIGHT * (index % per_column) + 2
        figure.labels.append(Label(left + _NAME_WIDTH - 5, y + 8, shorten(name, 24), "end", 10))
        _draw_row(figure, left + _NAME_WIDTH, y, sorted(subjects, key=lambda own: _ORDER.index(states[own])), states)
    figure.legend = [
        (Shape("box", [(13, 1), (23, 11)], colour), shown.show(CONDITION_WORDS[state]))
        for state, colour in CONDITION_COLOURS.items()
        if state in set(states.values())
    ]
    return figure


def _groups(audit: Review, states: Mapping[str, str], shown: Formatter, most_rows: int) -> dict[str, list[str]]:
    site = audit.site
    by_place = len({asset.place() for asset in site.assets.values()} - {None}) > 1
    groups: dict[str, list[str]] = defaultdict(list)
    for asset in site.assets.values():
        family = None if by_place else classify(site, asset).family
        kind = next((words for words, families in _KINDS.items() if family in families), _OTHER)
        if by_place or family or asset.commissioned or states[asset.id] != "untested":
            groups[(by_place and asset.place()) or shown.show(kind)].append(asset.id)
    counts = {name: Counter(states[subject] for subject in subjects) for name, subjects in groups.items()}
    names = sorted(groups, key=lambda name: [-counts[name][state] for state in _ORDER])
    if len(names) <= most_rows:
        return {name: groups[name] for name in names}
    rest = [subject for name in names[most_rows - 1 :] for subject in groups[name]]
    return {name: groups[name] for name in names[: most_rows - 1]} | {shown.show(Text("Other places")): rest}


def _draw_row(figure: Figure, x: float, y: float, subjects: Sequence[str], states: Mapping[str, str]) -> None:
    if len(subjects) <= _MOST_SQUARES:
        for place, subject in enumerate(subjects):
            left = x + _PITCH * place
            figure.shapes.append(Shape("box", [(left, y), (left + 9, y + 9)], CONDITION_COLOURS[states[subject]]))
            figure.spots.append(Spot(subject, left + 4.5, y + 4.5, 10, 10))
        return
    for state, count in Counter(states[subject] for subject in subjects).items():
        width = max(3, (_MOST_SQUARES - 3) * _PITCH * count / len(subjects))  # one danger in a thousand still shows
        figure.shapes.append(Shape("box", [(x, y), (x + width, y + 9)], CONDITION_COLOURS[state]))
        x += width
    figure.labels.append(Label(x + 3, y + 8, str(len(subjects)), "start", 9))
