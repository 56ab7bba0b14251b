"""Repelling faces, sources, and competitive exclusion.

In `RESCALED_TIME` and `EXCLUSION`, a case with faults argues for a wrong verdict,
unless its name begins with "right verdict".
"""

import pytest
from rule_helpers import (
    BELOW_SUP,
    CENTRE,
    DECAY,
    EXTINCT,
    FORBIDDEN_NAME,
    KEPT_FROM_ZERO,
    LIMIT_CYCLE,
    LOGISTIC,
    NAGUMO,
    NO_CYCLES,
    NO_DERIVATIVE,
    NOT_CONSTANT,
    PERMANENT,
    SINGULAR_DECAY,
    STILL,
    TO_ONE,
    TO_ZERO,
    UNDEFINED,
    UNIFORM,
    WRONG_MODEL,
    WRONG_SET,
    cap,
    ceiling,
    have,
    judge,
    no_cycles,
    planar,
    proof,
    refutation,
    repel,
    scalar,
    settling,
    step,
    system,
    undefined_where,
    within,
)

SEASONAL = system("x: x*(p - x)", varying="p")
GROWS, REPELS = "a quantity is positive and grows at least at the stated rates", "the face repels"
FED = system("x: x*(y - x), y: 1 - y")
FED_UNIFORMLY = [ceiling("y - 1"), ceiling("x - 1"), step("uniform", bounds=["1", "1"]), ceiling("-y", strict=True)]

REPULSION = [
    scalar("logistic", LOGISTIC, PERMANENT, [*UNIFORM, repel("1 - x")]),
    scalar(
        "seasons",
        SEASONAL,
        PERMANENT,
        [ceiling("x - sup(p)"), step("uniform", bounds=["sup(p)"]), repel("p - x")],
        orbit=BELOW_SUP,
    ),
    planar(
        "steps in the face",
        FED,
        TO_ONE,
        [repel("y - x", steps=[ceiling("1 - y")]), ceiling("y - 1", "1 - y"), ceiling("x - 1", "1 - x")],
    ),
    planar("offset", FED, PERMANENT, [*FED_UNIFORMLY, repel("y - x", offset="y")]),
    scalar("neutral face", system("x: -x^2"), PERMANENT, [*UNIFORM, repel("-x")], REPELS),
    scalar("rate overstated", DECAY, PERMANENT, [*UNIFORM, repel("1")], GROWS),
    scalar("start in the face", system("x: x*(1 - x)", "[x >= 0]"), PERMANENT, [*UNIFORM, repel("1 - x")], GROWS),
    scalar("negative part", DECAY, PERMANENT, [*UNIFORM, repel("1", "3", parts=["2*x", "-x"])], GROWS),
    scalar("one part is not repelled", DECAY, PERMANENT, [*UNIFORM, repel("1", "-3", parts=["x", "x"])], REPELS),
    scalar(
        "rate with a pole on the face", DECAY, PERMANENT, [*UNIFORM, repel("-x/x")], UNDEFINED, undefined_where(REPELS)
    ),
    scalar(
        "offset with a pole on the face",
        DECAY,
        PERMANENT,
        [*UNIFORM, repel("-1", offset="-2*ln(x)")],
        UNDEFINED,
        undefined_where(REPELS),
    ),
    scalar(
        "offset that varies",
        system("x: -x", varying="p"),
        PERMANENT,
        [*UNIFORM, repel("-1", offset="p")],
        NO_DERIVATIVE,
    ),
    scalar(
        "what holds in the face stays there",
        LOGISTIC,
        TO_ZERO,
        [repel("1 - x", steps=[have("x = 0")])],
        "solutions tend to the point",
    ),
    scalar("within a face", LOGISTIC, PERMANENT, [repel("1 - x", steps=[repel("1 - x")])], WRONG_SET),
    no_cycles("on a cycle", LOGISTIC, [repel("1 - x")], WRONG_SET),
    scalar("a part may vanish", LOGISTIC, PERMANENT, [*UNIFORM, repel("1 - x", "1", parts=["x", "0"])]),
]


@pytest.mark.parametrize("case", REPULSION)
def test_repulsion(case):
    judge(case)


BELOW_TWO = [NAGUMO, cap("x", "y", level="2")]


def competing(name, model, statement, limit, *faults, orbit=BELOW_TWO):
    return proof(name, model, statement, settling(orbit, limit, ["M"] * 2), *faults)


