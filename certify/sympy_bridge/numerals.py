"""The numbers of Python, NumPy and SymPy in digits."""

from __future__ import annotations

import numbers
from decimal import Decimal
from typing import Any

import sympy

from certify.spec import limits
from certify.spec.errors import quote
from certify.sympy_bridge.errors import Unreadable

MACHINE_BITS = 53  # the precision of a `Float` that was given none
MAX_BITS = limits.MAX_DIGITS * 10 // 3


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Number | sympy.Number) and not isinstance(value, bool)


def digits(number: Any) -> str:
    """Such as `-3`, `1/3` or `0.1`. A float is the decimal that it prints as, and not its binary value."""
    if isinstance(number, numbers.Rational):
        top, bottom = int(number.numerator), int(number.denominator)
        _limit(max(top.bit_length(), bottom.bit_length()))
        return str(top) if bottom == 1 else f"{top}/{bottom}"
    if isinstance(number, sympy.Float):
        return _float_digits(number, with_last_zeros=False)
    if not isinstance(number, numbers.Real | Decimal | sympy.Number):
        raise Unreadable("a complex number stands here, but only `printed` eigenvalues may be complex")
    text = float.__repr__(number) if isinstance(number, float) else str(number)
    if not text.lstrip("-")[:1].isdigit():
        raise Unreadable(f"{quote(text)} is no real number; leave out a bound that is infinite")
    return text


def printed_digits(number: Any) -> str:
    """A number whose last digit matters. A float has no zeros at its end, unless it was given a count of digits."""
    if isinstance(number, sympy.Float) and number._prec != MACHINE_BITS and not number.is_zero:
        return _float_digits(number, with_last_zeros=True)
    if not is_number(number):
        raise Unreadable("a printed number must stand here, and not a formula")
    return digits(number)


def printed_complex_digits(number: Any) -> str:
    """Such as `-0.10+0.47i`."""
    real, imaginary = _parts(number)
    if imaginary is None:
        return printed_digits(real)
    imaginary_text = printed_digits(imaginary) + "i"
    if real is None:
        return imaginary_text
    return printed_digits(real) + ("" if imaginary_text.startswith("-") else "+") + imaginary_text


def _parts(number: Any) -> tuple[Any, Any]:
    """The real and the imaginary part, each None if it is not written."""
    if isinstance(number, complex):
        return number.real, number.imag
    if not isinstance(number, sympy.Expr):
        return number, None
    real, rest = number.as_coeff_Add()
    imaginary, unit = rest.as_coeff_Mul()
    if unit is not sympy.I:
        return number, None
    return None if real is sympy.S.Zero else real, imaginary


def _float_digits(number: sympy.Float, with_last_zeros: bool) -> str:
    _limit(number._prec)
    return str(sympy.sstr(number, full_prec=with_last_zeros))


def _limit(bits: int) -> None:
    if bits > MAX_BITS:
        raise Unreadable(f"a number has more digits than the limit of {limits.MAX_DIGITS:,}")
