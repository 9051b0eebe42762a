"""The Kolmogorov equations dP/dt = P Q, for a sparse matrix of rates between states."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array, diags_array
from scipy.sparse.linalg import splu

Vector = NDArray[np.float64]
# Past this many of the fastest transitions within the horizon, an explicit method needs too many steps.
_STIFF_TRANSITIONS = 3000


def steady_state(rates: csr_array[np.float64]) -> Vector:
    """Solves for each state's probability relative to state 0, so that tiny ones keep all their digits."""
    if rates.shape[0] == 1:
        return np.ones(1)
    balance = -_generator(rates).T.tocsc()[1:, 1:]
    factors = splu(balance.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    relative = np.concatenate([[1.0], factors.solve(rates[[0], 1:].toarray().ravel())])
    return np.asarray(relative / relative.sum(), dtype=np.float64)


def stopping_rates(rates: csr_array[np.float64], working: NDArray[np.bool_]) -> Vector:
    """Each working state's rate of going to a stopped one; zero for the stopped states."""
    return np.asarray((rates @ (~working).astype(np.float64)) * working, dtype=np.float64)


def mean_hours_to_stop(rates: csr_array[np.float64], working: NDArray[np.bool_]) -> float | None:
    """From state 0 to the first stop; None if it never comes.

    Each stop is sent straight back to state 0, and the mean time is one over how often that happens.
    The usual linear system loses every digit when repairs are far faster than failures.
    """
    kept = np.flatnonzero(working)
    stopping = stopping_rates(rates, working)[kept]
    later = np.arange(1, len(kept))
    restarts = coo_array((stopping[1:], (later, np.zeros_like(later))), shape=(len(kept), len(kept)))
    stops_per_hour = float(steady_state((rates[kept][:, kept] + restarts).tocsr()) @ stopping)
    return 1 / stops_per_hour if stops_per_hour > 0 else None


def over_time(rates: csr_array[np.float64], times_hours: Sequence[float]) -> NDArray[np.float64]:
    """A row of state probabilities for each of the ascending times, starting from state 0."""
    from scipy.integrate import solve_ivp  # slow to import

    flow = _generator(rates).T.tocsc()
    start = np.zeros(rates.shape[0])
    start[0] = 1

    def change(_: float, probabilities: Vector) -> Vector:
        return np.asarray(flow @ probabilities, dtype=np.float64)

    span, times = (0.0, times_hours[-1]), np.array(times_hours)
    if -flow.diagonal().min() * times_hours[-1] > _STIFF_TRANSITIONS:
        solution = solve_ivp(change, span, start, "BDF", times, jac=flow, rtol=1e-8, atol=1e-13)
    else:
        solution = solve_ivp(change, span, start, "DOP853", times, rtol=1e-9, atol=1e-14)
    if not solution.success:
        raise ArithmeticError(f"the Kolmogorov equations were not solved: {solution.message}")
    return np.asarray(np.clip(solution.y.T, 0, 1), dtype=np.float64)


def _generator(rates: csr_array[np.float64]) -> csr_array[np.float64]:
    return (rates - diags_array(rates.sum(axis=1))).tocsr()
