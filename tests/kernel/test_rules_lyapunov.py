"""Claims that a given function, or some function, is a Lyapunov function, and their refutations."""

import pytest
from rule_helpers import (
    AT_REST,
    CENTRE,
    DAMPED,
    DECAY,
    GROWTH,
    HESSIAN,
    HURWITZ,
    INSIDE,
    LOGISTIC,
    MALFORMED,
    MOVES,
    MOVING_WHERE,
    NO_COUNTEREXAMPLE,
    NO_DERIVATIVE,
    NOT_LEVEL,
    NOT_SMOOTH,
    ONE_SIDED,
    SIGN_NEARBY,
    STILL,
    WRONG_MODEL,
    by_function,
    chetaev,
    curve,
    judge,
    proof,
    refutation,
    step,
    system,
    undefined_where,
)

SADDLE = system("x: x, y: -y")
SEASONAL = system("x: -p*x", varying="p")
TRACKING = system("x: p - x", points="P: [p], E: {where: [x > 0]}", varying="p")
# For each word: a matrix of which it is true, then for each property that refutes it a matrix with that property.
NODE = system("x: -x, y: -2*y")


def lyapunov(text="x^2", on="global", point="O", strict="true"):
    return f"lyapunov: {{{f'function: {text}, ' if text else ''}at: {point}, on: {on}, strict: {strict}}}"


LYAPUNOV, VALUE = "the function is a Lyapunov function", "the point is an equilibrium, with a value"
BISTABLE = system("x: x^2 - x")
SOME, SOME_LOCAL = lyapunov(None), lyapunov(None, "local")

LYAPUNOV_FUNCTIONS = [
    proof("global", LOGISTIC, lyapunov("x - ln(x)", point="U"), {}),
    proof("weak", CENTRE, lyapunov("x^2 + y^2", strict="false"), {}),
    proof("on a part", BISTABLE, lyapunov(on="[x < 1]"), {}),
    proof("local", BISTABLE, lyapunov(on="local"), by_function(falling=HESSIAN)),
    proof("local within the domain", ONE_SIDED, lyapunov("x", "local"), by_function()),
    proof("seasons", SEASONAL, lyapunov(), {}),
    proof("some function", DECAY, SOME, by_function()),
    proof("level is not strict", CENTRE, lyapunov("x^2 + y^2"), {}, LYAPUNOV),
    proof("level is not strict locally", STILL, lyapunov(on="local"), by_function(), SIGN_NEARBY),
    proof("no minimum", GROWTH, lyapunov("-x"), {}, LYAPUNOV),
    proof("no minimum locally", GROWTH, lyapunov("-x", "local"), by_function(), SIGN_NEARBY),
    proof("weak needs a strict minimum", STILL, lyapunov("0", strict="false"), {}, LYAPUNOV),
    proof("only local", BISTABLE, lyapunov(), by_function(falling=HESSIAN), LYAPUNOV),
    proof("the claim's function counts", DECAY, lyapunov("-x"), by_function(), LYAPUNOV),
    proof("not at rest", system("x: -1"), lyapunov("x"), {}, VALUE),
    proof("no value at the point", DECAY, lyapunov("x^2/x"), {}, undefined_where(VALUE)),
    proof("pole in the domain", DECAY, lyapunov("x*(x - 1)/(x - 1)"), {}, undefined_where(LYAPUNOV)),
    proof("function that varies", SEASONAL, lyapunov("p*x"), {}, NO_DERIVATIVE),
    proof(
        "Hessian with seasons",
        SEASONAL,
        lyapunov(on="local"),
        by_function(falling=HESSIAN),
        "the Hessian test needs constant parameters",
    ),
    proof(
        "function at a moving point",
        system("x: 0", "[x < 0]", points="P: [p]", varying="p"),
        lyapunov("-x", point="P", strict="false"),
        {},
        MOVES,
    ),
    proof("some function with a corner", DECAY, SOME, by_function("sqrt(x)"), NOT_SMOOTH),
    proof("some function at a moving point", TRACKING, lyapunov(None, point="P"), by_function(), MOVES),
    proof(
        "some function at a moving equilibrium",
        TRACKING,
        lyapunov(None, point="E"),
        by_function("(x - E.x)^2"),
        MOVING_WHERE,
    ),
    proof("equation", BISTABLE, SOME_LOCAL, {}),
    proof("equation: weak", DAMPED, lyapunov(None, "local", strict="false"), {}),
    proof("equation: with factors", NODE, SOME_LOCAL, {"factors": [["1"], ["2"]]}),
    proof(
        "equation: wrong factors",
        SADDLE,
        SOME_LOCAL,
        {"factors": [["1"], ["1"]]},
        "the factors give the characteristic polynomial",
    ),
    proof("equation: a saddle", SADDLE, SOME_LOCAL, {}, HURWITZ),
    proof("equation: a centre", CENTRE, SOME_LOCAL, {}, HURWITZ),
    proof("equation: not at rest", system("x: 1 - x"), SOME_LOCAL, {}, AT_REST),
    proof("equation: a corner", system("x: abs(x)/2 - x"), SOME_LOCAL, {}, NOT_SMOOTH),
    proof("equation: seasons", SEASONAL, SOME_LOCAL, {}, WRONG_MODEL),
    proof("equation: not global", BISTABLE, SOME, {}, MALFORMED),
    proof(
        "equation: not for a given function",
        DECAY,
        lyapunov("-x", "local"),
        {"positive": {}, "falling": {}},
        SIGN_NEARBY,
    ),
    proof("weak and local", STILL, lyapunov(on="local", strict="false"), by_function()),
    proof(
        "weak needs a strict minimum locally", STILL, lyapunov("0", "local", strict="false"), by_function(), SIGN_NEARBY
    ),
    proof("function of a moving equilibrium", TRACKING, lyapunov("(x - E.x)^2", point="E"), {}, MOVING_WHERE),
    proof("derivative of a moving equilibrium", TRACKING, "holds: lie((x - E.x)^2) <= 0", {}, MOVING_WHERE),
    proof(
        "moving equilibrium under another name",
        TRACKING,
        lyapunov("(x - E.x)^2", point="E"),
        {
            "prepare": [
                step("root", name="c", function="c - E.x", low="0", high="2*E.x"),
                step("fix", values={"E.x": "c"}),
            ]
        },
        MOVING_WHERE,
    ),
]


