"""What kind of table a grid is. Its sheet's name is only one piece of the evidence."""

from __future__ import annotations

from collections import Counter
from pathlib import PurePath

from gridaudit.base.word_lists import mentions, word_lists
from gridaudit.files.content import registers
from gridaudit.files.content.defect_columns import is_of_severities, is_of_statuses
from gridaudit.files.content.roles import Roles
from gridaudit.files.content.roster import Roster
from gridaudit.files.content.subjects import find_asset
from gridaudit.files.content.test_columns import is_of_verdicts
from gridaudit.files.headings import wording
from gridaudit.files.headings.grid import Column, Grid
from gridaudit.files.headings.names import Headings
from gridaudit.files.headings.titles import units_in
from gridaudit.site.type_names import read_words

LEAST_FOR_A_REGISTER = 2
_KINDS = ("measurements", "defects", "failures", "work_done", "schedule", "prices", "feeders", "equipment")
_LEAST_FOR_A_KIND = 2


def said_of(grid: Grid) -> Counter[str]:
    """The weight that the names of its sheet and file, and its titles, give to each kind."""
    said: Counter[str] = Counter()
    # A sheet that is exported to a file of its own is called "workbook - sheet".
    name = grid.sheet.name if grid.sheet.origin.sheet else grid.sheet.name.rpartition(" - ")[2]
    names = ((name, 3), (" ; ".join(grid.title_texts[:4]), 2), (PurePath(grid.sheet.origin.file).stem, 1))
    for kind in _KINDS:
        said[kind] = max((weight for text, weight in names if mentions(f"headings.kinds.{kind}", text)), default=0)
    # "Реєстр дефектів" and "Test register" are no registers of assets.
    if max(said[kind] for kind in _KINDS[:-1]) >= max(said["equipment"], 2):
        said["equipment"] = 0
    return said


def register_weight(roles: Roles, key: registers.Key, references: int) -> float:
    """One row for each designation, with its age and type, which the other sheets refer to."""
    grid, said = roles.grid, said_of(roles.grid)
    records = Roles(grid, "measurements", roles.headings)
    has_years = roles.of("commissioned") is not None
    described = sum(
        roles.of(name) is not None for name in ("type", "name", "kv", "service_life_years", "replacement_cost")
    )
    described += any(column.share(read_words) >= 0.5 for column in roles.free if column.mean_words < 4)
    is_dated = any(
        own.shape == "date"
        and own.fullness > 0.7
        and not roles.says(own, "other_date")
        and not registers.holds_ages(own)
        for own in roles.free
    ) or any(own.shape != "text" and roles.name_of(grid.columns[own.index]) is None for own in records.all_of("date"))
    has_results = _results(records) > 0
    other = max(said[kind] for kind in _KINDS[:-1])
    is_of_links = _links(records) > 0
    return (
        2 * has_years
        + min(2, described)
        + min(2, references)
        + (roles.rank_of(key.column, "id") < 99)
        + min(2, said["equipment"])
        - (2 + 3 * has_results if is_dated else has_results)
        - (other if other > 1 else 0)
        - 2 * is_of_links
    )


