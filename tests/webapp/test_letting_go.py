"""What a page leaves for the garbage collector can keep a replaced index on the disk.

Jinja leaves a cycle if a template defines a macro and is not merely imported.
"""

import gc
import shutil
import weakref

from tests.webapp.crawling import crawl
from tests.webapp.sites import visiting
from tests.werkschau.operating import Library


def test_no_page_keeps_an_index_in_a_cycle(sample_catalog, tmp_path):
    folder = shutil.copytree(sample_catalog, tmp_path / "catalog")
    with visiting(folder) as client:
        with client.app.state.site.catalog.snapshot() as snapshot:
            old = weakref.ref(snapshot.tables)
        del snapshot
        works = client.get("/api/search").json()["works"]
        starts = [f"/works/{work['id']}{end}" for work in works[:3] for end in ("", "/why")]
        gc.disable()
        try:
            for url, response in crawl(client, ["/", "/advanced", *starts], 100):
                assert response.status_code < 500, url
            assert Library(tmp_path).run("rebuild").status == 0
            assert client.get("/healthz").status_code == 200
            assert old() is None
        finally:
            gc.enable()
