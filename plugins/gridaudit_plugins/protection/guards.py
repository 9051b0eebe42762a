"""Which devices protect each cable, and on which curves."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from gridaudit import Breaker, Bus, Cable, Default, Device, Line, Network, ProtectiveDevice, Settings, Site, Text

from . import curves
from .trip_points import TripPoint, standard_curve, trip_points

_MCB_CURVES = Default("mcb_curves", "Time-current curves of MCBs", Text("slowest side of the band"), trust="standard")
_GG_CURVES = Default("gg_curves", "Time-current curves of gG fuses", Text("slowest side of the band"), trust="standard")
_FUSE_IS_GG = Default("curve", "Curve of a fuse where none is given", "gG")
_REWIRABLE = Default("bs_3036_curves", "Time-current curves of BS 3036 fuses", Text("from memory, unconfirmed"))
_UNKNOWN_NAMED = 3


class Protection(NamedTuple):
    """What stands between the supply and a point. `devices` names the nearest device on each distinct curve.

    `unknown` holds the first few devices whose curve is not known, with the columns that would settle it.
    `mcbs` has the letter and the rating of each curve that is a standard MCB's.
    """

    devices: Mapping[curves.Curve, str]
    unknown: tuple[tuple[str, tuple[str, ...]], ...] = ()
    nearest: str | None = None
    rcd: str | None = None
    least_rated_a: float | None = None
    defaults: tuple[Default, ...] = ()
    mcbs: Mapping[curves.Curve, tuple[str, float]] = MappingProxyType({})


def protection_by_node(site: Site, network: Network | None = None) -> Mapping[str, Protection]:
    """For every live node. Only devices that carry a fault's whole current, at its voltage, count."""
    scheme = network or site.network
    return site.derived((Protection, scheme), lambda: _protections(site, scheme))


def _protections(site: Site, network: Network) -> Mapping[str, Protection]:
    own_curves, settings = trip_points(site), site.sections.get("fire_hazard")
    bare = Protection({})
    found: dict[str, Protection] = {}
    for node, parent in network.upstream.items():
        asset = site.assets[node]
        inherited = found[parent] if parent and isinstance(asset, Bus | Device | Cable | Line) else bare
        if node in network.radial and isinstance(asset, ProtectiveDevice):
            inherited = _with_device(inherited, asset, own_curves, settings)
        elif node in network.radial and isinstance(asset, Breaker):
            inherited = _with_unknown(inherited, asset.id, ("curve",))
        found[node] = inherited
    return found


def _with_unknown(protection: Protection, device_id: str, columns: tuple[str, ...]) -> Protection:
    unknown = ((device_id, columns), *protection.unknown)[:_UNKNOWN_NAMED]
    return protection._replace(unknown=unknown, nearest=device_id)


def _with_device(
    protection: Protection,
    device: ProtectiveDevice,
    own_curves: Mapping[str, Sequence[TripPoint]],
    settings: Settings | None,
) -> Protection:
    if device.kind in ("rcd", "rcbo") or device.residual_ma is not None:
        protection = protection._replace(rcd=device.id)
    if device.kind == "rcd":
        return protection
    if device.rated_a:
        protection = protection._replace(least_rated_a=min(device.rated_a, protection.least_rated_a or device.rated_a))
    curve, defaults = _curve_of(device, own_curves, settings)
    if curve is None:
        return _with_unknown(protection, device.id, device.missing("kind", "rated_a") or ("curve",))
    letter = None if device.curve in own_curves else standard_curve(device)
    if letter in curves.MCB_MULTIPLES and device.rated_a:
        protection = protection._replace(mcbs={**protection.mcbs, curve: (str(letter), device.rated_a)})
    return protection._replace(
        devices={**protection.devices, curve: device.id},
        nearest=device.id,
        defaults=tuple(dict.fromkeys((*protection.defaults, *defaults))),
    )


def curve_of(site: Site, device: ProtectiveDevice) -> curves.Curve | None:
    return _curve_of(device, trip_points(site), site.sections.get("fire_hazard"))[0]


def _curve_of(
    device: ProtectiveDevice, own_curves: Mapping[str, Sequence[TripPoint]], settings: Settings | None
) -> tuple[curves.Curve | None, tuple[Default, ...]]:
    rated_a, standard = device.rated_a, standard_curve(device)
    if points := own_curves.get(device.curve or ""):
        if points[0].current_a is None and rated_a is None:
            return None, ()
        amperes = [(p.current_a or (p.multiple or 0) * (rated_a or 0), p.time_s) for p in points]
        return curves.through_points(amperes), ()
    if rated_a is None or standard is None:
        return None, ()
    if standard == "gG":
        return curves.gg_fuse(rated_a), (_GG_CURVES,) if device.curve else (_GG_CURVES, _FUSE_IS_GG)
    if standard == "BS3036":
        return curves.rewirable_fuse(rated_a), (_REWIRABLE,)
    at_once_s = getattr(settings, "instantaneous_s", None)
    assumed = settings.defaults("instantaneous_s") if settings and at_once_s else ()
    return curves.mcb(standard, rated_a, at_once_s or curves.AT_ONCE_S), (_MCB_CURVES, *assumed)
