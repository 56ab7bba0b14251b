"""Local arguments: neighbourhoods, curves, stability and instability, and claims about Lyapunov functions."""

import pytest
from rule_helpers import (
    CENTRE,
    DAMPED,
    DECAY,
    FORBIDDEN_NAME,
    GROWTH,
    LOGISTIC,
    MALFORMED,
    MOVING_WHERE,
    NO_COUNTEREXAMPLE,
    NO_DERIVATIVE,
    NOT_CONSTANT,
    NOT_SMOOTH,
    STILL,
    UNDEFINED,
    WRONG_MODEL,
    ceiling,
    curve,
    judge,
    part,
    proof,
    refutation,
    step,
    system,
    undefined_where,
)


def at(word, point="O"):
    return f"stability: {{at: {point}, is: {word}}}"


STABLE, UNSTABLE, LINEAR, HESSIAN = at("stable"), at("unstable"), step("eigenvalues"), {"hessian": True}
SINK, SOURCE = system("x: -x^3", "real"), system("x: x^3", "real")
SADDLE, ONE_SIDED = system("x: x, y: -y"), system("x: -x^2")
SEASONAL = system("x: -p*x", varying="p")
TRACKING = system("x: p - x", points="P: [p], E: {where: [x > 0]}", varying="p")
AT_REST, MOVES = "the point is an equilibrium", "the point moves as parameters vary"
HURWITZ, REVERSED = "a Routh-Hurwitz condition holds", "a Routh-Hurwitz condition is reversed"
SIGN, INSIDE = "a function has its sign near the point", "the point lies inside the set"
CRITICAL, DEFINITE = "the point is critical", "a Hessian is positive definite"


def function(text="x^2", positive=None, falling=None):
    return step("function", function=text, positive=positive or {}, falling=falling or {})


def near(*relations):
    return {"near": list(relations)}


def limit(*steps, **fields):
    return step("limit", steps=list(steps), **fields)


BOTH_SIDES = ceiling("x", "-x")

STABILITY = [
    proof("eigenvalues", DECAY, STABLE, LINEAR),
    proof("function", SINK, STABLE, function()),
    proof("function near the point", system("x: x^2 - x"), STABLE, function(falling=near("x < 1"))),
    proof("Hessians", system("x: x^2 - x"), STABLE, function("x^2 + x^3", HESSIAN, HESSIAN)),
    proof("LaSalle", DAMPED, STABLE, limit(step("descent", parts=[part("x^2"), part("y^2")], chain=["y"]))),
    proof("seasons", SEASONAL, STABLE, limit(BOTH_SIDES)),
    proof("limit near the point", system("x: x^2 - x"), STABLE, limit(BOTH_SIDES, near=["x < 1"])),
    proof("not at rest", DECAY, at("stable", "U"), LINEAR, AT_REST),
    proof(
        "at rest in some seasons",
        TRACKING,
        at("stable", "U"),
        limit(),
        AT_REST,
        "no other invariant set lies near the equilibrium",
    ),
    proof("moving point", TRACKING, at("stable", "P"), limit(), MOVES),
    proof("moving equilibrium", TRACKING, at("stable", "E"), limit(), MOVING_WHERE),
    proof("corner", system("x: abs(x) - 2*x"), STABLE, function(), NOT_SMOOTH),
    proof("zero eigenvalue", SOURCE, STABLE, LINEAR, HURWITZ),
    proof("eigenvalues with seasons", SEASONAL, STABLE, LINEAR, WRONG_MODEL),
    proof("function with seasons", SEASONAL, STABLE, function(), WRONG_MODEL),
    proof("function with a corner", SINK, STABLE, function("abs(x)"), NOT_SMOOTH),
    proof("function with a maximum", SOURCE, STABLE, function("-x^2"), SIGN),
    proof("function that is level", STILL, STABLE, function(), SIGN),
    proof("the domain is not a neighbourhood", ONE_SIDED, STABLE, function(), SIGN),
    proof(
        "the domain does not bound the limit",
        ONE_SIDED,
        STABLE,
        limit(ceiling("x")),
        "no other invariant set lies near the equilibrium",
    ),
    proof("half a neighbourhood", ONE_SIDED, STABLE, function(falling=near("x >= 0")), INSIDE),
    proof("half a neighbourhood in the limit", ONE_SIDED, STABLE, limit(ceiling("x"), near=["x >= 0"]), INSIDE),
    proof("the point as its own neighbourhood", GROWTH, STABLE, limit(near=["x = 0"]), INSIDE),
    proof("neighbourhood defined on one side", ONE_SIDED, STABLE, function(falling=near("sqrt(x) < 1")), NOT_SMOOTH),
    proof(
        "neighbourhood that varies",
        SEASONAL,
        STABLE,
        limit(BOTH_SIDES, near=["x < p"]),
        "a neighbourhood varies in time",
    ),
    proof(
        "a strict assumption in the limit",
        system("x: (q - p)*x", assume="p > q", varying="p, q"),
        STABLE,
        limit(BOTH_SIDES),
        "a function falls where it is positive",
    ),
    proof("Hessian off a critical point", DECAY, STABLE, function("x^2 + x", HESSIAN, HESSIAN), CRITICAL),
    proof("semidefinite Hessian", SOURCE, STABLE, function("x^2", HESSIAN, HESSIAN), DEFINITE),
    proof("indefinite Hessian", SADDLE, STABLE, function("y^2 - x^2", HESSIAN, HESSIAN), DEFINITE),
    proof(
        "indefinite Hessian with a positive corner",
        system("x: -x, y: y"),
        STABLE,
        function("x^2 - y^2", HESSIAN, HESSIAN),
        DEFINITE,
    ),
]


