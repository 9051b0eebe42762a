"""From advice to needs, from needs to jobs, and from jobs to a programme under a budget."""
