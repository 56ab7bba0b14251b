"""Competitive exclusion, repulsion at a pace, and cycles through a box that returns to itself.

A case with faults argues for a wrong verdict, unless its name begins with "right verdict".
"""

import pytest
from rule_helpers import (
    CENTRE,
    DECAY,
    FORBIDDEN_NAME,
    KEPT_FROM_ZERO,
    LIMIT_CYCLE,
    LOGISTIC,
    NAGUMO,
    NO_DERIVATIVE,
    NOT_CONSTANT,
    PERMANENT,
    SINGULAR_DECAY,
    STILL,
    TO_ONE,
    UNDEFINED,
    UNIFORM,
    WRONG_SET,
    cap,
    ceiling,
    have,
    judge,
    proof,
    refutation,
    scalar,
    settling,
    step,
    system,
    undefined_where,
)

EXTINCT, NO_CYCLES = "extinct: {species: x}", "no_cycles: true"
BELOW_TWO = [NAGUMO, cap("x", "y", level="2")]


def planar(name, model, statement, limit, *faults, orbit=BELOW_TWO):
    return proof(name, model, statement, settling(orbit, limit, ["M"] * 2), *faults)


def within(*relations, **fields):
    return step("invariant", set=list(relations), **fields)


def exclude(rate, *rivals, quantity="x", offset="0", never_rises=False):
    fields = {"quantity": quantity, "rivals": [list(rival) for rival in rivals], "offset": offset, "rate": rate}
    return step("exclude", **fields, **{"never rises": never_rises})


POSITIVE, AT_RATE = "all are positive", "a ratio changes at most at the stated rate"
FALLS, NEVER_RISES = "the ratio falls in the limit", "the ratio never rises"
COMPETITION = "x: x*(1 - x - y), y: y*(2 - x - y)"
OUTGROWN = exclude("-1", ("1", "y"))
BYSTANDER = system("x: 0, y: -y")
SLOW_DECAY = system("x: -x^2")

