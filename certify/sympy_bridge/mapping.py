"""Load a mapping in the shape of a claim file. It becomes that file's text, which the ordinary loader reads."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sympy

from certify.spec.claims import ClaimFile
from certify.spec.errors import InputError
from certify.spec.loader import load_text
from certify.sympy_bridge.declarations import hold_against
from certify.sympy_bridge.document import Document
from certify.sympy_bridge.errors import MappingError

_OTHER_LINE = re.compile(r"\((first on )?line ([0-9]{1,9})\)")
_ADVICE_ON_YAML = re.compile(r"; (put quotes round text that|inside `\{\.\.\.\}` a comma|a `:` needs a space).*")


class LoadedMapping(NamedTuple):
    file: ClaimFile
    text: str  # a claim file that says the same
    symbols: dict[str, sympy.Expr]  # the user's own objects, by name


def load_mapping(mapping: Mapping[Any, Any], name: str) -> LoadedMapping:
    """Whatever is wrong with it, the only exception is `MappingError`."""
    document = Document(mapping)
    try:
        file = load_text(document.text, name)
    except InputError as error:
        raise _with_places(error, document.places) from None
    for model in file.models:
        hold_against(model, document.names)
    return LoadedMapping(file, document.text, document.names.objects)


def _with_places(error: InputError, places: Sequence[str]) -> MappingError:
    def place_of(line: int) -> str:
        return places[min(line, len(places)) - 1]

    message = _OTHER_LINE.sub(lambda found: f"(see {place_of(int(found[2]))})", error.message)
    return MappingError(place_of(error.line), _ADVICE_ON_YAML.sub("", message))
