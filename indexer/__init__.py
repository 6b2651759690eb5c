"""Exports in, index out, and queries against it. Knows nothing of the web."""
