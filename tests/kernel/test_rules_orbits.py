"""The steps that follow one solution: invariant sets, bounds, energies, basins, integration, and lasting for ever."""

import pytest
from rule_helpers import (
    BELOW_ONE,
    DECAY,
    FORBIDDEN_NAME,
    GROWTH,
    KEPT_FROM_ZERO,
    MALFORMED,
    MOVING_WHERE,
    NAGUMO,
    NO_DERIVATIVE,
    NOT_CONSTANT,
    SINGULAR_DECAY,
    STILL,
    UNDEFINED,
    WRONG_MODEL,
    WRONG_SET,
    cap,
    ceiling,
    have,
    integration,
    judge,
    part,
    proof,
    settling,
    step,
    system,
    undefined_where,
)


def invariant(name, model, relations, steps, *faults):
    return proof(name, model, f"invariant: [{relations}]", {"orbit": steps}, *faults)


def constraints(*rates):
    return [step("invariant", rates=list(rates))]


def bounded(name, model, steps, *faults, bounds=None):
    return proof(name, model, "bounded: true", {"orbit": steps, "bounds": bounds or ["M"]}, *faults)


def energy(*parts):
    return [step("energy", parts=list(parts), name="M")]


LEFT, RIGHT = system("x: -1"), system("x: 1")
PREDATION = system("x: x*(1 - y), y: y*(x - 1)")
POLYHEDRON = "the set is not a polyhedron"

POLYHEDRA = [
    invariant("open orthant", PREDATION, "x > 0, y > 0", [NAGUMO]),
    invariant("closed interval with seasons", system("x: p*(1 - x)", varying="p"), "0 <= x <= 1", [NAGUMO]),
    invariant("line", system("x: -x, y: -y"), "x = y", [NAGUMO]),
    invariant("assumption at all times", system("x: p - q", assume="p > q", varying="p, q"), "x >= 0", [NAGUMO]),
    invariant("solutions end before the face", system("x: -1/x"), "x > 0", [NAGUMO]),
    invariant("curved wall without a normal", RIGHT, "x^2 <= 0", [NAGUMO], POLYHEDRON),
    invariant("punctured line", RIGHT, "x != 0", [NAGUMO], POLYHEDRON),
    invariant("moving wall", system("x: 0", varying="p"), "x <= p", [NAGUMO], POLYHEDRON),
    invariant("undefined wall", system("x: 0", real="a"), "x/a >= 0", [NAGUMO], UNDEFINED),
    invariant(
        "face reached in finite time", system("x: -sqrt(x)"), "x > 0", [NAGUMO], "the field is smooth on the closed set"
    ),
    invariant(
        "face left by a second solution",
        system("x: sqrt(abs(x))"),
        "x <= 0",
        [NAGUMO],
        "the field is smooth on the closed set",
    ),
    invariant("face crossed", LEFT, "x > 0", [NAGUMO], "the flow crosses no face"),
    invariant(
        "face crossed in some seasons", system("x: p - 1", varying="p"), "x >= 0", [NAGUMO], "the flow crosses no face"
    ),
    invariant("equation crossed upwards", RIGHT, "x = 0", [NAGUMO], "the flow crosses no face"),
    invariant("equation crossed downwards", LEFT, "x = 0", [NAGUMO], "the flow crosses no face"),
    invariant("larger set", STILL, "x > 1", [step("invariant", set=["x > 0"]), NAGUMO]),
    invariant(
        "start outside the set",
        system("x: x - 1"),
        "x > 0",
        [step("invariant", set=["x >= 1"])],
        "the solution starts in the set",
    ),
    invariant("only a larger set", DECAY, "x > 1", [step("invariant", set=["x > 0"])], "solutions stay in the set"),
    invariant("the start is not assumed later", LEFT, "x > 0", [have("x > 0")], "a relation holds along the solution"),
    invariant(
        "moving equilibrium",
        system("x: p - x", points="E: {where: [x > 0]}", varying="p"),
        "x >= E.x",
        [NAGUMO],
        MOVING_WHERE,
    ),
]

INWARDS, EXPONENTIAL = "the flow points strictly inwards", "a boundary is approached at most exponentially"

