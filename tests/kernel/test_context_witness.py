"""A refutation's witness has a state only if the kernel showed that the claim fails at it, or from it."""

import pytest
from arithmetic_helpers import certificate_of, claim_of
from rule_helpers import curve, system

from certify.kernel.check import check

SADDLE = system("x: x*(x - 1), y: y*(1 - y)")
BISTABLE, DECAY, FALLING = system("x: x*(x - 3)"), system("x: -x", "real"), system("x: -1")


def witness(model, statement, argument, **values):
    verdict = check(claim_of(model, statement), certificate_of("refuted", argument, **values))
    assert dict(verdict.sample) == {name: str(values[name]) for name in ("x", "y") if name in values}
    return dict(verdict.witness)


@pytest.mark.parametrize(
    ("model", "statement", "argument", "sample"),
    [
        (SADDLE, "globally_stable: U", {"rule": "unstable"}, {"x": 1, "y": 1}),
        (SADDLE, "converges: {to: U}", {"rule": "unstable"}, {"x": 1, "y": 1}),
        (SADDLE, "globally_stable: U", {"rule": "not stable", "escape": {"rule": "eigenvalues"}}, {"x": 1, "y": 1}),
        (SADDLE, "lyapunov: {at: U}", {"rule": "eigenvalues"}, {"x": 1, "y": 1}),
        (BISTABLE, "invariant: [x > 0, x < 5]", {"rule": "exit", "point": ["5"]}, {"x": 1}),
        (FALLING, "permanent: true", {"rule": "exit", "point": ["0"]}, {"x": 1}),
        (DECAY, "globally_stable: U", {"rule": "no equilibrium"}, {"x": 1}),
        (DECAY, "lyapunov: {function: x^2, at: U}", {"rule": "no equilibrium"}, {"x": 2}),
        (DECAY, "lyapunov: {function: x, at: O}", {"rule": "curve", "curve": curve("-s")}, {"x": 1}),
        (DECAY, "ultimate_bounds: {x: {max: 1/0}}", {"rule": "no bound"}, {"x": 1}),
    ],
)
def test_a_sample_that_played_no_part_is_not_shown(model, statement, argument, sample):
    assert witness(model, statement, argument, **sample) == {}


def test_neither_of_two_starts_is_a_counterexample_alone():
    argument = {"other": ["-1"], "solutions": [{"rest": True}] * 2}
    certificate = certificate_of("refuted", argument, proofs=[[]], x=0)
    verdict = check(claim_of(system("x: 0", "real"), "solutions_merge: true"), certificate)
    assert verdict.witness == () and [note.formulas for note in verdict.outline[:2]] == [("0",), ("-1",)]


def test_a_point_of_the_set_at_which_the_flow_leaves_is_shown_in_place_of_the_sample():
    assert witness(BISTABLE, "invariant: [0 <= x <= 5]", {"rule": "exit", "point": ["5"]}, x=1) == {"x": "5"}


@pytest.mark.parametrize(
    ("model", "statement", "argument", "x"),
    [
        (DECAY, "holds: x < 2", {"relation": 1}, 3),
        (BISTABLE, "jacobian: {is: [[-3]]}", {}, 3),
        (BISTABLE, "converges: {to: O}", {"rule": "rest"}, 3),
        (BISTABLE, "extinct: {species: x}", {"rule": "rest"}, 3),
        (BISTABLE, "lyapunov: {at: O}", {"rule": "rest"}, 3),
        (BISTABLE, "lyapunov: {function: x, at: O}", {"rule": "state", "rises": True}, 4),
        (system("x: -x/(x - 2)"), "converges: {to: O}", {"rule": "undefined"}, 2),
    ],
)
def test_a_sample_at_which_the_claim_fails_is_shown(model, statement, argument, x):
    assert witness(model, statement, argument, x=x) == {"x": str(x)}


def test_the_parameters_are_shown_without_the_state():
    model = system("x: a*(x - 1)", positive="a")
    assert witness(model, "globally_stable: U", {"rule": "unstable"}, a=2, x=1) == {"a": "2"}
