"""Files to a `Site`. Every value keeps the place it came from."""
