"""Polynomial systems and the five steps. A system that has a known solution must never lose it."""

import random
from contextlib import suppress
from math import prod

import pytest
from arithmetic_helpers import NO_CONTRADICTION, outcome, random_polynomial, sign
from flint import fmpq, fmpq_mpoly

from certify.kernel import reading
from certify.kernel.arithmetic import steps
from certify.kernel.arithmetic.polynomials import analyse, coefficients, power, pseudo_remainder, ring_of
from certify.kernel.arithmetic.systems import System
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import ANY, NULL, SIGNS

RING = ring_of(4)
WHOLE_NUMBER = "a whole number from"


def system_of(text):
    """`;` parts the clauses, and `or` the facts of one. A fact is a polynomial and the way it compares with zero."""
    clauses = [[fact.rsplit(" ", 1) for fact in clause.split(" or ")] for clause in text.split("; ") if clause]
    return System(4).assuming([([(fmpq_mpoly(p, RING), 1)], SIGNS[op]) for p, op in clause] for clause in clauses)


def summed(*products):
    return ["sum", [[[p, 1] if isinstance(p, str) else list(p) for p in product] for product in products]]


@pytest.mark.parametrize(
    ("impossible", "possible"),
    [
        ("v0 >; v0 <=", "v0 >=; v0 <="),
        ("v0^2 <", "v0^2 <="),
        ("v0^2 + v1^4 + 1 <=", "v0^2 + v1^3 + 1 <="),
        ("v0 >; v1 >=; v0 + v1 <=", "v0 >=; v1 >=; v0 + v1 <="),
        ("v0 !=; v0^2 + v1^2 =", "v2 !=; v0^2 + v1^2 ="),
        ("v0 >; v1 >; v0*v1 + v1^2 =", "v0 >; v1 >=; v0*v1 + v1^2 ="),
        ("v0*v1 >; v0 <; v1 >=", "v0*v1 >=; v0 <; v1 >="),
        ("v0*v1 =; v0 !=; v1 !=", "v0*v1*v2 =; v0 !=; v1 !="),
        ("v0 - v1 >; 2*v1 - 2*v0 >=", "v0 - v1 >; 2*v0 - 2*v1 >="),
        ("v0 > or v1 >; v0 <=; v1 <=", "v0 > or v1 >=; v0 <=; v1 <="),
        ("0 !=", "0 ="),
        ("-1 >=", "-1 <="),
    ],
)
def test_contradictions_at_sight(impossible, possible):
    assert system_of(impossible).contradictory
    assert not system_of(possible).contradictory


ABOVE_ONE = "v0 - 1 >; v0 <"
ADD = summed(["v0 - 1"], ["1"])
DEFINE = [["define", 3, "v0 - 1", "1"], ["eliminate", 0, "v3 - v0 + 1"]]
QUOTIENT = [["define", 3, "v0 - v1", "v1"], ["eliminate", 0, "v1*v3 - v0 + v1"]]
SQUARES = summed([("v0 - v1", 2)], [("v1 - 1", 2)])
GAPS = "v0^2 - 2*v0*v1 + 2*v1^2 - 2*v1 + 1"
BY_SIGN = "v0 > or v1 >; v0 > or v1 <; v0 <= or v2 >; v0 <= or v2 <"

