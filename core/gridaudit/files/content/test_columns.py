"""What the numbers of a test sheet are, from their headings and all that stands around them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import PurePath

from gridaudit.base.text import Text
from gridaudit.base.word_lists import is_one_of, mentions
from gridaudit.files.content.roles import BY_CONTENT, Roles, unit_in_cells
from gridaudit.files.headings import wording
from gridaudit.files.headings.grid import Column, Grid, cell_in
from gridaudit.files.headings.names import IGNORE, Meaning
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.dates import dates_among
from gridaudit.files.values.limits import limits_among
from gridaudit.files.values.verdicts import read_verdict

# The names of cells that are no columns of measurements, and that the table is built from.
VERDICT, REMARK, RATED = "!verdict", "!remark", "!rated"
_OF_THE_ASSET = ("type", "kv", "commissioned", "name")
_HOTTEST_SAMPLE_C = 150


def is_of_verdicts(roles: Roles, column: Column) -> bool:
    if column.shape != "text" and not column.share(lambda text: text == "+"):
        return False
    understood = column.share(read_verdict)
    if roles.says(column, "verdict"):
        return understood >= 0.3 or roles.says(column, "plain_verdict")
    passed = column.share(lambda text: read_verdict(text) == "pass")
    return understood >= 0.6 and passed >= 0.3 and column.fullness >= 0.5 and not roles.says(column, "remark")


def find_verdicts(roles: Roles) -> None:
    """A remark counts as the verdict where nearly every row has one that passes or fails it."""
    unsure = [own for own in roles.columns if roles.name_of(own) in ("value", "parameter") and not roles.is_mapped(own)]
    found = [column for column in (*roles.free, *unsure) if is_of_verdicts(roles, column)]
    remarks = [own for own in roles.free if own.shape == "text" and own not in found and roles.says(own, "remark")]
    if not found:
        found = [own for own in remarks if own.fullness >= 0.8 and own.share(read_verdict) >= 0.8]
    for number, column in enumerate(found):
        roles.mark(column, f"{VERDICT}{number}", Text("the tester's verdict"))
    for number, column in enumerate(own for own in remarks if own not in found):
        roles.mark(column, f"{REMARK}{number}", Text("the tester's remark"))


def of_the_asset(roles: Roles) -> dict[str, Column]:
    """Columns that repeat a nameplate, by their name in a register."""
    meant = {column: roles.headings.meaning("equipment", roles.texts[column.index]) for column in roles.free}
    return {own.column: column for column, own in reversed(meant.items()) if own and own.column in _OF_THE_ASSET}


def settle_layout(roles: Roles, limits: list[Column]) -> None:
    """Tells a long sheet, with a row for each quantity, from a wide one with a column for each."""
    numbers = [
        own for own in roles.free if own.shape == "number" and own not in limits and not is_a_condition(roles, own)
    ]
    has_parameters = any(roles.name_of(column) in roles.headings.parameters for column in roles.columns)
    names = roles.all_of("parameter")
    if not names and not has_parameters and (roles.of("value") or roles.of("unit")):
        names = [own for own in roles.free if own.shape == "text" and own.mean_words >= 1 and own.fullness > 0.9]
        names = (
            [own for own in names if not roles.says(own, "place") and not roles.says(own, "person")][-1:]
            if roles.of("unit")
            else []
        )
    if (
        names
        and roles.rank_of(names[0], "parameter") > 1
        and (has_parameters or not (roles.of("value") or len(numbers) == 1 or roles.of("unit")))
    ):
        roles.give(names[0], "test_name")
    elif names:
        if len(names) > 1 and roles.rank_of(names[0], "parameter") > 1:
            names.sort(key=lambda column: -len(set(column.texts)))
        roles.give(names[0], "parameter")
        for column in names[1:2]:
            roles.give(column, "test_name")
        for column in numbers if not roles.of("value") else ():
            position = roles.texts[column.index] if len(numbers) > 1 else None
            roles.meanings[column.index] = Meaning("value", 2, position=position, how=BY_CONTENT)
    if not roles.of("parameter"):
        for column in (own for own in roles.all_of("value") if roles.rank_of(own, "value") > 0):
            roles.take_back(column)


def is_a_condition(roles: Roles, column: Column) -> bool:
    """Such as the weather, the test voltage or the maker's figure, which say how a test was made."""
    return roles.says(column, "condition") or column.counts_rows or column.holds_years


def weigh_parameters(roles: Roles) -> None:
    """Takes a short heading that its surroundings explain, and only suggests one that they contradict."""
    grid, parameters = roles.grid, roles.headings.parameters
    for column in (own for own in roles.free if own.shape == "number"):
        written = unit_in_cells(column)
        ways = [column.heading, *(f"{column.parts[-1]}, {part}" for part in column.parts[:-1]), column.parts[-1]]
        ways = [f"{way}, {written}" for way in ways] if written and not wording.unit_in(column.heading) else ways
        context = " ; ".join([grid.surroundings, *column.parts[:-1]])
        if meaning := next(filter(None, (roles.headings.in_context(way, context) for way in ways)), None):
            roles.meanings[column.index] = meaning
    known = [own for own in roles.columns if roles.name_of(own) in parameters]
    for column in (own for own in known if roles.meanings[own.index].rank > 1):
        meaning = roles.meanings[column.index]
        parameter = parameters[meaning.column]
        possible = [parameter.least <= number * meaning.scale <= parameter.most for number in column.numbers]
        is_implausible = len(possible) > 1 and 2 * sum(possible) < len(possible)
        if is_implausible or (parameter.name.endswith("_ppm") and _is_of_a_series(roles, column)):
            roles.take_back(column)
            roles.guesses[column.index] = meaning.column if is_implausible else ""
    for column in roles.all_of("temperature_c"):
        # Even under our own heading it is no condition of a test, if the sheet has nothing else that was tested.
        rank = roles.rank_of(column, "temperature_c")
        if (
            rank > 1 or (rank == 1 and all(is_a_condition(roles, own) for own in readings(roles)))
        ) and _is_what_was_measured(roles, column):
            roles.take_back(column)
            roles.guesses[column.index] = ""


