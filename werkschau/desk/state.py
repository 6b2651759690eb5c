"""What the requests to one desk share."""

from functools import cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader

from indexer.query.catalog import Catalog
from indexer.query.checks import faults
from indexer.query.inspection import SentenceModel
from webapp.serving import Site
from webapp.templating import environment
from werkschau.desk import wording
from werkschau.desk.applying import Applier
from werkschau.desk.docket import Docket
from werkschau.desk.guard import Guard
from werkschau.desk.ledger import Ledger
from werkschau.desk.preparing import Prepared
from werkschau.desk.sittings import Sitting


class Desk:
    def __init__(
        self, catalog: Catalog, site: Site, guard: Guard, model: SentenceModel | None
    ) -> None:
        self.catalog = catalog
        self.site = site
        self.guard = guard
        self.ledger = Ledger(catalog.path)
        self.docket = Docket(catalog, self.ledger, model)
        self.faults = Prepared(catalog, faults)
        self.applier = Applier(catalog.path)
        self.sittings: dict[str, Sitting] = {}


@cache
def templates(locale: str) -> Environment:
    jinja = environment(locale)
    jinja.loader = FileSystemLoader(Path(__file__).parent / "templates")
    jinja.globals.update(
        _=wording.translator(locale), ngettext=partial(wording.counted, locale=locale)
    )
    return jinja
