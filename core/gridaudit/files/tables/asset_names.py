"""Other sheets may name an asset in another spelling, by its inventory number, or among other words."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.files.content.roster import Match, Roster, lookalike_ids
from gridaudit.files.content.subjects import OTHER_NAME
from gridaudit.files.headings.names import Headings, key_of
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.values.cells import cell_text
from gridaudit.site.assets import Asset
from gridaudit.site.circuits import Circuit
from gridaudit.site.columns import columns_of

_MOST_LISTED = 40
_HOW_MATCHED = {
    "spelling": Text("It is taken as {name}, which differs only in case, spaces, or Cyrillic and Latin letters."),
    "alias": Text("This is not an id, but the register has it under {heading}, so it is matched by that."),
}


def settle_names(site: RawSite, headings: Headings) -> None:
    """Gives each asset an id that is unique, and each record the id of its asset."""
    registers = [table for table in site.tables if issubclass(headings.models[table.name], Asset)]
    rows = [row for table in registers for row in table.rows]
    site.problems += _lookalikes(rows)
    for table in registers:
        blocks = {id(row.origin.headings): row.origin.headings or {} for row in table.rows}.values()
        table.aliases |= {
            n for own in blocks for n, text in own.items() if n != "id" and headings.column(table.name, text) == "id"
        }
    roster = Roster([*registers, *(table for table in site.tables if table.name == Circuit.table_name)])
    matches = [
        pair
        for table in site.tables
        if "asset" in headings.columns(table.name)
        for pair in _matched(table, roster, site.problems)
    ]
    _tell_substations_apart(site, headings, rows)
    for row, match in matches:
        row.cells["asset"] = match.row.cells["id"]


def _lookalikes(rows: Sequence[RawRow]) -> Iterator[Problem]:
    for row, earlier in lookalike_ids(rows):
        message = Text(
            "This looks the same as {name}, but is typed with other letters, so it is another asset.", name=earlier
        )
        yield Problem(message, row.origin, "id", row.cells["id"], Text("If they are one, remove a row."), warning=True)


def _matched(table: RawTable, roster: Roster, problems: list[Problem]) -> Iterator[tuple[RawRow, Match]]:
    told, among_words = set[object](), dict[str, str]()
    others = (
        sorted({name for row in table.rows[:1000] for name in row.cells if name.startswith(OTHER_NAME)})
        if table.is_inferred
        else []
    )
    columns = ("substation", "asset", *others)

    @cache  # a long sheet names each asset many times
    def search(place: str, *names: str) -> tuple[Match | None, bool]:
        """The match, and whether another of the names is of another asset."""
        found = [roster.find(name, place) for name in names if name]
        if table.is_inferred and not any(found):
            found = [roster.find(name, place, loosely=True) for name in names if name]
        return _surest(found), len({id(match.row) for match in found if match}) > 1

    for row in table.rows:
        place, *names = map(cell_text, map(row.cells.get, columns))
        match, is_disputed = search(place, *names)
        if match is None:
            continue
        if match.by == "part":
            among_words[names[0]] = cell_text(match.row.cells["id"])
        elif match.by != "id" and (key := match.heading if match.by == "alias" else names[0]) not in told:
            told.add(key)
            message = Text(
                _HOW_MATCHED[match.by].template, name=cell_text(match.row.cells["id"]), heading=match.heading
            )
            problems.append(Problem(message, row.origin, "asset", names[0] or None, warning=True))
        if is_disputed:
            message = Text(
                "The row's other column names another asset. It is taken as {name}.",
                name=cell_text(match.row.cells["id"]),
            )
            problems.append(Problem(message, row.origin, "asset", names[0], Text("Correct one of them."), warning=True))
        yield row, match
    if among_words:
        pairs = [f"{written} → {name}" for written, name in among_words.items()]
        message = Text(
            "Assets are matched by the name that stands among other words: {pairs}.",
            pairs="; ".join(pairs[:_MOST_LISTED]) + "; …" * (len(pairs) > _MOST_LISTED),
        )
        problems.append(Problem(message, table.origin, warning=True))


def _surest(found: Sequence[Match | None]) -> Match | None:
    """The first, by its id if any of them that agree with it is one."""
    matches = [match for match in found if match]
    return min((own for own in matches if own.row is matches[0].row), key=lambda own: own.by != "id", default=None)


def _tell_substations_apart(site: RawSite, headings: Headings, assets: Sequence[RawRow]) -> None:
    """An id that several substations use becomes substation/id, there and in each row that names its own."""
    places: dict[str, set[str]] = defaultdict(set)
    for row in assets:
        if place := cell_text(row.cells.get("substation")):
            places[cell_text(row.cells.get("id"))].add(place)
    shared = {name: {key_of(place): place for place in found} for name, found in places.items() if len(found) > 1}
    for table in site.tables if shared else ():
        specs = columns_of(headings.models[table.name])
        columns = ["id", *(name for name, spec in specs.items() if spec.refers_to and spec.kind == "text")]
        for row in (row for row in table.rows if "substation" in row.cells):
            place = cell_text(row.cells["substation"])
            for column in (column for column in columns if cell_text(row.cells.get(column)) in shared):
                name = cell_text(row.cells[column])
                row.cells[column] = f"{shared[name].get(key_of(place), place)}/{name}"
