"""The assessed wiring as a tree of cables, each with the ways in which it could be improved."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from gridaudit import Bus, Cable, Device, Finding, Load, OfferContext, ProtectiveDevice, Site
from gridaudit_plugins.protection import curves
from gridaudit_plugins.protection.capacity import capacity_a
from gridaudit_plugins.protection.guards import Protection, curve_of, protection_by_node
from gridaudit_plugins.protection.roles import MOTOR_KW_PER_KVA, MOTOR_START_TIMES, Role, roles_of

from .catalogue import RATINGS_A, Catalogue, Job, Mcb
from .exposure import Exposure, Wiring

_POWER_FACTOR = 0.9
# An MCB answers to the first peak of a motor's start, which is so much above the rest of it.
_FIRST_PEAK = 1.6


class Wire(NamedTuple):
    """A cable as it is, or as it could be. Both mappings are by kind of fault."""

    job: Job | None
    ohms: dict[str, complex]
    burn: dict[str, curves.Curve]
    capacity_a: float


class Guard(NamedTuple):
    """The overcurrent device at a cable's start, as it is or as it could be."""

    job: Job | None
    mcb: Mcb | None
    curve: curves.Curve | None


@dataclass(eq=False)
class Branch:
    cable: Cable
    role: Role
    exposures: list[Exposure]
    protection: Protection
    device: ProtectiveDevice | None
    parent: Branch | None
    fixed_curves: tuple[curves.Curve, ...]
    children: list[Branch] = field(default_factory=list)
    height: int = 0
    wires: list[Wire] = field(default_factory=list)
    guards: list[Guard] = field(default_factory=list)
    # With a PEN conductor on the circuit, the RCD comes only with this cable's rewiring and these other ones.
    rcd: Job | None = None
    conversions: tuple[Job, ...] = ()
    # The least that it is known to carry, from its own row and from what lies beyond it.
    load_a: float = 0.0
    inrush_a: float = 0.0
    # From the wiring checks: those that it fails, and the greatest fault current at its start.
    failed: frozenset[str] = frozenset()
    fault_ka: float | None = None
    needs_an_rcd: bool = False

    def circuit(self) -> Iterator[Branch]:
        """This cable, and those beyond it that have no device of their own."""
        pending = [self]
        while pending:
            yield (branch := pending.pop())
            pending += [child for child in branch.children if child.device is None]


def build_tree(context: OfferContext) -> list[Branch]:
    """Every fully assessed cable, those nearest the supply first."""
    site, catalogue = context.site, Catalogue(context)
    wiring, protections, upstream = Wiring(site), protection_by_node(site), site.network.upstream
    whole = {
        f.subject for f in context.findings("fire_hazard") if f.item is None and f.number("hazard_index") is not None
    }
    branches, roles = dict[str, Branch](), roles_of(site)
    for name in upstream:
        cable = site.assets[name]
        if not isinstance(cable, Cable) or name not in whole:
            continue
        start = wiring.start_bus(cable)
        own = [d for d in site.network.devices_in(name, start) if isinstance(d, ProtectiveDevice) and d.clears_faults()]
        device = min(own, key=lambda device: device.rated_a or math.inf, default=None)
        parent = branches.get(_feeder(site, start) or "")
        protection = protections[name]
        changeable = {device.id} if device else set()
        inherited = set(parent.protection.devices.items()) if parent else set()
        fixed = tuple(
            curve
            for curve, owner in protection.devices.items()
            if owner not in changeable and (curve, owner) not in inherited
        )
        exposures = [found for found in wiring.exposures(cable, protection) if isinstance(found, Exposure)]
        branches[name] = Branch(cable, roles[name], exposures, protection, device, parent, fixed)
        if parent:
            parent.children.append(branches[name])
    loads_kw: dict[str | None, float] = defaultdict(float)
    for load in site.rows(Load):
        loads_kw[_feeder(site, load.bus)] += 1000 * (load.p_mw or 0)
    for finding in context.findings("wiring"):
        if checked := branches.get(finding.subject):
            checked.failed, checked.fault_ka = checks_with(finding, "fail"), finding.number("fault_ka")
            checked.needs_an_rcd = "rcd" in checked.failed or bool(finding.metrics.get("rcd_is_unrecorded"))
    for branch in reversed(branches.values()):
        _add_demand(branch, loads_kw[branch.cable.id], site)
        branch.height = max((child.height + 1 for child in branch.children), default=0)
        branch.wires = list(_wires(branch, wiring, catalogue))
        start = wiring.start_bus(branch.cable)
        branch.guards = list(_guards(branch, start, site, catalogue))
        lacks_one = branch.protection.rcd is None and (branch.device or branch.parent is None)
        if (lacks_one or branch.failed & {"rcd", "rcd_trip", "disconnection"}) and _may_have_an_rcd(branch):
            branch.conversions = tuple(_conversions(branch))
            feeder = any(child.device for part in branch.circuit() for child in part.children)
            in_its_end = site.network.devices_in(branch.cable.id, start)
            old = next(
                (d for d in in_its_end if isinstance(d, ProtectiveDevice) and d.id == branch.protection.rcd), None
            )
            rated_a = branch.protection.least_rated_a or 0
            branch.rcd = catalogue.rcd(branch.cable, start, rated_a, old, feeder=feeder and not branch.needs_an_rcd)
    return list(branches.values())


