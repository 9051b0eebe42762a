"""What fire hazard adds to the site file."""

from __future__ import annotations

from typing import Literal

from gridaudit import Row, Settings, column


class BurnPoint(Row):
    """Measured burn-through times, which replace the placeholder formula for one material and section."""

    table_name = "burn_curves"
    title = "Burn-through curves"

    material: Literal["Cu", "Al"] = column("Material", ...)
    section_mm2: float = column("Section", ..., unit="mm²", gt=0)
    current_a: float = column("Current", ..., unit="A", gt=0)
    time_s: float = column("Time", ..., unit="s", gt=0)


class FireSettings(Settings):
    section = "fire_hazard"

    arc_factor: float = column(
        "Arc current over bolted current", 0.8, gt=0, le=1, trust="placeholder", spread=(0.75, 1.2)
    )
    fault_rate_per_km_year: float = column(
        "Short circuits in wiring where no rate is given", 0.01, unit="1/(km·year)", ge=0, trust="placeholder"
    )
    weight_line_neutral: float = column("Weight of line-to-neutral faults", 0.25, gt=0, trust="placeholder")
    weight_frame: float = column("Weight of faults to frame", 0.55, ge=0, trust="placeholder")
    weight_two_phase: float = column("Weight of two-phase faults", 0.15, ge=0, trust="placeholder")
    weight_three_phase: float = column("Weight of three-phase faults", 0.05, ge=0, trust="placeholder")
    burn_k_copper: float = column(
        "Burn-through constant K of copper", 2.2, gt=0, trust="placeholder", spread=(1 / 3, 3)
    )
    burn_k_aluminium: float = column(
        "Burn-through constant K of aluminium", 1.05, gt=0, trust="placeholder", spread=(1 / 3, 3)
    )
    burn_exponent: float = column(
        "Exponent of the section in the burn-through time", 1.15, gt=0, le=3, trust="placeholder"
    )
    burn_range_factor: float = column("Factor by which the burn-through time is varied", 3.0, ge=1)
    fire_loss: float | None = column(
        "Loss in one fire", unit="money", ge=0, help="With ignition_probability, it gives a money risk."
    )
    ignition_probability: float | None = column("Probability that a burn-through starts a fire", ge=0, le=1)
    grading_ratio: float = column("Least ratio of the ratings of devices in series", 1.6, ge=1, trust="standard")
    inrush_factor: float = column("Inrush over load current where none is given", 3.0, ge=1, trust="placeholder")
    device_price: float = column("Price of changing a device", 600.0, unit="money", ge=0, trust="placeholder")
    rcd_price: float = column("Price of adding an RCD", 1800.0, unit="money", ge=0, trust="placeholder")
    rewiring_price_per_m: float = column("Price of rewiring one metre", 120.0, unit="money", ge=0, trust="placeholder")
    copper_price_per_m_mm2: float = column(
        "Added for each metre and mm² of copper", 9.0, unit="money", ge=0, trust="placeholder"
    )
    instantaneous_s: float = column(
        "Instantaneous clearing time of an MCB", 0.01, unit="s", gt=0, le=1, trust="placeholder"
    )
