"""The gases, and their typical levels."""

from gridaudit import Parameter, Settings, column

GASES = {"h2": "H₂", "ch4": "CH₄", "c2h6": "C₂H₆", "c2h4": "C₂H₄", "c2h2": "C₂H₂"}
TRIANGLE = ("ch4", "c2h4", "c2h2")
PARAMETERS = [Parameter(f"{gas}_ppm", formula, 0, 1e6) for gas, formula in GASES.items()]


class DgaSettings(Settings):
    section = "dga"

    typical_h2_ppm: float = column("Typical level of hydrogen", 100.0, unit="ppm", gt=0, trust="placeholder")
    typical_ch4_ppm: float = column("Typical level of methane", 100.0, unit="ppm", gt=0, trust="placeholder")
    typical_c2h6_ppm: float = column("Typical level of ethane", 65.0, unit="ppm", gt=0, trust="placeholder")
    typical_c2h4_ppm: float = column("Typical level of ethylene", 60.0, unit="ppm", gt=0, trust="placeholder")
    typical_c2h2_ppm: float = column("Typical level of acetylene", 2.0, unit="ppm", gt=0, trust="placeholder")
