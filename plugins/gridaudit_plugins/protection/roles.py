"""What each cable is for and how it is earthed, and so whether an RCD may protect it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from gridaudit import Bus, Cable, CircuitColumns, CoreColumns, Device, EarthingColumns, Line, Site, Source

from .uses import ESSENTIAL, says, uses_in

SYSTEMS = ("TN", "TT", "TN-S", "TN-C", "TN-C-S", "IT")
# No supply with a greater loop could feed even a small circuit. rules/wiring.yaml has the same figure.
MOST_SUPPLY_LOOP_OHM = 10
# A motor's usual power factor times its efficiency, and its starting current over its running current.
MOTOR_KW_PER_KVA, MOTOR_START_TIMES = 0.85 * 0.87, 7
_BY_LETTERS = {system.replace("-", ""): system for system in SYSTEMS}
_TO_LATIN = str.maketrans("ТСІ", "TCI")


@dataclass(eq=False)
class Role:
    """A cable `has_pen` if its neutral is, or may be, also its earth. `uses` have the strictest first."""

    cable: Cable
    system: str
    parent: Role | None
    uses: tuple[str, ...]
    use_is_given: bool
    supply_is_doubted: bool
    has_pen: bool = False
    children: list[Role] = field(default_factory=list)
    # These hold for the cable or any beyond it.
    pen_is_beyond: bool = False
    is_essential: bool = False

    @property
    def is_behind_a_pen(self) -> bool:
        return self.parent is not None and (self.parent.has_pen or self.parent.is_behind_a_pen)

    @property
    def is_a_motor(self) -> bool:
        return not self.children and any("motor" in own for own in (self.uses, uses_in(self.cable.name)))

    @property
    def is_a_ring(self) -> bool:
        texts = (self.cable.name, self.cable.columns(CircuitColumns).use)
        return not self.children and "fixed" not in self.uses and any(says("ring", own or "") for own in texts)

    @property
    def bars_an_rcd(self) -> bool:
        return self.pen_is_beyond or self.is_essential or self.system == "IT"


@lru_cache(maxsize=256)
def system_in(text: str | None) -> str | None:
    return _BY_LETTERS.get(re.sub(r"\W", "", (text or "").upper().translate(_TO_LATIN)))


def roles_of(site: Site) -> Mapping[str, Role]:
    """Of the live cables, those nearest the supply first."""
    return site.derived(Role, lambda: _roles(site))


def _roles(site: Site) -> Mapping[str, Role]:
    of_the_site = system_in(str(getattr(site.sections.get("wiring"), "earthing", ""))) or "TN"
    roles: dict[str, Role] = {}
    reached: dict[str | None, tuple[str, Role | None, bool]] = {}
    for node, above in site.network.upstream.items():
        asset = site.assets[node]
        is_doubted = isinstance(asset, Source) and (asset.loop_impedance_ohm or 0) > MOST_SUPPLY_LOOP_OHM
        is_carried_on = above and isinstance(asset, Bus | Device | Cable | Line)
        system, parent, is_doubted = reached[above] if is_carried_on else (of_the_site, None, is_doubted)
        if isinstance(asset, Bus | Cable):
            system = system_in(asset.columns(EarthingColumns).earthing) or system
        if isinstance(asset, Cable):
            given = uses_in(asset.columns(CircuitColumns).use)
            uses = given or uses_in(f"{asset.name or ''} {asset.id}")
            roles[node] = role = Role(asset, system, parent, uses, bool(given), is_doubted)
            role.has_pen = _has_pen(role)
            if parent:
                parent.children.append(role)
            parent = role
        reached[node] = system, parent, is_doubted
    _find_theatres(roles)
    for role in reversed(roles.values()):
        role.pen_is_beyond = role.has_pen or any(own.pen_is_beyond for own in role.children)
        role.is_essential = any(own in ESSENTIAL for own in role.uses) or any(own.is_essential for own in role.children)
    return roles


def _has_pen(role: Role) -> bool:
    cable = role.cable
    earth_core, cores = cable.columns(CircuitColumns).earth_core, cable.columns(CoreColumns).core_count
    if role.system in ("TN-S", "TT", "IT") or earth_core:
        return False
    if earth_core is False:  # in a TN-C building, cases are often joined to the neutral of a two-core circuit
        return (cable.phases == 1 or cores == 4) and (role.system == "TN-C" or role.is_behind_a_pen)
    return cores == 4 and cable.phases == 3 if cores else role.system == "TN-C"


def _find_theatres(roles: dict[str, Role]) -> None:
    by_board = defaultdict(list)
    for role in roles.values():
        by_board[role.cable.from_bus].append(role)
    for board in (own for own in by_board.values() if any("medical" in role.uses for role in own)):
        for role in board:
            if not role.use_is_given and says("medical_among_others", role.cable.name or ""):
                role.uses = tuple(dict.fromkeys(("medical", *role.uses)))