def _may_have_an_rcd(branch: Branch) -> bool:
    role, parts = branch.role, list(branch.circuit())
    if role.is_essential or role.system == "IT":
        return False
    if role.is_a_motor and not (branch.needs_an_rcd or "rcd_trip" in branch.failed or role.system == "TT"):
        return False
    if not role.pen_is_beyond:
        return True
    # Only a final circuit is converted for the sake of its RCD, and all of it must be known.
    names = {part.cable.id for part in parts}
    is_whole = all(child.cable.id in names for part in parts for child in part.role.children)
    return is_whole and len(list(_conversions(branch))) == sum(part.role.has_pen for part in parts[1:])


def _conversions(branch: Branch) -> Iterator[Job]:
    """The least rewiring of each cable with a PEN conductor that lies beyond this one on its circuit."""
    for part in (own for own in branch.circuit() if own is not branch and own.role.has_pen):
        least_a = max(branch.protection.least_rated_a or 0, part.load_a)
        yield from [wire.job for wire in part.wires if wire.job and wire.capacity_a >= least_a][:1]


def _feeder(site: Site, bus: str) -> str | None:
    above: str | None = bus
    while above and isinstance(site.assets[above], Bus | Device):
        above = site.network.upstream.get(above)
    return above


def _add_demand(branch: Branch, loads_kw: float, site: Site) -> None:
    """Loads beyond it add up, as if on one phase. Its own figure may allow for diversity, so it replaces their sum."""
    cable = branch.cable
    beyond_a = [_amperes(cable, loads_kw, site), *(child.load_a for child in branch.children)]
    own_a = cable.load_a if cable.load_kw is None else _amperes(cable, cable.load_kw, site)
    if own_a and cable.load_kw and branch.role.is_a_motor:
        own_a *= _POWER_FACTOR / MOTOR_KW_PER_KVA
    branch.load_a = sum(beyond_a) if own_a is None else max(own_a, *beyond_a)
    running_a = (own_a or branch.protection.least_rated_a or 0) if branch.role.is_a_motor else 0
    branch.inrush_a = max(
        [cable.inrush_a or _FIRST_PEAK * MOTOR_START_TIMES * running_a, *(child.inrush_a for child in branch.children)]
    )


def _amperes(cable: Cable, power_kw: float, site: Site) -> float:
    phase_kv = (cast(Bus, site.assets[cable.from_bus]).kv or math.inf) / math.sqrt(3)
    return power_kw / (phase_kv * (cable.phases or 1) * _POWER_FACTOR)


