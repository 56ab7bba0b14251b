"""Merging by dominant columns, and the proof forms `put` and `logarithms` with `secant`."""

import random
from fractions import Fraction

import pytest
from arithmetic_helpers import (
    NO_CONTRADICTION,
    certificate_of,
    claim_of,
    obligation,
    outcome,
    random_formula,
    random_point,
    value_at,
)
from rule_helpers import (
    BELOW_ONE,
    DECAY,
    FORBIDDEN_NAME,
    LOGISTIC,
    MALFORMED,
    NAGUMO,
    NOT_CONSTANT,
    STILL,
    UNDEFINED,
    cap,
    ceiling,
    judge,
    proof,
    settling,
    step,
    system,
    undefined_where,
)

from certify.kernel import check
from certify.kernel.arithmetic import constants
from certify.kernel.arithmetic.proofs import check_proof, read_logarithms, with_value
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import number, symbol

MERGE, PERIODIC = "solutions_merge: true", "periodic_attractor: true"
NO_BOX, PRIVATE = "columns: this is not a box", "columns: it depends on the solution"
IN_BOX, POSITIVE = "the limit set lies in the box", "a weight or a state in a logarithm is positive"
SIZE, OUTWEIGHS = "an effect is at most its stated size", "a state's effect on itself outweighs its other effects"


def columns(box=(), weights=("1",), sizes=((),), logarithms=()):
    return {"box": list(box), "weights": list(weights), "sizes": list(map(list, sizes)), "logarithms": list(logarithms)}


def one(name, model, *faults, orbit=BELOW_ONE, limit=(), statement=MERGE, **choice):
    return proof(name, model, statement, settling(orbit, list(limit), columns=columns(**choice)), *faults)


def two(name, model, sizes, *faults, weights=("1", "1"), capped=("x", "y"), level="1", limit=(), **choice):
    """`sizes` are those of the effect of x on y, and of y on x."""
    choice = columns(weights=weights, sizes=[[size] for size in sizes], **choice)
    argument = settling([NAGUMO, cap(*capped, level=level)], list(limit), ["M", "M"], columns=choice)
    return proof(name, model, MERGE, argument, *faults)


def repel(state, rate):
    return step("repel", parts=[state], rates=[rate])


BELOW_SUP = [NAGUMO, cap("x", level="sup(p)")]
TRACKING, SEASONS = system("x: p - x", varying="p"), system("x: x*(p - x)", varying="p")
SURVIVES = [repel("x", "1 - x")]
BISTABLE = system("x: x - x^3", "['x^2 > 0']")
APART = [step("invariant", rates=["2 - 2*x^2"]), cap("x", "-x", level="1")]
AT_ONE = [step("repel", parts=["x^2"], rates=["2 - 2*x^2"]), ceiling("1 - x^2", "x^2 - 1")]
WEAK = system("x: y/2 - x, y: x/2 - y")
EXCHANGE = system("x: y - x, y: x - y")  # keeps x + y
CHAIN = system("x: -x, y: 2*x - y")
RIVALS = "x: x*(1 - x - {0}*y), y: y*(1 - y - {0}*x)"
BOTH_SURVIVE = [ceiling("x - 1"), ceiling("y - 1"), repel("x", "1 - x - y/2"), repel("y", "1 - y - x/2")]

