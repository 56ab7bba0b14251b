import json
import math

import pytest
from flint import fmpq

from certify.kernel.arithmetic.taylor import advance, arrivals, trail
from certify.kernel.formulas.terms import ln, symbol
from certify.search.dynamics.orbits.stepping import cover, plan

x, y = symbol("x"), symbol("y")
STATES = ["x", "y"]


def point(*coordinates):
    return [(fmpq(c), fmpq(c)) for c in coordinates]


def harvested(c, beta, quota):
    return [x * (1 - x / 25 - y), y * (fmpq(beta) * x - fmpq(c)) - fmpq(quota)]


def extinct(box):
    return box[1][1] < 0


def near(centre, radii):
    return lambda box: all(
        c - r < float(low) and float(high) < c + r for (low, high), c, r in zip(box, centre, radii, strict=True)
    )


@pytest.mark.parametrize(
    "field, start",
    [
        (harvested("1/10", "1/20", "239/1000"), point(12, "3/5")),
        (harvested("1/10", "1/20", "26/100"), point(12, "11/20")),
        (harvested("3/10", "3/10", "1728/1000"), point(12, "1/2")),
    ],
)
def test_a_plan_stops_at_the_first_box_that_has_arrived(field, start):
    steps, order = plan(field, STATES, start, extinct, 500, math.inf)
    assert [extinct(box) for box in trail(field, STATES, start, steps, order)] == [False] * (len(steps) - 1) + [True]


@pytest.mark.parametrize("rate", [fmpq(1, 10**5), fmpq(1), fmpq(10**5)])
@pytest.mark.parametrize("size", [fmpq(1, 10**6), fmpq(10**6)])
def test_a_plan_is_found_at_any_scale(rate, size):
    field = [rate * x * (1 - x / size), rate * (x / size - 2 * y)]
    arrived, start = near([float(size), 0.5], [float(size) / 1e6, 1e-6]), point(size / 100, 0)
    steps, order = plan(field, STATES, start, arrived, 100 / float(rate), math.inf)
    assert arrived(advance(field, STATES, start, steps, order))


def test_a_start_that_has_arrived_needs_no_steps():
    assert plan([x, y], STATES, point(1, -1), extinct, 1, math.inf)[0] == []


@pytest.mark.parametrize(
    "field, duration, deadline",
    [
        pytest.param([-x, -y], 20, math.inf, id="never"),
        pytest.param([0 * x, 0 * y], 1e6, math.inf, id="at rest"),
        pytest.param([-x, 0 * y - 1], 0.9, math.inf, id="too late"),
        pytest.param([x**2, 0 * y - fmpq(1, 2)], 20, math.inf, id="blow-up"),
        pytest.param([ln(-x), -y], 20, math.inf, id="undefined"),
        pytest.param([-x, 0 * y - 1], 20, 0, id="deadline"),
    ],
)
def test_there_is_no_plan(field, duration, deadline):
    assert plan(field, STATES, point(1, 1), extinct, duration, deadline) is None


def test_a_box_is_carried_towards_a_focus_in_few_pieces():
    field, arrived = harvested("3/10", "1/20", "805/10000"), near([8.4289, 0.6628], [0.3, 0.02])
    box = [(fmpq(8), fmpq(9)), (fmpq(63, 100), fmpq(7, 10))]
    tree = cover(field, STATES, box, arrived, 100, math.inf)
    boxes = arrivals(field, STATES, box, json.loads(json.dumps(tree)))
    assert all(map(arrived, boxes)) and len(boxes) <= 16
    assert cover(field, STATES, box, arrived, 100, math.inf) == tree


def test_a_box_across_a_separatrix_has_no_cover():
    box = [(fmpq(-1, 4), fmpq(1)), (fmpq(0), fmpq(0))]
    assert cover([x - x**3, -y], STATES, box, near([1, 0], [0.1, 0.1]), 10, math.inf) is None
