"""A pandapower network's JSON, read as plain data, to the tables of a site."""

from __future__ import annotations

import json
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.files.source.folder import decode, read_bytes
from gridaudit.site.transformers import windings_of

Cells = dict[str, Any]
_PREFIXES = {
    "bus": "B",
    "ext_grid": "S",
    "gen": "G",
    "motor": "M",
    "load": "LD",
    "line": "L",
    "trafo": "T",
    "trafo3w": "TW",
}
_SWITCHED = {"b": "bus", "l": "line", "t": "trafo", "t3": "trafo3w"}
_FEED_FAULTS = ("sgen", "asymmetric_sgen", "storage", "ward", "xward", "impedance", "tcsc", "vsc")
_PAIRS = {"hm": ("hv", "mv"), "ml": ("mv", "lv"), "hl": ("lv", "hv")}


def read_pandapower(path: Path) -> tuple[dict[str, Any], list[str]]:
    """The site's document, and a sentence for each thing that was not carried over."""
    try:
        top = json.loads(decode(read_bytes(path), path.name, []))
        if top["_class"] != "pandapowerNet":
            raise ValueError(top["_class"])
        net = json.loads(top["_object"]) if isinstance(top["_object"], str) else top["_object"]
        importer = _Importer({name: rows for name, frame in net.items() if (rows := _rows(frame))})
        return {"format": 1, "name": str(net.get("name") or path.stem), **importer.tables()}, importer.notes()
    except (ValueError, KeyError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        message = f"This is not a readable pandapower network ({type(error).__name__}: {str(error)[:80]})."
        raise InputError([Problem(message, Origin(path.name), fix="Save it with pandapower.to_json.")]) from None


def _rows(frame: Any) -> dict[int, Cells]:
    if not isinstance(frame, Mapping) or frame.get("_class") != "DataFrame":
        return {}
    table = json.loads(frame["_object"])
    return {
        index: {
            name: cell for name, cell in zip(table["columns"], row, strict=True) if cell is not None and cell == cell
        }
        for index, row in zip(table["index"], table["data"], strict=True)
    }


class _Importer:
    def __init__(self, net: Mapping[str, dict[int, Cells]]) -> None:
        self._net = net
        self._left_out: dict[str, list[str]] = defaultdict(list)
        self._kept: set[str] = set()

    def tables(self) -> dict[str, list[Cells]]:
        converters: list[tuple[str, str, Callable[[str, Cells], Cells]]] = [
            ("bus", "buses", lambda _, row: {"kv": row["vn_kv"]}),
            ("ext_grid", "sources", self._source),
            ("trafo", "transformers", self._two_windings),
            ("trafo3w", "transformers", self._three_windings),
            ("gen", "generators", self._generator),
            ("line", "lines", self._line),
            ("load", "loads", self._load),
            ("motor", "motors", _motor),
        ]
        tables: dict[str, list[Cells]] = defaultdict(list)
        for kind, table, convert in converters:
            for index, row in self._net.get(kind, {}).items():
                name = f"{_PREFIXES[kind]}{index}"
                ends = {key: f"B{int(cell)}" for key, cell in row.items() if key == "bus" or key.endswith("_bus")}
                if row.get("in_service") is False or not self._kept.issuperset(ends.values()):
                    self._left_out["Out of service, or at such a bus, and left out"].append(name)
                    continue
                if row.get("parallel", 1) > 1:
                    self._left_out["Parallel units merged into one asset"].append(name)
                self._kept.add(name)
                tables[table].append({"id": name, "name": row.get("name"), **ends, **convert(name, row)})
        for table, cells in self._switches():
            tables[table].append(cells)
        return {
            table: [{k: v for k, v in row.items() if v is not None} for row in rows] for table, rows in tables.items()
        }

    def notes(self) -> list[str]:
        notes = [
            f"The table {name} is left out (rows: {len(rows)})."
            + (" Fault currents may be too low." if name in _FEED_FAULTS else "")
            for name, rows in self._net.items()
            if name not in (*_PREFIXES, "switch") and not name.startswith(("res_", "_"))
        ]
        for what, names in self._left_out.items():
            more = f" and {len(names) - 12} more" if len(names) > 12 else ""
            notes.append(f"{what}: {', '.join(names[:12])}{more}.")
        return notes

    def _source(self, _: str, row: Cells) -> Cells:
        kv = self._net["bus"][row["bus"]]["vn_kv"]
        cells = {
            f"ik3_{case}_ka": mva / (math.sqrt(3) * kv)
            for case in ("max", "min")
            if (mva := row.get(f"s_sc_{case}_mva"))
        }
        for ratio in ("rx", "x0x", "r0x0"):
            greatest, least = row.get(f"{ratio}_max"), row.get(f"{ratio}_min")
            cells |= {ratio: greatest, f"{ratio}_min": None if least == greatest else least}
        return cells

    def _line(self, name: str, row: Cells) -> Cells:
        if row.get("c_nf_per_km") or row.get("c0_nf_per_km"):
            self._left_out["Line capacitances are not modelled"].append(name)
        names = ["r_ohm_per_km", "x_ohm_per_km"]
        if row.get("r0_ohm_per_km") or row.get("x0_ohm_per_km"):
            names += ["r0_ohm_per_km", "x0_ohm_per_km"]
        impedances = {key: row[key] / row.get("parallel", 1) for key in names if key in row}
        return {"length_km": row["length_km"], **impedances, "end_temperature_c": row.get("endtemp_degree")}

    def _load(self, name: str, row: Cells) -> Cells:
        return {"p_mw": self._power_mw(name, row)}

    def _power_mw(self, name: str, row: Cells) -> float | None:
        power_mw: float = row.get("p_mw", 0) * row.get("scaling", 1)
        if power_mw < 0:
            self._left_out["Negative power, left empty"].append(name)
        return power_mw if power_mw >= 0 else None

    def _generator(self, name: str, row: Cells) -> Cells:
        unit = f"T{int(row['power_station_trafo'])}" if "power_station_trafo" in row else None
        renamed = {"vn_kv": "rated_kv", "rdss_ohm": "r_ohm", "pg_percent": "voltage_range_percent"}
        return {
            **{renamed.get(key, key): row.get(key) for key in ("sn_mva", "xdss_pu", "cos_phi", *renamed)},
            "p_mw": self._power_mw(name, row),
            "unit_transformer": unit if unit in self._kept else None,
        }

    def _two_windings(self, name: str, row: Cells) -> Cells:
        cells = {
            "sn_mva": row["sn_mva"] * row.get("parallel", 1),
            "hv_kv": row["vn_hv_kv"],
            "lv_kv": row["vn_lv_kv"],
            "uk_percent": row["vk_percent"],
            "ukr_percent": row.get("vkr_percent"),
            "uk0_percent": row.get("vk0_percent") or None,
            "ukr0_percent": row.get("vkr0_percent") or None,
            "vector_group": self._vector_group(name, row, 2),
        }
        windings = windings_of(cells["vector_group"] or "") or ()
        if windings in (("y", "yn"), ("yn", "y")):
            cells |= _with_magnetising(row)
        elif windings == ("yn", "yn") or "zn" in windings:
            self._left_out["Zero-sequence magnetising impedance is not modelled"].append(name)
        if side := next((s for s, winding in zip(("hv", "lv"), windings, strict=False) if winding[1:] == "n"), None):
            cells |= {f"{side}_neutral_{part}_ohm": row.get(f"{part}n_ohm") or None for part in "rx"}
        if row.get("power_station_unit"):
            cells["on_load_taps"] = bool(row.get("oltc"))
            if not cells["on_load_taps"]:
                steps = row.get("tap_max", 0) - row.get("tap_neutral", 0)
                cells["tap_percent"] = row.get("pt_percent", -row.get("tap_step_percent", 0) * steps) or None
        return cells

    def _three_windings(self, name: str, row: Cells) -> Cells:
        cells = {"sn_mva": row["sn_hv_mva"], **{f"{side}_kv": row[f"vn_{side}_kv"] for side in ("hv", "mv", "lv")}}
        for pair, (first, second) in _PAIRS.items():
            base_mva = min(row[f"sn_{first}_mva"], row[f"sn_{second}_mva"])
            cells[f"sn_{pair}_mva"] = None if base_mva == cells["sn_mva"] else base_mva
            for part in ("", "r", "0", "r0"):
                cells[f"uk{part}_{pair}_percent"] = row.get(f"vk{part}_{first}_percent") or None
        return cells | {"vector_group": self._vector_group(name, row, 3)}

    def _vector_group(self, name: str, row: Cells, windings: int) -> str | None:
        if row.get("tap_pos", 0) != row.get("tap_neutral", 0):
            self._left_out["Tap positions are ignored, and rated ratios used"].append(name)
        group: str | None = row.get("vector_group")
        if group and len(windings_of(group) or ()) != windings:
            self._left_out["Vector group not modelled, so left empty"].append(name)
            return None
        return group

    def _switches(self) -> Iterator[tuple[str, Cells]]:
        for index, row in self._net.get("switch", {}).items():
            bus, to = f"B{int(row['bus'])}", f"{_PREFIXES[_SWITCHED[row['et']]]}{int(row['element'])}"
            name = f"Q{index}"
            if not self._kept.issuperset((bus, to)):
                self._left_out["Out of service, or at such a bus, and left out"].append(name)
                continue
            if row.get("z_ohm"):
                self._left_out["Switch impedance is taken as zero"].append(name)
            if "type" not in row:
                self._left_out["Switches of no type are taken as disconnectors"].append(name)
            closed = None if row.get("closed", True) else False
            cells = {"id": name, "name": row.get("name"), "bus": bus, "to": to, "closed": closed}
            yield "breakers" if row.get("type") == "CB" else "disconnectors", cells


def _motor(_: str, row: Cells) -> Cells:
    renamed = {
        "pn_mech_mw": "rated_mw",
        "vn_kv": "rated_kv",
        "cos_phi_n": "cos_phi",
        "efficiency_n_percent": "efficiency_percent",
        "lrc_pu": "starting_current_ratio",
        "rx": "rx",
    }
    return {ours: row.get(theirs) for theirs, ours in renamed.items()}


def _with_magnetising(row: Cells) -> Cells:
    """A lone earthed star's zero-sequence impedance is its leakage and the core's in series."""
    if "mag0_percent" not in row:
        return {"uk0_percent": None, "ukr0_percent": None}
    size, real = row.get("vk0_percent") or row["vk_percent"], row.get("vkr0_percent") or row.get("vkr_percent", 0)
    core = complex(row.get("mag0_rx", 0), 1)
    whole = complex(real, math.sqrt(size**2 - real**2)) + core / abs(core) * size * row["mag0_percent"] / 100
    return {"uk0_percent": abs(whole), "ukr0_percent": whole.real}
