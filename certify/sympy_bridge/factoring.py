"""Shorter forms of a long formula, by SymPy's factoring and collecting. The caller has the kernel confirm them."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache

import sympy

from certify.kernel.arithmetic.translation import ATOMS
from certify.kernel.formulas.terms import Term, subterms
from certify.sympy_bridge.terms import from_sympy, to_sympy

# SymPy is slow to factor a larger polynomial.
MAX_TERMS = 12
MAX_SYMBOLS = 7
MAX_DEGREE = 8
MAX_BITS = 200


def factored(term: Term) -> Term:
    """Nothing is multiplied out. Roots, logarithms and exponentials stay as they are."""
    atoms = [part for part in subterms([term]) if part.op in ATOMS]
    stand_ins = {atom: sympy.Symbol(f"#{index}") for index, atom in enumerate(atoms)}
    nested = _nested(to_sympy(term, stand_ins))
    return from_sympy(nested, {symbol: atom for atom, symbol in stand_ins.items()})


@lru_cache(maxsize=1024)
def _nested(expr: sympy.Expr) -> sympy.Expr:
    if not expr.args:
        return expr
    if not expr.is_Add or not all(map(_is_monomial, expr.args)):
        return expr.func(*map(_nested, expr.args))
    factors = [factor.as_base_exp() for factor in sympy.Mul.make_args(_factors_taken_out(expr))]
    return sympy.Mul(*(_collected(base) ** exponent for base, exponent in factors))


def _is_monomial(expr: sympy.Expr) -> bool:
    powers = [factor.as_base_exp() for factor in sympy.Mul.make_args(expr) if not factor.is_Rational]
    return all(base.is_Symbol and exponent.is_positive for base, exponent in powers)


def _factors_taken_out(polynomial: sympy.Expr) -> sympy.Expr:
    return sympy.factor(polynomial) if _is_worth_factoring(polynomial) else sympy.gcd_terms(polynomial)


def _is_worth_factoring(polynomial: sympy.Expr) -> bool:
    if not 2 < len(polynomial.args) <= MAX_TERMS or len(polynomial.free_symbols) > MAX_SYMBOLS:
        return False
    degree = max((power.exp for power in polynomial.atoms(sympy.Pow)), default=1)
    bits = max((abs(number.p * number.q).bit_length() for number in polynomial.atoms(sympy.Rational)), default=1)
    return bool(degree <= MAX_DEGREE and bits <= MAX_BITS)


def _collected(polynomial: sympy.Expr) -> sympy.Expr:
    """By the powers of the symbol that most of its terms have, and so on within each coefficient."""
    uses = Counter(symbol for monomial in sympy.Add.make_args(polynomial) for symbol in monomial.free_symbols)
    commonest = min(uses, key=lambda symbol: (-uses[symbol], symbol.name), default=None)
    if commonest is None or uses[commonest] < 2:
        return polynomial
    coefficients = sympy.collect(polynomial, commonest, evaluate=False)
    parts = [power * _nested(coefficient) for power, coefficient in coefficients.items()]
    common = sympy.Mul(*set.intersection(*(set(sympy.Mul.make_args(part)) for part in parts)))
    return common * sympy.Add(*(part / common for part in parts))
