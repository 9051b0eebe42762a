"""What an import could not carry over."""

from __future__ import annotations

from collections import defaultdict

from gridaudit.files.formats.pandapower.saved import Cells
from gridaudit.site.omissions import Affects

_NAMES_SHOWN = 12


class Losses:
    def __init__(self) -> None:
        self._tables: list[Cells] = []
        self._names: dict[tuple[str, Affects | None], list[str]] = defaultdict(list)
        self._remarks: dict[str, list[str]] = defaultdict(list)

    def add(self, what: str, name: str, affects: Affects | None) -> None:
        """`what` is a key of `site.omissions`. With no `affects`, any result may be wrong."""
        self._names[what, affects].append(name)

    def add_table(self, table: str, count: int | None, affects: Affects | None) -> None:
        self._tables.append({"what": "table", "count": count, "names": table, "affects": affects})

    def remark(self, words: str, name: str) -> None:
        """For a loss that makes no result wrong."""
        self._remarks[words].append(name)

    def rows(self) -> list[Cells]:
        """The table `left_out`."""
        return self._tables + [
            {"what": what, "count": len(names), "names": _listed(names), "affects": affects}
            for (what, affects), names in self._names.items()
        ]

    def remarks(self) -> list[str]:
        return [f"{words}: {_listed(names)}." for words, names in self._remarks.items()]


def _listed(names: list[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f" (+{more})" if more > 0 else "")
