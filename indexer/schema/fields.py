"""The built-in searchable fields. `Declared` adds those of a catalogue's own."""

from collections.abc import Callable
from typing import Literal

from msgspec import Struct

from indexer.model.works import Edition, Work
from indexer.schema import class_numbers, numbers, texts
from indexer.schema.search_keys import id_key, number_keys, shelfmark_key, without_label
from indexer.schema.shelfmarks import shelfmark_keys


class Field(Struct, frozen=True, kw_only=True):
    name: str
    label: str = ""
    """Without one, readers cannot ask for the field, and find its words only in a plain search."""
    aliases: tuple[str, ...] = ()
    """What a reader may type before the colon in place of the name."""


class TextField(Field, frozen=True, kw_only=True):
    """Found by its words."""

    values: Callable[[Edition, Work], list[str]]
    kind: Literal["words", "titles", "names"] = "words"
    """In titles, a compound's parts rank below whole words. Names are not split into parts."""

    @property
    def stem_fields(self) -> tuple[str, ...]:
        """Where its stems are, for a search in this field alone."""
        if self.kind == "names" or not self.label:
            return ()
        stems, parts = f"{self.name}_stems", f"{self.name}_parts"
        return (stems, parts) if self.kind == "titles" else (stems,)


class KeyField(Field, frozen=True, kw_only=True):
    """Found by a whole value, or its beginning."""

    keys: Callable[[Edition, Work], list[str]] | None = None
    """All key fields share one index field, so a key has a prefix of its field and no blank."""
    sought: Callable[[str], list[str]]
    """The keys that a typed text may stand for."""
    identifies: bool = True
    """Whether a plain query with a digit is tried as such a value."""


def _in_scheme(name: str, label: str, *aliases: str) -> KeyField:
    """Its keys are among those of `class`."""
    return KeyField(
        name=name,
        label=label,
        aliases=aliases,
        sought=lambda text: [class_numbers.scheme_key(name, text)],
        identifies=False,
    )


_DECLARED = (
    Field(name="any", label="Anywhere", aliases=("alles",)),
    TextField(name="title", label="Title", aliases=("titel",), values=texts.titles, kind="titles"),
    TextField(
        name="author",
        label="Person or organisation",
        aliases=("autor", "autorin", "verfasser", "person"),
        values=texts.names,
        kind="names",
    ),
    TextField(
        name="subject", label="Subject", aliases=("schlagwort", "thema"), values=texts.subjects
    ),
    TextField(name="series", label="Series", aliases=("reihe", "serie"), values=texts.series),
    TextField(
        name="publisher",
        label="Publisher",
        aliases=("verlag",),
        values=texts.imprints,
        kind="names",
    ),
    TextField(name="notes", values=texts.notes),
    KeyField(
        name="class",
        label="Class number",
        aliases=("notation", "klassifikation", "systematik"),
        keys=numbers.class_numbers,
        sought=class_numbers.sought,
        identifies=False,
    ),
    _in_scheme("ddc", "Dewey number (DDC)", "dewey"),
    _in_scheme("lcc", "Library of Congress class (LCC)"),
    _in_scheme("udc", "Decimal classification (UDC)", "udk"),
    _in_scheme("rvk", "Regensburg class (RVK)"),
    _in_scheme("bk", "Basic classification (BK)", "bkl"),
    KeyField(
        name="isbn",
        label="ISBN or ISSN",
        aliases=("issn",),
        keys=numbers.standard_numbers,
        sought=lambda text: number_keys(without_label(text)),
    ),
    KeyField(
        name="shelfmark",
        label="Shelfmark",
        aliases=("signatur",),
        keys=shelfmark_keys,
        sought=lambda text: [shelfmark_key(text)],
    ),
    KeyField(
        name="id",
        label="Record number",
        aliases=("nummer",),
        keys=numbers.record_numbers,
        sought=lambda text: [id_key(text), id_key(without_label(text))],
    ),
)

FIELDS = {field.name: field for field in _DECLARED if field.label}
"""Those that readers can ask for, in the order of the search form."""
TEXT_FIELDS = {field.name: field for field in _DECLARED if isinstance(field, TextField)}
KEY_FIELDS = {field.name: field for field in _DECLARED if isinstance(field, KeyField)}


def words_found_by(edition: Edition, work: Work) -> list[str]:
    """The values of all text fields."""
    return [value for field in TEXT_FIELDS.values() for value in field.values(edition, work)]
