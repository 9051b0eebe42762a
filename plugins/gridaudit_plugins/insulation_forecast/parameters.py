"""What is known of a parameter from its name: which way is worse, how it scatters, and what mends it."""

from __future__ import annotations

from gridaudit import Asset, Site, Text, classify

from .filtering import Noise
from .models import RISES

WATER = ("oil_water_ppm", "oil_moisture_ppm")
CAPACITY = "capacity_percent"
# Other plugins declare these; their default limits are here.
ALSO_LIMITED = {**dict.fromkeys(WATER, True), "oil_acidity_mg_koh_g": True, "oil_tension_mn_m": False, CAPACITY: False}
_GASES = ("h2_ppm", "ch4_ppm", "c2h6_ppm", "c2h4_ppm", "c2h2_ppm", "co_ppm", "co2_ppm")
_RISING_WORDS = ("leakage", "tan_delta", "power_factor", "contact_resistance", "furan", "acidity")

REMEDIES = {
    "dry": Text("dry the insulation"),
    "treat_oil": Text("treat or change the oil"),
    "replace": Text("replace it"),
    "replace_part": Text("replace the bushing"),
    "repair": Text("repair the contacts"),
    "investigate": Text("find the cause and remove it"),
}

# By a word of the name; the first that fits is used. The first four and the gases' come from one utility's records.
_NOISES = {
    "oil_breakdown": Noise(0.069, 0.0034),
    "tension": Noise(0.015, 0.0069),
    "oil_power_factor": Noise(0.23, 0.069),
    "oil_tan_delta": Noise(0.23, 0.069),
    **dict.fromkeys((*WATER, "acidity", "furan", "resistance_mohm"), Noise(0.1, 0.02)),
    CAPACITY: Noise(0.001, 0.0005),
}
_GAS_NOISE, _OTHER_NOISE = Noise(0.51, 0.51), Noise(0.02, 0.005)


def usually_rises(parameter: str) -> bool | None:
    """Whether more is worse, if the name tells."""
    if parameter in RISES or parameter in ALSO_LIMITED:
        return RISES.get(parameter, ALSO_LIMITED.get(parameter))
    if parameter in _GASES or any(word in parameter for word in _RISING_WORDS):
        return True
    return False if "insulation_resistance" in parameter else None


def usual_noise(parameter: str) -> Noise:
    if parameter in _GASES:
        return _GAS_NOISE
    return next((noise for word, noise in _NOISES.items() if word in parameter), _OTHER_NOISE)


def remedy_for(site: Site, asset: Asset, parameter: str) -> str:
    family = classify(site, asset).family
    if parameter.startswith("bushing_"):
        return "replace" if family == "bushing" or (asset.part_of and family is None) else "replace_part"
    if parameter.startswith("contact_resistance"):
        return "repair"
    if parameter.startswith("oil_"):
        return "dry" if parameter in WATER else "treat_oil"
    if family in ("battery", "arrester", "bushing") or parameter.startswith("wiring_"):
        return "replace"
    if family is None and parameter.startswith((CAPACITY, "leakage_current")):
        return "replace"
    is_insulation = "tan_delta" in parameter or "resistance_mohm" in parameter
    return "dry" if is_insulation else "investigate"
