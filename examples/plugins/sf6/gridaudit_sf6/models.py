"""What the plugin adds to a site."""

from gridaudit import Columns, Parameter, Settings, column

TOP_UP = Parameter("sf6_added_kg", "SF₆ added, kg", 0, 1000)


class Charge(Columns):
    tables = ("assets",)

    sf6_charge_kg: float | None = column("Charge of SF₆", gt=0)


class LeakSettings(Settings):
    section = "sf6"

    window_years: float = column("Period of top-ups", 3.0, unit="years", gt=0, trust="placeholder")
