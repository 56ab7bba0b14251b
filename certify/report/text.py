"""Making what a user typed safe to show."""

from __future__ import annotations

import unicodedata


def spelt_out(text: str) -> str:
    """The text with its line ends, control characters and other invisible ones written as in `\\x1b`."""
    if text.isprintable():
        return text
    return "".join(c if _is_visible(c) else c.encode("unicode_escape").decode() for c in text)


def one_line(text: str) -> str:
    return spelt_out(" ".join(text.split()))


def shorten(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def _is_visible(character: str) -> bool:
    return character.isprintable() or unicodedata.category(character) == "Zs"
