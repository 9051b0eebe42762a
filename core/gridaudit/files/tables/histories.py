"""Test histories: the readings that must be set aside."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.files.values.cells import suggestion
from gridaudit.files.values.extras import misspelt
from gridaudit.files.values.rows import Unread, set_aside
from gridaudit.site.assets import Measurement, ReadingColumns
from gridaudit.site.columns import Row, columns_of
from gridaudit.site.schema import Schema

_SUGGESTIONS = 20


def usable_readings(
    rows: Sequence[Row], tables: Mapping[str, str], schema: Schema, problems: list[Problem], unread: list[Unread]
) -> Iterator[Row]:
    """Leaves out, with a warning, readings of unknown assets and impossible values. `tables` is by id."""
    fixes: dict[str, Text] = {}
    own_parameters: set[str] = set()
    references = (
        [(s.name, set(schema.expand(s.refers_to))) for s in columns_of(type(rows[0])).values() if s.refers_to]
        if rows
        else []
    )
    for row in rows:
        problem = None
        for name, targets in references:
            if isinstance(value := getattr(row, name), str) and tables.get(value) not in targets:
                if value not in fixes:
                    fixes[value] = _fix_for(value, tables if len(fixes) < _SUGGESTIONS else {})
                problem = row.problem(name, Text("This asset is not in the register."), fixes[value])
        if (
            isinstance(row, Measurement)
            and (known := schema.parameters.get(row.parameter))
            and not known.least <= row.value <= known.most
        ):
            message = Text(
                "No real value of {name} lies outside {least} to {most}.",
                name=Text(known.label),
                least=known.least,
                most=known.most,
            )
            problem = row.problem("value", message, Text("Check it against the test certificate."))
        elif (
            isinstance(row, Measurement)
            and row.parameter not in schema.parameters
            and row.parameter not in own_parameters
        ):
            own_parameters.add(row.parameter)
            is_from_a_heading = row.columns(ReadingColumns).own_heading is not None  # its column has had the warning
            if (
                not is_from_a_heading
                and not row.parameter.endswith("_milliohm")
                and (
                    meant := misspelt(
                        row.parameter, {**schema.parameters, "temperature_c": None, "температура_c": None}
                    )
                )
            ):
                message = Text("This is not one of our parameters, so it is taken as one of your own.")
                problems.append(
                    row.problem("parameter", message, Text("Did you mean '{name}'?", name=meant), warning=True)
                )
        if problem:
            problems.append(set_aside(problem))
            unread.append(Unread(type(row), vars(row), [problem]))
        else:
            yield row


def _fix_for(name: str, known: Mapping[str, str]) -> Text:
    return suggestion(name, known, Text("Correct the id, or add the asset."))
