"""What a record has to say about which work it is."""

import re
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from msgspec.structs import replace

from indexer.grouping.compare import lexicon, music
from indexer.grouping.compare.credits import author_of_recording
from indexer.grouping.compare.designations import Designation, designations
from indexer.grouping.compare.names import Name, name_of, person_name
from indexer.grouping.compare.spelling import words
from indexer.grouping.compare.stated_titles import stated_titles
from indexer.grouping.compare.subtitles import Subtitle, marks_derived_work, read_subtitle
from indexer.grouping.compare.titles import (
    AND_OTHERS,
    ComparedTitle,
    compared,
    promises_more,
    wording_key,
)
from indexer.model.description import Agent, Description, PartOf, Title, WorkReference
from indexer.vocabulary.early_titles import is_early, modern_reading

Kind = Literal["", "film", "derived", "excerpts"]
KeyMaker = Callable[["Profile"], Sequence[str]]

MUSIC = ("score", "performed_music")
_RECORDINGS = ("spoken_word", "performed_music")
_SELECTION = "<"
_NOBODY = Name("")
_MOST_CONTENTS = 40
_WORDS_OF_A_LONG_TITLE = 3
_BETWEEN_ENTRIES = re.compile(r" -- |\.- |\. - | ; ")
_READING = re.compile(r"(?:[A-ZÄÖÜ][\w.-]* ){2,4}(?:liest|spricht|reads|lit):? (?!aus |from )(.+)")
_AND_A_TITLE = r" (?:und|and|et|&),? (?=(?:Der|Die|Das|Eine?|The|Les?|La) )"
_HAS_AND_A_TITLE = re.compile(_AND_A_TITLE).search
_BETWEEN_TITLES = re.compile(r" [;/] |(?<=\w{4})\. |,?" + _AND_A_TITLE)


class Contained(NamedTuple):
    creator: Agent | None
    title: ComparedTitle


