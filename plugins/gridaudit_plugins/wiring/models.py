"""What the wiring checks add to the site file."""

from pathlib import Path
from typing import Literal

from gridaudit import Settings, column, load_parameters

LOOP_IMPEDANCE = "earth_loop_impedance_ohm"
RCD_TRIP = "rcd_trip_ms"
PARAMETERS = load_parameters(Path(__file__).with_name("parameters.yaml"))


class WiringSettings(Settings):
    section = "wiring"

    earthing: Literal["TN", "TT", "TN-S", "TN-C", "TN-C-S", "IT"] = column("Earthing system", "TN", trust="assumed")
    electrode_ohm: float | None = column("Resistance of the earth electrodes in a TT system", unit="Ω", gt=0)
    power_factor: float = column("Power factor of a load in kW", 1.0, gt=0, le=1, trust="assumed")
    lighting_drop_percent: float = column("Greatest voltage drop to lighting", 3.0, unit="%", gt=0, trust="standard")
    other_drop_percent: float = column("Greatest voltage drop to other loads", 5.0, unit="%", gt=0, trust="standard")
