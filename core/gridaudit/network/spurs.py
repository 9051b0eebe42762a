"""Sums over many current sources, folded along the radial parts of a network so that they cost linear time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from itertools import permutations

import numpy as np

from gridaudit.network.sequence import SequenceNetwork


class Spurs:
    """A source beyond a spur's root acts on the rest of the network like a smaller one at the root.

    `sum_kv` holds Σ |Z_kj| I_j for each earthed node k.
    """

    def __init__(self, positive: SequenceNetwork, sources_ka: Mapping[int, float]) -> None:
        self._z = positive.impedance
        self._parent, meshed = _peel(positive)
        self._beyond_ka = defaultdict(float, sources_ka)
        for node, parent in self._parent.items():
            self._beyond_ka[parent] += self._reaching(node) * self._beyond_ka[node]
        sums_kv = np.zeros(positive.size)
        for node in meshed:
            if self._beyond_ka[node]:
                sums_kv += np.abs(positive.column(node)) * self._beyond_ka[node]
        self.sum_kv = {node: float(sums_kv[positive.row_of(node)]) for node in meshed}
        for node, parent in reversed(self._parent.items()):
            from_beyond_kv = abs(self._z(node, node)) * self._beyond_ka[node]
            self.sum_kv[node] = from_beyond_kv + abs(self._z(node, parent)) * self._behind_ka(node)

    def equivalent_ka(self, nodes: set[int]) -> dict[int, float] | None:
        """Sources at one node, or at both ends of a spur's branch, that stand for all. None for other nodes."""
        if len(nodes) == 1:
            return {node: self.sum_kv[node] / abs(self._z(node, node)) for node in nodes}
        for node, parent in permutations(nodes) if len(nodes) == 2 else ():
            if self._parent.get(node) == parent:
                return {node: self._beyond_ka[node], parent: self._behind_ka(node)}
        return None

    def _reaching(self, node: int) -> float:
        parent = self._parent[node]
        return abs(self._z(node, parent) / self._z(parent, parent))

    def _behind_ka(self, node: int) -> float:
        """The source at its parent that stands for all that are not beyond the node."""
        parent = self._parent[node]
        all_ka = self.sum_kv[parent] / abs(self._z(parent, parent))
        return max(0.0, all_ka - self._reaching(node) * self._beyond_ka[node])


def _peel(positive: SequenceNetwork) -> tuple[dict[int, int], list[int]]:
    """Each node of a spur with the next one inward, outermost first; and the nodes that are left."""
    links: dict[int, set[int]] = defaultdict(set)
    for _, nodes in positive.elements.values():
        for node in nodes if positive.is_earthed(nodes[0]) else ():
            links[node].update(other for other in nodes if other != node)
    parent_of: dict[int, int] = {}
    leaves = [node for node, others in links.items() if len(others) == 1]
    for node in leaves:
        if links[node]:
            parent = parent_of[node] = links[node].pop()
            links[parent].remove(node)
            if len(links[parent]) == 1:
                leaves.append(parent)
    return parent_of, [node for node in links if node not in parent_of]
