"""Where parameters vary, a `where` point moves with them, and is no constant."""

import pytest
from rule_helpers import MOVING_WHERE, judge, proof, step, system

TRACKING = system("x: p - x", points="E: {where: [x > 0]}", varying="p")
STEADY = system("x: p - x", points="E: {where: [x > 0]}", positive="p")
AT_ONE = system("x: p*(1 - x)", points="E: {where: [x > 0]}", varying="p")
# At rest at 1 while p > 2, and at 3 while p < 2.
JUMPING = system(
    "x: (abs(p - 2) + p - 2)*(x - 1) + (abs(p - 2) - p + 2)*(x - 3)", points="E: {where: [x > 0]}", varying="p"
)
SOME = "assume: E.x > 0, equilibria: {at_least: 1}"
NAMED = step("name", point="E", names={"x": "s"}, relations=["s = E.x"])
ROOT = step("root", name="s", function="s - E.x", low="0", high="E.x + 1")
BY_CASES = {"on": "E.x - 2", "cases": {"<": {"points": [["1"]]}, ">=": {"points": [["3"]]}}}

CASES = [
    proof("a constant parameter", STEADY, SOME, {"points": [["E.x"]]}),
    proof("a point that stands still", AT_ONE, SOME, {"points": [["1"]]}),
    proof("the point itself", TRACKING, SOME, {"points": [["E.x"]]}, MOVING_WHERE),
    proof("inside at", TRACKING, SOME, {"points": [["at(x, E)"]]}, MOVING_WHERE),
    proof("by another name", TRACKING, SOME, {"prepare": [NAMED], "points": [["s"]]}, MOVING_WHERE),
    proof("as a root", TRACKING, SOME, {"prepare": [ROOT], "points": [["s"]]}, MOVING_WHERE),
    proof("a point for each case", JUMPING, SOME.replace("E.x > 0", "[E.x > 0, p != 2]"), BY_CASES, MOVING_WHERE),
    proof("a claim about one instant", TRACKING, "holds: E.x = p", {"on": "E.x - 1", "cases": {"<": {}, ">=": {}}}),
]


@pytest.mark.parametrize("case", CASES)
def test_a_moving_point_is_not_counted(case):
    judge(case)
