"""Findings from the search, confirmed by the kernel, and findings that it must refuse."""

import copy
import json
from functools import cache
from pathlib import Path

import pytest

from certify.diagnosis import confirm
from certify.diagnosis.proposals import diagnose
from certify.diagnosis.slips import mends
from certify.kernel.check import check
from certify.kernel.errors import Rejected
from certify.report.wording import plain
from certify.search.find import find
from certify.spec.decimals import read_decimal
from certify.spec.loader import load, load_text

PAPERS = Path(__file__).parents[2] / "claims"
MODELS = """
models:
  general:
    odes: {x: x*(r - b*x - a*y), y: y*(c*x - d)}
    parameters: {positive: [r, b, a, c, d]}
    points:
      E: [d/c, (r*c - b*d)/(a*c)]
      Wrong: [d/c, r/a]
      K: [r/b, 0]
      W: {where: [x > 0, y > 0]}
  example: {extends: general, values: {r: 1.27, b: 0.3, a: 0.7, c: 0.6, d: 1.1}}
  transposed: {extends: general, values: {r: 1.72, b: 0.3, a: 0.7, c: 0.6, d: 1.1}}
  shifted: {extends: general, values: {r: 1.27, b: 0.03, a: 0.7, c: 0.6, d: 1.1}}
  rounded: {extends: general, values: {r: 127/100, b: 0.333, a: 0.7, c: 0.6, d: 11/10}}
  negative: {extends: general, values: {r: -1}}
  cubic: {odes: {x: x^3 - x}, domain: real, points: {O: [0]}}
  spring: {odes: {x: y, y: -x - y}, domain: real, points: {O: [0, 0]}}
"""


def claim_of(model, statement):
    return load_text(f"{MODELS}claims: [{{id: c, model: {model}, {statement}}}]").entries[0].claim


@cache
def diagnosed(claim, minimize=False):
    verdict = check(claim, find(claim, 20).certificate)
    return verdict, json.loads(json.dumps(diagnose(claim, verdict, 20, minimize)), parse_float=pytest.fail)


def said(claim, minimize=False):
    verdict, findings = diagnosed(claim, minimize)
    return " ".join(plain(note) for finding in findings for note in confirm(claim, verdict, finding))


def paper_claim(paper, id):
    return next(entry.claim for entry in load(PAPERS / f"{paper}.yaml").entries if entry.id == id)


@pytest.mark.parametrize(
    "paper, id, expected",
    [
        ("ahmad-2017", "example-equilibrium", "e = 0.0283333, which is inside the rounding of the printed 0.02833"),
        ("ahmad-2017", "example-form-is-global-lyapunov", "only locally"),
        ("toaha", "example-3-e2", "0.09716 in place of 0.9716 (a slipped decimal point)"),
        ("toaha", "example-2-critical-quota", "beta = 0.3 in place of 0.5"),
        ("toaha", "example-2-one-equilibrium", "beta = 0.3 in place of 0.5"),
    ],
)
def test_the_errata_of_the_papers_are_explained(paper, id, expected):
    assert expected in said(paper_claim(paper, id))


def test_wei_and_li_need_none_of_their_four_conditions():
    text = said(paper_claim("wei-li-2013", "theorem-1"), minimize=True)
    assert all(condition in text for condition in ("k1*b1 > a1", "k2*b2 > a2", "g1 > cross", "g2 > cross"))


