"""The reliability measures of one system, from its chain."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .chain import Member, build_chain
from .solver import mean_hours_to_stop, over_time, steady_state, stopping_rates

_CURVE_POINTS = 60
# After five of the longest outage, less than 1 % of the start's effect is left.
_HORIZON_OUTAGES = 5


@dataclass(frozen=True)
class Measures:
    """Steady-state probabilities. A stop is shared equally among the members out, in `member_downtime`."""

    states: int
    availability: float
    p_forced: float
    p_planned: float
    mttf_hours: float | None
    stops_per_hour: float
    by_members_out: list[float]
    member_forced: list[float]
    member_planned: list[float]
    member_downtime: list[float]
    curve: dict[str, list[float]]

    @property
    def p_stopped(self) -> float:
        return self.p_forced + self.p_planned


def measure(
    members: Sequence[Member], needed: int, crews: int, max_states: int, times_hours: Sequence[float] = ()
) -> Measures:
    chain = build_chain(members, needed, crews, max_states)
    steady = steady_state(chain.rates)
    only_planned = np.array([all(planned for _, planned in state) for state in chain.states])
    groups = {
        "working": chain.working,
        "forced": ~chain.working & ~only_planned,
        "planned": ~chain.working & only_planned,
    }

    forced, planned, downtime = ([0.0] * len(members) for _ in range(3))
    for state, probability, working in zip(chain.states, steady.tolist(), chain.working, strict=True):
        for index, is_planned in state:
            (planned if is_planned else forced)[index] += probability
            downtime[index] += 0.0 if working else probability / len(state)

    if needed == len(members):
        failures_per_hour = sum(member.failure_rate for member in members)
        mttf_hours = 1 / failures_per_hour if failures_per_hour else None
    else:
        mttf_hours = mean_hours_to_stop(chain.rates, chain.working)

    longest_hours = max(max(m.repair_hours, m.planned_hours if m.planned_rate else 0) for m in members)
    # Squared spacing puts more points at the start, where the curves bend.
    grid = _HORIZON_OUTAGES * longest_hours * np.linspace(0, 1, _CURVE_POINTS) ** 2
    hours = sorted({*grid.tolist(), *times_hours})
    history = over_time(chain.rates, hours)
    return Measures(
        states=len(chain.states),
        availability=float(steady[groups["working"]].sum()),
        p_forced=float(steady[groups["forced"]].sum()),
        p_planned=float(steady[groups["planned"]].sum()),
        mttf_hours=mttf_hours,
        stops_per_hour=float(steady @ stopping_rates(chain.rates, chain.working)),
        by_members_out=np.bincount([len(state) for state in chain.states], steady).tolist(),
        member_forced=forced,
        member_planned=planned,
        member_downtime=downtime,
        curve={
            "hours": hours,
            **{name: history[:, group].sum(axis=1).tolist() for name, group in groups.items()},
        },
    )
