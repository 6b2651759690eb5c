"""Starts the update, one at a time, and knows how it stands."""

import subprocess
import sys
import tempfile
import threading
from pathlib import Path

_LINES_OF_A_FAILURE = 12


class Applier:
    def __init__(self, catalog: Path) -> None:
        self.state = "idle"
        """idle, running, waiting (for another run), done or failed."""
        self.failure = ""
        self._command = [sys.executable, "-P", "-m", f"{__package__}.update", str(catalog)]
        self._lock = threading.Lock()
        self._process: subprocess.Popen[str] | None = None
        self._thread: threading.Thread | None = None
        self._is_wanted = False

    @property
    def is_busy(self) -> bool:
        return self.state in ("running", "waiting")

    def start(self) -> None:
        """A run that is under way may have read the file already, so another follows it."""
        with self._lock:
            self._is_wanted = True
            if not self.is_busy:
                self.state = "running"
                self._thread = threading.Thread(target=self._run_while_wanted)
                self._thread.start()

    def wait(self, seconds: float | None = None) -> None:
        if thread := self._thread:
            thread.join(seconds)

    def stop(self) -> None:
        """A run that is stopped leaves the catalogue as it was."""
        with self._lock:
            self._is_wanted = False
            if self._process:
                self._process.terminate()
        self.wait()

    def _run_while_wanted(self) -> None:
        try:
            while self._run():
                pass
        except OSError as error:
            self.failure, self.state = str(error), "failed"

    def _run(self) -> bool:
        with tempfile.TemporaryFile("w+", errors="replace") as errors:
            with self._lock:
                if not self._is_wanted:
                    self.state = "failed" if self.failure else "done"
                    return False
                self._is_wanted = False
                process = self._process = subprocess.Popen(
                    self._command, stdout=subprocess.PIPE, stderr=errors, text=True
                )
            with process:
                for line in process.stdout or ():
                    self.state = "waiting" if line == "waiting\n" else "running"
            errors.seek(0)
            said = "".join(errors.readlines()[-_LINES_OF_A_FAILURE:]).strip()
        self.failure = (said or f"exit status {process.returncode}") if process.returncode else ""
        return True