STEPS = {
    "no steps": (ABOVE_ONE, [], NO_CONTRADICTION),
    "split": (BY_SIGN, [["split", "v0", {">": [], "<=": []}]], ""),
    "split in three": (BY_SIGN, [["split", "v0", {">": [], "=": [], "<": []}]], ""),
    "split without zero": (BY_SIGN, [["split", "v0", {">": [], "<": []}]], "split: a case is missing"),
    "split where zero is excluded": (BY_SIGN + "; v0 !=", [["split", "v0", {">": [], "<": []}]], ""),
    "split without cases": (BY_SIGN, [["split", "v0", {}]], "split: a case is missing"),
    "split with an open case": (BY_SIGN, [["split", "v3", {">": [], "<=": []}]], NO_CONTRADICTION),
    "split before the last step": (BY_SIGN, [["split", "v0", {">": [], "<=": []}], ADD], "step is malformed"),
    "define": (ABOVE_ONE, DEFINE, ""),
    "define a variable in use": (ABOVE_ONE + "; v3 <", DEFINE, "define: the variable is in use"),
    "define a variable in a clause": (ABOVE_ONE + "; v3 < or v2 <", DEFINE, "define: the variable is in use"),
    "define a forgotten variable": (ABOVE_ONE + "; v3 <", [["forget", ["v3"]], *DEFINE], ""),
    "define keeps no forgotten sign": ("v3 >", [["forget", ["v3"]], ["define", 3, "-1", "1"]], NO_CONTRADICTION),
    "define by itself": ("", [["define", 3, "v3 + 1", "1"]], "define: the definition is circular"),
    "define over itself": ("", [["define", 3, "-1", "v3^2 + 1"]], "define: the definition is circular"),
    "define a quotient": ("v0 - v1 >; v1 >; v0 <", QUOTIENT, ""),
    "define over zero": ("v0 - v1 >; v1 >=; v0 <", QUOTIENT, "define: the denominator may vanish"),
    "define at a negative place": (ABOVE_ONE, [["define", -1, "v0 - 1", "1"]], WHOLE_NUMBER),
    "define beyond the ring": (ABOVE_ONE, [["define", 4, "v0 - 1", "1"]], WHOLE_NUMBER),
    "eliminate": ("v0 - v1^2 =; v0 <", [["eliminate", 0, "v0 - v1^2"]], ""),
    "eliminate by an inequality": ("v0 - v1^2 <=; v0 <", [["eliminate", 0, "v0 - v1^2"]], "the equation is not known"),
    "eliminate by one alternative": ("v0 - 1 = or v1 =; v0 <", [["eliminate", 0, "v0 - 1"]], "equation is not known"),
    "eliminate another variable": ("v0 - v1^2 =; v0 <", [["eliminate", 2, "v0 - v1^2"]], "is not in the equation"),
    "eliminate by zero": ("v0 <", [["eliminate", 0, "0"]], "is not in the equation"),
    "eliminate at a truth value": ("v0 - v1^2 =; v0 <", [["eliminate", False, "v0 - v1^2"]], WHOLE_NUMBER),
    "eliminate with a lead": ("v0*v1 - v2 =; v1 <; v2 <; v0 <", [["eliminate", 0, "v0*v1 - v2"]], ""),
    "eliminate minds its sign": ("v0*v1 - v2 =; v1 <; v2 <; v0 >", [["eliminate", 0, "v0*v1 - v2"]], NO_CONTRADICTION),
    "eliminate with a lead of zero": ("v0*v1 - v2 =; v1 <=; v0 <", [["eliminate", 0, "v0*v1 - v2"]], "may vanish"),
    "eliminate a square": ("v0^2 - 2 =; v0^4 - 3 <", [["eliminate", 0, "v0^2 - 2"]], ""),
    "sum": (ABOVE_ONE, [ADD], ""),
    "sum of weak terms": ("v0 - 1 >=; 1 - v1 >=; v0 - v1 <=", [summed(["v0 - 1"], ["1 - v1"])], NO_CONTRADICTION),
    "sum with a strict term": ("v0 - 1 >; 1 - v1 >=; v0 - v1 <=", [summed(["v0 - 1"], ["1 - v1"])], ""),
    "sum with a negative weight": ("v0 - 1 >; v0 - 2 <", [summed(["v0 - 1"], ["-1"])], NO_CONTRADICTION),
    "sum of squares": (f"{GAPS} <", [SQUARES], ""),
    "sum of an odd power": ("v0^3 + 1 <", [summed([("v0", 3)], ["1"])], NO_CONTRADICTION),
    "sum of squares that is zero": (f"{GAPS} <=; v1 - 1 !=", [SQUARES], ""),
    "sum of squares that may not be": (f"{GAPS} >=; v1 - 1 !=", [SQUARES], NO_CONTRADICTION),
    "sum of other terms that is zero": ("v0 + v1 =; v0 >", [summed(["v0"], ["v1"])], NO_CONTRADICTION),
    "sum with a multiple of an equation": ("v0 - 1 =; v0*v1 - v1 + 1 <", [summed(["v0 - 1", "v1"], ["1"])], ""),
    "sum with a power of zero": ("v0 =", [summed([("v0", 0)])], WHOLE_NUMBER),
    "sum with a negative power": ("v0 =", [summed([("v0", -1)])], WHOLE_NUMBER),
    "sum that is too large": ("", [summed([("v0 + v1 + v2 + v3 + 1", 200)])], "too large"),
    "sum of long numbers": ("", [summed([("9" * 20_000 + "*v0 + 1", 200)])], "a product is too large"),
    "sum of many long numbers": ("", [summed([("9" * 20_000, 1)] * 100)], "a coefficient is too large"),
    "sum of a high degree": ("", [summed([("v0^999", 200)], ["-1"])], "too high a degree"),
    "forget a high degree": ("", [["forget", ["v0^999*v0^999*v0^999 - 1"]]], "too high a degree"),
    "eliminate a high degree": ("v0^2001 =", [["eliminate", 0, "v0^999*v0^999*v0^3"]], "too high a degree"),
    "a long polynomial": ("", [["forget", ["v0 + " * 1_000_000 + "1"]]], "a polynomial is too long"),
    "forget what is idle": (ABOVE_ONE + "; v1 >", [["forget", ["v1"]], ADD], ""),
    "forget what is needed": (ABOVE_ONE, [["forget", ["v0 - 1"]], ADD], NO_CONTRADICTION),
    "forget one alternative": ("v0 > or v1 >; v2 >", [["forget", ["v1"]], summed(["v0"])], NO_CONTRADICTION),
    "an unknown step": (ABOVE_ONE, [["assume", "v0"], ADD], "an arithmetic step is malformed"),
    "steps that are no list": (ABOVE_ONE, {"0": ADD}, "a list was expected"),
}


