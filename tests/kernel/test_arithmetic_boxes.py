"""What ball arithmetic settles on a box: relations, and that a matrix is definite."""

from itertools import product

import pytest
from arithmetic_helpers import relations
from flint import fmpq

from certify.kernel.arithmetic.boxes import is_definite_on
from certify.kernel.context.facts import Facts
from certify.kernel.context.ledger import Ledger
from certify.kernel.errors import Rejected
from certify.kernel.formulas.matrices import leading_minors
from certify.kernel.formulas.terms import ONE, ZERO, ln, number, root, symbol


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


X, Y = symbol("x"), symbol("y")
SQUARE = {"x": (fmpq(-1), fmpq(1)), "y": (fmpq(1), fmpq(2))}
TWO, HALF = number(2), number(fmpq(-1, 2))

MATRICES = {
    "dominant": ([[TWO, X], [X, TWO]], True),
    "a logarithm": ([[ln(Y + 1)]], True),
    "singular at a side": ([[ONE, X], [X, ONE]], False),
    "negative definite": ([[-ONE, ZERO], [ZERO, -ONE]], False),
    "a zero pivot": ([[ZERO, ONE], [ONE, ONE]], False),
    "only the last minor vanishes": ([[ONE, HALF, HALF], [HALF, ONE, HALF], [HALF, HALF, ONE]], False),
    "a pole on the diagonal": ([[1 + X**-2]], False),
    "undefined off the diagonal": ([[TWO, 0 * root(X)], [0 * root(X), TWO]], False),
    "a symbol outside the box": ([[1 + symbol("a") ** 2]], False),
}


@pytest.mark.parametrize("name", MATRICES)
def test_definiteness_on_a_box(name):
    matrix, definite = MATRICES[name]
    assert is_definite_on(matrix, SQUARE) is definite


def test_elimination_agrees_with_the_minors():
    for a, b, c in product(range(-2, 3), repeat=3):
        matrix = [[number(entry) for entry in row] for row in ((2, a, b), (a, 2, c), (b, c, 2))]
        assert is_definite_on(matrix, {}) == all(minor.data > 0 for minor in leading_minors(matrix))
