"""The steps that narrow a limit set, and the claims about whole solutions that they prove."""

import pytest
from rule_helpers import (
    BELOW_ONE,
    CENTRE,
    DAMPED,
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
    TO_ZERO,
    UNDEFINED,
    UNIFORM,
    WRONG_MODEL,
    WRONG_SET,
    cap,
    ceiling,
    have,
    integration,
    judge,
    no_cycles,
    part,
    proof,
    scalar,
    settling,
    step,
    system,
    undefined_where,
)

AT_MOST_ONE, AT_MOST_SUP = "ultimate_bounds: {x: {max: 1}}", "ultimate_bounds: {x: {max: sup(p)}}"
SEASONAL = system("x: x*(p - x)", varying="p")
BELOW_SUP = [NAGUMO, cap("x", level="sup(p)")]
SMOOTH, FALLS = "the field is smooth on the limit set", "a function falls where it is positive"
ROUGH = system("x: 1, y: abs(y)", "real")
VANISHES = "no state vanishes in the limit"


def planar(name, model, statement, limit, *faults, orbit=None):
    orbit = orbit or [NAGUMO, cap("x", "y", level="1")]
    return proof(name, model, statement, settling(orbit, limit, ["M + 1"] * 2), *faults)


CEILINGS = [
    scalar("logistic", LOGISTIC, AT_MOST_ONE, [ceiling("x - 1")]),
    scalar("seasons", SEASONAL, AT_MOST_SUP, [ceiling("x - sup(p)")], orbit=BELOW_SUP),
    scalar("strict", system("x: 1 - x"), PERMANENT, [*UNIFORM, ceiling("-x", strict=True)]),
    planar("largest of two", system("x: y - 2*x, y: x - 2*y"), TO_ZERO, [ceiling("x", "y")]),
    scalar("level is not falling", STILL, AT_MOST_ONE, [ceiling("x - 1")], FALLS),
    scalar(
        "falls in some seasons only",
        SEASONAL,
        "ultimate_bounds: {x: {max: inf(p)}}",
        [ceiling("x - inf(p)")],
        FALLS,
        orbit=BELOW_SUP,
    ),
    scalar(
        "strict needs the wall itself",
        LOGISTIC,
        TO_ZERO,
        [ceiling("x - 1", strict=True), step("dulac", point=["0"])],
        FALLS,
    ),
    planar("a tie is not skipped", system("x: y - x, y: x - y"), TO_ZERO, [ceiling("x", "y")], FALLS),
    scalar("function with a pole", DECAY, PERMANENT, [*UNIFORM, ceiling("ln(x)")], UNDEFINED),
    scalar("function that varies", SEASONAL, AT_MOST_SUP, [ceiling("x - p")], NO_DERIVATIVE, orbit=BELOW_SUP),
    scalar(
        "largest at a singularity",
        SINGULAR_DECAY,
        TO_ONE,
        [ceiling("x + 1")],
        "the field is smooth where a function is largest",
        briefly=KEPT_FROM_ZERO,
    ),
]

SQUARES = [part("x^2"), part("y^2")]
ENERGY = [step("energy", parts=SQUARES, name="M")]
REST, VANISHING = "only the rest set is invariant where the function is level", "a function vanishes along the arc"


def descent(*chain):
    return [step("descent", parts=SQUARES, chain=list(chain))]