class Profile:
    """A dependent volume speaks with the title of its set, unless it is given `as_title`."""

    __slots__ = (
        "_designations", "_kind", "aliases", "as_volume", "by_person", "citations", "contents",
        "creator", "description", "in_set", "index", "is_music", "name", "own", "stated", "title",
        "volume_titles", "work_ids",
    )  # fmt: skip

    def __init__(self, description: Description, as_title: ComparedTitle | None = None) -> None:
        book, creators = description.manifestation, description.work.creators
        self.description = description
        self._kind: Kind | None = None
        self._designations: list[Designation] | None = None
        self.index = 0
        """Its place among the records that are being grouped."""
        self.creator = main_creator(creators) or _creator_in_added_entry(description)
        self.name = name_of(self.creator) if self.creator else _NOBODY
        self.by_person = bool(self.name.words)
        self.is_music = self.by_person and description.expression.content_type in MUSIC
        """Whether it is a score or a recording that is entered under its composer."""
        self.in_set = None if as_title else dependent_part(description)
        self.as_volume: Profile | None = None
        """For a volume that was freed from its set: what it said before."""
        self.own: ComparedTitle | None = as_title
        """The title on the book."""
        self.stated: ComparedTitle | None = None
        """The uniform or original title."""
        self.aliases: list[ComparedTitle] = []
        """The other titles that the record gives for the same work."""
        self.contents: list[Contained] = []
        """The works in it, if it is an omnibus."""
        self.volume_titles: list[ComparedTitle] = []
        """The titles under which a volume could be a work of its own."""
        work = description.work
        self.work_ids = () if self.in_set or as_title or work.collective_title else work.ids
        """The authority ids, where the record is the whole of that work and nothing else."""
        self.citations = _citations(description) if self.is_music and not self.in_set else ()
        """The numbers of the one musical work that it is, at most one of each catalogue."""
        if self.in_set:
            self._read_volume(self.in_set)
        elif not as_title:
            title = book.title or book.normalised_title
            if title and description.expression.content_type == "spoken_word":
                title = self._without_reader(title)
            self.own = self.compared(title)
            self._read_work_titles()
        self.title = self.stated or self.own
        """The title by which it is grouped."""
        if not (self.in_set or as_title):
            self._read_contents()

    def freed(self, title: ComparedTitle) -> "Profile":
        """This volume as a book with one of its `volume_titles`."""
        free = Profile(self.description, as_title=title)
        free.index, free.as_volume = self.index, self
        return free

    @property
    def authority(self) -> WorkReference | None:
        return self.description.work.authority

    @property
    def known_ids(self) -> tuple[str, ...]:
        """With those that a loaded authority record gives for the same work."""
        return self.work_ids + self.authority.ids if self.authority else self.work_ids

    @property
    def designations(self) -> list[Designation]:
        if self._designations is None:
            self._designations = designations(self.description)
        return self._designations

    @property
    def is_translation(self) -> bool:
        work, expression = self.description.work, self.description.expression
        originals = set(work.original_languages)
        if originals and expression.languages and originals.isdisjoint(expression.languages):
            return True
        return any("trl" in agent.roles for agent in expression.contributors)

    @property
    def is_selection(self) -> bool:
        return self.stated is not None and self.stated.tail.startswith(_SELECTION)

    @property
    def kind(self) -> Kind:
        """Films and study guides often bear the title, and even the author, of their book."""
        if self._kind is None:
            self._kind = self._read_kind()
        return self._kind

    def _read_kind(self) -> Kind:
        content = self.description.expression.content_type
        if content == "moving_image":
            return "film"
        is_recording = content in _RECORDINGS
        subtitle = self.own.subtitle if self.own else ""
        if subtitle and marks_derived_work(subtitle, is_recording=is_recording):
            return "derived"
        if self.is_music and (
            self.is_selection or (not self.names_a_part and music.marks_excerpts(subtitle))
        ):
            return "excerpts"
        return (
            "derived" if content != "score" and not is_recording and self._adapts_itself() else ""
        )

    @property
    def names_a_part(self) -> bool:
        """Then its title says already which excerpt it is."""
        return bool(self.stated and (self.stated.tail or self.stated.number))

    def _adapts_itself(self) -> bool:
        """Whether it is entered under the author and title of the work that it says it adapts."""
        return any(
            relation.kind == "adaptation_of"
            and (not relation.creator or person_name(relation.creator).key == self.name.key)
            and (adapted := self.compared(Title(relation.title)))
            and self.title
            and adapted.stem == self.title.stem
            for relation in self.description.manifestation.relations
        )

    def subtitle(self, title: ComparedTitle) -> Subtitle:
        return read_subtitle(title.subtitle, self.name.words)

    def listed_contents(self) -> list[ComparedTitle]:
        """The entries of a contents note, where the title suggests that they are works."""
        if not (self.by_person and self.title and (self.title.generic or self.contents)):
            return []
        entries = [
            entry.partition(" / ")[0]
            for note in self.description.manifestation.notes
            if note.kind == "contents"
            for entry in _BETWEEN_ENTRIES.split(note.text)
        ]
        return self._all_compared(entries[:_MOST_CONTENTS])

    def titles_in_title(self) -> list[ComparedTitle]:
        """The pieces of "Die Verwandlung. Das Urteil", which may or may not be two works."""
        if not (self.by_person and self.own) or self.in_set or self.stated:
            return []
        if not (self.own.tail or _HAS_AND_A_TITLE(self.own.text)):
            return []
        pieces = self._all_compared(_BETWEEN_TITLES.split(self.own.text))
        return pieces if len(pieces) > 1 and not any(p.generic for p in pieces) else []

    def compared(self, title: Title | None) -> ComparedTitle | None:
        if title and self.citations:
            title = _without_citation(title)
        found = compared(title, self.name.words) if title else None
        if found and found.subtitle and self.is_music:
            return replace(found, subtitle=music.without_setting(found.subtitle))
        return found

    def _without_reader(self, title: Title) -> Title:
        """ "Anna Blum liest Franz Kafka, Der Bau" is "Der Bau"."""
        if not (self.by_person and (reading := _READING.fullmatch(title.text))):
            return title
        author, _, rest = reading[1].partition(", ")
        is_named = rest and self.name.words.issuperset(words(author))
        text = (rest if is_named else reading[1]).strip('"„“»«')
        found = self.compared(Title(text))
        return replace(title, text=text, filing="") if found and not found.generic else title

    def _all_compared(self, texts: list[str]) -> list[ComparedTitle]:
        return [title for text in texts if (title := self.compared(Title(text)))]

    def _read_work_titles(self) -> None:
        work, book = self.description.work, self.description.manifestation
        others = [self.own] if self.own else []
        if work.uniform_title or work.original_titles:
            stated = self._read_stated_titles()
            self.stated = stated[0] if stated else None
            if self.is_selection or (
                self.work_ids and not stated and self.own and self.own.generic
            ):
                self.work_ids = ()
            if self.is_selection or self.contents:
                return
            others += stated[1:]
        if book.normalised_title or book.parallel_titles:
            for title in (book.normalised_title, *book.parallel_titles[:3]):
                if alias := self.compared(title):
                    others.append(self._with_own_number(alias))
        if self.own and book.title and is_early(self.description):
            others += self._as_spelt_today(book.title, self.own)
        if self.stated or len(others) > 1:
            seen = {(self.stated or others[0]).key}
            for alias in others:
                if alias.key not in seen and not alias.generic:
                    seen.add(alias.key)
                    self.aliases.append(alias)

    def _as_spelt_today(self, title: Title, own: ComparedTitle) -> list[ComparedTitle]:
        text = modern_reading(title.text)
        modern = self.compared(replace(title, text=text, filing="")) if text else None
        return [replace(modern, text=own.text)] if modern else []

    def _read_stated_titles(self) -> list[ComparedTitle]:
        """The uniform and the original title, unless they name more or less than this book."""
        own = self.own
        is_music = self.description.expression.content_type in MUSIC
        found: list[ComparedTitle] = []
        for title in stated_titles(self.description):
            is_selection = not lexicon.SELECTION.isdisjoint(words(title.qualifier))
            stated = self.compared(replace(title, qualifier="") if is_selection else title)
            if stated is None or (stated.generic and own):
                continue
            if own is None:
                found.append(stated)
            elif not self.by_person and self._is_heading_for_many(title, stated, own):
                self.work_ids = ()
            elif is_music and title.qualifier and not stated.number and _is_plural(title):
                continue
            elif is_selection and (is_music or own.key != stated.key):
                # Under a title of its own, a selection is not the work that it is taken from.
                tail = f"{_SELECTION}{stated.tail}{own.key}"
                return [*found, replace(stated, text=own.text, tail=tail)]
            elif not stated.tail and self.by_person and promises_more(own, stated):
                # The original's title is then that of the first piece only.
                self.own = replace(own, tail=own.tail.removesuffix(AND_OTHERS) + AND_OTHERS)
                self.contents, self.work_ids = [Contained(self.creator, stated)], ()
                break
            else:
                found.append(self._with_own_number(stated))
        return found

    def _is_heading_for_many(self, title: Title, stated: ComparedTitle, own: ComparedTitle) -> bool:
        """All reports of a census have one uniform title, and say in their own which they are."""
        if self.description.record.issuance == "serial":
            return False
        named, given = (set(t.words) - lexicon.STOP for t in (stated, own))
        is_short = len(named) < _WORDS_OF_A_LONG_TITLE and not title.qualifier
        if is_short or self.is_translation or self.description.expression.language_statement:
            return (
                bool(own.tail)
                and own.stem == stated.stem
                and own.tail != stated.tail
                and not stated.tail
            )
        return bool(given - named or self.subtitle(own).matter or own.number != stated.number) and (
            bool(title.qualifier) or 2 * len(named & given) >= len(named)
        )

    def _with_own_number(self, title: ComparedTitle) -> ComparedTitle:
        """A uniform title often names the whole of which the book is one part."""
        own = self.own
        if own is None or title.number or own.generic or not 0 < len(own.number) < 4:
            return title
        return replace(title, number=own.number, text=f"{title.text}. {own.number}")

    def _read_volume(self, part_of: PartOf) -> None:
        work, book = self.description.work, self.description.manifestation
        self.own = self.compared(part_of.title)
        titles = [self.compared(book.title)]
        if book.title:
            titles += map(self.compared, (work.uniform_title, *work.original_titles[:1]))
        if part_of.title and part_of.number and self.own and not self.own.generic:
            titles.append(self.compared(replace(part_of.title, number=part_of.number)))
        self.volume_titles = [title for title in titles if title and not title.generic]
        whole = part_of.stand_in.work if part_of.stand_in else None if book.title else work
        if whole and (stated := self.compared(whole.uniform_title)) and not stated.generic:
            self.stated = stated

    def _read_contents(self) -> None:
        book, title = self.description.manifestation, self.title
        if title is None:
            return
        references = _contained_works(self.description)
        if self.is_music and len(references) == 1 and _is_heading_of(references[0].title, title):
            return
        has_others = title.tail.endswith(AND_OTHERS)
        if not (references or has_others):
            return
        contents = {entry.title.key: entry for entry in self.contents}
        appended = set()
        for reference in references:
            creator = reference.creator or self.creator
            entry = compared(reference.title, name_of(creator).words if creator else frozenset())
            if entry:
                contents.setdefault(entry.key, Contained(creator, entry))
                if _is_appended(entry):
                    appended.add(entry.key)
        first = replace(title, tail=title.tail.removesuffix(AND_OTHERS))
        own_keys = {first.key, *(alias.key for alias in self.aliases)}
        if contents.keys() <= own_keys | appended and not has_others:
            return
        # The title is that of the first work, unless it is a name for all of them.
        names_first = (
            bool(book.issued_with) or len(contents) == 1 or not own_keys.isdisjoint(contents)
        )
        if (names_first or has_others) and not title.generic and own_keys.isdisjoint(contents):
            contents = {first.key: Contained(self.creator, first), **contents}
        self.contents = list(contents.values())
        if names_first and not (title.generic or has_others):
            self.title = replace(title, tail=AND_OTHERS.join(sorted(contents)))
            self.stated, self.aliases, self.work_ids = None, [], ()


