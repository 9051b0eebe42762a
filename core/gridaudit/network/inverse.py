"""Entries of the inverse of a sparse, complex symmetric admittance matrix."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu


class SparseInverse:
    """Factors once. Takahashi's recurrence then gives the diagonal and every entry where the matrix has one.

    Any other entry costs one solve.
    """

    def __init__(self, matrix: csc_array[np.complex128]) -> None:
        # Passive networks are diagonally dominant, so no pivoting is needed and the factors stay symmetric.
        self._factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
        self._place: list[int] = self._factors.perm_c.tolist()
        self.column = lru_cache(maxsize=16)(self._solve)
        self._selected = self._select()

    def entry(self, row: int, column: int) -> complex:
        found = self._selected[self._place[row]].get(self._place[column])
        return complex(self.column(column)[row]) if found is None else found

    def _solve(self, column: int) -> NDArray[np.complex128]:
        unit = np.zeros(len(self._place), dtype=np.complex128)
        unit[column] = 1
        return np.asarray(self._factors.solve(unit), dtype=np.complex128)

    def _select(self) -> list[dict[int, complex]]:
        size = len(self._place)
        inverse: list[dict[int, complex]] = [{} for _ in range(size)]
        if not np.array_equal(self._factors.perm_r, self._factors.perm_c):
            return inverse
        lower = self._factors.L
        lower.sort_indices()
        starts, entries = lower.indptr.tolist(), list(zip(lower.indices.tolist(), lower.data.tolist(), strict=True))
        reciprocals = (1 / self._factors.U.diagonal()).tolist()
        try:
            for j in reversed(range(size)):
                factor, row_j, diagonal = entries[starts[j] + 1 : starts[j + 1]], inverse[j], reciprocals[j]
                for i, l_ij in factor:
                    row_i = inverse[i]
                    z_ij = 0j
                    for k, l_kj in factor:
                        z_ij -= row_i[k] * l_kj
                    row_i[j] = row_j[i] = z_ij
                    diagonal -= l_ij * z_ij
                row_j[j] = diagonal
        except KeyError:
            # An entry of the factor cancelled to zero and was dropped. What is missing is solved for.
            pass
        return inverse
