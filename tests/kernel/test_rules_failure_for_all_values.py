"""Refutations with symbols: the claim is shown to fail at every allowed value, and not only at the witness."""

import pytest
from arithmetic_helpers import certificate_of, claim_of
from rule_helpers import (
    NAGUMO,
    NO_COUNTEREXAMPLE,
    NOT_CONSTANT,
    WRONG_MODEL,
    cap,
    curve,
    integration,
    judge,
    refutation,
    settling,
    step,
    system,
)

from certify.kernel.check import check

FAILS, IN_THE_SET = "the claim fails at all allowed values", "the sample is in the claim's set"
CROSSES, WAS_INSIDE = "the flow crosses the boundary", "the solution was in the set"
POSITIVE, REAL = "parameters: {positive: [a]}", "parameters: {real: [a]}"
NONNEGATIVE = "parameters: {nonnegative: [a]}"
FIRST = {"relation": 1}


def everywhere(name, model, statement, argument, *faults, **values):
    return refutation(name, model, statement, {"everywhere": argument}, *faults, **values)


def by_cases(on, **cases):
    signs = {"negative": "<", "zero": "=", "positive": ">", "other": "<="}
    return {"on": on, "cases": {signs[name]: case for name, case in cases.items()}}


LINE, SEASONS = system("x: -a*x", positive="a"), system("x: -p*x", varying="p")
ROOT = step("root", name="r", function="r - a", low="0", high="2*a")

RELATIONS = [
    everywhere("false", POSITIVE, "holds: a + 1/a < 2", FIRST),
    everywhere("true at one value", POSITIVE, "holds: a + 1/a <= 2", FIRST, FAILS, a=2),
    everywhere("undefined", POSITIVE, "holds: ln(-a) > 0", FIRST),
    everywhere("false or undefined", REAL, "holds: sqrt(a) < 0", FIRST),
    everywhere("between numbers", REAL, "holds: 2 < 1", FIRST),
    everywhere("true between numbers", REAL, "holds: 1 < 2", FIRST, NO_COUNTEREXAMPLE),
    everywhere("away from a corner", POSITIVE, "holds: 'diff(abs(a), a) = 0'", FIRST),
    everywhere(
        "unknown at a corner",
        NONNEGATIVE,
        "holds: 'diff(abs(a), a) = 0'",
        FIRST,
        "a derivative or power in an assumption exists",
        a=1,
    ),
    everywhere(
        "one relation in each case",
        REAL,
        "holds: [a < 0, a > 0]",
        by_cases("a", positive=FIRST, other={"relation": 2}),
    ),
    everywhere(
        "a case is missing",
        REAL,
        "holds: [a <= 0, a >= 0]",
        by_cases("a", positive=FIRST, negative={"relation": 2}),
        "cases: one is missing",
        a=1,
    ),
    everywhere("at a state", LINE, "holds: x < a", FIRST | {"sample": ["a"]}),
    everywhere("at a named root", LINE, "holds: x < a", FIRST | {"sample": ["r"], "prepare": [ROOT]}),
    everywhere("a state outside the domain", LINE, "holds: x > 0", FIRST | {"sample": ["-a"]}, IN_THE_SET),
    everywhere("a state sometimes outside", LINE, "holds: x > a", FIRST | {"sample": ["a - 1"]}, IN_THE_SET),
    everywhere(
        "a state that is not assumed", LINE, "holds: x > a, assume: [x > a]", FIRST | {"sample": ["a"]}, IN_THE_SET
    ),
    everywhere(
        "a state that is undefined at one value",
        system("x: 0", "real", real="a"),
        "holds: a*x = 0",
        FIRST | {"sample": ["1/a"]},
        "the sample is defined",
        a=1,
    ),
    everywhere("a state for a sample", LINE, "holds: x < 0", FIRST | {"sample": ["x"]}, NOT_CONSTANT),
    everywhere("parameters that vary", SEASONS, "holds: p < 0", FIRST, WRONG_MODEL),
]

SOURCE, ANY_RATE = system("x: a*x", "real", positive="a"), system("x: a*x", "real", real="a")
LOGISTIC = system("x: x*(a - x)", positive="a")
LINEAR = step("eigenvalues")

