"""What the command line offers: commands and flags, exit statuses, and the keys of its JSON."""

import json
import shlex
import sys

import click

from tests.releases.running import output, program, regroup, run
from tests.releases.shapes import keys

# In this order, on one copy of the catalogue.
CALLS = """
--help
-h
--version
no-such-command
status --json
status --catalog catalog --max-age 9999w --source main --source branch
status --max-age 0s
status --max-age soon
status --source nowhere
status --catalog nowhere
search kafka amerika
search --json kafka --language ger --language eng --carrier print --year-from 1900 --year-to 2020
search --json --sort title --page 1 --per-page 100 --locale de --engine tantivy
search amerikka --json
search --per-page 1000
search --no-such-flag
show 100002
show main:100002 --as isbd --locale de
show main:100003
show main:200002
explain 100002 100001 --locale de
explain 100002 100008
explain 100002 nothing
review --only misses --limit 1 --locale de
export --as works
export --as mods --source branch
export --as works --source nowhere
export
template new.xlsx
template new.csv --locale en --catalog catalog
template new.csv
serve --catalog nowhere --port 0
serve --port 99999
demo nowhere
index nowhere
index exports/later.mrk --source branch --dry-run --encoding utf-8 --workers 1 --report -
index exports/later.mrk --source branch --replace --report -
index exports/later.mrk --source branch --replace --force --dry-run
index exports/later.mrk exports/untitled.mrk --source branch --report -
index exports/later.mrk --catalog second --engine tantivy
delete branch:b5 --dry-run --report -
delete b5 --source branch
delete nothing --report -
delete --file nowhere
delete
rebuild --workers 1 --report -
rebuild --catalog nowhere
rebuild --dry-run --force --workers 1 --report -
index exports/later.mrk --source branch --once --not-new --report -
index exports/later.mrk --source branch --once --report -
harvest --source opac --dry-run --from 2024-01-01 --workers 1 --report -
harvest --full --force --workers 1 --report -
harvest --full --from 2024-01-01
harvest --source branch
status --max-quiet 9999w
status --max-quiet 0s
search --held ours --library DE-1234 --location M2 --filter collection=Radsport --json
search --held all --added-since 2024-01-01 --sort added --json
search --filter nothing=1
search Franz Kafka --json
explain --names 'Muster, Erika' 'Muster, E.'
explain --subjects Prag
explain --series Universal-Bibliothek
explain --names nothing
review --json
review --only versions
review --only names
review --multilingual --limit 0
check --json
check --csv --source opac --locale de
check --json --csv
export --as names
language fr --catalog catalog
language nothing-at-all
no-hits --json --limit 1
no-hits --clear
desk --catalog nowhere --port 0 --url https://staff.example.org/desk --multilingual
desk --url nowhere
backup saved --catalog catalog
backup exports
verify --json
verify --catalog saved
verify --catalog nowhere
repair saved exports --delete-lost --encoding utf-8
repair --catalog nowhere
mirror opac1:catalog --catalog copy --ssh SSH --remote-werkschau WERKSCHAU --force
mirror opac2:catalog --catalog copy --ssh false
mirror opac1:catalog --ssh false
mirror opac1:catalog --send
status --catalog copy --json
rebuild --catalog copy
""".strip().splitlines()

# What these words stand for differs between machines. The shell runs its command here.
_STAND_INS = {
    "SSH": shlex.quote("""sh -c 'exec sh -c "$2"' ssh"""),
    "WERKSCHAU": shlex.quote(shlex.join([sys.executable, "-m", "werkschau"])),
}


def flags():
    for name, command in program().commands.items():
        yield f"{name} is a command"
        arguments = [each for each in command.params if isinstance(each, click.Argument)]
        for place, argument in enumerate(arguments, 1):
            yield from _usage(f"{name} argument {place}", argument)
        for option in (each for each in command.params if isinstance(each, click.Option)):
            for flag in option.opts:
                yield from _usage(f"{name} {flag}", option)


def _usage(name, parameter):
    is_switch = getattr(parameter, "is_flag", False)
    yield f"{name} {'is a switch' if is_switch else 'takes a value'}"
    if not parameter.required:
        yield f"{name} may be left out"
    if parameter.multiple or parameter.nargs == -1:
        yield f"{name} may be repeated"
    if isinstance(parameter.default, str | int) and not is_switch:
        yield f"{name} defaults to {parameter.default}"
    for choice in getattr(parameter.type, "choices", ()):
        yield f"{name} may be {choice}"


def calls(folder):
    """Changes the catalogue."""
    for row in output(folder, "export --as works").splitlines()[1:]:
        source, id, *_ = row.split("\t")
        yield from keys("show", json.loads(output(folder, f"show '{source}:{id}' --as json")))
    yield f"export --as works begins with {output(folder, 'export --as works').split()[:4]}"
    for line in CALLS:
        result = run(folder, " ".join(_STAND_INS.get(word, word) for word in line.split(" ")))
        yield f"`{line}` exits {result.exit_code}"
        # An older catalogue may lack what a line needs, which then prints nothing.
        if result.stdout and ("--json" in line or line.endswith("--report -")):
            yield from keys(line.split()[0], json.loads(result.stdout))
    regroup(folder)
    output(folder, "rebuild --report report.json")
    yield from keys("rebuild", json.loads((folder / "report.json").read_bytes()))
