"""What the health index adds to the site file."""

from gridaudit import Columns, Settings, column


class HealthColumns(Columns):
    tables = ("assets",)
    _outside_the_scheme = True

    normal_life_years: float | None = column(
        "Normal expected life", unit="years", gt=0, help="Empty: the service life."
    )
    duty_factor: float | None = column("Duty factor", gt=0, le=5, help="Above 1 for hard duty. Empty: 1.")
    location_factor: float | None = column("Location factor", gt=0, le=5, help="Above 1 for a harsh place. Empty: 1.")
    condition_factor: float | None = column(
        "Condition factor", gt=0, le=5, help="From inspection. Tests can only raise it."
    )
    health_k_percent: float | None = column("Constant K of the failure probability", unit="%", gt=0, le=1)


class HealthSettings(Settings):
    section = "health_index"

    spent_condition_factor: float = column(
        "Condition factor of insulation at its limit", 1.5, ge=1, le=5, trust="placeholder"
    )
    past_limit_score: float = column(
        "Least score with a reading confirmed past its limit", 8.0, ge=0.5, le=10, trust="placeholder"
    )
