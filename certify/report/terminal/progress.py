"""What is shown while a run goes on: nothing, a line for each claim, or a bar."""

from __future__ import annotations

import shutil

from certify.report.terminal.console import Console
from certify.report.terminal.summary import say_claim
from certify.report.text import one_line
from certify.results import ClaimResult

BAR_WIDTH = 24


class Progress:
    """Shows no claims, and passes messages on to `messages`."""

    def __init__(self, messages: Console) -> None:
        self._messages = messages
        self._total = 0

    def tell(self, message: str) -> None:
        self._messages.say(f"certify: {message}")

    def start(self, total: int) -> None:
        self._total = total

    def advance(self, index: int, file: str, result: ClaimResult) -> None:
        """Claim number `index` of the run is done. They finish in any order."""

    def stop(self) -> None:
        """The last claim is done, or the run was interrupted."""


class Lines(Progress):
    """A line for each claim, in the order of the files whatever order they finish in."""

    def __init__(self, messages: Console, output: Console) -> None:
        super().__init__(messages)
        self._output = output
        self._waiting: dict[int, tuple[str, ClaimResult]] = {}
        self._next = 0

    def advance(self, index: int, file: str, result: ClaimResult) -> None:
        self._waiting[index] = file, result
        while self._next in self._waiting:
            file, result = self._waiting.pop(self._next)
            self._next += 1
            if result.selected:
                say_claim(self._output, file, result)


class Bar(Progress):
    def __init__(self, messages: Console) -> None:
        super().__init__(messages)
        self._done = 0

    def start(self, total: int) -> None:
        super().start(total)
        self._draw("")

    def advance(self, index: int, file: str, result: ClaimResult) -> None:
        self._done += 1
        self._draw(one_line(result.id))

    def stop(self) -> None:
        self._messages.write("\r\x1b[K")

    def _draw(self, last: str) -> None:
        filled = "#" * (BAR_WIDTH * self._done // max(self._total, 1))
        line = f"[{filled:-<{BAR_WIDTH}}] {self._done}/{self._total} {last}"
        self._messages.write(f"\r{line[: shutil.get_terminal_size().columns - 1]}\x1b[K")
