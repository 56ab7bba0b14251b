"""The methods that the search for one claim has run, so that a report names no other."""

from __future__ import annotations

from enum import Enum


class Method(Enum):
    """In the order in which a report lists them."""

    ELIMINATION = "elimination and the rules of signs"
    SQUARES = "sums of squares"
    SUBDIVISION = "interval subdivision"
    COUNTING = "solving for the equilibria"
    ROOTS = "matching the roots of the characteristic polynomial"
    HURWITZ = "the Routh-Hurwitz conditions"
    INVARIANCE = "invariant sets"
    COMPARISON = "comparison"
    HINT = "the claim's hint"
    LYAPUNOV = "Lyapunov functions of Volterra's, linear or quadratic form"
    POLYNOMIAL = "polynomial Lyapunov functions"
    LASALLE = "LaSalle's principle"
    PERSISTENCE = "average Lyapunov functions"
    EXCLUSION = "competitive exclusion"
    DULAC = "the theorems of Dulac and Poincaré-Bendixson"
    INTEGRATION = "validated integration"
    SOLVING = "solving for a counterexample"
    Z3 = "z3 for values"


OF_A_STEP = {
    "invariant": Method.INVARIANCE,
    "cap": Method.COMPARISON,
    "ceiling": Method.COMPARISON,
    "descent": Method.LASALLE,
    "level": Method.LASALLE,
    "repel": Method.PERSISTENCE,
    "exclude": Method.EXCLUSION,
    "dulac": Method.DULAC,
}

_begun: set[Method] = set()  # a process searches for one claim at a time


def clear() -> None:
    _begun.clear()


def record(method: Method) -> None:
    _begun.add(method)


def record_step(rule: str) -> None:
    """A step is offered to the kernel's rule of this name."""
    if rule in OF_A_STEP:
        record(OF_A_STEP[rule])


def tried() -> tuple[str, ...]:
    return tuple(method.value for method in Method if method in _begun)
