"""Comparison on a limit set: `ceiling`, the fluctuation lemma (`slopes`), and `cap`."""

import pytest
from rule_helpers import (
    BELOW_ONE,
    BELOW_SUP,
    CENTRE,
    DECAY,
    FORBIDDEN_NAME,
    GROWTH,
    KEPT_FROM_ZERO,
    LOGISTIC,
    MALFORMED,
    MERGE,
    NAGUMO,
    NO_CYCLES,
    NO_DERIVATIVE,
    NOT_CONSTANT,
    PERMANENT,
    SINGULAR_DECAY,
    SMOOTH_ON_LIMIT_SET,
    STILL,
    TO_ONE,
    TO_ZERO,
    UNDEFINED,
    UNIFORM,
    WRONG_SET,
    cap,
    ceiling,
    have,
    judge,
    no_cycles,
    planar,
    proof,
    refutation,
    scalar,
    settling,
    step,
    system,
    undefined_where,
)

AT_MOST_ONE, AT_MOST_SUP = "ultimate_bounds: {x: {max: 1}}", "ultimate_bounds: {x: {max: sup(p)}}"
SEASONAL = system("x: x*(p - x)", varying="p")
FALLS = "a function falls where it is positive"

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
        "strict needs the boundary itself",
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


@pytest.mark.parametrize("case", CEILINGS)
def test_ceilings(case):
    judge(case)


ABOVE = "a slope is bounded along the solution"
SINGULAR_FEED, FEED = system("x: 1 - x^2/x"), system("x: 1 - x")
SEASONAL_FEED = system("x: p - x", varying="p")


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
        "strict needs the boundary itself",
        DECAY,
        PERMANENT,
        [*UNIFORM, ceiling("-x", strict=True, slopes=["x"])],
        FALLS,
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


@pytest.mark.parametrize("case", SLOPES)
def test_slopes(case):
    judge(case)


def settled(name, model, statement, limit, *faults, orbit=BELOW_ONE, size=1, **fields):
    return proof(name, model, statement, settling(orbit, limit, ["M + 1"] * size, **fields), *faults)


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
        SMOOTH_ON_LIMIT_SET,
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


@pytest.mark.parametrize("case", CAPS)
def test_caps(case):
    judge(case)
