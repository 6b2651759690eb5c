"""Werkschau."""
