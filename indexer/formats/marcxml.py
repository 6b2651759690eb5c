"""MARCXML and MarcXchange, and Aleph's XML, which puts MAB2 into the same elements."""

from indexer.errors import RecordError
from indexer.formats.charsets.mending import normalised
from indexer.formats.mab_fields import made_up_leader
from indexer.formats.marc_fields import indicator, marc_record
from indexer.formats.record import SUBFIELD, Field, Record
from indexer.formats.xml_parsing import Element, all_text, local_name


def read(element: Element) -> Record:
    leader = ""
    fields = []
    for child in element:
        name = local_name(child)
        if name == "leader":
            leader = child.text or ""
            continue
        if name == "datafield":
            indicators = indicator(child.get("ind1", "")) + indicator(child.get("ind2", ""))
            content = (
                "".join([SUBFIELD + (sub.get("code") or " ")[0] + all_text(sub) for sub in child])
                or (child.text or "").strip()
            )
        elif name == "controlfield":
            indicators, content = "", all_text(child)
        else:
            continue
        if not (tag := child.get("tag")):
            raise RecordError(f"a {name} of the record has no tag")
        fields.append(Field(tag, indicators, normalised(content)))
    if element.get("format", "").upper().startswith("MAB"):
        return Record("mab", leader, tuple(map(_from_marcxchange, fields)))
    return assemble(leader, fields)


def assemble(leader: str, fields: list[Field]) -> Record:
    if not leader:
        leader = next((field.content for field in fields if field.tag == "LDR"), "")
    if "M2.0" not in leader and not _is_mab_without_leader(leader, fields):
        return marc_record(leader, fields)
    if "M2.0" not in leader:
        is_volume = Field("FMT", "", "MU") in fields
        leader = made_up_leader("", "u" if is_volume else "h")
    fields = [
        Field(f.tag, f.indicators.replace("-", " "), f.content) if "-" in f.indicators else f
        for f in fields
    ]
    return Record("mab", leader, tuple(fields))


def _is_mab_without_leader(leader: str, fields: list[Field]) -> bool:
    if leader[20:22] == "45":
        return False
    tags = {field.tag for field in fields}
    return not tags & {"008", "245"} and ("331" in tags or Field("FMT", "", "MU") in fields)


def _from_marcxchange(field: Field) -> Field:
    """Converters keep MAB2's one indicator, and put plain content in a subfield with no code."""
    if not field.indicators:
        has_indicator = field.content.startswith(" ")
        return Field(field.tag, " ", field.content[has_indicator:])
    return Field(field.tag, field.indicators[0], field.content.removeprefix(SUBFIELD + " "))
