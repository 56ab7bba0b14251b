import math
import random
import subprocess
import sys
import time

import pytest
from flint import fmpq, fmpq_mpoly_ctx

from certify.search.sos.decompose import Decomposition, decompose
from certify.search.sos.problem import Problem

CTX = fmpq_mpoly_ctx.get(("unused", "x", "y", "idle", "z", "w", "a", "b"), "lex")
_, x, y, _, z, w, a, b = CTX.gens()
ONE = CTX.constant(1)
TINY = fmpq(1, 10**10)


def value(products):
    return sum((math.prod((f**e for f, e in product), start=ONE) for product in products), 0 * ONE)


def is_positive(product, positive):
    return all(f.leading_coefficient() > 0 if f.is_constant() else f in positive for f, _ in product)


def solve(target, positive=(), nonnegative=(), zero=(), strict=False, efforts=range(4)):
    """The first decomposition, checked without the code under test."""
    for effort in efforts:
        found = decompose(target, positive, nonnegative, zero, strict, effort, math.inf)
        if found is not None:
            assert value(found.multiplier) != 0
            assert value(found.multiplier) * target == value(found.terms)
            for product in found.multiplier + [p for p in found.terms if not any(f in zero for f, _ in p)]:
                assert all(e % 2 == 0 or f in nonnegative or is_positive([(f, e)], positive) for f, e in product)
            return found
    return None


def cycle(*ratios):
    """The numerator of `sum(ratios) - len(ratios)`, each ratio being a numerator and a denominator."""
    common = math.prod(down for _, down in ratios)
    return sum(up * (common / down) for up, down in ratios) - len(ratios) * common


@pytest.mark.parametrize(
    ("target", "positive"),
    [
        ((x - y) ** 2 + (y - z) ** 2, []),
        (x**4 * y**2 + x**2 * y**4 - 3 * x**2 * y**2 + 1, []),
        ((x**3 - y + 2) ** 2 * (1 + z**2), []),
        (x**5 - 5 * x + 4, [x]),
        (cycle((x, ONE), (y, x), (ONE, y)), [x, y]),
        (cycle((x, ONE), (y, x), (z, y), (ONE, z)), [x, y, z]),
        (cycle((x, ONE), (y, x), (z, y), (w, z), (ONE, w)), [x, y, z, w]),
        (cycle((x, a), (y * a, x * b), (b, y)), [x, y, a, b]),
        (3 * z * cycle((x, ONE), (y, x), (ONE, y)) + 5 * cycle((y, ONE), (x, y), (z, x), (ONE, z)), [x, y, z]),
        (a * cycle((x, ONE), (y, x), (ONE, y)) + b * (z - w) ** 2 + a * b * (x - 2 * z) ** 2, [x, y, a, b]),
        (x**4 + 3 * y**4 - 4 * x * y**3 + z * (x - y) ** 2, [x, y, z]),
        ((x - y) * (x**2 + x * y + y**2), [x - y]),
    ],
)
def test_effort_zero(target, positive):
    assert solve(target, positive, efforts=[0])


