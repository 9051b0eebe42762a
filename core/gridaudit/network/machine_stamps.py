"""Generators, generator-transformer units and motors as impedances behind the fault."""

from __future__ import annotations

import math
from collections.abc import Sequence

from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.network.stamps import LOW_VOLTAGE_KV, Conditions, Stamp, shunt, unknown
from gridaudit.network.transformer_stamps import per_unit
from gridaudit.site.columns import Default
from gridaudit.site.machines import Generator, Motor
from gridaudit.site.transformers import Transformer

_GENERATOR_DATA = ("sn_mva", "rated_kv", "xdss_pu", "cos_phi")
_RESISTANCE = Default(
    "r_ohm",
    "Resistance of a generator where none is given, and for the peak current",
    Text("0.05 X from 100 MVA, 0.07 X below, 0.15 X up to 1 kV"),
    trust="standard",
)
_FIXED_TAPS = Default("on_load_taps", "On-load taps of a unit transformer where not stated", False)
_MOTOR_RX = Default("rx", "R/X of a motor where none is given", Text("0.1, or 0.42 up to 1 kV"), trust="standard")


def unit_factor(
    generator: Generator, transformer: Transformer, grid_kv: float | None, conditions: Conditions, *, inside: bool
) -> Step | None:
    """K_S or K_SO; with `inside`, the generator's factor for a fault at its terminals. None if data is missing."""
    if grid_kv is None or generator.missing(*_GENERATOR_DATA):
        return None
    if transformer.missing("hv_kv", "lv_kv", "uk_percent", "sn_mva"):
        return None
    v = _symbols(generator, conditions) | {
        "Un": grid_kv,
        "Uh": transformer.hv_kv or 0,
        "Ul": transformer.lv_kv or 0,
        "pT": (transformer.tap_percent or 0) / 100,
    }
    factor, formula = v["c"] / (1 + v["xd"] * v["sinφ"]), "{c} / (1 + {xd} × {sinφ})"
    ratio = v["Un"] / v["Ug"] * v["Ul"] / v["Uh"]
    if not transformer.on_load_taps:
        factor, formula = factor / (1 + v["pG"]), formula + " / (1 + {pG})"
        if not inside:
            factor, formula = factor * ratio * (1 - v["pT"]), formula + " × {Un} / {Ug} × {Ul} / {Uh} × (1 − {pT})"
    elif not inside:
        v["Δx"] = abs(v["xd"] - per_unit(transformer).imag)
        factor = ratio**2 * v["c"] / (1 + v["Δx"] * v["sinφ"])
        formula = "({Un} / {Ug} × {Ul} / {Uh}) ^ 2 × {c} / (1 + {Δx} × {sinφ})"
    return Step(Text("Correction factor of the unit {asset}", asset=generator.id), factor, "", formula, v)


def as_one(generators: Sequence[Generator]) -> Generator:
    """The machine that stands for all on one unit transformer, so that the unit has one correction factor."""
    lacking = [generator for generator in generators if generator.missing(*_GENERATOR_DATA)]
    if lacking or len(generators) == 1:
        return (lacking or generators)[0]
    total_mva = sum(generator.sn_mva or 0 for generator in generators)
    merged: dict[str, object] = {
        name: sum((getattr(g, name) or 0) * (g.sn_mva or 0) / total_mva for g in generators)
        for name in ("rated_kv", "voltage_range_percent")
    }
    merged["cos_phi"] = sum((g.cos_phi or 0) * (g.sn_mva or 0) for g in generators) / total_mva
    merged["xdss_pu"] = total_mva / sum((g.sn_mva or 0) / (g.xdss_pu or 1) for g in generators)
    return generators[0].model_copy(update=merged | {"id": " + ".join(sorted(g.id for g in generators))})


def generator_stamp(
    generator: Generator, kv: float | None, conditions: Conditions, unit: tuple[Transformer, Step] | None = None
) -> Stamp | None:
    neutral_ohm = complex(generator.neutral_r_ohm or 0, generator.neutral_x_ohm or 0)
    low_voltage = (generator.rated_kv or kv or 0) <= LOW_VOLTAGE_KV
    missing = generator.missing(*_GENERATOR_DATA) + (("kv",) if kv is None else ())
    if conditions.zero:
        if generator.earthed is None and low_voltage and not neutral_ohm:
            missing += ("earthed",)
        elif not (generator.earthed or neutral_ohm):
            return None
        missing += generator.missing("x0_pu")
    if missing or kv is None:
        return unknown(1, missing, earthed=True)

    v = _symbols(generator, conditions) | {"Un": kv, "S": generator.sn_mva or 0}
    if unit:
        correction = unit[1]
    else:
        factor = v["Un"] / (v["Ug"] * (1 + v["pG"])) * v["c"] / (1 + v["xd"] * v["sinφ"])
        formula = "{Un} / ({Ug} × (1 + {pG})) × {c} / (1 + {xd} × {sinφ})"
        correction = Step(Text("Correction factor of {asset}", asset=generator.id), factor, "", formula, v)
    assert isinstance(correction.result, float)
    base_ohm, r_ohm = v["Ug"] ** 2 / v["S"], generator.r_ohm
    defaults: tuple[Default, ...] = (_FIXED_TAPS,) if unit and unit[0].on_load_taps is None else ()
    if r_ohm is None or conditions.peak:
        r_ohm = v["xd"] * base_ohm * (0.15 if low_voltage else 0.05 if v["S"] >= 100 else 0.07)
        defaults += (_RESISTANCE,)
    x_pu = (generator.x0_pu or 0) if conditions.zero else v["xd"]
    z_ohm = correction.result * complex(r_ohm, x_pu * base_ohm)
    label = Text("Reactance of {asset}", asset=generator.id)
    step = Step(label, z_ohm.imag, "Ω", "{K} × {x} × {Ug} ^ 2 / {S}", v | {"K": correction.result, "x": x_pu})
    z_ohm += 3 * neutral_ohm * conditions.zero
    return shunt(conditions.at_frequency(z_ohm), defaults, (correction, step))


def motor_stamp(motor: Motor, conditions: Conditions) -> Stamp | None:
    if conditions.zero or conditions.case == "min":
        return None
    names = {
        "U": "rated_kv",
        "η": "efficiency_percent",
        "cosφ": "cos_phi",
        "k": "starting_current_ratio",
        "P": "rated_mw",
    }
    if missing := motor.missing(*names.values()):
        return unknown(1, missing, earthed=True)
    v = {symbol: getattr(motor, name) for symbol, name in names.items()}
    z_ohm = v["U"] ** 2 * v["η"] / 100 * v["cosφ"] / (v["k"] * v["P"])
    rx = motor.rx if motor.rx is not None else 0.42 if v["U"] <= LOW_VOLTAGE_KV else 0.1
    formula = "{U} ^ 2 × {η} / 100 × {cosφ} / ({k} × {P})"
    step = Step(Text("Impedance of {asset}", asset=motor.id), z_ohm, "Ω", formula, v)
    impedance = conditions.at_frequency(z_ohm * complex(rx, 1) / math.hypot(1, rx))
    return shunt(impedance, (_MOTOR_RX,) if motor.rx is None else (), (step,))


def _symbols(generator: Generator, conditions: Conditions) -> dict[str, float]:
    assert generator.rated_kv and generator.xdss_pu and generator.cos_phi
    return {
        "c": conditions.voltage_factor(generator.rated_kv, "max"),
        "Ug": generator.rated_kv,
        "xd": generator.xdss_pu,
        "sinφ": math.sqrt(1 - generator.cos_phi**2),
        "pG": (generator.voltage_range_percent or 0) / 100,
    }
