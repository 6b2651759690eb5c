"""Model-written books, each of which can be catalogued in MAB2 and in MARC."""

import re
from dataclasses import dataclass

from msgspec.structs import replace

from indexer import mappings
from indexer.grouping import Overrides, group
from indexer.linking import link_all
from indexer.model.description import Title, WorkReference
from tests.indexer.mappings.mab import records as mab
from tests.indexer.mappings.marc import records as marc

FORMATS = ("mab", "marc")

_ROLES = {"trl": "Übers.", "edt": "Hrsg.", "nrt": "Sprecher", "drt": "Regie", "ill": "Ill."}
# MARC's leader/06, 336 and 338, then MAB's 050.
_KINDS = {
    "print": ("a", "txt", "nc", "a|a|||||||||||"),
    "online": ("a", "txt", "cr", "||||||||g|||||"),
    "microfiche": ("a", "txt", "he", "|||c||||||||||"),
    "audiobook": ("i", "spw", "sd", "|||||aa|||||||"),
    "film": ("g", "tdi", "vd", "|||||cd|||||||"),
    "score": ("c", "ntm", "nc", "a|a|||||||||||"),
}
_LINKS = {
    "Online-Ausg.": ("527", "776"),
    "Mikrofiche-Ausg.": ("527", "776"),
    "Druckausg.": ("527", "776"),
    "Parallelausg.": ("527", "775"),
    "Engl. Ausg.": ("527", "775"),
    "Reproduktion von": ("527", "776"),
    "Beil. zu": ("530", "772"),
    "Verfilmung von": ("530", "787"),
    "Sequel to": ("530", "787"),
    "Kommentar zu": ("530", "787"),
    "Enthalten in": ("530", "787"),
    "Vorg.": ("531", "780"),
}


@dataclass(frozen=True)
class Book:
    """A title is written "Title : subtitle", a name "Surname, Forename|dates|GND id"."""

    title: str
    by: str = ""
    id: str = ""
    source: str = "main"
    co_author: str = ""
    body: str = ""
    number: str = ""
    part: str = ""
    uniform: str = ""
    work_id: str = ""
    authority: str = ""
    """The title of its work, as a loaded authority record gives it."""
    collective: str = ""
    variant: str = ""
    parallel: str = ""
    note: str = ""
    language: str = "ger"
    kind: str = "print"
    serial: bool = False
    roles: tuple[tuple[str, str], ...] = ()
    contains: tuple[str, ...] = ()
    about: str = ""
    edition: str = ""
    place: str = ""
    publisher: str = ""
    year: int = 0
    pages: int = 0
    isbn: str = ""
    union_id: str = ""
    """In MARC only."""
    series: str = ""
    links: tuple[tuple[str, str, str], ...] = ()
    """The lead-in phrase, and the id and the title of the other record."""
    is_set: bool = False
    volume_of: tuple[str, ...] = ()
    """The id and the title of the set, and the volume's number."""
    host: tuple[str, ...] = ()
    """The id and the title of the host, and the place in it."""
    shelfmark: str = ""
    format: str = ""


def _name(text):
    return (*text.split("|"), "", "")[:3]


def mab_lines(book):
    title, _, subtitle = book.title.partition(" : ")
    lines = [f"001 {book.id}", f"037b{book.language}" * bool(book.language)]
    lines.append(f"050 {_KINDS[book.kind][3]}")
    issuance = "a" if book.host else "n" if book.is_set else "m"
    lines.append("052 p" if book.serial else f"051 {issuance}{'m' * (book.kind == 'score')}")
    people = [(" ", book.by), ("a", book.co_author)]
    people += [("b", f"{name} ¬[{_ROLES[role]}]¬") for role, name in book.roles]
    for place, (indicator, person) in enumerate(people):
        name, dates, gnd = _name(person)
        if name:
            lines.append(f"{100 + 4 * place}{indicator}{name}" + f" <{dates}>" * bool(dates))
            lines.append(f"{102 + 4 * place}a{gnd}" * bool(gnd))
    if book.volume_of:
        set_id, _, number = book.volume_of
        lines += [f"010 {set_id}", f"089 {number}"]
    if book.host:
        lines += [f"599 {book.host[0]}", f"590 {book.host[1]}", f"596 {book.host[2]}"]
    if book.work_id:
        lines.append(f"303 $t{book.uniform}$9(DE-588){book.work_id}")
    parts = ", ".join(filter(None, (book.number, book.part)))
    values = {
        "200 ": book.body,
        "300 ": book.collective,
        "304 ": book.uniform,
        "331 ": title,
        "335 ": subtitle,
        "341 ": book.parallel,
        "360 ": parts,
        "370a": book.variant,
        "403 ": book.edition,
        "410 ": book.place,
        "412 ": book.publisher,
        "425a": book.year,
        "433 ": book.pages and f"{book.pages} S.",
        "451 ": book.series,
        "501 ": book.note,
        "540a": book.isbn and f"ISBN {book.isbn}",
        "544 ": book.shelfmark,
        "902p": book.about and f" 1|{book.about.partition(': ')[0]}",
        "902t": book.about and f" 1|{book.about.partition(': ')[2]}",
    }
    lines += [f"{tag}{value}" for tag, value in values.items() if value]
    for place, contained in enumerate(book.contains):
        lines += [f"{800 + 6 * place} {_name(book.by)[0]}", f"{805 + 6 * place}a{contained}"]
    for phrase, target, other in book.links:
        lines.append(f"{_LINKS[phrase][0]}z{target:20}{phrase} --->‡{other}")
    return sorted(filter(None, lines), key=lambda line: line[:3])


