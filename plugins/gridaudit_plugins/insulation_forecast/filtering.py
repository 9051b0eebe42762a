"""A local-level filter with a steady slope, and the fleet that it starts from. Values are logarithms; times are years.

Logarithms are signed so that up is worse.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import mul
from statistics import fmean, variance
from typing import Any, NamedTuple

Track = tuple[tuple[float, float], ...]  # the year and the logarithm of each reading

# The slopes that a history may have, a year, and the share of units with each until the fleet shows otherwise.
_SLOPES = (-0.2, -0.08, -0.03, -0.01, 0.0, 0.01, 0.02, 0.035, 0.055, 0.08, 0.115, 0.16, 0.23, 0.35, 0.55)
_SHARES = (0.003, 0.012, 0.025, 0.04, 0.5, 0.09, 0.09, 0.075, 0.055, 0.04, 0.03, 0.02, 0.012, 0.006, 0.002)
_SHARES_WORTH_UNITS = 10
_LOG_DOUBT_OF_VARIANCE = 1.1  # a starting variance may well be out by a factor of three
_SMALLEST_FLEET = 5
_NO_IDEA_VARIANCE = 100.0
# More than these add time and little knowledge.
_FITTED_TRACKS, _FITTED_READINGS = 400, 30
# With this factor the logistic curve is within 0.01 of the normal one, and has the longer tails of real readings.
LOGISTIC = 1.702
_LARGEST_GAP = 100


class Noise(NamedTuple):
    """The variance of one reading, r, and that by which the level wanders in a year, q."""

    reading: float
    wander: float


class Fleet(NamedTuple):
    """What is expected of a unit before its first reading."""

    noise: Noise
    mean: float
    spread: float
    slope_shares: tuple[float, ...] = _SHARES
    odds_factor: float = 1.0


class State(NamedTuple):
    """What a history says at its last reading. An error in the slope moves the level by `lag_years` times as much."""

    level: float
    level_variance: float
    slope: float
    slope_variance: float
    lag_years: float
    noise: Noise

    def mean(self, years: float) -> float:
        return self.level + self.slope * years

    def deviation(self, years: float) -> float:
        """Of a reading taken so many years after the last."""
        _, level_variance, _, slope_variance, lag_years, (reading, wander) = self
        return math.sqrt(level_variance + reading + (wander * years + slope_variance * (lag_years + years) ** 2))

    def chance_past(self, limit: float, years: float) -> float:
        return _chance(limit - self.mean(years), self.deviation(years))

    def most_chance_past(self, limit: float, from_years: float, to_years: float) -> float:
        """A bound on the chance at any time between these: the worse mean with the greater deviation."""
        margin = limit - max(self.mean(from_years), self.mean(to_years))
        return _chance(margin, max(self.deviation(from_years), self.deviation(to_years))) if margin > 0 else 1.0


def _chance(margin: float, deviation: float) -> float:
    gap = LOGISTIC * margin / deviation
    return 1 / (1 + math.exp(gap)) if gap < _LARGEST_GAP else 0.0


class _Pass(NamedTuple):
    """With a slope s, the level is level + lag × s, and −2 ln(likelihood) is misfit − 2 s pull + s² grip."""

    level: Any
    variance: Any
    lag: Any
    misfit: Any
    pull: Any
    grip: Any


def _filter(
    steps: Iterable[tuple[Any, Any, Any]], r: Any, q: Any, mean: float, spread: float, log: Any = math.log
) -> _Pass:
    """One pass serves every slope, on numbers or arrays. A step is years, value, and 1 (or 0 for padding)."""
    level, variance, lag, misfit, pull, grip = mean, spread, 0.0, 0.0, 0.0, 0.0
    for years, value, seen in steps:
        variance, lag = variance + q * years, lag + years
        weight, surprise = seen / (variance + r), value - level
        misfit = misfit + weight * surprise**2 + seen * log(variance + r)
        pull, grip = pull + weight * lag * surprise, grip + weight * lag**2
        gain = variance * weight
        level, lag, variance = level + gain * surprise, lag * (1 - gain), variance * (1 - gain)
    return _Pass(level, variance, lag, misfit, pull, grip)


def _steps(track: Track) -> list[tuple[float, float, float]]:
    return [(year - track[max(0, index - 1)][0], value, 1.0) for index, (year, value) in enumerate(track)]


def follow(track: Track, fleet: Fleet) -> State:
    """Each slope counts by its share of the fleet and by how well it explains this history."""
    found = _filter(_steps(track), *fleet.noise, fleet.mean, fleet.spread)
    pull, half_grip = found.pull, found.grip / 2
    fits = [slope * (pull - slope * half_grip) for slope in _SLOPES]
    best = max(fits)
    weights = [share * math.exp(fit - best) for share, fit in zip(fleet.slope_shares, fits, strict=True)]
    whole = math.fsum(weights)
    slope = math.fsum(map(mul, _SLOPES, weights)) / whole
    slope_variance = math.fsum(map(mul, [(other - slope) * (other - slope) for other in _SLOPES], weights)) / whole
    return State(found.level + found.lag * slope, found.variance, slope, slope_variance, found.lag, fleet.noise)


def fleet_of(tracks: Sequence[Track], usual: Noise) -> Fleet:
    """The usual variances and slopes, refined by as much as these histories can tell."""
    ordered = sorted(tracks)
    sample = ordered[:: math.ceil(len(ordered) / _FITTED_TRACKS)]
    noise, shares = _refined(tuple(track[-_FITTED_READINGS:] for track in sample if len(track) > 1), usual)
    firsts = [track[0][1] for track in ordered]
    if len(firsts) < _SMALLEST_FLEET:
        return Fleet(noise, fmean(firsts), _NO_IDEA_VARIANCE, shares)
    # A few units that happen to agree must not outvote the readings of one that differs.
    spread = max(variance(firsts) - noise.reading, noise.reading / 4) + 2 / len(firsts) ** 1.5
    return Fleet(noise, fmean(firsts), spread, shares)


@lru_cache(maxsize=32)  # what-ifs leave most parameters' histories as they are
def _refined(tracks: tuple[Track, ...], usual: Noise) -> tuple[Noise, tuple[float, ...]]:
    if not tracks:
        return usual, _SHARES
    import numpy as np

    steps = np.zeros((max(map(len, tracks)), 3, len(tracks)))
    for index, track in enumerate(tracks):
        steps[: len(track), :, index] = _steps(track)
    slopes, shares, start = np.array(_SLOPES)[:, None, None], np.array(_SHARES), np.log(usual)

    def likelihoods(log_noises: Any) -> tuple[Any, Any]:
        """By noise and track: the logarithm of the best slope's likelihood, and by slope first, its share of that."""
        r, q = np.exp(log_noises.T)[:, :, None]
        found = _filter(map(tuple, steps), r, q, 0.0, _NO_IDEA_VARIANCE**2, np.log)
        fits = slopes * (found.pull - slopes / 2 * found.grip)
        best = fits.max(axis=0)
        fits -= best
        return best - found.misfit / 2, np.exp(fits, out=fits)

    centre = start
    for pitch in (1.4, 0.7, 0.35):  # ever finer grids of ln r and ln q
        grid = centre + pitch * np.array([(i, j) for i in range(-3, 4) for j in range(-3, 4)])
        best, relative = likelihoods(grid)
        doubt = ((grid - start) ** 2).sum(axis=1) / (2 * _LOG_DOUBT_OF_VARIANCE**2)
        belief = (best + np.log(np.einsum("i,ijk->jk", shares, relative))).sum(axis=1) - doubt
        centre = np.average(grid, axis=0, weights=np.exp(belief - belief.max()))
        by_slope = likelihoods(centre[None])[1][:, 0].T
        for _ in range(20):  # expectation and maximisation
            counts = shares * (by_slope / (by_slope @ shares)[:, None]).sum(axis=0)
            shares = (counts + _SHARES_WORTH_UNITS * np.array(_SHARES)) / (len(tracks) + _SHARES_WORTH_UNITS)
    return Noise(*np.exp(centre).tolist()), tuple(shares.tolist())
