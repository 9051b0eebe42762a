"""What the withstand check adds to the site file."""

from gridaudit import Columns, column


class WithstandColumns(Columns):
    tables = ("breakers", "disconnectors")
    outside_the_scheme = True

    peak_withstand_ka: float | None = column("Rated peak withstand current", unit="kA", gt=0)
    short_time_withstand_ka: float | None = column("Rated short-time withstand current", unit="kA", gt=0)
    short_time_s: float | None = column("Rated duration of a short circuit", unit="s", gt=0, help="Empty: 1.")
    fault_duration_s: float | None = column(
        "Longest time to clear a fault", unit="s", gt=0, le=60, help="Empty: within the rated duration."
    )
