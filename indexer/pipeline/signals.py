"""Moments in which a run is not to be interrupted."""

import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress


@contextmanager
def ignoring(*signals: signal.Signals) -> Iterator[None]:
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            for number in signals:
                # A handler that was set outside Python cannot be restored.
                with suppress(TypeError):
                    restore.callback(signal.signal, number, signal.signal(number, signal.SIG_IGN))
        yield
