"""Asks a library's own system which of its copies are on the shelf."""
