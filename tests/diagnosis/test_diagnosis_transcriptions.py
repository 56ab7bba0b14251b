"""Claims that are false as typed and true as they were probably meant."""

import pytest
from test_diagnosis_findings import diagnosed, said

from certify.diagnosis import confirm
from certify.kernel.errors import Rejected
from certify.spec.loader import load_text

# In the example R0 = 25/6, and the endemic state is (24, 38/3).
MODELS = """
models:
  sir:
    odes: {S: Lambda - beta*S*I - mu*S, I: beta*S*I - (gamma + mu)*I}
    parameters: {positive: [Lambda, beta, gamma, mu]}
    let: {R0: beta*Lambda/(mu*(gamma + mu))}
    points: {Free: [Lambda/mu, 0], E: {where: [S > 0, I > 0]}, Loose: {where: [I != 0]}}
  example:
    extends: sir
    values: {Lambda: 2, beta: 0.005, gamma: 0.1, mu: 0.02}
    points: {Rounded: [24, 12.67], Wrong: [24, 12.76], Exact: [100.0, 0], Typed: {where: [I = 12.67]}}
  capped: {extends: sir, domain: [S + I <= Lambda/mu]}
  three: {odes: {x: -x/3, y: -y/7}, domain: real, points: {O: [0, 0]}}
  both: {odes: {x: 1 - x^2, y: 1 - y}}
  disc: {odes: {x: -x}, domain: [x^2 < 1]}
  cbrt: {odes: {x: x^(1/3) - x}, domain: real}
  osc: {odes: {x: y, y: -b*x - a*y}, domain: real, parameters: {positive: [a, b]}, points: {O: [0, 0]}}
  reals: {parameters: {real: [a, b]}}
  empty: {odes: {x: -x}, domain: [x > 1, x < 0]}
"""
FORMULA = "eigenvalues: {at: O, are: [(-a + sqrt(a^2 - 4*b))/2, (-a - sqrt(a^2 - 4*b))/2]}"
STABLE = "stability: {at: Rounded, is: stable}"
REGION = "invariant: [S + I <= Lambda/mu]"


def claim_of(model, statement):
    return load_text(f"{MODELS}claims: [{{id: c, model: {model}, {statement}}}]").entries[0].claim


CASES = [
    ("example", "holds: R0 = 4.17", "The claim holds with R0 ~ 4.17. In a claim file = is exact"),
    ("example", "holds: 4.17 = R0", "The claim holds with R0 ~ 4.17."),
    ("example", "holds: [E.S = 24, E.I = 12.67, R0 > 1]", "The claim holds with E.I ~ 12.67."),
    ("example", "equilibria: {where: [I = 12.67], count: 1}", "The claim holds with I ~ 12.67."),
    ("example", "assume: R0 = 4.17, holds: R0 > 1", "With R0 ~ 4.17 the assumptions can be met, and the claim holds."),
    ("example", "stability: {at: Typed, is: stable}", "With I ~ 12.67 the assumptions can be met"),
    ("three", "eigenvalues: {at: O, are: [-0.333, -0.143]}", "list rounded eigenvalues under `printed`"),
    ("three", "jacobian: {at: O, is: [[-0.333, 0], [0, -0.143]]}", "as in at(diff(-x/3, x), O) ~ -0.333."),
    ("example", STABLE, "as typed Rounded is no equilibrium. But there is one with S ~ 24 and I ~ 12.67."),
    ("example", STABLE, "The claim holds with Rounded: {where: [S ~ 24, I ~ 12.67]} under `points`."),
    ("example", "globally_stable: Rounded", "The claim holds with Rounded: {where: [S ~ 24, I ~ 12.67]}"),
    ("example", "equilibria: {are: [Exact, Rounded]}", "But there is one with S ~ 24 and I ~ 12.67."),
    ("sir", REGION, "The claim holds with S >= 0 and I >= 0 added to its set."),
    ("sir", "invariant: [S >= 0, S + I <= Lambda/mu]", "The claim holds with I >= 0 added to its set."),
    ("both", "equilibria: {where: [y > 0], count: 1}", "The claim holds with x >= 0 added to its set."),
    ("sir", "stability: {at: Loose, is: stable}", "with S >= 0 and I >= 0 added to the `where` of Loose."),
    ("capped", "holds: S <= Lambda/mu", "The claim holds with S >= 0 and I >= 0 added to the domain."),
    ("osc", FORMULA, "The claim holds where a^2 - 4*b >= 0, as is needed for sqrt(a^2 - 4*b) to have a real value."),
    ("osc", FORMULA, "`are` lists real numbers."),
    ("reals", "holds: (a^2 - b^2)/(a - b) = a + b", "The claim holds where a - b != 0"),
    ("reals", "holds: a/a + b/b = 2", "The claim holds where a != 0 and b != 0"),
    ("cbrt", "equilibria: {count: 3}", "write max(x, 0)^(1/3) - max(-x, 0)^(1/3) for x^(1/3)."),
    ("reals", "holds: a^(1/3) + (-a)^(1/3) = 0", "for a^(1/3) and max(-a, 0)^(1/3) - "),
    ("empty", "holds: [1 > 2, x > 0]", "As a claim of its own, 1 > 2 is refuted."),
]


