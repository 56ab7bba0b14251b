"""`dulac` with passive states or an edge, the limit step `cap`, basins with a rate, and cells that stand alone."""

from itertools import product

import pytest
from flint import fmpq
from rule_helpers import (
    BELOW_ONE,
    CENTRE,
    DECAY,
    FORBIDDEN_NAME,
    GROWTH,
    KEPT_FROM_ZERO,
    LOGISTIC,
    MALFORMED,
    NAGUMO,
    NO_DERIVATIVE,
    NOT_CONSTANT,
    PERMANENT,
    SINGULAR_DECAY,
    STILL,
    TO_ONE,
    TO_ZERO,
    UNDEFINED,
    WRONG_MODEL,
    WRONG_SET,
    cap,
    ceiling,
    have,
    judge,
    no_cycles,
    part,
    proof,
    refutation,
    settling,
    step,
    system,
    undefined_where,
)

from certify.kernel.arithmetic.boxes import is_definite_on
from certify.kernel.formulas.matrices import leading_minors
from certify.kernel.formulas.terms import ONE, ZERO, ln, number, root, symbol

MERGE, AT_MOST_ZERO = "solutions_merge: true", "ultimate_bounds: {x: {max: 0}}"
TENDS = "solutions tend to the point"
SMOOTH = "the field is smooth on the limit set"
OTHER_EQUILIBRIUM, OFF_PLANE = "the limit set holds no other equilibrium", "dulac: not on the plane"
NO_PLANE, NOT_PASSIVE = "dulac: this is not a plane", "dulac: a state is not passive"


def settled(name, model, statement, limit, *faults, orbit=BELOW_ONE, size=1, **fields):
    return proof(name, model, statement, settling(orbit, limit, ["M + 1"] * size, **fields), *faults)


def beside(*passive, **fields):
    return step("dulac", **{"passive": list(passive), "weight": "1", "region": [], "point": ["0"] * 3} | fields)


SPHERES = [step("energy", parts=[part("x^2"), part("y^2"), part("z^2")], name="M")]
FOLLOWER = system("x: y, y: -x - y, z: y - z", "real")
FOLLOWS = [beside("z"), ceiling("z", "-z")]
BYSTANDER = system("x: y, y: -x - y, z: 0", "real")
SPINNING = system("x: -x, y: z, z: -y", "real")


def spatial(name, model, statement, limit, *faults, orbit=SPHERES, **fields):
    return settled(name, model, statement, limit, *faults, orbit=orbit, size=3, **fields)


def no_loop(name, steps, *faults):
    return spatial(name, FOLLOWER, "globally_stable: O", FOLLOWS, *faults, stability=step("no loop", steps=steps))