def _is_of_a_series(roles: Roles, column: Column) -> bool:
    """H2 beside H1 is a bushing, and C2 H2 beside C2 H1 its insulation, unless gases stand beside them too."""
    stem = re.sub(r"\d", "#", column.heading)
    alike = [own for own in roles.columns if own is not column and re.sub(r"\d", "#", own.heading) == stem]
    if any(roles.name_of(own) is None for own in alike) and not mentions(
        "headings.kinds.gases", roles.grid.surroundings
    ):
        return not any(
            roles.name_of(own) in roles.headings.parameters for own in roles.columns if own not in (*alike, column)
        )
    is_split = re.search(r"\b[CС]\d? [HН]\d\b", column.heading) is not None
    return is_split and sum(roles.name_of(own) in roles.headings.parameters for own in roles.columns) == 1


def _is_what_was_measured(roles: Roles, column: Column) -> bool:
    """In thermography a temperature is the reading, and not the condition of another."""
    others = [
        own for own in roles.columns if own.shape == "number" and own is not column and roles.name_of(own) != "asset"
    ]
    is_alone = all(roles.says(own, "limit") or is_a_condition(roles, own) for own in others)
    is_too_hot = any(number > _HOTTEST_SAMPLE_C for number in column.numbers)
    return is_alone or is_too_hot or mentions("headings.kinds.thermography", roles.grid.surroundings)


def find_positions(roles: Roles) -> None:
    """The columns that tell apart the rows of one asset on one day, such as the winding or the joint."""
    keys = [own for name in ("asset", "substation", "date", "parameter", "test_name") for own in roles.all_of(name)[:1]]
    chosen = roles.all_of("position")[:1]

    def distinct(*more: Column) -> int:
        return len(set(zip(*(map(cell_text, own.cells) for own in (*keys, *chosen, *more)), strict=True)))

    if chosen and roles.rank_of(chosen[0], "position") <= 1:
        return
    for column in (*roles.all_of("position")[1:], *roles.free):
        is_a_label = column.shape == "text" or roles.says(column, "position")
        if is_a_label and column.fullness > 0.5 and not roles.says(column, "person") and column.mean_words < 7:
            is_worded = not chosen and column.shape == "text" and roles.says(column, "position")
            is_serial = len(set(column.texts)) == len(column.texts) and column.mean_words < 1 and len(column.texts) > 9
            chosen += [column] if is_worded or (distinct(column) > distinct() and not is_serial) else []
    if len(chosen) == 1:
        roles.give(chosen[0], "position")
    elif chosen:
        indices = [column.index for column in chosen]
        for column in chosen:
            roles.mark(column, IGNORE, Text("part of the position"))
        roles.add(
            "position",
            " + ".join(column.heading for column in chosen),
            lambda _, cells: ", ".join(filter(None, (cell_text(cell_in(cells, at)) for at in indices))) or None,
            BY_CONTENT,
        )


def readings(roles: Roles) -> Iterator[Column]:
    """The columns whose numbers are what the test found."""
    for column in roles.columns:
        name = roles.name_of(column)
        if name == "value" or name in roles.headings.parameters or (name is None and column.shape == "number"):
            yield column


def rated_columns(roles: Roles) -> dict[int, tuple[int, float]]:
    """For a column of readings, the one column of rated figures in a like unit, and the factor to the reading's."""
    found, measured = {}, list(readings(roles))
    rated = [
        (own, wording.unit_in(own.heading))
        for own in roles.grid.columns.values()
        if own.shape == "number" and own not in measured and roles.says(own, "rated_figure")
    ]
    for column in measured:
        unit = wording.unit_in(column.heading)
        alike = [(own, its) for own, its in rated if (its and its.quantity) == (unit and unit.quantity)]
        if not alike and column.heading.endswith((" A", " А")):  # the letter may be a phase
            alike = [(own, its) for own, its in rated if its is None]
        for own, its in alike if len(alike) == 1 else ():
            found[column.index] = own.index, its.size / unit.size if its and unit else 1.0
    return found


def name_of_test(grid: Grid, *, shares_its_sheet: bool) -> str:
    """Without dates and report numbers, so that each year's sheet names the same test."""
    sheet, file = grid.sheet.name, PurePath(grid.sheet.origin.file).stem
    titles = (
        grid.title_texts[::-1]
        if shares_its_sheet
        else sorted(grid.title_texts, key=lambda own: not mentions("headings.kinds.measurements", own))
    )
    for text in [*titles, sheet, file] if shares_its_sheet else [sheet, *titles, file]:
        for limit, _ in list(limits_among(text))[:1]:  # "Vibration: up to 4.5 good"
            text = re.sub(r"[:;(][^:;(]*$", "", text.partition(limit)[0])
        for day in dates_among(text):
            text = text.replace(day, " ")
        text = re.sub(r"(№|No\.?|#) ?\S*\d\S*|(?<![\w-])(19|20)\d\d(\s*[-–]\s*\d{2,4})?( ?(рр?|гг?)\b\.?)?", " ", text)
        text = " ".join(text.split()).strip(" ,.:;-–—_()")
        if text and not is_one_of("headings.any_sheet", text):
            return text[:80]
    return sheet
