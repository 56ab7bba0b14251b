"""The parts of a YAML document, each with its place in the file, and checked ways to read them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from certify.spec.errors import InputError, listing, quote, suggest

_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_VISIBLE = re.compile(r"\S")
_SHAPES = {"scalar": "a single value", "list": "a list", "mapping": "`key: value` pairs"}


class Source(NamedTuple):
    path: str
    lines: list[str]


class Node:
    """A `scalar` (`text`), a `list` (`children`) or a `mapping` (`children` alternate between key and value).

    `line` and `column` count from 0. `style` is a scalar's quote or block sign. `weight` counts the characters that
    the node holds with aliases written out. The methods take `what`, the node's name in a message.
    """

    __slots__ = ("children", "column", "line", "shape", "source", "style", "text", "weight")

    def __init__(self, source: Source, line: int, column: int, shape: str, text: str = "", style: str = "") -> None:
        self.source = source
        self.line = line
        self.column = column
        self.shape = shape
        self.text = text
        self.style = style
        self.children: list[Node] = []
        self.weight = len(text) + 1

    def error(self, message: str, offset: int | None = None) -> InputError:
        """An error at this node, or at the character with index `offset` in its text."""
        line, column = self.line, self.column
        if offset is not None:
            line, column = max((place for index, place in self._places() if index <= offset), default=(line, column))
        return InputError(self.source.path, line + 1, message, column + 1)

    def line_starts(self) -> set[int]:
        """The indices in a scalar's text at which it goes on in a new line of the file."""
        return {index for (_, before), (index, place) in pairwise(self._places()) if place[0] > before[0]}

    def _places(self) -> Iterator[tuple[int, tuple[int, int]]]:
        """The index, line and column of each visible character. YAML folds white space and keeps the rest."""
        first, start = (self.line + 1, 0) if self.style in ("|", ">") else (self.line, self.column + len(self.style))
        in_file = (
            (line, match.start())
            for line in range(first, len(self.source.lines))
            for match in _VISIBLE.finditer(self.source.lines[line], start if line == first else 0)
        )
        return zip((match.start() for match in _VISIBLE.finditer(self.text)), in_file, strict=False)

    def is_empty(self) -> bool:
        return self.shape == "scalar" and not self.text.strip()

    def comma_advice(self) -> str:
        """The end of a message about this node, where it looks like the wrong half of a number such as `0,5`."""
        line = self.source.lines[self.line] if self.line < len(self.source.lines) else ""
        start, end = max(self.column - 2, 0), self.column + len(self.text) + 2
        if found := re.search(r"[0-9],[0-9]", line[start:end]):
            return f"; if the comma in {quote(found[0])} is a decimal comma, write a point"
        return ""

    def _require(self, shape: str, what: str) -> None:
        if self.shape != shape:
            found = "nothing" if self.is_empty() else quote(self.text) if self.text else _SHAPES[self.shape]
            advice = ""
            if shape == "mapping" and re.search(r":\S", self.text):
                advice = "; a `:` needs a space after it"
            elif shape == "scalar":
                advice = "; put quotes round text that starts with `[`, `{` or `- `, or that holds `: `"
            raise self.error(f"{what} must be {_SHAPES[shape]}, but here is {found}{advice}")

    def string(self, what: str) -> str:
        self._require("scalar", what)
        return self.text.strip()

    def filled_string(self, what: str) -> str:
        if self.is_empty():
            raise self.error(f"{what} is empty")
        return self.string(what)

    def word(self, what: str, words: Collection[str]) -> str:
        """One of `words`, in any case."""
        word = " ".join(self.filled_string(what).lower().split())
        if word not in words:
            raise self.error(f"{what} must be one of {listing(words)}, not {quote(self.text)}{suggest(word, words)}")
        return word

    def boolean(self, what: str) -> bool:
        word = self.filled_string(what).lower()
        if word not in _BOOLEANS:
            raise self.error(f"{what} must be `true` or `false`, not {quote(self.text)}")
        return _BOOLEANS[word]

    def count(self, what: str) -> int:
        text = self.filled_string(what)
        if not re.fullmatch(r"[0-9]{1,9}", text):
            raise self.error(f"{what} must be a whole number from 0 to 999999999, not {quote(text)}")
        return int(text)

    def sequence(self, what: str) -> list[Node]:
        self._require("list", what)
        return self.children

    def items(self, what: str) -> list[Node]:
        """The items of a list; a single value is a list of one, and nothing is a list of none."""
        if self.shape == "scalar":
            return [] if self.is_empty() else [self]
        return self.sequence(what)

    def pairs(self, what: str) -> list[tuple[Node, Node]]:
        """The keys and values of a mapping; nothing is a mapping without keys."""
        if self.is_empty():
            return []
        self._require("mapping", what)
        pairs = list(zip(self.children[::2], self.children[1::2], strict=True))
        seen: dict[str, Node] = {}
        for key, value in pairs:
            text = key.filled_string(f"a key of {what}")
            if value.is_empty() and text[0].isdigit() and (advice := key.comma_advice()):
                raise key.error(f"{quote(text)} stands alone in {what}{advice}")
            if text in seen:
                raise key.error(f"the key {quote(text)} is repeated in {what} (first on line {seen[text].line + 1})")
            seen[text] = key
        return pairs

    def fields(self, what: str, known: Collection[str], required: Collection[str] = ()) -> dict[str, Node]:
        """The values of a mapping whose keys are fixed by the format."""
        fields = {}
        for key, value in self.pairs(what):
            if key.text not in known:
                raise key.error(f"unknown key {quote(key.text)} in {what}{self._key_advice(key, value, known)}")
            fields[key.text] = value
        for name in required:
            if name not in fields:
                raise self.error(f"{what} needs the key `{name}`")
        return fields

    def _key_advice(self, key: Node, value: Node, known: Collection[str]) -> str:
        if key.text == "<<":
            return "; YAML merge keys are not read, but a model can use `extends`"
        if value.is_empty() and re.match(r"\w+:\S", key.text):
            return "; a `:` needs a space after it"
        if value.is_empty() and self.style == "flow" and key is not self.children[0]:
            return "; inside `{...}` a comma ends a value, so put quotes round text, or `[...]` round several relations"
        return suggest(key.text, known) or f"; the keys here are {listing(known)}"
