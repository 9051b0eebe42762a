"""The scheme with the grid lost, and one standby generator switched in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from gridaudit.network.topology import Topology
from gridaudit.site.changes import Change, changed
from gridaudit.site.columns import cell_of, id_of
from gridaudit.site.machines import Generator
from gridaudit.site.model import Site
from gridaudit.site.scheme import Device
from gridaudit.site.transformers import Transformer


def on_standby(site: Site, network: Topology) -> Iterator[tuple[str, Site]]:
    """For each generator that open switches part from the grid. Those on its shortest way there are closed."""
    import networkx as nx

    generators = {own.id for own in site.rows(Generator)}
    fed: set[str] = set()
    for node, above in network.upstream.items() if generators else ():
        if above in fed or (above is None and node not in generators):
            fed.add(node)
    for generator in site.rows(Generator) if fed else ():
        ways = nx.single_source_shortest_path(network.graph, generator.id)
        way = next((own for node, own in ways.items() if node in fed), [])
        opened = [name for name in way if isinstance(own := site.assets[name], Device) and not own.closed]
        if opened and cell_of(generator, "runs_alone") is not False:
            switched = changed(site, [Change(name, {"closed": True}) for name in opened], site.as_of)
            # The changeover also parts the board from the earthed neutral of the transformer above it.
            gone = {own.id for own in network.supplies if own is not generator} | set(_above(site, network, way[-1]))
            tables = {
                name: tuple(row for row in rows if id_of(row) not in gone) for name, rows in switched.tables.items()
            }
            yield generator.id, replace(switched, tables=tables, same_scheme_as=None)


def _above(site: Site, network: Topology, node: str | None) -> Iterator[str]:
    while node := network.upstream[node or ""]:
        if isinstance(site.assets[node], Transformer):
            yield node
