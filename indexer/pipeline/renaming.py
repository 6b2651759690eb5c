"""Gives a source's stored records the ids that a changed `id_field` finds in them."""

from collections import defaultdict

from indexer.errors import SettingsError
from indexer.mappings.outcomes import HOLDINGS_PREFIX
from indexer.model.description import RecordKey
from indexer.pipeline.context import RunContext
from indexer.pipeline.matching import Matcher
from indexer.pipeline.versions import difference, have_other_keys
from indexer.settings import SETTINGS_FILE
from indexer.store.schema import Kind


def give_new_ids(context: RunContext, source: str, new_ids: dict[int, str]) -> set[RecordKey]:
    """Records keep their numbers, and so their works. Returns the ids that another has taken."""
    store, matcher = context.store, Matcher(context.store, source, context.settings.source(source))
    old_ids = matcher.ids.all()
    claimants: dict[str, list[int]] = defaultdict(list)
    # A deleted record's old id might be a live one's new id, now or later.
    given_up = []
    for number, old_id in old_ids.items():
        new_id = new_ids.get(number, "")
        keeps_id = old_id.startswith(HOLDINGS_PREFIX) or (
            not new_id and store.numbered(number).kind == Kind.MERGED
        )
        if keeps_id or new_id:
            claimants[old_id if keeps_id else new_id].append(number)
        else:
            given_up.append(number)

    renamed, doubles = {}, []
    for new_id, numbers in claimants.items():
        if len(numbers) > 1:
            numbers.sort(key=lambda number: _rank(context, number))
            *others, _ = numbers
            live = [number for number in others if store.numbered(number).kind == Kind.TITLE]
            for number in live:
                _check_same_book(matcher, source, new_id, old_ids[number], old_ids[numbers[-1]])
            doubles += [(number, numbers[-1]) for number in live]
            given_up += others
        if new_id != old_ids[numbers[-1]]:
            renamed[numbers[-1]] = new_id
    matcher.ids.lead_to(doubles)
    for number in given_up:
        store.remove(number)
    matcher.ids.set_aside(given_up)
    matcher.ids.rename(renamed)

    taken = {old_ids[number] for number in renamed} & set(renamed.values())
    _tell(context, source, len(renamed), len(doubles), taken)
    return {RecordKey(source, record_id) for record_id in taken}


def _rank(context: RunContext, number: int) -> tuple[bool, str, int]:
    stored = context.store.numbered(number)
    return stored.kind == Kind.TITLE, stored.changed, number


def _check_same_book(matcher: Matcher, source: str, new_id: str, *old_ids: str) -> None:
    one, other = map(matcher.stored_record, old_ids)
    books = [matcher.version(record) for record in (one, other) if record]
    if one and other and not have_other_keys(one, other) and not difference(*books):
        return
    titles = f" ({' and '.join(map(str, books))})" if len(books) > 1 else ""
    raise SettingsError(
        f"{SETTINGS_FILE}: with this sources.{source}.id_field, the records {old_ids[0]} and"
        f" {old_ids[1]}{titles} would both have the id {new_id}. Nothing was changed. Name a field"
        " that is unique, or take the change back and delete one of the two first."
    )


def _tell(context: RunContext, source: str, renamed: int, doubles: int, taken: set[str]) -> None:
    sentences = [
        f"sources.{source}.id_field has changed. Records with a new id: {renamed:,}."
        " Their old addresses redirect"
    ]
    if taken:
        sentences.append(
            f"The exception is an old id that another record has now, such as {min(taken)}"
            f" ({len(taken):,} in all)"
        )
    if doubles:
        sentences.append(f"Older versions of the same record that were removed: {doubles:,}")
    context.report.warn(SETTINGS_FILE, ". ".join(sentences))
