"""The tables of a site as pydantic models, and the checks across them."""
