"""Generators, motors and converters."""

from __future__ import annotations

from collections.abc import Iterator

from gridaudit.base.problems import Problem
from gridaudit.site.columns import Columns, column
from gridaudit.site.model import Site
from gridaudit.site.scheme import BUSES, Element
from gridaudit.site.transformers import Transformer


class Machine(Element):
    bus: str = column("Bus", ..., refers_to=BUSES)
    rated_kv: float | None = column("Rated voltage", unit="kV", gt=0)
    cos_phi: float | None = column("Rated power factor", gt=0, le=1)

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        yield from super().check(site)
        for machine in site.rows(cls):
            yield from machine.check_rated_voltage(site, "rated_kv", machine.bus)


class Generator(Machine):
    """Synchronous generators."""

    table_name = "generators"
    title = "Generators"
    supplies = True

    sn_mva: float | None = column("Rated power", unit="MVA", gt=0)
    p_mw: float | None = column("Mean power", unit="MW", ge=0)
    xdss_pu: float | None = column("Subtransient reactance", gt=0, le=1, help="Per unit, such as 0.18.")
    r_ohm: float | None = column("Stator resistance", unit="Ω", ge=0, help="Empty: a standard share of the reactance.")
    voltage_range_percent: float | None = column(
        "Steady voltage above the rated one", unit="%", ge=0, le=20, help="pG of the correction factors. Empty: 0."
    )
    unit_transformer: str | None = column(
        "Unit transformer", refers_to=("transformers",), help="The two are then corrected together, as a unit."
    )
    earthed: bool | None = column("Neutral earthed", help="Empty above 1 kV: no.")
    x0_pu: float | None = column("Zero-sequence reactance, per unit", gt=0, le=1)
    neutral_r_ohm: float | None = column("Neutral resistance", unit="Ω", ge=0)
    neutral_x_ohm: float | None = column("Neutral reactance", unit="Ω", ge=0)

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        yield from super().check(site)
        for generator in site.rows(cls):
            if generator.earthed is False and (generator.neutral_r_ohm or generator.neutral_x_ohm):
                yield generator.problem("earthed", "The row also gives a neutral impedance.", "Keep one of the two.")
            transformer = site.assets.get(generator.unit_transformer or "")
            if not isinstance(transformer, Transformer):
                continue
            if transformer.mv_bus or not transformer.lv_bus:
                yield generator.problem(
                    "unit_transformer",
                    "A unit transformer has two windings.",
                    "Empty the cell: each is then corrected on its own.",
                )


class Motor(Machine):
    """Induction motors, which feed a fault for its first cycles."""

    table_name = "motors"
    title = "Motors"

    rated_mw: float | None = column("Rated shaft power", unit="MW", gt=0)
    efficiency_percent: float | None = column("Efficiency", unit="%", gt=1, le=100)
    starting_current_ratio: float | None = column("Starting current over rated current", ge=1, le=20)
    rx: float | None = column("R/X", ge=0)


class MotorColumns(Columns):
    tables = ("motors",)

    pole_pairs: int | None = column("Pole pairs", ge=1, le=100, help="Needed for the breaking current.")


class Converter(Element):
    """Solar, wind and battery plant behind a full converter. It feeds a fault, but keeps no bus alive."""

    table_name = "converters"
    title = "Converters"

    bus: str = column("Bus", ..., refers_to=BUSES)
    sn_mva: float | None = column("Rated power", unit="MVA", gt=0)
    current_factor: float | None = column("Fault current over rated current", ge=0, le=10, help="Empty: 1.2.")
    p_mw: float | None = column("Mean power", unit="MW", ge=0)