def chetaev(text="x", along=("s",), **fields):
    return step("function", function=text, curve=along if isinstance(along, dict) else curve(*along), **fields)


EQUILIBRIA = step("equilibria", curve=curve("s"))
POSITIVE, LEVEL = "the function is positive on the curve", "the function is level on no arc"
SHEAR = system("x: y, y: 0")

INSTABILITY = [
    proof("eigenvalues", SADDLE, UNSTABLE, LINEAR),
    proof("Chetaev", system("x: x^2"), UNSTABLE, chetaev()),
    proof("on the other side", ONE_SIDED, UNSTABLE, chetaev("-x", ["-s"])),
    proof("near the point", system("x: x^2 - x^3"), UNSTABLE, chetaev(near=["x < 1"])),
    proof("Hessian", SADDLE, UNSTABLE, chetaev("x^2 - y^2", ["s", "0"], hessian=True)),
    proof("Krasovskii", system("x: y, y: y - x"), UNSTABLE, chetaev("x^2 + y^2", ["s", "0"], chain=["y"])),
    proof("shear", SHEAR, UNSTABLE, chetaev("x*y", ["s", "s"])),
    proof("positive for small s only", system("x: x^2"), UNSTABLE, chetaev("x", ["s - 2*s^2"])),
    proof("zero eigenvalue", SINK, UNSTABLE, LINEAR, REVERSED),
    proof("not at rest", GROWTH, at("unstable", "U"), LINEAR, AT_REST),
    proof("seasons", system("x: p*x^2", varying="p"), UNSTABLE, chetaev(), WRONG_MODEL),
    proof("curve of equilibria", STILL, UNSTABLE, EQUILIBRIA, "a curve of equilibria does not show instability"),
    proof("nowhere positive", SINK, UNSTABLE, chetaev("-x^2"), POSITIVE),
    proof("positive for large s only", system("x: x^2"), UNSTABLE, chetaev("x", ["9*s^2 - s"]), POSITIVE),
    proof("falling", SINK, UNSTABLE, chetaev(), "the function does not fall", LEVEL),
    proof("level", CENTRE, UNSTABLE, chetaev("x^2 + y^2", ["s", "0"]), LEVEL),
    proof(
        "chain that does not vanish",
        CENTRE,
        UNSTABLE,
        chetaev("x^2 + y^2", ["s", "0"], chain=["y"]),
        "a function vanishes along the arc",
    ),
    proof("Hessian not definite", SINK, UNSTABLE, chetaev("x^2", hessian=True), DEFINITE),
    proof("function with a corner", SOURCE, UNSTABLE, chetaev("abs(x)"), NOT_SMOOTH),
    proof(
        "function of the place on the curve",
        SINK,
        UNSTABLE,
        chetaev("s*x"),
        FORBIDDEN_NAME,
    ),
    proof("neighbourhood of the place on the curve", SOURCE, UNSTABLE, chetaev(near=["x < 1 + s^2"]), FORBIDDEN_NAME),
    proof(
        "curve from elsewhere",
        system("x: x*(x^2 - 1)"),
        UNSTABLE,
        chetaev("x^4 - 2*x^2", ["2 + s"]),
        "a curve starts at the point",
    ),
    proof(
        "curve of no length",
        system("x: -a*x^3", positive="a"),
        UNSTABLE,
        chetaev("-a*x^2", curve("s", length="0")),
        "a curve has a length",
    ),
    proof("curve with a pole", SOURCE, UNSTABLE, chetaev("x", ["s/(1 - 2*s)"]), UNDEFINED),
    proof("curve that depends on the state", SOURCE, UNSTABLE, chetaev("x", ["s*x"]), NOT_CONSTANT),
    proof("zero on the curve", SINK, UNSTABLE, chetaev("0"), POSITIVE),
    proof(
        "curve with a pole at its start",
        SOURCE,
        UNSTABLE,
        chetaev("x", ["s^2/s"]),
        UNDEFINED,
        undefined_where("a curve starts at the point"),
    ),
    proof(
        "length that depends on the state", SOURCE, UNSTABLE, chetaev("x", curve("s", length="1 + x^2")), NOT_CONSTANT
    ),
]

