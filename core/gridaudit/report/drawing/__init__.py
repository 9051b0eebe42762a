"""Charts as shapes with coordinates."""
