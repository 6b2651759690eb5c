"""The cataloguer's desk: an application apart from the public site, which may change works."""
