"""Weighs the content type that a record codes against its carrier and extent."""

from msgspec.structs import replace

from indexer.model.description import ContentType, Description
from indexer.model.works import Version
from indexer.vocabulary.physical import CARRIER_WORDS, CONTENT_WORDS, main_piece


def with_true_contents(records: list[Description], versions: list[Version]) -> list[Version]:
    stated = [version.content_type for version in versions]
    is_music = stated.count("performed_music") + stated.count("score") > stated.count("spoken_word")
    sound: ContentType = "performed_music" if is_music else "spoken_word"
    is_data = 2 * stated.count("data") >= len(stated)
    weighed = []
    for record, version in zip(records, versions, strict=True):
        content = version.content_type
        if content == "text":
            content = _by_carrier(record, sound) or content
        elif content == "data" and not is_data:
            # A "computer file" among books or scores is one of them on a disc.
            content = _by_carrier(record, sound) or ("other" if is_music else "text")
        is_same = content == version.content_type
        weighed.append(version if is_same else replace(version, content_type=content))
    return weighed


def _by_carrier(record: Description, sound: ContentType) -> ContentType | None:
    book = record.manifestation
    extent = main_piece(book.extent)
    carrier = CARRIER_WORDS.find(extent)
    if carrier == "audio" and "online" not in book.carriers:
        # "xii, 200 p. and 1 CD" is still a book.
        return None if book.carriers[1:] and "print" in book.carriers else sound
    if book.carriers == ("audio",) and carrier != "print":
        return sound
    return "score" if CONTENT_WORDS.find(extent) == "score" else None
