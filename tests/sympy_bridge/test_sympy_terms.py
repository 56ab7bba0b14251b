"""Terms go to SymPy and back with their values."""

import random
from fractions import Fraction

import pytest
import sympy

from certify.kernel.arithmetic import constants
from certify.kernel.formulas import terms
from certify.kernel.formulas.terms import isolated_zero, number, symbol
from certify.sympy_bridge.roots import RootBetween
from certify.sympy_bridge.terms import NotATerm, from_sympy, to_sympy

x, y = sympy.symbols("x y")
X, Y = symbol("x"), symbol("y")


def random_term(rng, depth):
    if depth == 0:
        return rng.choice([X, Y, number(Fraction(rng.randint(-5, 5), rng.randint(1, 3)))])
    a, b = random_term(rng, depth - 1), random_term(rng, depth - 1)
    positive = a**2 + 1
    power = terms.exp(Y * terms.ln(terms.kink(positive)))
    functions = [terms.root(positive, 3), terms.ln(positive), terms.exp(1 / positive), terms.absolute(a), power]
    return rng.choice([a + b, a - b, a * b, b / positive, *functions])


@pytest.mark.parametrize("seed", range(25))
def test_both_directions_keep_the_value(seed):
    term = random_term(random.Random(seed), 3)
    values = {"x": number(Fraction(-3, 7)), "y": number(Fraction(5, 4))}
    expected = pytest.approx(float(constants.value(terms.substitute(term, values))), abs=1e-9)
    expr = to_sympy(term)
    assert float(expr.subs({x: sympy.Rational(-3, 7), y: sympy.Rational(5, 4)})) == expected
    assert float(constants.value(terms.substitute(from_sympy(expr), values))) == expected


def test_known_symbols_and_subterms_are_put_in():
    positive, total = sympy.Symbol("x", positive=True), sympy.Dummy()
    assert to_sympy(terms.absolute(X) * (X + Y), {X: positive, X + Y: total}) == positive * total
    assert from_sympy(total**2, {total: X + Y}) is (X + Y) ** 2


def test_names_are_never_constants():
    assert to_sympy(symbol("E") * symbol("I")) == sympy.Symbol("E") * sympy.Symbol("I")
    assert from_sympy(sympy.E) is terms.exp(terms.ONE)


@pytest.mark.parametrize(
    "expr",
    [x * 0.5, sympy.I * x, sympy.pi, sympy.oo, sympy.sin(x), sympy.Dummy("x"), sympy.Integral(x, x), x**100_000, x > 0],
)
def test_what_no_term_stands_for_is_refused(expr):
    with pytest.raises(NotATerm):
        from_sympy(expr)


def zero(low, high, *coefficients):
    return isolated_zero("z", number(low), number(high), [terms.lift(c) for c in coefficients])


def test_a_root_over_the_rationals_is_the_least_in_its_interval():
    assert to_sympy(zero(1, 2, -2, 0, 1)) == sympy.sqrt(2)
    assert to_sympy(zero(-1, 2, 1, -3, 0, 1)) == sympy.CRootOf(x**3 - 3 * x + 1, 1)
    assert to_sympy(zero(-2, 2, 1, -3, 0, 1)) == sympy.CRootOf(x**3 - 3 * x + 1, 0)


def test_a_root_over_algebraic_numbers_gets_a_rational_polynomial():
    plastic = zero(1, 2, -1, -1, 0, 1)
    root = to_sympy(zero(1, 2, -plastic, 0, 1))
    assert root == sympy.CRootOf(x**6 - x**2 - 1, 1)


def test_any_other_root_can_be_evaluated_to_any_precision():
    root = to_sympy(zero(0, 1, -terms.ln(number(2)), 0, 0, 1))
    assert isinstance(root, RootBetween)
    assert abs((root**3).evalf(60) - sympy.log(2).evalf(60)) < 1e-55
    assert root > 0.88
