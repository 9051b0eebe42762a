"""The outages that can load something more: of a unit in a loop, one that ties can stand in for, or a generator."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping

from gridaudit.network.circuit import Case, Circuit
from gridaudit.network.search import Search
from gridaudit.site.machines import Generator

ROOT = -1


def as_switched(circuit: Circuit) -> tuple[dict[int, list[int]], Search]:
    """The graph of nodes and units, in which a unit's number follows those of the nodes, and its search."""
    neighbours, first = defaultdict[int, list[int]](list), len(circuit.kv)
    for number, unit in enumerate(circuit.units):
        nodes = dict.fromkeys(end.node for end in circuit.ends(number) if end.is_closed)
        for node in (*nodes, *[ROOT] * (unit.kind == "supply")):
            neighbours[node].append(first + number)
            neighbours[first + number].append(node)
    return neighbours, Search(neighbours, ROOT)


def outage_cases(circuit: Circuit, neighbours: dict[int, list[int]], search: Search) -> list[Case]:
    """`neighbours` and `search` are those of `as_switched`."""
    first = len(circuit.kv)
    ties = {
        terminal.unit: [end.node for end in circuit.ends(terminal.unit) if end.can_close]
        + [ROOT] * (circuit.units[terminal.unit].kind == "supply")
        for terminal in circuit.terminals
        if terminal.can_close and not terminal.is_closed
    }
    cases = []
    for number, unit in enumerate(circuit.units):
        if first + number not in search.place:
            continue
        under = [node for node in neighbours[first + number] if search.parent[node] == first + number]
        cut_off = [node for node in under if search.hangs_from_its_parent(node)]
        spans = [range(search.place[node], search.end[node]) for node in cut_off]
        closed = _restoring(ties, spans, neighbours, search) - {number} if ties and spans else frozenset()
        is_in_a_loop = not search.hangs_by_one_edge(first + number)
        if closed or is_in_a_loop or (unit.kind == "power" and isinstance(unit.row, Generator) and unit.row.p_mw):
            cases.append(Case((number,), closed))
    return cases


def _restoring(
    ties: Mapping[int, list[int]], spans: list[range], neighbours: Mapping[int, list[int]], search: Search
) -> frozenset[int]:
    """The ties that lead out of the dead part, and those beyond any standby that is itself dead."""

    def is_cut_off(node: int) -> bool:
        return node in search.place and any(search.place[node] in span for span in spans)

    closed = {tie for tie, nodes in ties.items() if len(set(map(is_cut_off, nodes))) == 2}
    reached: set[int] = set()
    while cold := _dead_ends((ties[tie] for tie in closed), search) - reached:
        reached.update(node for start in cold for node in Search(neighbours, start).order)
        closed |= {tie for tie, nodes in ties.items() if not reached.isdisjoint(nodes)}
    return frozenset(closed)


def _dead_ends(ties: Iterable[list[int]], search: Search) -> set[int]:
    return {node for nodes in ties for node in nodes if node not in search.place}
