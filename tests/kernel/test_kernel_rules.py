"""The rules for algebraic claims, equilibria and eigenvalues, and the steps that prepare any proof."""

import math
import random
from functools import reduce

import pytest
from arithmetic_helpers import claim_of
from flint import fmpz_poly
from rule_helpers import (
    FORBIDDEN_NAME,
    MALFORMED,
    MOVING_WHERE,
    NO_COUNTEREXAMPLE,
    NOT_CONSTANT,
    UNDEFINED,
    WRONG_MODEL,
    have,
    judge,
    proof,
    refutation,
    step,
    system,
    undefined_where,
)

from certify.kernel.theorems import spectrum
from certify.search.session import Search

HOLDS, MOVES = "the relation holds", "the point moves as parameters vary"
WHOLE_NUMBER = "a whole number from {} to {} was expected"
REAL, POSITIVE = "parameters: {real: [a]}", "parameters: {positive: [a]}"
LOGISTIC = system("x: x*(1 - x)", points="H: [1/2], E: {where: [x > 0]}")
VARYING = system("x: p - x", points="P: [p], E: {where: [x > 0]}", varying="p")
SCALED = system("x: a - x", "real", points="P: [a], Q: [1/a]", real="a")
SCALED_UP = system("x: a - x", "real", points="P: [a], Q: [1/a]", positive="a")
FIRST = {"relation": 1}


def prepared(*steps):
    return {"prepare": list(steps)}


def cases(on, *ops, **argument):
    return {"on": on, "cases": dict.fromkeys(ops, argument)}


def rooted(function="u^2 - 2", low="1", high="2", name="u"):
    return step("root", function=function, low=low, high=high, name=name)


def named(*relations, point="P", name="u"):
    return step("name", point=point, names={"x": name}, relations=list(relations))


def fixed(**values):
    return step("fix", values=values)


def general(*relations):
    return step("general", relations=list(relations))


