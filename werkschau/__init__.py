"""Werkschau: a library search site in which each work appears once. See docs/python.md."""

from indexer.errors import CatalogError, RequestError, SettingsError, WerkschauError
from indexer.pipeline.operations import delete_records, index_files, rebuild
from indexer.pipeline.report import RefusedError, Report
from werkschau.catalog import Catalog, create_app, open_catalog

__all__ = [
    "Catalog",
    "CatalogError",
    "RefusedError",
    "Report",
    "RequestError",
    "SettingsError",
    "WerkschauError",
    "create_app",
    "delete_records",
    "index_files",
    "open_catalog",
    "rebuild",
]