# In the example E = (11/6, 36/35) = (1.83333, 1.02857), and its eigenvalues are -0.275 ± 0.84639i.
CASES = [
    ("example", "holds: E.y ~ 7.7777", "In fact E.y ~ 1.028571."),
    ("example", "holds: E.y ~ -1.0286", "1.0286 in place of -1.0286 (a wrong sign)"),
    ("example", "holds: W.y ~ 10.286", "1.0286 in place of 10.286 (a slipped decimal point)"),
    ("example", "holds: 1000*E.y ~ 10.286e3", "10.286e2 in place of 10.286e3 (a slipped decimal point)"),
    ("example", "holds: E.y ~ 1.2086", "1.0286 in place of 1.2086 (two transposed digits)"),
    ("example", "holds: E.y ~ 1.0786", "1.0286 in place of 1.0786 (one wrong digit)"),
    ("example", "holds: E.y ~ 1.086", "1.0286 in place of 1.086 (a dropped digit)"),
    ("example", "holds: E.y ~ 1.07286", "1.0286 in place of 1.07286 (one digit too many)"),
    ("example", "holds: c*d = 6.6", "0.66 in place of 6.6 (a slipped decimal point)"),
    ("example", "holds: [W.x ~ 1.0286, W.y ~ 1.8333]", "the numbers 1.0286 and 1.8333 swapped"),
    ("transposed", "holds: [W.x ~ 1.8333, W.y ~ 1.0286]", "r = 1.27 in place of 1.72 (two transposed digits)"),
    ("shifted", "eigenvalues: {at: E, printed: [-0.2750 ± 0.8464i]}", "b = 0.3 in place of 0.03 (a slipped decimal"),
    ("rounded", "holds: W.y ~ 0.941270", "b = 0.333333, which is inside the rounding of the printed 0.333"),
    ("example", "eigenvalues: {at: W, printed: [0.2750 ± 0.8464i]}", "-0.2750 in place of 0.2750 (a wrong sign)"),
    ("example", "eigenvalues: {at: E, printed: [-1, -2]}", "are -0.275000 - 0.846389i and -0.275000 + 0.846389i"),
    ("general", "holds: (a + b)^3 = a^3 + b^3", "The left side minus the right is 3*b*a*(a + b)."),
    ("general", "holds: [trace(W) = -b*W.x, det(W) = c*W.x*W.y]", "In relation 2 the left side minus the right is"),
    ("general", "jacobian: {is: [[r - b*x - a*y, -a*x], [c*y, c*x - d]]}", "column 1, the partial derivative minus"),
    ("general", "equilibrium: Wrong", "At Wrong the rate of x is -b*d^2/c^2."),
    ("general", "eigenvalues: {at: K, are: [r, c*r/b - d]}", "The trace minus the sum of the list is -2*r."),
    ("cubic", "lyapunov: {function: x^2, at: O, on: global}", "but only locally: near O"),
    ("spring", "lyapunov: {function: x^2 + y^2, at: O, on: global}", "but only weakly"),
    ("general", "assume: [a > b, d > 1, b > c, c > a], holds: r > 0", "clash: a > b, b > c and c > a. Without any"),
    ("general", "assume: [a + b < 0, d > 1], holds: r > 0", "clash: a + b < 0, b > 0 and a > 0."),
    ("general", "assume: r*c < b*d, holds: W.x > 0", "W is an equilibrium"),
    ("general", "invariant: [x > 2, y > 0, x < 1]", "clash: x > 2 and x < 1."),
    ("negative", "holds: a > 0", "can never be met: r > 0, given r = -1."),
]


@pytest.mark.parametrize("model, statement, expected", CASES)
def test_what_went_wrong_is_said(model, statement, expected):
    assert expected in said(claim_of(model, statement))


def test_only_the_false_identity_is_reported_and_with_the_equations_used():
    text = said(claim_of("general", "jacobian: {at: W, is: [[-2*b*W.x, -a*W.x], [c*W.y, 0]]}"))
    assert text in [
        f"In row 1, column 1, the partial derivative minus the stated entry is {x}." for x in ("b*W.x", "W.x*b")
    ]


def test_no_slip_is_offered_for_a_number_that_many_would_fit():
    assert said(claim_of("example", "holds: E.y ~ 2")) == "In fact E.y ~ 1.02857."


def test_spare_assumptions_are_dropped_together_and_only_on_request():
    claim = claim_of("general", "assume: [a > 2, a > 3, b > 1], holds: a > 1")
    assert said(claim) == ""
    assert said(claim, minimize=True) == "The claim holds without any of these assumptions: a > 3 b > 1"
    assert said(claim_of("general", "assume: a > 2, holds: a > 1"), minimize=True) == ""


def test_the_search_is_deterministic():
    claim = claim_of("rounded", "holds: W.y ~ 0.941270")
    verdict, findings = diagnosed(claim)
    assert diagnose(claim, verdict, 20, False) == findings


def test_mends_are_well_formed_and_differ_from_the_number():
    for text in ("0", "10", "-0.50", ".5", "5.", "1.2E-3"):
        printed = read_decimal(text)
        assert all(read_decimal(mend).value != printed.value for mend in mends(printed))


def tampered(claim, kind, **changes):
    verdict, findings = diagnosed(claim, True)
    return confirm(claim, verdict, next(f for f in findings if f["kind"] == kind) | changes)