TRIVIAL = "holds: 0 = 0"
VALUED = "parameters: {real: [a, b]}, values: {a: 2}"
PAIR = "parameters: {real: [a, b]}"
PREPARATION = [
    proof("have", POSITIVE, TRIVIAL, prepared(have("a + 1 > 1"))),
    proof("have: false", POSITIVE, TRIVIAL, prepared(have("a > 1")), "a lemma holds"),
    proof("have: undefined", REAL, TRIVIAL, prepared(have("1/a^2 > 0")), undefined_where("a lemma holds")),
    proof(
        "have: a state", LOGISTIC, TRIVIAL, prepared(have("x^2 >= 0")), "have: a lemma depends on a state or on time"
    ),
    proof("have: time", VARYING, TRIVIAL, prepared(have("p > 0")), "have: a lemma depends on a state or on time"),
    proof("have: an unknown name", REAL, TRIVIAL, prepared(have("u^2 >= 0")), FORBIDDEN_NAME),
    proof("have: an unused point", LOGISTIC, TRIVIAL, prepared(have("E.x > 0")), "a lemma holds"),
    proof("have: a used point", LOGISTIC, "holds: E.x = E.x", prepared(have("E.x > 0"))),
    proof("fix", REAL, "assume: 2*a = 1, holds: a < 1", prepared(fixed(a="1/2"))),
    proof("fix: not forced", POSITIVE, "holds: a < 1", prepared(fixed(a="1/2")), "the assumptions fix a value"),
    proof("fix: two at once", PAIR, "assume: [a = 1, b = 2], holds: a < b", prepared(fixed(a="1", b="2"))),
    proof(
        "fix: one of two",
        PAIR,
        "assume: a = 1, holds: a < b",
        prepared(fixed(a="1", b="2")),
        "the assumptions fix a value",
    ),
    proof(
        "fix: either of two",
        PAIR,
        "assume: a*b = 0, holds: a = b",
        prepared(fixed(a="0", b="0")),
        "the assumptions fix a value",
    ),
    proof("fix: no symbol", REAL, TRIVIAL, prepared(fixed(**{"2*a": "a + a"})), "fix: only a symbol can be replaced"),
    proof("fix: a state", LOGISTIC, "assume: x = 1, holds: x = 1", prepared(fixed(x="1")), NOT_CONSTANT),
    proof("fix: to what varies", VARYING, TRIVIAL, prepared(fixed(**{"inf(p)": "inf(p) + p - p"})), NOT_CONSTANT),
    proof("fix: undefined", REAL, TRIVIAL, prepared(fixed(a="a^2/a")), undefined_where("the assumptions fix a value")),
    proof("fix: a derivative", REAL, "assume: a = 1, holds: 'diff(a^2, a) = 0'", prepared(fixed(a="1")), HOLDS),
    proof("name", SCALED, "equilibrium: P", prepared(named("u = a"))),
    proof("name: forgets", SCALED, "equilibrium: P", prepared(named()), "the point is an equilibrium"),
    proof("name: false", SCALED, TRIVIAL, prepared(named("u > 0")), "a lemma holds of the point"),
    proof("name: defined", SCALED_UP, TRIVIAL, prepared(named(point="Q"))),
    proof("name: undefined", SCALED, TRIVIAL, prepared(named(point="Q")), "the point is defined"),
    proof("name: moving", VARYING, TRIVIAL, prepared(named()), "name: the point moves"),
    proof("name: a state", SCALED, TRIVIAL, prepared(named("x = x")), "name: a lemma depends on a state or on time"),
    *(proof(f"name: {x}", SCALED, TRIVIAL, prepared(named(name=x)), f"the name {x} is taken") for x in "axP"),
    proof("name: twice", SCALED, TRIVIAL, prepared(named(), named()), "the name u is taken"),
    proof("name: a coordinate", SCALED, TRIVIAL, prepared(named(name="P.x")), "a new symbol needs a plain name"),
    proof("name: padded", SCALED, TRIVIAL, prepared(named(name=" a")), "a new symbol needs a plain name"),
    proof("root", REAL, TRIVIAL, prepared(rooted(), have("u^2 = 2", "1 < u < 2"))),
    proof("root: no interval", REAL, TRIVIAL, prepared(rooted(high="-2")), "an interval is not empty"),
    proof("root: a pole", REAL, TRIVIAL, prepared(rooted("1/(2*u - 3)")), UNDEFINED),
    proof("root: zero below", REAL, TRIVIAL, prepared(rooted("u - 1")), "a function changes sign"),
    proof("root: zero above", REAL, TRIVIAL, prepared(rooted("u - 2")), "a function changes sign"),
    proof("root: in its own end", REAL, TRIVIAL, prepared(rooted(high="u")), FORBIDDEN_NAME),
    proof("root: moving", VARYING, TRIVIAL, prepared(rooted("u^2 - 2 + p - p")), NOT_CONSTANT),
    proof("root: a taken name", REAL, TRIVIAL, prepared(rooted("a^2 - 2", name="a")), "the name a is taken"),
    proof("general", VALUED, "holds: a + 1 > 0", prepared(general("a > 0"))),
    proof("general: forgets", VALUED, "holds: a + 1 > 0", prepared(general()), HOLDS),
    proof("general: false", VALUED, "holds: a < 0", prepared(general("a < 0")), "a lemma holds of the values"),
    proof("general: not values", VALUED, TRIVIAL, prepared(general("b = b")), "general: a lemma is not about values"),
    proof("cases", REAL, TRIVIAL, cases("a", "<", "=", ">")),
    proof("cases: one missing", REAL, "holds: a != 0", cases("a", "<", ">"), "cases: one is missing"),
    proof("cases: undefined", REAL, "holds: a != 0", cases("1/a", "<=", ">"), UNDEFINED),
    proof("cases: on a state", LOGISTIC, TRIVIAL, cases("x", "<=", ">"), NOT_CONSTANT),
    proof("cases: each its own", REAL, TRIVIAL, cases("a", ">", "<=", **prepared(have("a > 0"))), "a lemma holds"),
    proof("cases: one name in each", REAL, TRIVIAL, cases("a", "<=", ">", **prepared(rooted()))),
    proof("have: no list", REAL, TRIVIAL, prepared(step("have", relations="a > 0")), "a list was expected"),
]

