"""Many sites, audited by workers that need share no disk with the client, and planned under one budget."""
