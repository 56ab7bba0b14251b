"""FLINT's factors are used only once they multiply back."""

import pytest
from arithmetic_helpers import outcome

from certify.kernel.arithmetic import polynomials
from certify.kernel.arithmetic.polynomials import Analysis, multiplied_back, ring_of

RING = ring_of(2)
X, Y = RING.gens()
POLY = -3 * (X - Y) ** 2 * (X**2 + 2 * Y**2)


def test_true_factors_are_normalised():
    factors = multiplied_back(POLY, [(2 * Y - 2 * X, 2), (X**2 / 2 + Y**2, 1)])
    assert [(factor.poly, count) for factor, count in factors] == [(X - Y, 2), (X**2 + 2 * Y**2, 1)]


def test_a_factor_that_is_listed_twice_counts_twice():
    ((factor, count),) = multiplied_back((X - Y) ** 2, [(X - Y, 1), (Y - X, 1)])
    assert (factor.poly, count) == (X - Y, 2)


@pytest.mark.parametrize(
    "proposed",
    [
        [(X - Y, 1), (X**2 + 2 * Y**2, 1)],
        [(X + Y, 2), (X**2 + 2 * Y**2, 1)],
        [(X - Y, 2)],
        [(POLY, 1), (X, 0)],
        [(POLY, 1), (X - X, 1)],
        [],
    ],
    ids=["multiplicity", "sign", "a factor is missing", "a power 0", "zero", "none"],
)
def test_wrong_factors_are_refused(proposed):
    with outcome("a factorisation is wrong"):
        multiplied_back(POLY, proposed)


def test_the_kernel_takes_no_factors_but_these(monkeypatch):
    monkeypatch.setattr(polynomials, "multiplied_back", lambda poly, proposed: "checked")
    assert Analysis(POLY).factors == "checked"
