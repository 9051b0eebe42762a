"""Checks across tables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import count
from operator import attrgetter

from gridaudit.base.problems import Problem, lookalike, suggest
from gridaudit.base.text import worded
from gridaudit.site.assets import Asset, AssetType
from gridaudit.site.columns import Row, cell_of, columns_of, with_ids
from gridaudit.site.model import SITE, Site
from gridaudit.site.scheme import Branch, Bus, Device, Element

# Looking for the nearest id reads every id, so only the first few unknown ones get a suggestion.
_SUGGESTIONS = 20


def check_site(site: Site, rejected: Mapping[str, str]) -> Iterator[Problem]:
    """`rejected` maps the ids of unreadable rows to their tables: references to them are not reported again."""
    yield from _check_ids(site)
    yield from _check_references(site, rejected)
    yield from _check_types(site, rejected)
    yield from _check_parts(site)
    for element in site.rows(Element):
        yield from _check_element(site, element)
    for device in site.rows(Device):
        yield from _check_device(site, device)
    for table, model in site.schema.tables.items():
        yield from _check_dates(site, site.tables[table] if issubclass(model, Asset) else ())
        yield from model.check(site)


def _check_dates(site: Site, rows: Iterable[Row]) -> Iterator[Problem]:
    for asset in rows:
        if isinstance(asset, Asset) and asset.commissioned and asset.commissioned > site.as_of:
            message = worded("This is after the audit date, {as_of}.", as_of=site.as_of)
            yield asset.problem("commissioned", message, "Correct the date, or the site's as_of.")


def _check_ids(site: Site) -> Iterator[Problem]:
    first: dict[str, Row] = {}
    for row_id, row in with_ids(site.tables.values()):
        if row_id == SITE:
            yield row.problem("id", "This id is reserved for the site as a whole.", "Choose another.")
        elif (earlier := first.setdefault(row_id, row)) is not row:
            message = worded(
                "Duplicate id: {table_name} already has it ({origin}).",
                table_name=earlier.table_name,
                origin=earlier.origin and earlier.origin.text(),
            )
            yield row.problem("id", message, "Ids are unique across all tables; rename one.")


def _check_references(site: Site, rejected: Mapping[str, str]) -> Iterator[Problem]:
    schema = site.schema
    unknown_so_far = count()

    @cache
    def ids_in(tables: tuple[str, ...]) -> set[str]:
        return {name for name, _ in with_ids(site.tables[table] for table in tables) if name}

    for table, rows in site.tables.items():
        for spec in columns_of(schema.tables[table]).values():
            if not (spec.refers_to and rows):
                continue
            targets = schema.expand(spec.refers_to)
            wanted = "any table of assets" if "assets" in spec.refers_to else " or ".join(targets)
            known = ids_in(tuple(targets))
            unsure = set(map(attrgetter(spec.name), rows)) - known - {None}
            for row in rows if unsure else ():
                value = None if spec.name in row.inherited else getattr(row, spec.name)
                for name in (value,) if isinstance(value, str) else value or ():
                    if name in known or name in rejected:
                        continue
                    fix = "Correct it, or add the missing row."
                    if other := site.by_id.get(name):
                        fix = worded("It is a row of {table_name}.", table_name=other.table_name)
                    elif next(unknown_so_far) >= _SUGGESTIONS:
                        pass
                    elif twin := lookalike(name, known):
                        fix = worded(
                            "{twin} differs from it only in case, or in Cyrillic and Latin letters.", twin=twin
                        )
                    else:
                        fix = suggest(name, sorted(known), fix)
                    yield Problem(
                        worded("Unknown id: it is not in {wanted}.", wanted=wanted), row.origin, spec.name, name, fix
                    )


def _check_types(site: Site, rejected: Mapping[str, str]) -> Iterator[Problem]:
    declared = {row.id for row in site.rows(AssetType)}
    if not declared:
        return  # without the table, a type is only a label
    named_elsewhere = {
        cell_of(row, "type") for rows in site.tables.values() for row in rows if not isinstance(row, Asset)
    }
    known = declared | named_elsewhere | set(rejected)
    for asset in site.rows(Asset):
        if asset.type and asset.type not in known:
            fix = suggest(asset.type, sorted(declared), "Add a row for it there; the id alone is enough.")
            yield asset.problem("type", "Unknown type: it is not in asset_types.", fix)


def _check_parts(site: Site) -> Iterator[Problem]:
    cleared: set[str] = set()
    for start in site.assets.values():
        path: dict[str, None] = {}
        asset: Asset | None = start
        while asset and asset.id not in cleared and asset.id not in path:
            path[asset.id] = None
            asset = site.assets.get(asset.part_of or "")
        if asset and asset.id in path:
            ids = list(path)
            cycle = " -> ".join([*ids[ids.index(asset.id) :], asset.id])
            yield asset.problem(
                "part_of", worded("These parts form a cycle: {cycle}.", cycle=cycle), "Empty one part_of cell."
            )
        cleared.update(path)


def _check_element(site: Site, element: Element) -> Iterator[Problem]:
    buses = element.buses()
    if len(set(buses)) < len(buses):
        yield element.problem(
            [name for name in element.end_columns if getattr(element, name)][-1],
            "Two ends are on the same bus.",
            "Give each end its own bus.",
        )
    elif isinstance(element, Branch):
        yield from _check_same_voltage(site, element, "to_bus", element.from_bus, element.to_bus)


def _check_device(site: Site, device: Device) -> Iterator[Problem]:
    target = site.assets.get(device.to)
    if target is None or not isinstance(site.assets.get(device.bus), Bus):
        return
    if isinstance(target, Bus):
        if device.to == device.bus:
            yield device.problem("to", "The device leads to its own bus.", "Name another bus or an element.")
        yield from _check_same_voltage(site, device, "to", device.bus, device.to)
        return
    if isinstance(target, Element):
        ends = target.buses()
    elif isinstance(target, Device) and isinstance(site.assets.get(target.to), Bus):
        ends = (target.bus, target.to)
    else:
        yield device.problem(
            "to",
            worded("A device cannot lead to this row of {table_name}.", table_name=target.table_name),
            "Name a bus or an element. Devices in series all name the same element.",
        )
        return
    if device.bus not in ends and all(end in site.assets for end in ends):
        yield device.problem(
            "bus",
            worded("{id} leads to {other_id}, which is not connected at this bus.", id=device.id, other_id=target.id),
            worded("Put it at {ends}.", ends=" or ".join(ends)),
        )


def _check_same_voltage(site: Site, row: Row, column: str, first_id: str, second_id: str) -> Iterator[Problem]:
    first, second = site.assets.get(first_id), site.assets.get(second_id)
    if isinstance(first, Bus) and isinstance(second, Bus) and first.kv and second.kv and first.kv != second.kv:
        yield row.problem(
            column,
            worded(
                "This joins unlike voltages: {first_id} is at {kv} kV and {second_id} at {other_kv} kV.",
                first_id=first_id,
                kv=f"{first.kv:g}",
                second_id=second_id,
                other_kv=f"{second.kv:g}",
            ),
            "Correct a bus's kv, or put a transformer between them.",
        )
