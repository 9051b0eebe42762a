"""`audit` and `plan`, and the results that users hold."""
