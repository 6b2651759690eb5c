"""One request as the desk's pages see it."""

import re
import secrets
from collections.abc import Callable
from datetime import date
from functools import cached_property
from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from indexer.query.snapshot import Snapshot
from webapp.addresses import Addresses, with_query
from webapp.i18n import LOCALES, preferred_locale
from webapp.views.text import shortened
from webapp.visit import LANGUAGE_COOKIE
from werkschau.desk import wording
from werkschau.desk.cases import Case
from werkschau.desk.docket import Limits
from werkschau.desk.entries import Entry
from werkschau.desk.ledger import Change, Recorded
from werkschau.desk.sittings import Sitting, Step
from werkschau.desk.state import Desk, templates

SITTING_COOKIE = "desk_sitting"
SITE_FOLDER = "/site"
_SITTING = re.compile("[0-9a-f]{32}")
_LENGTH_OF_A_SUBJECT = 70


class RefusalError(Exception):
    """A request that cannot be carried out, with the sentence that says why."""

    def __init__(self, status: int, sentence: str) -> None:
        super().__init__(sentence)
        self.status = status


class Visit:
    snapshot: Snapshot

    def __init__(self, request: Request, desk: Desk) -> None:
        self.request = request
        self.desk = desk
        self.root = desk.guard.prefix
        self.route = "/" + request.scope["path"].removeprefix(self.root).lstrip("/")
        self.site_urls = Addresses(self.root + SITE_FOLDER, "")
        self.theme = desk.site.theme()
        self.form: dict[str, list[str]] = {}
        self.limits = Limits(*map(self.parameter, Limits._fields))
        chosen = (self.parameter("lang"), request.cookies.get(LANGUAGE_COOKIE, ""))
        accepted = request.headers.get("accept-language", "")
        usual = preferred_locale(accepted, self.theme.settings.site.language)
        self.locale = next((code for code in chosen if code in LOCALES), usual)
        self.gettext = wording.translator(self.locale)
        sitting = request.cookies.get(SITTING_COOKIE, "")
        sitting = sitting if _SITTING.fullmatch(sitting) else secrets.token_hex(16)
        self.sitting = desk.sittings.get(sitting) or Sitting(sitting)

    @cached_property
    def recorded(self) -> Recorded:
        return self.desk.ledger.read(self.snapshot)

    def parameter(self, name: str) -> str:
        return self.request.query_params.get(name, "").strip()

    def field(self, name: str) -> str:
        return " ".join("".join(self.form.get(name, [])[:1]).split())

    def page_number(self) -> int:
        given = self.parameter("page")
        return int(given) if re.fullmatch("[1-9][0-9]{0,5}", given) else 1

    def url(self, path: str, **parameters: object) -> str:
        """The limits go along, from page to page."""
        pairs = self.limits._asdict() | {name: str(value) for name, value in parameters.items()}
        return with_query(self.root + quote(path), pairs.items())

    def here(self, **changes: object) -> str:
        kept = {k: v for k, v in self.request.query_params.items() if k not in ("lang", "token")}
        return self.url(self.route if self.request.method == "GET" else "/", **(kept | changes))

    def go_to(self, path: str, **parameters: object) -> Response:
        return RedirectResponse(self.url(path, **parameters), 303)

    def render(self, template: str, status: int = 200, /, **context: object) -> Response:
        site = self.theme.settings.site
        text = templates(self.locale).get_template(template).render(context, visit=self, site=site)
        return Response(text.lstrip(), status, {"Content-Language": self.locale}, "text/html")

    def noted(self, entry: Entry, subject: str) -> Entry:
        """With the date, who decided, and what about: ids alone tell a later reader nothing."""
        parts = (date.today().isoformat(), self.desk.guard.user(self.request) or "desk")
        note = f"{', '.join(parts)}: {subject}"
        return entry._replace(note="".join(c if c.isprintable() else " " for c in note))

    def decide(
        self,
        verb: str,
        subject: str,
        path: str,
        plan: Callable[[Recorded], Change],
        case: Case | None = None,
    ) -> None:
        """Write it down, and remember it for "undo"."""
        change = self.desk.ledger.change(self.snapshot, plan)
        self.__dict__.pop("recorded", None)
        if change != Change():
            self.remember(Step(verb, subject, path, change, case))

    def remember(self, step: Step) -> None:
        self.sitting = self.desk.sittings.setdefault(self.sitting.id, self.sitting)
        self.sitting.steps.append(step)


def subject_of(*titles: str) -> str:
    return " / ".join(dict.fromkeys(shortened(title, _LENGTH_OF_A_SUBJECT) for title in titles))
