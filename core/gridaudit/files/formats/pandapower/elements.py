"""Sources, machines, loads and series branches. Each gives the rows that stand for it, with their tables."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from gridaudit.files.formats.pandapower.losses import Losses
from gridaudit.files.formats.pandapower.saved import Cells

Rows = Iterator[tuple[str, Cells]]
ROOT3 = math.sqrt(3)
# No single line carries this much. Converted networks write 9,900 MVA or 99,999 kA for "no limit".
_PLACEHOLDER_KA = 10
_PLACEHOLDER_MVA = 9000


@dataclass(frozen=True)
class Element:
    """One row of a pandapower table, with what is needed to understand it."""

    id: str
    row: Cells
    kv: Mapping[str, float]  # the nominal voltage at each end, by its column
    version: tuple[int, int] | None
    losses: Losses
    hertz: float

    def scaled_mw(self, *columns: str) -> float:
        return float(sum(self.row.get(name, 0) for name in columns) * self.row.get("scaling", 1))

    def power_mw(self, *columns: str) -> float | None:
        if (power_mw := self.scaled_mw(*columns)) < 0:
            self.losses.add("negative_power", self.id, "loading")
            return None
        return power_mw

    def reactive_mvar(self, *columns: str) -> float | None:
        """From these columns, or from `q_mvar` and an asymmetric element's phases."""
        return self.scaled_mw(*(columns or ("q_mvar", *(f"q_{phase}_mvar" for phase in "abc")))) or None

    def set_voltage(self) -> float | None:
        return float(self.row["vm_pu"]) if 0.8 <= self.row.get("vm_pu", 0) <= 1.2 else None

    def three_phase_mw(self) -> float | None:
        """From `p_mw`, or from an asymmetric element's phases."""
        phases = [f"p_{phase}_mw" for phase in "abc"]
        if len({self.row.get(name, 0) for name in phases}) > 1:
            self.losses.add("phase_unbalance", self.id, "loading")
        return self.power_mw("p_mw", *phases)


def bus(element: Element) -> Rows:
    yield "buses", {"kv": element.row["vn_kv"]}


def source(element: Element) -> Rows:
    row = element.row
    cells = {
        f"ik3_{case}_ka": mva / (ROOT3 * element.kv["bus"])
        for case in ("max", "min")
        if (mva := row.get(f"s_sc_{case}_mva"))
    }
    for ratio in ("rx", "x0x", "r0x0"):
        greatest, least = row.get(f"{ratio}_max"), row.get(f"{ratio}_min")
        cells |= {ratio: greatest, f"{ratio}_min": None if least == greatest else least}
    yield "sources", cells | {"set_voltage_pu": element.set_voltage()}


def generator(element: Element) -> Rows:
    row = element.row
    renamed = {"vn_kv": "rated_kv", "rdss_ohm": "r_ohm", "pg_percent": "voltage_range_percent"}
    cells = {renamed.get(key, key): row.get(key) for key in ("sn_mva", "xdss_pu", "cos_phi", *renamed)}
    unit = f"T{int(row['power_station_trafo'])}" if "power_station_trafo" in row else None
    yield (
        "generators",
        cells | {"p_mw": element.power_mw("p_mw"), "unit_transformer": unit, "set_voltage_pu": element.set_voltage()},
    )


def motor(element: Element) -> Rows:
    renamed = {
        "pn_mech_mw": "rated_mw",
        "vn_kv": "rated_kv",
        "cos_phi_n": "cos_phi",
        "efficiency_n_percent": "efficiency_percent",
        "lrc_pu": "starting_current_ratio",
        "rx": "rx",
    }
    yield "motors", {ours: element.row.get(theirs) for theirs, ours in renamed.items()}
    row = element.row
    if (factor := row.get("cos_phi")) and (
        share := row.get("loading_percent", 100) / row.get("efficiency_percent", 100)
    ):
        p_mw = element.scaled_mw("pn_mech_mw") * share
        yield "loads", {"id": f"{element.id}_load", **_demand(p_mw, p_mw * math.tan(math.acos(factor)))}


def _demand(p_mw: float | None, q_mvar: float | None) -> Cells:
    """The file's one state is taken as the peak too."""
    return {"p_mw": p_mw, "q_mvar": q_mvar, "peak_mva": math.hypot(p_mw or 0, q_mvar) if q_mvar else p_mw}


def static_generator(element: Element) -> Rows:
    row = element.row
    kind = row.get("generator_type") or ("current_source" if row.get("current_source", True) else None)
    if kind in ("async", "async_doubly_fed"):
        element.losses.add("induction_output", element.id, "loading")
        yield "motors", _induction_generator(element, doubly_fed=kind == "async_doubly_fed")
        return
    if kind != "current_source":
        element.losses.add("generator_kind", element.id, "fault_currents")
    sn_mva = row.get("sn_mva") or sum(row.get(f"sn_{phase}_mva", 0) for phase in "abc") or None
    output = {"p_mw": element.three_phase_mw(), "q_mvar": element.reactive_mvar()}
    yield "converters", {"sn_mva": sn_mva, "current_factor": row.get("k"), **output}


def _induction_generator(element: Element, *, doubly_fed: bool) -> Cells:
    """The motor of the same impedance. With no losses and a power factor of 1, its MW are the generator's MVA."""
    row, kv = element.row, element.kv["bus"]
    ratio = None if doubly_fed else row.get("lrc_pu")
    if doubly_fed and all(row.get(name) for name in ("max_ik_ka", "kappa", "sn_mva")):
        z_ohm = math.sqrt(2) * row["kappa"] * kv / (ROOT3 * row["max_ik_ka"])
        ratio = kv**2 / row["sn_mva"] / z_ohm
    cells = {"rated_mw": row.get("sn_mva"), "rated_kv": kv, "cos_phi": 1, "efficiency_percent": 100}
    return cells | {"starting_current_ratio": ratio, "rx": row.get("rx")}


