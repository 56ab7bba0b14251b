"""Global stability by a function that has no value at the point."""

import pytest
from rule_helpers import judge, proof, system

STABLE = "globally_stable: O"
SINK = system("x: -x, y: -y", "real")
RATIO = "(x^4 + y^4)/(x^2 + y^2)"
BETWEEN = "the function lies between its bounds"
SETTING = "quotient: the domain is not all space, or parameters vary"


def quotient(function=RATIO, low="1/2", high="1"):
    return {"quotient": {"function": function, "between": [low, high]}}


CASES = [
    proof("a ratio of forms", SINK, STABLE, quotient()),
    proof("a source", system("x: x, y: y", "real"), STABLE, quotient(), "the function falls"),
    proof("a centre", system("x: y, y: -x", "real"), STABLE, quotient("x^2 + y^2"), "the function falls"),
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
]


@pytest.mark.parametrize("case", CASES)
def test_quotient(case):
    judge(case)
