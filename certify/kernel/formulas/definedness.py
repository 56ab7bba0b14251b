"""Whether a term has a value: it is defined, undefined or unknown. An unknown value proves and refutes nothing."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum

from certify.kernel.formulas.terms import Term


class Definedness(Enum):
    DEFINED = "defined"
    UNDEFINED = "undefined"  # certainly no value: a zero denominator, a negative radicand, ln of a number <= 0
    UNKNOWN = "unknown"  # a derivative at a corner, or a symbolic power of a number <= 0


# Each partial operation: the sign that its argument needs, and what the operation is without it.
PARTIAL_OPERATIONS = {
    "power": ("!=", Definedness.UNDEFINED),  # with a negative exponent
    "root": (">=", Definedness.UNDEFINED),
    "ln": (">", Definedness.UNDEFINED),
    "kink": (">", Definedness.UNKNOWN),
}


def is_partial_operation(term: Term) -> bool:
    return term.op in PARTIAL_OPERATIONS and (term.op != "power" or term.data < 0)


def outside_its_domain(operation: Term) -> Definedness:
    return PARTIAL_OPERATIONS[operation.op][1]


def jointly(parts: Iterable[Definedness]) -> Definedness:
    """Of a term that needs all these parts. One that is undefined settles it, whatever the others are."""
    found = set(parts)
    if Definedness.UNDEFINED in found:
        return Definedness.UNDEFINED
    return Definedness.UNKNOWN if Definedness.UNKNOWN in found else Definedness.DEFINED
