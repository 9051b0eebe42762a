"""The table of lifetime distributions."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from gridaudit.base.problems import Problem
from gridaudit.base.text import worded
from gridaudit.site.columns import Row, column
from gridaudit.site.model import Site

PARAMETERS = {
    "weibull": ("shape", "scale_years"),
    "gompertz": ("shape", "scale_years"),
    "three_piece": ("a1", "b1", "early_until_years", "a2", "b2", "wear_from_years", "a3", "b3"),
}


class LifetimeLaw(Row):
    """Lifetime distributions, from which an asset's failure rate at its age follows."""

    table_name = "lifetime_laws"
    title = "Lifetime laws"

    id: str = column("Id", ..., help="What an asset's lifetime_law column names.")
    kind: Literal["weibull", "gompertz", "three_piece"] = column("Kind", ...)
    shape: float | None = column(
        "Shape",
        gt=0,
        le=50,
        help="Weibull: F = 1 - exp(-(t / scale)^shape). Gompertz: F = 1 - exp(-shape (exp(t / scale) - 1)).",
    )
    scale_years: float | None = column("Scale", unit="years", gt=0, spread=(0.8, 1.25))
    a1: float | None = column("a1", gt=0, help="First piece: F = 1 - exp(-a1 t^b1).")
    b1: float | None = column("b1", gt=0, le=50)
    early_until_years: float | None = column("End of the first piece", unit="years", gt=0)
    a2: float | None = column("a2", help="Second piece: F = a2 + b2 t.")
    b2: float | None = column("b2", ge=0)
    wear_from_years: float | None = column("Start of the third piece", unit="years", gt=0)
    a3: float | None = column("a3", gt=0, help="Third piece: F = 1 - exp(-a3 t^b3).")
    b3: float | None = column("b3", gt=0, le=50)

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        for law in site.rows(cls):
            own = PARAMETERS[law.kind]
            absent = law.missing(*own)
            for name in absent:
                yield law.problem(name, worded("A {kind} law needs this value.", kind=law.kind), "Fill it in.")
            for name in sorted({name for names in PARAMETERS.values() for name in names} - set(own)):
                if getattr(law, name) is not None:
                    yield law.problem(
                        name, worded("A {kind} law has no such parameter.", kind=law.kind), "Empty the cell."
                    )
            if law.kind == "three_piece" and not absent:
                yield from law._check_pieces()

    def parameters(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in PARAMETERS[self.kind]}

    def _check_pieces(self) -> Iterator[Problem]:
        given = self.parameters()
        start_years, end_years = given["early_until_years"], given["wear_from_years"]
        if start_years > end_years:
            yield self.problem("wear_from_years", "This is before early_until_years.", "Correct the ages.")
        elif given["a2"] + given["b2"] * start_years < 0 or given["a2"] + given["b2"] * end_years >= 1:
            yield self.problem("b2", "The second piece, a2 + b2 t, leaves the range from 0 to 1.", "Correct a2 and b2.")
