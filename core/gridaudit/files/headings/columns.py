"""From a header's texts to the name, unit and account of each column."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from gridaudit.base.problems import Origin, Problem, raise_on_errors
from gridaudit.base.text import Text, worded
from gridaudit.base.usage import Usage
from gridaudit.files.headings import wording
from gridaudit.files.headings.names import IGNORE, REGISTERS, Headings, Meaning
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import MAX_COLUMNS
from gridaudit.files.values.extras import extra_name, kept_as_extra, misspelt
from gridaudit.files.values.units import unit_of
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import columns_of, later_columns

# A column of readings is named by its parameter, and after this mark by its position.
AT_POSITION = "@"
_NEVER_GUESSED = {
    "position",
    "unit",
    "bound",
    "name",
    "service_status",
    "listed_in",
    "described_as",
    "least_allowed",
    "most_allowed",
    "test_name",
    "own_heading",
}


@dataclass
class Block:
    """The columns under one header. `names` and `usage` are by the column's index, and the rest by its name."""

    names: dict[int, str] = field(default_factory=dict)
    usage: dict[int, Usage] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)
    scales: dict[str, float] = field(default_factory=dict)
    recognised: dict[str, str] = field(default_factory=dict)
    mapped: set[str] = field(default_factory=set)


def name_columns(
    table: str,
    texts: Mapping[int, str],
    meanings: Mapping[int, Meaning],
    guesses: Mapping[int, str],
    origin: Origin,
    headings: Headings,
    problems: list[Problem],
) -> Block:
    """`guesses` has what a column whose meaning was doubted may stand for, or an empty name.

    Raises `InputError` if a column that the table needs is absent or is there twice.
    """
    if len(texts) > MAX_COLUMNS:
        raise refusal(
            worded("This table has more than the limit of {limit} columns.", limit=MAX_COLUMNS), origin, "Remove some."
        )
    block, faults = Block(), list[Problem]()
    absent = set(headings.columns(table)) - {meaning.column for meaning in meanings.values()}
    if table == Measurement.table_name and absent >= {"parameter", "value"}:
        absent -= {"parameter", "value"}  # a wide table
    for index in sorted(texts, key=lambda index: (meanings[index].rank if index in meanings else 99, index)):
        text, meaning = texts[index], meanings.get(index)
        name = meaning and meaning.column + (f"{AT_POSITION}{meaning.position}" if meaning.position else "")
        if meaning and name in block.headings and meaning.rank <= 1 and meaning.column != IGNORE:
            faults.append(
                Problem(
                    worded("This column repeats '{name}'.", name=block.headings[name or ""]),
                    origin,
                    text,
                    fix="Keep or rename one.",
                )
            )
        elif (meaning and meaning.column == IGNORE) or (
            not meaning and table == Measurement.table_name and wording.is_ignored(text)
        ):
            block.usage[index] = Usage("column", origin, text, table, how=(meaning and meaning.how) or Text("ignored"))
        elif meaning and name and name.startswith("!"):  # it serves another column
            _take(
                block,
                index,
                name,
                Usage("column", origin, text, table, name[1:].rstrip("0123456789") or "limit", meaning.how),
            )
        elif meaning and name and name not in block.headings:
            _take(
                block,
                index,
                name,
                Usage(
                    "column", origin, text, table, meaning.column, _how(meaning, headings.unit(table, meaning.column))
                ),
            )
            block.scales |= {name: meaning.scale} if meaning.scale != 1 else {}
            block.mapped |= {name} if meaning.rank == 0 else set()
            is_later = meaning.rank == 1 and name in later_columns(headings.models[table]) - {extra_name(text)}
            is_theirs = is_later and extra_name(text) in headings.own_columns
            block.recognised |= {name: extra_name(text)} if meaning.rank > 1 or is_theirs else {}
            headings.taken_names |= {extra_name(text)} if is_later else set()
        else:
            faults += _keep_as_extra(
                block,
                index,
                Usage("column", origin, text, table),
                absent,
                headings,
                taken=meaning,
                doubted=guesses.get(index),
            )
    problems += raise_on_errors([*faults, *_lacking(table, absent, texts, origin, headings)])
    return block


