"""Paper's degree of polymerisation (DP) and life, from the furan 2-FAL."""

import math
from bisect import bisect_left

NEW_DP = 1000.0
SPENT_DP = 200.0
# Chendong's line reaches zero at 32 ppm, far past the data that it was fitted to.
LEAST_DP = 100.0


def polymerisation(furan_ppm: float) -> float:
    """Chendong's equation."""
    if furan_ppm <= 0:
        return NEW_DP
    return min(NEW_DP, max(LEAST_DP, (1.51 - math.log10(furan_ppm)) / 0.0035))


def share_left(dp: float) -> float:
    """Chains break at a steady rate, so it is 1/DP that grows evenly."""
    return max(0.0, (1 / SPENT_DP - 1 / dp) / (1 / SPENT_DP - 1 / NEW_DP))


def years_left(share: float, age_years: float, since_years: float) -> float:
    """At the mean rate of ageing up to the sample, which was taken at `age_years`, `since_years` ago."""
    return max(0.0, min(100.0, age_years * share / (1 - share) - since_years))


def factor(furan_ppm: float) -> float:
    """CNAIM 2.1, Table 215."""
    return (1.0, 1.1, 1.25, 1.4, 1.6)[bisect_left((4, 5, 6, 7), furan_ppm)]


def collar(furan_ppm: float) -> float:
    return min(10.0, max(0.5, 2.33 * math.pow(furan_ppm, 0.68)))
