"""The file as pandapower saves it: its version and its tables."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.files.source.folder import decode, read_bytes

Cells = dict[str, Any]
# What data of the wrong shape raises.
MALFORMED = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError)
_NO_TABLES = ("std_types", "user_pf_options", "version")


@dataclass(frozen=True)
class Net:
    file: str
    name: str
    version: tuple[int, int] | None
    frames: Mapping[str, Mapping[str, Any]]
    hertz: float

    def rows(self, table: str) -> dict[int, Cells]:
        """A table that the import cannot do without."""
        if (rows := self.rows_if_readable(table)) is None:
            raise self.error(f"The table {table} cannot be read.")
        return rows

    def rows_if_readable(self, table: str) -> dict[int, Cells] | None:
        try:
            return _rows(self.frames[table]) if table in self.frames else {}
        except MALFORMED:
            return None

    def error(self, message: str) -> InputError:
        return InputError([Problem(message, Origin(self.file), fix="Mend it in pandapower, and save it again.")])


def read_net(path: Path) -> Net:
    try:
        net = json.loads(decode(read_bytes(path), path.name, []))
        # The earliest files have no wrapper.
        if net.get("_class") == "pandapowerNet":
            net = _unwrapped(net)
        if not isinstance(net["bus"], Mapping):
            raise TypeError
    except MALFORMED:
        fix = "Save it with pandapower.to_json."
        raise InputError([Problem("This is not a readable pandapower network.", Origin(path.name), fix=fix)]) from None
    version = _version(net.get("version"))
    if (version and version < (2, 0)) or "sn_kva" in net:
        fix = "Open it in a current pandapower with from_json, and save it again with to_json."
        raise InputError([Problem("This file's format is older than pandapower 2.0.", Origin(path.name), fix=fix)])
    frames = {name: item for name, item in net.items() if isinstance(item, Mapping) and item and name not in _NO_TABLES}
    return Net(path.name, str(net.get("name") or path.stem), version, frames, 60 if net.get("f_hz") == 60 else 50)


def _unwrapped(wrapper: Mapping[str, Any]) -> Any:
    inner = wrapper["_object"]
    return json.loads(inner) if isinstance(inner, str) else inner


def _version(saved: Any) -> tuple[int, int] | None:
    found = re.match(r"(\d{1,4})\.(\d{1,4})", str(saved.get("_object") if isinstance(saved, Mapping) else saved))
    return (int(found[1]), int(found[2])) if found else None


def _rows(frame: Mapping[str, Any]) -> dict[int, Cells]:
    table = _unwrapped(frame)
    rows = {
        int(index): {
            name: cell for name, cell in zip(table["columns"], row, strict=True) if cell is not None and cell == cell
        }
        for index, row in zip(table["index"], table["data"], strict=True)
    }
    if len(rows) < len(table["index"]):
        raise ValueError("an index is repeated")
    return rows
