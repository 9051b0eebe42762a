"""The load flow, on power-grid-model. All the cases of a scenario are one batch."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Any

import numpy as np
from power_grid_model import ComponentType, DatasetType, LoadGenType, PowerGridModel, initialize_array

from gridaudit.network.circuit import Case, Circuit, Floats, Flows, Scenario
from gridaudit.network.flow_branches import sections
from gridaudit.site.assets import Asset
from gridaudit.site.flow_columns import SetVoltageColumns, ShuntColumns
from gridaudit.site.scheme import Bus, Source

NODE, BRANCH, SOURCE, LOAD = (
    ComponentType.node,
    ComponentType.generic_branch,
    ComponentType.source,
    ComponentType.sym_load,
)
_WANTED = {NODE: ["u_pu"], BRANCH: ["i_from", "i_to", "p_from", "p_to"], SOURCE: ["i", "p", "q"]}
_IDEAL_VA, _VOLTAGE_FACTOR = 1e20, 1.1
# The equations have a second solution at a low voltage, at which no network runs.
_LEAST_SOLUTION_PU = 0.5
_MOST_ROUNDS, _HELD_WITHIN_W, _TRIAL_RADIANS = 15, 10.0, 1e-6
_NODES_FOR_THREADS = 10_000  # summed over the cases


class LoadFlow:
    """A generator with a set voltage holds it as switched. With a unit out it keeps that reactive power."""

    def __init__(self, circuit: Circuit, scenario: Scenario) -> None:
        self._circuit, self._sections = circuit, list(sections(circuit))
        self._powers = circuit.powers(scenario)
        self._supplies = [number for number, unit in enumerate(circuit.units) if unit.kind == "supply"]
        self._ids = count()
        self._input = self._network()
        self._parts: dict[int, list[tuple[ComponentType, int]]] = defaultdict(list)
        for kind, units in (
            (BRANCH, [own.unit for own in self._sections]),
            (SOURCE, self._supplies),
            (LOAD, self._powers),
        ):
            for place, unit in enumerate(units):
                self._parts[unit].append((kind, place))
        self._held = self._hold_voltages()

    def solve(self, cases: Sequence[Case]) -> Flows:
        if self._held is not None and (list(cases) == [Case()] or not self._held[1].all()):
            result, solved = self._held
            repeated = {kind: {n: np.repeat(v, len(cases), 0) for n, v in own.items()} for kind, own in result.items()}
            return self._flows(repeated, np.repeat(solved, len(cases)), cases)
        return self._flows(*_calculate(PowerGridModel(self._input), self._updates(cases), len(cases)), cases)

    def _array(self, kind: ComponentType, size: int, **cells: Any) -> Any:
        array = initialize_array(DatasetType.input, kind, size)
        array["id"] = [next(self._ids) for _ in range(size)]
        for name, values in cells.items():
            array[name] = values
        return array

    def _network(self) -> dict[ComponentType, Any]:
        circuit, own, terminals = self._circuit, self._sections, self._circuit.terminals
        stars = dict(zip(dict.fromkeys(one.unit for one in own if one.end is None), count(len(circuit.kv))))
        voltages = [*circuit.kv, *[1.0] * (len(stars) + 1)]
        nodes = self._array(NODE, len(voltages), u_rated=[1e3 * (kv or 1) for kv in voltages])
        starts = [terminals[one.start].node for one in own]
        ends = [stars[one.unit] if one.end is None else terminals[one.end].node for one in own]
        # A branch between two buses that are tied together carries nothing, and is led to a spare node.
        self._shorted = {place for place, (start, end) in enumerate(zip(starts, ends, strict=True)) if start == end}
        ends = [len(nodes) - 1 if place in self._shorted else end for place, end in enumerate(ends)]
        states = np.array([self._states(place, Case()) for place in range(len(own))]).reshape(-1, 2)
        z_ohm, y_siemens = np.array([one.z_ohm for one in own]), np.array([one.y_siemens for one in own])
        supplies, loads = ([next(circuit.ends(unit)) for unit in units] for units in (self._supplies, self._powers))
        powers = 1e6 * np.array(list(self._powers.values()), dtype=complex)
        shunts = [(bus, mvar) for bus in circuit.site.rows(Bus) if (mvar := bus.columns(ShuntColumns).capacitor_mvar)]
        return {
            NODE: nodes,
            BRANCH: self._array(
                BRANCH,
                len(own),
                from_node=starts,
                to_node=ends,
                from_status=states[:, 0],
                to_status=states[:, 1],
                r1=z_ohm.real,
                x1=z_ohm.imag,
                g1=y_siemens.real,
                b1=y_siemens.imag,
                k=[one.ratio for one in own],
                theta=0,
                sn=0,
            ),
            SOURCE: self._array(
                SOURCE,
                len(supplies),
                node=[end.node for end in supplies],
                status=[end.is_closed for end in supplies],
                u_ref=[self._set_voltage(unit) or 1 for unit in self._supplies],
                sk=_IDEAL_VA,
            ),
            LOAD: self._array(
                LOAD,
                len(loads),
                node=[end.node for end in loads],
                status=[end.is_closed for end in loads],
                type=LoadGenType.const_power,
                p_specified=powers.real,
                q_specified=powers.imag,
            ),
            ComponentType.shunt: self._array(
                ComponentType.shunt,
                len(shunts),
                node=[circuit.node[bus.id] for bus, _ in shunts],
                status=1,
                g1=0,
                g0=0,
                b0=0,
                b1=[mvar / (bus.kv or 1) ** 2 for bus, mvar in shunts],
            ),
        }

    def _set_voltage(self, unit: int) -> float | None:
        row = self._circuit.units[unit].row
        return row.columns(SetVoltageColumns).set_voltage_pu if row.table_name in SetVoltageColumns.tables else None

    def _states(self, place: int, case: Case) -> tuple[bool, bool]:
        circuit, section = self._circuit, self._sections[place]
        if place in self._shorted:
            return False, False
        start = circuit.is_closed(circuit.terminals[section.start], case)
        return start, start if section.end is None else circuit.is_closed(circuit.terminals[section.end], case)

    def _updates(self, cases: Sequence[Case]) -> dict[ComponentType, Any]:
        rows: dict[ComponentType, list[tuple[int, ...]]] = {BRANCH: [], SOURCE: [], LOAD: []}
        starts = {kind: [0] for kind in rows}
        for case in cases:
            for unit in sorted({*case.ties, *case.out}):
                for kind, place in self._parts[unit]:
                    states = (
                        self._states(place, case)
                        if kind == BRANCH
                        else [self._circuit.is_closed(next(self._circuit.ends(unit)), case)]
                    )
                    rows[kind].append((self._input[kind]["id"][place], *states))
            for kind, own in rows.items():
                starts[kind].append(len(own))
        found = {}
        for kind, own in rows.items():
            data = initialize_array(DatasetType.update, kind, len(own))
            for place, name in enumerate(("id", "from_status", "to_status") if kind == BRANCH else ("id", "status")):
                data[name] = [row[place] for row in own]
            found[kind] = {"data": data, "indptr": np.array(starts[kind])}
        return found

    def _hold_voltages(self) -> tuple[Any, Any] | None:
        """The library has no such generator, so each is a source, turned in angle until it adds no active power."""
        grid = self._input[SOURCE]
        ends = ((place, unit, next(self._circuit.ends(unit))) for place, unit in enumerate(self._powers))
        held = {
            end.node: (place, voltage)
            for place, unit, end in ends
            if (voltage := self._set_voltage(unit))
            and end.is_closed
            and end.node not in grid["node"][grid["status"] == 1]
        }
        if not held:
            return None
        places, voltages = zip(*held.values(), strict=True)
        rows = [self._circuit.units[[*self._powers][place]].row for place in places]
        strengths = [self._strength(row) for row in rows]
        added = self._array(
            SOURCE,
            len(held),
            node=list(held),
            status=1,
            u_ref=voltages,
            sk=[sk for sk, _ in strengths],
            rx_ratio=[rx for _, rx in strengths],
        )
        model = PowerGridModel({**self._input, SOURCE: np.concatenate([grid, added])})
        update = initialize_array(DatasetType.update, SOURCE, (len(held) + 1, len(held)))
        update["id"], angles = added["id"], np.zeros(len(held))
        for _ in range(_MOST_ROUNDS):
            update["u_ref_angle"] = angles + _TRIAL_RADIANS * np.eye(len(held) + 1, len(held), -1)
            result, solved = _calculate(model, {SOURCE: update}, len(update))
            watts = result[SOURCE]["p"][:, len(grid) :]
            is_held = solved.all() and np.abs(watts[0]).max() < _HELD_WITHIN_W * max(
                1.0, np.abs(result[SOURCE]["q"][0]).max() / 1e6
            )
            if is_held or not solved.all():
                break
            angles = angles - np.linalg.lstsq((watts[1:] - watts[0]).T / _TRIAL_RADIANS, watts[0])[0]
        for place, reactive in zip(places, result[SOURCE]["q"][0, len(grid) :], strict=True) if is_held else ():
            self._input[LOAD]["q_specified"][place] -= reactive
        return {kind: {name: values[:1] for name, values in own.items()} for kind, own in result.items()}, np.array(
            [is_held]
        )

    def _strength(self, row: Asset) -> tuple[float, float]:
        """The fault power in VA and the R/X that its voltage is held behind."""
        if not (isinstance(row, Source) and row.ik3_max_ka):
            return _IDEAL_VA / 1e4, 0.1
        kv = self._circuit.kv[self._circuit.node[row.bus]] or 0
        return 1e6 * math.sqrt(3) * kv * row.ik3_max_ka / _VOLTAGE_FACTOR, row.rx or 0.0

    def _terminals_of(self, units: Iterable[int]) -> list[int | None]:
        return [self._circuit.units[unit].terminals[0] for unit in units]

    def _flows(self, result: Mapping[ComponentType, Any], solved: Any, cases: Sequence[Case]) -> Flows:
        circuit, terminals = self._circuit, self._circuit.terminals
        voltages: Floats = result[NODE]["u_pu"][:, : len(circuit.kv)]
        voltages = np.where(voltages > 0, voltages, np.nan)
        solved = solved & ~(voltages < _LEAST_SOLUTION_PU).any(axis=1)
        branch, source, loads = result[BRANCH], result[SOURCE], self._input[LOAD]
        drawn = np.copysign(np.hypot(loads["p_specified"], loads["q_specified"]), loads["p_specified"])
        volts = math.sqrt(3) * self._input[NODE]["u_rated"][loads["node"]] * voltages[:, loads["node"]]
        blocks: list[tuple[Floats, Sequence[int | None]]] = [
            (np.copysign(branch["i_from"], branch["p_from"]), [own.start for own in self._sections]),
            (np.copysign(branch["i_to"], branch["p_to"]), [own.end for own in self._sections]),
            (np.copysign(source["i"], -source["p"])[:, : len(self._supplies)], self._terminals_of(self._supplies)),
            (np.where(volts > 0, drawn * loads["status"] / volts, 0), self._terminals_of(self._powers)),
        ]
        column = {place: at for at, place in enumerate(place for _, places in blocks for place in places)}
        mva = np.hstack([amperes for amperes, _ in blocks]).take([column[own] for own in range(len(terminals))], axis=1)
        mva *= [math.sqrt(3) * (circuit.kv[end.node] or 0) / 1000 for end in terminals]
        for row, case in enumerate(cases):
            mva[row, [place for unit in case.out for place in circuit.units[unit].terminals]] = 0
        mva[~solved], voltages[~solved] = np.nan, np.nan
        return Flows(mva, voltages, solved)


def _calculate(model: PowerGridModel, updates: Mapping[ComponentType, Any], cases: int) -> tuple[Any, Any]:
    result: Any = model.calculate_power_flow(
        update_data=dict(updates),
        output_component_types={kind: names for kind, names in _WANTED.items() if model.all_component_count.get(kind)},
        continue_on_batch_error=True,
        max_iterations=30,
        threading=0 if cases * model.all_component_count[NODE] >= _NODES_FOR_THREADS else -1,
    )
    solved = np.ones(cases, dtype=bool)
    if model.batch_error is not None:
        solved[model.batch_error.failed_scenarios] = False
        for values in (values for own in result.values() for values in own.values()):
            values[~solved] = 0  # the library leaves them unset
    empty = {kind: {name: np.zeros((cases, 0)) for name in names} for kind, names in _WANTED.items()}
    return empty | dict(result), solved
