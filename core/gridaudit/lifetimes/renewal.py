"""What a unit and all its successors cost, as arrays over time. The method is in docs/methods/life-cycle.md.

Times are years from today, and money is discounted to today at the continuous rate δ.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Curve = Callable[[Floats], Floats]

# After the last of these times every rate stays as it is, and the rest of each integral has a closed form.
TIMES: Floats = np.concatenate([np.arange(500) / 10, np.arange(100, 301) / 2])
_STEPS = np.diff(TIMES)
_MIDDLES = np.append(TIMES[:-1] + _STEPS / 2, TIMES[-1])
_YEARS = np.searchsorted(TIMES, np.arange(102))
# The times at which a loss that is known only by assessing is sampled.
SAMPLED_YEARS = (*range(31), *range(32, 61, 2), *range(65, 101, 5))
_MOST_FAILURES_PER_YEAR = 1e4
_LEAST_DISCOUNT_RATE = 0.001  # with none, a loss that never ends has no present value
_PARTS_OF_A_YEAR = 10


def continuous_rate(discount_rate: float) -> float:
    return math.log1p(max(discount_rate, _LEAST_DISCOUNT_RATE))


class Life(NamedTuple):
    """One unit from today on. `sampled` holds any further yearly loss at `SAMPLED_YEARS`."""

    rate: Curve | None = None
    loss_per_failure: float = 0.0
    fixed_loss: float = 0.0
    wreck_share: float = 1.0
    other_wrecks: float = 0.0
    sampled: tuple[float, ...] = ()

    def failures(self, years: Floats) -> Floats:
        return np.minimum(self.rate(years), _MOST_FAILURES_PER_YEAR) if self.rate else np.zeros(len(years))

    def today(self) -> tuple[float, float]:
        failures = _failures_today(self.rate)
        loss = self.fixed_loss + self.loss_per_failure * failures + (self.sampled[0] if self.sampled else 0.0)
        return loss, self.other_wrecks + self.wreck_share * failures


@lru_cache(maxsize=4096)
def _failures_today(rate: Curve | None) -> float:
    return float(Life(rate).failures(TIMES[:1])[0])


class Course(NamedTuple):
    """At each of `TIMES`: e^(−δt) S(t), and its integrals from then on, times l, times h and alone."""

    weight: Floats
    losses: Floats
    wrecks: Floats
    service: Floats

    def kept(self, successors: float) -> Floats:
        """What is still to pay from each time on, if the unit runs to failure."""
        return self.losses + successors * self.wrecks


@lru_cache(maxsize=512)
def course(life: Life, delta: float) -> Course:
    weight, service_in_step, failures, wrecks, service = _survival(
        life.rate, life.wreck_share, life.other_wrecks, delta
    )
    losses = life.loss_per_failure * failures + life.fixed_loss * service
    if life.sampled:
        losses += _from_then_on(service_in_step * np.interp(_MIDDLES, SAMPLED_YEARS, life.sampled))
    return Course(weight, losses, wrecks, service)


@lru_cache(maxsize=512)
def _survival(rate: Curve | None, wreck_share: float, other_wrecks: float, delta: float) -> tuple[Floats, ...]:
    """What money does not change, and units of one age and kind therefore share."""
    failures = Life(rate).failures(_MIDDLES)
    wrecks = other_wrecks + wreck_share * failures
    pace = wrecks + delta
    decay = pace[:-1] * _STEPS
    weight = np.exp(-np.minimum(np.append(0.0, np.cumsum(decay)), 600))
    service = weight / pace
    service[:-1] *= -np.expm1(-decay)
    return weight, service, *map(_from_then_on, (service * failures, service * wrecks, service))


def _from_then_on(in_each_step: Floats) -> Floats:
    """Summed from the far end, so that the small figures of late years keep their digits."""
    return in_each_step[::-1].cumsum()[::-1].copy()


class Chain(NamedTuple):
    """V, and the figures of one unit's life that give it. `age_years` is None if each runs to failure."""

    cost: float
    age_years: float | None
    losses: float
    wrecked: float
    retired: float


