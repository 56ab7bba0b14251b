import math

import pytest

from certify.kernel.formulas.terms import absolute, add, derivative, exp, isolated_zero, ln, number, root, symbol
from certify.simulation.floats import compile_terms
from certify.simulation.solutions import eigenvalues, find_equilibria, simulate

x, y = symbol("x"), symbol("y")


def test_compiled_terms_have_the_right_values():
    zero = isolated_zero("z", number(0), number(5), [number(-8), number(0), number(1)])
    terms = [x * y - 1 / x, root(x, 3), ln(x) + exp(y), absolute(y), zero, add(x + k for k in range(5000))]
    expected = [-16.125, 2, math.log(8) + math.exp(-2), 2, math.sqrt(8), 40000 + 4999 * 2500]
    assert compile_terms(terms, ["x", "y"])([8, -2]) == pytest.approx(expected)


@pytest.mark.parametrize(
    "term",
    [1 / x, ln(x), root(x - 1, 3), 0 * ln(x), derivative(absolute(x), "x"), exp(x + 1000), x + 10**400, symbol("z")],
)
def test_only_the_undefined_term_is_nan(term):
    bad, good = compile_terms([term, x + 1], ["x"])([0.0])
    assert math.isnan(bad) and good == 1


def test_names_are_never_code():
    assert compile_terms([symbol("1/0 #") + symbol("nan")], ["nan", "1/0 #"])([1, 2]) == [3]


def test_a_rotation_is_followed_accurately():
    solution = simulate(compile_terms([-y, x], ["x", "y"]), [1, 0], 10)
    assert (solution.ended, solution.times[-1]) == ("finished", 10)
    for time, state in zip(solution.times, solution.states, strict=True):
        assert state == pytest.approx([math.cos(time), math.sin(time)], abs=1e-6)


@pytest.mark.parametrize(
    "rate, options, ending, time",
    [
        (x**2, {}, "blow-up", 1),
        (0 * ln(x) - 1, {}, "undefined", 1),
        (ln(-x), {}, "undefined", 0),
        (x, {"stop": lambda state: state[0] > math.e**2}, "stopped", 2),
        (-(10**7) * x, {"max_steps": 200}, "exhausted", 0),
    ],
)
def test_a_simulation_says_why_it_ended(rate, options, ending, time):
    solution = simulate(compile_terms([rate], ["x"]), [1], 5, **options)
    assert solution.ended == ending
    assert solution.times[-1] == pytest.approx(time, abs=0.2)


def equilibria(field, starts):
    jacobian = [derivative(f, name) for f in field for name in "xy"]
    return sorted(find_equilibria(compile_terms(field, "xy"), compile_terms(jacobian, "xy"), starts))


def test_each_equilibrium_is_found_once():
    starts = [[i / 2, j / 2] for i in range(-4, 5) for j in range(-4, 5)]
    assert equilibria([x**2 + y**2 - 2, x - y], starts) == [pytest.approx([-1, -1]), pytest.approx([1, 1])]
    assert equilibria([x * x - 2 * x + 1, y], starts) == [pytest.approx([1, 0], abs=1e-6)]
    assert equilibria([x**2 + 1, y], starts) == []
    assert equilibria([exp(x), y], starts) == []


def test_eigenvalues():
    assert eigenvalues([[-1, 2], [-2, -1]]) == pytest.approx([-1 - 2j, -1 + 2j])
    assert eigenvalues([[1, 1], [0, 1]]) == [1, 1]
    assert all(math.isnan(value.real) for value in eigenvalues([[math.nan, 0], [0, 1]]))
