"""A derivative at a corner, and a symbolic power of a base <= 0, are unknown: they neither prove nor refute."""

import pytest
from arithmetic_helpers import certificate_of, claim_of, outcome, term

from certify.kernel.arithmetic import constants
from certify.kernel.check import check
from certify.kernel.errors import Rejected
from certify.kernel.formulas import matrices
from certify.kernel.formulas.definedness import Definedness
from certify.kernel.formulas.terms import ONE, ZERO, guard, kink, substitute

NO_COUNTEREXAMPLE = "the values are not shown to be a counterexample"
# Each is x on the whole line, written with a corner at 0.
DISGUISES = [
    "(max(x, 0)^(1/3) - max(-x, 0)^(1/3))^3",
    "max(x, 0) + min(x, 0)",
    "sqrt(max(x, 0))^2 - sqrt(max(-x, 0))^2",
    "x + abs(x) - abs(-x)",
]
TRUE_OF_THE_IDENTITY = [
    ("eigenvalues: {at: O, are: [1, -1]}", {}),
    ("eigenvalues: {at: O, printed: [1.0, -1.0]}", {}),
    ("eigenvalues: {at: O, printed: [1.0, -1.0]}", {"printed": [0], "fitting": []}),
    ("jacobian: {at: O, is: [[1, 0], [0, -1]]}", {}),
    ("jacobian: {is: [[1, 0], [0, -1]]}", {}),
    ("holds: trace(O) = 0", {"relation": 1}),
    ("holds: det(O) = -1", {"relation": 1}),
    ("holds: 'diff(w, x) = 1'", {"relation": 1}),
    ("holds: 'diff(diff(w, x), x) = 0'", {"relation": 1}),
    ("holds: lie(w) = x", {"relation": 1}),
    ("stability: {at: O, is: saddle}", {"rule": "eigenvalues", "property": "degenerate"}),
]


@pytest.mark.parametrize("disguise", DISGUISES)
@pytest.mark.parametrize(("statement", "argument"), TRUE_OF_THE_IDENTITY)
def test_a_true_claim_is_not_refuted_at_a_corner(disguise, statement, argument):
    model = f"odes: {{x: w, y: -y}}, domain: real, let: {{w: '{disguise}'}}, points: {{O: [0, 0]}}"
    with pytest.raises(Rejected):
        check(claim_of(model, statement), certificate_of("refuted", argument, x=0, y=0))


@pytest.mark.parametrize("eigenvalue", [-1, 0, 1])
@pytest.mark.parametrize("rate", ["abs(x)", "sqrt(x)", "x^n"])
def test_no_eigenvalue_is_refuted_where_the_derivative_is_unknown(rate, eigenvalue):
    model = f"odes: {{x: {rate}}}, parameters: {{positive: [n]}}, points: {{O: [0]}}"
    with outcome(NO_COUNTEREXAMPLE):
        check(claim_of(model, f"eigenvalues: {{at: O, are: [{eigenvalue}]}}"), certificate_of("refuted", n=1))


@pytest.mark.parametrize(
    ("rate", "listed", "reason"),
    [
        ("abs(x - 1)", "1", "The characteristic polynomials differ"),
        ("1/x", "1", "The Jacobian does not exist"),
        ("abs(x)", "sqrt(-1)", "A listed eigenvalue is no real number"),
    ],
)
def test_what_is_certain_still_refutes(rate, listed, reason):
    claim = claim_of(f"odes: {{x: {rate}}}, points: {{O: [0]}}", f"eigenvalues: {{at: O, are: [{listed}]}}")
    assert check(claim, certificate_of("refuted")).outline[0].text.startswith(reason)


def test_every_coefficient_keeps_the_conditions_of_every_entry():
    for coefficient in matrices.characteristic([[ONE, ZERO], [guard(ZERO, [kink(ZERO)]), ONE]])[1:]:
        with pytest.raises(Rejected, match="where it may not exist"):
            constants.sign(coefficient)
    for coefficient in matrices.characteristic([[ONE, ZERO], [term("1/a"), ONE]])[1:]:
        assert constants.definedness(substitute(coefficient, {"a": ZERO})) is Definedness.UNDEFINED


def test_sides_that_print_alike_are_shown_by_their_difference():
    claim = claim_of("parameters: {real: [a]}", "holds: sqrt(2) = 1.41421356")
    (note,) = check(claim, certificate_of("refuted", {"relation": 1}, a=0)).outline
    assert note.formulas == ("2.373095e-9 = 0",)
