"""Checks of the earth conductor, and of a PEN conductor that serves as both neutral and earth."""

from __future__ import annotations

from gridaudit import CircuitColumns, Default, Step, Text

from . import limits
from .circuits import Circuit
from .outcome import FAIL, NEEDS_DATA, NOT_NEEDED, PASS, Outcome, judged, unconfirmed

_SAFE_READING = Default(
    "pen",
    "Four cores on three phases, where the earthing system is not given",
    Text("the fourth is a PEN conductor, which no RCD may switch"),
)
_LEAST_PEN = unconfirmed("least_pen_mm2", "Least PEN conductor", Text("10 mm² of copper, or 16 of aluminium"))


def earth_core(circuit: Circuit) -> Outcome:
    present = circuit.cable.columns(CircuitColumns).earth_core
    if present is None and circuit.cable.earth_mm2 is None:
        return Outcome(NEEDS_DATA, needs=["earth_core"])
    return Outcome(FAIL if present is False else PASS)


def pen(circuit: Circuit) -> Outcome:
    role, cable = circuit.role, circuit.cable
    figures: dict[str, float | None] = {"has_pen": role.has_pen}
    # The lack of an earth core is a failure already, and a motor needs no neutral.
    if not role.has_pen or cable.columns(CircuitColumns).earth_core is False or role.is_a_motor:
        return Outcome(NOT_NEEDED, figures)
    is_given = role.system == "TN-C"
    defaults = [_LEAST_PEN, *([] if is_given else [_SAFE_READING])]
    if not (cable.material and cable.section_mm2):
        return Outcome(NEEDS_DATA, figures, needs=cable.missing("material", "section_mm2"), defaults=defaults)
    section_mm2 = min(filter(None, (cable.section_mm2, cable.neutral_mm2, cable.earth_mm2)))
    figures |= {"pen_mm2": section_mm2, "least_pen_mm2": (least_mm2 := limits.LEAST_PEN_MM2[cable.material])}
    steps = [Step("Section of the PEN conductor", section_mm2, "mm²")]
    if circuit.supply.rcd:
        # An RCD that holds suggests that the fourth core is no PEN after all.
        figures["rcd_switches_a_pen"] = is_given
        return Outcome(FAIL if is_given else NEEDS_DATA, figures, steps, ["earthing"], defaults)
    # A final circuit's fourth core may be only an earth.
    is_likely = is_given or role.is_behind_a_pen or circuit.use == "distribution"
    return Outcome(judged(least_mm2, section_mm2, may_fail=is_likely), figures, steps, ["earthing"], defaults)