@pytest.mark.parametrize(("system", "proof", "message"), STEPS.values(), ids=STEPS)
def test_steps(system, proof, message):
    with outcome(message):
        steps.refute(system_of(system), proof)


@pytest.mark.parametrize(
    "text", ["", "v0 +", "v0+1", "(v0)", "1/0", "v0/v1", "0.5", "v0^-1", "v0^1000", "2^2", "x", "v0\n", "٣", "--1", 1]
)
def test_a_polynomial_is_read_in_one_form_only(text):
    with pytest.raises(Rejected):
        reading.polynomial(text, RING)


@pytest.mark.parametrize(
    "text", ["", "1/0", "1/-2", "+1", "0.5", "1e3", " 1", "1\n", "1_0", "٣", "9" * 20_001, 1, None]
)
def test_a_number_is_read_in_one_form_only(text):
    with pytest.raises(Rejected):
        reading.rational(text)


def test_polynomials_read_back_and_are_the_product_of_their_factors():
    rng = random.Random(1)
    for _ in range(150):
        poly = random_polynomial(rng, RING)
        assert reading.polynomial(str(poly), RING) == poly
        assert power(poly, 3) == poly * poly * poly
        if not poly.is_zero():
            content = poly / prod(factor.poly**count for factor, count in analyse(poly).factors)
            assert content.is_constant()
            assert sign(content.leading_coefficient()) == analyse(poly).sign


def test_factors_found_by_a_gcd_are_those_of_full_factoring():
    rng = random.Random(2)
    for _ in range(150):
        linear = random_polynomial(rng, RING) * RING.gen(3) + random_polynomial(rng, RING)
        if not (poly := linear * random_polynomial(rng, RING)).is_zero():
            found = {str(f.poly / f.poly.leading_coefficient()): count for f, count in analyse(poly).factors}
            assert found == {str(f / f.leading_coefficient()): count for f, count in poly.factor()[1]}


def test_pseudo_remainders():
    rng = random.Random(2)
    for _ in range(150):
        poly, divisor, index = random_polynomial(rng, RING), random_polynomial(rng, RING), rng.randrange(3)
        parts = coefficients(divisor, index)
        assert sum(c * RING.gen(index) ** k for k, c in enumerate(parts)) == divisor
        if len(parts) > 1:
            remainder, count = pseudo_remainder(poly, parts, index)
            assert remainder.degrees()[index] < divisor.degrees()[index]
            assert (parts[-1] ** count * poly - remainder) % divisor == 0


def is_solution(system, point):
    def true(factors, signs):
        return sign(prod(factor.poly(*point) ** count for factor, count in factors)) & signs

    known = all(true([(factor, 1)], signs) for factor, signs in system.signs.items())
    return not system.contradictory and known and all(any(true(*fact) for fact in c) for c in system.clauses)


@pytest.mark.parametrize("seed", range(4))
def test_no_step_loses_a_solution(seed):
    rng, taken = random.Random(seed), dict.fromkeys(["clause", "split", "define", "eliminate", "sum", "forget"], 0)

    def some():
        choices = [*RING.gens(), *(factor.poly for factor in system.factors() if len(factor.poly) < 8)]
        return rng.choice(choices) if rng.random() < 0.6 else random_polynomial(rng, RING)

    def true_signs(poly):
        return sign(poly(*point)) | rng.choice([0, 0, 1, 2, 4])

    for _ in range(40):
        system, point = System(4), [fmpq(rng.randint(-1, 2)) for _ in range(4)]
        for kind in rng.choices(list(taken), [2, 4, 2, 2, 2, 1], k=10):
            p, q = some(), some()
            with suppress(Rejected):
                if kind == "clause":
                    facts = [([(p, 1), (q, 2)], true_signs(p * q * q)), ([(some(), 1)], rng.randrange(ANY))]
                    system = system.assuming([rng.sample(facts, 2)])
                elif kind == "split":
                    system = steps.split(system, p, true_signs(p))
                elif kind == "define":
                    system = steps.define(system, 3, p, q)
                    point[3] = p(*point) / q(*point)
                elif kind == "eliminate":
                    system = steps.eliminate(steps.split(system, p - p(*point), NULL), rng.randrange(4), p - p(*point))
                elif kind == "sum":
                    system = steps.add_up(system, [[(p, rng.randint(1, 2))], [(q, rng.randint(1, 2)), (some(), 1)]])
                else:
                    system = steps.forget(system, [p])
                taken[kind] += 1
            assert is_solution(system, point)
            assert system.sign(q) & sign(q(*point))
    assert min(taken.values()) >= 3
