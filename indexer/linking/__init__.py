"""Joins the records that belong together: sets with their volumes, titles with their holdings."""

from indexer.linking.families import link_all, link_family
from indexer.linking.members import Member, names_of, wanted_by

__all__ = ["Member", "link_all", "link_family", "names_of", "wanted_by"]