PASSIVE = [
    spatial("a state that follows the plane", FOLLOWER, TO_ZERO, FOLLOWS),
    spatial("a line beside a cycle", SPINNING, AT_MOST_ZERO, [beside("y", "z")]),
    spatial(
        "a graph over a line",
        system("x: y - 2*x, y: -y, z: 0", "real"),
        AT_MOST_ZERO,
        [ceiling("y", "-y"), beside("z", graph={"y": "0"})],
    ),
    spatial(
        "all limit sets at once",
        FOLLOWER,
        TO_ZERO,
        [step("descent", parts=SPHERES[0]["parts"], chain=["y"]), step("uniform", bounds=["1"] * 3), *FOLLOWS],
    ),
    no_loop("no loop", FOLLOWS),
    no_loop("no loop in the shadow only", [beside("z")], "the domain holds no other compact invariant set"),
    spatial("nothing is concluded of a passive state", BYSTANDER, TO_ZERO, [beside("z")], TENDS),
    spatial("every state is passive", SPINNING, TO_ZERO, [beside("x", "y", "z")], TENDS),
    spatial("the state drives the plane", SPINNING, TO_ZERO, [beside("z")], NOT_PASSIVE),
    spatial(
        "the graph names a passive state",
        system("x: -x, y: 0, z: 0", "[y = z]"),
        TO_ZERO,
        [beside("z", graph={"y": "z"})],
        NOT_PASSIVE,
        orbit=[NAGUMO, *SPHERES],
    ),
    spatial("passive and on the graph", BYSTANDER, TO_ZERO, [beside("z", graph={"z": "0"})], NO_PLANE),
    spatial("a passive name that is no state", BYSTANDER, TO_ZERO, [beside("w")], NO_PLANE),
    spatial("text for a list", FOLLOWER, TO_ZERO, [beside(passive="z")], "a list was expected"),
    spatial("the weight names a passive state", BYSTANDER, AT_MOST_ZERO, [beside("z", weight="1 + z^2")], OFF_PLANE),
    spatial("the region names a passive state", BYSTANDER, AT_MOST_ZERO, [beside("z", region=["x < z"])], OFF_PLANE),
    spatial(
        "the shadow has cycles", SPINNING, TO_ZERO, [beside("x"), ceiling("x", "-x")], "the divergence is negative"
    ),
    spatial(
        "the shadow rests where the solution does not",
        system("x: 0, y: z, z: -y", "[y^2 + z^2 = 1]"),
        AT_MOST_ZERO,
        [beside("y", "z")],
        OTHER_EQUILIBRIUM,
        orbit=[step("invariant", rates=["0", "0"]), *SPHERES],
    ),
    no_cycles(
        "a cycle of passive states", SPINNING, [beside("y", "z")], "dulac: the projection of a cycle may be a point"
    ),
    spatial(
        "a rough passive state",
        system("x: y, y: -x - y, z: abs(z) - 2*z", "real"),
        AT_MOST_ZERO,
        [beside("z")],
        "the field stays smooth",
    ),
    spatial(
        "seasons in a passive state",
        system("x: y, y: -x - y, z: -p*z", "real", varying="p"),
        AT_MOST_ZERO,
        [beside("z")],
        WRONG_MODEL,
    ),
    settled("pairs", STILL, MERGE, [], WRONG_SET, twins=["u"], pair=[beside("u", point=["0", "0"])]),
]


def edge(state="y", region=("x >= 0", "y >= 0"), **fields):
    return step("dulac", edge=state, region=list(region), **fields)


def on_edge(name, odes, point, *faults, domain="positive", **parameters):
    model = system(odes, domain, f"P: [{', '.join(point)}]", **parameters)
    orbit = [NAGUMO, cap("x + y", level="3")]
    return settled(name, model, "converges: {to: P}", [edge(point=point)], *faults, orbit=orbit, size=2)


WASHOUT = "x: 1 - x - x*y, y: y*(x - 2)"
RING = "[0 < x^2 + (y - 2)^2 < 1]"
INSIDE, SINK = "no equilibrium lies inside", "the point is a sink"
NO_AXIS = "dulac: the edge is no axis of the plane"