REFUTED_STABILITY = [
    refutation("not at rest", DECAY, at("stable", "U"), step("no equilibrium")),
    refutation("at rest", DECAY, STABLE, step("no equilibrium"), NO_COUNTEREXAMPLE),
    refutation("eigenvalues", GROWTH, STABLE, LINEAR),
    refutation("curve of equilibria", STILL, STABLE, EQUILIBRIA),
    refutation("conserved quantity", CENTRE, STABLE, chetaev("x^2 + y^2", ["s", "0"])),
    refutation("curve that stands still", DECAY, STABLE, step("equilibria", curve=curve("0")), "it leaves it"),
    refutation("curve that moves", DECAY, STABLE, EQUILIBRIA, "the curve consists of equilibria"),
    refutation(
        "curve at rest to a high order", system("x: -x^9"), STABLE, EQUILIBRIA, "the curve consists of equilibria"
    ),
    refutation("falling function", SINK, STABLE, chetaev(), "the function does not fall"),
    refutation("weak Lyapunov function", CENTRE, UNSTABLE, function("x^2 + y^2")),
    refutation("asymptotically stable", DECAY, UNSTABLE, LINEAR),
    refutation("semidefinite function", SHEAR, UNSTABLE, function("y^2"), SIGN),
    refutation("rising function", SOURCE, UNSTABLE, function(), SIGN),
    refutation("function for a rough field", system("x: sqrt(abs(x))"), UNSTABLE, function(), NOT_SMOOTH, SIGN),
    refutation("not asymptotically stable", GROWTH, UNSTABLE, LINEAR, HURWITZ),
]

