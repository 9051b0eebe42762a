"""A site's own time-current curves, and the names of the standard ones."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from gridaudit import Problem, ProtectiveDevice, Row, Site, Text, column

from .curves import MCB_MULTIPLES

_LOOKALIKES = str.maketrans("ВСД", "BCD")


class TripPoint(Row):
    """Your own time-current curves, a row per point on the slowest side of the band."""

    table_name = "trip_curves"
    title = "Trip curves"
    alternatives = ((("current_a",), ("multiple",)),)

    curve: str = column("Curve", ..., help="What a protective device's curve column names.")
    current_a: float | None = column("Current", unit="A", gt=0)
    multiple: float | None = column("Multiple of the rated current", gt=0, help="Instead of current_a.")
    time_s: float = column("Time", ..., unit="s", gt=0)

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        curves = trip_points(site)
        for name, points in curves.items():
            for point in points:
                if point.current_a is None and point.multiple is None:
                    yield point.problem("current_a", "The point has no current.", "Give current_a or multiple.")
            if len({point.multiple is None for point in points}) > 1:
                yield points[0].problem("curve", f"{name} mixes current_a and multiple.", "Use one of them.")
                continue
            for lower, higher in pairwise(points):
                if higher.time_s > lower.time_s:
                    yield higher.problem(
                        "time_s", "The time rises with the current.", "Check this point and the one before."
                    )
        for device in site.rows(ProtectiveDevice):
            built_in = {"fuse": ["gG"], "mcb": [*MCB_MULTIPLES], "rcbo": [*MCB_MULTIPLES]}.get(device.kind or "")
            if built_in and device.curve and device.curve not in curves and standard_curve(device) is None:
                yield device.problem(
                    "curve",
                    Text("There is no such curve for this kind of device, so its clearing time is unknown."),
                    Text("Use {curves}, or add its points to trip_curves.", curves=built_in),
                    warning=True,
                )


def trip_points(site: Site) -> dict[str, list[TripPoint]]:
    """Each of the site's own curves, by rising current."""
    curves, rows = defaultdict(list), site.rows(TripPoint) if TripPoint.table_name in site.tables else ()
    for point in sorted(rows, key=lambda p: (p.current_a or p.multiple or 0, -p.time_s)):
        curves[point.curve].append(point)
    return dict(curves)


def standard_curve(device: ProtectiveDevice) -> str | None:
    """B, C, D, gG or BS3036, if the device names one that fits its kind. A fuse with no curve is taken as gG."""
    name = (device.curve or "").upper().translate(_LOOKALIKES)
    if device.kind == "fuse":
        is_gg = name in ("", "GG", "GL", "GG/GL", "GL/GG")
        return "gG" if is_gg else "BS3036" if name.replace(" ", "") == "BS3036" else None
    return name if device.kind in ("mcb", "rcbo") and name in MCB_MULTIPLES else None
