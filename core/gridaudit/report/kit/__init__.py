"""What views are built with: wording, limits and the formatter."""
