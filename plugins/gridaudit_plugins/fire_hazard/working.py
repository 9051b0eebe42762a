"""The working behind one cable's exposure to one kind of fault."""

from __future__ import annotations

from collections.abc import Iterator

from gridaudit import Step, Text
from gridaudit_plugins.protection import curves
from gridaudit_plugins.protection.guards import Protection

from .exposure import Exposure

_CURRENT = "{E} / √(({R} + {r} × {d}) ^ 2 + ({X} + {x} × {d}) ^ 2)"


def exposure_steps(exposure: Exposure, protection: Protection, arc_factor: float) -> Iterator[Step]:
    loop, start = exposure.loop, exposure.start
    divisor = "2" if start.kind == "two_phase" else "√3"
    inputs = {"arc": arc_factor, "c": start.voltage_factor, "U": 1000 * start.kv}
    yield Step("Driving voltage with the arc, E", loop.volts, "V", f"{{arc}} × {{c}} × {{U}} / {divisor}", inputs)
    if exposure.burn_step and not exposure.by_rcd:
        yield exposure.burn_step
    impedances = {
        "R": loop.start_ohm.real,
        "X": loop.start_ohm.imag,
        "r": loop.ohm_per_m.real,
        "x": loop.ohm_per_m.imag,
    }
    edges = {edge for zone in exposure.zones_m for edge in zone}
    for distance_m in sorted({0.0, loop.length_m} | edges):
        current_a = loop.current_a(distance_m)
        inputs = {"E": loop.volts, **impedances, "d": distance_m}
        at_an_end = distance_m in (0.0, loop.length_m)
        label = (
            Text("Current at {distance} m", distance=distance_m)
            if at_an_end
            else Text("Current at the zone's edge, {distance} m", distance=distance_m)
        )
        yield Step(label, current_a, "A", _CURRENT, inputs)
        if at_an_end and not exposure.by_rcd:
            yield from _times(exposure, protection, current_a)

    inputs = {"L": loop.length_m}
    for number, (from_m, to_m) in enumerate(exposure.zones_m, start=1):
        inputs |= {f"from{number}": from_m, f"to{number}": to_m}
    lengths = " + ".join(f"{{to{n}}} − {{from{n}}}" for n in range(1, len(exposure.zones_m) + 1))
    share = exposure.unprotected_m / loop.length_m
    yield Step("Unprotected share", share, "", f"({lengths or 0}) / {{L}}", inputs)


def _times(exposure: Exposure, protection: Protection, current_a: float) -> Iterator[Step]:
    burn_s = curves.time_s(exposure.burn, current_a)
    if exposure.burn_step:
        yield Step("Burn-through time there", burn_s, "s", "{Q} / {I}", {"Q": burn_s * current_a, "I": current_a})
    else:
        yield Step("Burn-through time there, from the measured curve", burn_s, "s")
    fastest = min(protection.devices, key=lambda curve: curves.time_s(curve, current_a), default=())
    piece = curves.piece_at(fastest, current_a)
    if piece is None:
        yield Step("Clearing time there: no device trips", None)
        return
    label = Text("Clearing time there, by {device}", device=protection.devices[fastest])
    inputs = {"t0": piece.time_s, "I0": piece.from_a, "I": current_a, "m": piece.exponent}
    if piece.exponent:
        yield Step(label, piece.at(current_a), "s", "{t0} × ({I0} / {I}) ^ {m}", inputs)
    else:
        yield Step(label, piece.time_s, "s")
