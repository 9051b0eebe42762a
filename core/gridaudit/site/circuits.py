"""A building's panel schedule."""

from __future__ import annotations

from datetime import date
from typing import Literal

from gridaudit.site.columns import Columns, Row, column


class CircuitColumns(Columns):
    """What the wiring checks add to cables and circuits."""

    tables = ("cables", "circuits")
    outside_the_scheme = True

    use: str | None = column(
        "Use",
        help="sockets, wet, outdoor, lighting, fixed, distribution, motor, safety or medical. Empty: by its name.",
    )
    earth_core: bool | None = column("Has an earth conductor", help="Empty: from the cable's cores or earth section.")


class EarthingColumns(Columns):
    """How wiring is earthed."""

    tables = ("buses", "cables", "circuits")
    outside_the_scheme = True

    earthing: str | None = column("Earthing system", help="TN-S, TN-C, TN-C-S, TT or IT, from here onward.")


class CoreColumns(Columns):
    """What a panel schedule's cable says of its cores, and its row of RCDs."""

    tables = ("cables",)
    outside_the_scheme = True

    core_count: int | None = column("Number of cores", ge=1, help="Four on three phases suggest a PEN conductor.")
    rcd_is_unknown: bool | None = column("Whether it has an RCD is not known")


class ResidualColumns(Columns):
    tables = ("circuits",)

    residual_ma: float | None = column("Residual current", unit="mA", gt=0, help="Of its RCD or RCBO.")


class DelayColumns(Columns):
    """Whether an RCD waits for those below it."""

    tables = ("protective_devices",)
    outside_the_scheme = True

    is_selective: bool | None = column("Selective RCD, of type S", help="It is allowed 500 ms in its test.")


class BreakingColumns(Columns):
    """A protective device's breaking capacity."""

    tables = ("protective_devices", "circuits")
    outside_the_scheme = True

    breaking_current_ka: float | None = column("Breaking capacity", unit="kA", gt=0)
    let_through_a2s: float | None = column(
        "Let-through energy", unit="A²·s", gt=0, help="The maker's figure at this board's greatest fault current."
    )


class Circuit(Row):
    """A panel schedule, one row per circuit. Each row becomes a cable, its devices and a bus at its far end."""

    table_name = "circuits"
    title = "Circuits"
    alternatives = ((("load_a",), ("load_kw",)),)

    id: str | None = column("Id", help="The cable's id. Empty: the board and the circuit's number.")
    board: str = column("Board", ..., help="A bus, a source's bus, or what another circuit feeds.")
    circuit: str | None = column("Circuit number")
    name: str | None = column("Name")
    device: str | None = column("Device", help="Such as C16, gG 32 or C16/30mA. 'none' if it has none.")
    rcd: str | None = column("RCD", help="Such as 30 mA. Empty: it has none. With no such column, that is not known.")
    cable: str | None = column("Cable", help="Such as 3x2.5 Cu, ВВГнг 3х2,5 or АВВГ 3х25+1х16.")
    length_m: float | None = column("Length", unit="m", gt=0)
    feeds: str | None = column("Board that it feeds")
    load: str | None = column("Load", help="Such as 2 kW or 10 A.")
    load_kw: float | None = column("Load power", unit="kW", ge=0)
    load_a: float | None = column("Load current", unit="A", ge=0)
    inrush_a: float | None = column("Inrush current", unit="A", ge=0)
    phases: Literal[1, 3] | None = column("Phases", help="Empty: from the number of cores.")
    material: Literal["Cu", "Al"] | None = column("Material", help="Empty: from the cable's type.")
    capacity_a: float | None = column("Current-carrying capacity", unit="A", gt=0)
    type: str | None = column("Type", help="The cable's row of asset_types.")
    commissioned: date | None = column("Commissioned")
    fault_rate_per_km_year: float | None = column("Short circuits", unit="1/(km·year)", ge=0)
