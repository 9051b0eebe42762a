"""What supply reliability adds to the site file."""

from gridaudit import Columns, Settings, column


class SwitchingColumns(Columns):
    tables = ("breakers", "disconnectors", "protective_devices")

    can_close: bool | None = column("May be closed to back-feed", help="For an open device. Empty: yes.")


class TrippingColumns(Columns):
    tables = ("breakers", "protective_devices")

    stuck_probability: float | None = column("Probability of failing to open", ge=0, le=1)
    active_failure_share: float | None = column(
        "Share of failures that are short circuits", ge=0, le=1, help="The rest only open the device."
    )


class WithdrawableColumns(Columns):
    tables = ("breakers",)

    withdrawable: bool | None = column(
        "Can be racked out", help="Empty: yes if its type or name shows a metal-clad one."
    )


class PriceColumns(Columns):
    tables = ("loads", "generators")

    outage_cost_per_mwh: float | None = column(
        "Cost of lost energy", unit="money/MWh", ge=0, help="Empty: the setting."
    )


class GeneratorColumns(Columns):
    tables = ("generators",)

    auxiliaries: tuple[str, ...] | None = column(
        "Auxiliaries", refers_to=("loads",), help="Loads that it stops without."
    )
    runs_alone: bool | None = column("Can supply loads without the grid", help="Empty: only in a site with no source.")


class SupplySettings(Settings):
    section = "supply_reliability"

    load_cost_per_mwh: float | None = column("Cost of energy not supplied", unit="money/MWh", ge=0, spread=(0.5, 2))
    generation_cost_per_mwh: float | None = column("Cost of energy not generated", unit="money/MWh", ge=0)
    switching_hours: float = column("Switching time where none is given", 1.0, unit="h", ge=0, trust="placeholder")
    stuck_probability: float = column(
        "Probability that a breaker fails to open, where none is given", 0.0, ge=0, le=1, trust="assumed"
    )
    active_failure_share: float = column(
        "Share of a breaker's failures that are short circuits, where none is given", 1.0, ge=0, le=1, trust="assumed"
    )
    most_mesh_sections: int = column(
        "Most sections in a mesh for overlapping outages", 600, ge=0, help="A larger mesh gets single failures only."
    )


MODELS = [SwitchingColumns, TrippingColumns, WithdrawableColumns, PriceColumns, GeneratorColumns, SupplySettings]
