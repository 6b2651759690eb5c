"""Digests by which an update knows which documents of a large work would not change."""

import msgspec
from msgspec.structs import replace
from xxhash import xxh3_64_intdigest

from indexer.model.works import WholeWork, Work
from indexer.schema import texts
from indexer.schema.weight import weight

FEWEST_EDITIONS = 20
"""A smaller work is soon indexed again, and a build is spared its digests."""
NO_DIGEST = 0

_WITH_OTHER_FORMS = (texts.names, texts.subjects, texts.series)

_encode = msgspec.msgpack.Encoder().encode


def edition_digests(whole: WholeWork) -> list[int]:
    """For each edition, of all that its document is made from. No text is analysed for it."""
    work = whole.work
    if len(whole.editions) < FEWEST_EDITIONS:
        return [NO_DIGEST] * len(whole.editions)
    # One more edition may reorder the subjects, but no search can tell the order of values.
    subjects = sorted(map(_encode, work.subjects))
    seed = xxh3_64_intdigest(_encode((replace(_without_summary(work), subjects=()), subjects)))
    # Of the work's other forms, an edition takes only those of its own names and subjects.
    sources = (
        (
            edition,
            weight(edition, work),
            [sorted(set(values(edition, work))) for values in _WITH_OTHER_FORMS],
        )
        for edition in whole.editions
    )
    return [xxh3_64_intdigest(_encode(source), seed) for source in sources]


def _without_summary(work: Work) -> Work:
    """These may change with any edition, and no edition's document may use them."""
    return replace(
        work,
        expression_ids=(),
        editions_total=0,
        volumes_total=0,
        languages=(),
        carriers=(),
        year=None,
        last_year=None,
        abstract="",
        blurbs=(),
        other_forms=(),
        distinctions=(),
        added="",
    )