EDGES = [
    no_cycles("no cycle", system(WASHOUT), [edge()]),
    no_cycles("a cycle needs no sink", system("x: x^2 - y^2, y: 2*x*y"), [edge(region=["y > 0"])]),
    no_cycles("a region that is a line", system("x: y, y: -x", "[y = 0]"), [edge(region=["y = 0"])]),
    on_edge("a sink on the edge", WASHOUT, ["1", "0"]),
    spatial(
        "beside a passive state",
        system("x: -x, y: -y, z: 0"),
        AT_MOST_ZERO,
        [edge(passive=["z"], point=["0", "0", "7"])],
        orbit=[NAGUMO, *SPHERES],
    ),
    no_cycles("a centre inside", system("x: x*(1 - y), y: y*(x - 1)"), [edge()], INSIDE),
    no_cycles("a centre inside for some values", system("x: y - a, y: 1 - x", real="a"), [edge()], INSIDE),
    no_cycles("a centre outside the domain", system("x: y - 2, y: -x", RING), [edge(region=["y >= 0"])], INSIDE),
    no_cycles("both sides of the edge", CENTRE, [edge(region=[])], "the region lies on one side of its edge"),
    no_cycles("cycles leave the region", CENTRE, [edge()], "the set lies in the region"),
    no_cycles(
        "a region with a hole",
        system("x: y - 2, y: -x", RING),
        [edge(region=["y >= 0", "x^2 + (y - 2)^2 > 0"])],
        "dulac: the region is not convex",
    ),
    no_cycles(
        "a pole in place of the centre",
        system("x: (y - 2)/(x^2 + (y - 2)^2), y: -x/(x^2 + (y - 2)^2)", RING),
        [edge(region=["y >= 0"])],
        UNDEFINED,
    ),
    no_cycles("a number for an edge", CENTRE, [edge("0", [])], NO_AXIS),
    no_cycles("a square for an edge", CENTRE, [edge("y^2", [])], NO_AXIS),
    no_cycles(
        "a parameter for an edge", system("x: y, y: -x", "real", "", "a = 0", real="a"), [edge("a", [])], NO_AXIS
    ),
    no_cycles(
        "an edge off the plane", system("x: y, y: -x, z: 0", "[z = 0]"), [edge("z", [], graph={"z": "0"})], NO_AXIS
    ),
    no_cycles("no region", system(WASHOUT), [step("dulac", edge="y")], MALFORMED),
    on_edge("a zero determinant", "x: -x, y: -y^2", ["0", "0"], SINK),
    on_edge("a sink for some values", "x: -x, y: -a*y - y^2", ["0", "0"], SINK, nonnegative="a"),
    on_edge("a saddle", "x: -2*x, y: y", ["0", "0"], SINK, domain="[x > 0, y = 0]"),
    on_edge("a saddle by its coupling", "x: 2*y - x, y: 2*x - y", ["0", "0"], SINK, domain="[x = 0, y = 0]"),
    on_edge("a zero trace", "x: y, y: -x", ["0", "0"], SINK, domain="[x = 0, y = 0]"),
    on_edge("a source", "x: x, y: y", ["0", "0"], SINK, domain="[x = 0, y = 0]"),
    on_edge(
        "two sinks", "x: -x*(x - 1)*(x - 2), y: -y*(1 + y)", ["0", "0"], OTHER_EQUILIBRIUM, domain="[x > 0, y = 0]"
    ),
    on_edge("seasons", "x: -p*x, y: -y", ["0", "0"], WRONG_MODEL, varying="p"),
    settled(
        "a face",
        system("x: -x, y: -y"),
        TO_ZERO,
        [step("repel", parts=["x"], rates=["-1"], steps=[edge(point=["0", "0"])])],
        WRONG_SET,
        orbit=[NAGUMO, cap("x + y")],
        size=2,
    ),
]


def common(*functions, level="1", name="B", **fields):
    return cap(*functions, level=level, name=name, **fields)


def permanent(name, model, first, *faults, last=(), **fields):
    return settled(name, model, PERMANENT, [first, step("uniform", bounds=["B"]), *last], *faults, **fields)


ANYWHERE = system("x: 0", "[x > 1]")  # each solution has bounds, and no bound serves for all
TRACKING = system("x: p - x", varying="p")
SEASONS = {"orbit": [NAGUMO, cap("x", level="sup(p)")]}
POSITIVE = step("invariant", set=["x > 0"])
FROM_A_STATE = [POSITIVE, cap("x", level="1")]
OFF_ZERO = [ceiling("-x", strict=True)]
PRIVATE, DECAYS = "cap: it depends on the solution", "a function decays"
FALLS = "a function falls where it is positive"
FOLLOWS_ON_K = "a relation holds on the limit set"

