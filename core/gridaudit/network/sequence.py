"""One sequence network: its impedances, and which data each of them rests on."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple, cast

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from gridaudit.base.memory import collector_paused
from gridaudit.network.inverse import SparseInverse
from gridaudit.network.stamps import Stamp
from gridaudit.site.columns import Default

_EARTH = -1
_GAPS_NAMED = 4


class Gap(NamedTuple):
    """Columns that an asset lacks."""

    asset: str
    columns: tuple[str, ...]


class Placed(NamedTuple):
    """A stamp, and the nodes at which its ends stand."""

    stamp: Stamp
    nodes: Sequence[int]


class SequenceNetwork:
    def __init__(self, size: int, elements: Mapping[str, Placed]) -> None:
        self.elements = elements
        values = [y for stamp, _ in elements.values() for row in stamp.admittances for y in row]
        places = _places([nodes for _, nodes in elements.values()])
        _, island = connected_components(coo_array((np.ones(len(values)), places), (size, size)), directed=False)
        self._island: list[int] = island.tolist()
        earthed = [nodes[0] for stamp, nodes in elements.values() if stamp.earthed]
        kept = np.flatnonzero(np.isin(island, island[np.array(earthed, dtype=np.intc)]))
        self._index: dict[int, int] = {node: index for index, node in enumerate(kept.tolist())}
        matrix = coo_array((np.array(values, dtype=np.complex128), places), (size, size)).tocsc()
        self._matrix = matrix if len(kept) == size else matrix[kept][:, kept]
        self.size = len(kept)
        self._complete = not any(stamp.missing for stamp, _ in elements.values())

    def is_earthed(self, node: int) -> bool:
        """Whether any current can flow into a fault at this node."""
        return node in self._index

    def island(self, node: int) -> int:
        return self._island[node]

    def impedance(self, row: int, column: int) -> complex:
        """The fall in voltage at `row` for each unit of current drawn at `column`, in ohms."""
        if self._island[row] != self._island[column]:
            return 0j
        return self._inverse.entry(self._index[row], self._index[column])

    def row_of(self, node: int) -> int:
        """Where an earthed node stands in a `column`."""
        return self._index[node]

    def column(self, node: int) -> NDArray[np.complex128]:
        """The impedances between this node and every earthed one. It costs a solve."""
        return self._inverse.column(self._index[node])

    def gaps(self, node: int) -> tuple[Gap, ...]:
        """Missing data that the node's impedance depends on: the first few, if there are many."""
        return () if self._complete else self._reliance.get(node, ((), ()))[0]

    def defaults(self, node: int) -> tuple[Default, ...]:
        return self._reliance.get(node, ((), ()))[1]

    @cached_property
    def _inverse(self) -> SparseInverse:
        with collector_paused():
            return SparseInverse(self._matrix.tocsc())

    @cached_property
    def _reliance(self) -> Mapping[int | str, tuple[tuple[Gap, ...], tuple[Default, ...]]]:
        """An element carries current to a fault exactly if it lies on some simple path from there to earth.

        Those are the elements in the biconnected blocks on the way from the node to earth.
        """
        if self._complete and not any(stamp.defaults for stamp, _ in self.elements.values()):
            return {}
        edges = (
            (name, node)
            for name, (stamp, nodes) in self.elements.items()
            if nodes[0] in self._index
            for node in (*nodes, *([_EARTH] if stamp.earthed else []))
        )
        blocks_at = _blocks_at(tuple(edges))
        reliance: dict[int | str, tuple[tuple[Gap, ...], tuple[Default, ...]]] = {_EARTH: ((), ())}
        pending: list[int | str] = [_EARTH]
        while pending:
            gate = pending.pop()
            for block in blocks_at.get(gate, ()):
                beyond = [node for node in block if node not in reliance]
                if not beyond:
                    continue
                gaps, defaults = reliance[gate]
                for name in sorted(node for node in beyond if isinstance(node, str)):
                    stamp = self.elements[name].stamp
                    if stamp.missing and len(gaps) < _GAPS_NAMED:
                        gaps += (Gap(name, stamp.missing),)
                    defaults = _joined(defaults, stamp.defaults) if stamp.defaults else defaults
                reliance.update(dict.fromkeys(beyond, (gaps, defaults)))
                pending += beyond
        return reliance


def _joined(first: tuple[Default, ...], second: tuple[Default, ...]) -> tuple[Default, ...]:
    # Like cables share the very same objects, and telling that is far quicker than comparing them.
    is_known = set(map(id, first)).issuperset(map(id, second))
    return first if is_known else first + tuple(default for default in second if default not in first)


@lru_cache(maxsize=2)
def _blocks_at(edges: tuple[tuple[str, int], ...]) -> Mapping[int | str, Sequence[set[int | str]]]:
    """The biconnected blocks at each node. The greatest, least and peak cases mostly have the same edges."""
    graph: nx.Graph[int | str] = nx.Graph()
    graph.add_edges_from(edges)
    found: dict[int | str, list[set[int | str]]] = {}
    for block in cast(Iterable[set[int | str]], nx.biconnected_components(graph)):
        for node in block:
            found.setdefault(node, []).append(block)
    return found


def _places(ends: Sequence[Sequence[int]]) -> tuple[NDArray[np.intc], NDArray[np.intc]]:
    """The row and the column of every entry of every stamp, row by row."""
    nodes, sizes = (np.fromiter(own, np.intc) for own in (chain.from_iterable(ends), map(len, ends)))
    widths, firsts = np.repeat(sizes, sizes), np.repeat(np.cumsum(sizes) - sizes, sizes)
    along = np.arange(widths.sum()) - np.repeat(np.cumsum(widths) - widths, widths)
    return np.repeat(nodes, widths), nodes[np.repeat(firsts, widths) + along]


class Amended:
    """A sequence network in which a few stamps differ, solved from the original by Woodbury's identity."""

    def __init__(self, original: SequenceNetwork, changed: dict[str, Placed]) -> None:
        self.elements: Mapping[str, Placed] = ChainMap(changed, cast(dict[str, Placed], original.elements))
        self.changed = changed
        self.is_earthed = original.is_earthed
        self._z = original.impedance
        self._nodes = sorted({n for placed in changed.values() for n in placed.nodes if original.is_earthed(n)})
        size = len(self._nodes)
        change = np.zeros((size, size), dtype=np.complex128)
        for name, placed in changed.items():
            if original.is_earthed(placed.nodes[0]):
                places = [self._nodes.index(node) for node in placed.nodes]
                difference = np.subtract(placed.stamp.admittances, original.elements[name].stamp.admittances)
                np.add.at(change, np.ix_(places, places), difference)
        block = np.reshape([self._z(i, j) for i in self._nodes for j in self._nodes], (size, size))
        self._update = change @ np.linalg.inv(np.eye(size) + block @ change)

    def impedance(self, row: int, column: int) -> complex:
        left, right = ([self._z(end, node) for node in self._nodes] for end in (row, column))
        return self._z(row, column) - complex(np.array(left) @ self._update @ np.array(right))

    def amend(self, row: int, original: Callable[[int], NDArray[np.complex128]]) -> NDArray[np.complex128]:
        """Many impedances from one node at once. `original` gives them from any node in the original network."""
        left = np.array([self._z(row, node) for node in self._nodes])
        return np.asarray(original(row) - left @ self._update @ np.array([original(node) for node in self._nodes]))


Impedances = SequenceNetwork | Amended
