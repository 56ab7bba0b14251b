"""A verdict carries its argument as typed steps, with their terms, and keeps them on its way between processes."""

import pickle

from arithmetic_helpers import claim_of
from rule_helpers import system

from certify.kernel.argument import Argument
from certify.kernel.argument.algebra import Equilibrium
from certify.kernel.argument.local import CharacteristicFactor, ClaimedLyapunovFunction, SpectralProperty
from certify.kernel.arithmetic import constants
from certify.kernel.check import check
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import exp, number, symbol
from certify.search.find import find

DAMPED = system("x: y, y: -2*x - 3*y", "real")


def verdict_of(model, statement):
    claim = claim_of(model, statement)
    return check(claim, find(claim, 60).certificate)


def steps_of(verdict, kind):
    return [step for step, _ in verdict.argument.steps if isinstance(step, kind)]


def test_a_lyapunov_function_comes_with_its_derivative():
    (step,) = steps_of(
        verdict_of(DAMPED, "lyapunov: {at: O, function: 2*x^2 + y^2, strict: false}"), ClaimedLyapunovFunction
    )
    there = {"x": number(5), "y": number(7)}
    assert constants.holds(rel(step.function, "=", 99).at(there))
    assert constants.holds(rel(step.derivative, "=", -6 * 49).at(there))


def test_a_spectrum_comes_with_its_polynomial_and_conditions():
    verdict = verdict_of(system("x: -x + y, y: -x - y", "real"), "stability: {at: O, is: stable}")
    (polynomial,), (shown,) = steps_of(verdict, CharacteristicFactor), steps_of(verdict, SpectralProperty)
    assert polynomial.coefficients == (number(1), number(2), number(2))
    assert (shown.name, shown.conditions) == ("left", (rel(2, ">"), rel(2, ">")))


def test_a_verdict_is_the_same_in_another_process():
    verdict = verdict_of(DAMPED, "globally_stable: O")
    received = pickle.loads(pickle.dumps(verdict))
    assert received == verdict and received.outline == verdict.outline and len(verdict.outline) > 2


def test_a_deep_term_can_be_sent():
    term = symbol("x")
    for _ in range(600):
        term = exp(term)
    argument = Argument(((Equilibrium((term,)), 0),))
    assert pickle.loads(pickle.dumps(argument)) == argument
