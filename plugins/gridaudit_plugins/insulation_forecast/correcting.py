"""Two corrections that keep the forecast from crying wolf. Values are logarithms, signed so that up is worse."""

from __future__ import annotations

import math
from collections.abc import Sequence

from .filtering import Fleet, Track, follow

_LEAST_STEP = 0.1
_READINGS_BESIDE_A_STEP, _READINGS_BEFORE = 2, 4
_LEAST_CUTS, _MOST_TRACKS, _CUTS_OF_A_TRACK = 200, 400, 2
# The forecast's own chances weigh as much as this many crossings.
_PRIOR_CROSSINGS = 5


def since_it_improved(track: Track) -> Track:
    """The readings since the last lasting step for the better, such as unrecorded work on the oil leaves.

    Two or more readings make a step if all of them beat the four before by a tenth, and by more than their own range.
    """
    logs = [log for _, log in track]
    for start in range(len(logs) - _READINGS_BESIDE_A_STEP, _READINGS_BESIDE_A_STEP - 1, -1):
        if logs[start - 1] - logs[start] > _LEAST_STEP:
            before, after = logs[max(0, start - _READINGS_BEFORE) : start], logs[start:]
            if min(before) - max(after) > max(_LEAST_STEP, max(after) - min(after)):
                return track[start:]
    return track


def odds_factor(tracks: Sequence[tuple[Track, float]], fleet: Fleet) -> float:
    """What brings the chances into line with how often the site's own next readings passed their limits.

    Each track comes with its limit. It is 1 unless there are enough cuts.
    """
    long = [own for own in tracks if len(own[0]) > _CUTS_OF_A_TRACK]
    if _CUTS_OF_A_TRACK * len(long) < _LEAST_CUTS:
        return 1.0
    cuts = [
        (follow(track[:end], fleet).chance_past(limit, track[end][0] - track[end - 1][0]), track[end][1] >= limit)
        for track, limit in sorted(long)[:: math.ceil(len(long) / _MOST_TRACKS)]
        for end in range(len(track) - _CUTS_OF_A_TRACK, len(track))
        if track[end - 1][1] < limit
    ]
    expected, seen = math.fsum(chance for chance, _ in cuts), sum(crossed for _, crossed in cuts)
    # A difference within two deviations of chance says nothing.
    if len(cuts) < _LEAST_CUTS or abs(seen - expected) <= 2 * math.sqrt(max(expected, 1)):
        return 1.0
    return (_PRIOR_CROSSINGS + seen) / (_PRIOR_CROSSINGS + expected)
