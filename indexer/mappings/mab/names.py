"""Persons and bodies (100 to 299), and the FRBR layer that each belongs to."""

import re
from collections import defaultdict
from typing import Literal

from msgspec.structs import replace

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.mab.fields import Elements, indicator, join, raw_text, text
from indexer.model.description import Agent
from indexer.vocabulary import numbers, roles
from indexer.vocabulary.names import Name, taken_apart, with_additions
from indexer.vocabulary.numbers import authority_id
from indexer.vocabulary.text import clean, with_filing

# A name copied from PICA may bring the number of its authority record: "Fauser, S.!1117683044!".
_PICA_LINK = re.compile(r"!\d{8,9}[\dX]!")
_TRAILING_ROLE = re.compile(r"(?<=\S)\s*[\x98¬]?(?:<<)?\[([^\[\]]*)\](?:>>)?[\x9c¬]?\s*$")
_GND_NUMBER = re.compile(r"\d{1,8}-[\dX]|1\d{7,8}[\dX]", re.IGNORECASE)
_IMPLIED_ROLES = {"e": ("prf",), "f": ("hnr",)}
_CREATOR_INDICATORS = " a"


def names_by_layer(elements: Elements, *, is_music: bool) -> dict[roles.Layer, list[Agent]]:
    layers: dict[roles.Layer, list[Agent]] = {"work": [], "expression": [], "manifestation": []}
    fields = sorted(elements["name"], key=lambda field: field.tag)
    if not fields:
        return layers
    ids = {_slot(field.tag): _linked_id(field) for field in elements["name_id"]}
    variants = _variants(elements, fields)
    has_main_entry = False
    for position, field in enumerate(fields):
        agent = read_name(field, is_person=field.tag < "200")
        if agent is None:
            continue
        mark = indicator(field).lower()
        codes = agent.roles or _IMPLIED_ROLES.get(mark, ())
        if mark in _CREATOR_INDICATORS:
            codes = codes or (("aut",) if agent.kind == "person" and not is_music else ("cre",))
        main = mark == " " and not has_main_entry
        has_main_entry = has_main_entry or main
        own_ids = agent.ids or tuple(filter(None, [ids.get(field.tag)]))
        forms = [form for key in (field.tag, *own_ids) for form in variants.get(key, ())]
        layers[_layer(mark, codes)].append(
            replace(
                agent,
                roles=codes,
                ids=own_ids,
                main=main,
                position=position,
                variants=tuple(form for form in dict.fromkeys(forms) if form != agent.name),
            )
        )
    return layers


def read_name(field: Field, *, is_person: bool) -> Agent | None:
    """A name as its field alone gives it."""
    written, role_text = _without_role(heading(field, is_person=is_person))
    codes: tuple[str, ...] = ()
    dates = ""
    kind: Literal["person", "body", "conference"] = "person" if is_person else "body"
    if SUBFIELD in field.content:
        bracketed = [value for value in field.values("b") if is_person or value.startswith("[")]
        role_text = role_text or ", ".join(v.strip("[] ") for v in field.values("3") or bracketed)
        codes = tuple(dict.fromkeys(code.strip().lower() for code in field.values("4")))
        if is_person:
            dates = clean(field.first("d"))
        elif field.first("e"):
            kind = "conference"
    name, filing = with_filing(_PICA_LINK.sub("", written) if "!" in written else written)
    role_text = clean(role_text)
    # ZDB tells namesakes apart by a year in the place of the role.
    if role_text[:1].isdigit():
        dates, role_text = dates or role_text, ""
    stated = Name(name, filing, dates)
    if is_person:
        stated = taken_apart(_filed_without_title(stated, field))
    if not name or (is_person and name.isdigit()):
        return None
    return stated.as_agent(
        kind=kind,
        roles=roles.from_codes_or_words(codes, [role_text]) if codes or role_text else (),
        ids=authority_ids(field),
        role_text=role_text,
    )


def _filed_without_title(stated: Name, field: Field) -> Name:
    """Aleph's $c is shown, but counts in filing only as far as MARC's does."""
    additions = [clean(value) for value in field.values("c")]
    filed, written = stated.filing or stated.text, ", ".join(["", *additions])
    if not additions or not filed.endswith(written):
        return stated
    added = with_additions(filed.removesuffix(written), additions)
    if added.text == filed:
        return stated
    return replace(stated, filing=added.text, qualifier=added.qualifier, former=(filed,))


def heading(field: Field, *, is_person: bool) -> str:
    """The name without dates, put together from Aleph's subfields as the GND does."""
    if SUBFIELD not in field.content:
        return field.content
    name = field.plain_text().strip()
    if is_person:
        name = join(" ", name or field.first("p") or field.first("a"), field.first("n"))
        return join(", ", name, *field.values("c"))
    additions: list[str] = []
    for code, value in field.subfields():
        if code == "t":
            break
        if code in "hndc" or (code == "g" and name):
            additions.append(value)
        elif code in "akgeb" and not (code == "b" and value.startswith("[")):
            name = qualified(name, additions)
            name = f"{name.removesuffix('.')}. {value}" if name else value
            additions = []
    return qualified(name, additions)


def qualified(name: str, additions: list[str]) -> str:
    return f"{name} ({' : '.join(additions)})" if additions and name else name


def authority_ids(field: Field) -> tuple[str, ...]:
    return numbers.authority_ids(*field.values("9"))


def gnd_id(number: str) -> str:
    """The numbers of the older national files (PND, GKD, SWD) live on in the GND."""
    return f"gnd:{number.upper()}" if _GND_NUMBER.fullmatch(number) else authority_id(number)


def _layer(mark: str, codes: tuple[str, ...]) -> roles.Layer:
    layer = roles.layer_of(codes)
    if mark in _CREATOR_INDICATORS:
        return layer
    # The composer of a radio play's music has a creator's role, but did not create this work.
    if mark == "e" or any(roles.layer_of([code]) == "expression" for code in codes):
        return "expression"
    return "manifestation"


def _without_role(written: str) -> tuple[str, str]:
    found = _TRAILING_ROLE.search(written) if "[" in written else None
    return (written[: found.start()], found[1]) if found else (written, "")


def _slot(tag: str) -> str:
    """The tag of the name that 101, 102 or, in the original script, A00 belongs to."""
    hundred = {"A": "1", "B": "2"}.get(tag[0], tag[0])
    return f"{hundred}{int(tag[1:]) // 4 * 4:02}"


def _linked_id(field: Field) -> str:
    """Only indicator a promises a national number; the others are a network's own."""
    return gnd_id(text(field)) if indicator(field) == "a" else authority_id(text(field))


def _variants(elements: Elements, names: list[Field]) -> dict[str, list[str]]:
    """Other forms of the names, by the tag or the authority id of the name they belong to."""
    variants = defaultdict(list)
    for field in elements["name_variant"]:
        variants[_slot(field.tag)].append(clean(heading(field, is_person=field.tag < "200")))
    for field in elements["name_in_script"]:
        variants[_slot(field.tag)].append(clean(raw_text(field)))
    for field in elements["authority_name"]:
        is_person = field.tag in ("PER", "PPE")
        candidates = [name.tag for name in names if (name.tag < "200") == is_person]
        for key in authority_ids(field) or (candidates if len(candidates) == 1 else ()):
            variants[key].append(clean(heading(field, is_person=is_person)))
    return {key: list(filter(None, forms)) for key, forms in variants.items()}
