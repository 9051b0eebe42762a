"""Cells to values and rows."""
