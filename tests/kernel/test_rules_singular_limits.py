"""Limit steps that look back at the solution (`slopes`, `level`, an inverse part), and stability by `no loop`."""

import pytest
from rule_helpers import (
    CENTRE,
    DAMPED,
    DECAY,
    FORBIDDEN_NAME,
    KEPT_FROM_ZERO,
    LOGISTIC,
    MALFORMED,
    NAGUMO,
    NO_DERIVATIVE,
    NOT_SMOOTH,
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
    part,
    proof,
    scalar,
    settling,
    step,
    system,
    undefined_where,
)

NO_CYCLES, STABLE = "no_cycles: true", "globally_stable: O"
ABOVE, FALLS = "a slope is bounded along the solution", "a function falls where it is positive"
TENDS, RISES = "solutions tend to the point", "the function does not rise"
SINGULAR_FEED, FEED = system("x: 1 - x^2/x"), system("x: 1 - x")
SEASONAL_FEED = system("x: p - x", varying="p")
BOX = [NAGUMO, cap("x", "y", level="1")]
ENERGY = [step("energy", parts=[part("x^2"), part("y^2")], name="M")]


def planar(name, model, statement, limit, *faults, orbit=BOX, **fields):
    return proof(name, model, statement, settling(orbit, limit, ["M + 1"] * 2, **fields), *faults)


def singular(name, model, statement, limit, *faults):
    return scalar(name, model, statement, limit, *faults, briefly=KEPT_FROM_ZERO)


def seasonal(name, end, slope, *faults):
    limit, orbit = [ceiling(f"x - {end}", slopes=[slope])], [NAGUMO, cap("x", level="sup(p)")]
    return scalar(name, SEASONAL_FEED, f"ultimate_bounds: {{x: {{max: {end}}}}}", limit, *faults, orbit=orbit)


SLOPES = [
    singular("a singular field", SINGULAR_FEED, TO_ONE, [ceiling("1 - x", slopes=["x - 1"]), ceiling("x - 1")]),
    singular(
        "which needs slopes",
        SINGULAR_FEED,
        TO_ONE,
        [ceiling("1 - x"), ceiling("x - 1")],
        "the field is smooth where a function is largest",
    ),
    singular("all limit sets", SINGULAR_FEED, PERMANENT, [*UNIFORM, ceiling("-x", strict=True, slopes=["x - 1"])]),
    planar(
        "largest of two", system("x: y - 2*x, y: x - 2*y"), TO_ZERO, [ceiling("x", "y", slopes=["y - 2*x", "x - 2*y"])]
    ),
    seasonal("seasons", "sup(p)", "p - x"),
    seasonal("falls in some seasons only", "inf(p)", "p - x", FALLS),
    seasonal("a bound in some seasons only", "inf(p)", "inf(p) - x", ABOVE),
    scalar("no bound", STILL, TO_ZERO, [ceiling("x", slopes=["-1"])], ABOVE),
    scalar("a bound that is level", STILL, TO_ZERO, [ceiling("x", slopes=["0"])], FALLS),
    scalar(
        "a bound on the limit set only", FEED, TO_ONE, [ceiling("x - 1"), ceiling("1 - x", slopes=["x/2 - 1/2"])], ABOVE
    ),
    scalar(
        "strict needs the wall itself", DECAY, PERMANENT, [*UNIFORM, ceiling("-x", strict=True, slopes=["x"])], FALLS
    ),
    planar(
        "a tie is not skipped",
        system("x: y - x, y: x - y"),
        TO_ZERO,
        [ceiling("x", "y", slopes=["y - x", "x - y"])],
        FALLS,
    ),
    singular(
        "a bound with a hole on the limit set",
        SINGULAR_DECAY,
        TO_ONE,
        [ceiling("x + 1", slopes=["-x^2/x"])],
        undefined_where(FALLS),
    ),
    scalar(
        "a bound with a hole on the way",
        DECAY,
        TO_ZERO,
        [ceiling("x - 1"), ceiling("x", slopes=["0/(x - 2) - x"])],
        undefined_where(ABOVE),
    ),
    scalar("a function with a pole", DECAY, PERMANENT, [*UNIFORM, ceiling("ln(x)", slopes=["-1"])], UNDEFINED),
    scalar(
        "a function with a corner",
        FEED,
        TO_ONE,
        [ceiling("abs(x - 1)", slopes=["-abs(x - 1)"])],
        undefined_where(ABOVE),
    ),
    scalar(
        "a function that varies",
        system("x: -p*x", varying="p"),
        TO_ZERO,
        [ceiling("p*x", slopes=["-x"])],
        NO_DERIVATIVE,
    ),
    scalar("a private name", DECAY, PERMANENT, [*UNIFORM, ceiling("x", slopes=["-x/M"])], FORBIDDEN_NAME),
    planar("a slope is missing", system("x: -x, y: 0"), TO_ZERO, [ceiling("x", "y", slopes=["-x"])], MALFORMED),
    proof("on a cycle", DECAY, NO_CYCLES, {"limit": [ceiling("x", slopes=["-x"])]}, WRONG_SET),
    proof(
        "near an equilibrium",
        DECAY,
        "stability: {at: O, is: stable}",
        step("limit", steps=[ceiling("x", "-x", slopes=["-x", "x"])]),
        WRONG_SET,
    ),
]


def level(function):
    return step("level", function=function)


