"""Keeps Solr's password out of the store, and removes the one that a store of format 1 has."""

import sqlite3
from pathlib import Path

from indexer.engines.choice import ENGINE_KEY, EngineChoice, remembered_choice
from indexer.engines.passwords import PASSWORD_VARIABLE, password_of_environment
from indexer.pipeline.context import RunContext
from indexer.settings import SETTINGS_FILE
from indexer.store.schema import STORE_FILE

TRACES_KEY = "password_traces"
"""Set while the file's unused parts may still hold a password, so that a kill forgets nothing."""


def remember_choice(catalog: Path, context: RunContext, choice: EngineChoice) -> None:
    """To be called before the run's commit."""
    store, last = context.store, remembered_choice(context.store)
    if last.has_password:
        store.set_meta(TRACES_KEY, "1")
    is_at_hand = context.settings.solr.urls == choice.solr.urls or password_of_environment()
    is_news = last != choice.without_passwords()
    if choice.name == "solr" and choice.has_password and is_news and not is_at_hand:
        context.report.warn(
            str(catalog),
            "the catalogue does not keep Solr's password. From now on every command and the site"
            f" need it in the environment variable {PASSWORD_VARIABLE}, or in solr.url in"
            f" {SETTINGS_FILE}",
        )
    store.set_meta(ENGINE_KEY, choice.as_text())


def erase_traces(catalog: Path, context: RunContext) -> None:
    """To be called after the commit. The run stands, whatever happens here."""
    store = context.store
    try:
        if not store.meta(TRACES_KEY):
            return
        # A row that was replaced lives on in free space and in the log, once for each past run.
        store.connection.execute("VACUUM")
        store.save_layout()
        if not store.connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]:
            store.set_meta(TRACES_KEY, "")
            return
        obstacle = "another program is reading it"
    except sqlite3.Error as error:
        obstacle = str(error)
    context.report.warn(
        str(catalog / STORE_FILE),
        f"Solr's password may still stand in unused parts of this file ({obstacle})."
        " The next run tries again to erase it",
    )
