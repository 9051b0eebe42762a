"""Hooks, finding and checking plugins, and the registry of what they add."""
