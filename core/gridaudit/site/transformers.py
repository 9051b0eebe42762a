"""Transformers and their vector groups."""

from __future__ import annotations

import re
from collections.abc import Iterator

from gridaudit.base.problems import Problem
from gridaudit.base.text import worded
from gridaudit.site.assets import Asset
from gridaudit.site.columns import column
from gridaudit.site.model import Site
from gridaudit.site.scheme import BUSES, Element

PAIRS = ("hm", "hl", "ml")
EARTHED = ("yn", "zn", "a")
_WINDING = re.compile("yn|zn|[yzda]")
_CYRILLIC = str.maketrans("удδ∆н", "ydddn")


def windings_of(vector_group: str) -> tuple[str, ...] | None:
    """`YNa0d11` gives yn, a, d. None if it cannot be read, or is a kind that is not modelled."""
    letters = re.sub("auto|авто", "a", vector_group.casefold()).translate(_CYRILLIC)
    if re.search(r"[yz]0\s*/|/\s*[yz]0\s*-", letters):
        return None  # in old notation Y0 is an earthed star, but in IEC notation 0 is the clock number
    letters = re.sub(r"[\d\s/,+-]", "", letters)
    if letters in ("zn", "znyn"):  # earthing transformers, the second with an auxiliary winding
        return ("zn",) if letters == "zn" else ("zn", "yn")
    found = tuple(_WINDING.findall(letters))
    if "".join(found) != letters or len(found) not in (2, 3):
        return None
    if "a" in found and (found[:2] != ("yn", "a") or "a" in found[2:]):
        return None
    return None if "zn" in found and sum(winding in EARTHED for winding in found) > 1 else found


