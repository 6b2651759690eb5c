"""Repositories that are busy, broken or wrongly named."""

import fcntl
import os
import signal
import socket
import threading
from contextlib import closing

import pytest

from indexer.harvesting import transport
from indexer.store.writer import StoreWriter
from tests.harvesting.repositories import Reply, envelope, listed, marcxml, oai_error, serving
from werkschau import harvesting

PAGE = b"<!DOCTYPE html><html><head><title>Down for\n maintenance</title></head></html>"
BUSY = Reply(PAGE, 503)


def test_passing_failures_are_tried_again_after_longer_and_longer_pauses(
    library, repository, pauses
):
    repository.put_books(4)
    cut = listed(4)[:-30]
    rubbish = Reply(b"no gzip", headers=(("Content-Encoding", "gzip"),))
    short = Reply(cut, headers=(("Content-Length", "9999"),))
    repository.fail(BUSY, Reply(status=None), cut, rubbish, short, after=1)
    run = library.harvest()
    assert (run.counts, run.err, pauses) == ({"indexed": 4}, "", [1, 2, 4, 8, 16])


def test_retry_after_is_obeyed_by_the_servers_clock_and_is_no_failure(library, repository, pauses):
    repository.put_books(1)
    library.harvests_from(repository.url, "retries = 0")
    dates = (
        ("Date", "Wed, 01 May 2024 03:00:00 GMT"),
        ("Retry-After", "Wed, 01 May 2024 03:02:00 GMT"),
    )
    repository.fail(Reply(b"", 429, (("Retry-After", "90"),)), Reply(b"", 503, dates))
    assert (library.harvest().counts, pauses) == ({"indexed": 1}, [90, 120])


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        (PAGE, 'an HTML page ("Down for maintenance") in place of OAI-PMH'),
        (BUSY, 'HTTP 503 Service Unavailable ("Down for maintenance") (tried 6 times)'),
        (Reply(b"", 503, (("Retry-After", "1"),)), "(tried 11 times)"),
        (Reply(b"", 503, (("Retry-After", "86400"),)), "left alone for 1,440 minutes"),
        (Reply(b"Access Denied", 401), '("Access Denied"); check the key or password'),
        (Reply(b"", 404), "HTTP 404 Not Found; check the url"),
        (Reply(b"", 302, (("Location", "/oai?verb=ListRecords"),)), "redirects"),
        (b'{"error": "no"}', "something else"),
        (b"", "is empty"),
        (listed(1, token="a")[:-5], "is cut off"),
        (listed(1, token="a").replace(b"</resumptionToken>", b""), "damaged resumptionToken"),
        (listed(1).replace(b"2024-05-01T", b"today"), "no readable responseDate"),
        (envelope("<ListSets/>"), "answers ListRecords with something else"),
        (oai_error("noSetHierarchy"), "(noSetHierarchy); it has no sets"),
        (Reply(oai_error("cannotDisseminateFormat", "No."), 422), "No); check metadata_prefix"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_failure_is_named_and_begins_no_catalogue(library, repository, reply, message):
    repository.fail(*[reply] * 30)
    run = library.harvest(status=1)
    assert run.err.startswith('Error: Source "main" was not harvested: ')
    assert message in run.err
    assert message in run.report["harvests"][0]["error"]
    assert not (library.catalog / "records.sqlite").exists()


def test_a_server_that_hangs(library, repository):
    let_go = threading.Event()
    repository.meddle = lambda request, body: let_go.wait(60) and None
    library.harvests_from(repository.url, "timeout = 0.05\nretries = 1")
    assert "did not answer in 0.05 seconds (tried 2 times)" in library.harvest(status=1).err
    let_go.set()


def test_a_server_that_is_down(library):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{not_listening.getsockname()[1]}"
        library.harvests_from(f"http://{host}/oai")
        assert f"{host} cannot be reached" in library.harvest(status=1).err


def test_an_answer_has_a_largest_size(library, repository, monkeypatch):
    monkeypatch.setattr(transport, "LARGEST_ANSWER", 2000)
    repository.fail(listed(*range(20)))
    assert "larger than the limit" in library.harvest(status=1).err


def test_a_format_that_is_not_read_shows_on_the_first_page(library, repository):
    repository.delete("gone")
    for n in range(9):
        repository.put(n, "<dc><title>Roman</title></dc>")
    assert "this is Dublin Core" in library.harvest(status=1).err
    assert len(repository.lists_asked()) == 1


@pytest.mark.parametrize(
    "pages",
    [
        [listed(1, token="a")] * 9,
        [listed(1, token="a"), listed(2, token="b")] * 9,
        [listed(1, token=f"t{n}") for n in range(9)],
        [listed(token="a")] * 9,
    ],
    ids=["one page", "two pages", "new tokens", "empty pages"],
)
def test_a_token_loop_ends(library, repository, pages):
    repository.fail(*pages)
    assert "lead in a circle" in library.harvest(status=1).err
    assert len(repository.lists_asked()) <= 3


def test_odd_lists_that_are_no_loop(library, repository):
    repository.fail(
        b"<br /><b>Warning</b>: deprecated" + listed(1, token="same"),
        listed(2, token="same"),
        listed(token="\n a+b/c= &amp;d \n"),
        listed(3, token="x&copy=1"),
        listed(4, token="<![CDATA[<y>]]>"),
        oai_error("noRecordsMatch"),
    )
    assert library.harvest().counts == {"indexed": 4}
    tokens = [asked.get("resumptionToken") for asked in repository.lists_asked()]
    assert tokens == [None, "same", "same", "a+b/c= &d", "x&copy=1", "<y>"]


def stopped_harvest(library, repository):
    repository.put_books(10)
    repository.fail(PAGE, after=2)
    run = library.harvest(status=1)
    assert "goes on after the 6 records fetched so far" in run.err
    repository.requests.clear()


def test_a_stopped_harvest_goes_on_and_catches_up(library, repository):
    stopped_harvest(library, repository)
    repository.put("b1", marcxml("renumbered", "Roman 1"))
    repository.delete("b2")
    repository.let_pass(days=1)
    run = library.harvest()
    asked = [sorted(arguments.keys() - {"verb"})[0] for arguments in repository.lists_asked()]
    assert asked == ["resumptionToken", "resumptionToken", "from"]
    assert run.report["harvests"][0]["resumed"]
    assert run.counts == {"indexed": 9, "superseded": 2, "deleted": 1}
    assert set(library.titles()) == {"renumbered", *(f"b{n}" for n in range(3, 11))}


@pytest.mark.parametrize("mishap", ["expired", "forgotten", "damaged page", "damaged state"])
def test_a_harvest_that_cannot_go_on_begins_its_list_again(library, repository, mishap):
    stopped_harvest(library, repository)
    if mishap == "expired":
        repository.edition += 1
    elif mishap == "forgotten":
        repository.fail(oai_error("noRecordsMatch"))
    else:
        name = "state.json" if mishap == "damaged state" else "page-000002.xml.gz"
        path = library.catalog / "fetched" / "main" / name
        path.write_bytes(path.read_bytes()[:-9])
    run = library.harvest()
    assert (run.counts, run.err) == ({"indexed": 10}, "")


def test_a_token_that_only_crashes_the_server_is_given_up(library, repository):
    stopped_harvest(library, repository)
    for _ in range(2):
        repository.fail(PAGE)
        library.harvest(status=1)
    repository.requests.clear()
    assert library.harvest().counts == {"indexed": 10}
    assert "resumptionToken" not in repository.lists_asked()[0]


def test_tokens_that_always_expire(library, repository):
    repository.fail(*[listed(1, token="a"), oai_error("badResumptionToken")] * 9)
    assert "though the list was begun 4 times" in library.harvest(status=1).err


def test_pages_outlast_a_locked_catalogue(library, repository):
    repository.put_books(7)
    with closing(StoreWriter(library.catalog, create=True)):
        assert "Another run is writing" in library.harvest(status=1).err
    repository.requests.clear()
    assert library.harvest().counts == {"indexed": 7}
    assert ["from" in asked for asked in repository.lists_asked()] == [True]


def test_a_source_is_harvested_by_one_command_at_a_time(library, repository):
    folder = library.catalog / "fetched" / "main"
    folder.mkdir(parents=True)
    descriptor = os.open(folder, os.O_RDONLY)
    fcntl.flock(descriptor, fcntl.LOCK_EX)
    assert "another harvest of this source" in library.harvest(status=1).err
    os.close(descriptor)
    assert repository.requests == []


def three_sources(library, *urls):
    tables = (f'sources.{n}.harvest.url = "{url}"' for n, url in zip("abc", urls, strict=True))
    library.configure("\n".join(tables))


def test_one_failing_source_does_not_stop_the_others(library, repository):
    repository.put_books(2)
    with serving(lambda request: Reply(PAGE)) as broken:
        three_sources(library, repository.url, broken, repository.url)
        report = library.harvest(status=3).report
        library.harvest("--source b", status=1)
        library.harvest("--source a --source c")
    assert (report["added"], report["records"]) == (4, 4)
    assert [bool(each["error"]) for each in report["harvests"]] == [False, True, False]
    assert [each["counts"] and each["counts"]["added"] for each in report["harvests"]] == [
        2,
        None,
        2,
    ]


def test_an_interruption_after_one_source_is_not_called_a_failure(library, repository, monkeypatch):
    repository.put_books(2)
    monkeypatch.setattr(transport, "sleep", lambda seconds: signal.raise_signal(signal.SIGTERM))
    with serving(lambda request: BUSY) as busy:
        three_sources(library, repository.url, busy, repository.url)
        report = library.harvest(status=3).report
    assert [each["error"] for each in report["harvests"]] == ["", "interrupted", "interrupted"]
    assert len(library.titles("a")) == 2


def test_progress_shows_without_a_terminal(library, repository, monkeypatch):
    monkeypatch.setattr(harvesting, "_RECORDS_BETWEEN_LINES", 5)
    repository.put_books(7)
    assert "main: fetched 6 of 7 records.\n" in library.harvest().out


@pytest.mark.parametrize(
    ("settings", "flags", "message"),
    [
        ("", "", "No source has a repository"),
        ('sources.opac.harvest.url = "URL"', "--source opca", 'Did you mean "opac"?'),
        (
            'sources.a.harvest.url = "127.0.0.1/oai"',
            "",
            "sources.a.harvest: url must be an address",
        ),
        ('sources.a.harvest.url = "URL?verb=Identify"', "", "without verb="),
        (
            'sources.a.harvest = { url = "URL", prefix = "x" }',
            "",
            "harvest.prefix is not a setting",
        ),
        ('sources."../a".harvest.url = "URL"', "", "a source is named with letters"),
    ],
)
def test_mistakes_in_the_settings(library, repository, settings, flags, message):
    library.configure(settings.replace("URL", repository.url))
    assert message in library.harvest(flags, status=1).err
    assert repository.requests == []
