"""What readers see for codes: languages, carriers, roles, and the versions of a work."""

from collections.abc import Iterable
from functools import lru_cache

from iso639 import Lang, is_language

from indexer.model.description import OPEN_END, Agent, Item
from indexer.model.works import Version
from indexer.schema.decades import years_of_decade
from indexer.schema.facets import FACETS
from indexer.schema.fields import FIELDS
from indexer.settings import Settings, worded
from indexer.settings.codes import code_name
from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.languages import from_code
from indexer.vocabulary.roles import ENGLISH_NAMES
from webapp.i18n import babel_locale, code_of, translations, translator

ENGLISH_LABELS = {
    **{(row[0], row[1]): row[2] for row in read_rows(__file__, "labels.tsv")},
    **{("facet", name): facet.label for name, facet in FACETS.items()},
    **{("field", name): field.label for name, field in FIELDS.items()},
}
_NAMES_IN_A_CREDIT = 3


def codes(code_list: str) -> list[str]:
    return [code for name, code in ENGLISH_LABELS if name == code_list]


@lru_cache(maxsize=2048)
def label(code_list: str, code: str, locale: str) -> str:
    """The name of a code in one of the lists of `ENGLISH_LABELS`, or else the code itself."""
    english = ENGLISH_LABELS.get((code_list, code))
    return translations(locale).pgettext(code_list, english) if english else code


def carrier_name(code: str, locale: str) -> str:
    return label("carrier", code, locale)


def content_type_name(code: str, locale: str) -> str:
    return label("content", code, locale)


def role_name(code: str, locale: str) -> str:
    """A code that the MARC list lacks would tell a reader nothing."""
    return translations(locale).pgettext("role", ENGLISH_NAMES.get(code, ENGLISH_NAMES["oth"]))


@lru_cache(maxsize=2048)
def language_tag(code: str) -> str:
    """The BCP 47 tag for an ISO 639-2/B code; "" where it names no single language."""
    if code == "mul" or not is_language(code, ("pt2b", "pt3")):
        return ""
    language = Lang(code)
    return str(language.pt1 or language.pt3 or language.pt2b)


@lru_cache(maxsize=2048)
def language_name(code: str, locale: str) -> str:
    """As a .po file has it, or else the Unicode CLDR, or else in English."""
    tag = language_tag(code) or code
    by_iso = Lang(code).name if is_language(code, ("pt2b", "pt3")) else code
    english = str(babel_locale("en").languages.get(tag) or by_iso)
    if (stated := translations(locale).pgettext("language", english)) != english:
        return stated
    return str(babel_locale(locale).languages.get(tag) or english)


@lru_cache(maxsize=256)
def own_name(locale: str) -> str:
    """What a language of the site calls itself, as the switch shows it."""
    code, known = code_of(locale), babel_locale(locale)
    first, _, rest = code.partition("-")
    if str(known) == code.replace("-", "_") and rest:
        name = known.display_name or code
    else:
        name = language_name(from_code(first), locale) + (f" ({rest})" if rest else "")
    return name[:1].title() + name[1:]


def library_name(siglum: str, settings: Settings, locale: str = "") -> str:
    """In the site's own language, unless another is given."""
    return worded(settings.libraries.get(siglum, siglum), locale or settings.site.language)


def location_name(item: Item, source: str, settings: Settings, locale: str) -> str:
    """`source` is that of the record with the copy. A code without a name is shown as it is."""
    names, ours = settings.source(source).locations, settings.site.our_libraries
    return code_name(names, item.library, item.location, locale, ours)


def policy_name(item: Item, source: str, settings: Settings, locale: str) -> str:
    """Empty for a code without a name, which would tell a reader nothing."""
    names = settings.source(source).policies
    name = code_name(names, item.library, item.policy, locale, settings.site.our_libraries)
    return name if name != item.policy or names.get(name) == name else ""


def facet_value_name(facet: str, value: str, locale: str, settings: Settings) -> str:
    match FACETS[facet].naming:
        case "language":
            return language_name(value, locale)
        case "code":
            return label(facet, value, locale)
        case "decade":
            return "{}–{}".format(*years_of_decade(value))
        case "library":
            return library_name(value, settings, locale)
        case "source":
            return settings.source(value).name or value
    return value


def year_span(first: int | None, last: int | None) -> str:
    if first is None:
        return ""
    if last is None or last == first:
        return str(first)
    return f"{first}–" if last == OPEN_END else f"{first}–{last}"


def natural_name(agent: Agent) -> str:
    """A person's name as it is spoken. One with a title or numbering stays as it is filed."""
    parts = name_parts(agent.name) if agent.kind == "person" else None
    plain = parts and not any(sign in parts[1] for sign in "<(0123456789")
    return f"{parts[1]} {parts[0]}" if parts and plain else agent.name


def name_parts(heading: str) -> tuple[str, str] | None:
    """Family and given name. The comma in "Otto <Bayern, König>" parts none."""
    family, _, given = heading.partition(", ")
    in_qualifier = family.count("<") + family.count("(") > family.count(">") + family.count(")")
    return (family, given) if given and "," not in given and not in_qualifier else None


@lru_cache(maxsize=4096)
def version_label(version: Version, locale: str) -> str:
    """Such as "Czech, translated by Josef Čermák"."""
    kind, credits = version_label_parts(version, locale)
    return f"{kind}, {credits}" if credits else kind


@lru_cache(maxsize=4096)
def version_label_parts(version: Version, locale: str) -> tuple[str, str]:
    """What the version is, and whose it is."""
    kind = _listed([language_name(code, locale) for code in version.languages], locale)
    if version.content_type != "text":
        content = content_type_name(version.content_type, locale)
        kind = f"{kind} ({content})" if kind else content
    _ = translator(locale)
    return kind or _("Language not stated"), ", ".join(_credits(version.contributors, locale))


def _credits(contributors: Iterable[Agent], locale: str) -> Iterable[str]:
    _ = translator(locale)
    by_role: dict[str, list[str]] = {}
    for agent in contributors:
        role = next((role for role in agent.roles if ("credit", role) in ENGLISH_LABELS), "prf")
        by_role.setdefault(role, []).append(natural_name(agent))
    for role in codes("credit"):
        if names := by_role.get(role):
            if len(names) > _NAMES_IN_A_CREDIT:
                names = [*names[: _NAMES_IN_A_CREDIT - 1], _("others")]
            yield label("credit", role, locale).format(names=_listed(names, locale))


def _listed(names: list[str], locale: str) -> str:
    if len(names) < 2:
        return "".join(names)
    _ = translator(locale)
    return _("{first} and {last}").format(first=", ".join(names[:-1]), last=names[-1])