CAPS = [
    permanent("by a ceiling", LOGISTIC, common("x"), last=[step("repel", parts=["x"], rates=["1 - x"])]),
    permanent("by decay", system("x: 1 - x"), common("x", decay="1"), last=OFF_ZERO),
    permanent("seasons", TRACKING, common("x", level="sup(p)", decay="1"), last=OFF_ZERO, **SEASONS),
    settled(
        "one bound in the level of the next",
        system("x: 1 - x, y: x - y"),
        PERMANENT,
        [common("x"), common("y", level="B", name="C"), step("uniform", bounds=["B", "C"])]
        + [*OFF_ZERO, ceiling("-y", strict=True)],
        orbit=[NAGUMO, cap("x", "y", level="1")],
        size=2,
    ),
    settled(
        "after uniform",
        system("x: 1 - x"),
        PERMANENT,
        [common("x"), step("uniform", bounds=["B"]), common("x", name="C"), have("x < C", "C > 0"), *OFF_ZERO],
    ),
    settled(
        "by slopes at a singularity",
        SINGULAR_DECAY,
        "ultimate_bounds: {x: {min: 0}}",
        [common("x", slopes=["-x"]), have("x < B")],
        briefly=KEPT_FROM_ZERO,
    ),
    settled(
        "both of two solutions obey it",
        DECAY,
        MERGE,
        [common("x")],
        twins=["u"],
        pair=[have("x < B", "u < B"), ceiling("x - u", "u - x")],
    ),
    permanent("a level of one solution", ANYWHERE, common("x", level="M", decay="1"), PRIVATE),
    permanent("a function of one solution", ANYWHERE, common("x - M", level="0", decay="1"), PRIVATE),
    permanent(
        "a bound from a finite time is out of scope",
        ANYWHERE,
        common("x", level="N", decay="1"),
        FORBIDDEN_NAME,
        briefly=[cap("x", name="N")],
    ),
    permanent("a level that is its own name", ANYWHERE, common("x", level="B", decay="1"), FORBIDDEN_NAME),
    permanent("a level that is a state", ANYWHERE, common("x", level="x", decay="1"), NOT_CONSTANT),
    permanent("a level that varies", TRACKING, common("x", level="p", decay="1"), NOT_CONSTANT, **SEASONS),
    permanent("a function that varies", TRACKING, common("x - p", decay="1"), NO_DERIVATIVE, **SEASONS),
    permanent("some seasons only", TRACKING, common("x", level="inf(p)", decay="1"), DECAYS, last=OFF_ZERO, **SEASONS),
    permanent(
        "an undefined level",
        system("x: 1 - x", real="a"),
        common("x", level="1 + 1/a^2"),
        UNDEFINED,
        last=OFF_ZERO,
    ),
    settled(
        "an undefined level of nothing",
        system("x: -x", real="a"),
        TO_ZERO,
        [common(level="1/a"), ceiling("x")],
        UNDEFINED,
    ),
    permanent("no fall", ANYWHERE, common("x"), FALLS),
    permanent("no decay", ANYWHERE, common("x", decay="1"), DECAYS),
    permanent("a decay of zero", ANYWHERE, common("x", decay="0"), DECAYS),
    permanent("a negative decay", ANYWHERE, common("x", decay="-1"), DECAYS),
    permanent("a decay that is no constant", ANYWHERE, common("x", decay="1 - x"), NOT_CONSTANT),
    permanent("one function of two decays", ANYWHERE, common("0", "x", decay="1"), DECAYS),
    permanent("no function", ANYWHERE, common(), "a state is bounded"),
    permanent("the name of one solution's bound", ANYWHERE, common("0", name="M"), "the name M is taken"),
    permanent("the name of a state", ANYWHERE, common("0", name="x"), "the name x is taken"),
    permanent("the name of a parameter", system("x: 0", real="B"), common("0"), "the name B is taken"),
    settled(
        "decay at a singularity",
        SINGULAR_DECAY,
        "ultimate_bounds: {x: {min: 0}}",
        [common("0", decay="1")],
        SMOOTH,
        briefly=KEPT_FROM_ZERO,
    ),
    settled(
        "the bound is not the level",
        LOGISTIC,
        "ultimate_bounds: {x: {max: 1}}",
        [common("x"), have("B <= 1")],
        FOLLOWS_ON_K,
    ),
    settled(
        "in a face",
        DECAY,
        PERMANENT,
        [step("repel", parts=["x"], rates=["-1"], steps=[common("x")])],
        WRONG_SET,
    ),
    settled("on pairs", STILL, MERGE, [], WRONG_SET, twins=["u"], pair=[common("x - u")]),
    no_cycles("on a cycle", CENTRE, [common("0")], WRONG_SET),
    proof("near a point", GROWTH, "stability: {at: O, is: stable}", step("limit", steps=[common("x")]), WRONG_SET),
    refutation(
        "a negative level contradicts nothing",
        system("x: 1 - x"),
        TO_ONE,
        step("supposition", **settling(FROM_A_STATE, [common("x - 2", level="-1", decay="1")])),
        "the solution cannot behave as claimed",
        x=2,
    ),
    refutation(
        "two bounds do not separate two solutions",
        system("x: 1 - x"),
        MERGE,
        {
            "other": ["3"],
            "solutions": [
                settling(FROM_A_STATE, [common("x")]),
                settling([POSITIVE, cap("x", level="1", name="N")], [common("-x", level="-1", name="C")], ["N"]),
            ],
        },
        "the limit sets are disjoint",
        x=2,
    ),
]


def basin(**fields):
    return step("basin", **{"point": ["0"], "form": ["1"], "level": "1", "box": [["-1", "1"]], "rate": "1/2"} | fields)


