"""Each row of a list of feeders as the things along it, in order from the supply."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gridaudit.base.word_lists import mentions, plain
from gridaudit.files.content.feeder_lists import pieces
from gridaudit.files.tables.feeders.things import Thing, Things, is_near, place_words, suffixed
from gridaudit.site.feeders import Feeder

_ORDER = {"switch": 0, "line": 1, "place": 2}


class Chain(NamedTuple):
    """`links` are the pairs of things that join. `first` is the thing that takes the row's whole load."""

    row: Feeder
    start: Thing
    first: Thing
    links: list[tuple[Thing, Thing]]


def chains(rows: Sequence[Feeder], things: Things) -> list[Chain]:
    rows = [row for row in rows if not things.carries_no_power(row.fed_from)]
    reader = _Reader(rows, things)
    found = [chain for row in rows if (chain := reader.chain(row))]
    # A feeder that is "fed from T1" starts at the busbar which T1's own row leads to.
    busbars = {
        unit: chain.links[-1][1]
        for chain in found
        for _, unit in chain.links[:-1]
        if unit.role == "transformer" and _is_a_busbar(chain.links[-1][1])
    }
    return [_from(chain, busbars.get(chain.start)) for chain in found]


def _from(chain: Chain, busbar: Thing | None) -> Chain:
    if busbar is None or is_near(chain.first.kv, chain.start.kv) or any(other is busbar for _, other in chain.links):
        return chain
    return chain._replace(
        start=busbar, links=[(busbar if one is chain.start else one, other) for one, other in chain.links]
    )


