"""The load that must be shed while a unit is out, so that nothing carries more than it may."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.network.circuit import Circuit, Floats
from gridaudit.site.flow_columns import PeakColumns

_SLOTS_IN_A_DAY = 96


class Limit(NamedTuple):
    """An asset that would carry `percent` at its `terminal`. It may for `minutes`, and then only `allowed_percent`."""

    asset: str
    terminal: int
    percent: float
    allowed_percent: float
    minutes: float


class Shed(NamedTuple):
    """What one overloaded `asset` forces off after `delay_hours`. `mw` is the mean over the year, by load.

    `light_share` is how much of that is shed in the lighter half of the year.
    """

    asset: str
    percent: float
    mw: Mapping[str, float]
    delay_hours: float
    steps: Sequence[Step]
    light_share: float


def beyond(circuit: Circuit, mva: Floats, terminals: Sequence[int]) -> Iterator[list[int]]:
    """For each terminal in turn, the loads and generators that its power goes to, less those of the earlier ones."""
    entering, flows = defaultdict(list), mva.tolist()
    for place, terminal in enumerate(circuit.terminals):
        if flows[place] > 0 or (circuit.units[terminal.unit].kind == "power" and terminal.is_closed):
            entering[terminal.node].append(place)
    seen: set[int] = set()
    for start in terminals:
        found, pending = [], [start]
        while pending:
            place = pending.pop()
            terminal = circuit.terminals[place]
            if place in seen:
                continue
            seen.add(place)
            if circuit.units[terminal.unit].kind == "power":
                found.append(terminal.unit)
            elif flows[place] > 0:
                pending += [own for own in circuit.units[terminal.unit].terminals if flows[own] < 0]
            else:
                pending += entering[terminal.node]
        yield sorted(found)


def daily_mva(circuit: Circuit, loads: Sequence[int]) -> list[float] | None:
    """Their sum for each quarter of an hour, if every one of them has a profile."""
    shapes = [circuit.units[unit].row.columns(PeakColumns).daily_profile for unit in loads]
    day = [0.0] * _SLOTS_IN_A_DAY
    for unit, shape in zip(loads, shapes, strict=True):
        if not shape or max(shape) <= 0:
            return None
        scale = circuit.demands[unit].peak_mva / max(shape)
        day = [mva + scale * shape[slot * len(shape) // len(day)] for slot, mva in enumerate(day)]
    return day if loads else None


def shed(circuit: Circuit, mva: Floats, limits: Sequence[Limit], growth: float) -> Iterator[Shed]:
    """Each load is cut for the worst overload on its way, in proportion with the others beyond that asset."""
    ranked = sorted(limits, key=lambda own: (round(own.allowed_percent / own.percent, 9), own.asset))
    for limit, units in zip(ranked, beyond(circuit, mva, [own.terminal for own in ranked]), strict=True):
        loads = [unit for unit in units if unit in circuit.demands]
        peak = growth * math.fsum(circuit.demands[unit].peak_mva for unit in loads)
        mean = growth * math.fsum(circuit.demands[unit].mean_mva for unit in loads)
        given = math.fsum(-mva[circuit.units[unit].terminals[0]] for unit in units if unit not in circuit.demands)
        if not peak > given:
            continue
        inputs = {"peak": peak, "G": given, "allowed": limit.allowed_percent, "loading": limit.percent}
        carried = given + (peak - given) * limit.allowed_percent / limit.percent
        formula = "{G} + ({peak} − {G}) × {allowed} / {loading}" if given else "{peak} × {allowed} / {loading}"
        used = {name: value for name, value in inputs.items() if value}
        first = Step(Text("Load that {asset} can then carry", asset=limit.asset), carried, "MVA", formula, used)
        if day := daily_mva(circuit, loads):
            above = math.fsum(max(0.0, growth * own - carried) for own in day) / len(day)
            light = above
            second = Step(Text("Mean load above that, by the profiles"), above, "MVA")
        else:
            above, second = _above(peak, min(mean, peak), carried)
            top = min(mean, peak)
            light = _above(top, max(0.0, top - (peak - top) / 2), carried)[0] if top > carried else 0.0
        shares = {unit: growth * circuit.demands[unit].peak_mva / peak for unit in loads}
        mw = {
            circuit.units[unit].row.id: above * share * circuit.demands[unit].mw_per_mva
            for unit, share in shares.items()
        }
        yield Shed(limit.asset, limit.percent, mw, limit.minutes / 60, [first, second], light / above if above else 0.0)


def _above(peak: float, mean: float, carried: float) -> tuple[float, Step]:
    """The load's duration is a straight line from the peak, with the given mean. It stops at zero."""
    inputs = {"peak": peak, "mean": mean, "C": carried}
    if carried <= 2 * mean - peak:
        mva, formula, inputs = mean - carried, "{mean} − {C}", {"mean": mean, "C": carried}
    elif 2 * mean >= peak:
        mva, formula = (peak - carried) ** 2 / (4 * (peak - mean)), "({peak} − {C}) ^ 2 / (4 × ({peak} − {mean}))"
    else:
        mva, formula = mean * (1 - carried / peak) ** 2, "{mean} × (1 − {C} / {peak}) ^ 2"
    return mva, Step(Text("Mean load above that"), mva, "MVA", formula, inputs)
