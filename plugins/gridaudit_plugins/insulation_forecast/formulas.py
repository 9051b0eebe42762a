"""The linear and multi-stage forecasts. Times are in years; values are in the parameter's own unit."""

from __future__ import annotations

from collections.abc import Sequence


def at_20_c(value: float, temperature_c: float, factor_per_10k: float) -> float:
    """`factor_per_10k` is above 1 for resistance, which falls with heat, and below 1 for tan delta."""
    return float(value * factor_per_10k ** ((temperature_c - 20) / 10))


def resource_coefficient(last: float, nominal: float, limit: float) -> float:
    """1 is new and 0 is spent."""
    return min(1.0, max(0.0, (limit - last) / (limit - nominal)))


def linear_remaining_years(coefficient: float, years_in_service: float) -> float | None:
    return None if coefficient == 1 else years_in_service * coefficient / (1 - coefficient)


def is_slowing(years: Sequence[float], values: Sequence[float]) -> bool:
    """Whether the last step went the same way as the one before it, and more slowly."""
    if len(values) < 3:
        return False
    earlier = (values[-2] - values[-3]) / (years[-2] - years[-3])
    later = (values[-1] - values[-2]) / (years[-1] - years[-2])
    return earlier * later > 0 and abs(later) < abs(earlier) * (1 - 1e-9)


def rising_reserve_factor(previous: float, last: float) -> float:
    return previous / last


def falling_reserve_factor(previous: float, last: float, nominal: float) -> float:
    return max(0.0, (nominal + last - previous) / nominal)


def guaranteed_years(previous: float, last: float, limit: float, step_years: float, reserve_factor: float) -> float:
    return (limit - last) / (last - previous) * step_years * reserve_factor


def relative_gap(one: float, other: float) -> float:
    return abs(one - other) / max(one, other) if one != other else 0.0