AT_REST, ENTRY = "the point is an equilibrium", "an entry is the partial derivative"
SINGULAR = system("x: -x^2/x", "real")
KINKED = system("x: x*abs(x)", "real")
ALGEBRAIC = [
    proof("holds", POSITIVE, "holds: a + 1/a >= 2", {}),
    proof("holds: not strictly", POSITIVE, "holds: a + 1/a > 2", {}, HOLDS),
    proof("holds: not all", POSITIVE, "holds: [a > 0, a > 1]", {}, HOLDS),
    proof("holds: undefined", REAL, "holds: a/a = 1", {}, undefined_where(HOLDS)),
    proof("holds: an undefined assumption", REAL, "assume: a/a = 1, holds: a != 0", {}),
    proof("holds: in the domain", LOGISTIC, "holds: lie(x) < x", {}),
    proof("holds: not on its edge", system("x: x*(1 - x)", "[x >= 0]"), "holds: lie(x) < x", {}, HOLDS),
    proof("holds: no state, no domain", system("x: -x", "[0 < x < a]", real="a"), "holds: a > 0", {}, HOLDS),
    proof("holds: each on its own", system("x: -x", "[0 < x < a]", real="a"), "holds: [x > 0, a > 0]", {}, HOLDS),
    proof("holds: a state assumed", system("x: -x", "[0 < x < a]", real="a"), "assume: x > 0, holds: a > 0", {}),
    proof("holds: one rate is enough", system("x: -x, y: 1/(y - 1)"), "holds: lie(x) < 0", {}),
    proof(
        "holds: each rate that is used",
        system("x: -x, y: 1/(y - 1)"),
        "holds: lie(x + y - y) < 0",
        {},
        undefined_where(HOLDS),
    ),
    proof("holds: of a `where` point", LOGISTIC, "holds: E.x = 1", {}),
    proof("holds: at each time", VARYING, "holds: inf(p) <= p <= sup(p)", {}),
    proof("holds: bounds need not be attained", VARYING, "assume: p > 2, holds: inf(p) >= 2", {}, HOLDS),
    refutation("holds: false", REAL, "holds: a > 0", FIRST, a=0),
    refutation("holds: true there", REAL, "holds: a >= 0", FIRST, NO_COUNTEREXAMPLE, a=0),
    refutation("holds: the other relation", REAL, "holds: [a >= 0, a > 0]", FIRST, NO_COUNTEREXAMPLE, a=0),
    refutation("holds: undefined there", REAL, "holds: 0/a = 0", FIRST, a=0),
    refutation("holds: unknown there", REAL, "holds: (-1)^a = 1", FIRST, NO_COUNTEREXAMPLE, a=2),
    refutation("holds: too close to tell", REAL, "holds: ln(a^2) = 2*ln(a)", FIRST, NO_COUNTEREXAMPLE, a=3),
    proof("equilibrium", SCALED, "equilibrium: P", {}),
    proof("equilibrium: in time", VARYING, "equilibrium: P", {}, MOVES),
    proof("equilibrium: any in time", VARYING, "equilibrium: E", {}, MOVING_WHERE),
    proof("equilibrium: none", LOGISTIC, "equilibrium: H", {}, AT_REST),
    proof("equilibrium: one state moves", system("x: -x, y: 1"), "equilibrium: O", {}, AT_REST),
    proof("equilibrium: no field", SINGULAR, "equilibrium: O", {}, undefined_where(AT_REST)),
    proof(
        "equilibrium: no point",
        system("x: 0", points="Q: [1/a]", real="a"),
        "equilibrium: Q",
        {},
        undefined_where(AT_REST),
    ),
    refutation("equilibrium: it is none", LOGISTIC, "equilibrium: H", {}),
    refutation("equilibrium: undefined", SINGULAR, "equilibrium: O", {}),
    refutation("equilibrium: it is one", LOGISTIC, "equilibrium: U", {}, NO_COUNTEREXAMPLE),
    proof("jacobian", system("x: x*y, y: -y"), "jacobian: {is: [[y, x], [0, -1]]}", {}),
    proof("jacobian: transposed", system("x: x*y, y: -y"), "jacobian: {is: [[y, 0], [x, -1]]}", {}, ENTRY),
    proof("jacobian: at a point", LOGISTIC, "jacobian: {at: U, is: [[-1]]}", {}),
    proof("jacobian: only there", LOGISTIC, "jacobian: {is: [[-1]]}", {}, ENTRY),
    proof("jacobian: no field", SINGULAR, "jacobian: {is: [[-1]]}", {}, undefined_where(ENTRY)),
    refutation("jacobian: wrong", LOGISTIC, "jacobian: {is: [[-1]]}", {}, x=2),
    refutation("jacobian: right there", LOGISTIC, "jacobian: {is: [[-1]]}", {}, NO_COUNTEREXAMPLE, x=1),
    refutation("jacobian: at a kink", KINKED, "jacobian: {at: O, is: [[0]]}", {}, NO_COUNTEREXAMPLE),
]


