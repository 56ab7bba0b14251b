"""The computer algebra from which the guesses are built."""

import random

import pytest

from certify.kernel.formulas.terms import ONE, ZERO, add, exp, number, root, symbol
from certify.search.formulas import spectra, symbolic
from certify.search.formulas.symbolic import simplify

x, y, a, b = map(symbol, "xyab")
STATES = ["x", "y"]


def same(left, right):
    return simplify(left - right) is ZERO


def random_term(rng, depth):
    if depth == 0:
        return rng.choice([x, y, a, b, number(rng.randint(1, 4))])
    left, right = random_term(rng, depth - 1), random_term(rng, depth - 1)
    return rng.choice([left + right, left - right, left * right, left**2, left / (1 + right**2), left / (a * x) ** 2])


@pytest.mark.parametrize("seed", range(15))
def test_summands_add_up_and_have_constant_coefficients(seed):
    term = random_term(random.Random(seed), 3)
    table = symbolic.summands(term, STATES)
    assert same(add(shape * coefficient for shape, coefficient in table.items()), term)
    assert all(coefficient.symbols.isdisjoint(STATES) for coefficient in table.values())


def test_like_terms_are_collected_and_denominators_stay_whole():
    table = symbolic.summands(a * x * (1 - y) + b * y * x - a * x + 2 * x / (b + x), STATES)
    assert table == {simplify(x * y): simplify(b - a), simplify(x / (b + x)): number(2)}


def test_partial_fractions_take_the_constant_out_of_a_saturation():
    table = symbolic.in_partial_fractions(symbolic.summands(a * x / (b + x), STATES), STATES)
    assert table == {ONE: a, simplify(1 / (b + x)): simplify(-a * b)}


def test_powers_of_a_root_are_reduced():
    assert simplify((root(a) + 1) * (root(a) - 1)) is simplify(a - 1)


def test_linear_roots_come_from_linear_factors_only():
    assert set(symbolic.linear_roots(x * (a * x - b) * (x**2 - a), "x")) == {ZERO, simplify(b / a)}
    assert symbolic.linear_roots(x - exp(x), "x") == []


@pytest.mark.parametrize(
    ("term", "limit"),
    [(a * x / (b + x), a), (x / (1 + x**2), ZERO), (x**2 / (1 + x), None), (exp(-x), None)],
)
def test_limits_at_infinity_are_those_of_rational_functions(term, limit):
    assert symbolic.at_infinity(term, "x") is limit


def test_a_positive_part_does_not_depend_on_the_sign_of_the_denominator():
    assert same(symbolic.positive_part((a - b) / (1 - x)), a / (1 - x))
    assert same(symbolic.positive_part((b - a) / (x - 1)), a / (1 - x))


def test_a_plainly_positive_term_cannot_vanish():
    assert symbolic.is_plainly_positive((a + b) / a, positive={"a"}, nonnegative={"a", "b"})
    assert not symbolic.is_plainly_positive(a * b, positive={"a"}, nonnegative={"a", "b"})
    assert not symbolic.is_plainly_positive(a - b, positive={"a", "b"}, nonnegative={"a", "b"})


def test_a_repeated_eigenvalue_gives_a_repeated_factor():
    assert spectra.factors([[a + 1, ONE], [-ONE, a - 1]]) == [[simplify(-a)]] * 2
