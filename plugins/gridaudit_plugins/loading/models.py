"""What the check of loading adds to the site file."""

from gridaudit import Columns, column


class PeakColumns(Columns):
    tables = ("loads",)

    peak_mva: float | None = column("Peak power", unit="MVA", ge=0, help="Empty: the mean power, which understates it.")