COLUMNS = [
    one("all space is a box", DECAY),
    one("seasons", TRACKING, orbit=BELOW_SUP),
    one("periodic attractor", TRACKING, orbit=BELOW_SUP, statement=PERIODIC),
    one("a logarithm", LOGISTIC, limit=SURVIVES, box=["x > 0"], logarithms=["x"]),
    one(
        "a logarithm in seasons", SEASONS, orbit=BELOW_SUP, limit=[repel("x", "p - x")], box=["x > 0"], logarithms=["x"]
    ),
    one("a box of one point", DECAY, limit=[ceiling("x")], box=["x = 0"]),
    one("a bound of all solutions", DECAY, limit=[cap("x", name="B")], box=["x < B"], weights=["B"]),
    two("weak coupling", WEAK, ["1/2", "1/2"]),
    two("weights", CHAIN, ["2", "0"], weights=["3", "1"], capped=["3*x", "y"]),
    two(
        "rivals",
        system(RIVALS.format("1/2")),
        ["1/2", "1/2"],
        limit=BOTH_SURVIVE,
        box=["x > 0", "y > 0"],
        logarithms=["x", "y"],
    ),
    one("no logarithm", LOGISTIC, OUTWEIGHS, limit=SURVIVES, box=["x > 0"]),
    one("no contraction", STILL, OUTWEIGHS),
    one("a season without contraction", system("x: (inf(p) - p)*x", varying="p"), OUTWEIGHS),
    one("an empty box", STILL, IN_BOX, box=["x > 1", "x < 0"]),
    one("a box round one attractor of two", system("x: x*(1 - x)*(x - 1/2)"), IN_BOX, box=["x >= 1"]),
    one("two intervals", BISTABLE, NO_BOX, orbit=APART, limit=AT_ONE, box=["x^2 >= 1"]),
    one("a hole", LOGISTIC, NO_BOX, limit=SURVIVES, box=["x > 0", "x != 0"], logarithms=["x"]),
    one("a moving side", TRACKING, NO_BOX, orbit=BELOW_SUP, box=["x > -p"]),
    one("a side on a season alone", TRACKING, NO_BOX, orbit=BELOW_SUP, box=["p > 0"]),
    one("a side of one solution", DECAY, PRIVATE, box=["x <= M"]),
    one("a weight of one solution", DECAY, PRIVATE, weights=["M"]),
    one("a weight that names a state", DECAY, NOT_CONSTANT, weights=["1 + x^2"]),
    one("a weight that varies", TRACKING, NOT_CONSTANT, orbit=BELOW_SUP, weights=["p"]),
    one("an unknown name", DECAY, FORBIDDEN_NAME, box=["x < B"]),
    one("an undefined weight", system("x: -x", real="a"), undefined_where(POSITIVE), weights=["1/a^2"]),
    one(
        "the logarithm of a state that may vanish",
        system("x: x*(1 - x)", "['x >= 0']"),
        POSITIVE,
        UNDEFINED,
        box=["x >= 0"],
        logarithms=["x"],
    ),
    one("a pole in the box", system("x: 1/(1 + x) - x"), UNDEFINED),
    one("a kink in the box", system("x: abs(x + 1)/2 - x"), undefined_where(OUTWEIGHS)),
    one("too few columns", STILL, MALFORMED, sizes=[]),
    one("a size for the state's own effect", STILL, MALFORMED, sizes=[["-1"]]),
    one("too few weights", STILL, "a point needs one coordinate for each state", weights=[]),
    two("a slanted side", WEAK, ["1/2", "1/2"], NO_BOX, box=["x + y >= 0"]),
    two("negative weights", EXCHANGE, ["2", "2"], POSITIVE, weights=["-1", "-1"]),
    two("a tie", EXCHANGE, ["1", "1"], OUTWEIGHS),
    two("a size too small", EXCHANGE, ["1/2", "1/2"], SIZE),
    two("one column only", EXCHANGE, ["1", "1"], OUTWEIGHS, weights=["2", "1"]),
    two("the other column only", EXCHANGE, ["1", "1"], OUTWEIGHS, weights=["1", "2"]),
    two(
        "a negative effect", system("x: -x - y, y: -x - y", "real"), ["-1", "-1"], SIZE, capped=["x^2 + y^2"], level="1"
    ),
]


@pytest.mark.parametrize("case", COLUMNS)
def test_dominant_columns(case):
    judge(case)


def put(place, then=()):
    return {"put": place, "then": then or []}


NO_VALUE, WHOLE_NUMBER = "the clause does not give a symbol's value", "a whole number from"

PUT = {
    "into an exponential": ("a = b; exp(a) > exp(b)", put(0), ""),
    "without it": ("a = b; exp(a) > exp(b)", [], NO_CONTRADICTION),
    "into a logarithm": ("ln(a) > 0; a = 1", put(1), ""),
    "zero": ("a = 0; exp(a) < 1", put(0), ""),
    "a sum": ("a + b + c = 0; exp(a) != exp(-b - c)", put(0), ""),
    "twice": ("a = b; b = c; exp(a) > exp(c)", put(0, put(1)), ""),
    "into every alternative": ("a = 0; exp(a) < 1 or exp(a*b) > 1", put(0), ""),
    "the sign of the value": ("a = 1; a > 0", put(0), NO_CONTRADICTION),
    "a value that names the symbol": ("a = a^2; a > 0", put(0), NO_CONTRADICTION),
    "an inequality": ("a >= b; exp(a) > exp(b)", put(0), NO_VALUE),
    "a disequality": ("a != 0", put(0), NO_VALUE),
    "a multiple": ("2*a = 2; a < 2", put(0), NO_VALUE),
    "a product": ("a*b = 0; a > 0", put(0), NO_VALUE),
    "a power": ("a^2 = 1; a < 0", put(0), NO_VALUE),
    "a place past the end": ("a = 0", put(1), WHOLE_NUMBER),
    "a negative place": ("a = 0", put(-1), WHOLE_NUMBER),
    "a place that is no number": ("b > 0; a = 0", put(True), WHOLE_NUMBER),
}


@pytest.mark.parametrize(("clauses", "given", "message"), PUT.values(), ids=PUT)
def test_put(clauses, given, message):
    with outcome(message):
        check_proof(obligation(clauses), given)


