"""Tables to a checked site, or to records of lifetimes."""
