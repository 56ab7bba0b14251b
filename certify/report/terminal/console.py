"""Writing lines to a terminal, a pipe or a log."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from typing import TextIO

from certify.report.text import spelt_out

STYLES = {"bold": 1, "red": 31, "green": 32, "yellow": 33, "cyan": 36}


class Console:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self.is_terminal = stream.isatty() and _understands_escapes()
        self._colour = not os.environ.get("NO_COLOR") and (self.is_terminal or bool(os.environ.get("FORCE_COLOR")))

    def say(self, text: str = "", label: str = "", style: str = "") -> None:
        """Write `label`, in `style`, and `text` as one line. Nothing in them commands a terminal or a CI service."""
        label, text = _inert(label), _inert(text)
        if label and style and self._colour:
            label = f"\x1b[{STYLES[style]}m{label}\x1b[0m"
        self.write(f"{label}{text}\n")

    def write(self, text: str) -> None:
        """Write as it is. A closed pipe, as with `| head`, does not stop the run."""
        encoding = self._stream.encoding or "utf-8"
        try:
            self._stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
            self._stream.flush()
        except OSError:
            with suppress(OSError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())


def _inert(text: str) -> str:
    """CI services obey a line that starts with `::`, and `##[` or `##vso[` anywhere."""
    return re.sub(r"##(?=\w*\[)", "# #", re.sub(r"^(\s*)::", r"\1\\::", spelt_out(text)))


def _understands_escapes() -> bool:
    if os.name == "nt":
        return any(name in os.environ for name in ("WT_SESSION", "TERM_PROGRAM", "TERM"))
    return os.environ.get("TERM") != "dumb"
