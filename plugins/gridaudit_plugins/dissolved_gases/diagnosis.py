"""What one place's histories show: the status, the kind of fault, and how grave it is."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from itertools import product

from . import duval, ieee
from .history import Histories, is_growing, is_long
from .models import FAULT_GASES, TRIANGLE
from .samples import last_day

# From the mildest to the gravest, with the days to the next sample.
SAMPLING_DAYS = {"normal": 365, "raised": 182, "growing": 90, "suspect": 30, "overheating": 30, "arcing": 7}
SEVERE = ("overheating", "arcing")
# IEC 60599's upper typical values, and CIGRE TB 771's values before failure.
_TYPICAL_PPM = {"h2": 150, "ch4": 130, "c2h6": 90, "c2h4": 280, "c2h2": 20}
_PRE_FAILURE_PPM = {"h2": 725, "ch4": 400, "c2h6": 900, "c2h4": 800, "c2h2": 450}
_ACETYLENE_SUSPECT_PPM = 10
_ACETYLENE_HIGH_PPM = 35
_ACETYLENE_EXTREME_PPM = 100
_ETHYLENE_HOT_PPM = 100
# Below this, a ppm of scatter moves a sample across the triangle.
_LEAST_FOR_ZONE_PPM = 10
_ONE_SAMPLE_DAYS = 31


@dataclass(frozen=True)
class Diagnosis:
    histories: Histories
    sampled: date
    limits: Mapping[str, ieee.Limits]
    statuses: Mapping[str, int]
    fault_type: str | None
    verdict: str

    @property
    def status(self) -> int:
        return max(self.statuses.values())

    def ppm(self, gas: str) -> float:
        return self.histories[gas][-1].ppm


def diagnose(histories: Histories, age_years: float | None) -> Diagnosis:
    limits = ieee.limits(oxygen_ratio(histories), age_years)
    statuses = {gas: ieee.status(histories[gas], limit) for gas, limit in limits.items() if gas in histories}
    is_raised = any(histories[gas][-1].ppm > limits[gas].usual_ppm for gas in FAULT_GASES if gas in histories)
    zone = _zone(histories) if is_raised else None
    verdict = _verdict(histories, limits, zone) if is_raised else "normal"
    return Diagnosis(histories, last_day(histories), limits, statuses, zone, verdict)


def oxygen_ratio(histories: Histories) -> float | None:
    if "o2" not in histories or "n2" not in histories:
        return None
    oxygen_ppm, nitrogen_ppm = histories["o2"][-1].most_ppm, histories["n2"][-1].ppm
    return oxygen_ppm / nitrogen_ppm if nitrogen_ppm else None


def _zone(histories: Histories) -> str | None:
    last = [histories[gas][-1] for gas in TRIANGLE if gas in histories]
    if len(last) < len(TRIANGLE) or max(own.ppm for own in last) < _LEAST_FOR_ZONE_PPM:
        return None
    if (max(own.day for own in last) - min(own.day for own in last)).days > _ONE_SAMPLE_DAYS:
        return None
    # A reading like <1 is tried both as 0 and as 1.
    cases = (duval.shares(*levels) for levels in product(*({own.ppm, own.most_ppm} for own in last)))
    zones = {duval.zone(case) for case in cases if case}
    return zones.pop() if len(zones) == 1 else None


def _verdict(histories: Histories, limits: Mapping[str, ieee.Limits], zone: str | None) -> str:
    ppm = {gas: histories[gas][-1].ppm for gas in FAULT_GASES if gas in histories}
    growing = {gas for gas in ppm if is_growing(histories[gas], limits[gas].step_ppm)}
    settled = {gas for gas in ppm if gas not in growing and is_long(histories[gas])}

    def is_active(gas: str, growing_ppm: float, unproven_ppm: float) -> bool:
        """With too short a history to show growth, it takes a higher level."""
        return gas in ppm and gas not in settled and ppm[gas] > (growing_ppm if gas in growing else unproven_ppm)

    acetylene_ppm = ppm.get("c2h2", 0.0)
    has_acetylene = acetylene_ppm > _ACETYLENE_EXTREME_PPM or is_active(
        "c2h2", _TYPICAL_PPM["c2h2"], _ACETYLENE_HIGH_PPM
    )
    # The gases of an old hot spot can hold the point in a thermal zone while a new arc burns.
    is_new_arc = "c2h2" in growing and "c2h4" in settled
    if has_acetylene and (zone in (None, "D1", "D2", "DT") or is_new_arc):
        return "arcing"
    hot_ppm = max(_ETHYLENE_HOT_PPM, limits["c2h4"].high_ppm)
    if zone in ("T2", "T3", "DT") and is_active("c2h4", hot_ppm, _TYPICAL_PPM["c2h4"]):
        return "overheating"
    if (
        acetylene_ppm > _ACETYLENE_HIGH_PPM
        or is_active("c2h2", _ACETYLENE_SUSPECT_PPM, _ACETYLENE_SUSPECT_PPM)
        or any(is_active(gas, level, level) for gas, level in _PRE_FAILURE_PPM.items())
    ):
        return "suspect"
    if any(is_active(gas, limits[gas].high_ppm, max(limits[gas].high_ppm, _TYPICAL_PPM[gas])) for gas in ppm):
        return "growing"
    return "raised"
