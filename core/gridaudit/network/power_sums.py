"""Flows with no impedances: the sum of the loads beyond a unit, wherever their power has one way to go."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from gridaudit.network.circuit import Case, Circuit, Flows, Scenario
from gridaudit.network.outage_cases import ROOT
from gridaudit.network.search import Search
from gridaudit.site.assets import Asset
from gridaudit.site.columns import cell_of
from gridaudit.site.scheme import Device
from gridaudit.site.transformers import Transformer

_Ends = Mapping[int, Sequence[tuple[int, int]]]  # each unit's closed terminals, with their nodes


def power_sums(circuit: Circuit, scenario: Scenario, cases: Sequence[Case]) -> Flows:
    drawn = {unit: math.copysign(abs(power), power.real) for unit, power in circuit.powers(scenario).items()}
    mva = np.full((len(cases), len(circuit.terminals)), np.nan)
    usual = {unit: _closed_ends(circuit, unit, Case()) for unit in range(len(circuit.units))}
    for row, case in enumerate(cases):
        ends = usual | {unit: _closed_ends(circuit, unit, case) for unit in (*case.ties, *case.out)}
        found = {place: drawn[unit] for unit in drawn for place, _ in ends[unit]}
        found |= _settled(circuit, ends, drawn, joins_couplers=False)
        # Units in parallel show as such only once the couplers between their buses are taken as busbar.
        if any(
            isinstance(circuit.units[unit].row, Device) and own and own[0][0] not in found for unit, own in ends.items()
        ):
            found = dict(_settled(circuit, ends, drawn, joins_couplers=True)) | found
        mva[row, list(found)] = list(found.values())
    return Flows(mva, np.full((len(cases), len(circuit.kv)), np.nan), np.ones(len(cases), dtype=bool))


def _closed_ends(circuit: Circuit, unit: int, case: Case) -> list[tuple[int, int]]:
    terminals = ((place, circuit.terminals[place]) for place in circuit.units[unit].terminals)
    return [(place, own.node) for place, own in terminals if circuit.is_closed(own, case)]


def _joined_nodes(circuit: Circuit, ends: _Ends, *, joins_couplers: bool) -> list[int]:
    """Each node's stand-in. All those with a supply are the root."""
    above = list(range(len(circuit.kv)))

    def top(node: int) -> int:
        while above[node] != node:
            node = above[node]
        return node

    for unit, own in ends.items() if joins_couplers else ():
        if len(own) == 2 and isinstance(circuit.units[unit].row, Device):
            above[top(own[0][1])] = top(own[1][1])
    fed = {top(node) for unit, own in ends.items() if circuit.units[unit].kind == "supply" for _, node in own}
    return [ROOT if top(node) in fed else top(node) for node in range(len(above))]


def _settled(
    circuit: Circuit, ends: _Ends, drawn: Mapping[int, float], *, joins_couplers: bool
) -> Iterator[tuple[int, float]]:
    joined, beyond = _joined_nodes(circuit, ends, joins_couplers=joins_couplers), defaultdict[int, float](float)
    parallel: dict[frozenset[int], list[int]] = defaultdict(list)
    for unit, own in ends.items():
        if unit in drawn and own:
            beyond[joined[own[0][1]]] += drawn[unit]
        elif len(own) > 1 and len(nodes := frozenset([joined[node] for _, node in own])) > 1:
            parallel[nodes].append(unit)
    neighbours: dict[int, list[int]] = defaultdict(list)
    groups = dict(enumerate(parallel.values(), start=len(joined)))
    for group, nodes in zip(groups, parallel, strict=True):
        for node in sorted(nodes):
            neighbours[node].append(group)
            neighbours[group].append(node)
    search = Search(neighbours, ROOT)
    for child in reversed(search.order[1:]):
        parent = search.parent[child]
        beyond[parent] += beyond[child]
        if search.hangs_by_one_edge(child):
            group, node, mva = (child, parent, beyond[child]) if child in groups else (parent, child, -beyond[child])
            for unit, share in zip(
                groups[group], _shares([circuit.units[own].row for own in groups[group]]), strict=True
            ):
                yield from ((place, mva * share) for place, at in ends[unit] if joined[at] == node)


def _shares(rows: Sequence[Asset]) -> list[float]:
    """By admittance where all have one, else by rating, else alike."""
    if len(rows) > 1 and len({type(row) for row in rows}) == 1:
        for weights in ([_admittance(row) for row in rows], [cell_of(row, "sn_mva") or 0.0 for row in rows]):
            if all(weights):
                return [weight / sum(weights) for weight in weights]
    return [1 / len(rows)] * len(rows)


def _admittance(row: Asset) -> float:
    if isinstance(row, Transformer):
        return (row.sn_mva or 0) / (row.uk_percent or row.uk_hl_percent or math.inf)
    x_ohm: float = cell_of(row, "x_ohm") or (cell_of(row, "x_ohm_per_km") or 0) * (cell_of(row, "length_km") or 0)
    return 1 / x_ohm if x_ohm else 0.0
