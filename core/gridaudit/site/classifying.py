"""Which class of the library an asset belongs to, and at what voltage."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from gridaudit.base.frozen import quickly_made
from gridaudit.base.text import Text
from gridaudit.site.assets import Asset, RegisterColumns
from gridaudit.site.columns import cell_of
from gridaudit.site.library import EquipmentClass, Figure, Library, given_class, listed_in
from gridaudit.site.model import Site
from gridaudit.site.scheme import Device, Element
from gridaudit.site.type_names import read_type, read_words

_BY_TABLE = {
    "transformers": "transformer",
    "breakers": "breaker",
    "disconnectors": "disconnector",
    "lines": "line",
    "cables": "wiring",
    "motors": "motor",
}
# In a table of anything, so short a series could be any maker's name, and a word could describe what the asset serves.
_SHORTEST_SERIES = 2
_FULL_NAME_DASHES = 3  # as in С-35М-630-10
_PARTS = ("tap_changer", "bushing")
_ONLY_BY_TYPE = ("oil_breaker", "sf6_breaker", "vacuum_breaker")


@quickly_made
@dataclass(frozen=True, slots=True)
class Classification:
    """What an asset is. Get it from `classify`. Whatever cannot be told is None.

    `family` is transformer, tap_changer, bushing, breaker, disconnector, instrument_transformer, arrester, battery,
    line, cable, wiring, motor, generator, board, capacitor_bank, earthing, busbar or ring_main_unit.
    `figures` holds the library's, each with a `value` and a `source`.
    """

    name: str | None = None
    family: str | None = None
    kv: float | None = None
    rating_mva: float | None = None
    inferred_from: Text | None = None
    figures: Mapping[str, Figure] = field(default_factory=dict)

    def figure(self, name: str) -> float | None:
        """The value of the library's figure of that `name`, or None if it has none."""
        return self.figures[name].value if name in self.figures else None


_Known = dict[str, tuple[Asset, Classification]]


def classify(site: Site, asset: Asset) -> Classification:
    """The class of an `asset` in the equipment library of its `site`, with its highest voltage and its rating."""
    if site.same_scheme_as and not asset.part_of and (original := _original(site)).assets.get(asset.id) is asset:
        site = original
    known = site.derived(classify, _Known)
    if asset.id not in known or known[asset.id][0] is not asset:
        known[asset.id] = asset, _classified(site, asset)
    return known[asset.id][1]


def _classified(site: Site, asset: Asset) -> Classification:
    library = library_of(site)
    name, inferred_from = given_class(asset), None
    if name not in library.classes:
        name, inferred_from = _inferred(site, asset)
    kv = _given_kv(site, asset)
    if name is None:
        return Classification(kv=kv)
    family, reading = library.entry(name, None).family, read_type(asset.type or "")
    if kv is None and reading.classes:
        kv = reading.kv(family)
    if kv is None and asset.part_of:
        kv = classify(site, site.assets[asset.part_of]).kv
    stated_mva = cell_of(asset, "sn_mva") or (asset.extra or {}).get("sn_mva")
    rating_mva = (
        stated_mva if isinstance(stated_mva, float) else (reading.rating_mva() if family == "transformer" else None)
    )
    return Classification(name, family, kv, rating_mva, inferred_from, library.entry(name, kv).figures)


def library_of(site: Site) -> Library:
    """Every what-if of a site shares its library."""
    original = _original(site)
    return original.derived(Library, lambda: Library(original.rows(EquipmentClass)))


def _original(site: Site) -> Site:
    while site.same_scheme_as:
        site = site.same_scheme_as
    return site


def _inferred(site: Site, asset: Asset) -> tuple[str | None, Text | None]:
    settled, type_name = _BY_TABLE.get(listed_in(asset)), asset.type or ""
    if settled is None and listed_in(asset) != "equipment":
        is_board = asset.table_name == "buses" and asset.commissioned and (cell_of(asset, "kv") or 99) <= 1
        return ("board", Text("its table and voltage")) if is_board else (None, None)

    def fits(kind: str) -> bool:
        return (
            settled is None
            or (settled, kind) == ("line", "cable")
            or (settled == "breaker" and kind.endswith("_breaker"))
        )

    described = asset.columns(RegisterColumns).described_as or ""
    is_long_enough = settled or type_name[:_SHORTEST_SERIES].isalpha() or type_name.count("-") >= _FULL_NAME_DASHES
    by_type = [*(read_type(type_name).classes if is_long_enough else ()), *read_words(type_name)]
    by_name = [kind for kind in read_words(f"{asset.name or ''}, {described}") if settled or kind not in _ONLY_BY_TYPE]
    # A type such as "ONAN, OLTC" lists what the unit has. Only a series' own name outweighs what its name says it is.
    if by_name and by_name[0] not in _PARTS:
        by_type = [kind for kind in by_type if kind not in _PARTS or kind in read_type(type_name).classes]
    elif by_name:
        by_type = [kind for kind in by_type if kind != "transformer" or kind in read_type(type_name).classes]
    if by_name and not by_name[0].endswith("breaker"):  # the oil of "ONAN oil" makes no breaker of a transformer
        by_type = [kind for kind in by_type if kind not in _ONLY_BY_TYPE or kind in read_type(type_name).classes]
    for kinds, source in ((by_type, Text("its type")), (by_name, Text("its name"))):
        if kind := next((kind for kind in kinds if fits(kind)), None):
            return kind, source
    if settled:
        return settled, Text("its table")
    return ("bushing", Text("its nameplate tan δ")) if cell_of(asset, "nameplate_tan_delta_percent") else (None, None)


def _given_kv(site: Site, asset: Asset) -> float | None:
    ends = asset.buses() if isinstance(asset, Element) else (asset.bus,) if isinstance(asset, Device) else ()
    voltages = [kv for end in ends if end in site.assets and (kv := cell_of(site.assets[end], "kv"))]
    if voltages:
        return cast(float, max(voltages))
    stated = (cell_of(asset, name) for name in ("kv", "hv_kv", "rated_kv"))
    kv = next((kv for kv in stated if isinstance(kv, float)), None)
    if kv is None and asset.part_of and not read_type(asset.type or "").classes:
        return _given_kv(site, site.assets[asset.part_of])
    return kv
