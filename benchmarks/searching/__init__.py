"""The search benchmark; see __main__.py."""
