"""What the works in one role are called, on a heading's page and as a filter."""

from indexer.identities.stated import HeadingKind
from indexer.schema.headings import ABOUT, BY
from webapp.labels import role_name
from webapp.visit import Visit


def role_label(visit: Visit, kind: HeadingKind, role: str) -> str:
    _ = visit.gettext
    if kind != "name":
        return _("Works on this subject") if kind == "subject" else _("Titles in this series")
    if role in (BY, ABOUT):
        return _("Own works") if role == BY else _("As a subject")
    if not role:
        return _("Other contributions")
    return _("Contributed: {role}").format(role=role_name(role, visit.locale))
