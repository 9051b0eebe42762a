"""Outages that cannot affect each other are solved together. A supply holds its bus whatever happens beyond it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

import networkx as nx
import numpy as np

from gridaudit.network.circuit import Case, Circuit, Flows

Solver = Callable[[Sequence[Case]], Flows]


def solved_by_district(circuit: Circuit, cases: Sequence[Case], base: Flows, solve: Solver) -> Flows:
    """Each case's own district is as solved, and the rest is as in `base`."""
    district_of_unit, district_of_node = _districts(circuit)
    districts = [district_of_unit[case.out[0]] for case in cases]
    rounds: list[Case] = []
    rows, taken = [], Counter[int]()
    for case, district in sorted(zip(cases, districts, strict=True), key=lambda own: own[1] < 0):
        row = taken[district] if district >= 0 else len(rounds)
        taken[district] += 1
        rounds += [Case()] * (row == len(rounds))
        rounds[row] = Case(rounds[row].out + case.out, rounds[row].ties | case.ties)
        rows.append((case, row))
    chosen = list(map(dict(rows).__getitem__, cases))
    together = solve(rounds)
    flows = Flows(base.mva.repeat(len(cases), 0), base.voltages.repeat(len(cases), 0), base.solved.repeat(len(cases)))
    terminals = np.array([district_of_unit[own.unit] for own in circuit.terminals])
    for district in set(districts):
        own = np.flatnonzero(np.array(districts) == district)
        for found, solved, labels in zip(flows, together, (terminals, np.array(district_of_node)), strict=False):
            columns = np.flatnonzero((labels == district) | (district < 0))
            found[np.ix_(own, columns)] = solved[np.ix_(np.take(chosen, own), columns)]
    # One case with no solution spoils its whole round.
    if spoilt := np.flatnonzero(~together.solved[chosen]).tolist():
        for whole, part in zip(flows, solve([cases[row] for row in spoilt]), strict=True):
            whole[spoilt] = part
    return flows


def _districts(circuit: Circuit) -> tuple[list[int], list[int]]:
    """Of each unit and each node. It is -1 for a unit that must be solved alone, and for a supplied node."""
    supplies = [end for end in circuit.terminals if circuit.units[end.unit].kind == "supply"]
    if any(end.devices for end in supplies):  # such a device carries the current of every district
        return [-1] * len(circuit.units), [-1] * len(circuit.kv)
    supplied, first = {end.node for end in supplies}, len(circuit.kv)
    joined: nx.utils.UnionFind[int] = nx.utils.UnionFind()
    for end in (end for end in circuit.terminals if end.node not in supplied):
        joined.union(first + end.unit, end.node)
    units = [-1 if unit.kind == "supply" else joined[first + number] for number, unit in enumerate(circuit.units)]
    return units, [-1 if node in supplied else joined[node] for node in range(first)]