SLOW_DECAY = system("x: -x^2")


def repel_rescaled(rate, rescaling, quantity="x", **fields):
    return step("repel", parts=[quantity], rates=[rate], pace=rescaling, **fields)


SLOW_START = system("x: x^2*(1 - x)")
AT_ONE = ceiling("x - 1", "1 - x")
RING = "1/4 < x^2 + y^2 < 1"

RESCALED_TIME = [
    scalar("a time rescaling that vanishes on the face", SLOW_START, TO_ONE, [repel_rescaled("1 - x", "x"), AT_ONE]),
    scalar("seasons", system("x: p*x^2*(1 - x)", varying="p"), TO_ONE, [repel_rescaled("1 - x", "p*x"), AT_ONE]),
    scalar("a constant of one solution", SLOW_START, TO_ONE, [repel_rescaled("M*(1 - x)", "x/M"), AT_ONE]),
    competing(
        "steps in the face",
        system("x: x^2*(y - x), y: 1 - y"),
        TO_ONE,
        [repel_rescaled("y - x", "x", steps=[ceiling("1 - y")]), ceiling("y - 1", "1 - y"), AT_ONE],
    ),
    scalar("a negative time rescaling", DECAY, TO_ONE, [repel_rescaled("1", "-1"), ceiling("x")], GROWS),
    scalar(
        "a negative time rescaling that vanishes on the face",
        SLOW_DECAY,
        TO_ONE,
        [repel_rescaled("1", "-x"), ceiling("x")],
        GROWS,
    ),
    scalar("rate overstated", SLOW_DECAY, TO_ONE, [repel_rescaled("1", "x"), ceiling("x")], GROWS),
    scalar("a neutral face", system("x: -x^3"), TO_ONE, [repel_rescaled("-x", "x"), ceiling("x")], REPELS),
    scalar(
        "start in the face", system("x: x^2*(1 - x)", "[x >= 0]"), TO_ONE, [repel_rescaled("1 - x", "x"), AT_ONE], GROWS
    ),
    # The limit cycle touches the face x = 1 and leaves it again, so nothing can be followed backwards in that face.
    proof(
        "a time rescaling with a pole on the face",
        system(LIMIT_CYCLE, f"[{RING}]"),
        "converges: {to: O}",
        settling(
            [step("invariant", rates=[None, "-2*(x^2 + y^2)"])],
            [
                ceiling("1 - x^2 - y^2"),
                repel_rescaled("-1", "2/(1 - x)", "1 - x", steps=[step("drift", function="y")]),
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
        [step("uniform", bounds=["1"]), repel_rescaled("1", "0")],
        WRONG_SET,
    ),
    scalar(
        "what holds of each limit set is relaxed on their closure",
        system("x: 0", "[0 < x < 1]"),
        PERMANENT,
        [repel_rescaled("1", "0"), have("1/x >= 1"), step("uniform", bounds=["1"])],
        "no state vanishes in the limit",
    ),
    # Round the circle the rate 1/4 + y has the mean 1/4, and in time rescaled by 1 - y the mean -1/4.
    proof(
        "an offset",
        system("x: x*(1 - y)*(1/4 + y - x), y: z, z: -y", "[x > 0, y^2 + z^2 = 1]"),
        "converges: {to: O}",
        settling(
            [within("y^2 + z^2 = 1", rates=["0", "0"]), within("x > 0"), cap("x", level="2")],
            [repel_rescaled("1/4 + y - x", "1 - y", offset="z")],
            ["M", "1", "1"],
        ),
        "repel: an offset cannot go with a pace",
    ),
    proof("on a cycle", CENTRE, NO_CYCLES, {"limit": [repel_rescaled("1", "0")]}, WRONG_SET),
]


@pytest.mark.parametrize("case", RESCALED_TIME)
def test_repulsion_in_rescaled_time(case):
    judge(case)


AT_MOST_ONE = "ultimate_bounds: {x: {max: 1}}"


def source(x):
    return [step("source", point=[x]), step("dulac", point=["1" if x == "0" else "0"])]


SOURCES = [
    scalar("logistic", LOGISTIC, TO_ONE, source("0")),
    scalar("a sink", system("x: x*(1 - x)", "[0 < x < 1]"), TO_ZERO, source("1"), "a Routh-Hurwitz condition holds"),
    scalar(
        "not at rest",
        LOGISTIC,
        AT_MOST_ONE,
        [step("source", point=["-1"]), ceiling("x - 1")],
        "the source is an equilibrium",
    ),
    scalar(
        "start at the source",
        system("x: x*(1 - x)", "[x >= 0]"),
        TO_ONE,
        source("0"),
        "the solution does not start at the source",
    ),
    scalar(
        "seasons",
        system("x: p*x*(1 - x)", varying="p"),
        TO_ONE,
        source("0"),
        WRONG_MODEL,
    ),
    scalar(
        "all solutions at once",
        LOGISTIC,
        PERMANENT,
        [*UNIFORM, *source("0")],
        WRONG_SET,
    ),
]


@pytest.mark.parametrize("case", SOURCES)
def test_sources(case):
    judge(case)


def exclude(rate, *rivals, quantity="x", offset="0", never_rises=False):
    fields = {"quantity": quantity, "rivals": [list(rival) for rival in rivals], "offset": offset, "rate": rate}
    return step("exclude", **fields, **{"never rises": never_rises})


POSITIVE, AT_RATE = "all are positive", "a ratio changes at most at the stated rate"
FALLS, NEVER_RISES = "the ratio falls in the limit", "the ratio never rises"
COMPETITION = "x: x*(1 - x - y), y: y*(2 - x - y)"
OUTGROWN = exclude("-1", ("1", "y"))
BYSTANDER = system("x: 0, y: -y")

EXCLUSION = [
    competing("a fitter rival", system(COMPETITION), EXTINCT, [OUTGROWN]),
    competing(
        "a weight that is a parameter",
        system("x: a*x*(1 - x - y), y: y*(2 - x - y)", positive="a"),
        EXTINCT,
        [exclude("-a", ("a", "y"))],
    ),
    competing("an offset", system("x: x*(y - x - 1), y: -y"), EXTINCT, [exclude("-1", offset="y")]),
    competing("a rival that dies out too", system("x: -2*x, y: -y"), EXTINCT, [OUTGROWN]),
    competing(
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
    competing(
        "a rival that may be absent",
        system(COMPETITION, "[x > 0, y >= 0]"),
        EXTINCT,
        [OUTGROWN],
        POSITIVE,
        undefined_where(AT_RATE),
    ),
    competing("a negative weight", BYSTANDER, EXTINCT, [exclude("-1", ("-1", "y"))], POSITIVE),
    competing("a weight that moves", BYSTANDER, EXTINCT, [exclude("-1", ("y", "y"))], NOT_CONSTANT),
    scalar("a weight that varies", system("x: 0", varying="p"), EXTINCT, [exclude("-1", ("p", "2"))], NOT_CONSTANT),
    scalar("a rival that varies", system("x: 0", varying="p"), EXTINCT, [exclude("-1", ("1", "p"))], NO_DERIVATIVE),
    scalar("an offset that varies", system("x: 0", varying="p"), EXTINCT, [exclude("-1", offset="p")], NO_DERIVATIVE),
    scalar("rate overstated", LOGISTIC, EXTINCT, [exclude("-1")], AT_RATE),
    competing("equal rivals", system("x: x*(1 - x - y), y: y*(1 - x - y)"), EXTINCT, [exclude("0", ("1", "y"))], FALLS),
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
    competing("a rival with a pole", BYSTANDER, EXTINCT, [exclude("-1", ("1", "1/y"))], UNDEFINED),
    competing("an offset with a pole", BYSTANDER, EXTINCT, [exclude("-1", offset="ln(y)")], UNDEFINED),
    competing(
        "a quantity with a pole",
        system("x: -2*x, y: -y"),
        TO_ONE,
        [ceiling("y"), exclude("-1", quantity="x/y")],
        UNDEFINED,
    ),
    competing("a rate with a gap", BYSTANDER, EXTINCT, [exclude("-y^2/y", offset="y")], UNDEFINED),
    competing(
        "never rises, but comes to rest", BYSTANDER, EXTINCT, [exclude("-y", offset="y", never_rises=True)], FALLS
    ),
    scalar("right verdict: level where the quantity vanishes", SLOW_DECAY, EXTINCT, [exclude("-x")], FALLS),
    competing(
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


@pytest.mark.parametrize("case", EXCLUSION)
def test_exclusion(case):
    judge(case)
