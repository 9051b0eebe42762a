"""Each radial cable with what protects it, what it supplies and what was measured on it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from gridaudit import Asset, Bus, Cable, CircuitColumns, Context, Device, Line, Load, Measurement, ProtectiveDevice
from gridaudit_plugins.protection import DeviceCurves

from .limits import Curve, volts_to_earth
from .models import LOOP_IMPEDANCE, RCD_TRIP, WiringSettings
from .uses import uses_in


@dataclass(frozen=True, slots=True)
class Supply:
    """What stands upstream of a point: the nearest cable, device and RCD, and the lowest-rated and finest of them."""

    cable: str | None = None
    bus: Bus | None = None
    nearest: ProtectiveDevice | None = None
    lowest: ProtectiveDevice | None = None
    rcd: ProtectiveDevice | None = None
    residual_ma: float | None = None
    # Some device upstream has no rating, or some RCD no residual current.
    unrated: bool = False
    unrated_rcd: bool = False

    def through(self, device: Device) -> Supply:
        if not isinstance(device, ProtectiveDevice):
            unrated = self.unrated or device.clears_faults()
            return replace(self, unrated=unrated)
        after = self
        if device.kind in ("rcd", "rcbo") or device.residual_ma:
            finest_ma = min(filter(None, (self.residual_ma, device.residual_ma)), default=None)
            unrated = self.unrated_rcd or not device.residual_ma
            after = replace(after, rcd=device, residual_ma=finest_ma, unrated_rcd=unrated)
        if device.kind == "rcd":
            return after
        rated = [own for own in (device, self.lowest) if own and own.rated_a]
        lowest = min(rated, key=lambda own: own.rated_a or 0, default=None)
        return replace(after, nearest=device, lowest=lowest, unrated=self.unrated or not device.rated_a)


@dataclass(eq=False)
class Circuit:
    """`load_a` is its own figure, or else the sum of the loads beyond it; `whole_load` is false if any is unknown."""

    cable: Cable
    supply: Supply
    bus: str
    volts: float | None
    parent: Circuit | None
    devices: list[ProtectiveDevice]
    curves: Sequence[Curve]
    curves_known: bool
    capacity_a: float | None
    loop_reading: Measurement | None
    trip_reading: Measurement | None
    children: list[Circuit] = field(default_factory=list)
    uses: list[str] = field(default_factory=list)
    use_inferred: bool = False
    load_a: float | None = None
    whole_load: bool = False

    @property
    def end_bus(self) -> str:
        return self.cable.to_bus if self.bus == self.cable.from_bus else self.cable.from_bus

    @property
    def use(self) -> str | None:
        return next(iter(self.uses), None)

    @property
    def load_given(self) -> bool:
        return self.cable.load_a is not None or self.cable.load_kw is not None

    @property
    def feeds_a_board(self) -> bool:
        return bool(self.children) and all(child.devices for child in self.children)


def circuits_of(context: Context) -> list[Circuit]:
    """Those nearest the supply first."""
    site, network = context.site, context.site.network
    protection = {finding.subject: finding for finding in context.findings("fire_hazard") if finding.item is None}
    tested_ids = {history.asset.id for history in site.histories()}

    def reading_of(parameter: str, tested: Asset | None, *filed_under: Asset) -> Measurement | None:
        """A reading from before the thing tested was fitted is of its predecessor."""
        names = [asset.id for asset in (tested, *filed_under) if tested and asset and asset.id in tested_ids]
        found = [own for name in names for own in site.history(name).readings(parameter)]
        valid = [own for own in found if tested and site.history(tested.id).is_of_this_unit(own.date)]
        return max(valid, key=lambda own: (own.date, own.value), default=None)

    supplies: dict[str, Supply] = {}
    circuits: dict[str, Circuit] = {}
    for node, above in network.upstream.items():
        asset = site.assets[node]
        supply = supplies[above] if above and isinstance(asset, Bus | Device | Cable | Line) else Supply()
        if isinstance(asset, Bus):
            supply = replace(supply, bus=asset)
        elif isinstance(asset, Device) and node in network.radial:
            supply = supply.through(asset)
        elif isinstance(asset, Cable) and node in network.radial and supply.bus:
            found, own = protection.get(node), network.devices_in(node, supply.bus.id)
            circuits[node] = circuit = Circuit(
                asset,
                supply,
                supply.bus.id,
                volts_to_earth(supply.bus.kv) if supply.bus.kv else None,
                circuits.get(supply.cable or ""),
                [device for device in own if isinstance(device, ProtectiveDevice) and device.kind != "rcd"],
                *DeviceCurves.of(found),
                found.number("capacity_a") if found else asset.capacity_a,
                reading_of(LOOP_IMPEDANCE, asset),
                reading_of(RCD_TRIP, supply.rcd, asset),
            )
            if circuit.parent:
                circuit.parent.children.append(circuit)
            supply = replace(supply, cable=node)
        supplies[node] = supply
    loads_kw: dict[str | None, list[float | None]] = defaultdict(list)
    for load in site.rows(Load):
        if load.id in supplies and load.bus in supplies:
            loads_kw[supplies[load.bus].cable].append(None if load.p_mw is None else 1000 * load.p_mw)
    for circuit in reversed(circuits.values()):
        _add_use(circuit)
        _add_load(circuit, loads_kw[circuit.cable.id], site.settings(WiringSettings).power_factor)
    return list(circuits.values())


def _add_use(circuit: Circuit) -> None:
    cable = circuit.cable
    circuit.uses = uses_in(cable.columns(CircuitColumns).use)
    if not circuit.uses:
        circuit.uses = ["distribution"] if circuit.feeds_a_board else uses_in(f"{cable.name or ''} {cable.id}")
        circuit.use_inferred = bool(circuit.uses)


def _add_load(circuit: Circuit, loads_kw: list[float | None], power_factor: float) -> None:
    cable = circuit.cable
    if cable.load_a is not None:
        circuit.load_a, circuit.whole_load = cable.load_a, True
    if cable.load_a is not None or not (circuit.volts and cable.phases):
        return
    a_per_kw = 1000 / (circuit.volts * cable.phases * power_factor)
    if cable.load_kw is not None:
        circuit.load_a, circuit.whole_load = cable.load_kw * a_per_kw, True
        return
    beyond_a = [own.load_a * (own.cable.phases or 1) / cable.phases for own in circuit.children if own.load_a]
    beyond_a += [own_kw * a_per_kw for own_kw in loads_kw if own_kw]
    circuit.load_a = sum(beyond_a) if beyond_a else None
    circuit.whole_load = bool(beyond_a) and None not in loads_kw and all(own.whole_load for own in circuit.children)