def _citations(description: Description) -> tuple[music.Citation, ...]:
    """Those of the uniform title, or else of the title. A record with two of a kind has none."""
    work = description.work
    only_entry = [entry.title for entry in work.contains] if len(work.contains) == 1 else []
    titles = (work.uniform_title, *work.original_titles[:1], description.manifestation.title)
    by_catalogue: dict[str, music.Citation] = {}
    for title in filter(None, (*titles, *only_entry)):
        found = dict.fromkeys(music.citations(music.whole_text(title)))
        if len({citation.catalogue for citation in found}) < len(found):
            return ()
        for citation in found:
            by_catalogue.setdefault(citation.catalogue, citation)
    return tuple(by_catalogue.values())


def _without_citation(title: Title) -> Title:
    """ "Die Zauberflöte, KV 620" is "Die Zauberflöte", but a sonata needs its number."""
    given = title.text, title.number, title.subtitle
    text, number, subtitle = map(music.without_citations, given)
    if (text, number, subtitle) == given or music.forms(text):
        return title
    shorter = replace(title, text=text, filing="", number=number, subtitle=subtitle)
    is_name = text and (found := compared(shorter, frozenset())) and not found.generic
    is_whole = not any("/" in each.number for each in music.citations(title.with_parts))
    return shorter if is_name and is_whole else title