def listed(*points):
    return {"points": [[x] for x in points]}


def cells(*given):
    return {"cells": [{"point": [x]} if isinstance(x, str) else x for x in given]}


def room(count, *where):
    return {"room": count, "where": list(where)}


MEMBER, NO_OTHER = "a point is an equilibrium in the set", "there is no other equilibrium"
CROWDED = "a cell holds no more equilibria than stated"
TWO, AT_MOST_ONE = "equilibria: {at_least: 2}", "equilibria: {at_most: 1}"
AT_MOST_TWO, ONLY_ONE = "equilibria: {at_most: 2}", "equilibria: {are: [U]}"
EQUILIBRIA = [
    proof("at least", LOGISTIC, TWO, listed("0", "1")),
    proof("at least: too few", LOGISTIC, TWO, listed("1"), "too few equilibria are shown"),
    proof("at least: one twice", LOGISTIC, TWO, listed("1", "sqrt(2)^2/2"), "two equilibria differ"),
    proof(
        "at least: they may meet",
        system("x: x*(a - x)", nonnegative="a"),
        TWO,
        listed("0", "a"),
        "two equilibria differ",
    ),
    proof("at least: no equilibrium", LOGISTIC, TWO, listed("0", "2"), MEMBER),
    proof("at least: outside the domain", system("x: x*(1 + x)"), TWO, listed("0", "-1"), MEMBER),
    proof("at least: beside a hole in the domain", system("x: x*(1 - x)", "[x != 2]"), TWO, listed("0", "1")),
    proof("at least: in a hole of the domain", system("x: x*(1 - x)", "[x != 1]"), TWO, listed("0", "1"), MEMBER),
    proof("at least: `where` stays strict", LOGISTIC, "equilibria: {at_least: 1, where: x > 0}", listed("0"), MEMBER),
    proof(
        "at least: `where` for the domain", system("x: 1 + x"), "equilibria: {at_least: 1, where: x < 0}", listed("-1")
    ),
    proof("at least: no field", SINGULAR, "equilibria: {at_least: 1}", listed("0"), undefined_where(MEMBER)),
    proof("at least: a state for a point", system("x: 0", "real"), TWO, listed("x", "x + 1"), NOT_CONSTANT),
    proof(
        "at least: a long point", LOGISTIC, TWO, {"points": [["0", "1"]]}, "a point needs one coordinate for each state"
    ),
    proof("at most", LOGISTIC, AT_MOST_TWO, cells("0", "1")),
    proof("at most: the edge counts", LOGISTIC, AT_MOST_ONE, cells("1"), NO_OTHER),
    proof("at most: too many cells", LOGISTIC, AT_MOST_ONE, cells("0", "1"), "the cells have too much room"),
    proof("at most: an undefined field", SINGULAR, "equilibria: {at_most: 0}", cells()),
    proof("at most: a set", LOGISTIC, AT_MOST_TWO, cells("0", room(1, "x > 0"))),
    proof("at most: a set for two", LOGISTIC, AT_MOST_TWO, cells(room(2))),
    proof("at most: a crowded set", LOGISTIC, AT_MOST_ONE, cells(room(1, "x >= 0")), CROWDED),
    proof("at most: a line", system("x: -x, y: 0"), AT_MOST_ONE, cells(room(1)), CROWDED),
    proof("at most: an undefined set", LOGISTIC, AT_MOST_ONE, cells(room(1, "1/x > 0")), UNDEFINED),
    proof("at most: negative room", LOGISTIC, AT_MOST_ONE, cells("0", "1", room(-1)), WHOLE_NUMBER.format(1, 8)),
    proof("are", LOGISTIC, "equilibria: {are: [O, U]}", {}),
    proof("are: one is missing", LOGISTIC, ONLY_ONE, {}, NO_OTHER),
    proof("are: one is none", LOGISTIC, "equilibria: {are: [O, U, H]}", {}, MEMBER),
    proof("are: in time", VARYING, "equilibria: {are: [P]}", {}, MOVES),
    refutation("too few", LOGISTIC, "equilibria: {count: 3}", step("too few", **cells("0", "1"))),
    refutation("too few: enough", LOGISTIC, TWO, step("too few", **cells("0", "1")), "there may be enough equilibria"),
    refutation("too few: uncovered", LOGISTIC, TWO, step("too few", **cells("1")), NO_OTHER),
    refutation(
        "too few: no least",
        LOGISTIC,
        "equilibria: {at_most: 3}",
        step("too few", **cells("0", "1")),
        "there may be enough equilibria",
    ),
    refutation("too many", LOGISTIC, AT_MOST_ONE, step("too many", **listed("0", "1"))),
    refutation(
        "too many: allowed",
        LOGISTIC,
        AT_MOST_TWO,
        step("too many", **listed("0", "1")),
        "the equilibria shown are not too many",
    ),
    refutation(
        "too many: no most",
        LOGISTIC,
        TWO,
        step("too many", **listed("0", "1")),
        "the equilibria shown are not too many",
    ),
    refutation(
        "too many: one twice", LOGISTIC, AT_MOST_ONE, step("too many", **listed("1", "1")), "two equilibria differ"
    ),
    refutation("unlisted", LOGISTIC, ONLY_ONE, step("unlisted", point=["0"])),
    refutation(
        "unlisted: listed", LOGISTIC, ONLY_ONE, step("unlisted", point=["1"]), "the equilibrium is not a listed one"
    ),
    refutation("unlisted: none", LOGISTIC, ONLY_ONE, step("unlisted", point=["2"]), MEMBER),
    refutation("unlisted: no list", LOGISTIC, TWO, step("unlisted", point=["0"]), "the claim lists no equilibria"),
    refutation("listed", LOGISTIC, "equilibria: {are: [O, H]}", step("listed")),
    refutation("listed: all are", LOGISTIC, ONLY_ONE, step("listed"), NO_COUNTEREXAMPLE),
]


