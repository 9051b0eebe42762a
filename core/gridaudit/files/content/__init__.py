"""What a sheet is, told from what it holds."""