MONOTONE_FUNCTIONS = [
    no_cycles("drift", system("x: 1, y: x"), [step("drift", function="x")]),
    no_cycles(
        "conserved is not rising",
        CENTRE,
        [step("drift", function="x^2 + y^2")],
        "a function rises on the whole limit set",
    ),
    no_cycles("drift in a rough field", ROUGH, [step("drift", function="x")], SMOOTH),
    planar("LaSalle", DAMPED, TO_ZERO, descent("y"), orbit=ENERGY),
    planar(
        "descent with seasons", system("x: y - p*x, y: -x - p*y", "real", varying="p"), TO_ZERO, descent(), orbit=ENERGY
    ),
    planar("level everywhere", CENTRE, TO_ZERO, descent(), REST, orbit=ENERGY),
    planar("chain that does not vanish", CENTRE, TO_ZERO, descent("y"), VANISHING, orbit=ENERGY),
    planar(
        "chain with seasons",
        system("x: y, y: -x - p*y", "real", varying="p"),
        TO_ZERO,
        descent("y"),
        WRONG_MODEL,
        orbit=ENERGY,
    ),
    scalar(
        "rising energy", LOGISTIC, TO_ZERO, [step("descent", parts=[part("x")])], "the function does not rise", REST
    ),
    scalar(
        "Volterra term on the boundary",
        LOGISTIC,
        TO_ONE,
        [step("descent", parts=[part("x", centre="1")])],
        "a Volterra term is defined",
        undefined_where("the function does not rise"),
    ),
    no_cycles("descent in a rough field", system("x: -x, y: abs(y) - 2*y", "real"), descent(), SMOOTH),
    no_cycles("vanishing", system("x: y, y: 1", "[x = 0]"), [step("have", vanishing=["x", "y"])]),
    no_cycles("not vanishing", CENTRE, [step("have", vanishing=["x"])], VANISHING),
    no_cycles(
        "vanishing with a corner",
        system("x: y, y: 1", "[x = 0]"),
        [step("have", vanishing=["abs(x)"])],
        UNDEFINED,
        "a derivative or power in an assumption exists",
    ),
    no_cycles(
        "vanishing in a rough field", system("x: 1, y: abs(y)", "[x = 0]"), [step("have", vanishing=["x"])], SMOOTH
    ),
    no_cycles("relation that does not follow", CENTRE, [have("x = 0", "y = 0")], "a relation holds on the limit set"),
]


def repel(*rates, parts=("x",), **fields):
    return step("repel", parts=list(parts), rates=list(rates), **fields)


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

INTERVAL = system("x: 0", "[0 < x < 1]")
WITHIN_ONE = [step("uniform", bounds=["1"])]
ABOVE_ITS_OWN_BOUND = [NAGUMO, cap("1/x"), have("M*x > 1")]

UNIFORMITY = [
    scalar("bounds of one solution", STILL, PERMANENT, [], "the bounds are not shown to be the same for all solutions"),
    scalar(
        "bound that depends on the solution",
        system("x: 0", "[x > 1]"),
        PERMANENT,
        [step("uniform", bounds=["M"])],
        FORBIDDEN_NAME,
    ),
    scalar("no common bound", system("x: 0", "[x > 1]"), PERMANENT, WITHIN_ONE, "a state is bounded"),
    scalar(
        "a private fact is dropped", INTERVAL, PERMANENT, WITHIN_ONE, VANISHES, orbit=ABOVE_ITS_OWN_BOUND, bounds=["1"]
    ),
    scalar(
        "a strict fact is relaxed",
        INTERVAL,
        PERMANENT,
        [have("x > 0"), *WITHIN_ONE],
        VANISHES,
        orbit=ABOVE_ITS_OWN_BOUND,
        bounds=["1"],
    ),
    scalar(
        "a fact with a pole is dropped",
        INTERVAL,
        PERMANENT,
        [have("1/x > 0"), *WITHIN_ONE],
        VANISHES,
        orbit=ABOVE_ITS_OWN_BOUND,
        bounds=["1"],
    ),
    scalar("a private name is forgotten", INTERVAL, PERMANENT, [*WITHIN_ONE, ceiling("1/M - x")], FORBIDDEN_NAME),
    no_cycles("on a cycle", INTERVAL, WITHIN_ONE, WRONG_SET),
    scalar("twice", INTERVAL, PERMANENT, WITHIN_ONE * 2, WRONG_SET),
]


def dulac(weight="1", region=(), **fields):
    return [step("dulac", weight=weight, region=list(region), **fields)]


VAN_DER_POL, CUBIC_DAMPING = system("x: y, y: (1 - x^2)*y - x", "real"), "x: y, y: -x - y^3"
SLAVED = system("x: y, y: -x - z, z: -x - z", "[z = y]")
NEGATIVE, CONVEX = "the divergence is negative", "dulac: the region is not convex"
SOMEWHERE, PLANE = "the divergence is not always zero", "dulac: this is not a plane"

