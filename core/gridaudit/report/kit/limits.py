"""How much a report prints. The rest is in the workbook and in result.json."""

from typing import NamedTuple


class Limits(NamedTuple):
    """None is everything."""

    rows: int | None = 25
    recommendations: int | None = 40
    sheets: int | None = 12
    subjects: int | None = 20
    diagrams: int | None = 5
    ranked: int | None = 45
    appendices: bool = True


EVERYTHING = Limits(None, None, None, None, None, None)


def chosen_limits(*, everything: bool, appendices: bool) -> Limits:
    return (EVERYTHING if everything else Limits())._replace(appendices=appendices)
