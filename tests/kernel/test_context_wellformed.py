"""A program may build a claim that the loader would refuse. The kernel refuses it too."""

import math
from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

import pytest
from arithmetic_helpers import certificate_of, claim_of, outcome

from certify.kernel.check import check
from certify.search.find import find
from certify.spec import claims
from certify.spec.claims import Bound, Point, Start
from certify.spec.parser import parse_expression, parse_relations
from certify.spec.syntax import Expr, Printed, Relation

MODEL = """odes: {x: x, y: -a*y}, parameters: {positive: [a], varying: [p]}, let: {k: 2*x},
  points: {O: [0, 0], E: {where: [x > 0]}}"""
GOOD = claim_of(MODEL, "bounded: true")
O, E = GOOD.model.points  # noqa: E741
ONE, X = parse_expression("1"), parse_expression("x")
TENTH = Printed(Fraction(1, 10), Fraction(1, 10), "0.1")
WIDE_ZERO = Printed(Fraction(0), Fraction(1000), "0")
THOUSAND = Printed(Fraction(1000), Fraction(1000), "1e3")
STRANGER, STRANGE = parse_expression("M"), parse_relations("M > 0")


def texts(*expressions):
    return tuple(map(parse_expression, expressions))


def with_model(**changes):
    return replace(GOOD, model=replace(GOOD.model, **changes))


def stating(statement):
    return replace(GOOD, statement=statement)


def printing(*eigenvalues):
    return stating(claims.Eigenvalues("O", None, eigenvalues))


def holding(left):
    return stating(claims.Holds((Relation(parse_expression(left) if isinstance(left, str) else left, ">", ONE),)))


