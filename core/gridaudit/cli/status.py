"""Exit statuses."""

FAILED = 1
BAD_INPUT = 2
PRIORITY_MET = 3
