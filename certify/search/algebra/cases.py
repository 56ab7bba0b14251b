"""A stretch of a proof: kernel steps applied to a system, remembered so that they can be written out or undone."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from certify.kernel.arithmetic import steps
from certify.kernel.arithmetic.polynomials import Factor, Poly, coefficients
from certify.kernel.arithmetic.systems import Powers, System
from certify.kernel.formulas.relations import ANY, NEGATIVE, NULL, OPERATORS, POSITIVE
from certify.search.algebra.lines import simplest_between
from certify.search.algebra.sampling import Values

Proof = Any  # as `certify.kernel.arithmetic.proofs.check_proof` reads it


@dataclass(frozen=True)
class Case:
    system: System
    steps: tuple[tuple[Any, ...], ...] = ()
    lossy: bool = False  # something was forgotten, so a solution here says nothing about the system before

    def eliminate(self, index: int, equation: Poly) -> Case:
        return self._then(lambda s: steps.eliminate(s, index, equation), ("eliminate", index, equation))

    def change(self, index: int, numerator: Poly, denominator: Poly | None = None) -> Case:
        """Replace a variable by a new one that stands for a quotient in which it is linear."""
        denominator = self.system.ring.constant(1) if denominator is None else denominator
        used = self.system.variables() | 1 << index
        used |= sum(
            1 << i
            for i, (a, b) in enumerate(zip(numerator.degrees(), denominator.degrees(), strict=True))
            if max(a, b) > 0
        )
        new = max(i for i in range(self.system.size) if not used >> i & 1)
        defined = self._then(
            lambda s: steps.define(s, new, numerator, denominator), ("define", new, numerator, denominator)
        )
        return defined.eliminate(index, self.system.ring.gen(new) * denominator - numerator)

    def add_up(self, products: Sequence[Powers]) -> Case:
        return self._then(lambda s: steps.add_up(s, products), ("sum", products))

    def forget(self, factors: Iterable[Factor], lossy: bool = True) -> Case:
        factors = list(factors)
        if not factors or self.system.contradictory:
            return self
        return replace(
            self._then(lambda s: s.assuming([], forgetting=factors), ("forget", factors)), lossy=lossy or self.lossy
        )

    def drop(self, idle: Sequence[tuple[Factor, Poly, int]]) -> Case:
        """Forget that polynomials are positive, each being linear in a variable that nothing after it names."""
        factors = [factor for factor, _, _ in idle]
        return self._then(lambda s: s.assuming([], forgetting=factors), ("forget", factors, idle))

    def _then(self, step: Any, record: tuple[Any, ...]) -> Case:
        return self if self.system.contradictory else Case(step(self.system), (*self.steps, record), self.lossy)

    def written(self) -> list[Any]:
        return [_written(step[:2] if step[0] == "forget" else step) for step in self.steps]

    def undo(self, values: Values) -> Values:
        """From a solution after the steps to one before them."""
        values = list(values)
        for step in reversed(self.steps):
            if step[0] == "eliminate" and len(parts := coefficients(step[2], step[1])) == 2:
                values[step[1]] = -parts[0](*values) / parts[1](*values)
            for _, poly, index in reversed(step[2]) if step[0] == "forget" and step[2:] else ():
                rest, lead = (part(*values) for part in coefficients(poly, index))
                if not rest + lead * values[index] > 0:
                    bound = -rest / lead
                    values[index] = (
                        simplest_between(bound, None)
                        if lead > 0
                        else simplest_between(bound - (abs(bound) or 1), bound)
                    )
        return values


def _written(item: Any) -> Any:
    if isinstance(item, tuple | list):
        return [_written(part) for part in item]
    return item if type(item) is int else str(item)


class Move(NamedTuple):
    """One case, or with `poly` one for each set of its signs."""

    cases: dict[int, Case]
    poly: Poly | None = None
    detour: bool = False  # whether it may make no progress, so that a proof takes only a few such moves

    def written(self, proofs: Sequence[Proof]) -> Proof:
        parts = {signs: case.written() + rest for (signs, case), rest in zip(self.cases.items(), proofs, strict=True)}
        if self.poly is None:
            return parts[ANY]
        return [["split", str(self.poly), {OPERATORS[signs]: part for signs, part in parts.items()}]]


def single(case: Case, detour: bool = False) -> Move:
    return Move({ANY: case}, None, detour)


def split(system: System, poly: Poly, parts: Sequence[int] = (POSITIVE, NEGATIVE, NULL), detour: bool = False) -> Move:
    possible = system.sign(poly)
    return Move({signs: Case(steps.split(system, poly, signs)) for signs in parts if signs & possible}, poly, detour)