@pytest.mark.parametrize(
    "model, statement, kind, changes",
    [
        ("example", "holds: E.y ~ 1.2086", "values", {"values": [[0, "1.038571"]]}),
        ("example", "holds: E.y ~ 1.2086", "values", {"values": [[-2, "1.028571"]]}),
        ("example", "holds: E.y ~ 1.2086", "misprint", {"numbers": ["1.2068"]}),
        ("example", "holds: E.y ~ 1.2086", "misprint", {"numbers": ["1.02857"]}),  # true, and no slip
        ("example", "holds: [W.x ~ 1.0286, W.y ~ 1.8333]", "swap", {"order": [0, 1]}),
        ("example", "holds: [W.x ~ 1.0286, W.y ~ 1.8333]", "swap", {"order": [1, 1]}),
        ("rounded", "holds: W.y ~ 0.941270", "parameter", {"value": "0.3334"}),
        ("rounded", "holds: W.y ~ 0.941270", "parameter", {"value": "1/3"}),
        ("rounded", "holds: W.y ~ 0.941270", "parameter", {"name": "x"}),
        ("general", "holds: (a + b)^3 = a^3 + b^3", "difference", {"difference": "3*a*b"}),
        ("general", "holds: (a + b)^3 = a^3 + b^3", "difference", {"difference": "3*a*b*(a + b) + z - z"}),
        ("general", "holds: (a + b)^3 = a^3 + b^3", "difference", {"difference": "3*a*b*(a + b) + 0*W.x"}),
        ("general", "holds: (a + b)^3 = a^3 + b^3", "difference", {"difference": "3*a*b*(a + b) + 0*x"}),
        ("cubic", "lyapunov: {function: x^2, at: O, on: global}", "lyapunov", {"local": False, "strict": False}),
        ("cubic", "lyapunov: {function: x^2, at: O, on: global}", "lyapunov", {"local": 1}),
        ("general", "assume: [a > b, d > 1, b > c, c > a], holds: r > 0", "clash", {"places": [0, 2], "witnesses": []}),
        ("general", "assume: [a > b, d > 1, b > c, c > a], holds: r > 0", "clash", {"places": [0, 1, 2, 3]}),
        ("general", "assume: [a > 2, a > 3, b > 1], holds: a > 1", "spare", {"places": [0, 1, 2]}),
        ("general", "assume: [a > 2, a > 3, b > 1], holds: a > 1", "spare", {"places": []}),
    ],
)
def test_a_changed_finding_is_rejected(model, statement, kind, changes):
    claim = claim_of(model, statement)
    assert tampered(claim, kind)
    with pytest.raises(Rejected):
        tampered(claim, kind, **changes)


def test_a_refutation_does_not_confirm_a_variant():
    claim = claim_of("example", "holds: E.y ~ 1.2086")
    certificate = find(claim_of("example", "holds: E.y ~ 1.2068"), 20).certificate
    with pytest.raises(Rejected, match="not proved"):
        tampered(claim, "misprint", numbers=["1.2068"], certificate=certificate)


def test_a_finding_needs_the_verdict_that_it_explains():
    claim = claim_of("example", "holds: E.y ~ 1.2086")
    proved = diagnosed(claim_of("example", "holds: E.y ~ 1.0286"))[0]
    with pytest.raises(Rejected, match="refuted"):
        confirm(claim, proved, diagnosed(claim)[1][0])


def test_junk_raises_nothing_but_rejected():
    junk = [None, True, -1, 10**30, "", "9^9^9^9", "1e999999", [], [[]], [[0, 0, 0]], {}, {"kind": []}]
    by_kind = {}
    for model, statement, _ in CASES:
        claim = claim_of(model, statement)
        by_kind |= {finding["kind"]: (claim, finding) for finding in diagnosed(claim)[1]}
    for claim, finding in by_kind.values():
        verdict = diagnosed(claim)[0]
        others = [other for _, other in by_kind.values() if other is not finding]
        changed = [copy.deepcopy(finding) | {key: x} for key in finding for x in junk if x != finding[key]]
        for hostile in (*junk, *changed, *(other | {"certificate": None} for other in others)):
            if not (isinstance(hostile, dict) and hostile.get("witnesses") == [] and hostile.get("certificate")):
                with pytest.raises(Rejected):
                    confirm(claim, verdict, hostile)
