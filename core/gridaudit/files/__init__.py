"""Files to a site, and back. Every value keeps the place it came from."""
