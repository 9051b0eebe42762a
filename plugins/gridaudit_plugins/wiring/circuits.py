"""Each radial cable with what protects it, what it supplies and what was measured on it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from gridaudit import Asset, Bus, Cable, Context, Device, Line, Load, Measurement, Network, ProtectiveDevice, Site
from gridaudit_plugins.protection.capacity import capacity_a
from gridaudit_plugins.protection.guards import Protection, protection_by_node
from gridaudit_plugins.protection.roles import MOTOR_KW_PER_KVA, Role, roles_of

from .limits import Curve, volts_to_earth
from .models import LOOP_IMPEDANCE, RCD_TRIP, WiringSettings


class Supply(NamedTuple):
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
            return self._replace(unrated=unrated)
        after = self
        if device.kind in ("rcd", "rcbo") or device.residual_ma:
            finest_ma = min(filter(None, (self.residual_ma, device.residual_ma)), default=None)
            unrated = self.unrated_rcd or not device.residual_ma
            after = after._replace(rcd=device, residual_ma=finest_ma, unrated_rcd=unrated)
        if device.kind == "rcd":
            return after
        rated = [own for own in (device, self.lowest) if own and own.rated_a]
        lowest = min(rated, key=lambda own: own.rated_a or 0, default=None)
        return after._replace(nearest=device, lowest=lowest, unrated=self.unrated or not device.rated_a)


class Feed(NamedTuple):
    """How one supply reaches a cable."""

    network: Network
    supply: Supply
    protection: Protection


@dataclass(eq=False)
class Circuit:
    """`load_a` is its own figure, or else the sum of the loads beyond it; `whole_load` is false if any is unknown.

    `feed` is from the mains, and `standby` has the feed from each standby generator that reaches it.
    """

    cable: Cable
    role: Role
    feed: Feed
    standby: dict[str, Feed]
    bus: str
    volts: float | None
    parent: Circuit | None
    devices: list[ProtectiveDevice]
    capacity_a: float | None
    loop_reading: Measurement | None
    trip_reading: Measurement | None
    children: list[Circuit] = field(default_factory=list)
    uses: list[str] = field(default_factory=list)
    use_inferred: bool = False
    load_a: float | None = None
    whole_load: bool = False

    @property
    def supply(self) -> Supply:
        return self.feed.supply

    @property
    def curves(self) -> Sequence[Curve]:
        return list(self.feed.protection.devices)

    @property
    def curves_known(self) -> bool:
        return not self.feed.protection.unknown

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


def _feeds(site: Site, network: Network) -> dict[str, Feed]:
    """For each live node. A cable's own holds what stands before it."""
    protections, feeds = protection_by_node(site, network), dict[str, Feed]()
    for node, above in network.upstream.items():
        asset = site.assets[node]
        supply = feeds[above].supply if above and isinstance(asset, Bus | Device | Cable | Line) else Supply()
        if above in network.radial and isinstance(site.assets[above], Cable):
            supply = supply._replace(cable=above)
        if isinstance(asset, Bus):
            supply = supply._replace(bus=asset)
        elif isinstance(asset, Device) and node in network.radial:
            supply = supply.through(asset)
        feeds[node] = Feed(network, supply, protections[node])
    return feeds


def circuits_of(context: Context) -> list[Circuit]:
    """Those nearest the supply first."""
    site, network = context.site, context.site.network
    if not site.rows(Cable):
        return []
    tested_ids = {history.asset.id for history in site.histories()}

    def reading_of(parameter: str, tested: Asset | None, *filed_under: Asset) -> Measurement | None:
        """A reading from before the thing tested was fitted is of its predecessor."""
        names = [asset.id for asset in (tested, *filed_under) if tested and asset and asset.id in tested_ids]
        found = [own for name in names for own in site.history(name).readings(parameter)]
        valid = [own for own in found if tested and site.history(tested.id).is_of_this_unit(own.date)]
        return max(valid, key=lambda own: (own.date, own.value), default=None)

    feeds, circuits = _feeds(site, network), dict[str, Circuit]()
    standby = {name: _feeds(site, own) for name, own in network.on_standby.items()}
    for node, role in roles_of(site).items():
        cable, supply = role.cable, feeds[node].supply
        if node in network.radial and supply.bus:
            own = network.devices_in(node, supply.bus.id)
            circuits[node] = circuit = Circuit(
                cable,
                role,
                feeds[node],
                {name: others[node] for name, others in standby.items() if node in others},
                supply.bus.id,
                volts_to_earth(supply.bus.kv) if supply.bus.kv else None,
                circuits.get(supply.cable or ""),
                [device for device in own if isinstance(device, ProtectiveDevice) and device.kind != "rcd"],
                capacity_a(cable),
                reading_of(LOOP_IMPEDANCE, cable),
                reading_of(RCD_TRIP, supply.rcd or cable, cable),
            )
            if circuit.parent:
                circuit.parent.children.append(circuit)
    loads_kw: dict[str | None, list[float | None]] = defaultdict(list)
    for load in site.rows(Load):
        if load.id in feeds and load.bus in feeds:
            loads_kw[feeds[load.bus].supply.cable].append(None if load.p_mw is None else 1000 * load.p_mw)
    for circuit in reversed(circuits.values()):
        _add_use(circuit)
        _add_load(circuit, loads_kw[circuit.cable.id], site.settings(WiringSettings).power_factor)
    return list(circuits.values())


def _add_use(circuit: Circuit) -> None:
    role = circuit.role
    circuit.uses = ["distribution"] if circuit.feeds_a_board and not role.use_is_given else list(role.uses)
    circuit.use_inferred = bool(circuit.uses) and not role.use_is_given


def _add_load(circuit: Circuit, loads_kw: list[float | None], power_factor: float) -> None:
    cable = circuit.cable
    if cable.load_a is not None:
        circuit.load_a, circuit.whole_load = cable.load_a, True
    if cable.load_a is not None or not (circuit.volts and cable.phases):
        return
    a_per_kw = 1000 / (circuit.volts * cable.phases * (MOTOR_KW_PER_KVA if circuit.role.is_a_motor else power_factor))
    if cable.load_kw is not None:
        circuit.load_a, circuit.whole_load = cable.load_kw * a_per_kw, True
        return
    beyond_a = [own.load_a * (own.cable.phases or 1) / cable.phases for own in circuit.children if own.load_a]
    beyond_a += [own_kw * a_per_kw for own_kw in loads_kw if own_kw]
    circuit.load_a = sum(beyond_a) if beyond_a else None
    circuit.whole_load = bool(beyond_a) and None not in loads_kw and all(own.whole_load for own in circuit.children)
