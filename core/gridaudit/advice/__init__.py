"""Loading and evaluating rules."""
