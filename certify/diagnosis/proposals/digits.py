"""Floats as a paper would print them."""

from __future__ import annotations

from decimal import Decimal


def to_decimal(value: float, digits: int) -> str:
    """The value to this many significant digits, trailing zeros included."""
    text = f"{value + 0.0:.{min(digits, 14) - 1}e}"
    number = Decimal(text)
    plain = not value or (number.adjusted() >= -5 and int(number.as_tuple().exponent) <= 0)
    return f"{number:f}" if plain else f"{number:e}".replace("e+", "e")
