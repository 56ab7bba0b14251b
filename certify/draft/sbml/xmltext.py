"""A first pass over an XML file. It refuses what libSBML must not be given, and keeps the digits that libSBML drops.

libSBML rounds the numbers in formulas, and moves some of them to other places. So it gets a name in place of each.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from hashlib import sha256
from xml.parsers import expat

from certify.draft.sbml.mathmarkup import DECIMAL, Element, exact_digits, faults, number_in
from certify.spec.errors import ExpressionError, InputError, quote

MAX_NESTING = 200

_DECLARATION = re.compile(r"\A(?:<\?xml\s[^>]*\?>)?")
_TAG_PREFIX = re.compile(rb"<((?:[^\s:/>]+:)?)")
_NUMERIC_ATTRIBUTES = ("value", "size", "volume", "initialAmount", "initialConcentration", "stoichiometry")
_NOT_FINITE = ("inf", "-inf", "+inf", "nan")
_SINGLE = re.compile("math|stoichiometryMath|kineticLaw|model|listOf.*")
_COMMENTARY = ("annotation", "annotation-xml", "notes", "message")


@dataclass
class XmlText:
    text: str  # for libSBML, with every element on the line that it has in the file
    stem: str  # part of no name in the file
    numbers: dict[str, str] = field(default_factory=dict)  # those in formulas, by the names that stand in for them
    attributes: dict[tuple[int, str, float], str] = field(default_factory=dict)  # by line, owner and nearest float

    def stand_in(self, number: str) -> str:
        name = f"{self.stem}{len(self.numbers)}"
        self.numbers[name] = number
        return name

    def digits(self, line: int, owner: str, value: float) -> str:
        """An attribute's number as it was typed. The owner is the element's id, or the species that it refers to."""
        return self.attributes.get((line, owner, value), _shortest(value))


def _shortest(value: float) -> str:
    return repr(value).removesuffix(".0")


def scan(text: str, path: str) -> XmlText:
    """Without a document type there are no entities, so nothing outside the file is ever read."""
    declared = _DECLARATION.sub(lambda old: '<?xml version="1.0" encoding="UTF-8"?>' + "\n" * old[0].count("\n"), text)
    scanner = _Scanner(declared)
    try:
        return scanner.run()
    except expat.ExpatError as error:
        raise InputError(path, error.lineno, f"this is not well-formed XML: {expat.ErrorString(error.code)}") from None
    except ExpressionError as error:
        raise InputError(path, scanner.line, error.message) from None


class _Scanner:
    def __init__(self, text: str) -> None:
        self.found = XmlText("", f"_{sha256(text.encode()).hexdigest()[:16]}_")
        self.data, self.copied, self.pieces = text.encode(), 0, list[bytes]()
        self.open: list[Element] = []
        self.namespace, self.line = "", 1
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartDoctypeDeclHandler = self._doctype
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.CharacterDataHandler = lambda data: self.open[-1].texts[-1].append(data)

    def run(self) -> XmlText:
        self.parser.Parse(self.data, True)
        self.found.text = b"".join([*self.pieces, self.data[self.copied :]]).decode()
        return self.found

    def _doctype(self, *_: object) -> None:
        self.line = self.parser.CurrentLineNumber
        raise ExpressionError("a document type (DOCTYPE) is not read: remove it, and its entities")

    def _inside(self, *names: str) -> bool:
        return any(element.name in names for element in self.open)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self.line = self.parser.CurrentLineNumber
        namespace, _, name = tag.rpartition(" ")
        if not self.open:
            self.namespace = namespace
            if name != "sbml":
                raise ExpressionError("this XML file is not SBML: its first element is not `sbml`")
        if len(self.open) >= MAX_NESTING:
            raise ExpressionError(f"elements are nested deeper than the limit of {MAX_NESTING}")
        element = Element(name, attributes, self.parser.CurrentByteIndex)
        self.open.append(element)
        if self.open[1:] and not self._inside(*_COMMENTARY):
            is_core = namespace == self.namespace
            if is_core or name == "math":
                self._refuse_a_second(name, self.open[-2])
            if is_core:
                self._keep_attributes(attributes)
            self.open[-2].children.append(element)
            self.open[-2].texts.append([])

    @staticmethod
    def _refuse_a_second(name: str, parent: Element) -> None:
        if _SINGLE.fullmatch(name) and any(child.name == name for child in parent.children):
            raise ExpressionError(f"this is not valid SBML: {quote(parent.name)} has a second {quote(name)}")

    def _keep_attributes(self, attributes: dict[str, str]) -> None:
        owner = next((attributes[key].strip() for key in ("species", "specie", "id", "name") if key in attributes), "")
        for key in _NUMERIC_ATTRIBUTES:
            if key not in attributes or (typed := attributes[key].strip()).lower() in _NOT_FINITE:
                continue
            if not re.fullmatch(DECIMAL, typed):
                raise ExpressionError(f"this is not valid SBML: `{key}` must be a number, not {quote(typed)}")
            digits, place = exact_digits(typed), (self.line, owner, float(typed))
            if self.found.attributes.setdefault(place, digits) != digits:  # to SBML they are one number
                self.found.attributes[place] = _shortest(float(typed))

    def _end(self, _: str) -> None:
        self.line, element = self.parser.CurrentLineNumber, self.open[-1]
        if self._inside("math") and not self._inside(*_COMMENTARY):
            for fault in faults(element):
                raise ExpressionError(f"this is not valid MathML: {fault}")
            if element.name == "cn":
                self._replace(element, self.found.stand_in(number_in(element)))
        self.open.pop()

    def _replace(self, cn: Element, name: str) -> None:
        end = self.data.index(b">", self.parser.CurrentByteIndex) + 1
        typed = self.data[cn.offset : end]
        prefix = _TAG_PREFIX.findall(typed)[0]
        line_ends = b"\n" * (len(typed.splitlines()) - 1)
        ci = b"<%bci>%b</%bci>" % (prefix, name.encode(), prefix)
        self.pieces += [self.data[self.copied : cn.offset], ci, line_ends]
        self.copied = end
