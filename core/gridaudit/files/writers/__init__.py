"""Site files written by the program: imports, conversions and starters."""