WALLS = [
    invariant("disc", system("x: -x - y, y: x - y"), "x^2 + y^2 <= 1", constraints(None)),
    invariant("open wall with a rate", DECAY, "x > 0", constraints("-1")),
    invariant("closed wall with a rate", DECAY, "x >= 0", constraints("-1")),
    invariant("punctured line", DECAY, "x != 0", constraints("-2")),
    invariant("rate that needs an open wall", system("x: 0, y: y/x"), "x > 0, y >= 0", constraints("0", "1/x")),
    invariant("tangent flow", RIGHT, "x^2 <= 0", constraints(None), INWARDS),
    invariant("open wall checked at its edge", LEFT, "x > 0", constraints(None), INWARDS),
    invariant("rate with a pole on an open wall", LEFT, "x > 0", constraints("-1/x"), "a rate is continuous"),
    invariant("rate with a pole on a closed wall", LEFT, "x >= 0", constraints("-1/x"), "a rate is continuous"),
    invariant("open wall reached", LEFT, "x > 0", constraints("-1"), EXPONENTIAL),
    invariant("puncture reached", RIGHT, "x != 0", constraints("-1"), EXPONENTIAL),
    invariant("closed wall needs the outside", system("x: -sqrt(abs(x) - x)"), "x >= 0", constraints("0"), EXPONENTIAL),
    invariant(
        "closed walls do not lean on each other",
        system("x: -1, y: -1"),
        "x >= 0, x <= 0",
        constraints("0", "0"),
        EXPONENTIAL,
    ),
    invariant("wall with a corner", RIGHT, "abs(x) <= 0", constraints(None), UNDEFINED),
    invariant("moving wall", system("x: -1", varying="p"), "x <= p", constraints(None), NO_DERIVATIVE),
    invariant("a wall is left out", RIGHT, "0 <= x <= 1", constraints(None), MALFORMED),
]

RISES, BOUNDED = "a function cannot rise above its level", "a state is bounded"

CAPS = [
    bounded("logistic with seasons", system("x: x*(p - x)", varying="p"), [cap("x", level="sup(p)")]),
    bounded("largest of two", system("x: y - x, y: x - y"), [cap("x", "y")], bounds=["M", "M"]),
    bounded("linear decay", system("x: 1 - x"), [cap("x", level="1", decay="1")]),
    bounded("growth", GROWTH, [cap("x")], RISES),
    bounded("level too low for some seasons", system("x: x*(p - x)", varying="p"), [cap("x", level="inf(p)")], RISES),
    bounded("the second of two grows", system("x: 0, y: y"), [cap("x", "y")], RISES, bounds=["M", "M"]),
    bounded("a tie is not skipped", GROWTH, [cap("x", "x")], RISES),
    bounded("a rate for ever", GROWTH, [cap("x", rate="1")], WRONG_SET),
    bounded("negative decay", GROWTH, [cap("x", decay="-1")], "a function decays"),
    bounded("no decay", RIGHT, [cap("x", decay="0")], "a function decays"),
    bounded("decay that depends on the state", RIGHT, [cap("x", decay="1/x")], NOT_CONSTANT),
    bounded("level that depends on the state", GROWTH, [cap("x", level="x")], NOT_CONSTANT),
    bounded("level that varies", system("x: p - x", varying="p"), [cap("x", level="p")], NOT_CONSTANT),
    bounded("undefined level", system("x: 1 - a*x", nonnegative="a"), [cap("x", level="1/a")], UNDEFINED),
    bounded("function with a corner", system("x: -x", "real"), [cap("abs(x)")], UNDEFINED),
    bounded("function that varies", system("x: 0", varying="p"), [cap("p*x")], NO_DERIVATIVE),
    bounded("bound named as a state", GROWTH, [cap("-x", name="x")], "the name x is taken"),
    bounded("bound named twice", GROWTH, [cap("-x"), cap("1")], "the name M is taken"),
    bounded("bound used before it is named", GROWTH, [cap("x - M")], FORBIDDEN_NAME),
    bounded("not bounded above", GROWTH, [cap("-x")], BOUNDED),
    bounded("not bounded below", system("x: -1", "real"), [cap("x")], BOUNDED),
    bounded("bound that depends on the state", GROWTH, [], NOT_CONSTANT, bounds=["x"]),
    bounded("a state without a bound", system("x: 0, y: y"), [cap("x")], "a point needs one coordinate for each state"),
    bounded("decay of zero", STILL, [cap("x", decay="0")]),
]

