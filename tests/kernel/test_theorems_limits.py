"""What is known of a limit set, and what is kept on passing to all limit sets at once."""

import pytest
from rule_helpers import (
    CENTRE,
    FORBIDDEN_NAME,
    NAGUMO,
    PERMANENT,
    SMOOTH_ON_LIMIT_SET,
    STILL,
    UNDEFINED,
    WRONG_SET,
    cap,
    ceiling,
    have,
    judge,
    no_cycles,
    scalar,
    step,
    system,
)

VANISHING = "a function vanishes along the arc"

RELATIONS = [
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
        "vanishing in a rough field",
        system("x: 1, y: abs(y)", "[x = 0]"),
        [step("have", vanishing=["x"])],
        SMOOTH_ON_LIMIT_SET,
    ),
    no_cycles("relation that does not follow", CENTRE, [have("x = 0", "y = 0")], "a relation holds on the limit set"),
]


@pytest.mark.parametrize("case", RELATIONS)
def test_relations_on_the_limit_set(case):
    judge(case)


VANISHES = "no state vanishes in the limit"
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


@pytest.mark.parametrize("case", UNIFORMITY)
def test_uniformity(case):
    judge(case)
