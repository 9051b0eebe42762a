"""View models, charts and the writers of every output format."""
