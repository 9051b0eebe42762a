"""Findings, and running the assessors that produce them."""
