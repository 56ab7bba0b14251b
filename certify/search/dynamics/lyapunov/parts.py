"""The summands of a Lyapunov function, in the forms whose zeros and growth the kernel knows."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from certify.kernel.formulas.terms import ONE, ZERO, Term, ln
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.search.formulas import symbolic


class Part(NamedTuple):
    """A part of an energy, as `certify.kernel.theorems.energy` reads it.

    It is `weight` times a function of u = `term`: Volterra's u - c - c*ln(u/c) if it has a `centre` c, ln(1 + u) if it
    is a `logarithm`, and otherwise u itself.
    """

    term: Term
    centre: Term | None = None
    weight: Term = ONE
    logarithm: bool = False

    def function(self) -> Term:
        u, c = self.term, self.centre
        if c is not None:
            return self.weight * (u - c - c * ln(u / c))
        return self.weight * (ln(1 + u) if self.logarithm else u)

    def written(self) -> Choice:
        entry: Choice = {"weight": write(self.weight), "term": write(self.term)}
        if self.centre is not None:
            entry["centre"] = write(self.centre)
        elif self.logarithm:
            entry["logarithm"] = True
        return entry


def shifts(parts: Sequence[Part], states: Sequence[str]) -> dict[str, Term]:
    """The constants that Volterra terms add to states."""
    terms = [part.term for part in parts if part.centre is not None and part.term.op == "add"]
    return {x: symbolic.at(u, {x: ZERO}) for u in terms for x in states if x in u.symbols}
