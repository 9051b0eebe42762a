"""What each rated asset carries, as switched and with each unit out, and the voltages that follow."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property, partial
from importlib.util import find_spec
from typing import NamedTuple

import numpy as np

from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.network.circuit import Case, Circuit, Floats, Flows, Scenario
from gridaudit.network.districts import solved_by_district
from gridaudit.network.flow_branches import live_sides, missing_data
from gridaudit.network.outage_cases import as_switched, outage_cases
from gridaudit.network.power_sums import power_sums
from gridaudit.network.shedding import Limit, Shed, beyond, daily_mva, shed
from gridaudit.network.topology import Topology
from gridaudit.site.columns import Default, cell_of
from gridaudit.site.flow_columns import (
    AssumedColumns,
    FlowSettings,
    PeakColumns,
    ReactiveColumns,
    SetVoltageColumns,
    WindingColumns,
)
from gridaudit.site.machines import Converter, Generator
from gridaudit.site.model import Site
from gridaudit.site.ratings import Rating, rating_of
from gridaudit.site.scheme import Cable, Device, Load, Source
from gridaudit.site.transformers import Transformer

# The work and the memory grow with cases × terminals.
_MOST_CELLS, _MOST_CELLS_FOR_VOLTAGES = 12_000_000, 200_000
# A smaller rise, in points or as a share, comes only from a fall of voltage. It counts if it crosses the rating.
_LEAST_RISE_PERCENT, _LEAST_RISE_SHARE = 1.0, 0.1
_MEAN = Default(
    "peak_mva", "Peak power of a load where none is given", Text("its mean power, so loading is understated")
)
_AT_NOMINAL = Default("set_voltage_pu", "Voltage of the grid where none is given", 1.0)
_HELD = Default(
    "generators.set_voltage_pu", "Generators that hold a voltage", Text("keep their reactive power when a unit is out")
)
_NO_TAPS = Default("taps_from_neutral", "Taps where none are given", Text("at the neutral, and they do not move"))
_TYPICAL = Default(
    "assumed_cells",
    "Impedances and loads that the files do not give",
    Text("typical ones, which the scheme's chapter lists"),
)


class Carried(NamedTuple):
    """An `asset` at its worst. `out` is the unit that is then out, and `ties` are the ones closed in its place.

    `mva` is its current as power at the nominal voltage. One that is `exporting` has the converters at full output.
    """

    asset: str
    percent: float
    mva: float
    out: str | None
    ties: tuple[str, ...]
    exporting: bool
    step: Step


class Voltages(NamedTuple):
    """Of a bus, in per unit: at peak load as switched; its extremes as switched; and its lowest with a unit out."""

    at_peak: float
    lowest: float
    highest: float
    with_one_out: float | None
    out: str | None


class _Gauge(NamedTuple):
    """A rating at a terminal. `nominal_mva` is its rated current as power at the bus's voltage."""

    asset: str
    terminal: int
    rating: Rating
    mva: float
    nominal_mva: float