# For each word: a matrix of which it is true, then for each property that refutes it a matrix with that property.
NODE, FOCUS = system("x: -x, y: -2*y"), system("x: y - x, y: -x - y")
REPELLING_NODE, REPELLING_FOCUS = system("x: x, y: 2*y"), system("x: y + x, y: y - x")
WORDS = {
    "saddle": (SADDLE, {"degenerate": CENTRE, "left": NODE, "right": REPELLING_NODE}),
    "source": (REPELLING_FOCUS, {"degenerate": CENTRE, "some left": SADDLE}),
    "stable node": (NODE, {"degenerate": SHEAR, "some right": SADDLE, "not real": FOCUS}),
    "stable focus": (FOCUS, {"degenerate": CENTRE, "some right": REPELLING_FOCUS, "real": NODE}),
    "unstable node": (REPELLING_NODE, {"degenerate": SHEAR, "some left": SADDLE, "not real": REPELLING_FOCUS}),
    "unstable focus": (REPELLING_FOCUS, {"degenerate": CENTRE, "some left": FOCUS, "real": REPELLING_NODE}),
    "degenerate": (SHEAR, {"hyperbolic": SADDLE}),
}
PROPERTIES = ["left", "right", "some left", "some right", "opposite", "hyperbolic", "degenerate", "real", "not real"]
IMAGINARY, COMPATIBLE = {"frequency squared": "1", "factor": 0}, "that property does not contradict the claim"

CLASSIFICATION = [
    *(proof(word, model, at(word), LINEAR) for word, (model, _) in WORDS.items()),
    *(
        refutation(
            f"{word} but {name}", model, at(word), LINEAR | {"property": name} | (IMAGINARY if model == CENTRE else {})
        )
        for word, (_, against) in WORDS.items()
        for name, model in against.items()
    ),
    *(
        refutation(f"{word} and {name}", model, at(word), LINEAR | {"property": name}, COMPATIBLE)
        for word, (model, against) in WORDS.items()
        for name in PROPERTIES
        if name not in against
    ),
    proof("saddle not at rest", SADDLE, at("saddle", "U"), LINEAR, AT_REST),
    proof(
        "saddle with a zero",
        system("x: x, y: -y, z: 0"),
        at("saddle"),
        LINEAR | {"factors": [["-1"], ["1"], ["0"]]},
        "no eigenvalue is zero",
    ),
    proof("sink as a saddle", NODE, at("saddle"), LINEAR, "the determinant is negative"),
    proof("source as a saddle", REPELLING_NODE, at("saddle"), LINEAR, "the determinant is negative"),
    proof("zero determinant as a saddle", SHEAR, at("saddle"), LINEAR, "the determinant is negative"),
    proof("a determinant decides in the plane only", system("x: -x, y: -y, z: -z"), at("saddle"), LINEAR, REVERSED),
    proof("saddle by its factors", SADDLE, at("saddle"), LINEAR | {"factors": [["1"], ["-1"]]}),
    proof("saddle as a source", SADDLE, at("source"), LINEAR, HURWITZ),
    proof("saddle as a stable node", SADDLE, at("stable node"), LINEAR, HURWITZ),
    proof("saddle as an unstable node", SADDLE, at("unstable node"), LINEAR, HURWITZ),
    proof("centre as a stable focus", CENTRE, at("stable focus"), LINEAR, HURWITZ),
    proof("centre as an unstable focus", CENTRE, at("unstable focus"), LINEAR, HURWITZ),
    proof("focus as a stable node", FOCUS, at("stable node"), LINEAR, "the eigenvalues are real"),
    proof("focus as an unstable node", REPELLING_FOCUS, at("unstable node"), LINEAR, "the eigenvalues are real"),
    proof("node as a stable focus", NODE, at("stable focus"), LINEAR, "an eigenvalue is not real"),
    proof("node as an unstable focus", REPELLING_NODE, at("unstable focus"), LINEAR, "an eigenvalue is not real"),
    proof("node as degenerate", NODE, at("degenerate"), LINEAR, "an eigenvalue is zero"),
    refutation(
        "property that fails", NODE, at("stable node"), LINEAR | {"property": "not real"}, "an eigenvalue is not real"
    ),
]


def lyapunov(text="x^2", on="global", point="O", strict="true"):
    return f"lyapunov: {{{f'function: {text}, ' if text else ''}at: {point}, on: {on}, strict: {strict}}}"


LYAPUNOV, VALUE = "the function is a Lyapunov function", "the point is an equilibrium, with a value"
BISTABLE = system("x: x^2 - x")
SOME, SOME_WEAK, SOME_LOCAL = lyapunov(None), lyapunov(None, strict="false"), lyapunov(None, "local")

