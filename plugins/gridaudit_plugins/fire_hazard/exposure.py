"""One cable's exposure to each kind of fault."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import cache
from typing import Literal, NamedTuple

from gridaudit import Bus, Cable, Default, Fault, NoFaultCurrent, NotAssessed, Site, Step, Text
from gridaudit_plugins.protection import curves
from gridaudit_plugins.protection.guards import Protection

from . import zones
from .models import BurnPoint, FireSettings

KINDS: dict[str, Literal["one_phase", "two_phase", "three_phase"]] = {
    "line_neutral": "one_phase",
    "frame": "one_phase",
    "two_phase": "two_phase",
    "three_phase": "three_phase",
}
_RCD = Default("rcd_protects", "Faults to frame behind an RCD", Text("always cleared in time"), trust="method")


class Exposure(NamedTuple):
    """`low_m` and `high_m` are the zones' length if conductors last longer or shorter than assumed.

    `avoidable_m` is the part that a device which always tripped at once would protect. `slow_m` is the part where
    the devices do not open at once, and `slow_low_m` the same if conductors last longer than assumed.
    """

    kind: str
    start: Fault
    loop: zones.CableLoop
    burn: curves.Curve
    burn_step: Step | None
    by_rcd: bool
    zones_m: list[zones.Span]
    low_m: float
    high_m: float
    avoidable_m: float
    slow_m: float
    slow_low_m: float
    rate_per_km_year: float
    weight: float
    all_weights: float
    defaults: tuple[Default, ...]

    @property
    def unprotected_m(self) -> float:
        return zones.length_m(self.zones_m)

    @property
    def faults_per_year(self) -> float:
        return self.rate_per_km_year * self.loop.length_m / 1000 * self.weight / self.all_weights


class Wiring:
    """Works out exposures for the cables of one site."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self.settings = site.settings(FireSettings)
        self._defaults, self._burning = cache(self.settings.defaults), cache(self._burning_of)
        self._measured: dict[tuple[str, float], list[tuple[float, float]]] = defaultdict(list)
        for point in sorted(site.rows(BurnPoint), key=lambda point: (point.current_a, -point.time_s)):
            self._measured[point.material, point.section_mm2].append((point.current_a, point.time_s))

    def start_bus(self, cable: Cable) -> str:
        """The end that the cable is fed from, whichever column names it."""
        node = self._site.network.upstream[cable.id]
        while node and not isinstance(self._site.assets[node], Bus):
            node = self._site.network.upstream[node]
        assert node
        return node

    def exposures(self, cable: Cable, protection: Protection) -> list[Exposure | NotAssessed]:
        kinds = list(KINDS)[: 2 if cable.phases == 1 else 4]
        weight_names = [f"weight_{kind}" for kind in kinds]
        weights = [float(getattr(self.settings, name)) for name in weight_names]
        found: list[Exposure | NotAssessed] = []
        for kind, weight in zip(kinds, weights, strict=True):
            try:
                found.append(self._exposure(cable, protection, kind, weight, sum(weights), weight_names))
            except NoFaultCurrent as gap:
                found.append(gap.about(cable.id, kind))
        return found

    def _exposure(
        self,
        cable: Cable,
        protection: Protection,
        kind: str,
        weight: float,
        all_weights: float,
        weight_names: list[str],
    ) -> Exposure | NotAssessed:
        settings, length_m = self.settings, cable.length_m
        assert length_m is not None
        study = self._site.network.faults("min", "neutral" if kind == "line_neutral" else "earth")
        start_bus = self.start_bus(cable)
        end_bus = cable.to_bus if start_bus == cable.from_bus else cable.from_bus
        end, start = study.fault(KINDS[kind], end_bus, cable.id), study.fault(KINDS[kind], start_bus)
        if start.loop_ohm is None or end.loop_ohm is None:
            reason = Text("Its supply has no earthed neutral, and the method covers only earthed systems.")
            return NotAssessed(cable.id, reason, item=kind)
        volts = 1000 * start.driving_kv * settings.arc_factor
        loop = zones.CableLoop(volts, start.loop_ohm, (end.loop_ohm - start.loop_ohm) / length_m, length_m)
        burn, burn_step, burn_defaults = self.burn_curve(cable, kind)
        by_rcd = kind == "frame" and protection.rcd is not None

        def zones_with(conductor: curves.Curve, *more: curves.Curve) -> list[zones.Span]:
            devices = (*protection.devices, *more)
            return [] if by_rcd else zones.zones_m(loop, zones.unprotected_currents(conductor, devices))

        def slow_m(exposed: list[zones.Span]) -> float:
            if not exposed:
                return 0.0
            from_m = loop.distance_m(min(map(curves.at_once_from_a, protection.devices), default=math.inf))
            return zones.length_m((max(start, from_m), end) for start, end in exposed if end > from_m)

        unprotected, at_least = zones_with(burn), zones_with(curves.scaled(burn, settings.burn_range_factor))
        if unprotected and protection.unknown:
            # An unknown device can only shorten the zones, so a cable with none is safe whatever it is.
            names = tuple(name for name, _ in protection.unknown)
            reason = Text("The time-current curve is not known for: {devices}.", devices=names)
            return NotAssessed(cable.id, reason, item=kind, missing=protection.unknown[0][1])
        at_once = (curves.Piece(burn[0].from_a, min(settings.instantaneous_s, curves.AT_ONCE_S), 0),)
        rate = cable.fault_rate_per_km_year
        defaults = (
            *self._defaults("arc_factor", *weight_names, *(["fault_rate_per_km_year"] if rate is None else [])),
            *([_RCD] if by_rcd else [*burn_defaults, *protection.defaults]),
            *study.defaults(KINDS[kind], end_bus, cable.id),
        )
        return Exposure(
            kind=kind,
            start=start,
            loop=loop,
            burn=burn,
            burn_step=burn_step,
            by_rcd=by_rcd,
            zones_m=unprotected,
            low_m=zones.length_m(at_least),
            slow_m=slow_m(unprotected),
            slow_low_m=slow_m(at_least),
            high_m=zones.length_m(zones_with(curves.scaled(burn, 1 / settings.burn_range_factor))),
            avoidable_m=max(0.0, zones.length_m(unprotected) - zones.length_m(zones_with(burn, at_once))),
            rate_per_km_year=settings.fault_rate_per_km_year if rate is None else rate,
            weight=weight,
            all_weights=all_weights,
            defaults=defaults,
        )

    def loop_ohm(self, cable: Cable, kind: str) -> complex:
        """What a cable, which need not be in the site, adds to the loop of this kind of fault."""
        return self._site.network.faults("min", "neutral" if kind == "line_neutral" else "earth").added_by(
            cable, KINDS[kind]
        )

    def burn_curve(self, cable: Cable, kind: str) -> tuple[curves.Curve, Step | None, tuple[Default, ...]]:
        assert cable.section_mm2 is not None and cable.material is not None
        return_mm2 = {"line_neutral": cable.neutral_mm2, "frame": cable.earth_mm2}.get(kind)
        thinnest_mm2 = min(cable.section_mm2, return_mm2 or cable.section_mm2)
        return self._burning(cable.material, thinnest_mm2)

    def _burning_of(self, material: str, thinnest_mm2: float) -> tuple[curves.Curve, Step | None, tuple[Default, ...]]:
        if points := self._measured.get((material, thinnest_mm2)):
            return curves.burn_through(points), None, self.settings.defaults("burn_range_factor")
        constant = "burn_k_copper" if material == "Cu" else "burn_k_aluminium"
        inputs = {"K": getattr(self.settings, constant), "S": thinnest_mm2, "n": self.settings.burn_exponent}
        charge = inputs["K"] * inputs["S"] ** inputs["n"]
        step = Step("Charge that burns the conductor through, Q", charge, "A·s", "{K} × {S} ^ {n}", inputs)
        defaults = self.settings.defaults(constant, "burn_exponent", "burn_range_factor")
        return curves.burn_through([(1.0, charge)]), step, defaults
