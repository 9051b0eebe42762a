"""The columns and settings that say what a scheme carries, and what it may."""

from __future__ import annotations

from typing import Literal

from gridaudit.site.columns import Columns, Settings, column


class PeakColumns(Columns):
    tables = ("loads",)

    peak_mva: float | None = column("Peak power", unit="MVA", ge=0, help="Empty: the mean power, which understates it.")
    cos_phi: float | None = column("Power factor", gt=0, le=1, help="Lagging. Empty: from q_mvar, or the setting.")
    daily_profile: tuple[float, ...] | None = column(
        "Shape of its day", help="Evenly spaced values in any unit. The greatest is its peak."
    )


class ReactiveColumns(Columns):
    tables = ("loads", "generators", "converters")

    q_mvar: float | None = column("Reactive power", unit="Mvar", help="Drawn or given together with p_mw.")


class SetVoltageColumns(Columns):
    tables = ("sources", "generators")

    set_voltage_pu: float | None = column(
        "Set voltage", ge=0.8, le=1.2, help="Per unit of its bus. Empty: 1 for a source, and a generator holds none."
    )


class EquivalentColumns(Columns):
    tables = ("sources",)

    gives_only_reactive: bool | None = column(
        "Gives only reactive power", help="In the load flow it then holds its set voltage behind its fault impedance."
    )


class ChargingColumns(Columns):
    tables = ("lines",)

    c_nf_per_km: float | None = column(
        "Capacitance of the line", unit="nF/km", ge=0, help="For the load flow, at 50 Hz."
    )


class ShuntColumns(Columns):
    tables = ("buses",)

    capacitor_mvar: float | None = column(
        "Capacitors that are switched on", unit="Mvar", help="At the nominal voltage. A shunt reactor is negative."
    )


class WindingColumns(Columns):
    tables = ("transformers",)

    sn_mv_mva: float | None = column("Rating of the MV winding", unit="MVA", gt=0, help="Empty: sn_mva.")
    sn_lv_mva: float | None = column("Rating of the LV winding", unit="MVA", gt=0, help="Empty: sn_mva.")
    taps_from_neutral: float | None = column("Taps from the neutral", ge=-40, le=40, help="For the load flow.")
    tap_step_percent: float | None = column("Step of a tap", unit="%", ge=-10, le=10)
    tap_side: Literal["hv", "mv", "lv"] | None = column("Tapped winding", help="Empty: hv.")
    no_load_loss_kw: float | None = column("No-load loss", unit="kW", ge=0)
    no_load_current_percent: float | None = column("No-load current", unit="%", ge=0, le=50)


class CoolingColumns(Columns):
    """A transformer's cooling and daily load. Get them with `row.columns(CoolingColumns)`."""

    tables = ("transformers", "equipment")

    cooling: str | None = column("Cooling", help="ONAN, ONAF, OF, OD or dry; or М, Д, ДЦ, Ц. Empty: from its type.")
    daily_load_percent: tuple[float, ...] | None = column(
        "Load through its heaviest day", help="Evenly spaced values in per cent of its rating."
    )


class AssumedColumns(Columns):
    tables = ("assets",)
    outside_the_scheme = True

    assumed_cells: tuple[str, ...] | None = column(
        "Cells that are assumed", help="The columns of this row that hold typical values, and not its own."
    )


class FlowSettings(Settings):
    """How loading is judged."""

    section = "loading"

    power_factor: float = column("Power factor of a peak load where none is given", 0.9, gt=0, le=1, trust="assumed")
    ambient_c: float = column(
        "Air temperature for a transformer's hot spot", 20.0, unit="°C", ge=-50, le=60, trust="assumed"
    )
    allowed_with_one_out_percent: float | None = column(
        "Load that a transformer may carry while another is out",
        unit="%",
        ge=100,
        le=200,
        help="Empty: its continuous limit.",
    )


FLOW_COLUMNS = (
    PeakColumns,
    ReactiveColumns,
    SetVoltageColumns,
    EquivalentColumns,
    ChargingColumns,
    ShuntColumns,
    WindingColumns,
    CoolingColumns,
    AssumedColumns,
)