@pytest.mark.parametrize("case", LYAPUNOV_FUNCTIONS)
def test_lyapunov_functions(case):
    judge(case)


SINK, SOURCE = system("x: -x^3", "real"), system("x: x^3", "real")
SOME_WEAK = lyapunov(None, strict="false")
RISING, LOW = step("state", rises=True), step("state")
FAILS, REST = "the function fails on the curve", step("rest")
LOCAL, NOT_BY_REST = lyapunov(on="local"), "a second equilibrium refutes only a strict function on the whole set"


def along(point, rule="curve", **fields):
    return step(rule, curve=curve(point), **fields)


REFUTED_LYAPUNOV_FUNCTIONS = [
    refutation("not at rest", DECAY, lyapunov(point="U"), step("no equilibrium")),
    refutation("at rest", DECAY, lyapunov(), step("no equilibrium"), NO_COUNTEREXAMPLE),
    refutation("rises at a state", BISTABLE, lyapunov(), RISING, x=2),
    refutation("low at a state", DECAY, lyapunov("-x"), LOW, x=1),
    refutation("level at a state", BISTABLE, lyapunov(), RISING, x=1),
    refutation("level suits a weak function", STILL, lyapunov(strict="false"), RISING, NO_COUNTEREXAMPLE, x=1),
    refutation("high at a state", DECAY, lyapunov(), LOW, NO_COUNTEREXAMPLE, x=1),
    refutation("the point itself", SINK, lyapunov(), LOW, "the state is not the equilibrium", x=0),
    refutation(
        "state outside the part",
        BISTABLE,
        lyapunov(on="[x < 1]"),
        RISING,
        "the values do not meet the assumptions",
        x=2,
    ),
    refutation(
        "one state against a local claim", BISTABLE, LOCAL, RISING, "one state does not refute a local claim", x=2
    ),
    refutation("rises on a curve", GROWTH, LOCAL, along("s", rises=True)),
    refutation("low on a curve", DECAY, lyapunov("x^2 - x", "local"), along("s")),
    refutation("falls on the curve", BISTABLE, LOCAL, along("s", rises=True), FAILS),
    refutation("curve outside the domain", ONE_SIDED, LOCAL, along("-s", rises=True), FAILS),
    refutation("no value", DECAY, lyapunov("ln(x)", "local"), along("s", "no value")),
    refutation("a value", DECAY, LOCAL, along("s", "no value"), NO_COUNTEREXAMPLE),
    refutation(
        "no value far from the set",
        DECAY,
        lyapunov("ln(x)", "[x > 1]"),
        along("s", "no value"),
        "the set has points near the equilibrium",
    ),
    refutation("second equilibrium", BISTABLE, SOME, REST, x=1),
    refutation("second equilibrium and a weak function", STILL, SOME_WEAK, REST, NOT_BY_REST, x=1),
    refutation("second equilibrium and a local function", BISTABLE, lyapunov(None, "local"), REST, NOT_BY_REST, x=1),
    refutation("second state not at rest", DECAY, SOME, REST, "the state is an equilibrium", x=1),
    refutation("the same equilibrium", SINK, SOME, REST, "the state is not the point", x=0),
    refutation("unstable", SOURCE, SOME_WEAK, chetaev()),
    refutation("not attracting", CENTRE, SOME, chetaev("x^2 + y^2", ["s", "0"])),
    refutation("not attracting suits a weak function", CENTRE, SOME_WEAK, chetaev("x^2 + y^2", ["s", "0"]), NOT_LEVEL),
    refutation("unstable outside the domain", ONE_SIDED, SOME, chetaev("-x", ["-s"]), INSIDE),
]


@pytest.mark.parametrize("case", REFUTED_LYAPUNOV_FUNCTIONS)
def test_refuted_lyapunov_functions(case):
    judge(case)
