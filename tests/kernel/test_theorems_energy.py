"""Lyapunov functions as sums of parts, and the bounds that they give along a solution."""

import pytest
from rule_helpers import (
    DECAY,
    GROWTH,
    LOGISTIC,
    NAGUMO,
    NOT_CONSTANT,
    TO_ONE,
    UNDEFINED,
    cap,
    ceiling,
    have,
    judge,
    part,
    proof,
    scalar,
    step,
    system,
)


def bounded(name, model, steps, *faults, bounds=None):
    return proof(name, model, "bounded: true", {"orbit": steps, "bounds": bounds or ["M"]}, *faults)


def energy(*parts):
    return [step("energy", parts=list(parts), name="M")]


PREDATION = system("x: x*(1 - y), y: y*(x - 1)")
BOUNDED = "a state is bounded"
VOLTERRA = "a Volterra term is defined"

ENERGIES = [
    bounded("Volterra", PREDATION, energy(part("x", centre="1"), part("y", centre="1")), bounds=["M", "M"]),
    bounded("logarithm", DECAY, energy(part("x", logarithm=True))),
    bounded("negative weight", GROWTH, energy(part("x", "-1")), "a weight is positive"),
    bounded("zero weight", GROWTH, energy(part("x", "0")), "a weight is positive"),
    bounded("weight that depends on the state", GROWTH, energy(part("x", "1/x")), NOT_CONSTANT),
    bounded("centre that depends on the state", GROWTH, energy(part("x", centre="x")), NOT_CONSTANT),
    bounded("parts that cancel", GROWTH, energy(part("x"), part("-x")), "a part of the function is not negative"),
    bounded(
        "Volterra term of negatives",
        system("x: 1 + x"),
        energy(part("-x", centre="-1")),
        VOLTERRA,
        "the function does not rise",
        BOUNDED,
    ),
    bounded(
        "Volterra term at zero",
        system("x: 0", "[x >= 0]"),
        energy(part("x", centre="1")),
        VOLTERRA,
        f"{UNDEFINED} where the function does not rise",
    ),
    bounded(
        "Volterra centre at zero",
        system("x: 0", nonnegative="a"),
        energy(part("x", centre="a")),
        VOLTERRA,
        f"{UNDEFINED} where the function does not rise",
    ),
    bounded("rising energy", GROWTH, energy(part("x")), "the function does not rise"),
    bounded("no parts", GROWTH, energy(), "a function has no parts"),
]


@pytest.mark.parametrize("case", ENERGIES)
def test_energies(case):
    judge(case)


RISES = "the function does not rise"


def positive_with_energy(term, **fields):
    return [NAGUMO, step("energy", parts=[part(term, **fields)], name="M")]


POSITIVE_LIMIT = "a relation holds on the limit set"
OFF_ZERO = [have("x > 0")]

INVERSE_PARTS = [
    scalar(
        "bounded both ways",
        LOGISTIC,
        TO_ONE,
        [*OFF_ZERO, ceiling("x - 1", "1 - x")],
        orbit=positive_with_energy("1/x", centre="1"),
    ),
    proof(
        "no centre", system("x: x"), "bounded: true", {"orbit": positive_with_energy("1/x"), "bounds": ["M"]}, BOUNDED
    ),
    proof(
        "a logarithm",
        system("x: x"),
        "bounded: true",
        {"orbit": positive_with_energy("1/x", logarithm=True), "bounds": ["M"]},
        BOUNDED,
    ),
    proof(
        "a rising part",
        system("x: x"),
        "bounded: true",
        {"orbit": positive_with_energy("1/x", centre="1"), "bounds": ["M"]},
        RISES,
    ),
    scalar(
        "the base of an even power may be negative",
        system("x: 0", "[x < 0]"),
        TO_ONE,
        OFF_ZERO,
        POSITIVE_LIMIT,
        orbit=[*positive_with_energy("x^-2", centre="1"), cap("-x", name="N")],
        bounds=["N"],
    ),
]


@pytest.mark.parametrize("case", INVERSE_PARTS)
def test_inverse_parts(case):
    judge(case)
