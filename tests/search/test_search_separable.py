"""Lyapunov functions by integration, held against the kernel."""

import math
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from certify.kernel.check import check
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.writing import write
from certify.kernel.theorems.energy import read_energy
from certify.search.dynamics.lyapunov.polynomial import whole
from certify.search.dynamics.lyapunov.separable import separable_energies
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.session import Search
from certify.spec.loader import load, load_text
from certify.sympy_bridge import integrals

BENCHMARK = Path(__file__).parents[2] / "benchmarks/textbook/separable-lyapunov.yaml"


@cache
def benchmark():
    return {entry.id: entry.claim for entry in load(str(BENCHMARK)).entries}


def oscillator(force, domain="real", friction="y"):
    text = f"""
models:
  m:
    odes: {{x: y, y: -k*({force}) - ({friction})}}
    domain: {domain}
    parameters: {{positive: [k]}}
    points: {{O: [0, 0]}}
claims: [{{id: c, lyapunov: {{at: O, strict: false}}}}]
"""
    return load_text(text).entries[0].claim


def propose(claim):
    """The search, its setting, and the energies that it is offered."""
    search = Search(claim, math.inf)
    setting = search.base.assuming()
    point = setting.point(claim.statement.point)
    samples = SamplePoints(search, setting, setting.domain, centre=point)
    return search, setting, separable_energies(search, samples, setting.states, point)


def verdict(claim):
    search, setting, energies = propose(claim)
    argument, witness = {"function": write(whole(next(energies)))}, next(search.models())
    search.begin(1, math.inf)
    with search.centred(setting, setting.point(claim.statement.point)):
        return check(claim, search.certificate("proved", witness, argument)).status


@pytest.mark.parametrize(
    "name", ["toda", "saturating", "single-well", "lienard", "kepler", "uptake", "gause", "endemic"]
)
def test_the_kernel_accepts_the_first_function(name):
    assert verdict(benchmark()[f"{name}-function"]) == "proved"


@pytest.mark.parametrize(
    ("force", "domain"),
    [
        pytest.param("exp(-x)*(1 - exp(-x))", "real", id="a square of an exponential"),
        pytest.param("x/(1 - x^2)", "[x > -1, x < 1]", id="a logarithm whose argument needs its sign"),
        pytest.param("x + x/(1 + x^2)", "real", id="a logarithm that rises"),
    ],
)
def test_integrals_are_put_in_a_form_that_the_kernel_can_bound(force, domain):
    assert verdict(oscillator(force, domain)) == "proved"


@pytest.mark.parametrize("name", ["toda", "saturating", "lienard", "kepler", "gause"])
def test_the_parts_are_an_energy_that_does_not_rise(name):
    search, setting, energies = propose(benchmark()[f"{name}-function"])
    written, facts = [part.written() for part in next(energies)], setting.facts.within(setting.domain)
    search.begin(1, math.inf)
    energy = read_energy(setting, facts, written)
    assert search.shows(facts, [rel(setting.lie(energy.function), "<=")])


@pytest.mark.parametrize(("force", "friction"), [("exp(x) - 1", "-y"), ("x - x^2", "y")])
def test_nothing_is_integrated_where_the_energy_rises_or_has_another_well(force, friction, monkeypatch):
    monkeypatch.delattr(integrals, "antiderivative")
    assert not list(propose(oscillator(force, friction=friction))[2])


def test_a_potential_with_an_arctangent_gives_no_function():
    assert not list(propose(oscillator("x/(1 + x^4)"))[2])


def test_sympy_is_not_imported_with_the_method():
    script = "import sys, certify.search.dynamics.lyapunov.separable; assert 'sympy' not in sys.modules"
    subprocess.run([sys.executable, "-c", script], check=True)
