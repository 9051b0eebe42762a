"""A transformer as a star of impedances, in ohms on its HV side, with ideal ratios to the other sides."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.network.stamps import LOW_VOLTAGE_KV, Conditions, Stamp, unknown
from gridaudit.site.columns import Default
from gridaudit.site.transformers import EARTHED, PAIRS, Transformer

_NO_RESISTANCE = Default("ukr_percent", "Resistance of a transformer above 1 kV where none is given", 0.0, "%")
_AS_POSITIVE = Default(
    "uk0_percent", "Zero-sequence impedance of a transformer where none is given", Text("as the positive sequence")
)
_AS_THE_ZIGZAG = Default(
    "uk0_percent_lv", "Zero-sequence impedance of the star of a ZNyn transformer", Text("the same uk0 as its zigzag")
)
_PAIR_NAMES = {"": "", "_hm": " (HV–MV)", "_hl": " (HV–LV)", "_ml": " (MV–LV)"}


class _Leg(NamedTuple):
    """`end` is None where a delta winding closes the leg to earth."""

    z_ohm: complex
    end: int | None
    ratio: float


def per_unit(transformer: Transformer, suffix: str = "") -> complex:
    """The positive-sequence impedance of one pair of windings, on that pair's base power."""
    uk, ukr = getattr(transformer, f"uk{suffix}_percent"), getattr(transformer, f"ukr{suffix}_percent")
    if ukr is None and not suffix and transformer.load_loss_kw and transformer.sn_mva:
        ukr = transformer.load_loss_kw / (10 * transformer.sn_mva)
    return complex(ukr or 0, math.sqrt(uk**2 - (ukr or 0) ** 2)) / 100


def transformer_stamp(transformer: Transformer, conditions: Conditions, factor: float | None = None) -> Stamp | None:
    """`factor` is the correction of the unit that it belongs to, which takes the place of K_T."""
    sides, windings = transformer.sides(), transformer.windings()
    if windings == ("zn",) or (windings == ("zn", "yn") and conditions.zero):
        return _earthing_stamp(transformer, conditions) if conditions.zero else None
    live = [side for side in sides if getattr(transformer, f"{side}_bus")]
    suffixes = [f"_{pair}" for pair in PAIRS] if transformer.mv_bus else [""]
    if len(live) < len(sides) and not conditions.zero:
        sides, suffixes = sides[:2], suffixes[:1]
    missing = _missing(transformer, live, suffixes)
    if conditions.zero and windings is None:
        return unknown(len(live), ("vector_group", *missing), earthed=True)

    roles = list(windings) if conditions.zero and windings else ["yn"] * len(sides)
    through = [i for i, role in enumerate(roles) if role in EARTHED and sides[i] in live]
    closing = [i for i, role in enumerate(roles) if role == "d" and "zn" not in roles]
    if not through:
        return None
    # With no other winding to balance it, a star's zero-sequence impedance is set by the core, not by uk.
    alone = len(through) + len(closing) == 1
    missing += transformer.missing("uk0_percent") if alone else ()
    if missing:
        return unknown(len(through), missing, earthed=alone or bool(closing))._replace(ends=through)

    pairs, defaults, steps = _pair_impedances(transformer, [""] if alone else suffixes, suffixes, conditions, factor)
    ratios = [(transformer.hv_kv or 1) / (getattr(transformer, f"{side}_kv") or 1) for side in sides]
    if len(pairs) == 3:
        hm, hl, ml = pairs
        star = [(hm + hl - ml) / 2, (hm + ml - hl) / 2, (hl + ml - hm) / 2]
    else:
        star = [pairs[0] if i == through[0] else 0j for i in range(len(sides))]
    if conditions.zero:
        star = [z + more for z, more in zip(star, _neutrals(transformer, roles, ratios), strict=True)]
    legs = [_Leg(star[i], place, ratios[i]) for place, i in enumerate(through)]
    legs += [_Leg(0j, None, 1)] if alone else [_Leg(star[i], None, 1) for i in closing]
    return Stamp(through, _admittances(legs, len(through)), len(legs) > len(through), defaults, steps=steps)


def _earthing_stamp(transformer: Transformer, conditions: Conditions) -> Stamp:
    """A zigzag balances its own zero-sequence current, so each side leads to earth and none passes between them."""
    sides = transformer.sides()
    missing = _missing(transformer, sides, [""] if transformer.lv_bus else []) + transformer.missing("uk0_percent")
    if missing:
        return unknown(len(sides), missing, earthed=True)
    hv_kv, uk0, ukr0 = transformer.hv_kv or 0, transformer.uk0_percent or 0, transformer.ukr0_percent
    if transformer.lv_bus:
        (z_ohm,), defaults, _ = _pair_impedances(transformer, [""], [""], conditions, None)
        defaults += (_AS_THE_ZIGZAG,)
    else:  # K_T belongs to a pair of windings
        z_ohm = complex(ukr0 or 0, math.sqrt(uk0**2 - (ukr0 or 0) ** 2)) / 100 * hv_kv**2 / (transformer.sn_mva or 1)
        defaults = (_NO_RESISTANCE,) if ukr0 is None else ()
    own = [z_ohm * (getattr(transformer, f"{s}_kv") / hv_kv) ** 2 + 3 * transformer.neutral_ohm(s) for s in sides]
    ends = range(len(sides))
    return Stamp(ends, [[(i == j) / own[i] for j in ends] for i in ends], True, defaults)


