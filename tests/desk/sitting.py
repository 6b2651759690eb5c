"""A catalogue with cases, of model-written records, and cataloguers who sit at its desk."""

import shutil
import tomllib
from contextlib import contextmanager

from lxml import html
from starlette.testclient import TestClient

import werkschau
from tests.webapp.sites import texts
from tests.werkschau.operating import Library, marc
from werkschau.desk.app import create_desk
from werkschau.desk.guard import Guard

TOKEN = "a-token-for-the-tests-alone"
ADDRESS = "http://127.0.0.1:8001"
YEAR = "264 _1 $c1980"
TITLES = """Heimkehr Uferwege Nachtzug Salzwind Feldpost Glasberg Moorlicht Eisgang Zugvogel
Brachland Talfahrt Mondholz Seenot Wegzoll Kreidezeit Windstille Flugsand Rauhreif Steinbruch
Lichtung Hochmoor Grenzfluss Abendrot Wetterleuchten""".split()  # noqa: SIM905


def book(id, title, author, *lines, year=1990):
    return marc(id, title, f"100 1_ $a{author}", f"264 _1 $aKiel$bMöwe$c{year}", *lines)


def namesakes(number, title, *lines):
    """One title by two bearers of one name: a near miss."""
    name = f"{title}er, Ute"
    return book(f"a{number}", title, f"{name}$d1901-1970", *lines, year=1960) + book(
        f"b{number}", title, f"{name}$d1950-", year=1995
    )


def translation(id, translator, year):
    lines = ("240 10 $aDer Bau", "041 1_ $aeng$hger", f"700 1_ $a{translator}$4trl")
    return book(id, "The burrow", "Adler, Max", *lines, year=year)


def build(folder):
    library = Library(folder)
    library.index(
        b"".join(namesakes(n, title) for n, title in enumerate(TITLES[:-2]))
        + b"".join(book(f"k{n}", "Das Schloss", "Kafka, Franz", year=1950 + n) for n in range(4))
        + book("p1", "Der Prozess", "Kafka, Franz", "020 __ $a3161484101")
        + book("p2", "Der Prozess", "Kafka, Franz", year=2001)
        + book("t1", "The trial", "Kafka, Franz")
        + translation("v1", "Lowe-Porter, H. T.", 1950)
        + translation("v2", "Lowe, Helen Tracy Porter", 1960)
        + marc("n1", "Groundwater, limestone: Seneca", "100 1_ $aHayhurst, Ernest N.$d1930-", YEAR)
        + marc("n2", "Lorain's limestone and groundwater", "100 1_ $aHayhurst, E. N.", YEAR)
    )
    branch = namesakes(0, TITLES[-2], "852 __ $aDE-7$hA 1") + namesakes(1, TITLES[-1])
    library.index(branch, flags="--source branch")
    return library


def copy_of(library, folder):
    shutil.copytree(library.catalog, folder / "catalog")
    return Library(folder)


def entries(library):
    path = library.catalog / "overrides.toml"
    return tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def works(library):
    rows = (line.split("\t") for line in library.run("export", "--as", "works").out.splitlines())
    return {f"{source}:{id}": work for source, id, work, _ in rows}


class Cataloguer:
    """Sends the forms of the page before them, as a browser without JavaScript does."""

    def __init__(self, app, address=ADDRESS, **headers):
        self.desk = app.state.desk
        self.client = TestClient(app, address, headers=headers)
        self.origin = "/".join(address.split("/")[:3])

    def open(self, url, status=200):
        return self._shown(self.client.get(url), status)

    def form(self, words, **values):
        """The address and the fields that the button with these words would send."""
        button = next(b for b in self.page.cssselect("button") if words in b.text_content())
        form = next(button.iterancestors("form"))
        own = {button.get("name"): button.get("value")} if button.get("name") else {}
        return self.origin + form.action, dict(form.form_values()) | own | values

    def press(self, words, status=200, **values):
        url, fields = self.form(words, **values)
        response = self.client.post(url, data=fields, headers={"Origin": self.origin})
        return self._shown(response, status)

    def apply(self):
        self.press("Apply decisions")
        self.desk.applier.wait()
        return self.open("/apply")

    def texts(self, selector):
        return texts(self.page, selector)

    @property
    def records(self):
        return self.texts(".comparison thead a")

    @property
    def open_cases(self):
        return int(self.texts("#open")[0].split()[0])

    def _shown(self, response, status):
        assert response.status_code == status, response.text
        self.page = html.fromstring(response.text)
        return self


@contextmanager
def running(library, url=""):
    with werkschau.open_catalog(library.catalog) as catalog:
        app = create_desk(catalog, Guard(TOKEN, 8001, url))
        with TestClient(app):
            app.state.desk.docket.listing.wait()
            yield app
        app.state.desk.docket.listing.wait()
        app.state.desk.faults.wait()


def sit_down(app, url="/"):
    return Cataloguer(app).open(f"/?token={TOKEN}").open(url)