def test_effort_zero_imports_nothing_numerical():
    script = """
import sys, flint
from certify.search.sos.decompose import decompose
x, y = flint.fmpq_mpoly_ctx.get(("x", "y"), "lex").gens()
assert decompose(x*x*y + y*y + x - 3*x*y, [x, y], [], [], True, 0, float("inf"))
assert not {"numpy", "scipy", "clarabel"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_large_singular_quadratic_form():
    gens = fmpq_mpoly_ctx.get([f"x{i}" for i in range(30)], "lex").gens()
    draw = random.Random(1)
    form = sum(sum(fmpq(draw.randint(-(10**6), 10**6), 997) * g for g in gens) ** 2 for _ in range(29))
    found = decompose(form, [], [], [], False, 0, math.inf)
    assert len(found.terms) == 29
    assert sum(math.prod(f**e for f, e in term) for term in found.terms) == form
    assert decompose(form - TINY * gens[0] ** 2, [], [], [], False, 0, math.inf) is None


@pytest.mark.parametrize(
    "target",
    [
        pytest.param(x**4 + y**4 - x * y + fmpq(1, 8), id="rational zeros"),
        pytest.param(x**4 + y**4 - x * y + fmpq(1, 8) + TINY, id="just true"),
        pytest.param((x**2 + y**2 + z**2) ** 2 - 3 * (x**3 * y + y**3 * z + z**3 * x), id="irrational rays"),
        pytest.param((x**3 + x - 1) ** 2 + (y**2 + x * y - 3 * x) ** 2 + (x**3 + x - 1) ** 2 * y**2, id="conjugates"),
        pytest.param((x - fmpq(1234, 567)) ** 2 * (1 + y**2) + (x * y - fmpq(89, 97) + y**2) ** 2, id="long zero"),
        pytest.param((10**6 * x**2 - 7654321 * y + x * y) ** 2 + (x * y - 143) ** 2 + (y**2 - x) ** 2, id="scaled"),
        pytest.param(x**2 * y**2 + y**2 * z**2 + z**2 * x**2 + w**4 - 4 * x * y * z * w, id="needs a multiplier"),
    ],
)
def test_boundary_of_the_cone(target):
    assert solve(target)


@pytest.mark.parametrize(
    ("target", "positive", "nonnegative", "zero"),
    [
        (4 * x**2 * y + y**2 + 2 * x - 6 * x * y, [x, y], [], []),
        (x * y * z - (x + y - z) * (y + z - x) * (z + x - y), [x + y - z, y + z - x, z + x - y], [], []),
        (fmpq(1, 27) - x * y * z, [x, y, z], [], [x + y + z - 1]),
        (2 - (x + y) ** 2, [], [1 - x**2 - y**2], []),
        (-ONE, [], [1 - x**2 - y**2, x + y - 2], []),
    ],
)
def test_hypotheses(target, positive, nonnegative, zero):
    assert solve(target, positive, nonnegative, zero, efforts=[0, 1])


@pytest.mark.parametrize(
    ("target", "positive", "zero"),
    [
        (x**4 + y**4 - x * y + fmpq(1, 8) - TINY, [], []),
        ((x**2 - 2) ** 2 + (y - x) ** 2 - TINY, [], []),
        ((x - y) ** 2 + (y - z) ** 2 - TINY * x**2, [], []),
        (cycle((x, ONE), (y, x), (ONE, y)), [x], []),
        (fmpq(14142, 10000) - x, [], [x**2 - 2]),
        (-ONE, [x], []),
    ],
)
def test_false_targets(target, positive, zero):
    assert solve(target, positive, (), zero, efforts=[0, 1]) is None


@pytest.mark.parametrize(
    ("target", "positive", "zero"),
    [
        (x**2 - x * y + y**2 - x + 1, [], []),
        (x**2 - x * y + y**2, [y], []),
        (a * b - x * y, [a - x, b - y, x, y], []),
        (fmpq(58, 100) - x**2, [], [3 * x**4 - 1]),
    ],
)
def test_strict_finds_a_positive_term(target, positive, zero):
    found = solve(target, positive, (), zero, strict=True)
    assert any(is_positive(term, positive) for term in found.terms)


def test_strict_gives_monomials_their_own_squares():
    found = solve(5 * x**6 + 8 * x**3 * y**2 + 4 * y**4 + (z - w) ** 2, strict=True)
    factors = [term[1:] for term in found.terms]
    assert [(x, 6)] in factors and [(y, 4)] in factors and [(z - w, 2)] in factors


def test_random_sums_of_few_squares():
    draw = random.Random(2)
    monomials = [x**i * y**j for i in range(4) for j in range(4 - i)]
    for _ in range(10):
        target = sum(sum(draw.randint(-9, 9) * m for m in draw.sample(monomials, 4)) ** 2 for _ in range(3))
        assert solve(target), target


def test_result_is_repeatable_and_the_deadline_only_aborts():
    given = x**4 + y**4 - x * y + fmpq(1, 8), [], [], [], False, 1
    assert decompose(*given, math.inf) == decompose(*given, time.monotonic() + 1000) is not None
    assert decompose(*given, time.monotonic() - 1) is None


@pytest.mark.parametrize(
    "wrong",
    [
        Decomposition([[]], [[(x, 2)]]),
        Decomposition([[]], [[(x, 2)], [(y, 1)]]),
        Decomposition([[(-ONE, 1)]], [[(-ONE, 1), (x, 2)], [(-ONE, 1), (y, 1)]]),
        Decomposition([], []),
    ],
)
def test_final_check_refuses(wrong):
    assert not Problem(x**2 + y, (), (), (), False, math.inf).accepts(wrong)


def test_idle_hypotheses_do_not_hide_a_sparse_sum_of_squares():
    target = (x**7 - y**5 + z**6) ** 2 + (x**7 + x * y**5 - z) ** 2 * y**2 + (x * z**6 - y**5 + 1) ** 2 * x**2
    assert solve(target, [x**2, 1 - x * y * z], efforts=[0, 1])
