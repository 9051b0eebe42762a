"""The junctions and things of a list of feeders as a scheme's rows. Typical values fill gaps, and are marked."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gridaudit.base.problems import Origin
from gridaudit.base.word_lists import word_lists
from gridaudit.files.tables.feeders.chains import Chain
from gridaudit.files.tables.feeders.demand import Point
from gridaudit.files.tables.feeders.things import Thing, is_near, place_words, suffixed
from gridaudit.files.tables.feeders.wiring import End, Junction, Wiring
from gridaudit.site.assets import Asset
from gridaudit.site.classifying import classify
from gridaudit.site.columns import Row, columns_of
from gridaudit.site.feeders import FeederSettings
from gridaudit.site.flow_columns import FlowSettings
from gridaudit.site.library import listed_in
from gridaudit.site.model import Site
from gridaudit.site.prices import length_m
from gridaudit.site.ratings import conductor_in, figure_of, switch_ratings, winding_voltages
from gridaudit.site.transformers import PAIRS

_UK = re.compile(r"(?<!\w)(?:z|u[kк]|[eе][kк]) ?[=:]? ?(\d+(?:[.,]\d+)?) ?%", re.IGNORECASE)
_Cells = Mapping[str, Any]
_MOST_METAL_CLAD_KV, _MOST_UNEARTHED_KV = 24, 35


class SchemeRows:
    def __init__(self, site: Site, wiring: Wiring, chains: Sequence[Chain], points: Sequence[Point]) -> None:
        self._site, self._wiring, self._chains, self._points = site, wiring, chains, points
        self._taken = set(site.by_id)
        self._ids: dict[object, str] = {own: own.name if own.asset else self._free(own.name) for own in wiring.things}
        self._loaded = Counter(point.junction for point in points)
        # Where each end stands once the switches next to it are taken into it, and those switches from the bus outward.
        self._bus_of: dict[End | Point, Junction] = {}
        self._bays: dict[Thing, tuple[Junction, object, int]] = {}
        self._gone: set[Junction] = set()
        elements = [end for end in wiring.at if end[0].role in ("line", "transformer")]
        for end in sorted(elements, key=lambda end: end[1] != "in"):
            self._bus_of[end] = self._with_its_switches(end[0], wiring.at[end], 2, 0)
        for point in points:
            is_alone = not (point.machine and self._table_of(point.machine) == "motors")
            count = 1 + bool(point.machine)
            self._bus_of[point] = (
                self._with_its_switches(point.machine or point, point.junction, count, 1)
                if is_alone
                else point.junction
            )

    def rows(self) -> Iterator[Row]:
        for junction in (own for own in self._wiring.junctions if own not in self._gone):
            yield from self._buses(junction)
        for point in self._points:
            yield from self._point(point)
        for thing in self._wiring.things:
            if thing.role == "transformer":
                yield self._transformer(thing)
            elif thing.role == "line":
                yield self._line(thing)
            elif thing.role == "switch":
                yield self._switch(thing)
        switched = {(bus, owner) for bus, owner, _ in self._bays.values()}
        for end, junction in self._wiring.at.items():
            if end in self._bus_of and (self._bus_of[end], end[0]) not in switched:
                yield from self._implied_switch(*end, junction)

    def _implied_switch(self, thing: Thing, side: str, junction: Junction) -> Iterator[Row]:
        """A unit that shares a busbar can be isolated from it, and a feeder is protected, listed or not."""
        others = [own for own, _ in junction.ends if own.is_in_series() and own is not thing]
        if len(others) + bool(self._loaded[junction]) < 2 or junction.is_supplied:
            return
        is_a_main_busbar = any("#" in place_words(own.name) for own in junction.having("place"))
        protects = side == "in" and (thing.role == "transformer" or is_a_main_busbar)
        name = self._free(suffixed(thing.name, "breaker" if protects else "isolator"))
        cells, assumed = {"bus": self.bus_id(junction), "to": self._ids[thing]}, {"failure_rate_per_year": 0.0}
        yield self._row("breakers" if protects else "disconnectors", name, thing.origin, cells, assumed)

    def bus_id(self, junction: Junction) -> str:
        if junction not in self._ids:
            places = sorted(junction.having("place"), key=lambda own: own.asset is None)
            nearest = min(
                junction.ends, key=lambda end: (end[0].role not in ("transformer", "machine"), end[1] == "in")
            )[0]
            self._ids[junction] = (
                self._ids[places[0]] if places else self._free(suffixed(nearest.name, "kv", junction.kv))
            )
        return self._ids[junction]

    def _with_its_switches(self, owner: Thing | Point, junction: Junction, ends: int, loads: int) -> Junction:
        switches: list[Thing] = []
        while (
            len(junction.ends) == ends
            and self._loaded[junction] == loads
            and not junction.is_supplied
            and not junction.having("place")
        ):
            free = [own for own in junction.having("switch") if own not in self._bays and own not in switches]
            if len(free) != 1:
                break
            self._gone.add(junction)
            switches.append(free[0])
            junction, ends, loads = next(own for own in self._wiring.sides(free[0]) if own is not junction), 2, 0
        self._bays |= {own: (junction, owner, place) for place, own in enumerate(reversed(switches), start=1)}
        return junction

    def _free(self, name: str) -> str:
        names = (name if number == 1 else f"{name} #{number}" for number in range(1, len(self._taken) + 3))
        found = next(own for own in names if own not in self._taken and own != "site")
        self._taken.add(found)
        return found

    def _row(
        self,
        table: str,
        name: str,
        origin: Origin | None,
        given: _Cells,
        assumed: _Cells | None = None,
        asset: Asset | None = None,
    ) -> Row:
        """An asset of the register keeps its cells. Those that its new table has no column for become extras."""
        model = self._site.schema.tables[table]
        known = columns_of(model)
        own = {
            key: cell for key in (columns_of(type(asset)) if asset else ()) if (cell := vars(asset)[key]) is not None
        }
        typical = {
            key: cell
            for key, cell in (assumed or {}).items()
            if cell is not None and given.get(key) is None and key in known
        }
        cells = {**own, **typical, **{key: cell for key, cell in given.items() if cell is not None}, "id": name}
        cells |= {"assumed_cells": tuple(typical)} if typical else {}
        cells |= {"listed_in": listed_in(asset)} if asset else {}
        extra = (
            {**(asset.extra or {}), **{key: cell for key, cell in own.items() if key not in known}} if asset else None
        )
        kept = {"origin": origin, "extra": extra, "inherited": asset.inherited if asset else frozenset()}
        return model.model_validate({key: cell for key, cell in cells.items() if key in known} | kept)

    def _of(self, thing: Thing, table: str, given: _Cells, assumed: _Cells | None = None) -> Row:
        return self._row(table, self._ids[thing], thing.origin, given, assumed, thing.asset)

    def _buses(self, junction: Junction) -> Iterator[Row]:
        name, origin = self.bus_id(junction), junction.ends[0][0].origin
        place = next((own for own in junction.having("place") if self._ids[own] == name), None)
        yield self._row(
            "buses", name, place.origin if place else origin, {"kv": junction.kv}, None, place.asset if place else None
        )
        if junction.is_supplied:
            settings = self._site.settings(FeederSettings)
            stated = (own.row.fault_ka for own in self._chains if self._wiring.at.get((own.start, "in")) is junction)
            cells = {"bus": name, "ik3_max_ka": next(filter(None, stated), settings.grid_fault_ka)}
            cells |= {
                "failure_rate_per_year": settings.grid_failures_per_year,
                "repair_hours": settings.grid_repair_hours,
            }
            earthed = False if 1 < (junction.kv or 0) <= _MOST_UNEARTHED_KV else None
            yield self._row(
                "sources",
                self._free(suffixed((place or junction.ends[0][0]).name, "source")),
                origin,
                cells,
                {"earthed": earthed},
            )

    def _transformer(self, thing: Thing) -> Row:
        assert thing.asset
        buses = {
            name: self._bus_of[thing, side]
            for name, side in (("hv", "in"), ("mv", "mid"), ("lv", "out"))
            if (thing, side) in self._bus_of
        }
        plate = winding_voltages(self._site, thing.asset)
        mva, data = classify(self._site, thing.asset).rating_mva, word_lists("nameplates")
        given: dict[str, Any] = {f"{side}_bus": self.bus_id(bus) for side, bus in buses.items()} | {"sn_mva": mva}
        given |= {
            f"{side}_kv": next((kv for kv in plate if is_near(kv, bus.kv)), bus.kv) for side, bus in buses.items()
        }
        if "mv" in buses:
            return self._of(
                thing,
                "transformers",
                given,
                {f"uk_{pair}_percent": uk for pair, uk in zip(PAIRS, data["three_windings"], strict=True)},
            )
        noted = _UK.search(" ".join(own for own in (thing.asset.extra or {}).values() if isinstance(own, str)))
        uk = figure_of(thing.asset, "uk_percent") or (float(noted[1].replace(",", ".")) if noted else 0)
        given["uk_percent"] = uk if 3 <= uk <= 30 else None
        sizes = next(rows for most_kv, rows in data["transformers"].items() if (buses["hv"].kv or 0) <= most_kv)
        _, uk_percent, loss_percent = next(row for row in sizes if (mva or 0) <= row[0])
        return self._of(
            thing, "transformers", given, {"uk_percent": uk_percent, "ukr_percent": loss_percent} if mva else {}
        )

    def _line(self, thing: Thing) -> Row:
        start, end = (self._bus_of[thing, side] for side in ("in", "out"))
        asset = thing.asset
        texts = filter(
            None,
            (asset and asset.type, thing.cable_type, asset and asset.name, *(asset.extra or {}).values())
            if asset
            else [thing.cable_type],
        )
        conductor = next(filter(None, (conductor_in(text, start.kv) for text in texts if isinstance(text, str))), None)
        metres = (length_m(asset) if asset else None) or thing.length_m
        given = {"from_bus": self.bus_id(start), "to_bus": self.bus_id(end), "length_km": metres and metres / 1000}
        given |= {
            "rated_a": figure_of(asset, "rated_a") if asset else None,
            "type": (asset.type if asset else None) or thing.cable_type,
        }
        return self._of(thing, "lines", given, conductor._asdict() if conductor else None)

    def _switch(self, thing: Thing) -> Row:
        if thing in self._bays:
            bus, owner, place = self._bays[thing]
            is_one_of_several = sum(own[:2] == (bus, owner) for own in self._bays.values()) > 1
            given: dict[str, Any] = {"to": self._ids[owner], "position": place if is_one_of_several else None}
        else:
            bus, other = self._wiring.sides(thing)
            given = {"to": self.bus_id(other)}
        amperes, breaking_ka = switch_ratings(thing.asset.type or "") if thing.asset else (None, None)
        given |= {"bus": self.bus_id(bus), "closed": not thing.is_open}
        given |= {"rated_a": (thing.asset and figure_of(thing.asset, "rated_a")) or amperes}
        # One that only the list implies has no age to give it a failure rate.
        assumed = {} if thing.asset else {"failure_rate_per_year": 0.0}
        if thing.family != "breaker":
            return self._of(thing, "disconnectors", given, assumed)
        given["breaking_current_ka"] = (thing.asset and figure_of(thing.asset, "breaking_current_ka")) or breaking_ka
        return self._of(
            thing, "breakers", given, {**assumed, "withdrawable": (bus.kv or math.inf) <= _MOST_METAL_CLAD_KV or None}
        )

    def _table_of(self, machine: Thing) -> str:
        has_a_rating = machine.asset and figure_of(machine.asset, "rated_mw")
        return (
            "generators"
            if machine.family == "generator"
            else "motors"
            if machine.family == "motor" and has_a_rating
            else "loads"
        )

    def _point(self, point: Point) -> Iterator[Row]:
        machine, bus, data = point.machine, self._bus_of[point], word_lists("nameplates")
        table, given = self._table_of(machine) if machine else "loads", {"bus": self.bus_id(bus)}
        factor = point.power_factor or self._site.settings(FlowSettings).power_factor
        if machine and machine.asset and table != "loads":
            rated_mw, typical = figure_of(machine.asset, "rated_mw"), data[table.removesuffix("s")]
            plate = {"rated_kv": bus.kv, "rated_mw": rated_mw, "sn_mva": figure_of(machine.asset, "sn_mva")}
            output = {"p_mw": (point.mva or 0) * factor, "sn_mva": rated_mw and rated_mw / typical["cos_phi"]}
            yield self._of(machine, table, given | plate, typical | (output if table == "generators" else {}))
            if table == "generators":
                return
        # A motor that nothing measures is taken at its rating.
        mva = point.most_mva if point.mva is None and machine else point.mva
        mean_mw = None if mva is None else mva * factor * data["load_factor"]
        price = point.loss_per_mva / (factor * data["load_factor"]) if point.loss_per_mva else None
        cells = {**given, "cos_phi": point.power_factor, "outage_cost_per_mwh": price}
        assumed = {"peak_mva": mva, "p_mw": mean_mw, "cos_phi": factor if mva else None}
        if machine and table == "loads":
            yield self._of(machine, table, cells, assumed)
            return
        named = (
            machine
            or point.place
            or next(iter(point.junction.having("place")), None)
            or min((own for own, _ in point.junction.ends), key=lambda own: own.role != "transformer")
        )
        self._ids[point] = self._free(suffixed(named.name, "load"))
        yield self._row("loads", self._ids[point], named.origin, cells, assumed)
