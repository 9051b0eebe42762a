"""The devices and cables that could be fitted, what they cost, and the constraints on them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from gridaudit import (
    WHEN_DONE,
    Asset,
    BreakingColumns,
    Cable,
    Change,
    CircuitColumns,
    OfferContext,
    ProtectiveDevice,
    Text,
)
from gridaudit_plugins.protection import curves
from gridaudit_plugins.protection.capacity import SECTIONS_MM2, derated_capacity_a
from gridaudit_plugins.protection.trip_points import standard_curve

from .models import FireSettings

RATINGS_A = (6, 10, 13, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125)
# The multiples of its rating up to which an MCB does not trip at once.
_HOLDS = {"B": 3, "C": 5, "D": 10}
_BREAKING_KA = (6, 10, 15, 25, 36, 50, 70, 100)
_RCD_MA = 30
_FEEDER_RCD_MA = 300


class Mcb(NamedTuple):
    """A device as grading sees it. `letter` is None for one that is not an MCB."""

    letter: str | None
    rated_a: float

    @classmethod
    def of(cls, device: ProtectiveDevice) -> Mcb:
        letter = standard_curve(device)
        return cls(letter if letter in _HOLDS else None, device.rated_a or math.inf)

    def holds_a(self) -> float:
        return _HOLDS.get(self.letter or "", 5) * self.rated_a

    def trips_a(self) -> float:
        return curves.MCB_MULTIPLES.get(self.letter or "", 10) * self.rated_a


def is_graded(upper: Mcb, lower: Mcb, was: tuple[Mcb, Mcb] | None, ratio: float) -> bool:
    """The upper device must outlast the lower, on overload and at once; or at least no less than it did."""
    least_ratio, least_margin = ratio, 1.0
    if was:
        least_ratio, least_margin = (
            min(ratio, was[0].rated_a / was[1].rated_a),
            min(1, was[0].holds_a() / was[1].trips_a()),
        )
    return upper.rated_a >= least_ratio * lower.rated_a * (
        1 - 1e-9
    ) and upper.holds_a() >= least_margin * lower.trips_a() * (1 - 1e-9)


@dataclass(frozen=True)
class Job:
    """One piece of work. `listed` is false if its cost is a placeholder."""

    kind: str
    title: Text
    cost: float
    listed: bool
    change: Change


class Catalogue:
    def __init__(self, context: OfferContext) -> None:
        self._context, self.settings = context, context.site.settings(FireSettings)

    def device(self, cable: Cable, bus: str, old: ProtectiveDevice | None, new: Mcb, fault_ka: float | None) -> Job:
        kind = "rcbo" if old and (old.kind == "rcbo" or old.residual_ma) else "mcb"
        cells: dict[str, object] = {"kind": kind, "curve": new.letter, "rated_a": new.rated_a}
        had = old.columns(BreakingColumns) if old else BreakingColumns()
        needed_ka = max(fault_ka or 0, had.breaking_current_ka or 0)
        breaking_ka = next((size for size in _BREAKING_KA if size >= needed_ka), None) if needed_ka else None
        if breaking_ka:
            cells["breaking_current_ka"] = breaking_ka
        if old and old.kind == "rcbo" and not old.residual_ma:
            cells["residual_ma"] = _RCD_MA
        if had.let_through_a2s:
            cells["let_through_a2s"] = None
        change = (
            Change(old.id, cells)
            if old
            else Change(f"{cable.id}.new-device", {"bus": bus, "to": cable.id, **cells}, "protective_devices")
        )
        title = (
            Text("{curve}{rating} in place of {device}", curve=new.letter, rating=new.rated_a, device=old.id)
            if old
            else Text("{curve}{rating} on {cable}", curve=new.letter, rating=new.rated_a, cable=cable.id)
        )
        cost, listed = self._price("change_device", old or cable, new.rated_a, "device_price")
        if breaking_ka:
            title = Text("{work}, breaking {current} kA", work=title, current=breaking_ka)
            cost *= 1 if listed else breaking_ka / _BREAKING_KA[0]
        if kind == "rcbo":
            title = Text("{work}, keeping its RCD function", work=title)
            cost += 0 if listed else self.settings.rcd_price
        return Job("device", title, cost, listed, change)

    def rcd(self, cable: Cable, bus: str, rated_a: float, old: ProtectiveDevice | None, *, feeder: bool) -> Job:
        residual_ma = _FEEDER_RCD_MA if feeder else _RCD_MA
        cells = {"residual_ma": residual_ma, "commissioned": WHEN_DONE, "is_selective": feeder}
        change = (
            Change(old.id, cells)
            if old
            else Change(
                f"{cable.id}.new-rcd", {"bus": bus, "to": cable.id, "kind": "rcd", **cells}, "protective_devices"
            )
        )
        words = Text("time-delayed {residual} mA RCD on {cable}") if feeder else Text("{residual} mA RCD on {cable}")
        title = Text(words.template, residual=residual_ma, cable=cable.id)
        return Job("rcd", title, *self._price("add_rcd", cable, rated_a, "rcd_price"), change)

    def rewirings(self, cable: Cable, currents_a: Iterable[float], *, failing: bool, has_pen: bool) -> list[Job]:
        """Copper of the next two sections, from its own if it is aluminium, and the least that carries each current.

        A cable that fails a check is tried in its own section and the next four.
        """
        assert cable.section_mm2 and cable.length_m
        sections = [
            s
            for s in SECTIONS_MM2
            if s > cable.section_mm2 or (s == cable.section_mm2 and (failing or has_pen or cable.material == "Al"))
        ]
        carrying = [[s for s in sections if (derated_capacity_a(cable, s) or 0) >= amperes] for amperes in currents_a]
        jobs = []
        for section_mm2 in sorted({*sections[: 5 if failing else 2], *(own[0] for own in carrying if own)}):
            per_m, listed = self._price("rewire", cable, section_mm2, "rewiring_price_per_m")
            if not listed:
                per_m += self.settings.copper_price_per_m_mm2 * section_mm2 * ((cable.phases or 1) + 2)
            cells: dict[str, object] = {
                "commissioned": WHEN_DONE,
                "material": "Cu",
                "section_mm2": section_mm2,
                "neutral_mm2": None,
                "earth_mm2": None,
                "capacity_a": cable.capacity_a and derated_capacity_a(cable, section_mm2),
            }
            title = Text("rewire {cable} in {section} mm² copper", cable=cable.id, section=section_mm2)
            if has_pen or cable.columns(CircuitColumns).earth_core is False:
                cells |= {"earth_core": True, "core_count": (cable.phases or 1) + 2}
                title = Text("{work} with a separate earth core", work=title)
            jobs.append(Job("rewire", title, per_m * cable.length_m, listed, Change(cable.id, cells)))
        return jobs

    def _price(self, work: str, asset: Asset, size: float, setting: str) -> tuple[float, bool]:
        for price in self._context.prices(work, asset):
            if price.size is None or price.size >= size:
                return price.cost, True
        return getattr(self.settings, setting), setting in self.settings.model_fields_set
