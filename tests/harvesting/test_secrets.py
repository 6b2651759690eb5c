"""Keys and passwords reach the repository, and nothing else."""

import gzip
import json
import logging
import ssl
from base64 import b64encode
from urllib.parse import quote, quote_plus, unquote

import pytest

from tests.certificates import certificate
from tests.harvesting.repositories import Reply, listed, oai_error, serving

KEY, PASSWORD = "eyJzIjoiGEHEIM+/x==", "GEHEIM:@/ä #1"
LOGIN = b64encode(f"leser:{PASSWORD}".encode()).decode()


@pytest.fixture(autouse=True)
def environment(monkeypatch):
    monkeypatch.setenv("FOLIO_KEY", KEY)
    monkeypatch.setenv("OAI_PASSWORD", PASSWORD)


def with_login(url):
    return url.replace("://", "://leser:${OAI_PASSWORD}@")


def files(library):
    contents = (path.read_bytes() for path in library.folder.rglob("*") if path.is_file())
    unpacked = (gzip.decompress(each) if each[:3] == b"\x1f\x8b\x08" else each for each in contents)
    return b"".join(unpacked).decode("latin-1")


@pytest.mark.parametrize("ending", ["?apikey=${FOLIO_KEY}", "/${FOLIO_KEY}"])
def test_even_a_server_that_repeats_them_gives_none_away(library, repository, caplog, ending):
    caplog.set_level(logging.DEBUG)
    library.harvests_from(with_login(repository.url) + ending, "retries = 1")
    said = f"{KEY} {PASSWORD} {LOGIN} {quote(KEY)} {quote_plus(PASSWORD)} {json.dumps(PASSWORD)}"
    seen = ""
    for replies, status in (
        ([oai_error("badArgument", said)], 1),
        ([listed(1, token=f"next {KEY}"), *[Reply(f"<h1>{said}</h1>".encode(), 500)] * 2], 1),
        ([listed(2)], 0),
    ):
        repository.fail(*replies)
        run = library.harvest(status=status)
        seen += run.out + run.err + files(library) + library.run("status", "--json").out
    assert repository.lists_asked()[-2]["resumptionToken"] == f"next {KEY}"
    repository.put_books(5)
    library.harvest("--dry-run")
    seen += files(library) + caplog.text
    assert "***" in seen
    assert ("GEHEIM" in seen, LOGIN in seen) == (False, False)
    for request in repository.requests:
        assert KEY in unquote(request.path)
        assert request.headers["Authorization"] == f"Basic {LOGIN}"


def test_a_key_that_was_written_into_the_settings_is_not_repeated_either(library, repository):
    library.harvests_from(repository.url.replace("://", "://a:GEHEIM1@") + "?apikey=GEHEIM2")
    repository.fail(Reply(b"GEHEIM1 GEHEIM2", 403))
    assert '("*** ***")' in library.harvest(status=1).err


def test_a_new_key_keeps_the_position(library, repository, monkeypatch):
    repository.put_books(1)
    library.harvests_from(repository.url + "?apikey=${FOLIO_KEY}")
    library.harvest()
    monkeypatch.setenv("FOLIO_KEY", "another\n")
    assert library.harvest().counts == {}
    assert repository.requests[-1].arguments["apikey"] == "another"


def test_a_missing_variable_is_named(library, repository, monkeypatch):
    monkeypatch.delenv("FOLIO_KEY")
    library.harvests_from(repository.url + "?apikey=${FOLIO_KEY}")
    assert "environment variable FOLIO_KEY" in library.harvest(status=1).err
    assert repository.requests == []


def test_a_redirect_is_followed_but_the_password_stays_behind(library, repository):
    def redirect(request):
        target = f"{repository.url}?{request.path.partition('?')[2]}"
        return Reply(b"", 302, (("Location", target),))

    repository.put_books(4)
    with serving(redirect) as first:
        library.harvests_from(with_login(first))
        assert library.harvest().counts == {"indexed": 4}
    assert [request for request in repository.requests if "Authorization" in request.headers] == []


def test_a_certificate_must_be_trusted(library, repository, monkeypatch, pauses):
    repository.put_books(1)
    certificate(library.folder)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(library.folder / "cert.pem", library.folder / "key.pem")
    with serving(repository.reply, tls) as url:
        library.harvests_from(url)
        assert "is not trusted" in library.harvest(status=1).err
        assert (pauses, repository.requests) == ([], [])
        monkeypatch.setenv("SSL_CERT_FILE", str(library.folder / "cert.pem"))
        assert library.harvest().counts == {"indexed": 1}
