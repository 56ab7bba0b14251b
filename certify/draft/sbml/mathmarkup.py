"""MathML as it was typed. libSBML makes some formula of malformed markup without a word, so this checks it first."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import isfinite

from certify.spec.errors import ExpressionError, quote
from certify.spec.tokens import NUMBER

DECIMAL = f"[-+]?{NUMBER}"
_INTEGER = "[-+]?[0-9]+"
_NUMBER_PARTS = {
    "real": [DECIMAL],
    "double": [DECIMAL],
    "integer": [rf"{_INTEGER}(?:\.0*)?"],
    "rational": [_INTEGER, "[-+]?0*[1-9][0-9]*"],
    "e-notation": [DECIMAL, _INTEGER],
}
_TOKENS = ("cn", "ci", "csymbol")
_CONSTANTS = ("true", "false", "pi", "exponentiale", "infinity", "notanumber")
_OPERANDS = (*_TOKENS, *_CONSTANTS, "apply", "piecewise", "semantics", "lambda")
_QUALIFIERS = {"root": "degree", "log": "logbase"}
_OWN_PARTS = {"cn": ("sep",), "piecewise": ("piece", "otherwise"), "lambda": ("bvar", *_OPERANDS)}


@dataclass
class Element:
    """`texts` are those before, between and after the children. `offset` counts the bytes before the start tag."""

    name: str
    attributes: dict[str, str]
    offset: int
    children: list[Element] = field(default_factory=list)
    texts: list[list[str]] = field(default_factory=lambda: [[]])

    @property
    def words(self) -> list[str]:
        return ["".join(pieces).strip() for pieces in self.texts]


def faults(element: Element) -> Iterator[str]:
    """Those of the element itself, whose children have been checked."""
    if element.name not in _TOKENS and any(element.words):
        yield f"the text {quote(max(element.words))} stands outside a `cn` or `ci`"
    parts = [child.name for child in element.children]
    if element.name == "apply" and parts:
        operator = parts.pop(0)
        if operator in _OPERANDS and operator not in ("ci", "csymbol"):
            yield f"an `apply` starts with {quote(operator)}, and not with an operator or a function"
        if operator in _QUALIFIERS:
            parts = parts[1:] if parts[:1] == [_QUALIFIERS[operator]] else parts
            if len(parts) != 1:
                yield f"`{operator}` takes one operand, after its `{_QUALIFIERS[operator]}` if it has one"
    elif element.name in _QUALIFIERS.values() and len(parts) != 1:
        yield f"a `{element.name}` holds one expression"
    elif element.name in ("ci", "csymbol") and parts:
        yield f"a `{element.name}` holds only a name"
    allowed = _OWN_PARTS.get(element.name, _OPERANDS)
    yield from (f"{quote(part)} is out of place in {quote(element.name)}" for part in parts if part not in allowed)


def number_in(cn: Element) -> str:
    """As an expression of a claim file."""
    kind, words = cn.attributes.get("type", "real").strip(), cn.words
    if (base := cn.attributes.get("base", "10").strip()) != "10":
        raise ExpressionError(f"a number in base {quote(base)} is not read: write it in base 10")
    patterns = _NUMBER_PARTS.get(kind, [])
    if kind in ("rational", "e-notation") and len(words) == 1:
        patterns = patterns[:1]
    if len(words) != len(patterns) or not all(map(re.fullmatch, patterns, words)):
        raise ExpressionError(f"{quote('<sep/>'.join(words))} is not a number of the type {quote(kind)}")
    first = exact_digits(words[0])
    if len(words) == 1:
        return first
    if kind == "rational":
        return f"{first}/{exact_digits(words[1])}"
    power_of_ten = words[1] if words[1][0] in "+-" else f"+{words[1]}"
    return f"{first}{'*1' if 'e' in first.lower() else ''}e{power_of_ten}"


def exact_digits(typed: str) -> str:
    """A decimal within the range of SBML's numbers. Its exponent gets a sign, as `2e1` might mean `2*e1`."""
    value = float(typed)
    if not isfinite(value):
        raise ExpressionError(f"the number {typed[:40]} is too large for SBML")
    if not value and re.match("[^eE]*[1-9]", typed):
        raise ExpressionError(f"the number {typed[:40]} is too small for SBML")
    return re.sub("(?<=[eE])(?=[0-9])", "+", typed.lstrip("+"))
