"""Placing yards in rows, higher voltages above lower, with room for the wires that pass between them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import fmean

from gridaudit.report.diagram.yards import Bar, Bay, Scheme, Yard

MARGIN = 24
_PASSAGE = 14
_BETWEEN_YARDS = 12
_FOR_SELECTORS = 18


@dataclass(eq=False)
class Wire:
    """From the bay under which a link's symbol stands to another of its ends. `x` is where it has got to."""

    head: Bay
    end: Bay
    x: float = 0


@dataclass
class Row:
    """`passing` holds the wires that go by, and where. `jogs` are the steps sideways in the space above the row."""

    yards: list[Yard] = field(default_factory=list)
    passing: dict[Wire, float] = field(default_factory=dict)
    jogs: list[tuple[Wire, float, float]] = field(default_factory=list)

    def contents(self) -> list[Yard | Wire]:
        return [*self.yards, *self.passing]


class Layout:
    """Everything across the page. Heights depend on the labels, and are left to the drawing."""

    def __init__(self, scheme: Scheme, yards: Sequence[Yard], column: float, most_columns: int) -> None:
        self.scheme, self.column = scheme, column
        self.x: dict[Bay, float] = {}
        self.left: dict[Bar, float] = {}
        self.starts: dict[Wire, float] = {}
        self.upward: set[Bay] = set()
        self.wires: dict[Bay, list[Wire]] = defaultdict(list)
        self._row_of = self._share_rows(yards, most_columns)
        self.rows = [Row() for _ in range(max(self._row_of.values()) + 2)]
        self._arriving: dict[Bay, Wire] = {}
        for yard, row in self._row_of.items():
            self.rows[row].yards.append(yard)
            for bay in yard.bays():
                self._connect(bay, yard)
        self.width = max(sum(map(self._width, row.contents())) for row in self.rows)
        for above, below in zip([Row(), *self.rows], self.rows, strict=False):
            self._place(below, above)

    def has(self, bay: Bay) -> bool:
        return self.scheme.yard_of[bay] in self._row_of

    def pitch(self, bar: Bar) -> float:
        return self.column + _FOR_SELECTORS * bool(bar.twin)

    def gap(self, bar: Bar) -> float:
        return 18 + 36 * len(bar.joined) if bar.joined else 0

    def length(self, bar: Bar) -> float:
        """The second bar of a pair is named in a column of its own."""
        up = sum(bay in self.upward for bay in bar.bays)
        return self.pitch(bar) * (max(1, up, len(bar.bays) - up) + bool(bar.twin))

    def _width(self, item: Yard | Wire) -> float:
        if isinstance(item, Wire):
            return _PASSAGE
        return sum(self.gap(bar) + self.length(bar) for bar in item.bars) + _BETWEEN_YARDS

    def _share_rows(self, yards: Sequence[Yard], most_columns: int) -> dict[Yard, int]:
        rows: dict[Yard, int] = {}
        used: Counter[int] = Counter()
        for yard in sorted(yards, key=lambda yard: yard.rank):
            row = max((rows[o] + (o.rank < yard.rank) for o in yard.neighbours if o in rows), default=0)
            columns = sum(max(1, len(bar.bays) - 1) + len(bar.joined) // 2 for bar in yard.bars)
            while used[row] and used[row] + columns > most_columns:
                row += 1
            rows[yard] = row
            used[row] += columns
        return rows

    def _connect(self, bay: Bay, yard: Yard) -> None:
        yard_of, row = self.scheme.yard_of, self._row_of[yard]
        here = [end for end in self.scheme.ends[bay.link.id] if self.has(end)]
        head = min(here, key=lambda end: self._row_of[yard_of[end]])
        if head is bay:
            fed_from_elsewhere = any(yard_of[end].rank < yard.rank for end in self.scheme.far_ends(bay))
            if bay.link.table_name == "sources" or (len(here) == 1 and fed_from_elsewhere):
                self.upward.add(bay)
            return
        wire, first = Wire(head, bay), self._row_of[yard_of[head]]
        self.wires[head].append(wire)
        if first < row:
            self.upward.add(bay)
            self._arriving[bay] = wire
        for between in self.rows[first + 1 : row]:
            between.passing[wire] = 0

    def _feeds(self, bays: Sequence[Bay]) -> list[float]:
        return [self._arriving[bay].x for bay in bays if bay in self._arriving]

    def _wish(self, item: Yard | Wire) -> float:
        """Where its middle would be, to stand under what feeds it."""
        if isinstance(item, Wire):
            return item.x
        return fmean(self._feeds(item.bays()) or [self.width / 2])

    def _place(self, row: Row, above: Row) -> None:
        coming = [wire for yard in above.yards for bay in yard.bays() for wire in self.wires.get(bay, ())]
        coming += above.passing
        taken = [(wire, wire.x) for wire in coming]
        taken += [(wire, self.x[wire.end]) for wire in coming if wire.end not in self.upward]

        def clear_of_others(wire: Wire, x: float) -> float:
            """Two wires must never share a vertical, or they would seem to be joined."""
            if abs(x - wire.x) <= 4:
                return wire.x
            places = [x - step for step in (0, 6, 9, 3)]
            x = max(places, key=lambda x: min([5, *(abs(x - at) for other, at in taken if other is not wire)]))
            row.jogs.append((wire, wire.x, x))
            return x

        items = row.contents()
        free, needed = 0.0, sum(map(self._width, items))
        for item in sorted(items, key=self._wish):
            width = self._width(item)
            wish = self._wish(item) - MARGIN - max(0, width - _BETWEEN_YARDS - self.column) / 2
            left = max(free, min(wish, self.width - needed))
            free, needed = left + width, needed - width
            if isinstance(item, Wire):
                row.passing[item] = item.x = clear_of_others(item, left + 10)
                continue
            for bar in item.bars:
                self.left[bar] = left = left + self.gap(bar)
                self._place_bays(bar, left + MARGIN)
                left += self.length(bar)
                for bay in (bay for bay in bar.bays if bay in self._arriving):
                    self.x[bay] = clear_of_others(self._arriving[bay], self.x[bay])
        row.jogs += [(wire, wire.x, self.x[wire.end]) for wire in coming if wire.end not in self.upward]

    def _place_bays(self, bar: Bar, first: float) -> None:
        pitch = self.pitch(bar)
        slots = round(self.length(bar) / pitch) - bool(bar.twin)
        up = sorted((bay for bay in bar.bays if bay in self.upward), key=lambda bay: self._feeds([bay]) or [first])
        slot = -1
        for index, bay in enumerate(up):
            nearest = round(((self._feeds([bay]) or [first])[0] - first) / pitch)
            slot = max(slot + 1, min(nearest, slots - len(up) + index))
            self.x[bay] = first + pitch * slot
        down = sorted((bay for bay in bar.bays if bay not in self.upward), key=self._lean)
        for index, bay in enumerate(down):
            self.x[bay] = first + pitch * index
            wires = sorted(self.wires.get(bay, ()), key=lambda wire: self.scheme.yard_of[wire.end].rank)
            for number, wire in enumerate(wires):
                self.starts[wire] = wire.x = self.x[bay] + 8 * number - 4 * (len(wires) - 1)

    def _lean(self, bay: Bay) -> tuple[float, tuple[float, int, int]]:
        """Bays whose far yard is also fed from the left go left, and likewise right, so that fewer wires cross."""
        own, far = self.scheme.yard_of[bay], [end for end in self.scheme.far_ends(bay) if self.has(end)]
        if not far:
            return 0, own.rank
        target = self.scheme.yard_of[far[0]]
        others = (
            [far[0]] if far[0] not in self.upward else [w.head for w in map(self._arriving.get, target.bays()) if w]
        )
        bar = next(bar for bar in own.bars if bay in bar.bays)
        sides = [-1 if other in self.x else 1 for other in others if other not in bar.bays]
        return fmean(sides or [0]), target.rank
