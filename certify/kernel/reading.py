"""Reading the pieces of a certificate, which is hostile input."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, cast

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from certify.kernel.errors import insist

MAX_DIGITS = 20_000
MAX_POLYNOMIAL_LENGTH = 5_000_000

Choice = dict[str, Any]  # a rule's part of a certificate

_NUMBER = rf"[0-9]{{1,{MAX_DIGITS}}}(?:/[1-9][0-9]{{0,{MAX_DIGITS}}})?"
_POWER = r"v[0-9]{1,4}(?:\^[0-9]{1,3})?"
_RATIONAL = re.compile(rf"-?{_NUMBER}")
_MONOMIAL = re.compile(rf"(?:{_NUMBER}|{_POWER})(?:\*{_POWER})*")


def text(value: object) -> str:
    insist(type(value) is str, "text was expected")
    return str(value)


def items(value: object) -> list[Any]:
    insist(type(value) is list, "a list was expected")
    return cast(list[Any], value)


def step_name(step: Choice, variants: Mapping[str, str]) -> str:
    """The step's `rule`. Where a field makes it another theorem, as `variants` says, the name is `RULE with FIELD`."""
    rule = text(step["rule"])
    insist(" " not in rule, "there is no such step")
    return f"{rule} with {variants[rule]}" if rule in variants and variants[rule] in step else rule


def integer(value: Any, low: int, high: int) -> int:
    insist(type(value) is int and low <= value <= high, f"a whole number from {low} to {high} was expected")
    return int(value)


def rational(value: object) -> fmpq:
    insist(_RATIONAL.fullmatch(text(value)), "a number such as -3/4 was expected")
    numerator, _, denominator = text(value).partition("/")
    return fmpq(fmpz(numerator), fmpz(denominator or "1"))


def polynomial(value: object, ring: fmpq_mpoly_ctx) -> fmpq_mpoly:
    """A polynomial written out in full, as in `3/2*v0^2*v1 - v2`."""
    insist(len(text(value)) <= MAX_POLYNOMIAL_LENGTH, "a polynomial is too long")
    monomials = re.split(" [+-] ", text(value).removeprefix("-"))
    insist(all(map(_MONOMIAL.fullmatch, monomials)), "a polynomial is malformed")
    return fmpq_mpoly(text(value), ring)