@pytest.mark.parametrize(("model", "statement", "expected"), CASES)
def test_the_likely_mend_is_named(model, statement, expected):
    assert expected in said(claim_of(model, statement))


@pytest.mark.parametrize(
    ("model", "statement", "absent"),
    [
        ("example", "holds: R0 = 4.71", "= is exact"),
        ("example", "holds: R0 = 4", "= is exact"),
        ("example", "holds: R0 = 4.17", "in place of"),
        ("example", "holds: R0 = 4.17", "inside the rounding"),
        ("example", "stability: {at: Wrong, is: stable}", "there is one"),
        ("example", "stability: {at: Exact, is: stable}", "no equilibrium"),
        ("example", "stability: {at: Rounded, is: saddle}", "The claim holds"),
        ("sir", "invariant: [S + I <= Lambda/(2*mu)]", "The claim holds"),
        ("osc", FORMULA.replace("-a +", "a +"), "The claim holds"),
        ("cbrt", "equilibria: {count: 4}", "The claim holds"),
        ("disc", "holds: x >= 0", "The claim holds"),
        ("empty", "holds: [2 > 1, x > 0]", "refuted"),
    ],
)
def test_a_claim_that_is_false_on_any_reading_gets_no_mend(model, statement, absent):
    assert absent not in said(claim_of(model, statement))


@pytest.mark.parametrize(
    ("model", "statement", "kind", "other"),
    [
        ("example", "holds: R0 = 4.17", "rounded", "holds: R0 = 4.71"),
        ("example", "assume: R0 = 4.17, holds: R0 > 1", "rounded premise", "assume: R0 = 4.71, holds: R0 > 1"),
        ("example", STABLE, "point", "stability: {at: Wrong, is: stable}"),
        ("example", STABLE, "where points", "stability: {at: Rounded, is: saddle}"),
        ("sir", REGION, "signs", "invariant: [S + I <= Lambda/(2*mu)]"),
        ("osc", FORMULA, "undefined", FORMULA.replace("-a +", "a +")),
        ("cbrt", "equilibria: {count: 3}", "real roots", "equilibria: {count: 4}"),
        ("empty", "holds: [1 > 2, x > 0]", "false anyway", "holds: [2 > 1, x > 0]"),
    ],
)
def test_a_finding_fits_only_its_own_claim_and_no_junk(model, statement, kind, other):
    claim = claim_of(model, statement)
    verdict, findings = diagnosed(claim)
    (finding,) = [finding for finding in findings if finding["kind"] == kind]
    with pytest.raises(Rejected):
        confirm(claim_of(model, other), verdict, finding)
    for key in finding:
        for junk in (None, True, -1, 10**30, "", "x", [], [[]], {}):
            with pytest.raises(Rejected):
                confirm(claim, verdict, finding | {key: junk})