def storage(element: Element) -> Rows:
    row, charging_mw = element.row, element.scaled_mw("p_mw")
    cells = {"sn_mva": row.get("sn_mva") or None, "current_factor": row.get("k"), "p_mw": max(0, -charging_mw)}
    yield "converters", cells | {"q_mvar": -(element.reactive_mvar() or 0) or None}
    if charging_mw > 0:
        yield "loads", {"id": f"{element.id}_load", "p_mw": charging_mw}


def load(element: Element) -> Rows:
    yield "loads", _demand(element.three_phase_mw(), element.reactive_mvar())


def ward(element: Element) -> Rows:
    if element.row.get("pz_mw") or element.row.get("qz_mvar"):
        element.losses.add("ward_shunt", element.id, "fault_currents")
    yield "loads", _demand(element.power_mw("ps_mw", "pz_mw"), element.reactive_mvar("qs_mvar", "qz_mvar"))


def extended_ward(element: Element) -> Rows:
    """A ward, and a voltage behind an impedance."""
    yield from ward(element)
    element.losses.add("ward_capacity", element.id, "supply")
    r_ohm, x_ohm, kv = element.row.get("r_ohm", 0), element.row.get("x_ohm", 0), element.kv["bus"]
    cells: Cells = {"id": f"{element.id}_source", "gives_only_reactive": True, "set_voltage_pu": element.set_voltage()}
    if x_ohm > 0:
        ka = kv / (ROOT3 * math.hypot(r_ohm, x_ohm))
        # IEC 60909's voltage factors, which the fault study divides out again to find the impedance.
        cells |= {"ik3_max_ka": 1.1 * ka, "ik3_min_ka": (1.0 if kv > 1 else 0.9) * ka, "rx": r_ohm / x_ohm}
    yield "sources", cells


def line(element: Element) -> Rows:
    row, parallel = element.row, element.row.get("parallel", 1)
    if row.get("c_nf_per_km") or row.get("c0_nf_per_km"):
        element.losses.add("line_capacitance", element.id, "earth_faults")
    names = ["r_ohm_per_km", "x_ohm_per_km"]
    if row.get("r0_ohm_per_km") or row.get("x0_ohm_per_km"):
        names += ["r0_ohm_per_km", "x0_ohm_per_km"]
    cells = {"length_km": row["length_km"], **{key: row[key] / parallel for key in names if key in row}}
    cells["c_nf_per_km"] = row.get("c_nf_per_km", 0) * parallel * element.hertz / 50 or None  # ours charge at 50 Hz
    cells["end_temperature_c"] = row.get("endtemp_degree")
    rated_ka = row.get("max_i_ka", 0)
    if rated_ka >= _PLACEHOLDER_KA or ROOT3 * element.kv["from_bus"] * rated_ka >= _PLACEHOLDER_MVA:
        element.losses.remark("max_i_ka is too high to be a rating, so rated_a is empty", element.id)
    elif rated_ka > 0:
        cells["rated_a"] = round(1000 * rated_ka * row.get("df", 1) * parallel, 6)
    yield "lines", cells


def impedance(element: Element) -> Rows:
    row, kv = element.row, element.kv
    z_pu = complex(row["rft_pu"], row["xft_pu"])
    if z_pu.imag <= 0 or z_pu.real < 0:
        element.losses.add("series_impedance", element.id, None)
        return
    if complex(row.get("rtf_pu", z_pu.real), row.get("xtf_pu", z_pu.imag)) != z_pu:
        element.losses.add("reverse_impedance", element.id, "fault_currents")
    if complex(row.get("rft0_pu", z_pu.real), row.get("xft0_pu", z_pu.imag)) != z_pu:
        element.losses.add("zero_sequence", element.id, "earth_faults")
    if kv["from_bus"] == kv["to_bus"]:
        z_ohm = z_pu * kv["from_bus"] ** 2 / row["sn_mva"]
        yield "reactors", {"x_ohm": z_ohm.imag, "r_ohm": z_ohm.real}
        return
    # Between two voltages, a per-unit impedance is a transformer of the nominal ratio.
    low, high = sorted(kv, key=lambda end: kv[end])
    cells = {"sn_mva": row["sn_mva"], "uk_percent": 100 * abs(z_pu), "ukr_percent": 100 * z_pu.real}
    cells |= {"from_bus": None, "to_bus": None, "hv_bus": bus_id(row[high]), "lv_bus": bus_id(row[low])}
    yield "transformers", on_a_likely_base(element, cells | {"hv_kv": kv[high], "lv_kv": kv[low]})


def bus_id(index: float) -> str:
    return f"B{int(index)}"


def on_a_likely_base(element: Element, cells: Cells) -> Cells:
    """The same ohms at a uk of 20 %, for a transformer whose `sn_mva` is not its rating.

    The correction K_T depends on uk, and at the 297 % of a placeholder base it would cut the impedance to a third.
    """
    element.losses.add("transformer_rating", element.id, None)
    if 1 <= cells["uk_percent"] <= 20:
        return cells
    scale = 20 / abs(cells["uk_percent"])
    names = ("sn_mva", "uk_percent", "ukr_percent", "uk0_percent", "ukr0_percent")
    return cells | {name: cells[name] * scale for name in names if cells.get(name)} | {"no_load_current_percent": None}