def exactly(values):
    return f"eigenvalues: {{at: O, are: [{values}]}}"


def printed(values):
    return f"eigenvalues: {{at: O, printed: [{values}]}}"


AGREE, DIGITS = "the characteristic polynomials agree", "an eigenvalue has the printed digits"
NODE, FOCUS = system("x: -x, y: x - 2*y"), system("x: -x + 2*y, y: -x - y")
CUBIC = system("x: y, y: z, z: 2*x")  # the cube roots of 2
CUBE_ROOTS = "1.260, -0.630+1.091i, -0.630-1.091i"
PAIR, SPLIT = {"order": [0, 1]}, {"order": [0, 1], "factors": [["1"], ["2"]]}
UNFIT = {"printed": [0], "fitting": []}
EIGENVALUES = [
    proof("exact", NODE, exactly("-2, -1"), {}),
    proof("exact: multiplicity", NODE, exactly("-1, -1"), {}, AGREE),
    proof("exact: only the trace", NODE, exactly("0, -3"), {}, AGREE),
    proof("exact: no Jacobian", SINGULAR, exactly("-1"), {}, undefined_where(AGREE)),
    refutation("exact: wrong", NODE, exactly("-1, -1"), {}),
    refutation("exact: right", NODE, exactly("-1, -2"), {}, NO_COUNTEREXAMPLE),
    proof("printed", NODE, printed("-1.0, -2.0"), PAIR),
    proof("printed: wrong", NODE, printed("-1.0, -2.1"), PAIR, DIGITS),
    proof(
        "printed: one twice",
        NODE,
        printed("-1.0, -1.0"),
        {"order": [0, 0]},
        "the eigenvalues are not matched one to one",
    ),
    proof("printed: a negative place", NODE, printed("-1.0, -2.0"), {"order": [0, -1]}, WHOLE_NUMBER.format(0, 1)),
    proof("printed: factors", NODE, printed("-1.0, -2.0"), SPLIT),
    proof(
        "printed: false factors",
        system("x: -x, y: -y"),
        printed("-1.0, -2.0"),
        SPLIT,
        "the factors give the characteristic polynomial",
    ),
    proof("printed: too few factors", NODE, printed("-1.0, -2.0"), SPLIT | {"factors": [["1"]]}, MALFORMED),
    proof(
        "printed: a constant factor",
        NODE,
        printed("-1.0, -2.0"),
        PAIR | {"factors": [[], ["3", "2"]]},
        "a factor is constant",
    ),
    proof("printed: complex", FOCUS, printed("-1.0+1.41i, -1.0-1.41i"), PAIR | {"complex": [0]}),
    proof("printed: complex as real", FOCUS, printed("-1.0, -1.0"), PAIR | {"complex": [0]}, DIGITS),
    proof(
        "printed: no Jacobian", SINGULAR, printed("-1.0"), {"order": [0], "factors": [["1"]]}, "the Jacobian is defined"
    ),
    proof("printed: varying", VARYING, printed("-1.0"), {"order": [0]}, WRONG_MODEL),
    proof(
        "printed: a free cubic",
        system("x: y, y: z, z: a*x", real="a"),
        printed(CUBE_ROOTS),
        {},
        "printed eigenvalues need numbers for the parameters",
    ),
    proof(
        "printed: a triple root", system("x: -x, y: -y, z: -z"), printed("-1, -1, -1"), {"order": [0, 1, 2]}, MALFORMED
    ),
    proof(
        "printed: one in factors",
        system("x: -x, y: -y, z: -z"),
        printed("-1, -1, -1"),
        {"order": [0, 1, 2], "factors": [["1"]] * 3},
    ),
    refutation("unfit", NODE, printed("-1.1, -2.0"), UNFIT),
    refutation("unfit: it fits", NODE, printed("-1.0, -2.0"), UNFIT, "a number does not fit"),
    refutation("unfit: two for one", NODE, printed("-1.0, -1.0"), {"printed": [0, 1], "fitting": [0]}),
    refutation(
        "unfit: one counted twice",
        NODE,
        printed("-1.0, -2.0"),
        {"printed": [0, 0], "fitting": [0]},
        "the printed numbers may all fit",
    ),
    refutation(
        "unfit: the wrong discriminant",
        FOCUS,
        printed("-1.0+1.41i, -1.0-1.41i"),
        UNFIT,
        "a discriminant has the stated sign",
    ),
    refutation("unfit: no argument", NODE, printed("-1.0, -2.0"), {}, NO_COUNTEREXAMPLE),
    refutation("unfit: a cubic", CUBIC, printed(CUBE_ROOTS.replace("1.260", "1.261")), UNFIT),
    refutation("unfit: a real root fits", CUBIC, printed(CUBE_ROOTS), UNFIT, "a number does not fit"),
    refutation(
        "unfit: a complex root fits", CUBIC, printed(CUBE_ROOTS), UNFIT | {"printed": [1]}, "a number does not fit"
    ),
]