EXCLUSION = [
    planar("a fitter rival", system(COMPETITION), EXTINCT, [OUTGROWN]),
    planar(
        "a weight that is a parameter",
        system("x: a*x*(1 - x - y), y: y*(2 - x - y)", positive="a"),
        EXTINCT,
        [exclude("-a", ("a", "y"))],
    ),
    planar("an offset", system("x: x*(y - x - 1), y: -y"), EXTINCT, [exclude("-1", offset="y")]),
    planar("a rival that dies out too", system("x: -2*x, y: -y"), EXTINCT, [OUTGROWN]),
    planar(
        "seasons",
        system("x: x*(1 - x - y - p), y: y*(1 - x - y)", varying="p"),
        EXTINCT,
        [exclude("-p", ("1", "y"))],
    ),
    scalar("all limit sets", DECAY, EXTINCT, [*UNIFORM, exclude("-1")]),
    scalar("a constant of one solution", DECAY, EXTINCT, [exclude("-x/M - 1/2", offset="x/M")]),
    scalar("never rises", SLOW_DECAY, EXTINCT, [exclude("-x", never_rises=True)]),
    refutation(
        "in a supposition",
        system(COMPETITION),
        PERMANENT,
        settling([], [OUTGROWN], ["M"] * 2, rule="suppose", name="M"),
        x=1,
        y=1,
    ),
    scalar(
        "right verdict: a quantity of either sign",
        system("x: -x", "real"),
        EXTINCT,
        [exclude("-1")],
        POSITIVE,
        undefined_where(AT_RATE),
        orbit=[cap("x", "-x")],
    ),
    planar(
        "a rival that may be absent",
        system(COMPETITION, "[x > 0, y >= 0]"),
        EXTINCT,
        [OUTGROWN],
        POSITIVE,
        undefined_where(AT_RATE),
    ),
    planar("a negative weight", BYSTANDER, EXTINCT, [exclude("-1", ("-1", "y"))], POSITIVE),
    planar("a weight that moves", BYSTANDER, EXTINCT, [exclude("-1", ("y", "y"))], NOT_CONSTANT),
    scalar("a weight that varies", system("x: 0", varying="p"), EXTINCT, [exclude("-1", ("p", "2"))], NOT_CONSTANT),
    scalar("a rival that varies", system("x: 0", varying="p"), EXTINCT, [exclude("-1", ("1", "p"))], NO_DERIVATIVE),
    scalar("an offset that varies", system("x: 0", varying="p"), EXTINCT, [exclude("-1", offset="p")], NO_DERIVATIVE),
    scalar("rate overstated", LOGISTIC, EXTINCT, [exclude("-1")], AT_RATE),
    planar("equal rivals", system("x: x*(1 - x - y), y: y*(1 - x - y)"), EXTINCT, [exclude("0", ("1", "y"))], FALLS),
    scalar(
        "falls in some seasons only",
        system("x: x*(p - 1 - x)", varying="p", assume="inf(p) < 1"),
        EXTINCT,
        [exclude("p - 1")],
        FALLS,
        orbit=[NAGUMO, cap("x", level="sup(p)")],
    ),
    scalar(
        "seasons that tend to the end of an open range",
        system("x: x*(1 - p)", varying="p", assume="p > 1"),
        EXTINCT,
        [exclude("1 - p", never_rises=True)],
        FALLS,
    ),
    planar("a rival with a pole", BYSTANDER, EXTINCT, [exclude("-1", ("1", "1/y"))], UNDEFINED),
    planar("an offset with a pole", BYSTANDER, EXTINCT, [exclude("-1", offset="ln(y)")], UNDEFINED),
    planar(
        "a quantity with a pole",
        system("x: -2*x, y: -y"),
        TO_ONE,
        [ceiling("y"), exclude("-1", quantity="x/y")],
        UNDEFINED,
    ),
    planar("a rate with a gap", BYSTANDER, EXTINCT, [exclude("-y^2/y", offset="y")], UNDEFINED),
    planar("never rises, but comes to rest", BYSTANDER, EXTINCT, [exclude("-y", offset="y", never_rises=True)], FALLS),
    scalar("right verdict: level where the quantity vanishes", SLOW_DECAY, EXTINCT, [exclude("-x")], FALLS),
    planar(
        "right verdict: rises on the way",
        system("x: x*(y - x), y: -y"),
        EXTINCT,
        [ceiling("y"), exclude("y - x", never_rises=True)],
        NEVER_RISES,
    ),
    scalar(
        "right verdict: a singular field",
        SINGULAR_DECAY,
        EXTINCT,
        [exclude("-1")],
        "the field is smooth on the limit set",
        orbit=[step("invariant", rates=["-1"]), cap("x")],
        briefly=KEPT_FROM_ZERO,
    ),
    scalar(
        "right verdict: a forgotten constant", DECAY, EXTINCT, [*UNIFORM, exclude("-1", offset="M")], FORBIDDEN_NAME
    ),
    proof("on a cycle", CENTRE, NO_CYCLES, {"limit": [exclude("-1")]}, WRONG_SET),
    scalar("in a face", DECAY, TO_ONE, [step("repel", parts=["x"], rates=["-1"], steps=[exclude("-1")])], WRONG_SET),
    scalar("on pairs", STILL, "solutions_merge: true", [], WRONG_SET, twins=["u"], pair=[exclude("-1")]),
]


def repel(rate, pace, quantity="x", **fields):
    return step("repel", parts=[quantity], rates=[rate], pace=pace, **fields)


GROWS, REPELS = "a quantity is positive and grows at least at the stated rates", "the face repels"
SLOW_START = system("x: x^2*(1 - x)")
AT_ONE = ceiling("x - 1", "1 - x")
RING = "1/4 < x^2 + y^2 < 1"

