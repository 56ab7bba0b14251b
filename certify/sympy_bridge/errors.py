"""The ways in which a mapping is refused."""

from __future__ import annotations


class Unreadable(Exception):
    """An object has no spelling in a claim file, or more than one. The message names it and the mend."""


class MappingError(Exception):
    """A fault in a mapping. `place` is such as `claims[2].holds`, and is empty for the mapping as a whole."""

    def __init__(self, place: str, message: str) -> None:
        super().__init__(f"{place}: {message}" if place else message)