LYAPUNOV_FUNCTIONS = [
    proof("global", LOGISTIC, lyapunov("x - ln(x)", point="U"), {}),
    proof("weak", CENTRE, lyapunov("x^2 + y^2", strict="false"), {}),
    proof("on a part", BISTABLE, lyapunov(on="[x < 1]"), {}),
    proof("local", BISTABLE, lyapunov(on="local"), function(falling=HESSIAN)),
    proof("local within the domain", ONE_SIDED, lyapunov("x", "local"), function()),
    proof("seasons", SEASONAL, lyapunov(), {}),
    proof("some function", DECAY, SOME, function()),
    proof("level is not strict", CENTRE, lyapunov("x^2 + y^2"), {}, LYAPUNOV),
    proof("level is not strict locally", STILL, lyapunov(on="local"), function(), SIGN),
    proof("no minimum", GROWTH, lyapunov("-x"), {}, LYAPUNOV),
    proof("no minimum locally", GROWTH, lyapunov("-x", "local"), function(), SIGN),
    proof("weak needs a strict minimum", STILL, lyapunov("0", strict="false"), {}, LYAPUNOV),
    proof("only local", BISTABLE, lyapunov(), function(falling=HESSIAN), LYAPUNOV),
    proof("the claim's function counts", DECAY, lyapunov("-x"), function(), LYAPUNOV),
    proof("not at rest", system("x: -1"), lyapunov("x"), {}, VALUE),
    proof("no value at the point", DECAY, lyapunov("x^2/x"), {}, undefined_where(VALUE)),
    proof("pole in the domain", DECAY, lyapunov("x*(x - 1)/(x - 1)"), {}, undefined_where(LYAPUNOV)),
    proof("function that varies", SEASONAL, lyapunov("p*x"), {}, NO_DERIVATIVE),
    proof(
        "Hessian with seasons",
        SEASONAL,
        lyapunov(on="local"),
        function(falling=HESSIAN),
        "the Hessian test needs constant parameters",
    ),
    proof(
        "function at a moving point",
        system("x: 0", "[x < 0]", points="P: [p]", varying="p"),
        lyapunov("-x", point="P", strict="false"),
        {},
        MOVES,
    ),
    proof("some function with a corner", DECAY, SOME, function("sqrt(x)"), NOT_SMOOTH),
    proof("some function at a moving point", TRACKING, lyapunov(None, point="P"), function(), MOVES),
    proof(
        "some function at a moving equilibrium",
        TRACKING,
        lyapunov(None, point="E"),
        function("(x - E.x)^2"),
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
    proof("equation: not for a given function", DECAY, lyapunov("-x", "local"), {"positive": {}, "falling": {}}, SIGN),
    proof("weak and local", STILL, lyapunov(on="local", strict="false"), function()),
    proof("weak needs a strict minimum locally", STILL, lyapunov("0", "local", strict="false"), function(), SIGN),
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
    refutation("not attracting suits a weak function", CENTRE, SOME_WEAK, chetaev("x^2 + y^2", ["s", "0"]), LEVEL),
    refutation("unstable outside the domain", ONE_SIDED, SOME, chetaev("-x", ["-s"]), INSIDE),
]


@pytest.mark.parametrize("case", STABILITY)
def test_stability(case):
    judge(case)


@pytest.mark.parametrize("case", INSTABILITY)
def test_instability(case):
    judge(case)


@pytest.mark.parametrize("case", REFUTED_STABILITY)
def test_refuted_stability(case):
    judge(case)


@pytest.mark.parametrize("case", CLASSIFICATION)
def test_classification(case):
    judge(case)


@pytest.mark.parametrize("case", LYAPUNOV_FUNCTIONS)
def test_lyapunov_functions(case):
    judge(case)


@pytest.mark.parametrize("case", REFUTED_LYAPUNOV_FUNCTIONS)
def test_refuted_lyapunov_functions(case):
    judge(case)
