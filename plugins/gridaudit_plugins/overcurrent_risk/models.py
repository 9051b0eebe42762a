"""What overcurrent risk adds to the site file."""

from typing import Self

from pydantic import model_validator

from gridaudit import Columns, Settings, column


class GivenCurrents(Columns):
    tables = ("breakers",)

    fault_current_near_ka: float | None = column(
        "Fault current at the near end",
        unit="kA",
        gt=0,
        help="Through the breaker, for a fault next to it.",
        spread=(0.9, 1.1),
    )
    fault_current_far_ka: float | None = column(
        "Fault current at the far end",
        unit="kA",
        gt=0,
        help="Through the breaker, for a fault at its line's far end.",
    )


class OvercurrentSettings(Settings):
    section = "overcurrent_risk"

    as_published: bool = column(
        "Use the published, unclipped form",
        False,
        help="Reproduces the published table, which overstates risk.",
    )
    new_margin_percent: float = column(
        "Margin that a new breaker must have", 10.0, unit="%", ge=0, le=50, trust="placeholder"
    )
    destroys_one_factor: float = column("Multiple of the rating that wrecks the breaker", 1.1, ge=1)
    destroys_three_factor: float = column("Multiple of the rating that wrecks the neighbouring bays too", 1.5, ge=1)

    @model_validator(mode="after")
    def _factors_are_in_order(self) -> Self:
        if self.destroys_three_factor < self.destroys_one_factor:
            raise ValueError("destroys_three_factor must not be below destroys_one_factor.")
        return self
