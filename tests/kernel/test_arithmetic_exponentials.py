"""The proof forms that reach inside logarithms and exponentials: `put`, and `logarithms` with `secant`."""

import random
from fractions import Fraction

import pytest
from arithmetic_helpers import (
    NO_CONTRADICTION,
    certificate_of,
    claim_of,
    obligation,
    outcome,
    random_formula,
    random_point,
    value_at,
)

from certify.kernel import check
from certify.kernel.arithmetic import constants
from certify.kernel.arithmetic.proofs import check_proof, read_logarithms, with_value
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import number, symbol


def put(place, then=()):
    return {"put": place, "then": then or []}


NO_VALUE, WHOLE_NUMBER = "the clause does not give a symbol's value", "a whole number from"

PUT = {
    "into an exponential": ("a = b; exp(a) > exp(b)", put(0), ""),
    "without it": ("a = b; exp(a) > exp(b)", [], NO_CONTRADICTION),
    "into a logarithm": ("ln(a) > 0; a = 1", put(1), ""),
    "zero": ("a = 0; exp(a) < 1", put(0), ""),
    "a sum": ("a + b + c = 0; exp(a) != exp(-b - c)", put(0), ""),
    "twice": ("a = b; b = c; exp(a) > exp(c)", put(0, put(1)), ""),
    "into every alternative": ("a = 0; exp(a) < 1 or exp(a*b) > 1", put(0), ""),
    "the sign of the value": ("a = 1; a > 0", put(0), NO_CONTRADICTION),
    "a value that names the symbol": ("a = a^2; a > 0", put(0), NO_CONTRADICTION),
    "an inequality": ("a >= b; exp(a) > exp(b)", put(0), NO_VALUE),
    "a disequality": ("a != 0", put(0), NO_VALUE),
    "a multiple": ("2*a = 2; a < 2", put(0), NO_VALUE),
    "a product": ("a*b = 0; a > 0", put(0), NO_VALUE),
    "a power": ("a^2 = 1; a < 0", put(0), NO_VALUE),
    "a place past the end": ("a = 0", put(1), WHOLE_NUMBER),
    "a negative place": ("a = 0", put(-1), WHOLE_NUMBER),
    "a place that is no number": ("b > 0; a = 0", put(True), WHOLE_NUMBER),
}


@pytest.mark.parametrize(("clauses", "given", "message"), PUT.values(), ids=PUT)
def test_put(clauses, given, message):
    with outcome(message):
        check_proof(obligation(clauses), given)


def test_put_refuses_an_equation_that_is_one_of_several_alternatives():
    with pytest.raises((Rejected, ValueError)):
        check_proof(obligation("a = 0 or a = 1; a > 0"), put(0))


@pytest.mark.parametrize(("assumed", "message"), [("a = b", ""), ("a >= b", NO_VALUE)])
def test_put_in_a_certificate(assumed, message):
    claim = claim_of("parameters: {real: [a, b]}", f"assume: [{assumed}], holds: exp(a) = exp(b)")
    certificate = certificate_of("proved", proofs=[put(2)], a=0, b=0)  # the two declarations come first
    with outcome(message):
        assert check.check(claim, certificate).status == "proved"


def test_put_keeps_solutions():
    rng, tried = random.Random(0), 0
    for _ in range(300):
        (s, f), (t, g), point = random_formula(rng, 2), random_formula(rng), random_point(rng)
        if None not in (value := value_at(f, point), other := value_at(g, point)):
            clauses = ((rel(symbol("a"), "=", s + (point["a"] - value)),), (rel(t, "=", other),))
            there = {name: number(x) for name, x in point.items()}
            assert all(constants.holds(r.at(there)) for (r,) in with_value((clauses,), 0)[0])
            tried += 1
    assert tried > 100


def secant(*instances, then=(), chosen=True):
    return {"logarithms": list(instances), "secant": chosen, "then": list(then)}


LOGARITHM = ["eliminate", 1, "v0*v2 - v1 + 1"]  # in the gap, a and ln(a)
EXPONENTIAL = ["eliminate", 2, "v0*v1 - v2 + 1"]  # in the gap, a and exp(a)
RATIO = ["eliminate", 3, "v0*v1*v4 - v0*v2*v4 - v3 + v4"]  # in the gap, a, b, exp(a) and exp(b)
FIRST, QUOTIENT = [[0, 1]], [[0, 1], [1, -1]]

SECANT = {
    "a logarithm has the sign of w - 1": ("a > 1; ln(a) <= 0", secant(FIRST, then=[LOGARITHM]), ""),
    "but may be zero": ("a >= 1; ln(a) <= 0", secant(FIRST, then=[LOGARITHM]), NO_CONTRADICTION),
    "an exponential against 1": ("a > 0; exp(a) <= 1", secant(FIRST, then=[EXPONENTIAL]), ""),
    "which it may equal": ("a >= 0; exp(a) <= 1", secant(FIRST, then=[EXPONENTIAL]), NO_CONTRADICTION),
    "or be below": ("a < 0; exp(a) < 1", secant(FIRST, then=[EXPONENTIAL]), NO_CONTRADICTION),
    "two exponentials": ("a > b; exp(a) <= exp(b)", secant(QUOTIENT, then=[RATIO]), ""),
    "in their true order": ("a > b; exp(a) > exp(b)", secant(QUOTIENT, then=[RATIO]), NO_CONTRADICTION),
    "an empty product": ("a > 0", secant([], [["1", 1]]), NO_CONTRADICTION),
    "a power zero": ("ln(a) > 0", secant([[0, 0]]), NO_CONTRADICTION),
    "the logarithm of zero": ("a > 0", secant([["0", 1]]), "a logarithm is undefined"),
    "of a negative number": ("a > 0", secant([["-1", 2]]), "a logarithm is undefined"),
    "a fractional power": ("ln(a) > 0", secant([[0, 0.5]]), WHOLE_NUMBER),
}


@pytest.mark.parametrize(("clauses", "given", "message"), SECANT.values(), ids=SECANT)
def test_secant(clauses, given, message):
    with outcome(message):
        check_proof(obligation(clauses), given)


def test_the_secant_is_not_known_unless_it_is_chosen():
    with pytest.raises(Rejected):
        check_proof(obligation("a > 1; ln(a) <= 0"), secant(FIRST, then=[LOGARITHM], chosen=False))


def test_each_secant_has_a_slope_of_its_own():
    once = read_logarithms(obligation("ln(a) > ln(b)"), [FIRST, [[1, 1]]], True)
    assert len({r.term for (r,) in once[-1][::2]}) == 2
    with outcome("a new symbol is not new"):
        read_logarithms(once, [FIRST], True)


@pytest.mark.parametrize("a", [Fraction(1, 3), 2])
@pytest.mark.parametrize("instance", [FIRST, [[1, -2]], QUOTIENT, [[0, 2], [1, 1], ["3/2", -1]]])
def test_a_positive_slope_solves_the_secant_equation(a, instance):
    """The equation is affine in the slope, and changes sign between zero and a large one."""
    (slope,), (equation,) = read_logarithms(obligation("ln(a) > exp(-a)"), [instance], True)[-1]
    low, high = (equation.at({"a": number(a), slope.term.data: number(g)}).term for g in (0, 1000))
    assert constants.holds(rel(low * high, "<"))