@lru_cache(maxsize=4096)
def chain(new: Life, price: float, delta: float) -> Chain:
    """A new unit and all its successors, each replaced at its best age."""
    weight, losses, wrecks, service = course(new, delta)
    loss, wrecked, years = losses.item(0), wrecks.item(0), service.item(0)
    to_failure = Chain(loss / (delta * years), None, loss, wrecked, 0.0)
    if math.isinf(price):
        return to_failure
    costs = (loss - losses[1:] + weight[1:] * price) / (delta * (years - service[1:]))
    best = int(costs.argmin()) + 1
    if costs[best - 1] >= to_failure.cost * (1 - 1e-12):
        return to_failure
    figures = (loss - losses.item(best), wrecked - wrecks.item(best), weight.item(best))
    return Chain(costs.item(best - 1), TIMES.item(best), *figures)


def ordered_ahead(savings: Floats, lead_years: float) -> Floats:
    """From savings by the time of service to savings by the time of the order."""
    return np.interp(TIMES + lead_years, TIMES, savings) if lead_years else savings


def best_from(savings: Floats) -> Floats:
    """At each time, the most that can be saved by acting then, later or never."""
    return np.maximum(np.maximum.accumulate(savings[::-1])[::-1], 0.0)


def best_time(savings: Floats, weight: Floats, price: float) -> float | None:
    """None if no time beats running to failure."""
    best = int(savings.argmax())
    worthwhile = savings[best] > 1e-9 * price * weight[best] and weight[best] > 1e-12
    return float(TIMES[best]) if worthwhile else None


def by_year(values: Floats, years: int) -> list[float]:
    """Those at the start of each of so many years."""
    return list(values[_YEARS[:years]].tolist())


def at_years(values: Floats, years: tuple[int, ...]) -> list[float]:
    return list(values[_places_of(years)].tolist())


@cache
def _places_of(years: tuple[int, ...]) -> NDArray[np.intp]:
    return _YEARS.take(years)


@lru_cache(maxsize=4096)
def yearly_losses(life: Life, successor: Life, years: int, start: int = 0) -> tuple[Floats, Floats]:
    """At the start of each year: the expected loss, each wreck being renewed, and the chance that there was none.

    The years count from `start`, when the unit is taken to be in service.
    """
    losses, surviving = _first_unit(life, years, start)
    later = _with_renewals(successor, years)
    whole = losses * surviving
    whole[1:] += np.convolve(surviving[:-1] - surviving[1:], (later[:-1] + later[1:]) / 2)[: len(whole) - 1]
    return whole[::_PARTS_OF_A_YEAR][:years].copy(), surviving[::_PARTS_OF_A_YEAR][:years].copy()


def _first_unit(life: Life, years: int, start: int = 0) -> tuple[Floats, Floats]:
    times, failures, surviving = _first_life(life.rate, life.wreck_share, life.other_wrecks, years, start)
    losses = life.fixed_loss + life.loss_per_failure * failures
    return losses + np.interp(times, SAMPLED_YEARS, life.sampled) if life.sampled else losses, surviving


@lru_cache(maxsize=1024)
def _first_life(
    rate: Curve | None, wreck_share: float, other_wrecks: float, years: int, start: int
) -> tuple[Floats, Floats, Floats]:
    """The times, the failure rate at each, and the chance of no wreck by then."""
    halves = 2 * _PARTS_OF_A_YEAR
    times = start + np.arange(years * halves + 1) / halves
    failures = Life(rate).failures(times)
    wrecks = other_wrecks + wreck_share * failures[1::2]
    return times[::2], failures[::2], np.exp(-np.append(0.0, np.cumsum(wrecks)) / _PARTS_OF_A_YEAR)


@lru_cache(maxsize=1024)
def _with_renewals(new: Life, years: int) -> Floats:
    """The renewal equation, m(t) = S(t) l(t) + ∫ m(t − u) dF(u), by the trapezoid rule."""
    if not new.sampled and (new.loss_per_failure, new.fixed_loss) != (1.0, 0.0):  # like units differ only in money
        failures = _with_renewals(Life(new.rate, 1.0, 0.0, new.wreck_share, new.other_wrecks), years)
        return new.fixed_loss + new.loss_per_failure * failures
    losses, surviving = _first_unit(new, years)
    if np.ptp(losses) == 0:
        return losses
    whole, wrecked = losses * surviving, -np.diff(surviving)
    for now in range(1, len(whole)):
        earlier = wrecked[:now] @ whole[now - 1 :: -1] + wrecked[1:now] @ whole[now - 1 : 0 : -1]
        whole[now] = (whole[now] + earlier / 2) / (1 - wrecked[0] / 2)
    return whole
