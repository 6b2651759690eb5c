"""Times the desk on a copy of a catalogue: its first case, each next one, and Apply.

    python -m benchmarks.desk CATALOG [--cases 50]

The copy is rebuilt first, which gives the time to compare the first case with. Each case is then
answered, and the pages of its two works are fetched from `werkschau serve` in between.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import mean, median

import httpx2
from lxml import html

COMMAND = [sys.executable, "-m", "werkschau"]


@contextmanager
def client_of(command: str, catalog: Path) -> Iterator[httpx2.Client]:
    line = [*COMMAND, command, "--catalog", str(catalog), "--port", "0"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"(http://[\d.:]+)\S*", server.stdout.readline())
            headers = {"Origin": address[1]}
            options = {"trust_env": False, "timeout": 600}
            with httpx2.Client(base_url=address[1], headers=headers, **options) as client:
                client.get(address[0])
                yield client
        finally:
            server.terminate()


def timed(times: list[float], request, *arguments, **options) -> httpx2.Response:
    start = time.perf_counter()
    response = request(*arguments, **options)
    times.append(time.perf_counter() - start)
    assert response.status_code in (200, 303), response.text
    return response


def page_when_ready(desk: httpx2.Client, path: str) -> html.HtmlElement:
    while "refresh" in (response := desk.get(path)).headers:
        time.sleep(0.25)
    return html.fromstring(response.text)


def measure(catalog: Path, cases: int) -> None:
    start = time.perf_counter()
    subprocess.run([*COMMAND, "rebuild", "--catalog", catalog], check=True, capture_output=True)
    rebuild = time.perf_counter() - start
    start = time.perf_counter()
    with client_of("desk", catalog) as desk:
        page = page_when_ready(desk, "/")
        first = time.perf_counter() - start
        print(f"rebuild {rebuild:.1f} s, first case {first:.1f} s ({first / rebuild:.0%})")
        print(page.get_element_by_id("open").text)
        saving, showing, works = [], [], []
        with client_of("serve", catalog) as site:
            for number in range(cases):
                for link in page.xpath("//a[starts-with(@href, '/site/works/')]/@href"):
                    timed(works, site.get, link.removeprefix("/site"))
                form = page.find_class("verdicts")[0]
                fields = dict(form.form_values(), verdict=("same", "different")[number % 2])
                following = timed(saving, desk.post, form.action, data=fields).headers["location"]
                page = html.fromstring(timed(showing, desk.get, following).text)
        for name, times in {"saving": saving, "next case": showing, "work page": works}.items():
            print(f"{name}: median {median(times) * 1000:.1f} ms, mean {mean(times) * 1000:.1f} ms")
        start = time.perf_counter()
        desk.post("/apply", data=fields)
        outcome = page_when_ready(desk, "/apply").findtext(".//h1")
        print(f"Apply {time.perf_counter() - start:.1f} s: {outcome}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("catalog", type=Path)
    parser.add_argument("--cases", type=int, default=50)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure(shutil.copytree(arguments.catalog, Path(scratch) / "catalog"), arguments.cases)


if __name__ == "__main__":
    main()
