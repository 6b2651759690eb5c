"""The tables of werkschau.toml: every setting, declared once."""

import re
from typing import Annotated, Literal, get_args
from urllib.parse import urlsplit

from msgspec import Meta, Struct, field
from msgspec.structs import asdict, astuple, force_setattr

from indexer.settings.field_places import ELEMENT, FieldPlace, field_place
from indexer.settings.profiles import Profile, System, changed_profile, system_file
from indexer.vocabulary.data_files import read_words

WebAddress = Annotated[str, Meta(pattern=r"^(https?://\S+)?$")]
Tag = Annotated[str, Meta(pattern=rf"^([0-9A-Za-z]{{3,4}}|(?=[a-z]){ELEMENT}(/{ELEMENT})*)\Z")]
"""A field's tag, a sheet's column, or the path of a MODS element."""
Code = Annotated[str, Meta(pattern=r"^(.?|@?[A-Za-z_][\w.-]*)\Z")]
"""A subfield's code, or what stands for one in a sheet or in MODS."""
_LANGUAGE = "[A-Za-z]{2,3}([-_][A-Za-z]{4})?([-_]([A-Za-z]{2}|[0-9]{3}))?"
SiteLanguage = Annotated[str, Meta(pattern=rf"^{_LANGUAGE}\Z")]
Held = Literal["all", "ours"]
EngineName = Literal["tantivy", "solr"]
LiveProtocol = Literal["daia", "alma-sru", "folio-rtac", "koha"]

ENGINES: tuple[str, ...] = get_args(EngineName)
TAKEN_NAMES = read_words(__file__, "taken_names.txt")
_HOST = r"[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*(:[0-9]{1,5})?"


class Table(Struct, frozen=True, forbid_unknown_fields=True):
    """A table of the file; a key that it does not declare is a mistake."""


Label = str | dict[str, str]
"""One text for all readers, or a text by the code of each language."""


def language_code(stated: str) -> str:
    """As browsers write it: "pt-BR" for "PT_br". Empty for what has not the form of a code."""
    if not re.fullmatch(_LANGUAGE, stated):
        return ""
    first, *rest = re.split("[-_]", stated)
    return "-".join([first.lower(), *(p.title() if len(p) == 4 else p.upper() for p in rest)])


def worded(label: Label, locale: str) -> str:
    """In the nearest language that it has: pt for pt-BR, or else English, or else the first."""
    if isinstance(label, str):
        return label
    texts = {language_code(code): text for code, text in label.items() if text}
    parts = (language_code(locale) or locale).split("-")
    nearest = ("-".join(parts[:end]) for end in range(len(parts), 0, -1))
    return next((texts[code] for code in (*nearest, "en", *texts) if code in texts), "")


def _check_label(key: str, label: Label) -> None:
    if isinstance(label, str):
        return
    if not any(label.values()):
        raise ValueError(f'{key}: a label needs a text, as in {{ en = "Stacks", de = "Magazin" }}')
    for code in label:
        if not language_code(code):
            raise ValueError(f"{key}.{code}: Expected the code of a language, such as en or pt-BR")


class CopyField(Table, frozen=True):
    """A local field that holds one copy, and the code of the subfield for each of its parts."""

    tag: Tag
    library: Code = ""
    location: Code = ""
    shelfmark: Code = ""
    volume: Code = ""
    loan: Code = ""
    status: Code = ""
    run: Code = ""
    note: Code = ""
    policy: Code = ""
    barcode: Code = ""
    due: Code = ""
    acquired: Code = ""

    def __post_init__(self) -> None:
        _check_codes(*astuple(self))


class FieldMatch(Table, frozen=True):
    """Matches a field with this tag and, where given, this subfield and value in any case."""

    tag: Tag
    subfield: Code = ""
    value: str = ""

    def __post_init__(self) -> None:
        _check_codes(self.tag, self.subfield)


def _check_codes(tag: str, *codes: str) -> None:
    if not tag[:1].islower() and any(len(code) > 1 for code in codes):
        raise ValueError("a subfield's code is one character")