ILL_FORMED = [
    ("an assumption depends on a state", replace(GOOD, assume=parse_relations("x < 1"))),
    ("an assumption depends on a state", replace(GOOD, assume=parse_relations("k < 1"))),
    ("an assumption depends on a state", replace(GOOD, assume=parse_relations("lie(a) < 1"))),
    ("an assumption of the model depends on a state", with_model(assume=parse_relations("x < 1"))),
    ("a point depends on a state", with_model(points=(Point("O", texts("x", "0")),))),
    ("a start depends on a state", stating(claims.Converges("O", Start(texts("x", "y"))))),
    ("a bound depends on a state", stating(claims.UltimateBounds((Bound(X, None, X),)))),
    ("eigenvalues depends on a state", stating(claims.Eigenvalues("O", texts("x", "1"), None))),
    ("a name is repeated", with_model(states=("x", "x"))),
    ("a name is repeated", with_model(lets=(("k", ONE), ("x", ONE)))),
    ("a name is repeated", with_model(parameters=(("a", "positive"), ("a", "real")))),
    ("a name is not plain", with_model(parameters=(("a", "positive"), ("E.x", "positive")))),
    ("a name is not plain", with_model(parameters=(("a", "positive"), ("#frequency", "nonnegative")))),
    ("a parameter is of no known kind", with_model(parameters=(("a", "negative"),))),
    ("each state needs one equation", with_model(odes=texts("x"))),
    ("a value is for no parameter", with_model(values=(("x", ONE),))),
    ("a value is no constant", with_model(values=(("a", X),))),
    ("a value is repeated", with_model(values=(("a", ONE), ("a", ONE)))),
    ("a definition rests on itself", with_model(lets=(("k", parse_expression("k + 1")),))),
    ("a definition rests on itself", with_model(odes=texts("E.x - x", "-y"))),
    ("a definition rests on itself", with_model(odes=texts("trace(O)", "-y"))),
    ("a point needs one entry for each state", with_model(points=(Point("O", texts("0")),))),
    ("both coordinates and conditions", with_model(points=(replace(O, where=E.where),))),
    ("a name is not declared", with_model(odes=texts("M*x", "-y"))),
    ("a name is not declared", holding("inf(a)")),
    ("a name is not declared", holding("diff(k, k)")),
    ("a name is not declared", holding("Q.x")),
    ("a coordinate is of no state", holding("O.a")),
    ("an operation has the wrong arguments", holding(Expr("negative", (ONE, X)))),
    ("an expression is unknown", holding(Expr("sin", (X,)))),
    ("a number is not exact", holding(Expr("number", text="0.1", value=0.1))),
    ("a number differs from its text", holding(Expr("number", text="2"))),
    ("a number differs from its text", stating(claims.Holds((Relation(X, "~", ONE, replace(TENTH, text="7.0")),)))),
    ("a number differs from its text", stating(claims.Holds((Relation(X, "~", ONE, replace(TENTH, text="0.10")),)))),
    ("a number differs from its text", stating(claims.Holds((Relation(X, "~", ONE, WIDE_ZERO),)))),
    ("a number differs from its text", stating(claims.Eigenvalues("O", None, ((WIDE_ZERO, TENTH), (TENTH, None))))),
    ("a number differs from its text", printing((WIDE_ZERO, None), (THOUSAND, None))),
    ("a number differs from its text", printing((THOUSAND, WIDE_ZERO), (TENTH, None))),
    ("a number differs from its text", printing((replace(TENTH, unit=Fraction(1000)), THOUSAND), (TENTH, None))),
    ("a number differs from its text", printing((replace(WIDE_ZERO, value=Fraction(1)), THOUSAND), (TENTH, None))),
    ("an eigenvalue has two parts", printing((TENTH, TENTH, TENTH), (TENTH, None))),
    ("has no last digit", printing((None, TENTH), (TENTH, None))),
    ("an operation has a stray name", holding(Expr("sum", (X, ONE), "E"))),
    ("it states nothing", stating(claims.Equilibria(None, None, None, None))),
    ("it states nothing", stating(claims.UltimateBounds(()))),
    ("a bound has no end", stating(claims.UltimateBounds((Bound(X, None, None),)))),
    ("the type of equilibrium is unknown", stating(claims.Stability("O", "centre"))),
    ("true or false was expected", stating(claims.Lyapunov("O", None, False, (), "no"))),
    ("a relation is unknown", stating(claims.Holds((Relation(X, "=>", ONE),)))),
    ("only `~` has a printed number", stating(claims.Holds((Relation(X, "<", ONE, TENTH),)))),
    ("has no last digit", stating(claims.Holds((Relation(X, "~", ONE, replace(TENTH, unit=Fraction(-1))),)))),
    ("a part of it is no tuple", with_model(odes=list(texts("x", "-y")))),
    ("it names no point of the model", stating(claims.GloballyStable("Q"))),
    ("the species is no state", stating(claims.Extinct("a", Start()))),
    ("the Jacobian has the wrong shape", stating(claims.Jacobian("O", (texts("1", "0", "0"), texts("-a"))))),
    ("needs one entry for each state", stating(claims.Eigenvalues("O", texts("1"), None))),
    ("one printed eigenvalue", stating(claims.Eigenvalues("O", None, ((TENTH, None),)))),
    ("either exact or printed", stating(claims.Eigenvalues("O", None, None))),
    ("a count is no whole number", stating(claims.Equilibria(None, -1, None, None))),
    ("a listed equilibrium has no formula", stating(claims.Equilibria(None, None, None, ("E",)))),
    ("either a point or a set", stating(claims.Converges("O", Start(texts("1", "1"), E.where)))),
    ("either local or on a set", stating(claims.Lyapunov("O", None, True, E.where, True))),
    ("its model has no equations", with_model(states=(), odes=(), domain=(), lets=(), points=())),
    ("a point has no states", with_model(states=(), odes=(), domain=(), lets=(), points=(Point("O", ()),))),
    ("it is no claim", SimpleNamespace(**vars(GOOD))),
    ("a number differs from its text", holding(Expr("number", text="1_0", value=10))),
    ("a number differs from its text", holding(Expr("number", text="-1", value=-1))),
]
# The same fault in each place where it can stand.
WITH_AN_UNDECLARED_NAME = [
    replace(GOOD, assume=STRANGE),
    with_model(domain=STRANGE),
    with_model(assume=STRANGE),
    stating(claims.Equilibria(STRANGE, 1, None, None)),
    stating(claims.Jacobian("O", ((ONE, ONE), (ONE, STRANGER)))),
    stating(claims.Lyapunov("O", STRANGER, False, (), True)),
    stating(claims.Lyapunov("O", None, False, STRANGE, True)),
    stating(claims.UltimateBounds((Bound(STRANGER, None, ONE),))),
    stating(claims.Extinct("x", Start(None, STRANGE))),
]
WITH_AN_UNKNOWN_POINT = [
    stating(claims.Stability("Q", "stable")),
    stating(claims.Converges("Q", Start())),
    stating(claims.Equilibria(None, None, None, ("Q",))),
    stating(claims.Jacobian("Q", ((ONE, ONE), (ONE, ONE)))),
    stating(claims.Eigenvalues("Q", (ONE, ONE), None)),
    stating(claims.Lyapunov("Q", None, False, (), True)),
]
WITH_A_LIST = [
    with_model(points=[O, E]),
    with_model(lets=(["k", ONE],)),
    stating(claims.Converges("O", Start([ONE, ONE]))),
    stating(claims.Invariant(list(E.where))),
    stating(claims.Equilibria(None, None, None, ["O"])),
    stating(claims.Jacobian("O", [(ONE, ONE), (ONE, ONE)])),
    stating(claims.Eigenvalues("O", None, ([TENTH, None], (TENTH, None)))),
    stating(claims.UltimateBounds([Bound(X, None, ONE)])),
]
ILL_FORMED += [("a name is not declared", claim) for claim in WITH_AN_UNDECLARED_NAME]
ILL_FORMED += [("it names no point of the model", claim) for claim in WITH_AN_UNKNOWN_POINT]
ILL_FORMED += [("a part of it is no tuple", claim) for claim in WITH_A_LIST]


@pytest.mark.parametrize(("fault", "claim"), ILL_FORMED)
def test_an_ill_formed_claim_gets_no_verdict(fault, claim):
    with outcome(fault):
        check(claim, certificate_of("vacuous"))


def test_growth_is_not_bounded_by_an_assumption_on_the_state():
    """The certificate is good for the domain 0 < x < 1."""
    confined = claim_of("odes: {x: x}, domain: [x > 0, x < 1]", "bounded: true")
    certificate = find(confined, math.inf).certificate
    assert check(confined, certificate).status == "proved"
    assumed = replace(claim_of("odes: {x: x}", "bounded: true"), assume=parse_relations("x < 1"))
    with outcome("an assumption depends on a state"):
        check(assumed, certificate)
    assert find(assumed, math.inf).certificate is None


def test_a_pure_imaginary_eigenvalue_is_well_formed():
    """Its real part is a 0 that ends at the last digit of the imaginary part."""
    centre = "odes: {x: -0.47*y, y: 0.47*x}, domain: real, points: {O: [0, 0]}"
    claim = claim_of(centre, "eigenvalues: {at: O, printed: [0.47i, -0.47i]}")
    assert check(claim, find(claim, math.inf).certificate).status == "proved"


def test_a_holds_claim_may_assume_something_of_a_state():
    claim = claim_of(MODEL, "assume: k > 1, holds: k > 0")
    certificate = certificate_of("proved", a=1, p=1, x=1, y=1, **{"inf(p)": 1, "sup(p)": 1})
    assert check(claim, certificate).status == "proved"