LEVELS = [
    scalar("a falling function", DECAY, TO_ZERO, [level("x")]),
    planar("LaSalle", DAMPED, TO_ZERO, [level("x^2 + y^2"), step("have", vanishing=["y"])], orbit=ENERGY),
    planar("level is not at rest", CENTRE, TO_ZERO, [level("x^2 + y^2")], TENDS, orbit=ENERGY),
    planar("a function that swings", CENTRE, TO_ZERO, [level("x"), level("y")], RISES, orbit=ENERGY),
    scalar("falls on the limit set only", FEED, TO_ONE, [ceiling("1 - x"), level("x")], RISES),
    scalar("a function that falls without end", DECAY, TO_ONE, [level("ln(x)")], UNDEFINED),
    singular("a singular field", SINGULAR_DECAY, TO_ZERO, [level("x")], "the field is smooth on the limit set"),
    scalar("seasons", system("x: -p*x", varying="p"), TO_ZERO, [level("x")], WRONG_MODEL),
    scalar("all limit sets", DECAY, TO_ZERO, [*UNIFORM, level("x")], WRONG_SET),
    proof("on a cycle", DECAY, NO_CYCLES, {"limit": [level("x")]}, WRONG_SET),
]


def energy(term, **fields):
    return [NAGUMO, step("energy", parts=[part(term, **fields)], name="M")]


BOUNDED, POSITIVE_LIMIT = "a state is bounded", "a relation holds on the limit set"
OFF_ZERO = [have("x > 0")]

INVERSE_PARTS = [
    scalar(
        "bounded both ways", LOGISTIC, TO_ONE, [*OFF_ZERO, ceiling("x - 1", "1 - x")], orbit=energy("1/x", centre="1")
    ),
    proof("no centre", system("x: x"), "bounded: true", {"orbit": energy("1/x"), "bounds": ["M"]}, BOUNDED),
    proof(
        "a logarithm",
        system("x: x"),
        "bounded: true",
        {"orbit": energy("1/x", logarithm=True), "bounds": ["M"]},
        BOUNDED,
    ),
    proof(
        "a rising part", system("x: x"), "bounded: true", {"orbit": energy("1/x", centre="1"), "bounds": ["M"]}, RISES
    ),
    scalar(
        "the base of an even power may be negative",
        system("x: 0", "[x < 0]"),
        TO_ONE,
        OFF_ZERO,
        POSITIVE_LIMIT,
        orbit=[*energy("x^-2", centre="1"), cap("-x", name="N")],
        bounds=["N"],
    ),
]


def no_loop(*steps):
    return step("no loop", steps=list(steps))


def dulac(**fields):
    return step("dulac", weight="1", region=[], **({"point": ["0", "0"]} | fields))


CUBIC, LINE = system("x: y, y: -x - y^3", "real"), system("x: -x^3", "real")
FLAT, OTHER = dulac(somewhere=["0", "1"]), "the domain holds no other compact invariant set"


def loops(name, steps, *faults):
    return planar(name, CUBIC, STABLE, [FLAT], *faults, orbit=ENERGY, stability=no_loop(*steps))


def line(name, model, steps, *faults):
    orbit = [NAGUMO, cap("x", "-x")]
    return scalar(name, model, STABLE, [ceiling("x", "-x")], *faults, orbit=orbit, stability=no_loop(*steps))


BOTH_SIDES = [ceiling("x", "-x")]

NO_LOOP = [
    loops("Bendixson", [FLAT]),
    line("any step that needs no solution", LINE, BOTH_SIDES),
    loops("attraction alone", [], OTHER),
    loops("what holds of one solution is not known", [have("x^2 <= M"), FLAT], FORBIDDEN_NAME),
    loops("a divergence that may vanish", [dulac()], "the divergence is negative"),
    loops("the set is no cycle", [FLAT | {"point": ["1", "0"]}], "the limit set holds no other equilibrium", OTHER),
    loops("no level", [level("x^2 + y^2")], WRONG_SET),
    loops("no source", [step("source", point=["0", "0"])], WRONG_SET),
    loops("no uniform", [step("uniform", bounds=["1", "1"])], WRONG_SET),
    loops("no repel", [step("repel", parts=["x^2"], rates=["1"])], WRONG_SET),
    loops("no slopes", [ceiling("x", slopes=["y"])], WRONG_SET),
    planar("stability alone", CUBIC, STABLE, [], TENDS, orbit=ENERGY, stability=no_loop(FLAT)),
    line("a point on the boundary", system("x: -x^3", "[x >= 0]"), BOTH_SIDES, "the point lies inside the set"),
    line("seasons", system("x: -p*x", "real", varying="p"), BOTH_SIDES, WRONG_MODEL),
    line(
        "a corner at the point",
        system("x: abs(x) - 2*x", "real"),
        BOTH_SIDES,
        "the field is smooth on the closed set",
        "the field stays smooth",
        NOT_SMOOTH,
    ),
]


@pytest.mark.parametrize("case", SLOPES)
def test_slopes(case):
    judge(case)


@pytest.mark.parametrize("case", LEVELS)
def test_level(case):
    judge(case)


@pytest.mark.parametrize("case", INVERSE_PARTS)
def test_inverse_parts(case):
    judge(case)


@pytest.mark.parametrize("case", NO_LOOP)
def test_no_loop(case):
    judge(case)
