"""The errors that bad input raises, and the pieces that their messages share."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable


class InputError(Exception):
    """A fault in a claim file. `line` and `column` count from 1; a fault of the whole file is at line 1."""

    def __init__(self, path: str, line: int, message: str, column: int | None = None) -> None:
        super().__init__(path, line, message, column)
        self.path = path
        self.line = line
        self.message = message
        self.column = column

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.message}"


class ExpressionError(ValueError):
    """A fault in an expression. `offset` is the index in the text at which it shows."""

    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message, offset)
        self.message = message
        self.offset = offset

    def __str__(self) -> str:
        return self.message


def quote(text: str, width: int = 60) -> str:
    """Show the user's text in a message: short, on one line, and without control characters."""
    text = " ".join(text.split())
    if len(text) > width:
        text = text[: width - 3] + "..."
    return "`" + "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text) + "`"


def listing(words: Iterable[str], most: int = 30) -> str:
    shown = [quote(word) for word in words]
    return ", ".join(shown[:most]) + (", ..." if len(shown) > most else "")


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of a message that offers the known word nearest to `word`, or nothing if none is near."""
    import difflib  # only errors need it

    by_shape = {_shape(candidate): candidate for candidate in known}
    nearest = difflib.get_close_matches(_shape(word), by_shape, n=1)
    return f"; did you mean {quote(by_shape[nearest[0]])}?" if nearest else ""


def _shape(word: str) -> str:
    """What is left of a word without its case, font and separators, and with Greek letters spelt out."""
    letters = []
    for char in unicodedata.normalize("NFKC", word[:60]).casefold():
        name = unicodedata.name(char, "")
        if name.startswith("GREEK"):
            letters.append(name.split()[-1].lower())
        elif char not in "_- ":
            letters.append(char)
    return "".join(letters)
