"""Which elements are carried over, under which ids, and how they are switched."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from gridaudit.files.formats.pandapower import elements, transformers
from gridaudit.files.formats.pandapower.elements import Element, Rows, bus_id
from gridaudit.files.formats.pandapower.losses import Losses
from gridaudit.files.formats.pandapower.saved import MALFORMED, Cells, Net
from gridaudit.site.omissions import Affects


class _Kind(NamedTuple):
    prefix: str
    convert: Callable[[Element], Rows]
    affects: Affects | None  # when one is left out
    ends: tuple[str, ...] = ("bus",)


# Whatever a row names comes before it.
_KINDS = {
    "bus": _Kind("B", elements.bus, "supply", ()),
    "ext_grid": _Kind("S", elements.source, None),
    "trafo": _Kind("T", transformers.two_windings, "supply", ("hv_bus", "lv_bus")),
    "trafo3w": _Kind("TW", transformers.three_windings, "supply", ("hv_bus", "mv_bus", "lv_bus")),
    "gen": _Kind("G", elements.generator, "fault_currents"),
    "sgen": _Kind("SG", elements.static_generator, "fault_currents"),
    "asymmetric_sgen": _Kind("AG", elements.static_generator, "fault_currents"),
    "storage": _Kind("ST", elements.storage, "fault_currents"),
    "line": _Kind("L", elements.line, "supply", ("from_bus", "to_bus")),
    "impedance": _Kind("Z", elements.impedance, "supply", ("from_bus", "to_bus")),
    "load": _Kind("LD", elements.load, "loading"),
    "asymmetric_load": _Kind("AL", elements.load, "loading"),
    "ward": _Kind("W", elements.ward, "loading"),
    "xward": _Kind("XW", elements.extended_ward, None),
    "motor": _Kind("M", elements.motor, "fault_currents"),
}
_SWITCHED = {"b": "bus", "l": "line", "t": "trafo", "t3": "trafo3w"}
# The effect of each element that is not modelled. IEC 60909 neglects shunts.
_NOT_MODELLED: dict[str, Affects | None] = {
    "svc": "loading",
    **dict.fromkeys(("ssc", "tcsc", "vsc", "vsc_stacked", "vsc_bipolar", "dcline")),
    **dict.fromkeys(("bus_dc", "line_dc", "source_dc", "load_dc")),
}


class Importer:
    def __init__(self, net: Net) -> None:
        self.losses = Losses()
        self._net = net
        self._buses = net.rows("bus")
        self._tables: dict[str, list[Cells]] = defaultdict(list)
        self._kept: set[str] = set()
        self._ties: dict[str, list[str]] = {}  # branches out of service, with their buses
        self._devices: dict[str, list[Cells]] = defaultdict(list)  # by what they lead to

    def tables(self) -> dict[str, list[Cells]]:
        if not self._buses:
            raise self._net.error("The network has no buses.")
        for table, kind in _KINDS.items():
            for index, row in self._net.rows(table).items():
                with self._blaming(table, index):
                    self._add(kind, f"{kind.prefix}{index}", row)
        for index, row in self._net.rows("switch").items():
            with self._blaming("switch", index):
                self._add_switch(f"Q{index}", row)
        self._open_ties()
        self._add_shunts()
        for generator in self._tables["generators"]:
            if generator["unit_transformer"] not in self._kept:
                generator["unit_transformer"] = None
        self._list_other_tables()
        return {
            table: [{name: cell for name, cell in row.items() if cell is not None} for row in rows]
            for table, rows in {"left_out": self.losses.rows(), **self._tables}.items()
            if rows
        }

    @contextmanager
    def _blaming(self, table: str, index: int) -> Iterator[None]:
        try:
            yield
        except MALFORMED as error:
            fault = f"lacks {error}" if isinstance(error, KeyError) else "has a value that cannot be used"
            raise self._net.error(f"Row {index} of the table {table} {fault}.") from None

    def _add(self, kind: _Kind, name: str, row: Cells) -> None:
        ends = {end: bus_id(row[end]) for end in kind.ends}
        if absent := [row[end] for end in ends if row[end] not in self._buses]:
            raise self._net.error(f"{name} is at bus {absent[0]}, which the file does not have.")
        in_service = row.get("in_service", True)
        if not self._kept.issuperset(ends.values()) or not (in_service or len(ends) > 1):
            self.losses.add("out_of_service", name, kind.affects)
            return
        kv = {end: self._buses[row[end]]["vn_kv"] for end in ends}
        for table, cells in kind.convert(Element(name, row, kv, self._net.version, self.losses, self._net.hertz)):
            self._tables[table].append({"id": name, "name": _name(row), **ends, **cells})
            self._kept.add(name)
        if row.get("parallel", 1) > 1:
            self.losses.add("parallel_units", name, "supply")
        if row.get("tap_pos", row.get("tap_neutral", 0)) != row.get("tap_neutral", 0):
            self.losses.add("tap_position", name, "fault_currents")
        if not in_service and name in self._kept:
            self._ties[name] = list(ends.values())

    def _add_switch(self, name: str, row: Cells) -> None:
        bus, to = bus_id(row["bus"]), f"{_KINDS[_SWITCHED[row['et']]].prefix}{int(row['element'])}"
        if not self._kept.issuperset((bus, to)):
            self.losses.add("out_of_service", name, "supply")
            return
        if row.get("z_ohm"):
            self.losses.add("switch_impedance", name, "fault_currents")
        if "type" not in row:
            self.losses.add("switch_type", name, "supply")
        cells: Cells = {"id": name, "name": _name(row), "bus": bus, "to": to}
        cells |= {"closed": None if row.get("closed", True) else False, "rated_a": 1000 * row.get("in_ka", 0) or None}
        self._tables["breakers" if row.get("type") == "CB" else "disconnectors"].append(cells)
        self._devices[to].append(cells)

    def _add_shunts(self) -> None:
        buses = {row["id"]: row for row in self._tables["buses"]}
        for index, row in self._net.rows("shunt").items():
            with self._blaming("shunt", index):
                if (bus := buses.get(bus_id(row["bus"]))) and row.get("in_service", True):
                    mvar = row.get("q_mvar", 0) * row.get("step", 1) * (bus["kv"] / row.get("vn_kv", bus["kv"])) ** 2
                    bus["capacitor_mvar"] = (bus.get("capacitor_mvar") or 0) - mvar or None
                    if row.get("p_mw"):
                        self.losses.add("shunt_loss", f"SH{index}", "loading")

    def _open_ties(self) -> None:
        transformer_ids = {row["id"] for row in self._tables["transformers"]}
        for name, buses in self._ties.items():
            self.losses.add("tie_state", name, "supply")
            devices = self._devices[name]
            if name in transformer_ids:
                # Left on at one side, it would still earth that side or join the other two.
                for bus in buses:
                    self._open_end(name, bus)
            elif not any(device["closed"] is False for device in devices):
                self._open_end(name, devices[0]["bus"] if devices else buses[0])

    def _open_end(self, name: str, bus: str) -> None:
        devices = [device for device in self._devices[name] if device["bus"] == bus]
        if not devices:
            self._tables["disconnectors"].append({"id": f"Q{name}_{bus}", "bus": bus, "to": name, "closed": False})
        elif not any(device["closed"] is False for device in devices):
            devices[0]["closed"] = False

    def _list_other_tables(self) -> None:
        for table in self._net.frames:
            if table in (*_KINDS, "switch", "shunt") or table.startswith(("res_", "_")):
                continue
            rows = self._net.rows_if_readable(table)
            if rows == {}:
                continue
            # A table of a newer pandapower holds elements if it names buses.
            at_buses = any(str(name).split("_")[-1] == "bus" for row in (rows or {}).values() for name in row)
            if table in _NOT_MODELLED or at_buses:
                self.losses.add_table(table, len(rows) if rows else None, _NOT_MODELLED.get(table))
            else:
                self.losses.remark("Tables that are not used", table)


def _name(row: Cells) -> str | None:
    return str(row["name"]) if "name" in row else None
