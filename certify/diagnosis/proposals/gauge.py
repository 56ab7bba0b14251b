"""A claim about numbers in floating point, as a function of the parameters' values. It screens variants cheaply."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import isnan, nan

from certify.diagnosis.proposals.case import Case
from certify.diagnosis.variants import number_of, setting_of
from certify.kernel.formulas.relations import NULL
from certify.search.algebra.numbers import evaluate, evaluator, violations
from certify.simulation.solutions import eigenvalues, find_equilibria
from certify.spec import claims
from certify.spec.syntax import Printed

NOISE = 1e-11
_SIDES = {"=": (1, -1), "<": (-1,), "<=": (-1,), ">": (1,), ">=": (1,), "!=": ()}


@dataclass(frozen=True)
class Reading:
    """A relation of the claim, or a part of an eigenvalue. `printed` is the number on its right, if there is one."""

    left: float
    op: str
    right: float
    printed: Printed | None = None

    def margins(self) -> list[float]:
        """Numbers that are not negative if the relation holds, up to rounding errors."""
        noise = NOISE * (abs(self.left) + abs(self.right) if self.right else 1e-3)
        if self.op != "~" or self.printed is None:
            return [side * (self.left - self.right) + noise for side in _SIDES[self.op]]
        unit, excess = float(self.printed.unit), (self.left - self.right) * (-1 if self.right < 0 else 1)
        return [excess + (unit / 2 if self.right else unit) + noise, unit - excess - noise]

    def holds(self) -> bool:
        if self.op in ("<", ">", "!=") and self.left == self.right:
            return False
        return all(margin >= 0 for margin in self.margins())

    def reprinted(self, printed: Printed) -> Reading:
        return Reading(self.left, self.op, float(printed.value), printed)


class Gauge:
    """`where` points are followed from the counterexample by Newton's method."""

    def __init__(self, case: Case) -> None:
        claim, values = case.claim, case.setting.values
        self.statement = statement = claim.statement
        self.start = case.witness | dict(zip(values, evaluate(list(values.values()), {}), strict=True))
        self.setting = setting = setting_of(replace(claim, model=replace(claim.model, values=())))
        assumed = [r for r in setting.declarations() + setting.assumptions() if r.signs != NULL]
        self._violations = violations([(r,) for r in assumed])
        if isinstance(statement, claims.Eigenvalues):
            terms = [entry for row in setting.jacobian(setting.point(statement.point)) for entry in row]
        else:
            relations = statement.relations if isinstance(statement, claims.Holds) else ()
            terms = [setting.term(side) for r in relations for side in (r.left, r.right)]
        self._terms = evaluator(tuple(terms))
        if setting.where_points:
            self._field = evaluator(setting.field)
            self._jacobian = evaluator(tuple(entry for row in setting.jacobian() for entry in row))

    def allows(self, changes: Mapping[str, float]) -> bool:
        """Whether the assumptions still hold."""
        return not self._violations(self._values(changes))

    def spectrum(self, changes: Mapping[str, float]) -> list[complex]:
        entries, size = self._terms(self._values(changes)), len(self.setting.states)
        return eigenvalues([entries[k : k + size] for k in range(0, len(entries), size)])

    def read(self, changes: Mapping[str, float]) -> list[Reading]:
        """Those with a printed number are in the order of `variants.numbers`."""
        if isinstance(self.statement, claims.Holds):
            sides = iter(self._terms(self._values(changes)))
            return [Reading(next(sides), r.op, next(sides), number_of(r)) for r in self.statement.relations]
        assert isinstance(self.statement, claims.Eigenvalues) and self.statement.printed
        listed, readings = self.statement.printed, []
        wanted = [complex(x.value, y.value if y else 0) for x, y in listed]
        for z, (x, y) in zip(_matched(self.spectrum(changes), wanted), listed, strict=True):
            readings.append(Reading(z.real, "~", float(x.value), x))
            readings.append(Reading(z.imag, "~", float(y.value), y) if y else Reading(z.imag, "=", 0.0))
        return readings

    def _values(self, changes: Mapping[str, float]) -> dict[str, float]:
        values, states = {**self.start, **changes}, self.setting.states

        def at(point: Sequence[float]) -> dict[str, float]:
            return values | dict(zip(states, point, strict=True))

        for name in self.setting.where_points:
            keys = [f"{name}.{x}" for x in states]
            start = [values[key] for key in keys]
            found = find_equilibria(lambda p: self._field(at(p)), lambda p: self._jacobian(at(p)), [start])
            values.update(zip(keys, found[0] if found else [nan] * len(keys), strict=True))
        return values


def _matched(values: Sequence[complex], wanted: Sequence[complex]) -> list[complex]:
    """The values in the order of those wanted. The nearest pairs are made first."""
    if any(isnan(z.real) for z in values):
        return list(values)
    pairs: dict[int, int] = {}
    for i, j in sorted(product(range(len(values)), repeat=2), key=lambda pair: abs(wanted[pair[0]] - values[pair[1]])):
        if i not in pairs and j not in pairs.values():
            pairs[i] = j
    return [values[pairs[i]] for i in range(len(values))]
