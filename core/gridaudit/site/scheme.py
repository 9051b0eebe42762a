"""The tables that make up the electrical scheme."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar, Literal

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text, worded
from gridaudit.site.assets import Asset
from gridaudit.site.columns import Columns, column
from gridaudit.site.model import Site

BUSES = ("buses",)


class Bus(Asset):
    """Busbars, boards and any other point where things join."""

    table_name = "buses"
    title = "Buses"

    kv: float | None = column(
        "Nominal voltage", unit="kV", gt=0, le=1500, help="Line to line, also on single-phase circuits."
    )


class Element(Asset):
    """An asset that is connected to buses. Switching devices sit in its ends."""

    end_columns: ClassVar[tuple[str, ...]] = ("bus",)
    supplies: ClassVar[bool] = False

    def buses(self) -> tuple[str, ...]:
        """The ids of the buses that it is connected to."""
        return tuple([bus for name in self.end_columns if (bus := getattr(self, name)) is not None])

    def check_rated_voltage(self, site: Site, column: str, bus_id: str | None) -> Iterator[Problem]:
        rated_kv, bus = getattr(self, column), site.assets.get(bus_id or "")
        if rated_kv and isinstance(bus, Bus) and bus.kv and not 0.75 <= rated_kv / bus.kv <= 1.33:
            yield self.problem(
                column,
                worded("{id} is at {kv} kV.", id=bus.id, kv=f"{bus.kv:g}"),
                "Check the value, its unit and the bus.",
            )


class Source(Element):
    """Infeeds from the grid."""

    table_name = "sources"
    title = "Sources"
    supplies = True
    alternatives = (*Asset.alternatives, (("loop_impedance_ohm",), ("ik3_min_ka", "x0x_min", "r0x0_min")))

    bus: str = column("Bus", ..., refers_to=BUSES)
    ik3_max_ka: float | None = column("Greatest three-phase fault current", unit="kA", gt=0, spread=(0.9, 1.1))
    ik3_min_ka: float | None = column("Least three-phase fault current", unit="kA", gt=0, spread=(0.9, 1.1))
    rx: float | None = column("R/X", ge=0)
    x0x: float | None = column("X0/X1", gt=0)
    r0x0: float | None = column("R0/X0", ge=0)
    rx_min: float | None = column("R/X in the minimum case", ge=0, help="Empty: as rx.")
    x0x_min: float | None = column("X0/X1 in the minimum case", gt=0, help="Empty: as x0x.")
    r0x0_min: float | None = column("R0/X0 in the minimum case", ge=0, help="Empty: as r0x0.")
    earthed: bool | None = column("Neutral earthed", help="No for an isolated or compensated network. Empty: yes.")
    loop_impedance_ohm: float | None = column(
        "Measured loop impedance",
        unit="Ω",
        gt=0,
        help="Phase to neutral at the bus. Gives the minimum case.",
        spread=(0.8, 1.25),
    )

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        yield from super().check(site)
        for source in site.rows(cls):
            if source.ik3_min_ka and source.ik3_max_ka and source.ik3_min_ka > source.ik3_max_ka:
                yield source.problem("ik3_min_ka", "This is above ik3_max_ka.", "Swap or correct them.")
            bus = site.assets.get(source.bus)
            most = 1 if isinstance(bus, Bus) and (bus.kv or 0) > 1 else 5
            for name in (name for name in ("rx", "rx_min") if (getattr(source, name) or 0) > most):
                fix = Text("If it is X/R, give its inverse, {inverse}.", inverse=1 / getattr(source, name))
                yield source.problem(name, Text("A grid's R/X is seldom so high."), fix, warning=True)


class Branch(Element):
    """An element between two buses of one voltage."""

    end_columns = ("from_bus", "to_bus")

    from_bus: str = column("From bus", ..., refers_to=BUSES)
    to_bus: str = column("To bus", ..., refers_to=BUSES)

    def buses(self) -> tuple[str, ...]:
        """The ids of the buses at its two ends."""
        return self.from_bus, self.to_bus

    def rated_current_a(self) -> float | None:
        """The current that it may carry without end, in A, if that is given."""
        return self.columns(RatingColumns).rated_a


class Line(Branch):
    """Overhead lines and power cables, given by their impedance."""

    table_name = "lines"
    title = "Lines"
    alternatives = (
        *Asset.alternatives,
        (("failure_rate_per_km_year",), ("failure_rate_per_year", "failure_rate_per_hour", "lifetime_law")),
    )

    length_km: float | None = column("Length", unit="km", gt=0)
    r_ohm_per_km: float | None = column("Resistance", unit="Ω/km", ge=0, help="At 20 °C.")
    x_ohm_per_km: float | None = column("Reactance", unit="Ω/km", ge=0)
    r0_ohm_per_km: float | None = column("Zero-sequence resistance", unit="Ω/km", ge=0)
    x0_ohm_per_km: float | None = column("Zero-sequence reactance", unit="Ω/km", ge=0)
    end_temperature_c: float | None = column(
        "Conductor temperature after a fault", unit="°C", ge=-60, le=400, help="For the least fault current."
    )
    fault_rate_per_km_year: float | None = column(
        "Short circuits", unit="1/(km·year)", ge=0, help="All short circuits, passing ones too.", spread=(0.5, 2)
    )
    failure_rate_per_km_year: float | None = column(
        "Failure rate per km", unit="1/(km·year)", ge=0, help="Only failures that need a repair.", spread=(0.5, 2)
    )

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        yield from super().check(site)
        for line in site.rows(cls):
            for resistance, reactance in (
                ("r_ohm_per_km", "x_ohm_per_km"),
                ("r0_ohm_per_km", "x0_ohm_per_km"),
            ):
                if getattr(line, resistance) == getattr(line, reactance) == 0:
                    yield line.problem(
                        reactance,
                        "A line cannot have zero impedance.",
                        "Leave unknown values empty. For a solid link, use a closed disconnector.",
                    )


class Cable(Branch):
    """Building wiring, given by its conductors."""

    table_name = "cables"
    title = "Cables"
    alternatives = (*Asset.alternatives, (("load_a",), ("load_kw",)))

    length_m: float | None = column("Length", unit="m", gt=0)
    material: Literal["Cu", "Al"] | None = column("Material")
    section_mm2: float | None = column("Phase section", unit="mm²", gt=0)
    neutral_mm2: float | None = column("Neutral section", unit="mm²", gt=0, help="Empty: as the phase.")
    earth_mm2: float | None = column("Earth section", unit="mm²", gt=0, help="Empty: as the phase.")
    phases: Literal[1, 3] | None = column("Phases")
    capacity_a: float | None = column("Current-carrying capacity", unit="A", gt=0, help="Empty: from a table.")
    load_a: float | None = column("Load current", unit="A", ge=0, help="No option lowers a device below it.")
    load_kw: float | None = column("Load power", unit="kW", ge=0, help="Instead of load_a.")
    inrush_a: float | None = column("Inrush current", unit="A", ge=0, help="No option trips at once below it.")
    fault_rate_per_km_year: float | None = column("Short circuits", unit="1/(km·year)", ge=0, spread=(0.5, 2))

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        yield from super().check(site)
        for name in dict.fromkeys(end for cable in site.rows(cls) for end in cable.buses()):
            bus = site.assets.get(name)
            if isinstance(bus, Bus) and bus.kv and bus.kv > 35:
                fix = "Give kilovolts, such as 0.4. High-voltage cables belong in lines."
                yield bus.problem("kv", "Building wiring cannot be at this voltage.", fix)
            elif isinstance(bus, Bus) and bus.kv and 0.21 <= bus.kv <= 0.25:
                message = Text("This looks like the voltage to neutral, but it is used as the voltage between lines.")
                yield bus.problem("kv", message, Text("For 230 V circuits give 0.4."), warning=True)


class Reactor(Branch):
    """Current-limiting reactors in series."""

    table_name = "reactors"
    title = "Reactors"

    x_ohm: float | None = column("Reactance", unit="Ω", gt=0)
    r_ohm: float | None = column("Resistance", unit="Ω", ge=0, help="Empty: 0.")


class Load(Element):
    """What the site supplies."""

    table_name = "loads"
    title = "Loads"

    bus: str = column("Bus", ..., refers_to=BUSES)
    p_mw: float | None = column("Mean power", unit="MW", ge=0)
    customers: int | None = column("Customers", ge=0)


class RatingColumns(Columns):
    tables = ("breakers", "disconnectors", "lines", "reactors")
    outside_the_scheme = True

    rated_a: float | None = column("Rated current", unit="A", gt=0)


class Device(Asset):
    """A switching device. It stands at `bus` and leads to another bus, or sits in an element's end."""

    bus: str = column("Bus", ..., refers_to=BUSES)
    to: str = column("Leads to", ..., refers_to=("assets",), help="Another bus, or an element connected at this bus.")
    closed: bool = column("Closed", True)
    position: int | None = column(
        "Position", ge=1, help="Order among several devices in one end, 1 being next to the bus."
    )
    switching_hours: float | None = column(
        "Switching time", unit="h", ge=0, help="From a failure until it is opened to isolate, or closed to back-feed."
    )

    def rated_current_a(self) -> float | None:
        """The current that it may carry without end, in A, if that is given."""
        return self.rated_a if isinstance(self, ProtectiveDevice) else self.columns(RatingColumns).rated_a

    def clears_faults(self) -> bool:
        """True if it opens by itself on a fault, as a breaker or a fuse does."""
        return isinstance(self, Breaker) or (isinstance(self, ProtectiveDevice) and self.kind != "rcd")


class Breaker(Device):
    """Circuit breakers."""

    table_name = "breakers"
    title = "Breakers"

    breaking_current_ka: float | None = column("Rated breaking current", unit="kA", gt=0)


class Disconnector(Device):
    """Switches that isolate but do not clear faults."""

    table_name = "disconnectors"
    title = "Disconnectors"


class ProtectiveDevice(Device):
    """Miniature circuit breakers, fuses and residual-current devices."""

    table_name = "protective_devices"
    title = "Protective devices"

    kind: Literal["mcb", "mccb", "fuse", "rcd", "rcbo", "other"] | None = column("Kind")
    rated_a: float | None = column("Rated current", unit="A", gt=0)
    curve: str | None = column("Curve", help="B, C or D; gG for a fuse; or the name of your own curve.")
    residual_ma: float | None = column("Residual current", unit="mA", gt=0)
