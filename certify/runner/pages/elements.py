"""Just enough of a reader for certify's own HTML. It takes any text, in time proportional to its length."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from html import unescape

# The tags of formulas and of inline styles, which are most of a page, are passed over.
TAGS = "a|article|details|div|h1|h2|header|i|li|nav|p|section|span|summary"
TAG = re.compile(rf"<(/?)({TAGS})(\s[^<>]*)?>", re.I)
MAX_DEPTH = 100


@dataclass
class Element:
    page: str = field(repr=False)
    tag: str
    attributes: str
    line: int
    start: int  # of its content in the page
    end: int
    children: list[Element] = field(default_factory=list)

    def __getitem__(self, name: str) -> str:
        found = re.search(rf'\s{name}="([^"]*)"', self.attributes)
        return unescape(found[1]) if found else ""

    @property
    def classes(self) -> set[str]:
        return set(self["class"].split())

    @property
    def text(self) -> str:
        return _text(self.page[self.start : self.end])

    @property
    def tail(self) -> str:
        """The text after its last link."""
        links = self.all("a")
        return _text(self.page[links[-1].end : self.end]) if links else ""

    def all(self, *tags: str) -> list[Element]:
        """The elements inside with one of these tags, or with any if none is given, in the order of the page."""
        found, waiting = [], self.children[::-1]
        while waiting:
            element = waiting.pop()
            if not tags or element.tag in tags:
                found.append(element)
            waiting += element.children[::-1]
        return found

    def of_class(self, name: str) -> list[Element]:
        return [element for element in self.all() if name in element.attributes and name in element.classes]


def parse(page: str) -> Element:
    root = Element(page, "", "", 0, 0, len(page))
    path, line, counted_to = [root], 1, 0
    for found in TAG.finditer(page):
        line, counted_to = line + page.count("\n", counted_to, found.start()), found.start()
        is_closing, tag = bool(found[1]), found[2].lower()
        if not is_closing:
            element = Element(page, tag, found[3] or "", line, found.end(), found.end())
            path[-1].children.append(element)
            if len(path) < MAX_DEPTH:
                path.append(element)
        elif any(element.tag == tag for element in path):
            while (closed := path.pop()).tag != tag:
                closed.end = found.start()
            closed.end = found.start()
    return root


def _text(markup: str) -> str:
    return " ".join(unescape(re.sub("<[^<>]*>", "", markup)).split())
