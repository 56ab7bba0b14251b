"""Polynomials in one variable: their real roots, and short rationals between them."""

from __future__ import annotations

from flint import fmpq, fmpq_poly

from certify.kernel.balls import ends, precision
from certify.kernel.polynomials import Poly, coefficients

ROOT_BITS = 256


def as_univariate(poly: Poly, index: int) -> fmpq_poly:
    return fmpq_poly([0 if c.is_zero() else c.leading_coefficient() for c in coefficients(poly, index)])


def real_roots(poly: fmpq_poly) -> list[fmpq]:
    """Exact where they are rational, and otherwise to `ROOT_BITS` bits."""
    if poly.degree() < 2:
        return [-poly[0] / poly[1]] if poly.degree() == 1 else []
    numbers = poly.coeffs()
    if poly.degree() == 2 and numbers[1] ** 2 < 4 * numbers[0] * numbers[2]:
        return []
    found = []
    for factor, _ in poly.factor()[1]:
        if factor.degree() == 1:
            found.append(-factor[0] / factor[1])
            continue
        with precision(ROOT_BITS + 32):
            found += [ends(z.real.mid())[0] for z, _ in factor.numer().complex_roots() if z.imag.is_zero()]
    return sorted(found)


def is_approximate(value: fmpq) -> bool:
    return bool(value.height_bits() > 150)


def simplest_between(low: fmpq | None, high: fmpq | None) -> fmpq:
    """The rational of least denominator strictly between two ends; None is infinite."""
    if (low is None or low < 0) and (high is None or high > 0):
        return fmpq(0)
    if low is None or low < 0:
        assert high is not None
        return -simplest_between(-high, None if low is None else -low)
    wholes = []
    while high is not None and low.floor() + 1 >= high:
        whole = low.floor()
        wholes.append(whole)
        low, high = 1 / (high - whole), (None if low == whole else 1 / (low - whole))
    value = fmpq(low.floor() + 1)
    for whole in reversed(wholes):
        value = whole + 1 / value
    return value


def near(value: fmpq | float, digits: int) -> fmpq:
    """A short rational that agrees with a number to some digits."""
    exact = fmpq(*value.as_integer_ratio()) if isinstance(value, float) else value
    slack = abs(exact) / 10**digits
    return simplest_between(exact - slack, exact + slack) if slack else exact
