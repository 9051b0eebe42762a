"""The site's top-level values, and the settings that several assessors share."""

from __future__ import annotations

import re
from datetime import date
from typing import Literal, Self

from pydantic import field_validator, model_validator

from gridaudit.site.assets import HOURS_PER_YEAR
from gridaudit.site.columns import Settings, column

FORMAT_VERSION = 1
LOGO_TYPES = {".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".svg": "image/svg+xml"}


class Heading(Settings):
    """The values at the top of a site file."""

    section = "site"

    format: int = column("Format version", FORMAT_VERSION, ge=1)
    name: str | None = column("Site name", help="Empty: the file's name.")
    description: str | None = column("Description", help="Printed in the report.")
    as_of: date | None = column("Audit date", help="Empty: today.")
    currency: str | None = column("Currency", help="Every sum of money is in plain units of it.")
    rules: tuple[str, ...] | None = column("Rule packs", help="The site's own, as files in its folder.")
    requires: tuple[str, ...] | None = column(
        "Plugins needed", help="Their absence is an error. Naming one never loads it."
    )


class ReportSettings(Settings):
    """Who signs the report, and how it looks."""

    section = "report"

    organisation: str | None = column("The auditor's organisation")
    auditor: str | None = column("Audited by")
    approver: str | None = column("Approved by")
    logo: str | None = column("Logo", help="A PNG, JPEG or SVG file in the site's folder.")
    accent_colour: str = column("Colour of headings", "#17466b")
    wash_colour: str = column("Colour behind table headings", "#f1f4f6")
    template: str | None = column("Template", help="A file of Jinja blocks that replace the report's own.")

    @field_validator("accent_colour", "wash_colour")
    @classmethod
    def _is_a_colour(cls, colour: str) -> str:
        if not re.fullmatch("#[0-9a-fA-F]{6}", colour):
            raise ValueError("Write a colour like '#17466b', in quotes.")
        return colour

    @field_validator("logo")
    @classmethod
    def _is_a_picture(cls, name: str) -> str:
        if not name.lower().endswith(tuple(LOGO_TYPES)):
            raise ValueError("The logo must be a PNG, JPEG or SVG file.")
        return name


class ConsequenceSettings(Settings):
    """What a failure costs."""

    section = "consequences"

    material_factor: float = column(
        "Material loss as a multiple of the replacement cost",
        2.0,
        gt=0,
        help="The wrecked unit and the new one.",
    )
    presence_probability: float | None = column("Probability that someone is present", ge=0, le=1)
    presence_parts: tuple[float, ...] | None = column(
        "Shares of the year with someone present", help="Summed: repairs, rounds, switching and so on."
    )
    presence_hours_per_year: tuple[float, ...] | None = column(
        "Hours a year with someone present", unit="h/year", help="Summed, and divided by 8,760."
    )
    fatality_probability: float | None = column("Probability of death if present", ge=0, le=1)
    value_of_life: float | None = column("Value of a statistical life", unit="money", ge=0, spread=(0.5, 2))

    @model_validator(mode="after")
    def _presence_is_given_once(self) -> Self:
        forms = (self.presence_probability, self.presence_parts, self.presence_hours_per_year)
        if sum(form is not None for form in forms) > 1:
            raise ValueError("Give only one of presence_probability, presence_parts and presence_hours_per_year.")
        for parts, whole in ((self.presence_parts, 1.0), (self.presence_hours_per_year, HOURS_PER_YEAR)):
            if parts and (min(parts) < 0 or sum(parts) > whole * (1 + 1e-9)):
                raise ValueError(f"The parts of presence must not be negative, or add up to more than {whole:g}.")
        return self


class ShortCircuitSettings(Settings):
    """Constants of the fault-current calculation."""

    section = "short_circuit"

    lv_tolerance_percent: Literal[6, 10] = column(
        "Voltage tolerance up to 1 kV", 10, unit="%", trust="standard", help="Chooses the voltage factors."
    )
    breaking_time_s: float = column(
        "Least time until a breaker's contacts part", 0.1, unit="s", ge=0.02, le=10, trust="assumed"
    )
    source_rx: float = column("R/X of a source above 1 kV", 0.1, ge=0, trust="standard")
    line_end_temperature_c: float = column(
        "Line temperature in the minimum case", 80.0, unit="°C", ge=-60, le=400, trust="placeholder"
    )
    cable_temperature_c: float = column("Wiring temperature in the minimum case", 70.0, unit="°C", ge=-60, le=400)
    temperature_coefficient_per_k: float = column(
        "Rise of resistance with temperature", 0.004, unit="1/K", ge=0, le=0.01
    )
    copper_conductivity: float = column("Conductivity of copper at 20 °C", 54.0, unit="m/(Ω·mm²)", gt=0)
    aluminium_conductivity: float = column("Conductivity of aluminium at 20 °C", 34.0, unit="m/(Ω·mm²)", gt=0)
    cable_reactance_milliohm_per_m: float = column("Reactance of a wiring conductor", 0.08, unit="mΩ/m", ge=0)
    contact_resistance_milliohm: float = column(
        "Contact resistance per wiring conductor", 0.0, unit="mΩ", ge=0, help="Added in the minimum case."
    )


class ReadingSettings(Settings):
    """What settles values that can be read in two ways."""

    section = "reading"

    decimal_mark: Literal["point", "comma"] | None = column("Decimal mark", help="Settles 1,250 and 1.250.")
    date_order: Literal["day_first", "month_first"] | None = column("Order in dates", help="Settles 03/04/2020.")
    two_years: Literal["first", "bracketed"] | None = column("Year that counts", help="Settles 2020 (1972).")
    encoding: Literal["cp1251", "cp1252", "cp1250", "cp866", "koi8_u"] | None = column(
        "Code page", help="For text files that are not in Unicode."
    )