DULAC = [
    no_cycles("competition", system("x: x*(1 - x - y), y: y*(2 - 3*x - y)"), dulac("1/(x*y)", ["x > 0", "y > 0"])),
    no_cycles("negative almost everywhere", system(CUBIC_DAMPING, "real"), dulac(somewhere=["0", "1"])),
    no_cycles("on a graph", SLAVED, dulac(graph={"z": "y"})),
    no_cycles("on a line", LOGISTIC, dulac()),
    planar("Poincaré-Bendixson", DAMPED, TO_ZERO, dulac(point=["0", "0"]), orbit=ENERGY),
    no_cycles("zero divergence", CENTRE, dulac(), NEGATIVE),
    no_cycles("zero everywhere", CENTRE, dulac(somewhere=["0", "1"]), SOMEWHERE),
    no_cycles(
        "negative outside the region", system(CUBIC_DAMPING), dulac("1", ["x > 0"], somewhere=["-1", "1"]), SOMEWHERE
    ),
    no_cycles("both signs", VAN_DER_POL, dulac(somewhere=["2", "0"]), NEGATIVE),
    no_cycles("outside the region", VAN_DER_POL, dulac("1", ["x > 1"]), "the set lies in the region"),
    no_cycles(
        "punctured plane", system(LIMIT_CYCLE, "[x^2 + y^2 > 0]"), dulac("1/(x^2 + y^2)", ["x^2 + y^2 > 0"]), CONVEX
    ),
    no_cycles("slit plane", system(CUBIC_DAMPING, "[y != 0]"), dulac("1", ["y != 0"]), CONVEX),
    no_cycles("weight with a pole inside the cycle", system(LIMIT_CYCLE, "real"), dulac("1/(x^2 + y^2)"), UNDEFINED),
    no_cycles("rough field", ROUGH, dulac("-1", graph={"y": "0"}), SMOOTH, "the set lies on the graph"),
    no_cycles("three states", system("x: y, y: -x, z: -z", "real"), dulac(), PLANE),
    no_cycles("graph of no state", system("x: y, y: -x", "real", real="a"), dulac(graph={"a": "0"}), PLANE),
    no_cycles("circular graph", CENTRE, dulac(graph={"y": "y"}), "dulac: the graph is circular"),
    no_cycles("off the graph", CENTRE, dulac(graph={"y": "0"}), "the set lies on the graph"),
    no_cycles("graph with a corner", system("x: y, y: 0", "[y = abs(x)]"), dulac(graph={"y": "abs(x)"}), UNDEFINED),
    no_cycles("weight off the plane", SLAVED, dulac("z", graph={"z": "y"}), "dulac: not on the plane"),
    no_cycles("region off the plane", SLAVED, dulac("1", ["z = y"], graph={"z": "y"}), "dulac: not on the plane"),
    scalar("second equilibrium", LOGISTIC, TO_ZERO, dulac(point=["0"]), "the limit set holds no other equilibrium"),
    scalar("seasons", system("x: -p*x", varying="p"), TO_ZERO, dulac(point=["0"]), WRONG_MODEL),
    proof(
        "invariant backwards only",
        system("x: x"),
        "stability: {at: O, is: stable}",
        step("limit", steps=dulac(point=["0"])),
        WRONG_SET,
    ),
]

STABLE, LINEAR = "globally_stable: O", step("eigenvalues")
PUNCTURED_DECAY = system("x: -x^2/x", "[x >= 0]")
OFF_ZERO = {"orbit": [*BELOW_ONE, have("x > 0")], "briefly": KEPT_FROM_ZERO}
NO_FIELD, VARIES = "the field is defined", "a limit or a bound varies in time"
TRACKING = system("x: p - x", points="P: [p]", varying="p")

