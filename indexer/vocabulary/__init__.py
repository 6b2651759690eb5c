"""Codes, words and numbers of cataloguing that no one format owns."""
