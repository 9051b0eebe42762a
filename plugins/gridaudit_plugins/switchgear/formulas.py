"""Contact wear, after makers' manuals: the operations allowed lie on a straight log-log line in the current."""

import math


def wear_exponent(rated_ka: float, rated_operations: float, breaking_ka: float, fault_operations: float) -> float:
    """m, of the line through the rated current and the rated breaking current."""
    return math.log(fault_operations / rated_operations) / math.log(breaking_ka / rated_ka)


def operations_used(current_ka: float, rated_ka: float, exponent: float) -> float:
    """One opening at this current, in openings at the rated one. None counts for less than one."""
    return float(max(1.0, current_ka / rated_ka) ** -exponent)
