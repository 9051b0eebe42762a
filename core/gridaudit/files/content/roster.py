"""The register's assets under every name by which another sheet may call them."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from gridaudit.base.problems import LOOKALIKES, closest
from gridaudit.base.word_lists import is_one_of
from gridaudit.files.source.raw import RawRow, RawTable
from gridaudit.files.values.cells import cell_text
from gridaudit.site.type_names import is_of_family

_LONGEST_NAME_WORDS = 8
_PLACE_LIKENESS = 0.7
_Key = tuple[str, ...]


class Match(NamedTuple):
    """`by` is `id`, `spelling` (the id but for case, spaces or look-alike letters), `alias` (the cell under `heading`
    in the register) or `part` (a name among other words).
    """

    row: RawRow
    by: Literal["id", "spelling", "alias", "part"]
    heading: str = ""


def folded(name: str) -> str:
    """The same for any case, spacing and look-alike letters."""
    return "".join(name.casefold().split()).translate(LOOKALIKES)


@lru_cache(maxsize=16384)
def _words(name: str) -> _Key:
    """Hyphens, dots and the like do not count, unless they stand between figures."""
    words = (re.sub(r"(?<!\d)[\W_]|[\W_](?!\d)", "", folded(word)) for word in re.split(r"[\s,;:()\[\]/]+", name))
    return tuple(re.sub(r"\W", "-", word) for word in words if word)


@lru_cache(maxsize=4096)
def _place_words(place: str) -> frozenset[str]:
    """Without "substation" and its voltages, unless nothing else is left."""
    rest = re.sub(r"\d[\d.,]*(/\d[\d.,]*)+|\d+ ?(кВ|kV)", " ", place)
    own = [word for word in rest.split() if not is_one_of("headings.any_place", word)]
    return frozenset(_words(" ".join(own)) if any(len(word) > 2 for word in own) else _words(rest) or _words(place))


def short_place(caption: str) -> str:
    """The name of a substation in a caption such as ПС 35/10 кВ «Лісова»."""
    quoted = re.search('[«"“„]([^«»"“”]+)[»"”]', caption)
    return quoted[1] if quoted and is_one_of("headings.any_place", caption.split()[0]) else caption


class Roster:
    """`places` are the register's substations."""

    def __init__(self, tables: Iterable[RawTable]) -> None:
        tables = list(tables)
        self._rows = [row for table in tables for row in table.rows if cell_text(row.cells.get("id"))]
        self._aliases = [(table.aliases, row) for table in tables for row in table.rows if table.aliases]
        self._ids: dict[str, list[RawRow]] = defaultdict(list)
        for row in self._rows:
            self._ids[cell_text(row.cells["id"])].append(row)
        self.places = sorted({place for row in self._rows if (place := cell_text(row.cells.get("substation")))})
        self._names: dict[str, list[Match]] | None = None
        self.find = lru_cache(maxsize=None)(self._find)
        self.place_in = lru_cache(maxsize=None)(self._place_in)

    def __bool__(self) -> bool:
        return bool(self._rows)

    def rows_named(self, name: str) -> list[RawRow]:
        return [match.row for match in self._candidates(name, "", loosely=False)]

    def knows(self, name: str) -> bool:
        """Whether the name is that of some asset, even if it does not say which."""
        return bool(self._candidates(name, "", loosely=True))

    def is_named(self, name: str) -> bool:
        """The same, for the whole of the text."""
        return bool(self._candidates(name, "", loosely=False))

    def has_type(self, text: str) -> bool:
        """Whether it is some asset's type, or the start of one."""
        return any(is_of_family(name, text) for name in {cell_text(row.cells.get("type")) for row in self._rows})

    def _find(self, name: str, place: str = "", *, loosely: bool = False) -> Match | None:
        """Only what fits one asset alone. `loosely` also looks for a name among other words."""
        found = self._candidates(name, place, loosely=loosely)
        if where := self.place_in(place) or (len(found) > 1 and self.place_in(name)):
            found = [
                own for own in found if cell_text(own.row.cells.get("substation")) in (where, "") or own.by == "alias"
            ]
            if len(found) > 1:
                found = [own for own in found if cell_text(own.row.cells.get("substation")) == where]
        return found[0] if len({id(own.row) for own in found}) == 1 else None

    def _place_in(self, text: str) -> str | None:
        """The one substation that a text names."""
        words = set(_words(text))
        named = [place for place in self.places if _place_words(place) <= words] if words else []
        named = [own for own in named if not any(_place_words(own) < _place_words(other) for other in named)]
        if words and not named and len(words) < 6 and not any(map(str.isdigit, "".join(_place_words(text)))):
            spelt = {" ".join(sorted(_place_words(place))): place for place in self.places}
            near = closest(" ".join(sorted(_place_words(text))), spelt, _PLACE_LIKENESS)
            return spelt[near] if near else None
        return named[0] if len(named) == 1 else None

    def _candidates(self, name: str, place: str, *, loosely: bool) -> list[Match]:
        if name in self._ids:
            return [Match(row, "id") for row in self._ids[name]]
        names, words = self._by_key(), _words(name)
        for key in (folded(name), "".join(words), " ".join(sorted(words))):
            if key in names:
                return [own for own in names[key] if own.by != "alias"] or names[key]
        if not loosely:
            return []
        # A register may have the place in the name, where a sheet has it in a column of its own.
        for key in (" ".join(sorted([*words, *own])) for own in (_words(place), _place_words(place)) if own):
            if key in names:
                return [own._replace(by="part") for own in names[key]]
        return self._among(words)

    def _among(self, words: _Key) -> list[Match]:
        """The longest name that stands among these words, unless another stands apart from it."""
        names, taken, found = self._by_key(), set[int](), list[list[Match]]()
        for length in range(min(len(words) - 1, _LONGEST_NAME_WORDS), 0, -1):
            for start in range(len(words) - length + 1):
                key, span = "".join(words[start : start + length]), range(start, start + length)
                if key in names and taken.isdisjoint(span) and len(key) > (4 if key.isdigit() else 1):
                    taken.update(span)
                    found.append([own._replace(by="part") for own in names[key]])
        by_id = [own for own in found if not own[0].heading] or found
        shared = set.intersection(*({id(own.row) for own in matches} for matches in by_id)) if by_id else set()
        return [own for own in by_id[0] if id(own.row) in shared] if shared else []

    def _by_key(self) -> dict[str, list[Match]]:
        if self._names is None:
            self._names = {}
            for name, match in self._all_names():
                words = _words(name)
                for key in dict.fromkeys((folded(name), "".join(words), " ".join(sorted(words)))):
                    self._names.setdefault(key, []).append(match)
            self._names.pop("", None)
        return self._names

    def _all_names(self) -> Iterator[tuple[str, Match]]:
        for row in self._rows:
            yield cell_text(row.cells["id"]), Match(row, "spelling")
        for columns, row in self._aliases:
            for column in (column for column in columns if cell_text(row.cells.get("id"))):
                if alias := cell_text(row.cells.get(column)):
                    yield alias, Match(row, "alias", (row.origin.headings or {}).get(column, column))


def lookalike_ids(rows: Sequence[RawRow]) -> Iterator[tuple[RawRow, str]]:
    """Each row whose id cannot be told by eye from an earlier one, with that one."""
    ids = [cell_text(row.cells.get("id")) for row in rows]
    looks = [name.translate(_SAME_TO_THE_EYE) for name in ids]
    counts, first = Counter(looks), dict[tuple[str, str], str]()
    for row, name, look in zip(rows, ids, looks, strict=True):
        if counts[look] > 1 and first.setdefault((look, cell_text(row.cells.get("substation"))), name) != name:
            yield row, first[look, cell_text(row.cells.get("substation"))]


_SAME_TO_THE_EYE = str.maketrans("АВСЕНІКМОРТХасеіорху–—−", "ABCEHIKMOPTXaceiopxy---", " ")
