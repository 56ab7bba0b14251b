import math
import random
import time
from itertools import islice

import pytest
from flint import fmpq, fmpq_mpoly_ctx

from certify.search.sos.decompose import decompose
from certify.search.sos.lyapunov import candidates
from certify.search.sos.templates import gradient_support

CTX = fmpq_mpoly_ctx.get(("p", "y", "x", "z"), "lex")
p, y, x, z = CTX.gens()
STATES = [2, 1, 3]


def lie(function, field):
    return sum(function.derivative(i) * component for i, component in zip(STATES, field, strict=False))


def search(field, strict=False, proper=True, region=()):
    return candidates(field, STATES[: len(field)], strict, proper, math.inf, region)


def is_certified(target, region=()):
    return any(decompose(target, [], region, [], False, effort, math.inf) for effort in range(4))


def check(candidate, field, region=()):
    """Check a polynomial candidate by certificates, and at random points."""
    function = candidate.function
    assert candidate.denominator is None and not candidate.logarithms
    assert {i for _, i, _ in candidate.floor} == set(STATES[: len(field)])
    assert all(eps > 0 and exponent > 0 and exponent % 2 == 0 for eps, _, exponent in candidate.floor)
    assert function(0, 0, 0, 0) == 0
    assert is_certified(function - sum(eps * CTX.gen(i) ** exponent for eps, i, exponent in candidate.floor))
    assert is_certified(-lie(function, field), region)
    draw = random.Random(0)
    for _ in range(50):
        point = [fmpq(2 * draw.randint(-20, 20) + 1, 20) for _ in range(4)]
        assert function(*point) > 0
        assert lie(function, field)(*point) <= 0 or any(bound(*point) < 0 for bound in region)


def damped_rotation(function):
    """A field along which `function` falls, with a rotation that hides it."""
    gx, gy, gz = (function.derivative(i) for i in STATES)
    return [(y + 2) * gy - z**2 * gx, x * gz - (y + 2) * gx, -x * gy]


@pytest.mark.parametrize(
    "field",
    [
        [-(x**3)],
        [y**5, -(x**3) - y],
        [-y - 3 * x**2 / 2 - x**3 / 2, 3 * x - y],
        [10 * (y - x), x / 2 - y - x * z, x * y - 8 * z / 3],
        damped_rotation(3 * x**8 + (x**4 - 2 * y**3 + z) ** 2 + y**10 + 5 * z**2),
    ],
)
def test_polynomial_functions(field):
    check(next(search(field)), field)


def test_strict_prefers_a_definite_derivative():
    field = [y, -x - y]
    assert lie(next(search(field)).function, field).subs({"y": 0}) == 0
    rate = lie(next(search(field, strict=True)).function, field)
    assert rate(0, 0, 1, 0) < 0 and rate.discriminant("x")(0, 1, 0, 0) < 0


def test_candidates_differ():
    first, second = islice(search([y, -x - y]), 2)
    assert first.function != second.function


def test_region():
    field, region = [y, -x - y + x**3 / 3], [1 - x**2 - y**2]
    assert not list(search(field))
    check(next(search(field, region=region)), field, region)


def test_logarithm_where_no_polynomial_exists():
    field = [-x + x * y, -y]
    found = next(search(field))
    ((weight, q),) = found.logarithms
    assert weight > 0 and q == x**2 and [i for _, i, _ in found.floor] == [1]
    assert is_certified(-weight * lie(q, field) - (1 + q) * lie(found.function, field))


def test_quotient_for_a_centre_with_no_polynomial_integral():
    top, bottom = x**4 + 2 * y**4, x**2 + y**2
    gx, gy = (bottom * top.derivative(i) - top * bottom.derivative(i) for i in STATES[:2])
    found = next(search([gy, -gx]))
    assert (found.function, found.denominator) == (top, bottom)


def test_support_is_read_from_the_field():
    u, v = fmpq_mpoly_ctx.get(("u", "v"), "lex").gens()
    function = 2 * u**10 - 3 * u**5 * v**3 + 4 * v**6 + v**2
    guess = gradient_support([u * function.derivative(1), -u * function.derivative(0) - function.derivative(1)], 2)
    assert set(function.monoms()) <= set(guess) and len(set(guess)) < 12


def test_nothing_for_an_unstable_field_a_parameter_or_a_passed_deadline():
    assert not list(search([x + y**2, -y]))
    assert not list(search([-p * x]))
    assert not list(candidates([-x], [2], False, True, time.monotonic() - 1))
