"""The flows that a graph settles by its shape alone: those through an edge that is the only way to what lies beyond."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from typing import cast

import networkx as nx

Edge = frozenset[Hashable]
# Each unit in a loop is taken out in turn, so the work grows with the square of the loop's size.
MOST_NODES_IN_A_LOOP = 120


def settled(
    graph: nx.Graph[Hashable], root: Hashable, demand: Mapping[Hashable, float]
) -> tuple[dict[Edge, float], dict[Hashable, float]]:
    """The flow through each such edge, and each live node's demand with all that hangs from it."""
    tree = list(nx.bfs_edges(graph, root))
    beyond = {node: demand.get(node, 0.0) for node in (root, *(child for _, child in tree))}
    for parent, child in reversed(tree):
        beyond[parent] += beyond[child]
    bridges = cast(Iterator[tuple[Hashable, Hashable]], nx.bridges(graph.subgraph(beyond), root))
    sole = set(map(frozenset, bridges))
    return {edge: beyond[child] for parent, child in tree if (edge := frozenset((parent, child))) in sole}, beyond


def with_one_out(
    graph: nx.Graph[Hashable], root: Hashable, demand: Mapping[Hashable, float], removable: Mapping[Hashable, str]
) -> Iterator[tuple[str, dict[Edge, float]]]:
    """For each removable node in a loop: its name, and the flows that are settled in that loop without it."""
    depth = nx.single_source_shortest_path_length(graph, root)
    parents = dict(nx.bfs_predecessors(graph, root))
    beyond = settled(graph, root, demand)[1]
    for loop in cast(Iterator[set[Hashable]], nx.biconnected_components(graph.subgraph(depth))):
        if not 2 < len(loop) <= MOST_NODES_IN_A_LOOP:
            continue
        entry, drawn = min(loop, key=depth.__getitem__), {node: beyond[node] for node in loop}
        for node in loop - {entry}:
            drawn[parents[node]] -= beyond[node]
        for node in sorted((node for node in loop if node in removable), key=removable.__getitem__):
            yield removable[node], settled(nx.Graph(graph.subgraph(loop - {node})), entry, drawn)[0]
