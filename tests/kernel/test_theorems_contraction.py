"""Why two solutions merge: steps on pairs of limit points, and dominant columns of the Jacobian."""

import pytest
from rule_helpers import (
    BELOW_ONE,
    BELOW_SUP,
    DECAY,
    FORBIDDEN_NAME,
    KEPT_FROM_ZERO,
    LOGISTIC,
    MALFORMED,
    MERGE,
    NAGUMO,
    NOT_CONSTANT,
    SINGULAR_DECAY,
    SMOOTH_ON_LIMIT_SET,
    STILL,
    UNDEFINED,
    WRONG_SET,
    cap,
    ceiling,
    have,
    judge,
    part,
    proof,
    repel,
    scalar,
    settling,
    step,
    system,
    undefined_where,
)

FALLS = "a function falls where it is positive"
TRACKING = system("x: p - x", points="P: [p]", varying="p")
AGREE = "two solutions agree in the limit"
CONTRACTION = {"twins": ["u"], "pair": [ceiling("x - u", "u - x")]}

MERGING = [
    scalar("seasons", TRACKING, MERGE, [], orbit=BELOW_SUP, **CONTRACTION),
    scalar("periodic attractor", TRACKING, "periodic_attractor: true", [], orbit=BELOW_SUP, **CONTRACTION),
    scalar(
        "both solutions obey what is known",
        LOGISTIC,
        MERGE,
        [repel("1 - x")],
        twins=["u"],
        pair=[ceiling("x/u - 1", "u/x - 1")],
    ),
    scalar("no contraction", STILL, MERGE, [], FALLS, **CONTRACTION),
    scalar("one side only", TRACKING, MERGE, [], AGREE, orbit=BELOW_SUP, twins=["u"], pair=[ceiling("x - u")]),
    scalar("twin named as the state", STILL, MERGE, [], "the name x is taken", twins=["x"], pair=[]),
    scalar(
        "a bound of one solution is not the other's",
        STILL,
        MERGE,
        [],
        "a relation holds on the limit set",
        AGREE,
        twins=["u"],
        pair=[have("u <= M")],
    ),
    scalar(
        "the twin is no constant",
        STILL,
        MERGE,
        [],
        NOT_CONSTANT,
        twins=["u"],
        pair=[step("descent", parts=[part("x", "u")])],
    ),
    scalar(
        "singular limit",
        SINGULAR_DECAY,
        MERGE,
        [ceiling("x")],
        SMOOTH_ON_LIMIT_SET,
        briefly=KEPT_FROM_ZERO,
        twins=["u"],
        pair=[],
    ),
    scalar("pairs are no limit sets", LOGISTIC, MERGE, [], WRONG_SET, twins=["u"], pair=[repel("1 - x")]),
]


@pytest.mark.parametrize("case", MERGING)
def test_merging(case):
    judge(case)


PERIODIC = "periodic_attractor: true"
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


FORCED, SEASONS = system("x: p - x", varying="p"), system("x: x*(p - x)", varying="p")
SURVIVES = [repel("1 - x")]
BISTABLE = system("x: x - x^3", "['x^2 > 0']")
APART = [step("invariant", rates=["2 - 2*x^2"]), cap("x", "-x", level="1")]
AT_ONE = [step("repel", parts=["x^2"], rates=["2 - 2*x^2"]), ceiling("1 - x^2", "x^2 - 1")]
WEAK = system("x: y/2 - x, y: x/2 - y")
EXCHANGE = system("x: y - x, y: x - y")  # keeps x + y
CHAIN = system("x: -x, y: 2*x - y")
RIVALS = "x: x*(1 - x - {0}*y), y: y*(1 - y - {0}*x)"
BOTH_SURVIVE = [ceiling("x - 1"), ceiling("y - 1"), repel("1 - x - y/2"), repel("1 - y - x/2", parts=["y"])]

COLUMNS = [
    one("all space is a box", DECAY),
    one("seasons", FORCED, orbit=BELOW_SUP),
    one("periodic attractor", FORCED, orbit=BELOW_SUP, statement=PERIODIC),
    one("a logarithm", LOGISTIC, limit=SURVIVES, box=["x > 0"], logarithms=["x"]),
    one("a logarithm in seasons", SEASONS, orbit=BELOW_SUP, limit=[repel("p - x")], box=["x > 0"], logarithms=["x"]),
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
    one("a moving side", FORCED, NO_BOX, orbit=BELOW_SUP, box=["x > -p"]),
    one("a side on a season alone", FORCED, NO_BOX, orbit=BELOW_SUP, box=["p > 0"]),
    one("a side of one solution", DECAY, PRIVATE, box=["x <= M"]),
    one("a weight of one solution", DECAY, PRIVATE, weights=["M"]),
    one("a weight that names a state", DECAY, NOT_CONSTANT, weights=["1 + x^2"]),
    one("a weight that varies", FORCED, NOT_CONSTANT, orbit=BELOW_SUP, weights=["p"]),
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


FLATTENING = system("x: 1 - x/(1 + x) - 1/2")  # its slope tends to zero as x grows
ON_HALF_LINE = {"box": ["x >= 0"], "weights": ["1"], "sizes": [[]], "logarithms": []}

UNBOUNDED = [
    proof(
        "columns on an unbounded box",
        FLATTENING,
        "solutions_merge: true",
        settling([NAGUMO, cap("x", level="1")], [], columns=ON_HALF_LINE),
    ),
    proof(
        "columns without compact limit sets",
        system("x: 1/(1 + x)"),
        "solutions_merge: true",
        settling([NAGUMO], [], ["1"], columns=ON_HALF_LINE),
        "a state is bounded",
    ),
]


@pytest.mark.parametrize("case", UNBOUNDED)
def test_columns_on_unbounded_sets(case):
    judge(case)