def _marc_name(text):
    name, dates, gnd = _name(text)
    return f"$a{name}" + f"$d{dates}" * bool(dates) + f"$0(DE-588){gnd}" * bool(gnd)


def _marc_uniform(book):
    """MAB's "Title <dt.>" and "Title <Part>" as subfields."""
    title, addition = re.fullmatch(r"(.*?)(?: <([^<]*)>)?", book.uniform).groups()
    is_language = addition and addition.endswith(".") and addition.islower()
    code = "l" if is_language else "k" if addition == "Ausz." else "p"
    tag = "240 10" if book.by or book.body else "130 0_"
    work_id = f"$0(DE-588){book.work_id}" * bool(book.work_id)
    return f"{tag} $a{title}" + f"${code}{addition}" * bool(addition) + work_id


def marc_lines(book):
    title, _, subtitle = book.title.partition(" : ")
    _, content, carrier, _ = _KINDS[book.kind]
    statement = f"$a{title}" + f"$b{subtitle}" * bool(subtitle)
    statement += f"$n{book.number}" * bool(book.number) + f"$p{book.part}" * bool(book.part)
    lines = [
        f"001 {book.id}",
        marc.fixed(f"s{book.year or '':4}    ", book.language or "   "),
        marc.GERMAN,
        f"336 __ $b{content}",
        f"338 __ $b{carrier}",
    ]
    if book.volume_of:
        set_id, set_title, number = book.volume_of
        statement = f"$a{set_title}$n{number}" + f"$p{title}" * bool(title)
        lines.append(f"773 08 $w{set_id}")
    if book.host:
        lines.append("773 08 $w{}$t{}$g{}".format(*book.host))
    issued = zip("abc", (book.place, book.publisher, book.year), strict=True)
    imprint = "".join(f"${code}{value}" for code, value in issued if value)
    about_by, _, about_title = book.about.partition(": ")
    values = {
        "020 __ $a": book.isbn,
        "035 __ $a": book.union_id,
        "100 1_ ": book.by and _marc_name(book.by),
        "110 2_ $a": book.body,
        "": book.uniform and _marc_uniform(book),
        "243 10 $a": book.collective,
        "245 10 ": statement,
        "246 3_ $a": book.variant,
        "246 11 $a": book.parallel,
        "250 __ $a": book.edition,
        "264 _1 ": imprint,
        "300 __ $a": book.pages and f"{book.pages} S.",
        "490 0_ $a": book.series.replace(" ; ", "$v"),
        "500 __ $a": book.note,
        "600 17 ": book.about and f"$a{about_by}$t{about_title}",
        "700 1_ ": book.co_author and f"{_marc_name(book.co_author)}$4aut",
        "852 __ $h": book.shelfmark,
    }
    lines += [f"{start}{value}" for start, value in values.items() if value]
    lines += [f"700 1_ $a{name}$4{role}" for role, name in book.roles]
    lines += [f"700 12 $a{_name(book.by)[0]}$t{contained}" for contained in book.contains]
    lines += [f"{_LINKS[p][1]} 08 $i{p}$t{other}$w{target}" for p, target, other in book.links]
    return sorted(lines, key=lambda line: line[:3])


def record_of(book, form):
    if (book.format or form) == "mab":
        return mab.record(*mab_lines(book), kind="u" if book.volume_of else "h")
    kind = _KINDS[book.kind][0] + ("s" if book.serial else "a" if book.host else "m")
    level = "a" if book.is_set else "c" if book.volume_of else " "
    return marc.record(*marc_lines(book), kind=kind, level=level)


def numbered(books):
    """Those without an id get their place in the list, from 1."""
    return [Book(**{**vars(b), "id": b.id or str(n)}) for n, b in enumerate(books, 1)]


def described(books, form):
    return link_all(_described(book, form) for book in numbered(books))


def _described(book, form):
    found = mappings.describe(record_of(book, form), book.source)
    if not book.authority:
        return found
    work = WorkReference(Title(book.authority), found.work.creators[0])
    return replace(found, work=replace(found.work, authority=work))


def grouped(books, form, overrides=None):
    return group(described(books, form), overrides or Overrides())


def ids_of(expression, *, contained=False):
    editions = [edition for edition in expression.editions if edition.contained == contained]
    return sorted(record.record.id for edition in editions for record in edition.records)


def members(work, *, contained=False):
    return sorted(i for e in work.expressions for i in ids_of(e, contained=contained))


def partition(works):
    return sorted(map(members, works))


def work_with(works, record_id):
    (work,) = (work for work in works if record_id in members(work))
    return work