def _missing(transformer: Transformer, live: Sequence[str], suffixes: Sequence[str]) -> tuple[str, ...]:
    names = ["sn_mva", *(f"{side}_kv" for side in live), *(f"uk{suffix}_percent" for suffix in suffixes)]
    # In low-voltage wiring the transformer's resistance adds to the cables', and leaving it out raises the current.
    if (transformer.lv_kv or math.inf) <= LOW_VOLTAGE_KV and transformer.load_loss_kw is None:
        names += [f"ukr{suffix}_percent" for suffix in suffixes]
    return transformer.missing(*names)


def _pair_impedances(
    transformer: Transformer, wanted: list[str], given: list[str], conditions: Conditions, unit_factor: float | None
) -> tuple[list[complex], tuple[Default, ...], tuple[Step, ...]]:
    impedances, steps = [], []
    defaults: list[Default] = []
    for suffix in wanted:
        own = suffix if suffix in given else given[0]
        z_pu = per_unit(transformer, own)
        if getattr(transformer, f"ukr{own}_percent") is None and not z_pu.real:
            defaults.append(_NO_RESISTANCE)
        name, factor = transformer.id + _PAIR_NAMES[suffix], unit_factor or 1.0
        if unit_factor is None and conditions.case == "max":
            low_kv = (transformer.mv_kv if own == "_hm" else transformer.lv_kv) or math.inf
            inputs = {"c": conditions.voltage_factor(low_kv), "x": z_pu.imag}
            factor = 0.95 * inputs["c"] / (1 + 0.6 * inputs["x"])
            label = Text("Correction factor of {asset}", asset=name)
            steps.append(Step(label, factor, "", "0.95 × {c} / (1 + 0.6 × {x})", inputs))
        if conditions.zero:
            uk0, ukr0 = getattr(transformer, f"uk0{suffix}_percent"), getattr(transformer, f"ukr0{suffix}_percent")
            if uk0 is None:
                defaults.append(_AS_POSITIVE)
            size = abs(z_pu) if uk0 is None else uk0 / 100
            real = z_pu.real * size / abs(z_pu) if ukr0 is None else ukr0 / 100
            z_pu = complex(real, math.sqrt(size**2 - real**2))
        base_mva: float = getattr(transformer, f"sn{suffix}_mva") or transformer.sn_mva or 0
        z_ohm = factor * z_pu * (transformer.hv_kv or 0) ** 2 / base_mva
        inputs = {"K": factor, "uk": 100 * abs(z_pu), "U": transformer.hv_kv or 0, "S": base_mva}
        label = Text("Impedance of {asset} on its HV side", asset=name)
        steps.append(Step(label, abs(z_ohm), "Ω", "{K} × {uk} / 100 × {U} ^ 2 / {S}", inputs))
        impedances.append(conditions.at_frequency(z_ohm))
    return impedances, tuple(defaults), tuple(steps)


def _neutrals(transformer: Transformer, roles: Sequence[str], ratios: Sequence[float]) -> list[complex]:
    """What earthing impedances add to each leg. They take no correction factor."""
    added = [3 * transformer.neutral_ohm(side) * k**2 for side, k in zip(transformer.sides(), ratios, strict=True)]
    if "a" in roles:  # the common neutral carries the difference of both sides' currents
        common, k = added[0], ratios[1]
        added[:2] = common * (1 - k), common * k * (k - 1)
        added[2:] = [z + common * k for z in added[2:]]
    return added


def _admittances(legs: Sequence[_Leg], ends: int) -> list[list[complex]]:
    """The star as a mesh. Working from impedances lets a leg be zero or negative."""
    matrix = [[0j] * ends for _ in range(ends)]
    for i, j in combinations(range(len(legs)), 2):
        if len(legs) == 2:
            y = 1 / (legs[0].z_ohm + legs[1].z_ohm)
        else:
            y = legs[3 - i - j].z_ohm / sum(a.z_ohm * b.z_ohm for a, b in combinations(legs, 2))
        for one, other in ((legs[i], legs[j]), (legs[j], legs[i])):
            if one.end is not None:
                matrix[one.end][one.end] += y * one.ratio**2
                if other.end is not None:
                    matrix[one.end][other.end] -= y * one.ratio * other.ratio
    return matrix
