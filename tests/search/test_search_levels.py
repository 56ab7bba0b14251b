"""A level that is proposed for a function of the states is one above which that function falls."""

import random

import pytest
from sampled_models import sampled

from certify.kernel.formulas.terms import ZERO, number, symbol
from certify.search.algebra.numbers import evaluate
from certify.search.dynamics.orbits.balances import balances
from certify.search.dynamics.orbits.levels import decay, threshold
from certify.search.formulas.symbolic import simplify

x, y = symbol("x"), symbol("y")
EPIDEMIC = "x: a - b*x*y - c*x, y: b*x*y - d*y"
PREDATION = "x: x*(a - b*x - c*y), y: y*(c*x - d)"
GROWTH = "x: a + b*x - c*x*y, y: c*x*y - d*y"


def random_values(count=300):
    rng = random.Random(0)
    return [{name: 10 ** rng.uniform(-2, 2) for name in "abcdxy"} for _ in range(count)]


def samples_of(odes, **options):
    return sampled(odes, "a, b, c, d", **options)[1]


@pytest.mark.parametrize("odes", [EPIDEMIC, PREDATION])
def test_a_total_decays_towards_its_level(odes):
    samples = samples_of(odes)
    rate, level = decay(samples, x + y, {})
    for values in random_values():
        slope, bound, speed = evaluate([samples.setting.lie(x + y), rate * (level - x - y), rate], values)
        assert speed > 0 and slope <= bound


def test_a_total_with_a_growing_state_has_no_level_until_that_is_bounded():
    samples = samples_of(GROWTH)
    assert decay(samples, x + y, {}) is None
    assert threshold(samples, [x + y], {}) is None
    rate, level = decay(samples, x + y, {"x": number(100)})
    excess = samples.setting.lie(x + y) - rate * (level - x - y)
    assert all(evaluate([excess], values)[0] <= 0 for values in random_values())


@pytest.mark.parametrize("odes", [PREDATION, "x: a + b*x^2 - c*x^3 - x*y, y: -d*y"])
def test_a_state_falls_above_its_threshold(odes):
    samples = samples_of(odes)
    level = threshold(samples, [x], {})
    for values in random_values():
        above = evaluate([level], values)[0] + values["x"]
        assert evaluate([samples.setting.lie(x)], values | {"x": above})[0] < 0


def test_a_state_of_either_sign_turns_back_on_both_sides():
    samples = samples_of("x: a*x + b*y - c*x^3, y: -d*y", populations=False)
    level = threshold(samples, [x, -x], {"y": number(100)})
    for values in random_values():
        for side in (1, -1):
            there = values | {"x": side * evaluate([level], values)[0], "y": side * values["y"]}
            assert side * evaluate([samples.setting.lie(x)], there)[0] < 0


def test_a_balance_weighs_the_predator_by_its_yield():
    samples = samples_of("x: x*(a - x) - b*x*y, y: c*x*y - d*y")
    assert simplify(balances(samples)[0] - x - symbol("b") / symbol("c") * y) is ZERO
