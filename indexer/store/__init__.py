"""The record store: every source record whole, and the work ids given out so far."""
