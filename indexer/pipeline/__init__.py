"""A run that changes the catalogue: read, map, store, link, group, index, and one commit."""