@pytest.mark.parametrize("case", PREPARATION)
def test_preparation(case):
    judge(case)


@pytest.mark.parametrize("case", ALGEBRAIC)
def test_algebraic_claims(case):
    judge(case)


@pytest.mark.parametrize("case", EQUILIBRIA)
def test_equilibria(case):
    judge(case)


@pytest.mark.parametrize("case", EIGENVALUES)
def test_eigenvalues(case):
    judge(case)


def shown_of(roots, names, **choice):
    """The properties that the kernel accepts for a companion matrix. A root `(re, im)` brings its conjugate."""
    parts = [fmpz_poly([re * re + im * im, -2 * re, 1] if im else [-re, 1]) for re, im in roots]
    lower = reduce(fmpz_poly.__mul__, parts).coeffs()[:-1]
    rates = [f"x{k}" for k in range(1, len(lower))] + [" + ".join(f"({-c})*x{k}" for k, c in enumerate(lower))]
    model = system(", ".join(f"x{k}: {rate}" for k, rate in enumerate(rates)))
    search = Search(claim_of(model, "equilibrium: O"), math.inf)
    setting = search.base.assuming()
    return {x for x in names if search.passes(spectrum.require_properties, setting, setting.point("O"), [x], choice)}


def test_properties_of_a_spectrum_against_known_roots():
    rng, seen = random.Random(1), set()
    for _ in range(70):
        roots = [(rng.choice([-3, -2, -1, -1, 0, 1, 2]), rng.choice([0, 0, 1, 3])) for _ in range(rng.randint(1, 3))]
        parts, real = [re for re, _ in roots], not any(im for _, im in roots)
        decided = {"left": max(parts) < 0, "right": min(parts) > 0, "real": real, "degenerate": (0, 0) in roots}
        sufficient = {"some right": max(parts) > 0, "some left": min(parts) < 0, "not real": not real}
        shown = shown_of(roots, decided | sufficient)
        assert all((name in shown) == true for name, true in decided.items()), roots
        assert all(true for name, true in sufficient.items() if name in shown), roots
        seen |= shown
    assert seen == spectrum.PROPERTIES.keys() - {"hyperbolic", "opposite"}