def test_put_refuses_an_equation_that_is_one_of_several_alternatives():
    with pytest.raises((Rejected, ValueError)):
        check_proof(obligation("a = 0 or a = 1; a > 0"), put(0))


@pytest.mark.parametrize(("assumed", "message"), [("a = b", ""), ("a >= b", NO_VALUE)])
def test_put_in_a_certificate(assumed, message):
    claim = claim_of("parameters: {real: [a, b]}", f"assume: [{assumed}], holds: exp(a) = exp(b)")
    certificate = certificate_of("proved", proofs=[put(2)], a=0, b=0)  # the two declarations come first
    with outcome(message):
        assert check.check(claim, certificate).status == "proved"


def test_put_keeps_solutions():
    rng, tried = random.Random(0), 0
    for _ in range(300):
        (s, f), (t, g), point = random_formula(rng, 2), random_formula(rng), random_point(rng)
        if None not in (value := value_at(f, point), other := value_at(g, point)):
            clauses = ((rel(symbol("a"), "=", s + (point["a"] - value)),), (rel(t, "=", other),))
            there = {name: number(x) for name, x in point.items()}
            assert all(constants.holds(r.at(there)) for (r,) in with_value((clauses,), 0)[0])
            tried += 1
    assert tried > 100


def secant(*instances, then=(), chosen=True):
    return {"logarithms": list(instances), "secant": chosen, "then": list(then)}


LOGARITHM = ["eliminate", 1, "v0*v2 - v1 + 1"]  # in the gap, a and ln(a)
EXPONENTIAL = ["eliminate", 2, "v0*v1 - v2 + 1"]  # in the gap, a and exp(a)
RATIO = ["eliminate", 3, "v0*v1*v4 - v0*v2*v4 - v3 + v4"]  # in the gap, a, b, exp(a) and exp(b)
FIRST, QUOTIENT = [[0, 1]], [[0, 1], [1, -1]]

SECANT = {
    "a logarithm has the sign of w - 1": ("a > 1; ln(a) <= 0", secant(FIRST, then=[LOGARITHM]), ""),
    "but may be zero": ("a >= 1; ln(a) <= 0", secant(FIRST, then=[LOGARITHM]), NO_CONTRADICTION),
    "an exponential against 1": ("a > 0; exp(a) <= 1", secant(FIRST, then=[EXPONENTIAL]), ""),
    "which it may equal": ("a >= 0; exp(a) <= 1", secant(FIRST, then=[EXPONENTIAL]), NO_CONTRADICTION),
    "or be below": ("a < 0; exp(a) < 1", secant(FIRST, then=[EXPONENTIAL]), NO_CONTRADICTION),
    "two exponentials": ("a > b; exp(a) <= exp(b)", secant(QUOTIENT, then=[RATIO]), ""),
    "in their true order": ("a > b; exp(a) > exp(b)", secant(QUOTIENT, then=[RATIO]), NO_CONTRADICTION),
    "an empty product": ("a > 0", secant([], [["1", 1]]), NO_CONTRADICTION),
    "a power zero": ("ln(a) > 0", secant([[0, 0]]), NO_CONTRADICTION),
    "the logarithm of zero": ("a > 0", secant([["0", 1]]), "a logarithm is undefined"),
    "of a negative number": ("a > 0", secant([["-1", 2]]), "a logarithm is undefined"),
    "a fractional power": ("ln(a) > 0", secant([[0, 0.5]]), WHOLE_NUMBER),
}


@pytest.mark.parametrize(("clauses", "given", "message"), SECANT.values(), ids=SECANT)
def test_secant(clauses, given, message):
    with outcome(message):
        check_proof(obligation(clauses), given)


def test_the_secant_is_not_known_unless_it_is_chosen():
    with pytest.raises(Rejected):
        check_proof(obligation("a > 1; ln(a) <= 0"), secant(FIRST, then=[LOGARITHM], chosen=False))


def test_each_secant_has_a_slope_of_its_own():
    once = read_logarithms(obligation("ln(a) > ln(b)"), [FIRST, [[1, 1]]], True)
    assert len({r.term for (r,) in once[-1][::2]}) == 2
    with outcome("a new symbol is not new"):
        read_logarithms(once, [FIRST], True)


@pytest.mark.parametrize("a", [Fraction(1, 3), 2])
@pytest.mark.parametrize("instance", [FIRST, [[1, -2]], QUOTIENT, [[0, 2], [1, 1], ["3/2", -1]]])
def test_a_positive_slope_solves_the_secant_equation(a, instance):
    """The equation is affine in the slope, and changes sign between zero and a large one."""
    (slope,), (equation,) = read_logarithms(obligation("ln(a) > exp(-a)"), [instance], True)[-1]
    low, high = (equation.at({"a": number(a), slope.term.data: number(g)}).term for g in (0, 1000))
    assert constants.holds(rel(low * high, "<"))
