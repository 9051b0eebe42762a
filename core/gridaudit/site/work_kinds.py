"""Kinds of work, and what each of them mends."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from fnmatch import fnmatchcase
from functools import cache

from gridaudit.base.word_lists import plain, word_entries
from gridaudit.site.columns import Row, column

# Stands before a defect's words, to make a condition of them.
OF_A_DEFECT = "defect: "


@dataclass(frozen=True)
class WorkKind:
    """A kind of work that a site may record, price or plan. `work` is what its tables call it, and `name` its label.

    `mends` lists the conditions whose earlier records it voids, less those in `leaves`. A condition is a parameter, a
    table, the name of a test or an assessor, or `defect: ` and a defect's words; `*` stands for any letters.
    `includes` names other kinds that it counts as. Work `of_parts` is done to the asset's parts too.
    Work that `renews` leaves a new unit. One that `is_vague` does not say what was mended, so a test must confirm it.
    `words` are patterns by which an owner's log or price list names it.
    """

    work: str
    name: str = ""
    _: KW_ONLY
    mends: Sequence[str] = ()
    leaves: Sequence[str] = ()
    includes: Sequence[str] = ()
    of_parts: bool = False
    renews: bool = False
    is_vague: bool = False
    words: Sequence[str] = ()

    def __post_init__(self) -> None:
        for name in ("mends", "leaves", "includes", "words"):
            given = getattr(self, name)
            object.__setattr__(self, name, (given,) if isinstance(given, str) else tuple(given))


class OwnWorkKind(Row):
    """Kinds of work of your own. One with the name of a built-in kind takes its place."""

    table_name = "work_kinds"
    title = "Kinds of work"

    work: str = column("Work", ..., help="As work_done and prices name it.")
    mends: tuple[str, ...] | None = column(
        "Mends", help="Parameters, tests, defects or dissolved_gases; * stands for any letters. Empty: nothing."
    )
    includes: tuple[str, ...] | None = column("Includes", help="Other kinds of work that it counts as.")
    renews: bool | None = column("Leaves a new unit")

    def kind(self) -> WorkKind:
        return WorkKind(self.work, mends=self.mends or (), includes=self.includes or (), renews=bool(self.renews))


@cache
def built_in_kinds() -> tuple[WorkKind, ...]:
    return tuple(WorkKind(**entry) for entry in word_entries("work_kinds"))


def matches(conditions: Iterable[str], patterns: Iterable[str]) -> bool:
    """A defect's words match only a pattern that is meant for them, so that "*oil*" does not mend an oil leak."""
    return any(
        fnmatchcase(condition.casefold(), own.casefold())
        for own in patterns
        for condition in conditions
        if own.startswith(OF_A_DEFECT) or not condition.startswith(OF_A_DEFECT)
    )


class WorkKinds(Mapping[str, WorkKind]):
    """The built-in kinds, with those of the plugins and the site in their place or before them."""

    def __init__(self, own: Iterable[WorkKind] = ()) -> None:
        self._kinds = {kind.work: kind for kind in own}
        self.built_in = {kind.work: kind for kind in built_in_kinds() if kind.work not in self._kinds}
        self._kinds |= self.built_in
        self.counted_as = cache(self._counted_as)
        self.mending = cache(self._mending)
        self.named_by = cache(self._named_by)

    def __getitem__(self, work: str) -> WorkKind:
        return self._kinds[work]

    def __iter__(self) -> Iterator[str]:
        return iter(self._kinds)

    def __len__(self) -> int:
        return len(self._kinds)

    def is_mending(self, work: str) -> bool:
        return any(self._kinds[own].mends for own in self.counted_as(work) if own in self._kinds)

    def is_named(self, work: str, text: str) -> bool:
        """Whether the text has any of the words of this kind."""
        kind = self._kinds[work]
        # "Replace" at the end of a sentence is of some part, and must not wipe the unit's history.
        find = re.match if kind.renews else re.search
        return any(find(rf"(?<!\w)(?:{own})", plain(text[:300])) for own in kind.words)

    def _counted_as(self, work: str) -> frozenset[str]:
        found = [work]
        for name in found:
            found += [own for own in (self._kinds[name].includes if name in self._kinds else ()) if own not in found]
        return frozenset(found)

    def _mending(self, *conditions: str) -> tuple[str, ...]:
        """The conditions are names for one thing, so a kind that leaves any of them does not mend it."""
        direct = {
            work
            for work, kind in self._kinds.items()
            if matches(conditions, kind.mends) and not matches(conditions, kind.leaves)
        }
        return tuple(work for work in self._kinds if not direct.isdisjoint(self.counted_as(work)))

    def _named_by(self, text: str) -> str | None:
        words = plain(text[:300])
        found = [work for work, kind in self._kinds.items() if words in (plain(work), plain(kind.name))]
        found += [work for work in self._kinds if self.is_named(work, text)]
        return found[0] if words and found else None