class Transformer(Element):
    """Two- and three-winding transformers and autotransformers. A row with `mv_bus` has three windings."""

    table_name = "transformers"
    title = "Transformers"
    end_columns = ("hv_bus", "mv_bus", "lv_bus")
    alternatives = (*Asset.alternatives, (("ukr_percent",), ("load_loss_kw",)))

    hv_bus: str = column("HV bus", ..., refers_to=BUSES)
    mv_bus: str | None = column("MV bus", refers_to=BUSES)
    lv_bus: str | None = column("LV bus", refers_to=BUSES, help="May be empty for an unloaded tertiary.")
    sn_mva: float | None = column("Rated power", unit="MVA", gt=0)
    hv_kv: float | None = column("Rated HV voltage", unit="kV", gt=0)
    mv_kv: float | None = column("Rated MV voltage", unit="kV", gt=0)
    lv_kv: float | None = column("Rated LV voltage", unit="kV", gt=0)
    vector_group: str | None = column("Vector group", help="Such as Dyn11, YNd11 or YNa0d11. Needed for earth faults.")
    uk_percent: float | None = column("Short-circuit voltage", unit="%", ge=1, le=100, help="For two windings.")
    ukr_percent: float | None = column("Resistive part of uk", unit="%", ge=0)
    load_loss_kw: float | None = column("Load loss", unit="kW", ge=0, help="Instead of ukr_percent.")
    uk0_percent: float | None = column(
        "Zero-sequence uk", unit="%", gt=0, help="Empty: as uk, but needed for Yyn, YNy and zigzag windings."
    )
    ukr0_percent: float | None = column("Resistive part of zero-sequence uk", unit="%", ge=0)
    uk_hm_percent: float | None = column("uk, HV to MV", unit="%", ge=1, le=200)
    uk_hl_percent: float | None = column("uk, HV to LV", unit="%", ge=1, le=200)
    uk_ml_percent: float | None = column("uk, MV to LV", unit="%", ge=1, le=200)
    ukr_hm_percent: float | None = column("ukr, HV to MV", unit="%", ge=0)
    ukr_hl_percent: float | None = column("ukr, HV to LV", unit="%", ge=0)
    ukr_ml_percent: float | None = column("ukr, MV to LV", unit="%", ge=0)
    uk0_hm_percent: float | None = column("Zero-sequence uk, HV to MV", unit="%", gt=0)
    uk0_hl_percent: float | None = column("Zero-sequence uk, HV to LV", unit="%", gt=0)
    uk0_ml_percent: float | None = column("Zero-sequence uk, MV to LV", unit="%", gt=0)
    ukr0_hm_percent: float | None = column("Zero-sequence ukr, HV to MV", unit="%", ge=0)
    ukr0_hl_percent: float | None = column("Zero-sequence ukr, HV to LV", unit="%", ge=0)
    ukr0_ml_percent: float | None = column("Zero-sequence ukr, MV to LV", unit="%", ge=0)
    sn_hm_mva: float | None = column("Base power of uk, HV to MV", unit="MVA", gt=0, help="Empty: sn_mva.")
    sn_hl_mva: float | None = column("Base power of uk, HV to LV", unit="MVA", gt=0, help="Empty: sn_mva.")
    sn_ml_mva: float | None = column("Base power of uk, MV to LV", unit="MVA", gt=0, help="Empty: sn_mva.")
    hv_neutral_r_ohm: float | None = column("HV neutral resistance", unit="Ω", ge=0)
    hv_neutral_x_ohm: float | None = column("HV neutral reactance", unit="Ω", ge=0)
    mv_neutral_r_ohm: float | None = column("MV neutral resistance", unit="Ω", ge=0)
    mv_neutral_x_ohm: float | None = column("MV neutral reactance", unit="Ω", ge=0)
    lv_neutral_r_ohm: float | None = column("LV neutral resistance", unit="Ω", ge=0)
    lv_neutral_x_ohm: float | None = column("LV neutral reactance", unit="Ω", ge=0)
    on_load_taps: bool | None = column("On-load tap changer", help="Matters only in a unit. Empty: no.")
    tap_percent: float | None = column(
        "Fixed tap of a unit", unit="%", ge=-20, le=20, help="pT in the factor (1 − pT) of a unit without on-load taps."
    )

    def sides(self) -> tuple[str, ...]:
        if not (self.mv_bus or self.lv_bus) and self.windings() == ("zn",):
            return ("hv",)
        return ("hv", "mv", "lv") if self.mv_bus else ("hv", "lv")

    def windings(self) -> tuple[str, ...] | None:
        """The connections of its windings by its vector group, such as yn and d. None if that is not known."""
        return windings_of(self.vector_group) if self.vector_group else None

    def neutral_ohm(self, side: str) -> complex:
        return complex(getattr(self, f"{side}_neutral_r_ohm") or 0, getattr(self, f"{side}_neutral_x_ohm") or 0)

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        yield from super().check(site)
        for transformer in site.rows(cls):
            if transformer.sides() == ("hv", "lv") and not transformer.lv_bus:
                yield transformer.problem("lv_bus", "This value is required.", "Fill it in.")
            for side in transformer.sides():
                yield from transformer.check_rated_voltage(site, f"{side}_kv", getattr(transformer, f"{side}_bus"))
            yield from transformer._check_impedances()
            yield from transformer._check_vector_group()

    def _check_impedances(self) -> Iterator[Problem]:
        for name in ("uk_percent",) if self.mv_bus else (f"uk_{pair}_percent" for pair in PAIRS):
            if getattr(self, name) is not None:
                yield self.problem(
                    name,
                    "This column does not fit the number of windings.",
                    "With mv_bus give uk_hm, uk_hl and uk_ml_percent; without it give uk_percent.",
                )
        for suffix in ("", "0", *(f"{zero}_{pair}" for zero in ("", "0") for pair in PAIRS)):
            whole, part = getattr(self, f"uk{suffix}_percent"), getattr(self, f"ukr{suffix}_percent")
            whole = whole or getattr(self, f"uk{suffix.removeprefix('0')}_percent")
            if whole and part and part >= whole:
                yield self.problem(
                    f"ukr{suffix}_percent",
                    worded("This is not below uk{suffix}_percent.", suffix=suffix),
                    "Correct it.",
                )
        if self.sn_mva and self.uk_percent and (self.load_loss_kw or 0) >= 10 * self.sn_mva * self.uk_percent:
            yield self.problem("load_loss_kw", "This loss needs more than the whole of uk.", "Is it in watts?")
        per_mva = [
            uk / (getattr(self, f"sn_{pair}_mva") or self.sn_mva or 1)
            for pair in PAIRS
            if (uk := getattr(self, f"uk_{pair}_percent"))
        ]
        # The star of three windings must store positive energy: the roots of its pairs form a triangle.
        if len(per_mva) == 3 and 2 * max(per_mva) ** 0.5 >= sum(uk**0.5 for uk in per_mva):
            fix = "Check them, and the powers that they are based on."
            yield self.problem("uk_hm_percent", "No transformer has these three short-circuit voltages.", fix)

    def _check_vector_group(self) -> Iterator[Problem]:
        windings = self.windings()
        if self.vector_group and (windings is None or len(windings) != len(self.sides())):
            yield self.problem(
                "vector_group",
                worded("This is not a modelled group of {sides} windings.", sides=len(self.sides())),
                "Write it like Dyn11, Yzn11, YNyn0d11 or YNa0d11, or leave it empty to go without earth faults.",
            )
            return
        for side, winding in zip(self.sides(), windings or (), strict=False):
            if self.neutral_ohm(side) and winding not in ("yn", "zn"):
                message = worded("The {upper} winding has no earthed neutral of its own.", upper=side.upper())
                yield self.problem(
                    "vector_group",
                    message,
                    worded("Correct the group, or empty the {side}_neutral columns.", side=side),
                )
