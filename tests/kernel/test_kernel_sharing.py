"""What the kernel keeps between checks: no claim, certificate or caller may change it for another."""

from contextlib import suppress

import pytest
from arithmetic_helpers import certificate_of, claim_of, outcome, relations

from certify.kernel.arithmetic.translation import translate
from certify.kernel.check import check
from certify.kernel.context.ledger import Ledger
from certify.kernel.context.setting import Setting
from certify.kernel.formulas.terms import MINUS_ONE

NO_PROOF = "no proof is given that"


def proved(model, statement, argument=None, **values):
    return check(claim_of(model, statement), certificate_of("proved", argument, **values))


@pytest.mark.parametrize(
    ("template", "true", "false"),
    [
        ("odes: {x: %s}", "-x", "x"),
        ("odes: {x: -x}, domain: [%s]", "x > 0", "x > -1"),
        ("odes: {x: k*x}, let: {k: %s}", "-1", "1"),
        ("odes: {x: P.x*x}, points: {P: [%s]}", "-1", "1"),
        ("odes: {x: a*x}, parameters: {real: [a]}, values: {a: %s}", "-1", "1"),
        ("odes: {x: a*x}, parameters: {real: [a]}, assume: [%s]", "a < 0", "a < 1"),
    ],
)
def test_models_that_differ_in_one_place_are_kept_apart(template, true, false):
    assert proved(template % true, "holds: lie(x) < 0", x=1, a=-1).status == "proved"
    with outcome(NO_PROOF):
        proved(template % false, "holds: lie(x) < 0", x=1, a=-1)


def test_the_assumptions_of_a_claim_stay_with_it():
    model = "parameters: {real: [a]}, assume: [a < 2]"
    assert proved(model, "assume: a > 0, holds: a > 0", a=1).status == "proved"
    with outcome(NO_PROOF):
        proved(model, "holds: a > 0", a=1)


def test_a_point_that_one_claim_uses_is_no_assumption_of_the_next():
    model, empty = "odes: {x: 1}, points: {E: {where: x > 0}}", certificate_of("vacuous", proofs=[[]])
    assert check(claim_of(model, "holds: E.x > 0"), empty).status == "vacuous"
    with outcome("it is not shown that no values fit"):
        check(claim_of(model, "holds: x > 1"), empty)


def test_a_caller_that_changes_its_domain_changes_no_verdict():
    model, statement = "odes: {x: -2*x}, domain: [x > -2]", "holds: x > 0"
    setting = Setting(claim_of(model, statement), Ledger([]))
    setting.domain += setting.read_relations(["x > 0"])
    with outcome(NO_PROOF):
        proved(model, statement, x=1)


def test_a_caller_that_changes_its_jacobian_changes_no_verdict():
    model, statement = "odes: {x: 3*x}, points: {O: [0]}", "stability: {at: O, is: stable}"
    setting = Setting(claim_of(model, statement), Ledger([]))
    with suppress(TypeError):
        setting.jacobian(setting.point("O"))[0][0] = MINUS_ONE
    with outcome(NO_PROOF):
        proved(model, statement, {"rule": "eigenvalues"})


def test_a_caller_that_changes_its_polynomial_system_changes_no_verdict():
    class Spoiling(Ledger):
        def discharge(self, obligation, purpose):
            for length in range(len(obligation) + 1):
                translation, system = translate(obligation[:length])
                system.contradictory, system.nonnegative, system.nonzero = True, -1, -1
                translation.quotients.update(dict.fromkeys(translation.quotients, (translation.one, translation.one)))

    claim = claim_of("parameters: {real: [a]}", "holds: a > 0")
    Setting(claim, Spoiling([])).assuming().facts.require(relations("a > 0"), "it holds")
    with outcome("the steps end without a contradiction"):
        check(claim, certificate_of("proved", proofs=[[]], a=1))


@pytest.mark.parametrize(
    ("op", "mirror"), [("<", ">"), ("<=", ">="), ("=", "="), ("!=", "!="), (">=", "<="), (">", "<")]
)
def test_a_zero_on_the_left_gives_the_same_relation(op, mirror):
    assert relations(f"0 {op} a") == relations(f"a {mirror} 0")


def test_a_zero_on_the_left_keeps_its_conditions():
    with outcome("every term is defined"):
        proved("parameters: {real: [a]}", "holds: 0/a < 1", a=1)