def _wires(branch: Branch, wiring: Wiring, catalogue: Catalogue) -> Iterator[Wire]:
    cable, exposures = branch.cable, branch.exposures
    ohms = {own.kind: own.loop.ohm_per_m * own.loop.length_m for own in exposures}
    yield Wire(None, ohms, {own.kind: own.burn for own in exposures}, capacity_a(cable) or math.inf)
    needed_a = next((rating for rating in RATINGS_A if rating >= branch.load_a), branch.load_a)
    for job in catalogue.rewirings(
        cable,
        [needed_a, branch.protection.least_rated_a or 0],
        failing=bool(branch.failed),
        has_pen=branch.role.has_pen,
    ):
        new = cable.model_copy(update=job.change.cells)
        ohms = {own.kind: wiring.loop_ohm(new, own.kind) for own in exposures}
        burn = {own.kind: wiring.burn_curve(new, own.kind)[0] for own in exposures}
        yield Wire(job, ohms, burn, capacity_a(new) or math.inf)


def _guards(branch: Branch, start: str, site: Site, catalogue: Catalogue) -> Iterator[Guard]:
    device, settings = branch.device, catalogue.settings
    old = Mcb.of(device) if device else None
    yield Guard(None, old, curve_of(site, device) if device else None)
    if device is None and (branch.parent or branch.protection.nearest):
        return
    if device and branch.role.is_essential and branch.children and "breaking" not in branch.failed:
        return  # an MCB on its feeder would let a fault on any one circuit cut off what must not trip
    most_a = min(min(part.wires[0].capacity_a for part in branch.circuit()), old.rated_a if old else math.inf)
    # With no load given, the rating may fall no further than the cables demand.
    load_given = branch.cable.load_a is not None or branch.cable.load_kw is not None
    load_a = max([branch.load_a, *(rating for rating in RATINGS_A if rating <= most_a and not load_given)])
    if branch.role.is_essential and old:  # what must not trip gets no smaller device
        load_a = max(load_a, old.rated_a)
    if most_a == math.inf or (not load_given and most_a > RATINGS_A[-1]):
        return
    inrush_a = branch.inrush_a
    if branch.cable.inrush_a is None:  # a D curve was chosen for some heavy start
        usual_a = min(old.rated_a, most_a) * 10 if old and old.letter == "D" else settings.inrush_factor * load_a
        inrush_a = max(inrush_a, usual_a)
    below = [Mcb.of(c.device).rated_a for part in branch.circuit() for c in part.children if c.device]
    lowest = [
        min(guard.mcb.rated_a for guard in c.guards if guard.mcb)
        for part in branch.circuit()
        for c in part.children
        if c.device
    ]
    found = {
        new
        for letter in curves.MCB_MULTIPLES
        for floor_a in {settings.grading_ratio * max(own, default=0) for own in (below, lowest)}
        if (
            new := next(
                (
                    Mcb(letter, a)
                    for a in RATINGS_A
                    if a >= max(load_a, floor_a) and Mcb(letter, a).holds_a() >= inrush_a
                ),
                None,
            )
        )
    }
    if not below:  # with nothing to grade against, a device that is slower at every current is of no use
        found = {
            a for a in found if not any(b != a and b.rated_a <= a.rated_a and b.trips_a() <= a.trips_a() for b in found)
        }
    # Only an overloaded device may grow, and only one that cannot break its fault is changed like for like.
    may_grow = old is None or not branch.failed.isdisjoint({"load", "starting"})
    largest_a = old.rated_a if old and not may_grow else max(wire.capacity_a for wire in branch.wires)
    for new in sorted(found | {old} if old and old.letter and "breaking" in branch.failed else found - {old}):
        if new.letter and new.rated_a <= largest_a:
            curve = curves.mcb(new.letter, new.rated_a, settings.instantaneous_s)
            yield Guard(catalogue.device(branch.cable, start, device, new, branch.fault_ka), new, curve)


def checks_with(finding: Finding | None, result: str) -> frozenset[str]:
    """The wiring checks of a cable that have this result: fail or needs_data."""
    return frozenset(name for name, own in finding.metrics.items() if own == result) if finding else frozenset()
