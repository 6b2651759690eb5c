"""Whether a shelfmark or barcode may belong to a copy that readers must not see."""

import re
from functools import cached_property

from indexer.model.description import Description
from indexer.query.snapshot import Snapshot
from indexer.vocabulary.text import folded_words

_SUBFIELD_CODE = re.compile(r"\$\w ")


class Concealed:
    """Compares a stored record with its public part, so it needs to know no field."""

    def __init__(self, snapshot: Snapshot, record: Description) -> None:
        self._snapshot, self._record = snapshot, record

    def __call__(self, text: str) -> bool:
        wanted = _run_together(text)
        whole, public, of_copies = (each.count(wanted) for each in self._texts)
        return bool(wanted) and whole > max(public, of_copies)

    @cached_property
    def _texts(self) -> tuple[str, str, str]:
        key = self._record.key
        lines = self._snapshot.source_view(key)
        stored = self._snapshot.store.source_record(key)
        fields = stored.fields if stored else ()
        # A shelfmark may be spread over several subfields.
        whole = [" ".join([f.plain_text(), *(text for _, text in f.subfields())]) for f in fields]
        return (
            "|".join(map(_run_together, [*whole, stored.xml if stored else ""])),
            "|".join(_run_together(_SUBFIELD_CODE.sub("", line.text)) for line in lines),
            "|".join(_run_together(item.shelfmark) for item in self._record.items),
        )


def _run_together(text: str) -> str:
    return "".join(folded_words(text))
