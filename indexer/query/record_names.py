"""The persons and bodies that one record names, each with the key of its page."""

from typing import NamedTuple

from indexer.model.description import Description
from indexer.query.identities import Headings
from indexer.schema.headings import Heading, name_as_subject, name_heading, subject_heading


class RecordName(NamedTuple):
    role: str
    name: str
    key: str


def names_in(headings: Headings, record: Description) -> list[RecordName]:
    work = record.work
    contributors = record.expression.contributors + record.manifestation.contributors
    terms = (name_as_subject(term) for subject in work.subjects for term in subject.terms)
    named = [
        *(("creator", agent.name, name_heading(agent)) for agent in work.creators),
        *(("contributor", agent.name, name_heading(agent)) for agent in contributors),
        *(("subject", term.text, subject_heading(term)) for term in terms if term),
    ]
    return list({RecordName(r, name, _key(headings, each)): None for r, name, each in named})


def _key(headings: Headings, heading: Heading) -> str:
    if headings.has_entries or heading.stated_key:
        return heading.key
    # The first release's records do not say which identity they mean.
    for found, listings in headings.filed_under("name", heading.filing):
        if any(listing.heading == heading for listing in listings.values()):
            return found.key
    return heading.key
