import math
import sys
import time

import pytest

from certify.kernel.formulas.terms import ZERO, derivative, exp, ln, root, symbol
from certify.search.formulas.symbolic import simplify
from certify.sympy_bridge import integrals
from certify.sympy_bridge.integrals import antiderivative

x, a = symbol("x"), symbol("a")


@pytest.fixture(autouse=True)
def nothing_known(monkeypatch):
    monkeypatch.setattr(integrals, "_known", {})


@pytest.mark.parametrize("integrand", [x / (a + x), 1 / root(1 + x**2), x * exp(a * x), ln(x)], ids=repr)
def test_the_kernel_differentiates_it_back(integrand):
    integral = antiderivative(integrand, "x", {"x", "a"}, math.inf)
    assert simplify(derivative(integral, "x") - integrand) is ZERO


@pytest.mark.parametrize("integrand", [1 / (1 + x**2), exp(-(x**2))], ids=repr)
def test_an_integral_that_is_no_term(integrand):
    assert antiderivative(integrand, "x", (), math.inf) is None


def test_the_count_of_calls_stops_sympy_and_restores_the_trace_function(monkeypatch):
    before = sys.gettrace()
    monkeypatch.setattr(integrals, "MAX_CALLS", 100)
    assert antiderivative(x / (a + x), "x", {"a"}, math.inf) is None
    assert sys.gettrace() is before


def test_the_deadline_stops_sympy_and_is_not_remembered():
    assert antiderivative(x / (a + x), "x", {"a"}, time.monotonic() - 1) is None
    assert antiderivative(x / (a + x), "x", {"a"}, math.inf) is not None
