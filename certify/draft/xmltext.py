"""A first pass over an XML file. It refuses what libSBML must not be given, and keeps the digits that libSBML drops."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from certify.spec.errors import InputError
from certify.spec.tokens import NUMBER

MAX_NESTING = 200
IN_MATHS = 0

_DECLARATION = re.compile(r"\A(?:<\?xml\s[^>]*\?>)?")
_DECIMAL = re.compile(f"[-+]?{NUMBER}")


@dataclass
class XmlText:
    text: str
    typed: dict[tuple[int, float], str] = field(default_factory=dict)  # by line, or `IN_MATHS`, and nearest float

    def digits(self, value: float, line: int = IN_MATHS) -> str:
        """The number as it was typed."""
        return self.typed.get((line, value), repr(value).removesuffix(".0"))


def scan(text: str, path: str) -> XmlText:
    """Without a document type there are no entities, so nothing outside the file is ever read."""
    declared = _DECLARATION.sub(lambda old: '<?xml version="1.0" encoding="UTF-8"?>' + "\n" * old[0].count("\n"), text)
    found, parser = XmlText(declared), expat.ParserCreate(namespace_separator=" ")
    contents: list[list[str]] = []

    def refuse(message: str) -> None:
        raise InputError(path, parser.CurrentLineNumber, message)

    def keep(typed: str, line: int) -> None:
        if _DECIMAL.fullmatch(typed := typed.strip()):
            found.typed.setdefault((line, float(typed)), typed.lstrip("+"))
            if not float(typed) and re.match("[^eE]*[1-9]", typed):
                refuse(f"the number {typed[:40]} is too small for SBML")

    def start(name: str, attributes: dict[str, str]) -> None:
        if not contents and name.split()[-1] != "sbml":
            refuse("this XML file is not SBML: its first element is not `sbml`")
        if len(contents) >= MAX_NESTING:
            refuse(f"elements are nested deeper than the limit of {MAX_NESTING}")
        contents.append([])
        for key in ("value", "size", "volume", "initialAmount", "initialConcentration", "stoichiometry"):
            keep(attributes.get(key, ""), parser.CurrentLineNumber)

    def end(name: str) -> None:
        content = "".join(contents.pop())
        if name.split()[-1] == "sep":
            contents[-1].append(" ")
        for part in content.split() if name.split()[-1] == "cn" else ():
            keep(part, IN_MATHS)

    parser.StartDoctypeDeclHandler = lambda *_: refuse(
        "a document type (DOCTYPE) is not read: remove it, and its entities"
    )
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda data: contents[-1].append(data)
    try:
        parser.Parse(declared, True)
    except expat.ExpatError as error:
        raise InputError(path, error.lineno, f"this is not well-formed XML: {expat.ErrorString(error.code)}") from None
    return found
