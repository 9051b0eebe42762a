"""What the health index adds to the site file."""

from gridaudit import Columns, Settings, column


class HealthColumns(Columns):
    tables = ("assets",)
    outside_the_scheme = True

    normal_life_years: float | None = column(
        "Normal expected life", unit="years", gt=0, help="The age at which decay first shows. Empty: the library's."
    )
    duty_factor: float | None = column("Duty factor", gt=0, le=5, help="Above 1 for hard duty. Empty: 1.")
    location_factor: float | None = column("Location factor", gt=0, le=5, help="Above 1 for a harsh place. Empty: 1.")
    condition_factor: float | None = column(
        "Condition factor", gt=0, le=5, help="From inspection. It is combined with the tests.", of_the_unit=True
    )
    health_k_percent: float | None = column("Constant K of the failure probability", unit="%", gt=0, le=1)


class InspectionColumns(Columns):
    tables = ("assets",)
    outside_the_scheme = True

    inspection_grade: int | None = column(
        "Inspection grade",
        ge=1,
        le=5,
        help="1 as new, 2 normal wear, 3 some decay, 4 much decay, 5 worn out.",
        of_the_unit=True,
    )
    least_health_score: float | None = column(
        "Least health score", ge=0.5, le=10, help="A collar, from inspection.", of_the_unit=True
    )
    most_health_score: float | None = column(
        "Greatest health score", ge=0.5, le=10, help="A cap. Any collar overrides it.", of_the_unit=True
    )


class HealthSettings(Settings):
    section = "health_index"

    spent_condition_factor: float = column(
        "Condition factor of insulation at its limit", 1.5, ge=1, le=5, trust="placeholder"
    )
    library_rate_factor: float = column(
        "Factor on the library's failure rates",
        1.0,
        gt=0,
        le=100,
        spread=(0.5, 2),
        help="From your own records, if they differ.",
    )
    past_limit_score: float = column(
        "Least score with a reading confirmed past its limit", 8.0, ge=0.5, le=10, trust="placeholder"
    )