class HarvestSettings(Table, frozen=True):
    """A repository that speaks OAI-PMH."""

    url: str
    """`${NAME}` in it stands for an environment variable."""
    set: str = ""
    metadata_prefix: Annotated[str, Meta(min_length=1)] = "marc21"
    timeout: Annotated[float, Meta(gt=0, le=86_400)] = 180
    retries: Annotated[int, Meta(ge=0, le=100)] = 5

    def __post_init__(self) -> None:
        if not _is_server_address(self.url.partition("?")[0]) or re.search(r"[\s#]", self.url):
            raise ValueError("url must be an address such as https://example.org/oai")
        if re.search(r"[?&](verb|set|metadataPrefix|from|until|resumptionToken)=", self.url):
            raise ValueError(
                "url must be the repository's base address, without verb= and its arguments;"
                " set and metadata_prefix are keys of their own"
            )


class LiveSettings(Table, frozen=True):
    """The library system that says which copies are on the shelf."""

    protocol: LiveProtocol
    url: str
    """`${NAME}` in it stands for an environment variable."""
    id: str = "{id}"
    timeout: Annotated[float, Meta(gt=0, le=30)] = 5
    further_copies: bool = True
    """Whether to show copies that the system has and the export lacks."""

    def __post_init__(self) -> None:
        if not _is_server_address(self.url.partition("?")[0]) or re.search(r"[\s#]", self.url):
            raise ValueError("url must be an address such as https://example.org/daia")
        if re.search(r"(?<!\$)\{", self.url):
            raise ValueError("url must be the service's base address; {id} belongs in `id`")
        if re.findall(r"\{[^}]*\}?", self.id) != ["{id}"]:
            raise ValueError('id must have {id} once and no other placeholder, as in "ppn:{id}"')


class FieldSettings(Table, frozen=True):
    """A local field: what the library's records hold beyond what the mappings read."""

    name: str
    origin: str | tuple[str, ...] = field(name="from")
    label: Label = ""
    facet: bool = False
    search: bool = True
    show: bool = True
    sources: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not re.fullmatch("[a-z][a-z0-9_]{0,39}", self.name):
            raise ValueError(
                f'the name "{self.name}" must be up to 40 small letters from a to z, digits'
                " and _, and begin with a letter; what readers see is its `label`"
            )
        if self.name in TAKEN_NAMES or re.fullmatch(r"(field|match|words)\d+", self.name):
            raise ValueError(
                f'the name "{self.name}" is taken by a parameter, facet or field of Werkschau;'
                f' choose another, such as "local_{self.name}"'
            )
        if not self.places:
            raise ValueError('`from` must name at least one field, as in from = ["980$b"]')

    @property
    def entries(self) -> tuple[str, ...]:
        return (self.origin,) if isinstance(self.origin, str) else self.origin

    @property
    def places(self) -> list[FieldPlace]:
        return list(map(field_place, self.entries))

    def applies_to(self, source: str) -> bool:
        return not self.sources or source in self.sources


class SourceSettings(Table, frozen=True):
    name: str = ""
    library: str = ""
    """The library of the copies that name none."""
    id_field: str = ""
    """Where its ids stand: "999$c", a sheet's column, or the type of a MODS identifier."""
    record_url: WebAddress = ""
    availability_url: WebAddress = ""
    request_url: WebAddress = ""
    """Where a reader asks for one copy."""
    copy_fields: tuple[CopyField, ...] = ()
    suppress_fields: tuple[FieldMatch, ...] = ()
    suppress_locations: tuple[str, ...] = ()
    locations: dict[str, Label] = field(default_factory=dict)
    """Names for the codes of locations."""
    policies: dict[str, Label] = field(default_factory=dict)
    """Names for the codes of item policies."""
    harvest: HarvestSettings | None = None
    system: System | None = None
    profile: Profile | None = None
    """Where the source's records differ from its system's profile."""
    live: LiveSettings | None = None

    def __post_init__(self) -> None:
        changed_profile(self.system, self.profile)
        if self.system and not self.id_field:
            force_setattr(self, "id_field", system_file(self.system).id_field)


class SourceWithFields(SourceSettings, frozen=True):
    """A source's table with the entries of [[fields]] that apply to it, for its mapping."""

    fields: tuple[FieldSettings, ...] = ()


class SiteSettings(Table, frozen=True):
    name: Annotated[str, Meta(min_length=1)] = "Werkschau"
    language: SiteLanguage = "en"
    base_url: WebAddress = ""
    logo: str = ""
    accent_color: Annotated[str, Meta(pattern=r"^(#[0-9a-fA-F]{3}|#[0-9a-fA-F]{6})?$")] = ""
    imprint_url: WebAddress = ""
    privacy_url: WebAddress = ""
    accessibility_url: WebAddress = ""
    mistakes_to: Annotated[str, Meta(pattern=r"^(https?://\S+|\S+@\S+)?$")] = ""
    """The e-mail or web address at which readers report a wrong grouping."""
    proxy_prefix: WebAddress = ""
    templates: str = ""
    our_libraries: tuple[str, ...] = ()
    only_our_copies: bool = False
    held: Held = "all"
    """What a reader's search covers until the reader says otherwise."""


