"""Which asset, at which place and on which day, each record of a test sheet or a log is about."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePath

from gridaudit.base.text import Text
from gridaudit.base.word_lists import is_one_of
from gridaudit.files.content.roles import Roles
from gridaudit.files.content.roster import Match, Roster
from gridaudit.files.headings.grid import Column, Grid, Line, cell_in
from gridaudit.files.headings.header import DAY_AND_MONTH
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.dates import dates_among, is_a_date

# A cell under this name is tried when the asset's own cell matches nothing.
OTHER_NAME = "!asset"
_LEAST_MATCHED = 0.3
_MOST_WORDS_IN_A_NAME = 6
# A date or an asset in a heading, with the rest of the heading.
_Keyed = tuple[str, tuple[str, ...]]
_YEAR = re.compile(r"(?<![\d/-])(?:19[5-9]|20\d)\d(?![\d/-])")


def find_asset(roles: Roles, roster: Roster) -> None:
    """The column whose values are in the register. With no register, the one that repeats across dates."""
    by_words = roles.of("asset")
    if by_words and roles.is_mapped(by_words):
        return
    fits = {column: fit for column in roles.columns if roster and (fit := _fit(roles, column, roster))}
    if fits:
        best, *others = sorted(fits, key=lambda column: -fits[column])
        roles.give(best, "asset")
        for number, column in enumerate(own for own in others if _agree(best, own, roster)):
            roles.mark(column, f"{OTHER_NAME}{number}", Text("it names the asset too"))
    elif not (by_words and by_words.fullness > 0.5 and not roster):
        _from_above(roles, roster) if roster else _by_repeats(roles)


def _fit(roles: Roles, column: Column, roster: Roster) -> float:
    is_worded = roles.name_of(column) == "asset"
    if column.shape not in ("text", "number") or column.mean_words > _MOST_WORDS_IN_A_NAME or roles.is_mapped(column):
        return 0.0
    if not is_worded and roles.name_of(column) not in (None, "substation", "position", "unit", "defect"):
        return 0.0
    named = column.share(roster.is_named)
    if column.shape == "number" and not is_worded and (named < 0.9 or column.counts_rows or column.holds_years):
        return 0.0
    known = column.share(roster.knows) if named < 1 else 1.0
    if known < _LEAST_MATCHED and not (is_worded and known):
        return 0.0
    return named + known / 2 + 0.3 * is_worded + 0.1 * (column.shape == "text") + 0.1 * column.fullness


def _agree(first: Column, second: Column, roster: Roster) -> bool:
    pairs = [
        (roster.find(cell_text(one), loosely=True), roster.find(cell_text(other), loosely=True))
        for one, other in zip(first.cells, second.cells, strict=True)
    ]
    both = [one.row is other.row for one, other in pairs if one and other]
    return sum(both) >= 0.8 * len(both) and (bool(both) or second.shape == "number")


def _from_above(roles: Roles, roster: Roster) -> None:
    grid = roles.grid

    def named_in(text: str) -> Match | None:
        return roster.find(text, grid.surroundings, loosely=True)

    source = next(filter(named_in, _names_of(grid)), "")
    found = {number: named_in(caption or source) or named_in(source) for number, caption in grid.captions.items()}
    if 2 * sum(map(bool, found.values())) > len(found):
        source = source or next(filter(None, grid.captions.values()))
        # A caption that names no asset of the register is kept, to be reported as unknown.
        by_captions = any(map(named_in, set(grid.captions.values())))
        found |= {n: None for n, own in grid.captions.items() if by_captions and own and not named_in(own)}
        roles.add("asset", source, lambda n, _: own.row.cells["id"] if (own := found[n]) else grid.captions[n])
        if any(own and own.row.cells.get("substation") for own in found.values()):
            roles.add("substation", source + " ", lambda n, _: (own := found[n]) and own.row.cells.get("substation"))


def _by_repeats(roles: Roles) -> None:
    names = [
        column
        for column in roles.free
        if column.shape == "text"
        and column.fullness > 0.3
        and column.mean_words < 4
        and not roles.says(column, "verdict")
    ]
    names.sort(key=lambda column: (len(set(column.texts)) == len(column.texts), column.share(_has_a_figure) < 0.5))
    if names:
        roles.give(names[0], "asset")


def _has_a_figure(text: str) -> bool:
    return any(map(str.isdigit, text))


def find_place(roles: Roles, roster: Roster) -> None:
    """Needed where the register uses one name at several substations, or has the place in the name."""
    asset = roles.of("asset")
    if asset is None or roles.of("substation"):
        return
    if not roster.places:
        unsure = asset.share(roster.is_named) < 1
        for column in [own for own in roles.free if unsure and own.shape == "text" and roles.says(own, "place")][:1]:
            roles.give(column, "substation")
    elif asset.share(lambda name: roster.knows(name) and not roster.find(name, loosely=True)):
        places = [own for own in roles.free if own.shape == "text" and own.share(roster.place_in) >= 0.6]
        if places:
            roles.give(places[0], "substation")
        else:
            _add_from_above(roles, "substation", roster.place_in)


def _names_of(grid: Grid) -> list[str]:
    """What is written of the whole table, the nearest first."""
    return [*reversed(grid.title_texts), grid.sheet.name, PurePath(grid.sheet.origin.file).stem]


def _add_from_above(roles: Roles, name: str, read: Callable[[str], str | None]) -> bool:
    """Adds a column from each record's caption, or else from the table's names. False if they do not give it."""
    captions, source = roles.grid.captions, next(filter(read, _names_of(roles.grid)), "")
    if first := source or next(filter(read, captions.values()), ""):
        roles.add(name, first, lambda number, _: read(captions[number]) or read(source))
    return bool(first)


def find_date(roles: Roles) -> None:
    """The first full column of dates that is no deadline. Failing that, a date in a caption or the title."""
    dated = [own for own in roles.all_of("date") if roles.rank_of(own, "date") <= 1 or own.shape != "text"]
    dated += [
        own
        for own in roles.free
        if (own.shape == "date" or own.holds_years)
        if not roles.says(own, "other_date") and not roles.says(own, "closing") and not roles.says(own, "deadline")
    ]
    if dated:
        roles.give(
            max(dated, key=lambda own: (roles.rank_of(own, "date") <= 1, not own.holds_years, own.fullness > 0.7)),
            "date",
        )
        return
    for reader in (_date_in, _year_in):
        if _add_from_above(roles, "date", reader):
            return
    for column in roles.all_of("date"):
        roles.take_back(column)


def _date_in(text: str) -> str | None:
    found = dates_among(text)
    return found[0] if len(set(found)) == 1 else None


def _year_in(text: str) -> str | None:
    found = set(_YEAR.findall(text))
    return found.pop() if len(found) == 1 else None


def with_dates_as_rows(grid: Grid, value_heading: str) -> Grid:
    """For a sheet with a column, or a group of them, for each date."""

    in_title = next(filter(None, map(_year_in, [*reversed(grid.title_texts), grid.sheet.name])), None)

    def day_in(parts: Sequence[str]) -> _Keyed | None:
        for place, part in enumerate(parts):
            rest = [*parts[:place], *parts[place + 1 :]]
            if day := part if is_a_date(part) and len(part) > 5 else _date_in(part):
                before, _, after = (own.strip(" ,.()-") for own in part.partition(day))
                quantity = after if len(after) > 3 and "," in after else f"{before}, {after}".strip(", ")
                return day, (*parts[:place], quantity, *parts[place + 1 :])
            if year := next(filter(None, map(_year_in, rest)), in_title):
                with_year = f"{part}.{year}" if DAY_AND_MONTH.fullmatch(part) else f"{part} {year}"
                if is_a_date(with_year):
                    return with_year, tuple(own for own in rest if year not in own)
        alone = next(filter(None, map(_year_in, parts)), "")
        rest = [own.replace(alone, "").strip(" ,.()-рг") if alone in own else own for own in parts]
        return (alone, tuple(rest)) if alone else None

    return _unpivoted(grid, day_in, "date", value_heading)


def with_assets_as_rows(grid: Grid, roster: Roster, value_heading: str) -> Grid:
    """For a sheet with a column, or a group of them, for each asset."""

    def asset_in(parts: Sequence[str]) -> _Keyed | None:
        for part, name in ((own, name) for own in parts for name in (own, own.partition(" (")[0])):
            if roster.is_named(name):
                return name, tuple(own for own in parts if own != part)
        return None

    return _unpivoted(grid, asset_in, "asset", value_heading)


def _unpivoted(
    grid: Grid, key_in: Callable[[Sequence[str]], _Keyed | None], key_heading: str, value_heading: str
) -> Grid:
    """The same grid if fewer than two keys stand in its headings."""
    keyed: dict[str, dict[tuple[str, ...], int]] = {}
    for index, parts in grid.parts.items():
        if found := key_in(parts):
            rest = tuple(own for own in found[1] if own and not is_one_of("headings.any_period", own))
            keyed.setdefault(found[0], {})[rest or (value_heading,)] = index
    if len(keyed) < 2:
        return grid
    moved = {index for columns in keyed.values() for index in columns.values()}
    common = [index for index in sorted(grid.parts) if index not in moved]
    quantities = list(dict.fromkeys(parts for columns in keyed.values() for parts in columns))
    lines: list[Line] = []
    for number, cells in grid.lines:
        for key, columns in keyed.items() if number not in grid.asides else ():
            values = [cell_in(cells, columns[parts]) if parts in columns else None for parts in quantities]
            if values.count(None) < len(values):
                lines.append((number, [key, *values, *(cell_in(cells, index) for index in common)]))
        lines += [(number, cells)] if number in grid.asides else []
    headings = [(key_heading,), *quantities, *(grid.parts[index] for index in common)]
    return replace(grid, parts=dict(enumerate(headings)), lines=lines)
