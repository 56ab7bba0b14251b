"""Steps along one solution: bounds by comparison, and existence for all time."""

import pytest
from rule_helpers import (
    BELOW_ONE,
    DECAY,
    FORBIDDEN_NAME,
    GROWTH,
    KEPT_FROM_ZERO,
    NAGUMO,
    NO_DERIVATIVE,
    NOT_CONSTANT,
    RIGHT,
    SINGULAR_DECAY,
    STILL,
    TO_ZERO,
    UNDEFINED,
    WRONG_SET,
    cap,
    ceiling,
    have,
    judge,
    part,
    proof,
    settling,
    step,
    system,
    undefined_where,
)


def bounded(name, model, steps, *faults, bounds=None):
    return proof(name, model, "bounded: true", {"orbit": steps, "bounds": bounds or ["M"]}, *faults)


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


@pytest.mark.parametrize("case", CAPS)
def test_caps(case):
    judge(case)


def energy(*parts):
    return [step("energy", parts=list(parts), name="M")]


SMOOTH = "the field stays smooth"


def briefly(limit, steps=KEPT_FROM_ZERO):
    return settling(BELOW_ONE, limit, briefly=steps)


GLOBAL_EXISTENCE = [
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


@pytest.mark.parametrize("case", GLOBAL_EXISTENCE)
def test_global_existence(case):
    judge(case)


ROOT_OF_P, AT_ALL_TIMES = "x: -x*(1 + sqrt(p - 1))", "the field is defined at all times"
WHILE_IT_EXISTS = settling([have("p >= 1"), step("invariant", set=["x > 0"]), cap("x")], [ceiling("x")])
FROM_BELOW_P = "converges: {to: O, from: [x < p - 1]}"

# The solution ends if p falls below 1, although the field is defined at each start.
STARTS_THAT_RESTRICT_A_PARAMETER = [
    proof("the starts", system(ROOT_OF_P, varying="p"), FROM_BELOW_P, WHILE_IT_EXISTS, AT_ALL_TIMES),
    proof(
        "the domain",
        system(ROOT_OF_P, "[x > 0, p >= 1]", varying="p"),
        "ultimate_bounds: {x: {max: 0}}",
        WHILE_IT_EXISTS,
        AT_ALL_TIMES,
    ),
    proof("assumed at all times", system(ROOT_OF_P, varying="p", assume="p >= 1"), FROM_BELOW_P, WHILE_IT_EXISTS),
]


@pytest.mark.parametrize("case", STARTS_THAT_RESTRICT_A_PARAMETER)
def test_a_varying_parameter_keeps_the_field_defined(case):
    judge(case)
