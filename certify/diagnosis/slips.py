"""The slips that turn one printed number into another."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal

from certify.kernel import reading
from certify.kernel.arithmetic import constants
from certify.kernel.context.meaning import rounds_to
from certify.kernel.errors import insist
from certify.kernel.formulas.terms import number
from certify.spec.decimals import read_decimal
from certify.spec.syntax import Expr, Printed
from certify.spec.tokens import NUMBER

SLIPS = SIGN, POINT, TRANSPOSED, WRONG, DROPPED, EXTRA = (
    "a wrong sign",
    "a slipped decimal point",
    "two transposed digits",
    "one wrong digit",
    "a dropped digit",
    "one digit too many",
)  # the likeliest first
MAX_LENGTH = 30
DIGITS = "0123456789"


def read_printed(text: object) -> Printed:
    insist(re.fullmatch(f"-?{NUMBER}", reading.text(text)), "a decimal number was expected")
    return read_decimal(reading.text(text))


def literal(expr: Expr) -> Printed | None:
    """The signed decimal that an expression is, if it is one."""
    sign, digits = ("-", expr.args[0]) if expr.op == "negative" else ("", expr)
    return read_decimal(sign + digits.text) if digits.op == "number" else None


def is_inside_rounding(value: Printed, printed: Printed) -> bool:
    return all(map(constants.holds, rounds_to(number(value.value), printed)))


def mends(printed: Printed) -> dict[str, str]:
    """Each number that one slip would turn into the printed one, with the likeliest such slip."""
    found: dict[str, str] = {}
    if len(printed.text) <= MAX_LENGTH:
        for text, slip in _mends(printed.text.lstrip("+").lower()):
            if re.fullmatch(f"-?(?!0[0-9]){NUMBER}", text) and Decimal(text) != Decimal(printed.text):
                found.setdefault(text, slip)
    return found


def _mends(text: str) -> Iterator[tuple[str, str]]:
    yield text[1:] if text.startswith("-") else "-" + text, SIGN
    digits, e, exponent = text.partition("e")
    for shift in (1, -1, 2, -2, 3, -3):
        moved = Decimal(text).scaleb(shift)
        yield f"{digits}e{int(exponent) + shift}" if e else f"{moved:f}", POINT
        if not e and moved and int(moved.as_tuple().exponent) > 0:
            yield f"{moved:e}", POINT  # padding with zeros would claim more digits than were printed
    tail, places = e + exponent, [k for k, char in enumerate(digits) if char in DIGITS]
    for i, j in zip(places, places[1:], strict=False):
        yield digits[:i] + digits[j] + digits[i + 1 : j] + digits[i] + digits[j + 1 :] + tail, TRANSPOSED
    yield from ((digits[:k] + new + digits[k + 1 :] + tail, WRONG) for k in places for new in DIGITS)
    yield from ((digits[:k] + new + digits[k:] + tail, DROPPED) for k in range(len(digits) + 1) for new in DIGITS)
    kept = places[:-1] if "." in digits else places  # without its last decimal a number is only less precise
    yield from ((digits[:k] + digits[k + 1 :] + tail, EXTRA) for k in kept)