PACE = [
    scalar("a pace that vanishes on the face", SLOW_START, TO_ONE, [repel("1 - x", "x"), AT_ONE]),
    scalar("seasons", system("x: p*x^2*(1 - x)", varying="p"), TO_ONE, [repel("1 - x", "p*x"), AT_ONE]),
    scalar("a constant of one solution", SLOW_START, TO_ONE, [repel("M*(1 - x)", "x/M"), AT_ONE]),
    planar(
        "steps in the face",
        system("x: x^2*(y - x), y: 1 - y"),
        TO_ONE,
        [repel("y - x", "x", steps=[ceiling("1 - y")]), ceiling("y - 1", "1 - y"), AT_ONE],
    ),
    scalar("a negative pace", DECAY, TO_ONE, [repel("1", "-1"), ceiling("x")], GROWS),
    scalar("a negative pace that vanishes on the face", SLOW_DECAY, TO_ONE, [repel("1", "-x"), ceiling("x")], GROWS),
    scalar("rate overstated", SLOW_DECAY, TO_ONE, [repel("1", "x"), ceiling("x")], GROWS),
    scalar("a neutral face", system("x: -x^3"), TO_ONE, [repel("-x", "x"), ceiling("x")], REPELS),
    scalar("start in the face", system("x: x^2*(1 - x)", "[x >= 0]"), TO_ONE, [repel("1 - x", "x"), AT_ONE], GROWS),
    # The limit cycle touches the face x = 1 and leaves it again, so nothing can be followed backwards in that face.
    proof(
        "a pace with a pole on the face",
        system(LIMIT_CYCLE, f"[{RING}]"),
        "converges: {to: O}",
        settling(
            [step("invariant", rates=[None, "-2*(x^2 + y^2)"])],
            [
                ceiling("1 - x^2 - y^2"),
                repel("-1", "2/(1 - x)", "1 - x", steps=[step("drift", function="y")]),
                step("drift", function="-y/(1 - x)"),
            ],
            ["1", "1"],
        ),
        UNDEFINED,
    ),
    # Every solution stays off zero, but no one bound serves them all.
    scalar(
        "all limit sets",
        system("x: 0", "[0 < x < 1]"),
        PERMANENT,
        [step("uniform", bounds=["1"]), repel("1", "0")],
        WRONG_SET,
    ),
    scalar(
        "what holds of each limit set is relaxed on their closure",
        system("x: 0", "[0 < x < 1]"),
        PERMANENT,
        [repel("1", "0"), have("1/x >= 1"), step("uniform", bounds=["1"])],
        "no state vanishes in the limit",
    ),
    # Round the circle the rate 1/4 + y has the mean 1/4, and with the pace 1 - y the mean -1/4.
    proof(
        "an offset",
        system("x: x*(1 - y)*(1/4 + y - x), y: z, z: -y", "[x > 0, y^2 + z^2 = 1]"),
        "converges: {to: O}",
        settling(
            [within("y^2 + z^2 = 1", rates=["0", "0"]), within("x > 0"), cap("x", level="2")],
            [repel("1/4 + y - x", "1 - y", offset="z")],
            ["M", "1", "1"],
        ),
        "repel: an offset cannot go with a pace",
    ),
    proof("on a cycle", CENTRE, NO_CYCLES, {"limit": [repel("1", "0")]}, WRONG_SET),
]


def leaf(*steps):
    return {"steps": list(steps), "order": 8}


def split(lower, upper, state=1):
    return {"split": state, "halves": [lower, upper]}


def returns(name, model, box, tree, *faults, orbit=(), **values):
    return refutation(name, model, NO_CYCLES, {"box": box, "returns": tree, "orbit": list(orbit)}, *faults, **values)


# A turn takes 2*pi = 6.28319. The lower half of the box needs 1/2000 more to end in the middle, and the upper less.
TURN = ["1/8"] * 50
ROUND = split(leaf(*TURN, "337/10000"), leaf(*TURN, "327/10000"))
ON_CIRCLE, UNIT = [["999/1000", "1001/1000"], ["-1/1000", "1/1000"]], [["-1", "1"]] * 2
ANNULUS = within("1/4 <= x^2 + y^2 <= 4", rates=[None, None])
CYCLE, SINK, STREAM = system(LIMIT_CYCLE, "real"), system("x: -x, y: -y", "real"), system("x: 0, y: 1", "real")
NO_RETURN, NO_TIME = "a solution may not return to the box", "a leaf of the tree takes no time"
AT_REST, IN_DOMAIN = "the box holds no equilibrium", "solutions from the box stay in the domain"
NOT_POSITIVE, PLANE = "a step must be a positive rational", "Poincaré-Bendixson needs a plane, and no seasons"
SEGMENT = [["0", "0"], ["0", "1"]]

