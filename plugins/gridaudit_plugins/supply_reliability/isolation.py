"""The energy that is lost only because breakers have no disconnector, which may be a gap in the data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from gridaudit import Breaker, Disconnector, Site

from .effects import Effects
from .events import Event
from .stages import Outage


def energy_for_want_of_disconnectors(
    site: Site, effects: Effects, by_asset: Mapping[str, Sequence[Event]]
) -> dict[str, float]:
    """In MWh a year, by breaker: what its repair keeps off, beyond what the repair of the thing it feeds would."""
    isolated = {(row.bus, row.to) for row in site.rows(Disconnector)} | {
        (row.to, row.bus) for row in site.rows(Disconnector)
    }
    found = {}
    for breaker in site.rows(Breaker):
        if (breaker.bus, breaker.to) in isolated or breaker.id not in by_asset or breaker.to not in effects.of_asset:
            continue
        fed_mw = _power_mw(effects.of_asset[breaker.to][0][0].outages[-1])
        lasting = (
            own for own in by_asset[breaker.id] if own.kind == "single" and own.outage.stage == effects.stages.last
        )
        if energy_mwh := sum(own.hours_per_year * max(0.0, _power_mw(own.outage) - fed_mw) for own in lasting):
            found[breaker.id] = energy_mwh
    return found


def _power_mw(outage: Outage) -> float:
    return outage.size.load_mw + outage.size.generation_mw