EQUILIBRIA = [
    everywhere("no equilibrium", SOURCE, "equilibrium: U", {}),
    everywhere("an equilibrium at one value", ANY_RATE, "equilibrium: U", {}, FAILS, a=1),
    everywhere("a wrong Jacobian", SOURCE, "jacobian: {at: O, is: [[-a]]}", {}),
    everywhere("a wrong eigenvalue", SOURCE, "eigenvalues: {at: O, are: [-a]}", {}),
    everywhere("an eigenvalue right at one value", ANY_RATE, "eigenvalues: {at: O, are: [-a]}", {}, FAILS, a=1),
    everywhere("too many", LOGISTIC, "equilibria: {count: 1}", step("too many", points=[["0"], ["a"]])),
    everywhere(
        "too many, but for one value",
        system("x: x*(a - x)", nonnegative="a"),
        "equilibria: {count: 1}",
        step("too many", points=[["0"], ["a"]]),
        "two equilibria differ",
        a=1,
    ),
    everywhere("not stable", SOURCE, "stability: {at: O, is: stable}", LINEAR),
    everywhere(
        "stable at some values",
        ANY_RATE,
        "stability: {at: O, is: stable}",
        LINEAR,
        "a Routh-Hurwitz condition is reversed",
        a=1,
    ),
    everywhere("a function rises", SOURCE, "lyapunov: {at: O, function: x^2}", step("state", rises=True, sample=["a"])),
    everywhere(
        "a function rises on a curve",
        SOURCE,
        "lyapunov: {at: O, function: x^2, on: local}",
        step("curve", rises=True, sample=["1"], curve=curve("s")),
    ),
]

FALLING = system("x: -a", "real", positive="a")
AT_ONE = {"sample": ["1"]}
EXIT = step("exit", point=["0"], side=0) | AT_ONE
KEPT_ABOVE = [step("invariant", set=["x >= a/2"]), cap("x", level="a")]

SOLUTIONS = [
    everywhere("an exit", FALLING, "invariant: x >= 0", EXIT | {"inside": True}),
    everywhere("an exit from an open set", FALLING, "invariant: x > 0", EXIT),
    everywhere(
        "the point is not in the open set",
        FALLING,
        "invariant: x > 0",
        EXIT | {"inside": True},
        "the point is in the set",
    ),
    everywhere(
        "no exit at one value",
        system("x: -a", "real", nonnegative="a"),
        "invariant: x >= 0",
        EXIT,
        CROSSES,
        WAS_INSIDE,
        a=1,
    ),
    everywhere(
        "no exit at one value, from a point in the set",
        system("x: -a", "real", nonnegative="a"),
        "invariant: x >= 0",
        EXIT | {"inside": True},
        CROSSES,
        a=1,
    ),
    everywhere("an exit off the boundary", FALLING, "invariant: x >= 0", EXIT | {"point": ["a"]}, CROSSES),
    everywhere(
        "an exit beyond another boundary",
        system("x: -a, y: 0", "real", positive="a"),
        "invariant: [x >= 0, y >= 0]",
        step("exit", point=["0", "-1"], side=0, sample=["1", "1"]),
        WAS_INSIDE,
    ),
    everywhere(
        "an exit beyond another boundary, which it moves away from",
        system("x: -a, y: -1", "real", positive="a"),
        "invariant: [x >= 0, y >= 0]",
        step("exit", point=["0", "-1"], side=0, sample=["1", "1"]),
        WAS_INSIDE,
    ),
    everywhere(
        "a solution that touches a corner from outside",
        system("x: -a, y: 1", "real", positive="a"),
        "invariant: [x > 0, y > 0]",
        step("exit", point=["0", "0"], side=0, sample=["1", "1"]),
        WAS_INSIDE,
    ),
    everywhere(
        "an exit through no side",
        FALLING,
        "invariant: x >= 0",
        EXIT | {"side": -1},
        "a whole number from 0 to 0 was expected",
    ),
    everywhere(
        "integration with a symbol in the field",
        FALLING,
        "invariant: x > 0",
        step("solution", integrate=integration("1", ["x < 0"], 8)) | AT_ONE,
        "the field has a symbol that is not a state",
        a=1,
    ),
    everywhere("another equilibrium", LOGISTIC, "converges: {to: O}", step("rest", sample=["a"])),
    everywhere(
        "another equilibrium, but for one value", LOGISTIC, "converges: {to: U}", step("rest", sample=["a"]), FAILS, a=2
    ),
    everywhere(
        "no extinction", LOGISTIC, "converges: {to: O}", settling(KEPT_ABOVE, [], rule="supposition", sample=["a/2"])
    ),
    everywhere(
        "a supposition that is true",
        LINE,
        "converges: {to: O}",
        settling([NAGUMO | {"set": ["x > 0"]}, cap("x")], [], rule="supposition", sample=["a"]),
        "the solution cannot behave as claimed",
    ),
]


@pytest.mark.parametrize("case", RELATIONS)
def test_relations(case):
    judge(case)


@pytest.mark.parametrize("case", EQUILIBRIA)
def test_equilibria(case):
    judge(case)


@pytest.mark.parametrize("case", SOLUTIONS)
def test_solutions(case):
    judge(case)


def test_the_witness_has_the_parameters_and_no_state():
    argument = {"everywhere": step("rest", sample=["1"])}
    claim = claim_of(system("x: a*(1 - x)", positive="a"), "converges: {to: O}")
    verdict = check(claim, certificate_of("refuted", argument, a=2, x=5))
    assert (verdict.status, verdict.witness) == ("refuted", (("a", "2"),))
    assert verdict.outline[0].text.startswith("The rest holds for all values")