RETURNS = [
    returns("a limit cycle", CYCLE, ON_CIRCLE, ROUND),
    returns("in an open domain", system(LIMIT_CYCLE, "[0 < x^2 + y^2 < 5]"), ON_CIRCLE, ROUND, orbit=[ANNULUS]),
    returns(
        "at the witness's values",
        system("x: x*(a - x^2 - y^2) - y, y: y*(a - x^2 - y^2) + x", "real", real="a"),
        ON_CIRCLE,
        ROUND,
        a=1,
    ),
    returns("a spiral inwards", system("x: -x/100 - y, y: x - y/100", "real"), ON_CIRCLE, ROUND, NO_RETURN),
    returns("a spiral outwards", system("x: x/100 - y, y: x + y/100", "real"), ON_CIRCLE, ROUND, NO_RETURN),
    returns("one half does not return", STREAM, UNIT, split(leaf("1/2"), leaf("1/2")), NO_RETURN),
    returns("no time", STREAM, UNIT, leaf(), NO_TIME),
    returns("one half takes no time", STREAM, SEGMENT, split(leaf("1/4"), leaf()), NO_TIME),
    returns("a step of length zero", STREAM, UNIT, leaf("0"), NOT_POSITIVE),
    returns("a step backwards", STREAM, UNIT, leaf("1", "-1"), NOT_POSITIVE),
    returns("a half is missing", STREAM, UNIT, {"split": 1, "halves": [leaf("1/2")]}, "a split needs two halves"),
    returns("an equilibrium inside", SINK, UNIT, leaf("1/4"), AT_REST),
    returns("a box that is one equilibrium", system("x: 0, y: 0", "real"), [["1", "1"]] * 2, leaf("1"), AT_REST),
    returns("an empty box", SINK, [["1", "-1"]] * 2, leaf("1/4"), "the starts are not a box"),
    returns("the cycle leaves the domain", system(LIMIT_CYCLE, "[x > 0]"), ON_CIRCLE, ROUND, IN_DOMAIN),
    returns(
        "the cycle touches the edge of an open domain",
        system(LIMIT_CYCLE, "[x > -1]"),
        ON_CIRCLE,
        ROUND,
        IN_DOMAIN,
        orbit=[ANNULUS],
    ),
    returns(
        "the box is not in the invariant set",
        system(LIMIT_CYCLE, "[x^2 + y^2 < 1]"),
        ON_CIRCLE,
        ROUND,
        "the solution starts in the set",
        orbit=[within("x^2 + y^2 < 1", rates=["-2*(x^2 + y^2)"])],
    ),
    returns(
        "the field has a gap on the cycle",
        system(LIMIT_CYCLE + "^2/x", "real"),
        ON_CIRCLE,
        ROUND,
        "the field is not shown to be defined and smooth along the solutions",
    ),
    returns(
        "right verdict: three states", system(LIMIT_CYCLE + ", z: -z", "real"), [*ON_CIRCLE, ["-1", "1"]], ROUND, PLANE
    ),
    returns("right verdict: seasons", system(LIMIT_CYCLE + "*p", "real", varying="p"), ON_CIRCLE, ROUND, PLANE),
]


@pytest.mark.parametrize("case", EXCLUSION)
def test_exclusion(case):
    judge(case)


@pytest.mark.parametrize("case", PACE)
def test_repulsion_at_a_pace(case):
    judge(case)


@pytest.mark.parametrize("case", RETURNS)
def test_returning_boxes(case):
    judge(case)
