"""Global stability by a function that has no value at the point."""

import pytest
from rule_helpers import NOT_CONSTANT, WRONG_MODEL, judge, proof, system, undefined_where

STABLE = "globally_stable: O"
SINK = system("x: -x, y: -y", "real")
RATIO = "(x^4 + y^4)/(x^2 + y^2)"
BETWEEN = "the function lies between its bounds"
AT_REST, FALLS = "the point is an equilibrium", "the function falls"
SETTING = "quotient: the domain is not all space"


def quotient(function=RATIO, low="1/2", high="1"):
    return {"quotient": {"function": function, "between": [low, high]}}


CASES = [
    proof("a ratio of forms", SINK, STABLE, quotient()),
    proof("a source", system("x: x, y: y", "real"), STABLE, quotient(), FALLS),
    proof("a centre", system("x: y, y: -x", "real"), STABLE, quotient("x^2 + y^2"), FALLS),
    proof("no lower bound", SINK, STABLE, quotient(low="0"), BETWEEN),
    proof("a false lower bound", SINK, STABLE, quotient(low="2/3"), BETWEEN),
    proof("a false upper bound", SINK, STABLE, quotient(high="2/3"), BETWEEN),
    proof("a pole at the point", system("x: x", "real"), STABLE, quotient("1/x^2"), BETWEEN),
    proof("a domain", system("x: -x"), STABLE, quotient("x^2"), SETTING),
    proof(
        "a field with a kink",
        system("x: -2*x + abs(x - 1) - 1", "real"),
        STABLE,
        quotient("x^2"),
        "the field is smooth",
    ),
    proof("a field with a hole", system("x: 0/(x - 1) - x", "real"), STABLE, quotient("x^2"), "the field is smooth"),
    proof(
        "a field with a hole at the point",
        system("x: -x^2/x", "real"),
        STABLE,
        quotient("x^2"),
        undefined_where(AT_REST),
        "the field is smooth",
    ),
    proof("away from the origin", system("x: 1 - x", "real"), "globally_stable: U", quotient("(x - 1)^4/(x - 1)^2")),
    proof(
        "bounds about another point", system("x: 1 - x", "real"), "globally_stable: U", quotient("x^2"), BETWEEN, FALLS
    ),
    proof("no equilibrium", system("x: 1 - x", "real"), STABLE, quotient("x^2"), AT_REST, FALLS),
    proof("a second equilibrium", system("x: -x*(x - 1)^2", "real"), STABLE, quotient("x^2"), FALLS),
    proof("a bounded function", system("x: -x", "real"), STABLE, quotient("x^2/(1 + x^2)"), BETWEEN),
    proof("a bound with a state", SINK, STABLE, quotient(low="1/(2 + x^2)"), NOT_CONSTANT),
    proof(
        "an undefined bound",
        system("x: -x", "real", real="a"),
        STABLE,
        quotient("x^2", high="a/a"),
        undefined_where(BETWEEN),
    ),
    proof("seasons", system("x: -p*x", "real", varying="p"), STABLE, quotient("x^2"), WRONG_MODEL),
    proof(
        "a function with a hole", system("x: -x", "real"), STABLE, quotient("x^2 + 0/(x - 1)"), "the function is smooth"
    ),
    proof(
        "a function with a corner",
        system("x: -x", "real"),
        STABLE,
        quotient("x^2 + 0*abs(x - 1)"),
        "the function is smooth",
    ),
]


@pytest.mark.parametrize("case", CASES)
def test_quotient(case):
    judge(case)