VOLTERRA = "a Volterra term is defined"

ENERGIES = [
    bounded("Volterra", PREDATION, energy(part("x", centre="1"), part("y", centre="1")), bounds=["M", "M"]),
    bounded("logarithm", DECAY, energy(part("x", logarithm=True))),
    bounded("negative weight", GROWTH, energy(part("x", "-1")), "a weight is positive"),
    bounded("zero weight", GROWTH, energy(part("x", "0")), "a weight is positive"),
    bounded("weight that depends on the state", GROWTH, energy(part("x", "1/x")), NOT_CONSTANT),
    bounded("centre that depends on the state", GROWTH, energy(part("x", centre="x")), NOT_CONSTANT),
    bounded("parts that cancel", GROWTH, energy(part("x"), part("-x")), "a part of the function is not negative"),
    bounded(
        "Volterra term of negatives",
        system("x: 1 + x"),
        energy(part("-x", centre="-1")),
        VOLTERRA,
        "the function does not rise",
        BOUNDED,
    ),
    bounded(
        "Volterra term at zero",
        system("x: 0", "[x >= 0]"),
        energy(part("x", centre="1")),
        VOLTERRA,
        f"{UNDEFINED} where the function does not rise",
    ),
    bounded(
        "Volterra centre at zero",
        system("x: 0", nonnegative="a"),
        energy(part("x", centre="a")),
        VOLTERRA,
        f"{UNDEFINED} where the function does not rise",
    ),
    bounded("rising energy", GROWTH, energy(part("x")), "the function does not rise"),
    bounded("no parts", GROWTH, energy(), "a function has no parts"),
]

TO_ZERO = "converges: {to: O}"
SMOOTH = "the field stays smooth"


def briefly(limit, steps=KEPT_FROM_ZERO):
    return settling(BELOW_ONE, limit, briefly=steps)


LASTING = [
    proof("decay", DECAY, TO_ZERO, settling(BELOW_ONE, [ceiling("x")])),
    proof("singularity never reached", SINGULAR_DECAY, TO_ZERO, briefly([ceiling("x")])),
    proof(
        "an energy keeps off the singularity",
        system("x: 1/x - 1"),
        "converges: {to: U}",
        settling([NAGUMO, *energy(part("x", centre="1"))], [step("descent", parts=[part("(x - 1)^2")])]),
    ),
    proof("unbounded", RIGHT, TO_ZERO, settling([NAGUMO], [step("drift", function="x")], ["1"]), BOUNDED),
    proof("singularity reached", system("x: -1/x"), TO_ZERO, settling(BELOW_ONE, [ceiling("x")]), SMOOTH),
    proof("faster than the rate", system("x: -1/x"), TO_ZERO, briefly([ceiling("x")]), RISES),
    proof(
        "rate that depends on the state",
        system("x: -1/x"),
        TO_ZERO,
        briefly([], [cap("1/x", name="N", rate="1/x^2")]),
        NOT_CONSTANT,
    ),
    proof(
        "a brief bound does not last",
        SINGULAR_DECAY,
        "converges: {to: U}",
        briefly([have("x > 0"), step("drift", function="-x")]),
        "a relation holds on the limit set",
    ),
    proof(
        "a relation with a pole does not pass to the limit",
        DECAY,
        "converges: {to: U}",
        settling([*BELOW_ONE, have("1/x > 0")], [step("drift", function="-x")]),
        "a function rises on the whole limit set",
    ),
    proof(
        "a strict assumption does not pass to the limit",
        system("x: (q - p)*x", assume="p > q", varying="p, q"),
        TO_ZERO,
        settling(BELOW_ONE, [ceiling("x")]),
        "a function falls where it is positive",
    ),
    proof(
        "undefined rate",
        system("x: -x", real="a"),
        TO_ZERO,
        briefly([ceiling("x")], [cap("x", name="N", rate="0/a")]),
        UNDEFINED,
        undefined_where(RISES),
    ),
]

BISTABLE = system("x: x^2 - x", "real", points="P: [1/10]")


def basin(name, start, *faults, model=BISTABLE, to="O", more=None, **fields):
    fields = {"point": ["0"], "form": ["1"], "level": "1/9", "box": [["-1/3", "1/3"]]} | fields
    argument = settling([step("basin", **fields)], [], ["3"] * len(fields["point"]), **more or {})
    return proof(name, model, f"converges: {{to: {to}, from: [{start}]}}", argument, *faults)


