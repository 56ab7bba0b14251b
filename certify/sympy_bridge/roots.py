"""A root of a polynomial that the kernel knows by an interval round it, as an exact SymPy number."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

import sympy

from certify.kernel.arithmetic.polynomials import coefficients
from certify.kernel.arithmetic.translation import ATOMS, Translation, atom_facts
from certify.kernel.formulas.terms import Term, subterms

MAX_DEGREE = 64  # of a polynomial over the rationals; SymPy is slow to isolate the roots of a larger one
_X = sympy.Symbol("x")


class RootBetween(sympy.Expr):
    """`RootBetween(a, b, c0, c1, ...)` is the least root of `c0 + c1*x + ...` between `a` and `b`.

    SymPy's own `CRootOf` takes only rational coefficients.
    """

    is_real = True
    is_commutative = True

    def _eval_evalf(self, bits: int) -> sympy.Expr:
        low, high, *exact = self.args
        digits = bits // 3 + 1
        width = sympy.integer_log(sympy.ceiling(1 / (high - low)), 10)[0]
        rounded = [sympy.Rational(coefficient.evalf(2 * (digits + width) + 20)) for coefficient in exact]
        return _roots_between(rounded, low, high)[0].evalf(digits)


def exact_root(zero: Term, args: Sequence[sympy.Expr]) -> sympy.Expr:
    """A `zero` term in radicals, as a `CRootOf`, or else as a `RootBetween`. `args` are its arguments in SymPy."""
    low, high, *polynomial = args
    if all(coefficient.is_Rational for coefficient in polynomial):
        return _roots_between(polynomial, low, high)[0]
    candidates = _roots_between(_rational_polynomial(zero), low, high)
    return candidates[0] if len(candidates) == 1 else RootBetween(*args)


def _roots_between(polynomial: Sequence[sympy.Expr], low: sympy.Expr, high: sympy.Expr) -> list[sympy.Expr]:
    """The distinct roots in the closed interval, in order. The constant coefficient comes first."""
    if len(polynomial) < 2:
        return []
    square_free = sympy.Poly(polynomial[::-1], _X).sqf_part()
    up_to_high, inside = square_free.count_roots(None, high), square_free.count_roots(low, high)
    return square_free.real_roots()[up_to_high - inside : up_to_high]


def _rational_polynomial(zero: Term) -> list[sympy.Expr]:
    """A polynomial over the rationals that has this root, by resultants; empty if none of modest degree is found."""
    atoms = [term for term in subterms([zero]) if term.op in ATOMS]
    if any(atom.op in ("ln", "exp") for atom in atoms):
        return []
    if prod(atom.data if atom.op == "root" else len(atom.args) - 3 for atom in atoms) > MAX_DEGREE:
        return []
    translation = Translation((), len(atoms))
    polynomial = translation.quotient(atom_facts(zero)[0].term)[0]
    *inner_atoms, (place, _) = enumerate(translation.meanings)
    for index, atom in reversed(inner_atoms):
        if polynomial.degrees()[index] > 0:
            equation = translation.quotient(atom_facts(atom)[0].term)[0]
            polynomial = polynomial.resultant(equation, f"v{index}")
    if polynomial.is_zero():
        return []
    numbers = [0 if part.is_zero() else part.leading_coefficient() for part in coefficients(polynomial, place)]
    return [sympy.Rational(int(number.numerator), int(number.denominator)) for number in numbers]