def word_meanings(table: str, texts: Mapping[int, str], headings: Headings) -> dict[int, Meaning]:
    meanings = {index: meaning for index, text in texts.items() if (meaning := headings.meaning(table, text))}
    if table != Measurement.table_name:
        return meanings
    named = {meaning.column for meaning in meanings.values()}
    for index, text in ((index, text) for index, text in texts.items() if index not in meanings):
        if "parameter" in named and "value" not in named and wording.is_position(text):
            meanings[index] = Meaning("value", 2, position=text)
    # Several columns of one parameter are as many windings or bushings.
    counts = Counter((meaning.column, meaning.position) for meaning in meanings.values())
    return {
        index: meaning._replace(position=texts[index])
        if counts[meaning.column, meaning.position] > 1
        and meaning.column not in (*columns_of(headings.models[table]), IGNORE, "substation")
        and list(texts.values()).count(texts[index]) == 1
        else meaning
        for index, meaning in meanings.items()
    }


def _take(block: Block, index: int, name: str, usage: Usage) -> None:
    block.names[index], block.usage[index], block.headings[name] = name, usage, usage.name


def _how(meaning: Meaning, unit: str) -> Text | None:
    notes = [Text("by your mapping")] if meaning.rank == 0 else [Text("by its wording")] if meaning.rank > 1 else []
    notes = [meaning.how] if meaning.how else notes
    if meaning.scale != 1:
        scaled = Text("× {factor} to give {unit}", factor=meaning.scale, unit=Text(unit))
        notes.append(Text("× {factor}", factor=meaning.scale) if unit == "money" else scaled)
    if meaning.position:
        notes.append(Text("at {position}", position=meaning.position))
    return Text("{notes}", notes=notes) if notes else None


def _keep_as_extra(
    block: Block,
    index: int,
    usage: Usage,
    absent: set[str],
    headings: Headings,
    taken: Meaning | None,
    doubted: str | None,
) -> list[Problem]:
    """`taken` is what it would have meant, had another column not been a surer match."""
    table, name = usage.table or "", extra_name(usage.name)
    words, unit = next(wording.splits(usage.name))
    if unit == unit_of("mΩ") and not taken:
        _take(block, index, f"{extra_name(words)}_milliohm", usage)
        message = Text("This is in milliohms, so it is not taken for insulation resistance, which is in megohms.")
        is_named_alike = headings.column(table, f"{words}, MΩ") is not None
        return [Problem(message, usage.origin, usage.name, warning=True)] if is_named_alike else []
    while name in block.headings or (name in headings.columns(table) and not taken):
        name += "_2"
    specs = {column: None for column in columns_of(headings.models[table]) if column in absent - _NEVER_GUESSED}
    slip = None if taken else misspelt(name, specs)
    guess = slip or (None if taken else headings.guess(table, usage.name, absent - _NEVER_GUESSED))
    if guess == "temperature_c" and not slip:  # any other temperature is a reading
        guess = None
    guess = guess if doubted is None else doubted or None
    how = Text("another column gives {column:names}", column=taken.column) if taken else None
    _take(block, index, name, Usage("column", usage.origin, usage.name, table, how=how, guess=guess))
    return [kept_as_extra(usage.origin, usage.name, guess)] if guess else []


def _lacking(
    table: str, absent: set[str], texts: Mapping[int, str], origin: Origin, headings: Headings
) -> list[Problem]:
    specs = columns_of(headings.models[table])
    needed = [name for name, spec in specs.items() if spec.required and name in absent]
    ends = {name for name, spec in specs.items() if spec.refers_to == ("buses",) or name == "to"}
    if table in REGISTERS and ends <= absent:
        needed = [name for name in needed if name not in ends]
    found, fix = ", ".join(texts.values())[:200], Text("Add it, or say in the headings table which of yours it is.")
    return [
        Problem(
            worded(
                "The table “{table}” needs the column “{column}”. Its headings are: {found}.",
                table=Text(headings.models[table].title or table),
                column=Text(specs[name].label),
                found=found,
            ),
            origin,
            name,
            fix=fix,
        )
        for name in needed
    ]