FOCUS = system("x: y - x, y: -x - y", "real")
PLANE = {"point": ["0", "0"], "box": [["-1", "1"]] * 2}
IN_BOX, DEFINITE = "the ellipsoid is in the box", "basin: the form is not definite"

BASINS = [
    basin("interval", "-1/4 < x < 1/4"),
    basin("ellipse", "0.1, 0.1", model=FOCUS, form=["2", "1/2", "1/2", "2"], **PLANE),
    basin("seasons", "0.1", WRONG_MODEL, model=system("x: -p*x", varying="p")),
    basin("negative form", "0.1", DEFINITE, model=GROWTH, form=["-1"]),
    basin("indefinite form", "0.1, 0.1", DEFINITE, model=system("x: -x, y: y"), form=["1", "0", "0", "-1"], **PLANE),
    basin("form not symmetric", "0.1, 0.1", DEFINITE, model=FOCUS, form=["1", "1/2", "0", "1"], **PLANE),
    basin("centre not at rest", "0.1", "the point is an equilibrium", to="P", point=["1/10"], level="1/100"),
    basin("ellipsoid beyond the box", "2", IN_BOX, level="9"),
    basin("ellipsoid beyond the lower side", "-0.1", IN_BOX, box=[["-1/4", "1/3"]]),
    basin("centre outside the box", "1.05", IN_BOX, to="U", point=["1"], level="1/100"),
    basin("corner in the box", "0.1", "the field is smooth on the box", SMOOTH, model=system("x: abs(x) - 2*x")),
    basin("no contraction", "2", "the flow contracts on the box", level="9", box=[["-3", "3"]]),
    basin("neutral", "0.1", "the flow contracts on the box", model=STILL),
    basin("start outside", "2", "the solution starts in the ellipsoid"),
    basin("neutral at the upper side", "0.1", "the flow contracts on the box", box=[["-1/3", "1/2"]]),
    basin(
        "neutral at the lower side",
        "0.1",
        "the flow contracts on the box",
        model=system("x: -x^2 - x"),
        box=[["-1/2", "1/3"]],
    ),
]

ARRIVAL = integration("1/2", ["-1/3 < x < 1/3"])
MISSED = "integrate: an enclosure does not lie in the set"

INTEGRATIONS = [
    basin("into a basin", "0.5", more={"integrate": ARRIVAL}),
    basin("start above the box", "2", "it starts in the box", more={"integrate": ARRIVAL}),
    basin("start below the box", "0.1", "it starts in the box", more={"integrate": ARRIVAL}),
    basin("not arrived", "1", MISSED, more={"integrate": integration("1", ["-1/3 < x < 1/3"])}),
    basin("undefined target", "1", MISSED, more={"integrate": integration("1", ["sqrt(-x) >= 0"])}),
    basin(
        "target with a parameter",
        "1",
        MISSED,
        model=system("x: x^2 - x", positive="a"),
        more={"integrate": integration("1", ["x < a"])},
    ),
    basin(
        "blow-up",
        "2",
        "the solutions are not shown to exist for the whole of a step",
        more={"integrate": integration("2", [])},
    ),
    basin(
        "field with a parameter",
        "0.5",
        "the field has a symbol that is not a state",
        model=system("x: -a*x", positive="a"),
        more={"integrate": ARRIVAL},
    ),
    proof(
        "no integration for a claim about all times",
        DECAY,
        "invariant: [x = 1]",
        {"integrate": integration("1", ["x > 0"]), "orbit": []},
        "solutions stay in the set",
    ),
]


@pytest.mark.parametrize("case", POLYHEDRA)
def test_polyhedra(case):
    judge(case)


@pytest.mark.parametrize("case", WALLS)
def test_walls(case):
    judge(case)


@pytest.mark.parametrize("case", CAPS)
def test_caps(case):
    judge(case)


@pytest.mark.parametrize("case", ENERGIES)
def test_energies(case):
    judge(case)


@pytest.mark.parametrize("case", LASTING)
def test_lasting(case):
    judge(case)


@pytest.mark.parametrize("case", BASINS)
def test_basins(case):
    judge(case)


@pytest.mark.parametrize("case", INTEGRATIONS)
def test_integrations(case):
    judge(case)
