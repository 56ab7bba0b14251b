"""Elimination finds the solutions of small systems, the degenerate ones too."""

import random

import pytest
from flint import fmpq

from certify.kernel.arithmetic import constants
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import ONE, ZERO, mul, number, root, symbol
from certify.search.formulas import solving
from certify.search.formulas.symbolic import simplify

x, y, z, a, b = map(symbol, "xyzab")


def equations(*terms):
    return [rel(term, "=") for term in terms]


def solutions(relations, unknowns="xy"):
    found = solving.exact_solutions(relations, list(unknowns), solving.Zeros(set()))
    return sorted(tuple(round(float(constants.value(values[name])), 9) for name in unknowns) for values in found)


def test_the_equilibria_of_a_predator_and_its_prey_are_formulas():
    found = solving.rational_solutions(equations(x * (a - x - y), y * (x - b)), ["x", "y"])
    points = {(values["x"], values["y"]) for values in found}
    assert points == {(ZERO, ZERO), (a, ZERO), (b, simplify(a - b))}


def test_inequalities_rule_out_factors():
    relations = [*equations(x * (a - x - y), y * (x - b)), rel(x, ">"), rel(y, ">")]
    assert len(solving.chains(relations, ["x", "y"])) == 1
    assert solving.chains([*equations(x - a), rel(x, ">"), rel(x, "<")], ["x"]) == []


def test_the_parameters_at_which_more_solutions_appear_are_collected():
    special = []
    assert solving.chains(equations(x - a, x - b), ["x"], special=special) == []
    assert [simplify(term**2) for term in special] == [simplify((a - b) ** 2)]


def test_a_leading_coefficient_that_vanishes_is_a_case_of_its_own():
    on_the_axes = equations(x * y - z**2, x**2 + y**2 - 1, x**2 + y**2 + z**2 - 1)
    assert solutions(on_the_axes, "xyz") == [(-1, 0, 0), (0, -1, 0), (0, 1, 0), (1, 0, 0)]


def test_a_root_of_an_unknown_is_eliminated():
    assert solutions(equations(root(x) - y, x + y - 6)) == [(4, 2)]


@pytest.mark.parametrize("seed", range(10))
def test_the_crossings_of_lines_are_all_found(seed):
    rng = random.Random(seed)
    sums, differences = rng.sample(range(-5, 6), 3), rng.sample(range(-5, 6), 2)
    first, second = mul(x + y - s for s in sums), mul(x - y - d for d in differences)
    expected = sorted(((s + d) / 2, (s - d) / 2) for s in sums for d in differences)
    assert solutions(equations(first + second, first - second)) == expected


@pytest.mark.parametrize(
    ("coefficients", "expected"),
    [
        ([1, 0, 1], []),
        ([1, -2, 1], [1]),
        ([-2, 0, 1], [-(2**0.5), 2**0.5]),
        ([-2, 0, 0, 1], [2 ** (1 / 3)]),
        ([3, 2, 0], [-1.5]),
        ([3], []),
    ],
)
def test_real_roots(coefficients, expected):
    roots = solving.Zeros(set()).roots([number(c) for c in coefficients])
    assert sorted(float(constants.value(r)) for r in roots) == pytest.approx(expected)


def test_a_root_is_named_once_and_not_by_a_name_in_use():
    zeros, cubic = solving.Zeros({"root_1"}), [number(-2), ZERO, ZERO, ONE]
    assert zeros.roots(cubic) == zeros.roots(cubic)
    assert [entry[0] for entry in zeros.written("1 + root_2")] == ["root_2"]
    assert zeros.written("root_20") == []


def test_an_interval_keeps_its_margin():
    centre, margin = fmpq(355, 113), fmpq(1, 1000)
    low, high = solving.interval_round(centre, margin)
    assert margin < centre - low < 2 * margin and margin < high - centre < 2 * margin
