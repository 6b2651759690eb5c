"""Simple Dublin Core, in the wrapper of SRU's dc schema."""

from lxml import etree

from indexer.model.description import Description
from webapp.exports.reference import reference_to
from webapp.exports.text import one_line

_SRU_DC = "info:srw/schema/1/dc-schema"
_DC = "http://purl.org/dc/elements/1.1/"
_DCMI_TYPES = {
    "spoken_word": "Sound",
    "performed_music": "Sound",
    "image": "StillImage",
    "map": "Image",
    "moving_image": "MovingImage",
    "data": "Dataset",
    "object": "PhysicalObject",
    "other": "",
}


def dublin_core_element(description: Description) -> etree._Element:
    cited = reference_to(description)
    contributors = cited.editors + cited.translators + cited.directors + cited.others
    chains = (" / ".join(t.text for t in subject.terms) for subject in description.work.subjects)
    values = {
        "title": [cited.title],
        "creator": [name.heading for name in cited.authors],
        "contributor": [name.heading for name in contributors],
        "subject": [one_line(chain) for chain in chains],
        "description": [cited.abstract],
        "publisher": [" : ".join(filter(None, (cited.place, cited.issuer)))],
        "date": [str(cited.year or "")],
        "type": [_DCMI_TYPES.get(description.expression.content_type, "Text"), cited.genre],
        "format": [cited.extent],
        "identifier": [
            *(f"urn:isbn:{number.replace(' ', '')}" for number in cited.isbns),
            *(f"urn:issn:{number}" for number in cited.issns),
            cited.doi and f"info:doi/{cited.doi}",
            cited.url,
        ],
        "source": [cited.container and ", ".join(filter(None, (cited.container, cited.note)))],
        "language": cited.languages,
        "relation": [" ; ".join(filter(None, (cited.series, cited.series_number)))],
    }
    record = etree.Element(f"{{{_SRU_DC}}}dc", nsmap={"srw_dc": _SRU_DC, "dc": _DC})
    for name, texts in values.items():
        for text in dict.fromkeys(filter(None, texts)):
            etree.SubElement(record, f"{{{_DC}}}{name}").text = text
    return record
