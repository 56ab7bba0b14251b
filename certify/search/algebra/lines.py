"""Polynomials in one variable: their real roots, and short rationals between them."""

from __future__ import annotations

from itertools import pairwise
from math import copysign, isfinite, sqrt
from typing import Any

from flint import fmpq, fmpq_poly

from certify.kernel.arithmetic.balls import ends, precision
from certify.kernel.arithmetic.polynomials import Poly, coefficients
from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE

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
            roots: list[Any] = factor.numer().complex_roots()
            found += [ends(z.real.mid())[0] for z, _ in roots if z.imag.is_zero()]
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
    exact = from_float(value) if isinstance(value, float) else value
    slack = abs(exact) / 10**digits
    return simplest_between(exact - slack, exact + slack) if slack else exact


def from_float(value: float) -> fmpq:
    return fmpq(*value.as_integer_ratio()) if isfinite(value) else fmpq(0)


def scaled_floats(poly: fmpq_poly) -> list[float]:
    """The coefficients, the leading one first, times a positive number that keeps them in range."""
    numbers = [int(c) for c in reversed(poly.numer().coeffs())]
    scale = max(map(abs, numbers), default=1)
    return [c / scale for c in numbers]


def float_sign(line: list[float], x: float) -> int:
    value = size = 0.0
    for c in line:
        value, size = value * x + c, size * abs(x) + abs(c)
    return NULL if abs(value) <= 1e-13 * size else POSITIVE if value > 0 else NEGATIVE


def float_roots(line: list[float], positive: bool) -> list[float]:
    """Real roots, found between those of the derivative. With `positive`, the negative ones may be left out."""
    if len(line) < 2 or (positive and not min(line) < 0 < max(line)):
        return []
    if abs(line[0]) < 1e-60:
        return float_roots(line[1:], positive)
    if len(line) == 2:
        return [-line[1] / line[0]]
    if len(line) == 3:
        return _quadratic_roots(*line)
    degree = len(line) - 1
    bound = 2 * max(abs(c / line[0]) ** (1 / k) for k, c in enumerate(line[1:], 1)) + 1e-30
    turns = sorted(
        x for x in float_roots([c * (degree - k) for k, c in enumerate(line[:-1])], positive) if x > 0 or not positive
    )
    roots = [x for x in turns if float_sign(line, x) == NULL]
    for low, high in pairwise([0.0 if positive else -bound, *turns, bound]):
        start = float_sign(line, low or 1e-30)
        if {start, float_sign(line, high)} == {POSITIVE, NEGATIVE}:
            roots.append(_bisect(line, low, high, start))
    return roots


def _quadratic_roots(a: float, b: float, c: float) -> list[float]:
    """By the formula that avoids cancellation. A discriminant that is zero but for rounding gives one root."""
    discriminant, rounding = b * b - 4 * a * c, 1e-14 * b * b
    if discriminant < -rounding:
        return []
    if discriminant <= rounding:
        return [-b / (2 * a)]
    q = -(b + copysign(sqrt(discriminant), b)) / 2
    return [q / a, c / q]


def _bisect(line: list[float], low: float, high: float, sign_at_low: int) -> float:
    """A root between two points at which the signs differ."""
    for _ in range(200):
        middle = (low + high) / 2
        if (sign := float_sign(line, middle)) == NULL or not low < middle < high:
            break
        low, high = (middle, high) if sign == sign_at_low else (low, middle)
    return middle