class MonitoringSettings(Table, frozen=True):
    metrics: bool = False
    no_hits: bool = False
    """Whether to count the queries that find nothing."""


class SchemeSettings(Table, frozen=True):
    """A scheme of classes, such as Dewey's or the library's own."""

    label: Label = ""
    captions: Label = ""
    """A file in the catalogue folder, or one for each language."""

    def __post_init__(self) -> None:
        _check_label("label", self.label)
        _check_label("captions", self.captions)

    @property
    def files(self) -> list[str]:
        stated = [self.captions] if isinstance(self.captions, str) else self.captions.values()
        return list(dict.fromkeys(filter(None, stated)))


class CoverSettings(Table, frozen=True):
    """Where readers' browsers may fetch cover images. Without either key there are none."""

    url: str = ""
    hosts: tuple[str, ...] = ()
    """Those that records may link to for a cover, or that `url` redirects to."""

    def __post_init__(self) -> None:
        # Both are written into the Content-Security-Policy.
        if self.url and not re.fullmatch(rf"https?://{_HOST}[/?]\S*", self.url):
            raise ValueError("url must be an address such as https://example.org/{isbn}.jpg")
        placeholders = set(re.findall(r"\{[^}]*\}?", self.url))
        if self.url and not (placeholders and placeholders <= {"{isbn}", "{isbn10}"}):
            raise ValueError("url must have {isbn} or {isbn10}, and no other placeholder")
        for host in self.hosts:
            if not re.fullmatch(rf"(\*\.(?=.+\.))?{_HOST}", host):
                raise ValueError(
                    f'"{host}" in hosts must be a name such as "example.org" or "*.example.org",'
                    " without https:// or a path"
                )


class SolrSettings(Table, frozen=True):
    """What is left out stays as the last run had it."""

    url: str | tuple[str, ...] = ""
    """Of one node or several, as a list or separated by commas."""
    collection: Annotated[str, Meta(pattern=r"^([A-Za-z0-9][A-Za-z0-9_.-]{0,79})?\Z")] = ""
    shards: Annotated[int, Meta(ge=1)] | None = None
    replicas: Annotated[int, Meta(ge=1)] | None = None

    def __post_init__(self) -> None:
        if not all(map(_is_server_address, self.urls)):
            raise ValueError("url must be an address such as http://localhost:8983/solr")

    @property
    def urls(self) -> list[str]:
        listed = self.url.split(",") if isinstance(self.url, str) else self.url
        return [url.strip() for url in listed] if self.url else []


def _is_server_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        is_plain = not (re.search(r"[\s\\]", url) or parts.query or parts.port == 0)
    except ValueError:
        return False
    return is_plain and parts.scheme in ("http", "https") and bool(parts.hostname)


class Settings(Table, frozen=True):
    engine: EngineName | None = None
    solr: SolrSettings = SolrSettings()
    site: SiteSettings = SiteSettings()
    libraries: dict[str, Label] = field(default_factory=dict)
    """Names for sigla."""
    sources: dict[str, SourceSettings] = field(default_factory=dict)
    fields: tuple[FieldSettings, ...] = ()
    monitoring: MonitoringSettings = MonitoringSettings()
    classes: dict[str, SchemeSettings] = field(default_factory=dict)
    covers: CoverSettings = CoverSettings()

    def __post_init__(self) -> None:
        tables = {"libraries": self.libraries, "fields": {f.name: f.label for f in self.fields}}
        for name, source in self.sources.items():
            tables[f"sources.{name}.locations"] = source.locations
            tables[f"sources.{name}.policies"] = source.policies
        for table, labels in tables.items():
            for key, label in labels.items():
                _check_label(f"{table}.{key}", label)
        names = [each.name for each in self.fields]
        if twice := [name for name in names if names.count(name) > 1]:
            raise ValueError(
                f'two entries of [[fields]] have the name "{twice[0]}";'
                " one entry can list several fields in `from`"
            )

    def source(self, name: str) -> SourceSettings:
        table = self.sources.get(name) or SourceSettings()
        fields = tuple(each for each in self.fields if each.applies_to(name))
        return SourceWithFields(**asdict(table), fields=fields) if fields else table
