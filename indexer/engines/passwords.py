"""Solr's password, which comes from a URL or the environment and is never remembered."""

import os
import re

PASSWORD_VARIABLE = "WERKSCHAU_SOLR_PASSWORD"

_PASSWORD = re.compile(r"(://[^:/]*):.*@")


def without_password(url: str) -> str:
    """The user's name stays, since it says whose password the environment gives."""
    return _PASSWORD.sub(r"\1@", url)


def password_of_environment() -> str:
    return os.environ.get(PASSWORD_VARIABLE, "")
