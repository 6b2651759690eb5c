"""Small catalogues, and clients for their sites."""

import socket
import threading
import time
from contextlib import contextmanager

import uvicorn
from lxml import etree, html
from starlette.testclient import TestClient

import werkschau
from indexer.query.catalog import Catalog
from webapp.app import create_app
from webapp.workers import Limits

BOOK = "00000nam a2200000 c 4500"
SERIAL = "00000nas a2200000 c 4500"
PATIENT = Limits(seconds=600)
"""On a busy machine, the usual limit could turn any answer into a 503."""


def marc(record_id, *fields, leader=BOOK, year=2000, language="ger"):
    """A record from lines such as "245 10 $aTitle$bsubtitle"."""
    record = etree.Element("record")
    etree.SubElement(record, "leader").text = leader
    fixed = f"240101s{year}    gw {' ' * 17}{language} d"
    for tag, text in (("001", record_id), ("008", fixed)):
        etree.SubElement(record, "controlfield", tag=tag).text = text
    for line in (*fields, f"264  1 $aBerlin$bVerlag$c{year}"):
        field = etree.SubElement(record, "datafield", tag=line[:3], ind1=line[4], ind2=line[5])
        for part in line.split("$")[1:]:
            etree.SubElement(field, "subfield", code=part[0]).text = part[1:]
    return record


def index_records(folder, records, source="main"):
    collection = etree.Element("collection", xmlns="http://www.loc.gov/MARC21/slim")
    collection.extend(records)
    folder.mkdir(exist_ok=True)
    export = folder.parent / f"{folder.name}-{source}.xml"
    export.write_bytes(etree.tostring(collection, encoding="utf-8"))
    werkschau.index_files(folder, [export], source=source, workers=1)
    return folder


@contextmanager
def visiting(folder, limits=PATIENT):
    with Catalog(folder) as catalog, TestClient(create_app(catalog, limits)) as client:
        yield client


@contextmanager
def serving(folder):
    """The address of a real server on loopback."""
    with (
        Catalog(folder) as catalog,
        socket.create_server(("127.0.0.1", 0)) as listener,
        on_loopback(create_app(catalog, PATIENT), listener) as address,
    ):
        yield address


@contextmanager
def on_loopback(app, listener):
    config = uvicorn.Config(app, log_config=None, ws="none")
    server = uvicorn.Server(config)
    address = f"http://127.0.0.1:{listener.getsockname()[1]}"
    thread = threading.Thread(target=server.run, args=([listener],))
    thread.start()
    while thread.is_alive() and not server.started:
        time.sleep(0.01)
    try:
        yield address
    finally:
        server.should_exit = True
        thread.join()


def page(client, url, status=200, **options):
    response = client.get(url, **options)
    assert response.status_code == status, url
    return html.fromstring(response.text)


def text(element):
    return " ".join(element.text_content().split())


def texts(root, selector):
    return [text(element) for element in root.cssselect(selector)]


def link(root, words, selector="a"):
    """The address of the first link whose text has these words."""
    return next(a.get("href") for a in root.cssselect(selector) if words in text(a))


def work_url(client, record_id):
    record = page(client, f"/records/main/{record_id}")
    return record.cssselect(".trail a")[0].get("href")