class Capacity:
    """The flows of a scheme. Get it from `site.network.capacity`.

    It `is_a_load_flow` if no data is `missing` and it `has_a_solution`. Otherwise the loads are summed.
    """

    def __init__(self, site: Site, network: Topology) -> None:
        self._site, self._circuit = site, Circuit(site, network)
        self._graph = as_switched(self._circuit)
        self.missing = missing_data(self._circuit)
        is_balanced = all(cable.phases != 1 for cable in site.rows(Cable))
        self.is_a_load_flow = self._circuit.has_grid and is_balanced and not self.missing
        self.is_a_load_flow &= find_spec("power_grid_model") is not None  # it has no build for Windows on Arm
        self._scenarios: list[Scenario] = ["idle", "full"] if site.rows(Converter) else ["idle"]
        self._base: dict[Scenario, Flows] = {}
        self._sums: dict[int | None, Floats] = {}
        self.has_a_solution = True
        if self.is_a_load_flow:
            from gridaudit.network.load_flow import LoadFlow  # only now is the library loaded

            wanted: list[Scenario] = [*self._scenarios, "usual"] if site.rows(Converter) else self._scenarios
            self._solvers = {scenario: LoadFlow(self._circuit, scenario) for scenario in wanted}
            self._base = {scenario: solver.solve([Case()]) for scenario, solver in self._solvers.items()}
            self.is_a_load_flow = self.has_a_solution = all(own.solved.all() for own in self._base.values())
        # Loads that were worked out from measured currents already hold the losses and the fall of voltage.
        self.has_assumed_loads = any(
            "peak_mva" in (own.columns(AssumedColumns).assumed_cells or ()) for own in site.rows(Load)
        )
        self._sums_currents = self.has_assumed_loads or not self.is_a_load_flow
        self._gauges = list(self._find_gauges())
        if not self.is_a_load_flow:
            self._base = {own: power_sums(self._circuit, own, [Case()]) for own in self._scenarios}
        elif self._sums_currents:
            self._base = {own: self._summed(flows, own, [Case()]) for own, flows in self._base.items()}

    def rated_as_on(self, site: Site) -> Capacity:
        """The same flows against the ratings of a what-if that shares this scheme."""
        if site is self._site or self._is_rated_alike(site):
            return self
        other = copy(self)
        for name in ("ratings", "as_switched", "_rises", "_allowed", "_scales"):
            vars(other).pop(name, None)
        other._site = site
        other._gauges = list(other._find_gauges())
        return other

    def _is_rated_alike(self, site: Site) -> bool:
        before = self._site.assets
        others = (asset for name, asset in site.assets.items() if asset is not before.get(name))
        return site.sections is self._site.sections and all(
            asset.id in before and rating_of(site, asset) == rating_of(self._site, before[asset.id]) for asset in others
        )

    @cached_property
    def ratings(self) -> Mapping[str, Rating]:
        """Those of the live assets whose loading can be sought."""
        return {gauge.asset: gauge.rating for gauge in self._gauges}

    @cached_property
    def as_switched(self) -> Mapping[str, Carried]:
        return self._worst([(own, [Case()], self._percent(self._base[own].mva)) for own in self._scenarios])

    def with_one_out(self, *, ties_closed: bool) -> Mapping[str, Carried]:
        """Each asset's worst among the outages that need no switching, or among those that ties make good."""
        chosen = np.array([bool(case.ties) == ties_closed for case in self._cases], dtype=bool)
        cases = [case for case in self._cases if bool(case.ties) == ties_closed]
        return self._worst([(own, cases, rises[chosen]) for own, rises in self._rises.items()] if cases else [])

    def during(self, asset_id: str, *, above_percent: float = 0.0) -> Mapping[str, Carried]:
        """What carries more while this asset is out, at peak load."""
        if (row := self._row_of(asset_id)) is None:
            return {}
        percent = self._rises["idle"][row : row + 1]
        return self._worst([("idle", [self._cases[row]], np.where(percent > above_percent, percent, np.nan))])

    def shed(self, asset_id: str, growth: float = 1.0) -> list[Shed]:
        """What is shed while this asset is out, once every load is `growth` times what it is."""
        if not self._gauges or (row := self._row_of(asset_id)) is None:
            return []
        is_raised = growth * self._rises["idle"][row] > self._allowed
        if not is_raised.any():
            return []
        # Shedding restores the voltage, so the sums tell better than the overloaded flow how much must go.
        outage, usual = self._as_sums(row), self._as_sums(None)
        percent = growth * np.abs(outage[self._scales[0]]) * 100 / [own.mva for own in self._gauges]
        # What it carries beyond its limit with everything in service is not put down to the outage.
        allowed = np.fmax(
            self._allowed, growth * np.abs(usual[self._scales[0]]) * 100 / [own.mva for own in self._gauges]
        )
        limits = []
        for place in np.flatnonzero(is_raised & (percent > allowed)).tolist():
            gauge, loading = self._gauges[place], float(percent[place])
            minutes = gauge.rating.emergency_minutes(loading) or 0
            limits.append(Limit(gauge.asset, gauge.terminal, loading, float(allowed[place]), minutes))
        return list(shed(self._circuit, outage, limits, growth))

    def _as_sums(self, row: int | None) -> Floats:
        if row not in self._sums:
            flows, case = (self._base["idle"], Case()) if row is None else (self._outages["idle"], self._cases[row])
            one = flows._replace(mva=flows.mva[[row or 0]])
            self._sums[row] = (one if self._sums_currents else self._summed(one, "idle", [case])).mva[0]
        return self._sums[row]

    def daily_shape(self, asset_id: str) -> list[float] | None:
        """Its load through the day, with the sum of the peaks as 1, if every load beyond it has a profile."""
        if not self._has_profiles or asset_id not in self._circuit.number:
            return None
        start = self._circuit.units[self._circuit.number[asset_id]].terminals[0]
        loads = next(beyond(self._circuit, self._base["idle"].mva[0], [start]))
        if not all(unit in self._circuit.demands for unit in loads) or not (day := daily_mva(self._circuit, loads)):
            return None
        peak_mva = sum(self._circuit.demands[unit].peak_mva for unit in loads)
        return [mva / peak_mva for mva in day] if peak_mva else None

    @cached_property
    def voltages(self) -> Mapping[str, Voltages]:
        """Of the live buses, if there is a load flow."""
        if not self.is_a_load_flow:
            return {}
        every = np.concatenate([own.voltages for own in self._base.values()])
        at_peak, lowest, highest = self._base.get("usual", self._base["idle"]).voltages[0], every.min(0), every.max(0)
        out = (
            np.nan_to_num(self._outages["idle"].voltages, nan=np.inf)
            if self._cases
            else np.full((1, len(lowest)), np.inf)
        )
        rows, found = out.round(9).argmin(0), {}
        for bus, node in self._circuit.node.items():
            if not math.isnan(at_peak[node]):
                worst = float(out[rows[node], node])
                during = (
                    (worst, self._name(self._cases[rows[node]].out[0])) if worst < lowest[node] - 1e-3 else (None, None)
                )
                found[bus] = Voltages(float(at_peak[node]), float(lowest[node]), float(highest[node]), *during)
        return found

    @cached_property
    def unsolved(self) -> list[str]:
        """The units without which the load flow has no solution."""
        cases = enumerate(self._cases if self.is_a_load_flow else ())
        return [self._name(case.out[0]) for row, case in cases if not self._outages["idle"].solved[row]]

    @property
    def outages_left_out(self) -> int:
        """How many were not studied, because the network is too large."""
        return len(self._every_case) - len(self._cases)

    @cached_property
    def defaults(self) -> tuple[Default, ...]:
        site, loads = self._site, self._site.rows(Load)
        found = [_MEAN] * any(load.columns(PeakColumns).peak_mva is None for load in loads)
        found += [_TYPICAL] * any(unit.row.columns(AssumedColumns).assumed_cells for unit in self._circuit.units)
        if self.is_a_load_flow:
            found += [_AT_NOMINAL] * any(
                own.columns(SetVoltageColumns).set_voltage_pu is None for own in site.rows(Source)
            )
            found += [_NO_TAPS] * any(
                own.columns(WindingColumns).taps_from_neutral is None for own in site.rows(Transformer)
            )
            found += [_HELD] * any(own.columns(SetVoltageColumns).set_voltage_pu for own in site.rows(Generator))
            bare = (own.columns(PeakColumns) for own in loads if own.columns(ReactiveColumns).q_mvar is None)
            if any(own.peak_mva and own.cos_phi is None for own in bare):
                found += site.settings(FlowSettings).defaults("power_factor")
        return tuple(found)

    @cached_property
    def _has_profiles(self) -> bool:
        return any(load.columns(PeakColumns).daily_profile for load in self._site.rows(Load))

    @cached_property
    def _every_case(self) -> list[Case]:
        return outage_cases(self._circuit, *self._graph) if self._gauges or self.is_a_load_flow else []

    @cached_property
    def _cases(self) -> list[Case]:
        """In too large a network, the outages of the units that carry the most."""
        most = (_MOST_CELLS if self._gauges else _MOST_CELLS_FOR_VOLTAGES) // max(1, len(self._circuit.terminals))
        if len(self._every_case) <= most:
            return self._every_case
        mva = np.nan_to_num(np.abs(self._base["idle"].mva[0]))
        return sorted(self._every_case, key=lambda case: -mva[self._circuit.units[case.out[0]].terminals[0]].round(9))[
            :most
        ]

    @cached_property
    def _rows(self) -> Mapping[str, int]:
        """A device is out with what it switches."""
        return {
            own.id: row
            for row, case in enumerate(self._cases)
            for end in self._circuit.ends(case.out[0])
            for own in (self._circuit.units[end.unit].row, *end.devices)
        }

    def _row_of(self, asset_id: str) -> int | None:
        names = (asset_id, *(owner.id for owner in self._site.owners(asset_id)))
        return next((self._rows[name] for name in names if name in self._rows), None)

    @cached_property
    def _outages(self) -> Mapping[Scenario, Flows]:
        return {
            own: solved_by_district(self._circuit, self._cases, self._base[own], partial(self._solve, own))
            for own in (self._scenarios if self._cases else ())
        }

    def _solve(self, scenario: Scenario, cases: Sequence[Case]) -> Flows:
        """Where the load flow has no solution, the sums still show an overload."""
        if not self.is_a_load_flow:
            return power_sums(self._circuit, scenario, cases)
        flows = self._solvers[scenario].solve(cases)
        if self._sums_currents:
            return self._summed(flows, scenario, cases)
        if failed := np.flatnonzero(~flows.solved).tolist():
            flows.mva[failed] = power_sums(self._circuit, scenario, [cases[row] for row in failed]).mva
        return flows

    @cached_property
    def _rises(self) -> Mapping[Scenario, Floats]:
        """By case and gauge, the loading where the outage raises it, and elsewhere NaN."""
        found = {}
        for scenario, flows in self._outages.items():
            percent, usual = self._percent(flows.mva), np.nan_to_num(self._percent(self._base[scenario].mva))
            least = np.where(
                usual <= 100, np.minimum(100, usual * (1 + _LEAST_RISE_SHARE)), usual * (1 + _LEAST_RISE_SHARE)
            )
            found[scenario] = np.where(percent > np.maximum(least, usual + _LEAST_RISE_PERCENT), percent, np.nan)
        return found

    @cached_property
    def _allowed(self) -> Floats:
        given = self._site.settings(FlowSettings).allowed_with_one_out_percent
        return np.array([(own.rating.mva and given) or own.rating.continuous_percent for own in self._gauges])

    @cached_property
    def _scales(self) -> tuple[list[int], Floats]:
        return [own.terminal for own in self._gauges], np.array([100 / own.nominal_mva for own in self._gauges])

    def _summed(self, flows: Flows, scenario: Scenario, cases: Sequence[Case]) -> Flows:
        """With the sums in place of its currents, wherever the scheme settles them."""
        sums = power_sums(self._circuit, scenario, cases).mva
        return flows._replace(mva=np.where(np.isnan(sums), flows.mva, sums))

    def _percent(self, mva: Floats) -> Floats:
        return np.abs(mva[:, self._scales[0]]) * self._scales[1]

    def _name(self, unit: int) -> str:
        return self._circuit.units[unit].row.id

    def _worst(self, studies: Sequence[tuple[Scenario, Sequence[Case], Floats]]) -> dict[str, Carried]:
        worst: dict[str, tuple[float, _Gauge, Case, Scenario]] = {}
        for scenario, cases, percent in studies:
            known = np.nan_to_num(percent, nan=-1.0)
            rows = known.round(6).argmax(0)
            highest = known[rows, np.arange(len(rows))]
            for place in np.flatnonzero(highest >= 0).tolist():
                gauge, value = self._gauges[place], float(highest[place])
                if gauge.asset not in worst or value > worst[gauge.asset][0] + 1e-6:
                    worst[gauge.asset] = value, gauge, cases[rows[place]], scenario
        return {name: self._carried(*own) for name, own in worst.items()}

    def _carried(self, percent: float, gauge: _Gauge, case: Case, scenario: Scenario) -> Carried:
        out, ties = self._name(case.out[0]) if case.out else None, tuple(sorted(self._name(tie) for tie in case.ties))
        label = Text("Loading with {other} out", other=out) if out else Text("Loading, as switched")
        label = Text("{loading}, and {ties} closed", loading=label, ties=ties[:4]) if ties else label
        label = Text("{loading}, at the converters' full output", loading=label) if scenario == "full" else label
        mva, kv = percent * gauge.nominal_mva / 100, self._circuit.kv[self._circuit.terminals[gauge.terminal].node] or 0
        if gauge.rating.amperes:
            formula, inputs = (
                "100 × 1000 × {S} / (√3 × {U} × {rating})",
                {"S": mva, "U": kv, "rating": gauge.rating.amperes},
            )
        else:
            formula, inputs = "100 × {S} / {rating}", {"S": mva, "rating": gauge.mva}
        if not self._sums_currents:
            rated_a = 1000 * gauge.nominal_mva / (math.sqrt(3) * kv)
            formula, inputs = "100 × {I} / {Ir}", {"I": percent * rated_a / 100, "Ir": rated_a}
        return Carried(
            gauge.asset, percent, mva, out, ties, scenario == "full", Step(label, percent, "%", formula, inputs)
        )

    def _find_gauges(self) -> Iterator[_Gauge]:
        def rated(name: str) -> Rating | None:
            return rating_of(self._site, self._site.assets[name])

        circuit, live = self._circuit, self._graph[1].place
        for row, kind, terminals in circuit.units:
            if all(circuit.terminals[place].node not in live for place in terminals):
                continue
            rating = rated(row.id) if kind == "branch" and not isinstance(row, Device) else None
            for side, place in enumerate(terminals):
                terminal = circuit.terminals[place]
                kv = circuit.kv[terminal.node]
                if rating and isinstance(row, Transformer):
                    winding = live_sides(row)[side]
                    mva, rated_kv = _winding_mva(row, winding) or rating.mva or 1, cell_of(row, f"{winding}_kv")
                    yield _Gauge(
                        row.id, place, rating, mva, mva * (kv / rated_kv if rated_kv and not self._sums_currents else 1)
                    )
                devices = ((own.id, rated(own.id)) for own in terminal.devices)
                for name, own in ((row.id, rating), *devices):
                    if kv and own and own.amperes:
                        mva = math.sqrt(3) * kv * own.amperes / 1000
                        yield _Gauge(name, place, own, mva, mva)


def _winding_mva(row: Transformer, side: str) -> float | None:
    """A winding whose two pairs are both based on a lesser power is rated at that."""
    if side == "hv":
        return None
    bases = {"mv": (row.sn_hm_mva, row.sn_ml_mva), "lv": (row.sn_hl_mva, row.sn_ml_mva)}[side]
    implied = bases[0] if bases[0] and bases[0] >= (bases[1] or math.inf) and bases[0] < (row.sn_mva or 0) else None
    given: float | None = getattr(row.columns(WindingColumns), f"sn_{side}_mva")
    return given or implied
