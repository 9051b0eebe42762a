"""Two- and three-winding transformers."""

from __future__ import annotations

import math

from gridaudit.files.formats.pandapower.elements import Element, Rows, on_a_likely_base
from gridaudit.files.formats.pandapower.saved import Cells
from gridaudit.site.transformers import windings_of

_PAIRS = {"hm": ("hv", "mv"), "ml": ("mv", "lv"), "hl": ("lv", "hv")}
# Above any transformer built. MATPOWER writes 9,900 MVA for "no limit".
_PLACEHOLDER_MVA = 3000
_MATPOWER_BASE_MVA = 100


def two_windings(element: Element) -> Rows:
    row = element.row
    cells = {
        "sn_mva": row["sn_mva"] * row.get("parallel", 1),
        "hv_kv": row["vn_hv_kv"],
        "lv_kv": row["vn_lv_kv"],
        "uk_percent": row["vk_percent"],
        "ukr_percent": row.get("vkr_percent"),
        "uk0_percent": row.get("vk0_percent") or None,
        "ukr0_percent": row.get("vkr0_percent") or None,
        "vector_group": _vector_group(element, 2),
        **_for_the_load_flow(element),
    }
    windings = windings_of(cells["vector_group"] or "") or ()
    if windings in (("y", "yn"), ("yn", "y")):
        cells |= _with_magnetising(element)
    elif windings == ("yn", "yn") or "zn" in windings:
        element.losses.add("zero_sequence", element.id, "earth_faults")
    if side := next((s for s, winding in zip(("hv", "lv"), windings, strict=False) if winding[1:] == "n"), None):
        cells |= {f"{side}_neutral_{part}_ohm": row.get(f"{part}n_ohm") or None for part in "rx"}
    if row.get("power_station_unit"):
        cells["on_load_taps"] = bool(row.get("oltc"))
        if not cells["on_load_taps"]:
            steps = row.get("tap_max", 0) - row.get("tap_neutral", 0)
            cells["tap_percent"] = row.get("pt_percent", -row.get("tap_step_percent", 0) * steps) or None
    if row["sn_mva"] >= _PLACEHOLDER_MVA or (row["sn_mva"] >= _MATPOWER_BASE_MVA and row["vk_percent"] > 100):
        cells = on_a_likely_base(element, cells)
    yield "transformers", cells


def three_windings(element: Element) -> Rows:
    row = element.row
    cells = {"sn_mva": row["sn_hv_mva"], **{f"{side}_kv": row[f"vn_{side}_kv"] for side in ("hv", "mv", "lv")}}
    for pair, (first, second) in _PAIRS.items():
        base_mva = min(row[f"sn_{first}_mva"], row[f"sn_{second}_mva"])
        cells[f"sn_{pair}_mva"] = None if base_mva == cells["sn_mva"] else base_mva
        for part in ("", "r", "0", "r0"):
            cells[f"uk{part}_{pair}_percent"] = row.get(f"vk{part}_{first}_percent") or None
    cells |= {f"sn_{side}_mva": own for side in ("mv", "lv") if (own := row[f"sn_{side}_mva"]) != cells["sn_mva"]}
    yield "transformers", cells | {"vector_group": _vector_group(element, 3)} | _for_the_load_flow(element)


def _for_the_load_flow(element: Element) -> Cells:
    row = element.row
    cells = {
        "no_load_loss_kw": max(0, row.get("pfe_kw", 0)) * row.get("parallel", 1) or None,
        "no_load_current_percent": row["i0_percent"] if 0 < row.get("i0_percent", 0) <= 50 else None,
    }
    steps, kind = (
        row.get("tap_pos", 0) - row.get("tap_neutral", 0) if "tap_pos" in row else 0,
        row.get("tap_changer_type"),
    )
    # From version 3 on, pandapower itself ignores a tap changer of no stated kind.
    if not steps or (kind is None and (element.version or (0, 0)) >= (3, 0)):
        return cells | {"taps_from_neutral": 0}
    step_percent = row.get("tap_step_percent", 0)
    if (
        kind not in (None, "Ratio")
        or row.get("tap_phase_shifter")
        or row.get("tap_step_degree")
        or row.get("tap_at_star_point")
    ):
        element.losses.add("phase_shift", element.id, "loading")
        return cells
    if abs(step_percent) > 10:  # a converted network has its whole ratio in one step
        steps, step_percent = steps * 4, step_percent / 4
    return cells | {"taps_from_neutral": steps, "tap_step_percent": step_percent, "tap_side": row.get("tap_side")}


def _vector_group(element: Element, windings: int) -> str | None:
    group: str | None = element.row.get("vector_group")
    if group and len(windings_of(group) or ()) != windings:
        element.losses.add("vector_group", element.id, "earth_faults")
        return None
    return group


def _with_magnetising(element: Element) -> Cells:
    """A lone earthed star's zero-sequence impedance is its leakage and the core's in series."""
    row = element.row
    if "mag0_percent" not in row or element.version is None:
        element.losses.add("zero_sequence", element.id, "earth_faults")
        return {"uk0_percent": None, "ukr0_percent": None}
    # Despite its name, mag0_percent is a plain ratio before pandapower 3.4.
    ratio = row["mag0_percent"] / (100 if element.version >= (3, 4) else 1)
    size, real = row.get("vk0_percent") or row["vk_percent"], row.get("vkr0_percent") or row.get("vkr_percent", 0)
    core = complex(row.get("mag0_rx", 0), 1)
    whole = complex(real, math.sqrt(size**2 - real**2)) + core / abs(core) * size * ratio
    return {"uk0_percent": abs(whole), "ukr0_percent": whole.real}
