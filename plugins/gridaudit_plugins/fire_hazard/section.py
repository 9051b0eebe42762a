"""Fire hazard in the report."""

import math
from collections.abc import Iterator, Sequence

from gridaudit import Axis, Band, BarChart, Chart, Finding, FindingTable, LineChart, Section, Series, Text
from gridaudit_plugins.protection.curves import Curve, Piece, time_s

from .zones import CableLoop

_KINDS = {
    "line_neutral": Text("line to neutral"),
    "frame": Text("line to frame"),
    "two_phase": Text("two-phase"),
    "three_phase": Text("three-phase"),
}
_POINTS = 80


def _overview(findings: Sequence[Finding]) -> Iterator[Chart]:
    rows: dict[str, list[float]] = {}
    for finding in findings:
        if finding.item and finding.subject != "site" and (index := finding.number("hazard_index")):
            rows.setdefault(finding.subject, [0.0] * len(_KINDS))[list(_KINDS).index(finding.item)] = index * 1e6
    axis = Axis(Text("Hazard index, in millionths"))
    yield BarChart(Text("Hazard index by cable and kind of fault"), axis, list(_KINDS.values()), list(rows.items()))


def _curve(pieces: Sequence[Sequence[float]]) -> Curve:
    return tuple(Piece(*piece) for piece in pieces)


def _chart(finding: Finding) -> Chart | None:
    details = finding.details
    if not details.get("zones_m"):
        return None
    volts, r_ohm, x_ohm, r_per_m, x_per_m = details["loop"]
    loop = CableLoop(volts, complex(r_ohm, x_ohm), complex(r_per_m, x_per_m), details["length_m"])
    burn, devices = _curve(details["burn_curve"]), [_curve(pieces) for pieces in details["clearing_curves"]]
    # A point on each side of every corner keeps a device's step upright.
    corners = [piece.from_a * side for curve in devices for piece in curve for side in (1 - 1e-9, 1 + 1e-9)]
    distances = sorted({*(loop.length_m * i / _POINTS for i in range(_POINTS + 1)), *map(loop.distance_m, corners)})
    clearing = [(d, min((time_s(curve, loop.current_a(d)) for curve in devices), default=math.inf)) for d in distances]
    return LineChart(
        Text(
            "{cable}, {kind} fault: times along the cable",
            cable=finding.subject,
            kind=_KINDS[str(finding.item)],
        ),
        Axis(Text("Distance from the supply end"), "m", high=loop.length_m),
        Axis(Text("Time"), "s", log=True),
        [
            Series(Text("Clearing time"), [point for point in clearing if point[1] < math.inf]),
            Series(Text("Burn-through time"), [(d, time_s(burn, loop.current_a(d))) for d in distances]),
        ],
        band=Band(Text("Unprotected zone"), details["zones_m"]),
    )


SECTION = Section(
    "fire_hazard",
    [
        Text(
            "Where an arc burns a conductor through before the protection opens, the cable is unprotected. The "
            "hazard index is the probability of a fault within a year times the unprotected share. It compares "
            "alternatives: it is not the probability of a fire, and it leaves out overloads and bad contacts."
        ),
        Text(
            "The burn-through time is uncertain, so each result is also given for conductors that last longer "
            "(3K) and shorter (K/3) than assumed. Distances count from the cable's supply end."
        ),
    ],
    [
        FindingTable(
            "Integral index",
            [
                "hazard_index",
                "hazard_index_low",
                "hazard_index_high",
                "device",
                "has_rcd",
                "worst_clearing_end_s",
                "fire_risk",
            ],
            rank_by="hazard_index",
        ),
        FindingTable(
            "Unprotected zones",
            [
                "zone_from_m",
                "zone_to_m",
                "second_zone_from_m",
                "second_zone_to_m",
                "unprotected_share",
                "share_low",
                "share_high",
                "hazard_index",
            ],
            item_label="Fault",
            rank_by="hazard_index",
        ),
    ],
    overview=_overview,
    chart=_chart,
    item_words=_KINDS,
    order=80,
)
