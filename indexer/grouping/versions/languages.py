"""Weighs the language that a record states against the other editions of its work."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable

from indexer.grouping.compare.profile import MUSIC
from indexer.grouping.versions.issue import Issue
from indexer.vocabulary.languages import from_code
from indexer.vocabulary.title_language import title_languages
from indexer.vocabulary.translator_phrases import credit_in

Codes = tuple[str, ...]

_CLEAR_SHARE = 0.8


def stated_original(issues: list[Issue]) -> str:
    """The language that most records say the work was translated from."""
    stated = Counter(code for issue in issues for code in issue.record.work.original_languages)
    return stated.most_common(1)[0][0] if stated else ""


def weigh_languages(issues: list[Issue], heading: str) -> None:
    """`heading` is the work's title as it is compared."""
    stated = stated_original(issues)
    plain = [i for i in issues if _has_heading(i, heading) and not i.translators]
    original = (stated,) if stated else _clear(_votes(plain))
    if original:
        _mend_translations(issues, heading, original, is_stated=bool(stated))
        _mend_originals(issues, plain, original)
    _supply(issues, heading, original)
    _supply_music(issues, original)
    _complete_data_discs(issues)


def _has_heading(issue: Issue, heading: str) -> bool:
    """A title in music often goes on with its number: "Die Zauberflöte KV 620"."""
    is_music = issue.stated.content_type in MUSIC
    return issue.title.startswith(heading) if is_music else issue.title == heading


def _votes(issues: Iterable[Issue]) -> Counter[Codes]:
    return Counter(issue.languages for issue in issues if issue.languages)


def _votes_by(
    issues: Iterable[Issue], key: Callable[[Issue], Hashable]
) -> dict[Hashable, Counter[Codes]]:
    votes: dict[Hashable, Counter[Codes]] = defaultdict(Counter)
    for issue in issues:
        if issue.languages and (sign := key(issue)):
            votes[sign][issue.languages] += 1
    return votes


def _clear(votes: Counter[Codes]) -> Codes:
    """The languages that nearly all state. An edition with a parallel text casts no doubt."""
    single = Counter({codes: count for codes, count in votes.items() if len(codes) == 1}) or votes
    for codes, count in single.most_common(1):
        if count >= _CLEAR_SHARE * single.total():
            return codes
    return ()


def _mend_translations(
    issues: list[Issue], heading: str, original: Codes, *, is_stated: bool
) -> None:
    """Translations that are coded with the language of their original."""
    coded_so = [issue for issue in issues if issue.languages == original]
    others = [issue for issue in issues if original[0] not in issue.languages]
    by_translators = _votes_by(others, lambda issue: issue.translators)
    by_title = _votes_by(others, lambda issue: issue.title != heading and issue.title)
    untranslated = Counter(issue.title for issue in coded_so if not issue.translators)
    for issue in coded_so:
        has_own_title = issue.title != heading and original[0] not in _of_title(issue)
        of_title = by_title[issue.title]
        if has_own_title and issue.translators:
            found = _clear(of_title) or _clear(by_translators[issue.translators])
        elif has_own_title:
            # A title such as "Sherlock Holmes" is the same in any language.
            codes = map(from_code, issue.record.expression.stated_language_codes)
            found = _clear(of_title)
            found = found if set(found) & {*codes, *_of_title(issue)} else ()
        else:
            found = _clear(by_translators[issue.translators]) if is_stated else ()
        if found:
            issue.languages = found
        elif issue.translators and is_stated:
            _doubt_translators(issue, has_own_title and not untranslated[issue.title])


def _doubt_translators(issue: Issue, has_foreign_title: bool) -> None:
    """Nothing is translated into its own language, unless its title page says so."""
    credit = credit_in(issue.record.manifestation.responsibility)
    if credit and issue.languages[0] in credit.languages:
        return
    if has_foreign_title:
        telling = [codes for codes in (credit and credit.languages, _of_title(issue)) if codes]
        possible = frozenset.intersection(*telling) if telling else frozenset()
        issue.languages = tuple(possible) if len(possible) == 1 else ()
    elif credit and credit.names:
        issue.languages = tuple(credit.languages) if len(credit.languages) == 1 else ()
    else:
        issue.drop(issue.translators)


def _mend_originals(issues: list[Issue], plain: list[Issue], original: Codes) -> None:
    """A school edition or a recording that is coded with the language of its notes or booklet."""
    titles: dict[Codes, list[str]] = defaultdict(list)
    for issue in issues:
        if issue.translators:
            titles[issue.languages].append(issue.title)
    known = {languages: set(found) for languages, found in titles.items() if len(found) > 1}
    for issue in plain:
        work, expression = issue.record.work, issue.record.expression
        if not issue.languages or issue.languages == original:
            continue
        if work.original_languages or expression.language_statement:
            continue
        # "Les misérables" keeps its title in English, as the known translations show.
        is_called_otherwise = issue.title not in known.get(issue.languages, {issue.title})
        if is_called_otherwise or issue.stated.content_type == "performed_music":
            of_title = _of_title(issue)
            if original[0] in of_title and of_title.isdisjoint(set(issue.languages) - {*original}):
                issue.languages = original


def _supply(issues: list[Issue], heading: str, original: Codes) -> None:
    """A record without a language has that of the others with its translator or its title."""
    unknown = [issue for issue in issues if not issue.languages]
    if not unknown:
        return
    by_translators = _votes_by(issues, lambda issue: issue.translators)
    by_title = _votes_by(issues, lambda issue: issue.title)
    for issue in unknown:
        if "zxx" in issue.record.expression.stated_language_codes:
            continue
        of_title = by_title[heading if _has_heading(issue, heading) else issue.title]
        found = _clear(by_translators[issue.translators]) or _clear(of_title)
        if issue.translators and found == original:
            continue
        is_original = issue.title == heading and not (of_title or issue.translators)
        issue.languages = original if is_original else found


def _supply_music(issues: list[Issue], original: Codes) -> None:
    """No language, or "several", offers no choice beside the same music in the original's."""
    music = [issue for issue in issues if issue.stated.content_type in MUSIC]
    commonest = _votes(issue for issue in music if issue.languages != ("mul",)).most_common(1)
    original = original or (commonest[0][0] if commonest else ())
    in_original = {issue.stated.content_type for issue in music if issue.languages == original}
    for issue in music:
        is_vague = issue.languages in ((), ("mul",)) and not issue.translators
        if is_vague and issue.stated.content_type in in_original:
            issue.languages = original


def _complete_data_discs(issues: list[Issue]) -> None:
    """A disc offers several languages, of which each record codes as many as it likes."""
    fullest: dict[Hashable, Codes] = {}
    discs = [issue for issue in issues if issue.record.manifestation.carriers == ("data",)]
    for issue in sorted(discs, key=lambda issue: -len(issue.languages)):
        year = issue.record.manifestation.year
        known = fullest.setdefault((issue.title, issue.publisher, year), issue.languages)
        if issue.publisher and set(issue.languages) < set(known):
            issue.languages = known


def _of_title(issue: Issue) -> frozenset[str]:
    title = issue.record.manifestation.title
    return title_languages(title.text) if title else frozenset()
