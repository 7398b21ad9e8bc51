"""Progress on standard error: a bar at a terminal, plain lines in a log."""

import sys
import threading
import time
from types import TracebackType
from typing import Self

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

LOG_EVERY_SECONDS = 10


class Reporter:
    def __init__(self, unit: str = "steps") -> None:
        self._unit = unit
        self._console = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True)
        columns = (
            BarColumn(),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
            TextColumn("{task.description}", markup=False),
        )
        self._bar = Progress(*columns, console=self._console, transient=True) if sys.stderr.isatty() else None
        self._task = self._bar.add_task("", total=None) if self._bar else None
        self._state = ""
        self._has_ended = threading.Event()
        self.warned: set[str] = set()

    def __enter__(self) -> Self:
        if self._bar:
            self._bar.start()
        else:
            threading.Thread(target=self._log_until_the_end, daemon=True).start()
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._has_ended.set()
        if self._bar:
            self._bar.stop()

    def message(self, text: str) -> None:
        self._console.print(text if self._bar else f"{time.strftime('%H:%M:%S')} {text}")

    def warning(self, text: str) -> None:
        self.warned.add(text.partition(": ")[2])
        self.message(f"Warning: {text}")

    def step(self, done: int, total: int | None, name: str) -> None:
        if self._bar and self._task is not None:
            self._bar.update(self._task, completed=done, total=total, description=name[:40])
            return
        count = f"{done} {self._unit} done" if total is None else f"{done} of {total} {self._unit} done"
        self._state = "" if done == total else f"{count}; now at {name}"
        if done == total:
            self.message(count)

    def _log_until_the_end(self) -> None:
        """By the clock, so that a long step is never silent."""
        while not self._has_ended.wait(LOG_EVERY_SECONDS):
            self.message(self._state or "Still working")
