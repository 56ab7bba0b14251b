"""A `where` point in a box, and what ball arithmetic may then settle."""

from fractions import Fraction
from math import isqrt

import pytest
from arithmetic_helpers import relations
from flint import fmpq
from rule_helpers import MALFORMED, WRONG_MODEL, have, judge, proof, step, system, undefined_where

from certify.kernel.context.facts import Facts
from certify.kernel.context.ledger import Ledger
from certify.kernel.errors import Rejected
from certify.kernel.formulas.terms import symbol

HOLDS, INSIDE = "the relation holds", "the point lies in the box"
NO_POINT = "enclose: this is no `where` point"
POINTS = "E: {where: [x > 0]}, F: {where: [x != 0]}, P: [1]"
ROOT = system("x: 2 - x^2", "real", points=POINTS)
NEAR = ["7/5", "3/2"]


def enclose(*box, point="E"):
    return step("enclose", point=point, box=list(box))


def prepared(*steps, **fields):
    return {"prepare": list(steps), **fields}


def holds(name, relation, steps, *faults, model=ROOT):
    return proof(name, model, f"holds: {relation}", prepared(*steps), *faults)


ENCLOSURES = [
    holds("a logarithm", "ln(E.x) > 1/3", [enclose(NEAR)]),
    holds("true on part of the box only", "E.x > 1.45", [enclose(NEAR)], HOLDS),
    holds(
        "the ends belong to the box", "E.x > 1", [enclose(["1", "2"])], HOLDS, model=system("x: 1 - x", points=POINTS)
    ),
    holds("a hole in the box", "1 + 0/(E.x^2 - 2) > 0", [enclose(NEAR)], undefined_where(HOLDS)),
    holds("a box too low", "E.x < 1.3", [enclose(["1", "6/5"])], INSIDE),
    holds("a box too high", "E.x > 1.5", [enclose(["8/5", "2"])], INSIDE),
    holds("a box upside down", "E.x > 2", [enclose(NEAR[::-1])], INSIDE),
    holds("a second equilibrium", "F.x > 0", [enclose(NEAR, point="F")], INSIDE),
    holds("another point's box", "E.x*F.x > 0", [enclose(NEAR)], HOLDS),
    holds("a state is not its coordinate", "x*E.x > 0", [enclose(NEAR)], HOLDS),
    holds("a side to spare", "E.x > 1", [enclose(NEAR, NEAR)], MALFORMED),
    holds("a formula", "P.x > 0", [enclose(["0", "2"], point="P")], NO_POINT),
    holds("a point that the claim does not use", "1 > 0", [enclose(NEAR)], NO_POINT),
    holds(
        "seasons", "E.x > 0", [enclose(NEAR)], WRONG_MODEL, model=system("x: p*(2 - x^2)", points=POINTS, varying="p")
    ),
    holds(
        "a box does not outlive the values",
        "E.x < 2",
        [enclose(NEAR), step("general", relations=[])],
        HOLDS,
        model=system("x: a - x^2", points=POINTS, positive="a") + ", values: {a: 2}",
    ),
    holds(
        "a new name has no box",
        "E.x > 1",
        [enclose(NEAR), step("name", point="E", names={"x": "c"}, relations=[]), have("c > 1")],
        "a lemma holds",
    ),
    proof(
        "a box for each case",
        ROOT,
        "holds: F.x^2 > 1",
        {
            "on": "F.x",
            "cases": {">": prepared(enclose(NEAR, point="F")), "<=": prepared(enclose(["-3/2", "-7/5"], point="F"))},
        },
    ),
    proof(
        "a box stays in its case",
        ROOT,
        "holds: F.x > 1",
        {"on": "F.x", "cases": {">": prepared(enclose(NEAR, point="F")), "<=": {}}},
        HOLDS,
    ),
]

# At E the characteristic polynomial is z^3 + 2*sqrt(2), with the roots -sqrt(2) and (1 ± i*sqrt(3))/sqrt(2).
CHAIN = system("x: y, y: z, z: 2 - x^2", "real", points="E: {where: [x > 0]}")
BELOW = Fraction(isqrt(2 * 10**50), 10**25)
HAIR, NOUGHT = [str(BELOW), str(BELOW + Fraction(1, 10**25))], ["0", "0"]
DIGITS = "an eigenvalue has the printed digits"


def printed(name, numbers, steps, *faults):
    statement = f"eigenvalues: {{at: E, printed: [{numbers}]}}"
    return proof(name, CHAIN, statement, prepared(*steps, order=[0, 1, 2]), *faults)


RIGHT, TIGHT = "-1.414, 0.707-1.225i, 0.707+1.225i", [enclose(HAIR, NOUGHT, NOUGHT)]
SPECTRA = [
    printed("a tight box", RIGHT, TIGHT),
    printed("a wrong digit", RIGHT.replace("1.414", "1.415"), TIGHT, DIGITS),
    printed("a pair printed as real", "-1.414, 0.707, 0.707", TIGHT, DIGITS),
    printed("a wide box", RIGHT, [enclose(NEAR, NOUGHT, NOUGHT)], MALFORMED),
    printed("no box", RIGHT, [], "printed eigenvalues need numbers for the parameters"),
]


@pytest.mark.parametrize("case", ENCLOSURES)
def test_enclose(case):
    judge(case)


@pytest.mark.parametrize("case", SPECTRA)
def test_eigenvalues_in_a_box(case):
    judge(case)


def confined():
    return Facts(Ledger([])).confined({"a": (fmpq(1), fmpq(2))})


def test_balls_settle_a_relation_on_a_box_without_a_proof():
    facts = confined()
    facts.require(relations("exp(a) > 2; 1/(3 - a) > 0"), "it holds")
    assert not facts.ledger.settled and list(facts.ledger.methods) == ["interval"]


@pytest.mark.parametrize("text", ["a > 1", "a < 2", "a != 3/2", "a + b > 0", "sqrt(a - 3/2) >= 0", "0*ln(a - 1) = 0"])
def test_balls_settle_nothing_that_fails_somewhere_on_the_box(text):
    with pytest.raises(Rejected, match="no proof is given"):
        confined().require(relations(text), "it holds")


def test_a_substitution_drops_the_box():
    facts = confined().at({"a": symbol("a") + 5})
    with pytest.raises(Rejected, match="no proof is given"):
        facts.require(relations("a > 0"), "it holds")
