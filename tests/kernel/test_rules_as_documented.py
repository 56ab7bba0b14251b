"""Places where a rule accepts more than the textbook's theorem, for the reasons that docs/rules.md gives."""

import math

import pytest
from arithmetic_helpers import claim_of
from rule_helpers import NAGUMO, cap, judge, no_cycles, proof, settling, step, system

from certify.kernel.errors import Rejected
from certify.kernel.theorems import limits
from certify.kernel.theorems.sets import InvariantSet
from certify.search.session import Search

# z' = z^2*(1 - z), with z = x + i*y. The upper half-plane has homoclinic loops at 0, and 1 is a sink.
LOOPS = "x: x^2 - y^2 - x^3 + 3*x*y^2, y: 2*x*y - 3*x^2*y + y^3"
EDGE = step("dulac", edge="y", region=["y >= 0"])
BASIN = step("basin", point=["0"], form=["1"], level="1/4", box=[["-1/2", "1/2"]])
WITH_A_POLE = system("x: -x/(1 - x)", "real")
FLATTENING = system("x: 1 - x/(1 + x) - 1/2")  # its slope tends to zero as x grows
COLUMNS = {"box": ["x >= 0"], "weights": ["1"], "sizes": [[]], "logarithms": []}

CASES = [
    no_cycles("homoclinic loops are no cycles", system(LOOPS, "[y >= 0]"), [EDGE]),
    proof(
        "a basin's box keeps the solution from the pole",
        WITH_A_POLE,
        "converges: {to: O, from: [1/4]}",
        settling([BASIN], [], ["1"]),
    ),
    proof(
        "a basin's centre is no excuse for a pole in its box",
        WITH_A_POLE,
        "converges: {to: O, from: [1/4]}",
        settling([BASIN | {"box": [["-1/2", "1"]]}], [], ["1"]),
        "the field is smooth on the box",
    ),
    proof(
        "columns on an unbounded box",
        FLATTENING,
        "solutions_merge: true",
        settling([NAGUMO, cap("x", level="1")], [], columns=COLUMNS),
    ),
    proof(
        "columns without compact limit sets",
        system("x: 1/(1 + x)"),
        "solutions_merge: true",
        settling([NAGUMO], [], ["1"], columns=COLUMNS),
        "a state is bounded",
    ),
]


@pytest.mark.parametrize("case", CASES)
def test_the_rule_is_as_the_manual_says(case):
    judge(case)


@pytest.mark.parametrize(
    ("region", "point", "fault"),
    [
        ("x^2 + y^2 < 1", "0", "the point is a sink"),
        ("x^2 + y^2 < 4", "1", "the limit set holds no other equilibrium"),
    ],
)
def test_an_edge_does_not_shrink_a_set_with_a_homoclinic_loop(region, point, fault):
    setting = Search(claim_of(system(LOOPS, "[y >= 0]"), "no_cycles: true"), math.inf).base.assuming()
    limit = InvariantSet(setting, tuple(setting.read_relations(["y >= 0", region])))
    with pytest.raises(Rejected, match=fault):
        limits.follow(limit, [EDGE | {"point": [point, "0"]}])