def trapped(name, model, *faults, limit=(), to="P", **fields):
    return proof(
        name, model, f"converges: {{to: {to}, from: [0]}}", settling([basin(**fields)], list(limit), ["1"]), *faults
    )


def kept(name, odes, *faults, start="x = 0", assume="", kind="real", **fields):
    """A claim that holds at once of the domain `start`, so that the hypotheses of the step are all that can fail."""
    model = system(odes, f"[{start}]", assume=assume, **{kind: "a"})
    return proof(name, model, "bounded: true", {"orbit": [basin(**fields)], "bounds": ["9"] * odes.count(":")}, *faults)


SHIFTED = system("x: 1/4 - x", "real", "P: [1/4]")
NEARLY, CONTRACTS = "the centre is nearly at rest", "the flow contracts on the box"
SKEW = {"point": ["0", "0"], "box": [["-1", "1"]] * 2, "start": "x = 0, y = 0", "rate": "1/10"}

BASINS = [
    trapped("a centre near the equilibrium", SHIFTED, limit=[ceiling("x - 1/4", "1/4 - x")]),
    trapped("the centre is not the limit", SHIFTED, TENDS, to="O"),
    trapped("nor at the least of rates", system("x: 1/10^41 - x", "real"), TENDS, to="O", rate=f"1/{10**40}"),
    trapped(
        "a fast centre hides an escape", system("x: 2 - x", "real"), NEARLY, limit=[step("drift", function="x")], to="O"
    ),
    trapped(
        "a high rate hides an escape",
        system("x: 2 - x", "real"),
        CONTRACTS,
        limit=[step("drift", function="x")],
        to="O",
        rate="3",
    ),
    kept("a parameter in the speed", "x: a - x", assume="-1/4 < a < 1/4"),
    kept("a parameter in the slope", "x: 1/4 - a*x", assume="a > 1/2"),
    kept("a form that suits a shear", "x: 4*y - x, y: 1/100 - y", form=["1", "0", "0", "16"], **SKEW),
    kept("a form that suits its transpose", "x: 4*y - x, y: -y", CONTRACTS, form=["16", "0", "0", "1"], **SKEW),
    kept("the form weighs the speed", "x: 4*y - x, y: 1/20 - y", NEARLY, form=["1", "0", "0", "16"], **SKEW),
    kept("a centre that is just too fast", "x: 1/2 - x", NEARLY),
    kept("a centre that is fast for some values", "x: a - x", NEARLY),
    kept("the rate counts squared", "x: 3/5 - x", NEARLY),
    kept("the level is a square already", "x: 5/4 - x", NEARLY, level="4", box=[["-2", "2"]]),
    kept("a speed that is undefined", "x: 0/a - x", undefined_where(NEARLY)),
    kept("a rate that is just too high", "x: -x", CONTRACTS, rate="1"),
    kept("a rate too high for some values", "x: 1/4 - a*x", CONTRACTS, assume="a > 0"),
    kept("contraction near the centre only", "x: 1/4 - x + 2*x^2", CONTRACTS),
    kept("a negative rate", "x: 1 + x", "basin: the rate is not positive", rate="-2"),
    kept("a rate of zero", "x: -x", "basin: the rate is not positive", rate="0"),
    kept("a rate that is no number", "x: -x", "a number such as -3/4 was expected", rate="a"),
    kept("a rate of null", "x: -x", "text was expected", rate=None),
    kept("seasons", "x: -a*x", WRONG_MODEL, kind="varying"),
    kept("a negative form", "x: x", "basin: the form is not definite", form=["-1"]),
    kept("an ellipsoid beyond the box", "x: 2 - x", "the ellipsoid is in the box", level="25"),
    kept("a start outside", "x: -x", "the solution starts in the ellipsoid", start="x = 2"),
    kept("a centre that moves", "x: -x", NOT_CONSTANT, point=["x"]),
]

X, Y = symbol("x"), symbol("y")
SQUARE = {"x": (fmpq(-1), fmpq(1)), "y": (fmpq(1), fmpq(2))}
TWO, HALF = number(2), number(fmpq(-1, 2))