@pytest.mark.parametrize(
    ("roots", "name", "choice", "accepted"),
    [
        ([(-1, 0), (1, 0)], "hyperbolic", {}, True),
        ([(-1, 2), (1, 0)], "hyperbolic", {}, True),
        ([(-1, 0), (0, 0)], "hyperbolic", {}, False),
        ([(0, 1), (1, 0)], "hyperbolic", {}, False),
        ([(1, 1)], "hyperbolic", {}, True),
        ([(0, 1)], "hyperbolic", {}, False),
        ([(0, 0), (0, 0)], "hyperbolic", {}, False),
        ([(-1, 0), (2, 0)], "opposite", {}, True),
        ([(-1, 0), (0, 0)], "opposite", {}, False),
        ([(1, 1)], "opposite", {}, False),
        ([(0, 0), (0, 0)], "degenerate", {"factor": 0, "frequency squared": "0"}, True),
        ([(-1, 0), (1, 0)], "degenerate", {"factor": 0, "frequency squared": "0"}, False),
        ([(1, 0)], "degenerate", {"factor": 0, "frequency squared": "0"}, False),
        ([(0, 2), (1, 0)], "degenerate", {"factor": 0, "frequency squared": "4"}, True),
        ([(0, 2), (1, 0)], "degenerate", {"factor": 0, "frequency squared": "2"}, False),
        ([(1, 0), (-1, 0)], "degenerate", {"factor": 0, "frequency squared": "-1"}, False),
        ([(-1, 1)], "degenerate", {"factor": 0, "frequency squared": "2"}, False),
        ([(-3, 0), (-2, 0), (1, 0), (2, 0)], "real", {}, True),
        ([(-1, 1), (1, 3)], "real", {}, False),
        ([(0, 1), (0, 1)], "real", {}, False),
        ([(-3, 0), (-3, 0), (-3, 0), (1, 9)], "left", {}, False),
        ([(-3, 0), (-3, 0), (-3, 0), (1, 9)], "some right", {}, True),
    ],
)
def test_properties_at_their_edges(roots, name, choice, accepted):
    assert bool(shown_of(roots, [name], **choice)) == accepted
