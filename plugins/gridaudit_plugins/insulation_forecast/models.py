"""What the insulation forecast adds to the site file."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from gridaudit import Columns, Problem, Row, Settings, Site, column, load_parameters

# Whether each known parameter rises as insulation ages.
RISES = {
    "winding_tan_delta_percent": True,
    "bushing_tan_delta_percent": True,
    "winding_resistance_mohm": False,
    "wiring_resistance_mohm": False,
    "oil_breakdown_kv": False,
}


PARAMETERS = load_parameters(Path(__file__).with_name("parameters.yaml"))


class Limit(Row):
    """A parameter's value when new and when spent: for an asset, for a type, or with neither for the site."""

    table_name = "limits"
    title = "Limits"
    alternatives = ((("asset",), ("type",)),)

    parameter: str = column("Parameter", ...)
    asset: str | None = column("Asset", refers_to=("assets",))
    type: str | None = column("Type")
    nominal: float | None = column("Value when new", ge=0)
    limit: float | None = column("Limit", ge=0)
    direction: Literal["rising", "falling"] | None = column(
        "Direction of ageing", help="Needed only for a parameter of your own with no nominal value."
    )
    correction: Literal["resistance", "tan_delta", "none"] | None = column(
        "Temperature correction", help="Empty: chosen by the parameter's name."
    )

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        seen: dict[tuple[str | None, ...], Limit] = {}
        types = {asset.type for asset in site.assets.values()}
        for row in site.rows(cls):
            if (earlier := seen.setdefault((row.parameter, row.asset, row.type), row)) is not row:
                yield row.problem("parameter", f"This limit is already given ({earlier.origin}).", "Keep one.")
            if row.type and row.type not in types and row.type not in site.by_id:
                yield row.problem("type", "No asset has this type.", "Correct it, or remove the row.")
            rises = RISES.get(row.parameter) if row.direction is None else row.direction == "rising"
            if row.nominal is None or row.limit is None:
                continue
            if row.nominal == row.limit:
                yield row.problem("limit", "The limit equals the nominal value.", "Give the value when new as nominal.")
            elif rises not in (None, row.limit > row.nominal):
                side = "above" if rises else "below"
                yield row.problem("limit", f"This limit must be {side} the nominal value.", "Are they swapped?")


class InsulationColumns(Columns):
    tables = ("equipment",)

    kv: float | None = column(
        "Nominal voltage", unit="kV", gt=0, le=1500, help="Chooses default limits. Empty: its owner's."
    )
    nameplate_tan_delta_percent: float | None = column("Nameplate tan δ", unit="%", gt=0, help="Of a bushing.")


class InsulationSettings(Settings):
    section = "insulation_forecast"

    longest_interval_years: float = column("Longest interval between tests", 4.0, unit="years", gt=0, le=100)
    resistance_factor_per_10k: float = column(
        "Fall of insulation resistance per 10 K",
        1.5,
        ge=1,
        le=10,
        trust="standard",
        help="2 is NETA's value for oil.",
    )
    tan_delta_factor_per_10k: float = column("Rise of tan δ per 10 K", 1.31, ge=1, le=10, trust="standard")
    outlier_factor: float = column("Jump that makes a reading suspect", 3.0, gt=1, trust="placeholder")
    trend_confidence: float = column("Confidence of the trend's interval", 0.9, ge=0.5, le=0.999)
    winding_tan_delta_percent: float = column("Limit of winding tan δ", 1.0, unit="%", gt=0, trust="standard")
    bushing_tan_delta_factor: float = column(
        "Limit of bushing tan δ over its nameplate value", 2.0, gt=1, trust="standard"
    )
    winding_resistance_mohm: float = column(
        "Limit of winding insulation resistance up to 35 kV", 300.0, unit="MΩ", gt=0, trust="standard"
    )
    wiring_resistance_mohm: float = column(
        "Limit of wiring insulation resistance", 0.5, unit="MΩ", gt=0, trust="standard"
    )
    oil_breakdown_low_kv: float = column(
        "Limit of oil breakdown, equipment up to 72.5 kV", 30.0, unit="kV", gt=0, trust="standard"
    )
    oil_breakdown_middle_kv: float = column(
        "Limit of oil breakdown, equipment up to 170 kV", 40.0, unit="kV", gt=0, trust="standard"
    )
    oil_breakdown_high_kv: float = column(
        "Limit of oil breakdown, equipment above 170 kV", 50.0, unit="kV", gt=0, trust="standard"
    )
    oil_water_low_ppm: float = column(
        "Limit of water in oil (mg/kg), equipment up to 72.5 kV", 40.0, gt=0, trust="standard"
    )
    oil_water_middle_ppm: float = column(
        "Limit of water in oil (mg/kg), equipment up to 170 kV", 30.0, gt=0, trust="standard"
    )
    oil_water_high_ppm: float = column(
        "Limit of water in oil (mg/kg), equipment above 170 kV", 20.0, gt=0, trust="standard"
    )
    oil_acidity_low_mg_koh_g: float = column(
        "Limit of oil acidity (mg KOH/g), equipment up to 72.5 kV", 0.3, gt=0, trust="standard"
    )
    oil_acidity_middle_mg_koh_g: float = column(
        "Limit of oil acidity (mg KOH/g), equipment up to 170 kV", 0.2, gt=0, trust="standard"
    )
    oil_acidity_high_mg_koh_g: float = column(
        "Limit of oil acidity (mg KOH/g), equipment above 170 kV", 0.15, gt=0, trust="standard"
    )
    oil_tension_mn_m: float = column("Limit of interfacial tension (mN/m)", 20.0, gt=0, trust="standard")
    capacity_percent: float = column("Limit of battery capacity", 80.0, unit="%", gt=0, le=99, trust="standard")
    test_due_probability: float = column(
        "Chance of being past the limit at which a test is due", 0.1, gt=0, le=0.5, trust="placeholder"
    )