MATRICES = {
    "dominant": ([[TWO, X], [X, TWO]], True),
    "a logarithm": ([[ln(Y + 1)]], True),
    "singular at a side": ([[ONE, X], [X, ONE]], False),
    "negative definite": ([[-ONE, ZERO], [ZERO, -ONE]], False),
    "a zero pivot": ([[ZERO, ONE], [ONE, ONE]], False),
    "only the last minor vanishes": ([[ONE, HALF, HALF], [HALF, ONE, HALF], [HALF, HALF, ONE]], False),
    "a pole on the diagonal": ([[1 + X**-2]], False),
    "undefined off the diagonal": ([[TWO, 0 * root(X)], [0 * root(X), TWO]], False),
    "a symbol outside the box": ([[1 + symbol("a") ** 2]], False),
}


def cell(*where, room=1, alone=True):
    return {"where": list(where), "room": room, "alone": alone}


def counted(name, odes, most, cells, *faults, **parameters):
    return proof(
        name, system(odes, "real", **parameters), f"equilibria: {{at_most: {most}}}", {"cells": cells}, *faults
    )


CROWDED, UNCOVERED = "a cell holds no more equilibria than stated", "there is no other equilibrium"
TWO_ROOTS, ROOMY = "x: x^2 - 2", "the cells have too much room"

CELLS = [
    counted("an equation of its own", TWO_ROOTS, 2, [cell("x^2 = 2", room=2)]),
    counted("a cell for each sign", TWO_ROOTS, 2, [cell("x^2 = 2", "x > 0"), cell("x^2 = 2", "x < 0")]),
    counted("in the plane", "x: x^2 - a, y: x - y", 2, [cell("x^2 = a", "y = x", room=2)], real="a"),
    counted("beside other cells", "x: x^3 - x", 3, [{"point": ["0"]}, cell("x = 1"), cell("x < 0", alone=False)]),
    counted("points that are no equilibria count", "x: x", 1, [cell("x^2 < 1")], CROWDED),
    counted("too little room", TWO_ROOTS, 1, [cell("x^2 = 2")], CROWDED),
    counted("a state left free", "x: x, y: 0", 1, [cell("x = 0")], CROWDED),
    counted("an equation that may degenerate", "x: a*x", 1, [cell("a*x = 0")], CROWDED, real="a"),
    counted("no relation", "x: 0", 1, [cell()], CROWDED),
    counted("an equilibrium left out", TWO_ROOTS, 1, [cell("x^2 = 2", "x > 0")], UNCOVERED),
    counted("an empty cell", TWO_ROOTS, 1, [cell("x^2 < 0")], UNCOVERED),
    counted("a cell undefined at an equilibrium", "x: x^2 - x", 1, [cell("x^2/x = 1")], UNDEFINED),
    counted("the room is added up", TWO_ROOTS, 1, [cell("x^2 = 2", room=2)], ROOMY),
    counted("no room", "x: x", 0, [cell("x = 0", room=0)], "a whole number from 1 to 8 was expected"),
    counted("a name from nowhere", TWO_ROOTS, 1, [cell("x = w")], FORBIDDEN_NAME),
    refutation(
        "too few",
        system(TWO_ROOTS, "real"),
        "equilibria: {at_least: 3}",
        step("too few", cells=[cell("x^2 = 2", room=2)]),
    ),
    refutation(
        "enough",
        system(TWO_ROOTS, "real"),
        "equilibria: {at_least: 2}",
        step("too few", cells=[cell("x^2 = 2")]),
        CROWDED,
    ),
]


@pytest.mark.parametrize("case", PASSIVE)
def test_passive_states(case):
    judge(case)


@pytest.mark.parametrize("case", EDGES)
def test_edges(case):
    judge(case)


@pytest.mark.parametrize("case", CAPS)
def test_caps(case):
    judge(case)


@pytest.mark.parametrize("case", BASINS)
def test_basins_with_a_rate(case):
    judge(case)


@pytest.mark.parametrize("name", MATRICES)
def test_definiteness_on_a_box(name):
    matrix, definite = MATRICES[name]
    assert is_definite_on(matrix, SQUARE) is definite


def test_elimination_agrees_with_the_minors():
    for a, b, c in product(range(-2, 3), repeat=3):
        matrix = [[number(entry) for entry in row] for row in ((2, a, b), (a, 2, c), (b, c, 2))]
        assert is_definite_on(matrix, {}) == all(minor.data > 0 for minor in leading_minors(matrix))


@pytest.mark.parametrize("case", CELLS)
def test_cells_alone(case):
    judge(case)