CONVERGENCE = [
    scalar("globally stable", DECAY, STABLE, [ceiling("x")], stability=LINEAR),
    scalar(
        "stable within the domain only",
        system("x: -x^2"),
        STABLE,
        [ceiling("x")],
        stability=step("limit", steps=[ceiling("x")]),
    ),
    scalar(
        "stability is not taken for granted",
        system("x: -x^2"),
        STABLE,
        [ceiling("x")],
        "a Routh-Hurwitz condition holds",
        stability=LINEAR,
    ),
    scalar(
        "the domain is left",
        system("x: -x", "[x > 1]"),
        STABLE,
        [ceiling("x")],
        "solutions stay in the domain",
        orbit=[step("invariant", set=["x > 0"]), cap("x")],
        stability=LINEAR,
    ),
    scalar(
        "stable but not globally",
        system("x: -x*(x - 1)^2"),
        STABLE,
        [],
        "solutions tend to the point",
        stability=LINEAR,
    ),
    scalar("moving target of stability", TRACKING, "globally_stable: P", [], VARIES),
    scalar("moving target", TRACKING, "converges: {to: P}", [], VARIES),
    scalar("wrong limit", DECAY, TO_ONE, [ceiling("x")], "solutions tend to the point"),
    scalar(
        "undefined limit",
        system("x: -x", points="P: [0/a]", real="a"),
        "converges: {to: P}",
        [ceiling("x")],
        undefined_where("solutions tend to the point"),
    ),
    scalar("start without a solution", PUNCTURED_DECAY, TO_ZERO, [ceiling("x")], NO_FIELD, **OFF_ZERO),
    scalar(
        "state of the domain without a solution", PUNCTURED_DECAY, AT_MOST_ONE, [ceiling("x")], NO_FIELD, **OFF_ZERO
    ),
    scalar("bound that varies", TRACKING, "ultimate_bounds: {x: {max: p}}", [], VARIES),
    scalar("quantity with a pole", DECAY, "ultimate_bounds: {x/(x - 1): {max: 1}}", [ceiling("x")], UNDEFINED),
    scalar(
        "upper bound too low",
        LOGISTIC,
        "ultimate_bounds: {x: {max: 0.9}}",
        [ceiling("x - 1")],
        "the bounds hold in the limit",
    ),
    scalar(
        "lower bound too high",
        DECAY,
        "ultimate_bounds: {x: {min: 0.1}}",
        [ceiling("x")],
        "the bounds hold in the limit",
    ),
    scalar("positive but not permanent", DECAY, PERMANENT, UNIFORM, VANISHES),
    no_cycles(
        "cycles with seasons",
        system("x: p", varying="p"),
        [step("drift", function="x")],
        WRONG_MODEL,
    ),
    no_cycles("cycles not excluded", CENTRE, [], "nothing moves on a periodic orbit"),
]

EXTINCT, FROM_ONE = "extinct: {species: x}", "extinct: {species: x, from: [1]}"
FALLING = {"orbit": [cap("x")], "survives": True}
CROSSING = {"integrate": integration("1", ["x < 0"], 8), "survives": True}

EXTINCTION = [
    scalar("in the limit", DECAY, EXTINCT, [ceiling("x")]),
    scalar("in finite time", system("x: -1"), EXTINCT, [step("drift", function="-x")], **FALLING),
    proof("by integration", system("x: -1"), FROM_ONE, CROSSING),
    scalar(
        "start below zero",
        system("x: -1", "real"),
        EXTINCT,
        [step("drift", function="-x")],
        "the species starts positive",
        **FALLING,
    ),
    scalar("survival", LOGISTIC, EXTINCT, [ceiling("x - 1")], "the species dies out"),
    proof(
        "no crossing",
        system("x: 1"),
        FROM_ONE,
        CROSSING | {"integrate": integration("1", ["x > 0"])},
        "the species cannot stay positive",
    ),
    scalar("start without a solution", PUNCTURED_DECAY, EXTINCT, [ceiling("x")], NO_FIELD, **OFF_ZERO),
    proof(
        "reaching zero is enough", system("x: -1"), FROM_ONE, CROSSING | {"integrate": integration("1", ["x <= 0"], 8)}
    ),
    scalar(
        "start at zero",
        system("x: -1", "[x >= 0]"),
        EXTINCT,
        [step("drift", function="-x")],
        "the species starts positive",
        **FALLING,
    ),
]

MERGE, AGREE = "solutions_merge: true", "two solutions agree in the limit"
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
        "singular limit", SINGULAR_DECAY, MERGE, [ceiling("x")], SMOOTH, briefly=KEPT_FROM_ZERO, twins=["u"], pair=[]
    ),
    scalar("pairs are no limit sets", LOGISTIC, MERGE, [], WRONG_SET, twins=["u"], pair=[repel("1 - x")]),
]


@pytest.mark.parametrize("case", CEILINGS)
def test_ceilings(case):
    judge(case)


@pytest.mark.parametrize("case", MONOTONE_FUNCTIONS)
def test_monotone_functions(case):
    judge(case)


@pytest.mark.parametrize("case", REPULSION)
def test_repulsion(case):
    judge(case)


@pytest.mark.parametrize("case", SOURCES)
def test_sources(case):
    judge(case)


@pytest.mark.parametrize("case", UNIFORMITY)
def test_uniformity(case):
    judge(case)


@pytest.mark.parametrize("case", DULAC)
def test_dulac(case):
    judge(case)


@pytest.mark.parametrize("case", CONVERGENCE)
def test_convergence(case):
    judge(case)


@pytest.mark.parametrize("case", EXTINCTION)
def test_extinction(case):
    judge(case)


@pytest.mark.parametrize("case", MERGING)
def test_merging(case):
    judge(case)
