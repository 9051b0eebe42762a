"""The values that plugins hand over, and what they are given to work from."""
