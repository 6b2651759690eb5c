"""The run behind "Apply". It has a process of its own, as a run handles signals and has workers."""

import signal
import sys
import time
from pathlib import Path

from indexer.errors import WerkschauError
from indexer.pipeline.progress import Progress
from indexer.pipeline.run import begin_run
from indexer.store.locking import another_run
from werkschau.turns import the_desks_turn

_SECONDS_BETWEEN_TRIES = 1


def update(catalog: Path) -> None:
    """Prints each state that it enters."""
    while not _has_run(catalog):
        print("waiting", flush=True)
        time.sleep(_SECONDS_BETWEEN_TRIES)


def _has_run(catalog: Path) -> bool:
    try:
        with the_desks_turn(catalog), begin_run(catalog, Progress()) as run:
            print("running", flush=True)
            run.finish(run.count())
    except BlockingIOError:
        return False
    except WerkschauError as error:
        if str(error) != str(another_run(catalog)):
            raise
        return False
    return True


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        update(Path(sys.argv[1]))
    except (WerkschauError, OSError) as failure:
        sys.exit(str(failure))
    except KeyboardInterrupt:
        sys.exit("The update was stopped.")
