"""A site's network: its connections, and the currents that follow from them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

from gridaudit.network.topology import Topology
from gridaudit.site.scheme import Device

# These bring in scipy, which a site with no fault study should not wait for.
if TYPE_CHECKING:
    from gridaudit.network.bays import Moment
    from gridaudit.network.capacity import Capacity
    from gridaudit.network.currents import Through
    from gridaudit.network.faults import FaultStudy
    from gridaudit.network.stamps import Case, ReturnPath


class Network(Topology):
    """How a site's assets are connected. Get it from `site.network`."""

    @property
    def capacity(self) -> Capacity:
        """What each rated asset carries, as switched and with each unit out, and the load that is then shed."""
        from gridaudit.network.capacity import Capacity

        return self.derived(Capacity, lambda: Capacity(self._site, self))

    @property
    def on_standby(self) -> Mapping[str, Network]:
        """By each generator that open switches part from the grid, the scheme with the grid lost and it switched in."""
        from gridaudit.network.standby import on_standby

        return self.derived(on_standby, lambda: {name: own.network for name, own in on_standby(self._site, self)})

    def faults(self, case: Case, return_path: ReturnPath = "earth") -> FaultStudy:
        """The fault currents in the `case` max or min. `return_path` is wiring's earth or neutral conductors."""

        def study() -> FaultStudy:
            from gridaudit.network.faults import FaultStudy

            return FaultStudy(self._site, self, case, return_path)

        return self.derived((case, return_path), study)

    def through(
        self, breaker: Device, case: Case = "max", *, onward_ka: float = math.inf, moment: Moment = "initial"
    ) -> list[Through]:
        """The currents through a `breaker`, in the `case` max or min.

        Raises `NoFaultCurrent` if it is open or dead, or data is missing.

        Lines beyond the first are followed while the current exceeds `onward_ka`. The `moment` "breaking" takes
        off the decay of near machines, and "peak" adds `peak_ka` to the initial currents.
        """
        from gridaudit.network.bays import Bays

        bays = self.derived((Bays, case, moment), lambda: Bays(self._site, self, self.faults(case), moment))
        return self.derived((Bays, case, moment, breaker.id, onward_ka), lambda: bays.through(breaker, onward_ka))