def kind_of(grid: Grid, roster: Roster, headings: Headings) -> str | None:
    """For a table that is no register."""
    roles, weights = Roles(grid, "measurements", headings), said_of(grid)
    find_asset(roles, roster)
    columns = [column for column in roles.columns if not (roles.name_of(column) or "").endswith(("asset", "asset0"))]
    money = [own for own in columns if own.shape == "number" and _is_money(roles, own)]
    in_the_title = (unit.quantity for text in grid.title_texts for _, unit in units_in(text))
    if not money and weights["prices"] > 1 and any(own.startswith("money") for own in in_the_title):
        money = [own for own in columns if own.shape == "number" and not own.counts_rows and not own.holds_years]
    figures = [own for own in columns if own.shape == "number" and own not in money and not own.counts_rows]
    figures = [own for own in figures if not own.holds_years and not wording.is_ignored(own.heading)]
    sentences = [
        own for own in columns if own.shape == "text" and own.mean_words >= 2 and not is_of_verdicts(roles, own)
    ]
    days = [own for own in columns if own.shape == "date" or roles.name_of(own) == "date"]
    for kind, words in word_lists("headings")["columns_of_kinds"].items():
        weights[kind] += min(
            3, sum(mentions(f"headings.columns_of_kinds.{kind}", own.heading) for own in columns if words)
        )
    weights["measurements"] += _results(roles) + min(2, len(figures)) + (bool(days and figures) and not sentences)
    weights["defects"] += any(map(is_of_severities, columns)) + any(map(is_of_statuses, columns))
    weights["defects"] += bool(sentences) and len(days) > 1 and days[-1].fullness < 1
    weights["defects"] += (
        bool(sentences)
        and len(days) > 1
        and days[-1].fullness < 1
        and not any(weights[own] for own in ("failures", "work_done", "schedule"))
    )
    weights["failures"] += any(own.shape == "time" for own in columns)
    weights["prices"] += 2 * bool(money) + (bool(money) and not days) - 2 * any(own.fullness > 0.7 for own in days)
    weights["feeders"] += 3 * _links(roles) + _has_two_ends(roles, roster) - 3 * any(own.fullness > 0.7 for own in days)
    possible = {
        "measurements": bool(figures) or _results(roles) > 0,
        "defects": any(own.shape == "text" for own in columns),
        "prices": bool(money or figures),
        "equipment": False,
    }
    best = max((kind for kind in _KINDS if possible.get(kind, True)), key=lambda kind: weights[kind])
    if best == "work_done" and weights["schedule"] > 1:
        return "schedule"  # work that is only planned must never be taken as done
    return best if weights[best] >= _LEAST_FOR_A_KIND or (best == "measurements" and roles.of("asset")) else None


def has_results(grid: Grid, headings: Headings) -> bool:
    """A column of dates that is headed as a test's is enough."""
    roles = Roles(grid, "measurements", headings)
    return _results(roles) > 0 or any(roles.rank_of(own, "date") <= 1 for own in roles.all_of("date"))


def _results(roles: Roles) -> int:
    """The weight of what only a test sheet has."""
    has_parameters = any(
        roles.name_of(own) in roles.headings.parameters and own.shape != "text" for own in roles.columns
    )
    has_limits = any(
        roles.says(own, "limit") and own.share(lambda text: any(map(str.isdigit, text))) > 0.5 for own in roles.free
    )
    verdicts = [
        own
        for own in roles.columns
        if is_of_verdicts(roles, own) and not is_of_statuses(own) and not is_of_severities(own)
    ]
    return (
        3 * has_parameters + 2 * has_limits + 2 * bool(verdicts) + 2 * bool(roles.of("parameter") and roles.of("value"))
    )


def _links(roles: Roles) -> int:
    ends = [[own for own in roles.columns if own.shape == "text" and roles.says(own, end)] for end in ("from", "to")]
    return int(all(ends) and ends[0] != ends[1])


def _has_two_ends(roles: Roles, roster: Roster) -> int:
    """Two columns of places, under headings in any language: what one row ends at, another starts from."""
    texts = [
        set(own.texts)
        for own in roles.columns
        if own.shape == "text" and own.mean_words < 4 and len(set(own.texts)) > 2
    ]
    chained = any(1 < len(one & other) < len(one) for place, one in enumerate(texts) for other in texts[:place])
    named = sum(own.shape == "text" and own.share(roster.is_named) >= 0.3 for own in roles.columns)
    return 2 * chained + (named > 1) + (named > 2)


def _is_money(roles: Roles, column: Column) -> bool:
    unit = wording.unit_in(column.heading)
    return roles.says(column, "money") or bool(unit and unit.quantity.startswith("money"))