class _Reader:
    def __init__(self, rows: Sequence[Feeder], things: Things) -> None:
        self._things = things
        self._breaker_counts = Counter(row.breaker for row in rows)
        self._start = {id(row): self._end(row.fed_from, row) for row in rows}
        self._on = {id(row): self._on_the_way(row) for row in rows}
        self._by_name = {plain(name): row for row in rows for name in pieces(row.name or "")[:1]}
        # The voltages of what leaves each start.
        self._leaving: dict[Thing, set[float | None]] = {start: set() for start in self._start.values()}
        for row in rows:
            self._leaving[self._start[id(row)]].update(own.kv for own in self._on[id(row)])

    def chain(self, row: Feeder) -> Chain | None:
        start, on, ends = self._start[id(row)], self._on[id(row)], self._ends(row)
        on = [own for own in on if own is not start and own not in ends]
        ends_where_it_starts = any(_is_the_same_section(start, own) for own in ends)
        if is_an_incomer := ends_where_it_starts and mentions("feeders.incoming", f"{row.name} {row.breaker}"):
            start, ends = Thing(suffixed(row.name or start.name, "kv"), "place", row.origin), [start]
        generators = [own for own in on if own.family == "generator"]
        if generators and not start.asset and any(own in self._leaving or _is_a_busbar(own) for own in ends):
            start, on = generators[0], [own for own in on if own is not generators[0]]
        units = [own for own in on if own.role == "transformer"]
        machines = [own for own in (*on, *ends) if own.role == "machine"]
        # Words for a consumer add nothing to the assets that the row ends with.
        ends = [
            own
            for own in ends
            if own.role != "machine" and (own.asset or own in self._leaving or not (machines or len(units) > 1))
        ]
        high_kv = units[0].kv if units else None
        between = sorted((own for own in on if own.role in _ORDER), key=lambda own: _ORDER[own.role])
        between = between[::-1] if is_an_incomer and not units else between
        after = [own for own in between if high_kv and own.kv and own.kv < high_kv and not is_near(own.kv, high_kv)]
        before = [own for own in between if own not in after]
        if not row.closed:
            before += self._opened(row, [*before, *after, start, *ends])
        if ends and ends[0].role == "transformer" and not row.closed and all(own.kv is None for own in before):
            # A tie with no cable of its own, from a unit or a generator to another unit, is on the low side.
            for switch in before if start.role != "place" else ():
                switch.kv = start.low_kv or start.kv
        links = list(zip([start, *before], before, strict=False))
        high = low = (before or [start])[-1]
        links += [(high, unit) for unit in units]
        if units:
            after.sort(key=lambda own: own.role != "line")
            links += zip([units[0], *after], after, strict=False)
            low = (after or units)[-1 if after else 0]
        for end in (*ends, *machines):
            voltages = self._leaving.get(end, set()) | {end.kv} if end.role == "place" else {end.kv}
            feeding = [own for own in ends if own.role == "transformer" and is_near(own.low_kv, end.kv)]
            if end.role == "machine" and len(feeding) == 1:
                links.append((feeding[0], end))
            else:
                links.append((high if any(is_near(kv, high_kv) for kv in voltages) else low, end))
        links = [(one, other) for one, other in links if one is not other]
        return Chain(row, start, links[0][1], links) if links else None

    def _opened(self, row: Feeder, candidates: Sequence[Thing]) -> list[Thing]:
        """Opens the row's switch, or returns a new one."""
        if switch := next((own for own in candidates if own.role == "switch"), None):
            switch.is_open = True
            return []
        return [Thing(suffixed(row.name or row.feeds or row.fed_from, "switch"), "switch", row.origin, is_open=True)]

    def _end(self, name: str, row: Feeder) -> Thing:
        """A busbar's name may hold that of an asset, and is not that asset."""
        named = self._things.asset(name) or next(filter(None, map(self._things.asset, pieces(name)[:1])), None)
        if named is None and not mentions("feeders.busbar", name):
            named = self._things.asset(name, loosely=True)
        return named or self._things.place(name, row.origin)

    def _ends(self, row: Feeder) -> list[Thing]:
        if not row.feeds:
            return []
        if whole := self._things.asset(row.feeds):
            return [whole]
        found = [self._piece(name, row) for name in pieces(row.feeds)]
        if not any(found):
            found = [self._known_start(row.feeds, row) or self._things.place(row.feeds, row.origin)]
        return list(dict.fromkeys(filter(None, found)))

    def _piece(self, name: str, row: Feeder) -> Thing | None:
        """An incomer may list the feeders that it supplies."""
        other = self._by_name.get(plain(name))
        return self._things.asset(name) or (self._start[id(other)] if other and other is not row else None)

    def _known_start(self, name: str, row: Feeder) -> Thing | None:
        """ТП-1 may start one row, and ТП-1, foundry end another."""
        words, start = place_words(name), self._start[id(row)]
        keyed = {own: place_words(own.name) for own in self._leaving if own.role == "place" and own is not start}
        if words in keyed.values():
            return None
        found = [
            own
            for own, its in keyed.items()
            if plain(name).startswith(f"{plain(own.name)} ") and ("#" in its) == ("#" in words)
        ]
        named = None if "#" in words else self._things.asset(name, loosely=True)
        return found[0] if len(found) == 1 else named if named is not start else None

    def _on_the_way(self, row: Feeder) -> list[Thing]:
        found = [own for cell in (row.breaker, row.cable, row.through) if cell for own in self._named(cell)]
        roles = {own.role for own in found}
        if row.breaker and "switch" not in roles:
            # Words that several rows share describe a kind of switch, and name none.
            family = None if mentions("feeders.clears_no_faults", row.breaker) else "breaker"
            kind = suffixed(
                (row.name or row.feeds or row.fed_from).partition(";")[0], "breaker" if family else "isolator"
            )
            found.append(
                Thing(
                    row.breaker if self._breaker_counts[row.breaker] == 1 else kind, "switch", row.origin, family=family
                )
            )
        ends_on_a_line = any(
            (own := self._things.asset(name or "")) and own.role == "line" for name in (row.fed_from, row.feeds)
        )
        if "line" not in roles and not ends_on_a_line and (row.cable or (row.cable_type and row.length_m)):
            name = row.cable or suffixed(row.name or row.feeds or row.fed_from, "cable")
            found.append(self._things.assets.setdefault(name, Thing(name, "line", row.origin)))
        for line in [own for own in found if own.role == "line"][:1]:
            line.cable_type, line.length_m = row.cable_type, row.length_m
        return list(dict.fromkeys(found))

    def _named(self, cell: str) -> Iterator[Thing]:
        whole = self._things.asset(cell)
        yield from (
            [whole]
            if whole
            else filter(
                None, (self._things.asset(name) or self._things.asset(name, loosely=True) for name in pieces(cell))
            )
        )


def _is_a_busbar(thing: Thing) -> bool:
    return thing.role == "place" and "#" in place_words(thing.name)


def _is_the_same_section(start: Thing, end: Thing) -> bool:
    """An incomer's row may give "section 1" as its section, and "main board, section 1" as what it feeds."""
    words = place_words(start.name)
    is_bare = len(words) == 2 and any(map(str.isdecimal, words))
    is_named_in_full = is_bare and _is_a_busbar(end) and words < place_words(end.name) and not end.kv
    return _is_a_busbar(start) and (end is start or is_named_in_full)
