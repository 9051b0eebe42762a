"""What one place's histories show: the status, the kind of fault, and how grave it is."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from itertools import product

from . import duval, ieee
from .history import Histories, History, has_stopped, is_growing, is_long, step_ppm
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
_ACETYLENE_NOTABLE_PPM = 5
_HYDROGEN_NOTABLE_PPM = 300
# A hot spot gives methane too. Its least is fixed, since a share of the ethylene would let more of that soften advice.
_ETHYLENE_HOT_PPM, _METHANE_HOT_PPM = 100, 20
_ETHYLENE_EXTREME_PPM = 3 * _PRE_FAILURE_PPM["c2h4"]
_PD_HYDROGEN_SHARE, _PD_ACETYLENE_SHARE = 0.7, 0.02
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

    @property
    def last_ppm(self) -> dict[str, float]:
        return {gas: self.ppm(gas) for gas in FAULT_GASES if gas in self.histories}

    @property
    def is_extreme(self) -> bool:
        """Overheating far past the values before failure, or with the acetylene that would otherwise show an arc."""
        is_far_past = self.last_ppm.get("c2h4", 0) > _ETHYLENE_EXTREME_PPM
        return self.verdict == "overheating" and (is_far_past or _has_acetylene(self.histories, self.limits))

    @property
    def times_typical(self) -> float:
        """How far its worst gas is past IEC 60599's typical value, with its last rise counted again for speed."""
        rises = {gas: max(0.0, step_ppm(self.histories[gas])) for gas in self.last_ppm}
        return max(((ppm + rises[gas]) / _TYPICAL_PPM[gas] for gas, ppm in self.last_ppm.items()), default=0.0)

    @property
    def fault(self) -> str | None:
        """From all five gases. The triangle sees neither hydrogen nor ethane."""
        ppm = self.last_ppm
        if self.verdict == "normal" or len(ppm) < len(FAULT_GASES):
            return self.fault_type
        whole = sum(ppm.values())
        if ppm["h2"] >= _PD_HYDROGEN_SHARE * whole and ppm["c2h2"] < _PD_ACETYLENE_SHARE * whole:
            return "PD"
        return "T1" if self.fault_type in ("T2", "T3") and ppm["c2h6"] > ppm["c2h4"] else self.fault_type


def diagnose(histories: Histories, age_years: float | None) -> Diagnosis:
    limits = ieee.limits(oxygen_ratio(histories), age_years)
    statuses = {gas: ieee.status(histories[gas], limit) for gas, limit in limits.items() if gas in histories}
    is_raised = any(histories[gas][-1].ppm > limits[gas].usual_ppm for gas in FAULT_GASES if gas in histories)
    is_raised = is_raised or ("c2h4" in histories and histories["c2h4"][-1].ppm > _ETHYLENE_HOT_PPM)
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


def _is_active(history: History, least_rise_ppm: float, growing_ppm: float, unproven_ppm: float) -> bool:
    """With too short a history to show growth, it takes a higher level. A gas that has settled is not active."""
    if is_growing(history, least_rise_ppm):
        return history[-1].ppm > growing_ppm
    return not is_long(history) and history[-1].ppm > unproven_ppm


def _has_acetylene(histories: Histories, limits: Mapping[str, ieee.Limits]) -> bool:
    history = histories.get("c2h2")
    return history is not None and (
        history[-1].ppm > _ACETYLENE_EXTREME_PPM
        or _is_active(history, limits["c2h2"].step_ppm, _TYPICAL_PPM["c2h2"], _ACETYLENE_HIGH_PPM)
    )


def _verdict(histories: Histories, limits: Mapping[str, ieee.Limits], zone: str | None) -> str:
    """Each test only grows truer as a gas rises, so more gas never gives milder advice. The zone only names it."""
    ppm = {gas: histories[gas][-1].ppm for gas in FAULT_GASES if gas in histories}

    def is_active(gas: str, growing_ppm: float, unproven_ppm: float) -> bool:
        return gas in ppm and _is_active(histories[gas], limits[gas].step_ppm, growing_ppm, unproven_ppm)

    if _has_acetylene(histories, limits):
        # The gases of an old hot spot can hold the point in a thermal zone while a new arc burns.
        is_new_arc = is_active("c2h2", 0, math.inf) and "c2h4" in ppm and not is_active("c2h4", 0, 0)
        return "arcing" if zone not in ("T2", "T3") or is_new_arc else "overheating"
    is_hot = ppm.get("c2h4", 0) > _ETHYLENE_HOT_PPM
    has_methane = ppm.get("ch4", math.inf) >= _METHANE_HOT_PPM
    if is_hot and has_methane and (not has_stopped(histories["c2h4"]) or ppm["c2h4"] > _ETHYLENE_EXTREME_PPM):
        return "overheating"
    if (
        (is_hot and (has_methane or ppm["c2h4"] > _TYPICAL_PPM["c2h4"]))
        or ppm.get("c2h2", 0) > _ACETYLENE_HIGH_PPM
        or is_active("c2h2", _ACETYLENE_SUSPECT_PPM, _ACETYLENE_SUSPECT_PPM)
        or any(is_active(gas, level, level) for gas, level in _PRE_FAILURE_PPM.items())
    ):
        return "suspect"
    if (
        is_hot
        or is_active("h2", _HYDROGEN_NOTABLE_PPM, _HYDROGEN_NOTABLE_PPM)
        or is_active("c2h2", _ACETYLENE_NOTABLE_PPM, _ACETYLENE_NOTABLE_PPM)
        or any(is_active(gas, limits[gas].high_ppm, max(limits[gas].high_ppm, _TYPICAL_PPM[gas])) for gas in ppm)
    ):
        return "growing"
    return "raised"
