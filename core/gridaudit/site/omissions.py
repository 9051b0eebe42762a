"""What a site's tables leave out of the real network, so that no report passes over it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.site.columns import Row, column
from gridaudit.site.model import Site

Affects = Literal["fault_currents", "earth_faults", "supply", "loading"]

# An import writes these keys, and not sentences, so that the report can be in either language.
_KINDS = {
    "table": Text("Elements of a kind that is not modelled"),
    "out_of_service": Text("Elements that are out of service, or at such a bus"),
    "tie_state": Text("Whether branches that are out of service can be closed; they are taken as open ties"),
    "parallel_units": Text("The separate units of parallel lines or transformers, which are merged"),
    "line_capacitance": Text("Line capacitances, in the fault currents"),
    "negative_power": Text("Negative powers"),
    "phase_unbalance": Text("Unbalance between phases, whose powers are summed"),
    "generator_kind": Text("The kind of static generators, which are taken as converters"),
    "induction_output": Text("The output of induction generators, which are taken as motors"),
    "ward_shunt": Text("The fault current from the shunt part of ward equivalents"),
    "ward_capacity": Text("The limits of extended wards, which are taken as sources"),
    "series_impedance": Text("Series impedances that are not inductive"),
    "reverse_impedance": Text("The reverse values of impedances that differ by direction"),
    "zero_sequence": Text("Zero-sequence impedances that are not modelled, or cannot be read"),
    "transformer_rating": Text("The true ratings of transformers whose rated power is only a base for uk"),
    "tap_position": Text("Tap positions, in the fault currents; rated ratios are used"),
    "phase_shift": Text("Taps that shift the phase, or sit at the star point"),
    "shunt_loss": Text("The active power of shunts"),
    "vector_group": Text("Vector groups that are not modelled"),
    "switch_impedance": Text("Switch impedances"),
    "switch_type": Text("The type of switches, which are taken as disconnectors"),
}
_EFFECTS: dict[Affects | None, Text] = {
    "fault_currents": Text("Fault currents may be too low or too high, and so may the duty of breakers."),
    "earth_faults": Text("Earth-fault currents may be wrong."),
    "supply": Text("The reliability of supply may be wrong."),
    "loading": Text("Loading and energy not supplied may be wrong."),
    None: Text("Fault currents, loading and the reliability of supply may be wrong."),
}


class LeftOut(Row):
    """What the real network has and these tables lack. Each row is a warning in every report."""

    table_name = "left_out"
    title = "Left out of the model"

    what: str = column("What is left out", ..., help="Your own words, or a key that an import wrote.")
    count: int | None = column("How many", ge=1)
    names: str | None = column("Which ones")
    affects: Affects | None = column("What it could affect", help="Empty: any of these.")

    def text(self) -> Text:
        what: Text | str = _KINDS.get(self.what, self.what.rstrip("."))
        if self.count:
            what = Text("{what} (in all: {count})", what=what, count=self.count)
        if self.names:
            what = Text("{what} – {names}", what=what, names=self.names)
        return Text("Left out of the model: {what}. {effect}", what=what, effect=_EFFECTS[self.affects])

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        fix = Text("Add what is missing, or judge it harmless; then delete this row of left_out.")
        for row in site.rows(cls):
            yield row.problem(None, row.text(), fix, warning=True)


def omissions(site: Site) -> list[Text]:
    """A sentence for each thing left out, with those that bear on fault currents first."""
    rows = sorted(site.rows(LeftOut), key=lambda row: row.affects not in (None, "fault_currents"))
    return [row.text() for row in rows]
