"""Which whole values an edition is found by. Each function gives the keys of one field."""

import re

from indexer.model.works import Edition, Work
from indexer.schema.class_numbers import keys_of
from indexer.schema.search_keys import (
    authority_key,
    id_key,
    number_key,
    source_key,
)
from indexer.vocabulary.numbers import isbn13

_HAS_DIGIT = re.compile(r"\d").search


def class_numbers(edition: Edition, work: Work) -> list[str]:
    keys: list[str] = []
    for record in edition.records:
        for number in record.work.classes:
            keys += keys_of(number)
    return keys


def standard_numbers(edition: Edition, work: Work) -> list[str]:
    """Those of the edition, and the authority ids of its work, persons and subjects."""
    keys = []
    authorities = list(work.ids)
    for agent in work.creators:
        authorities += agent.ids
    for record in edition.records:
        layer, book = record.work, record.manifestation
        numbers = book.identifiers + (book.reproduction.identifiers if book.reproduction else ())
        for identifier in numbers:
            keys.append(number_key(identifier.value))
            # The nine-digit book number of around 1970 became an ISBN by a leading zero.
            if identifier.scheme == "isbn" and (isbn := isbn13(f"0{identifier.value}")):
                keys.append(number_key(isbn))
        authorities += layer.ids
        for agent in layer.creators + record.expression.contributors + book.contributors:
            authorities += agent.ids
        for subject in layer.subjects:
            for term in subject.terms:
                authorities += term.ids
    keys += map(authority_key, dict.fromkeys(authorities))
    return keys


def record_numbers(edition: Edition, work: Work) -> list[str]:
    keys: list[str] = []
    for description in edition.records:
        record = description.record
        keys += (id_key(record.id), source_key(record.source))
        for name in (*record.known_as, record.catalogue_number, record.own_id):
            if name and (number := name.rpartition(")")[2]) and number != record.id:
                keys.append(id_key(number))
    return keys


def without_digits(edition: Edition) -> list[str]:
    """The record ids and shelfmarks that look like words. No query is tried as such a key."""
    values = []
    for record in edition.records:
        if not _HAS_DIGIT(record.record.id):
            values.append(record.record.id)
        for item in record.items:
            if item.shelfmark and not _HAS_DIGIT(item.shelfmark):
                values.append(item.shelfmark)
    return values
