"""A site as it stands in its files, before any value is interpreted."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from gridaudit.problems import Origin, Problem
from gridaudit.readers.yaml_tree import YamlMap


@dataclass(slots=True)
class RawRow:
    cells: dict[str, Any]
    origin: Origin


@dataclass
class RawTable:
    name: str
    origin: Origin
    rows: list[RawRow] = field(default_factory=list)


@dataclass
class RawSite:
    default_name: str
    heading: RawRow
    sections: dict[str, RawRow] = field(default_factory=dict)
    tables: list[RawTable] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    inputs: dict[str, bytes] = field(default_factory=dict)


def raw_row(mapping: Mapping[str, Any], fallback: Origin) -> RawRow:
    origin = mapping.origin(fallback.file) if isinstance(mapping, YamlMap) else fallback
    return RawRow({str(key): value for key, value in mapping.items()}, origin)
