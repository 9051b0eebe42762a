"""The states of a repairable system and the rates between them. All rates are per hour."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array

# A state lists the members that are out, each with whether its outage is planned.
State = frozenset[tuple[int, bool]]


class TooManyStates(Exception):
    pass


@dataclass(frozen=True)
class Member:
    failure_rate: float
    repair_hours: float
    planned_rate: float = 0.0
    planned_hours: float = 1.0


@dataclass(frozen=True)
class Chain:
    """`rates[i, j]` leads from state i to j. State 0, with every member working, is the start."""

    states: Sequence[State]
    rates: csr_array[np.float64]
    working: NDArray[np.bool_]


def build_chain(members: Sequence[Member], needed: int, crews: int, max_states: int) -> Chain:
    """The chain of a system that works while `needed` members do."""
    states: list[State] = [frozenset()]
    numbers = {states[0]: 0}
    sources, targets, rates = [], [], []
    spare = len(members) - needed
    for number, state in enumerate(states):
        for following, rate in _transitions(state, members, spare, crews):
            if following not in numbers:
                if len(states) == max_states:
                    raise TooManyStates
                numbers[following] = len(states)
                states.append(following)
            sources.append(number)
            targets.append(numbers[following])
            rates.append(rate)
    places = np.array(sources, dtype=np.intc), np.array(targets, dtype=np.intc)
    matrix = coo_array((np.array(rates, dtype=np.float64), places), shape=(len(states), len(states)))
    return Chain(states, matrix.tocsr(), np.array([len(state) <= spare for state in states]))


def _transitions(state: State, members: Sequence[Member], spare: int, crews: int) -> Iterator[tuple[State, float]]:
    for index, planned in sorted(state):
        # Crews share themselves among the members that are out, so no order of members is favoured.
        hours = members[index].planned_hours if planned else members[index].repair_hours
        yield state - {(index, planned)}, min(1, crews / len(state)) / hours
    if state and not spare:
        return  # nothing else fails while a series system stands
    may_plan = not spare or len(state) < min(spare, crews)
    out = {index for index, _ in state}
    for index, member in enumerate(members):
        if index not in out and member.failure_rate:
            yield state | {(index, False)}, member.failure_rate
        if index not in out and member.planned_rate and may_plan:
            yield state | {(index, True)}, member.planned_rate
