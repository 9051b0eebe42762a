"""Lifetime laws fitted to records of failures."""
