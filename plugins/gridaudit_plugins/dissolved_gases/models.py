"""The gases, and how long a sample stays current."""

from pathlib import Path

from gridaudit import Settings, column, load_parameters

FAULT_GASES = ("h2", "ch4", "c2h6", "c2h4", "c2h2")
TRIANGLE = ("ch4", "c2h4", "c2h2")
FORMULAS = {"h2": "H₂", "ch4": "CH₄", "c2h6": "C₂H₆", "c2h4": "C₂H₄", "c2h2": "C₂H₂", "co": "CO", "co2": "CO₂"}
PARAMETERS = load_parameters(Path(__file__).with_name("parameters.yaml"))


class GasSettings(Settings):
    section = "dissolved_gases"

    stale_after_years: float = column("Age at which a gas sample is stale", 3.0, unit="years", gt=0, trust="method")
