"""A depth-first search that tells which edges and nodes are the only way to what lies beyond them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence


class Search:
    """`order` has the nodes that the root reaches, each before those under it. `place` is a node's index there.

    `low` is the earliest place that an edge leads back to from the node or from under it.
    """

    def __init__(self, neighbours: Mapping[int, Sequence[int]], root: int) -> None:
        self.order, self.parent, self.place, self.low = [root], {root: root}, {root: 0}, {root: 0}
        self.end: dict[int, int] = {}  # the place after the last node under it
        stack = [(root, iter(neighbours.get(root, ())))]
        while stack:
            node, onward = stack[-1]
            for other in onward:
                if other not in self.place:
                    self.parent[other] = node
                    self.place[other] = self.low[other] = len(self.order)
                    self.order.append(other)
                    stack.append((other, iter(neighbours[other])))
                    break
                if other != self.parent[node]:
                    self.low[node] = min(self.low[node], self.place[other])
            else:
                stack.pop()
                self.end[node], above = len(self.order), self.parent[node]
                self.low[above] = min(self.low[above], self.low[node])

    def hangs_by_one_edge(self, node: int) -> bool:
        return self.low[node] > self.place[self.parent[node]]

    def hangs_from_its_parent(self, node: int) -> bool:
        return self.low[node] >= self.place[self.parent[node]]
