"""What is cut off from the supply when sections of a graph are taken out. Nodes are numbers; 0 is the supply."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import cast

import networkx as nx

Sections = tuple[int, ...]
_CASES_AT_ONCE = 4096


class Cuts:
    """The graph with the nodes between `boundaries` merged into sections. A boundary is a section of its own.

    Every way from a section to the supply passes its `gate`, so the gates form a tree. A cut-off part is
    given by the tops of the subtrees that make it up.
    """

    def __init__(self, neighbours: Sequence[Sequence[int]], boundaries: Collection[int], absent: Collection[int]):
        self.section = _label(neighbours, boundaries)
        count = max(self.section) + 1
        self.adjacent: list[list[int]] = [[] for _ in range(count)]
        graph: nx.Graph[int] = nx.Graph()
        graph.add_node(0)
        graph.add_edges_from(
            (self.section[node], self.section[other])
            for node in boundaries
            if node not in absent
            for other in neighbours[node]
            if other not in absent
        )
        for section, others in graph.adjacency():
            self.adjacent[section] = list(others)

        self.gate = [-1] * count
        self.mesh = [-1] * count
        self.meshes: list[list[int]] = []  # the members of each loop, without its gate
        self.order = self._find_gates(graph)
        self.first, self.size = [-1] * count, [1] * count
        for place, section in enumerate(self.order):
            self.first[section] = place
        for section in reversed(self.order[1:]):
            self.size[self.gate[section]] += self.size[section]

    def covers(self, tops: Iterable[int], section: int) -> bool:
        place = self.first[section]
        for top in tops:  # noqa: SIM110 (a generator would double the time of this much-used test)
            if 0 <= place - self.first[top] < self.size[top]:
                return True
        return False

    def tops(self, sections: Iterable[int]) -> Sections:
        """The live ones among these that lie under no other."""
        kept, end = [], 0
        for section in sorted(sections, key=self.first.__getitem__):
            if self.first[section] >= end:
                kept.append(section)
                end = self.first[section] + self.size[section]
        return tuple(kept)

    def lost(self, cases: Sequence[Sections]) -> list[Sections]:
        """What is cut off in each case, the sections taken out included."""
        found = [list(case) for case in cases]
        by_mesh: dict[int, list[int]] = defaultdict(list)
        for number, case in ((number, case) for number, case in enumerate(cases) if len(case) > 1):
            meshes = [self.mesh[section] for section in case if self.mesh[section] >= 0]
            for mesh in {mesh for mesh in meshes if meshes.count(mesh) > 1}:  # no one section cuts a loop
                by_mesh[mesh].append(number)
        for mesh, numbers in by_mesh.items():
            for start in range(0, len(numbers), _CASES_AT_ONCE):
                batch = numbers[start : start + _CASES_AT_ONCE]
                for section, unreached in self.unreached(mesh, case_bits([cases[n] for n in batch]), len(batch)):
                    for bit in set_bits(unreached):
                        found[batch[bit]].append(section)
        return [self.tops(case) for case in found]

    def unreached(
        self, mesh: int, out_in: dict[int, int], count: int, always_out: Collection[int] = ()
    ) -> Iterator[tuple[int, int]]:
        """Search many cases at once, one to a bit: the mesh's members, each with the cases that cut it off."""
        everything, members = (1 << count) - 1, self.meshes[mesh]
        gate = self.gate[members[0]]
        reached = dict.fromkeys((section for section in members if section not in always_out), 0)
        reached[gate] = everything
        queue, queued = deque([gate]), {gate}
        while queue:
            section = queue.popleft()
            queued.remove(section)
            # A gate may stand in many meshes, so its own list of neighbours is not read.
            onward = [s for s in members if gate in self.adjacent[s]] if section == gate else self.adjacent[section]
            for other in onward:
                if other in reached and (new := reached[section] & ~(reached[other] | out_in.get(other, 0))):
                    reached[other] |= new
                    if other not in queued:
                        queued.add(other)
                        queue.append(other)
        return ((s, everything ^ reached.get(s, 0)) for s in members if reached.get(s) != everything)

    def _find_gates(self, graph: nx.Graph[int]) -> list[int]:
        blocks_at: dict[int, list[Collection[int]]] = defaultdict(list)
        for block in cast(Iterable[Collection[int]], nx.biconnected_components(graph)):
            for section in block:
                blocks_at[section].append(block)
        order, pending, done = [], [0], set()
        while pending:
            order.append(gate := pending.pop())
            for block in blocks_at[gate]:
                if id(block) in done:
                    continue
                done.add(id(block))
                members = sorted(section for section in block if section != gate)
                for section in members:
                    self.gate[section] = gate
                    self.mesh[section] = len(self.meshes) if len(members) > 1 else -1
                if len(members) > 1:
                    self.meshes.append(members)
                pending += members
        return order


def case_bits(cases: Sequence[Sections]) -> dict[int, int]:
    """For each section, the cases that take it out."""
    bits: dict[int, int] = defaultdict(int)
    for bit, case in enumerate(cases):
        for section in case:
            bits[section] |= 1 << bit
    return dict(bits)


def set_bits(number: int) -> Iterator[int]:
    while number:
        lowest = number & -number
        yield lowest.bit_length() - 1
        number ^= lowest


def _label(neighbours: Sequence[Sequence[int]], boundaries: Collection[int]) -> list[int]:
    section, count = [-1] * len(neighbours), 0
    for start in range(len(neighbours)):
        if section[start] >= 0:
            continue
        section[start], pending = count, [start] if start not in boundaries else []
        while pending:
            for other in neighbours[pending.pop()]:
                if section[other] < 0 and other not in boundaries:
                    section[other] = count
                    pending.append(other)
        count += 1
    return section
