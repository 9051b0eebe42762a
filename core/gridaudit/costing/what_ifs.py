"""Work tried on the audited site."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TypeVar

from pydantic import ValidationError

from gridaudit.base.problems import PluginError
from gridaudit.contract.options import Option
from gridaudit.files.loaded import LoadedSite
from gridaudit.site.changes import changed

_T = TypeVar("_T")
_DATES = frozenset({"commissioned", "last_restored"})


class WhatIf:
    """The site with some options done today."""

    def __init__(self, before: LoadedSite, *options: Option) -> None:
        self._before, self.options = before, options
        self.changes = [change for option in options for change in option.changes]

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(option.id for option in self.options)

    @cached_property
    def site(self) -> LoadedSite:
        try:
            return changed(self._before, self.changes, self._before.as_of)
        except ValidationError as error:
            faults = "; ".join(f"{', '.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors())
            raise PluginError(f"A plugin's option {self.ids[0]} leaves a row that is not valid: {faults}") from error

    def moves_only_dates(self) -> bool:
        """True if the options change only dates. A failure then costs what it did, and a successor gains nothing."""
        return all(change.table or change.cells.keys() <= _DATES for change in self.changes)

    def touches(self) -> set[str]:
        return {name for option in self.options for name in option.touches()}


def rounds(items: Iterable[tuple[_T, set[str]]]) -> Sequence[list[_T]]:
    """Groups in which no two items touch the same row, so that each group can be tried at once."""
    together: dict[int, list[_T]] = defaultdict(list)
    next_free: dict[str, int] = defaultdict(int)
    for item, touched in items:
        place = max(next_free[name] for name in touched)
        together[place].append(item)
        next_free.update(dict.fromkeys(touched, place + 1))
    return list(together.values())
