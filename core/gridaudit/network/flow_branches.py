"""Each unit as the π sections of a load flow, in ohms on their far side."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from gridaudit.network.circuit import Circuit
from gridaudit.network.stamps import Conditions, passive_stamp
from gridaudit.network.transformer_stamps import per_unit
from gridaudit.site.columns import cell_of
from gridaudit.site.flow_columns import ChargingColumns, WindingColumns
from gridaudit.site.machines import Generator
from gridaudit.site.scheme import Element, Line
from gridaudit.site.settings import ShortCircuitSettings
from gridaudit.site.transformers import PAIRS, Transformer

_OMEGA = 100 * math.pi
# A tie must open and close, so it cannot be merged away. This is in per unit of 1 MVA, as the library's own links are.
_TIE_PU = 1e-6 + 1e-6j


class Section(NamedTuple):
    """From the terminal `start` to the terminal `end`, or with none to its unit's star point."""

    unit: int
    start: int
    end: int | None
    z_ohm: complex
    y_siemens: complex = 0j
    ratio: float = 1.0


def missing_data(circuit: Circuit) -> dict[str, tuple[str, ...]]:
    """By id, the columns without which there is no load flow."""
    found: dict[str, tuple[str, ...]] = {end.bus: ("kv",) for end in circuit.terminals if not circuit.kv[end.node]}
    conditions = Conditions(circuit.site.settings(ShortCircuitSettings), "max")
    for row, kind, _ in circuit.units:
        if isinstance(row, Transformer) and kind == "branch":
            found[row.id] = row.missing("sn_mva", *(f"uk{suffix}_percent" for suffix in _suffixes(row)))
        elif isinstance(row, Generator):
            found[row.id] = row.missing("p_mw")
        elif isinstance(row, Element) and kind == "branch" and (stamp := passive_stamp(row, {}, conditions)):
            found[row.id] = stamp.missing
    return {name: columns for name, columns in found.items() if columns}


def sections(circuit: Circuit) -> Iterator[Section]:
    conditions = Conditions(circuit.site.settings(ShortCircuitSettings), "max")
    for number, (row, kind, terminals) in enumerate(circuit.units):
        if kind != "branch":
            continue
        kv = [circuit.kv[end.node] or 1.0 for end in circuit.ends(number)]
        if isinstance(row, Transformer):
            yield from _transformer(row, number, terminals, kv)
        elif isinstance(row, Element) and (stamp := passive_stamp(row, {}, conditions)):
            nanofarads = (
                (row.columns(ChargingColumns).c_nf_per_km or 0) * (row.length_km or 0) if isinstance(row, Line) else 0
            )
            yield Section(number, terminals[0], terminals[1], 1 / stamp.admittances[0][0], 1e-9j * _OMEGA * nanofarads)
        else:
            yield Section(number, terminals[0], terminals[1], _TIE_PU * kv[1] ** 2)


def live_sides(row: Transformer) -> list[str]:
    return [side for side in row.sides() if getattr(row, f"{side}_bus")]


def _suffixes(row: Transformer) -> list[str]:
    return [f"_{pair}" for pair in PAIRS][: 3 if row.lv_bus else 1] if row.mv_bus else [""]


def _transformer(row: Transformer, number: int, terminals: range, bus_kv: list[float]) -> Iterator[Section]:
    own, mva = row.columns(WindingColumns), row.sn_mva or 1.0
    tap = 1 + (own.taps_from_neutral or 0) * (own.tap_step_percent or 0) / 100
    rated_kv = [
        (cell_of(row, f"{side}_kv") or nominal) * (tap if side == (own.tap_side or "hv") else 1)
        for side, nominal in zip(live_sides(row), bus_kv, strict=True)
    ]
    ratios = [rated / nominal for rated, nominal in zip(rated_kv, bus_kv, strict=True)]
    loss_mw, idle_mva = (own.no_load_loss_kw or 0) / 1000, (own.no_load_current_percent or 0) / 100 * mva
    core_mva = complex(loss_mw, -math.sqrt(max(0.0, idle_mva**2 - loss_mw**2)))
    pairs = [per_unit(row, suffix) / (cell_of(row, f"sn{suffix}_mva") or mva) for suffix in _suffixes(row)]
    if len(pairs) == 1:
        squared = rated_kv[1] ** 2
        yield Section(number, terminals[0], terminals[1], pairs[0] * squared, core_mva / squared, ratios[0] / ratios[1])
        return
    hm, hl, ml = pairs
    # The star point is a node of 1 kV, at which an ohm is a per unit of 1 MVA.
    for place, leg in enumerate([(hm + hl - ml) / 2, (hm + ml - hl) / 2, (hl + ml - hm) / 2]):
        z_ohm = leg if abs(leg) > abs(_TIE_PU) else _TIE_PU
        yield Section(number, terminals[place], None, z_ohm, core_mva * (place == 0), ratios[place])
