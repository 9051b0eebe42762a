"""The gases, and how long a sample stays current."""

from gridaudit import Parameter, Settings, column

FAULT_GASES = ("h2", "ch4", "c2h6", "c2h4", "c2h2")
TRIANGLE = ("ch4", "c2h4", "c2h2")
FORMULAS = {"h2": "H₂", "ch4": "CH₄", "c2h6": "C₂H₆", "c2h4": "C₂H₄", "c2h2": "C₂H₂", "co": "CO", "co2": "CO₂"}
PARAMETERS = [
    Parameter("h2_ppm", "hydrogen in oil, ppm", 0, 1e6),
    Parameter("ch4_ppm", "methane in oil, ppm", 0, 1e6),
    Parameter("c2h6_ppm", "ethane in oil, ppm", 0, 1e6),
    Parameter("c2h4_ppm", "ethylene in oil, ppm", 0, 1e6),
    Parameter("c2h2_ppm", "acetylene in oil, ppm", 0, 1e6),
    Parameter("co_ppm", "carbon monoxide in oil, ppm", 0, 1e6),
    Parameter("co2_ppm", "carbon dioxide in oil, ppm", 0, 1e6),
    Parameter("o2_ppm", "oxygen in oil, ppm", 0, 1e6),
    Parameter("n2_ppm", "nitrogen in oil, ppm", 0, 1e6),
]


class GasSettings(Settings):
    section = "dissolved_gases"
    _yields_to_users = True

    stale_after_years: float = column("Age at which a gas sample is stale", 3.0, unit="years", gt=0, trust="method")
