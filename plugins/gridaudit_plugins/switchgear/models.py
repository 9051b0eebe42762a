"""What the wear of switchgear adds to the site file."""

from datetime import date as Date
from pathlib import Path

from gridaudit import Columns, Row, column, load_parameters

CONTACT_RESISTANCE = "contact_resistance_uohm"
PARAMETERS = load_parameters(Path(__file__).with_name("parameters.yaml"))


class OperationColumns(Columns):
    tables = ("assets",)
    outside_the_scheme = True

    operations: float | None = column("Operations", ge=0, help="Its counter.", of_the_unit=True)
    operations_at_overhaul: float | None = column("Counter at the last overhaul", ge=0, of_the_unit=True)
    rated_operations: float | None = column("Rated operations", gt=0, help="Empty: the library's.")


class EnduranceColumns(Columns):
    tables = ("breakers",)
    outside_the_scheme = True

    rated_fault_operations: float | None = column("Rated operations at the breaking current", gt=0)


class Interruption(Row):
    """Currents that breakers have broken."""

    table_name = "interruptions"
    title = "Currents broken"
    readings = True

    asset: str = column("Asset", ..., refers_to=("breakers",))
    date: Date | None = column("Date")
    current_ka: float = column("Current broken", ..., unit="kA", gt=0, le=500)
    count: int = column("Times", 1, ge=1)
