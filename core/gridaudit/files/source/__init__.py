"""A site's folder, and its content before any value is interpreted."""
