"""What the fire hazard plugin tells the wiring checks of a cable's protective devices. It is no plugin itself."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from gridaudit import Finding

Curve = Sequence[Sequence[float]]


class DeviceCurves(NamedTuple):
    """The trip curves of the devices between the supply and a cable, and whether none is missing."""

    device_curves: Sequence[Curve] = ()
    all_curves_known: bool = False

    def as_details(self) -> dict[str, Any]:
        return self._asdict()

    @classmethod
    def of(cls, finding: Finding | None) -> DeviceCurves:
        return cls(**{name: finding.details[name] for name in cls._fields if finding and name in finding.details})