def _is_heading_of(entry: Title, title: ComparedTitle) -> bool:
    """Whether an entry such as "Operas. Die Zauberflöte. KV 620" names all of this work."""
    pieces = music.without_citations(entry.with_parts.strip("[]")).split(". ")
    last = compared(Title(pieces[-1]), frozenset()) if pieces[-1] else None
    return last is not None and last.key == title.key and all(map(music.forms, pieces[:-1]))


def _contained_works(description: Description) -> list[WorkReference]:
    work, book = description.work, description.manifestation
    references = list(work.contains[:_MOST_CONTENTS])
    for statement in book.issued_with:
        text, _, subtitle = statement.partition(" / ")[0].partition(" : ")
        references.append(WorkReference(Title(text, subtitle=subtitle)))
    if len(work.original_titles) > 1 and not work.uniform_title:
        references += map(WorkReference, work.original_titles)
    return references


def _is_plural(title: Title) -> bool:
    """Uniform titles name a form of music in the plural, and add the medium only to a form."""
    return title.text.isalpha() and title.text.endswith("s")


def _is_appended(title: ComparedTitle) -> bool:
    """A speech or an afterword that is printed with a work does not make the book an omnibus."""
    opening = title.words if title.generic else words(title.subtitle)
    return next((word for word in opening if word not in lexicon.STOP), "") in lexicon.APPENDED


def main_creator(creators: tuple[Agent, ...]) -> Agent | None:
    for creator in creators:
        if creator.main:
            return creator
    return creators[0] if creators else None


def _creator_in_added_entry(description: Description) -> Agent | None:
    is_recording = description.expression.content_type in _RECORDINGS
    found = _creator_of_only_work(description)
    return found or (author_of_recording(description) if is_recording else None)


def _creator_of_only_work(description: Description) -> Agent | None:
    """Some records name their author only in the added entry for the one work in the book."""
    contained, title = description.work.contains, description.manifestation.title
    if len(contained) != 1 or title is None:
        return None
    is_same = wording_key(contained[0].title.text) == wording_key(title.text)
    return contained[0].creator if is_same else None


def dependent_part(description: Description) -> PartOf | None:
    """The record's place in a set, if it is no title of its own."""
    book = description.manifestation
    if book.part_of is None or (book.part_of.independent and (book.title or book.normalised_title)):
        return None
    return book.part_of
