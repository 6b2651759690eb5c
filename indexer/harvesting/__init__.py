"""Fetches records from other systems, and keeps them on disk until a run has taken them."""
