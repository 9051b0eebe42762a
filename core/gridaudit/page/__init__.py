"""`gridaudit open`: a page on the user's own machine."""
