"""Numbers as they are typed: exact decimals, printed numbers, and printed complex numbers."""

from __future__ import annotations

import re
from fractions import Fraction

from certify.spec import limits
from certify.spec.errors import ExpressionError, quote
from certify.spec.syntax import Printed
from certify.spec.tokens import NUMBER, plain

PrintedComplex = tuple[Printed, Printed | None]

_REAL = re.compile(rf"[-+]?{NUMBER}")
_COMPLEX = re.compile(rf"(?:(?P<real>[-+]?{NUMBER}) ?(?=[-+±]))?(?P<sign>[-+±]?) ?(?:(?P<size>{NUMBER}) ?\*? ?)?[ij]")


def read_decimal(text: str, offset: int = 0) -> Printed:
    """The exact value of a signed decimal, and the unit of its last digit. `text` matches `NUMBER` after its sign."""
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    if len(whole.lstrip("+-")) + len(decimals) > limits.MAX_DIGITS:
        raise ExpressionError(f"a number has more digits than the limit of {limits.MAX_DIGITS:,}", offset)
    if len(exponent) > 10 or abs(int(exponent or 0)) > limits.MAX_EXPONENT:
        raise ExpressionError(f"the exponent of {quote(text)} is beyond the limit of {limits.MAX_EXPONENT:,}", offset)
    digits, shift = int(whole + decimals), int(exponent or 0) - len(decimals)
    if shift >= 0:
        return Printed(Fraction(digits * 10**shift), Fraction(10**shift), text)
    return Printed(Fraction(digits, 10**-shift), Fraction(1, 10**-shift), text)


def read_complex(typed: str) -> list[PrintedComplex]:
    """The one number in `-0.2`, `0.47i` or `-0.1+0.47i`, or the two in `-0.1 ± 0.47i`."""
    text = re.sub(r"^([-+]) ", r"\1", " ".join(plain(typed).split()))
    if _REAL.fullmatch(text):
        return [(read_decimal(text), None)]
    if match := _COMPLEX.fullmatch(text):
        signs = {"±": ("", "-"), "-": ("-",)}.get(match["sign"], ("",))
        parts = [read_decimal(sign + (match["size"] or "1")) for sign in signs]
        real = read_decimal(match["real"]) if match["real"] else Printed(Fraction(0), parts[0].unit, "0")
        return [(real, part) for part in parts]
    raise ExpressionError("expected a printed number such as `-0.2217` or `-0.1+0.47i`; a formula goes under `are`")
