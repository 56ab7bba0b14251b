"""The values that a claim allows: all at once, a few at random, or those of a witness."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from random import Random

import z3
from oracle_cases import Case
from oracle_expressions import Relation, nodes, relation, variable
from oracle_numbers import precise, read_constant
from oracle_smt import Encoder, Unknown

POOL = [Fraction(text) for text in ("0", "1/5", "1/2", "2/3", "1", "1", "5/4", "2", "3", "5", "-1/2", "-1", "-3")]


@dataclass
class Instance:
    """The admissible values that also meet `pins`."""

    case: Case
    encoder: Encoder
    pins: list[z3.BoolRef]

    @property
    def constants(self) -> list[str]:
        model = self.case.model
        bounds = [f"{end}({name})" for name in model.varying for end in ("inf", "sup")]
        return [*model.parameters, *bounds, *(f"{name}.{x}" for name in model.where for x in model.odes)]

    def solve(self, *formulas: z3.BoolRef) -> z3.ModelRef | None:
        return self.encoder.solve(*self.pins, *formulas)

    def find(self, relations: Iterable[Relation]) -> z3.ModelRef | None:
        return self.solve(self.encoder.truth(relations))

    def pinned(self, *formulas: z3.BoolRef) -> Instance:
        return Instance(self.case, self.encoder, [*self.pins, *formulas])

    def fixed(self, model: z3.ModelRef, names: Iterable[str]) -> Instance:
        return self.pinned(*(self.encoder.real(name) == self.encoder.value(model, name) for name in names))

    def floats(self, model: z3.ModelRef, names: Iterable[str]) -> dict[str, float]:
        return {name: float(value) for name, value in self.encoder.decimals(model, names).items()}

    def some_floats(self) -> dict[str, float]:
        return self.floats(self.solve(), self.constants)


def everything(case: Case) -> Instance:
    """The declarations, the assumptions, the `where` points, and a state that the claim speaks of."""
    model, premises = case.model, [*case.assume, *case.scope]
    for name, kind in model.parameters.items():
        if kind == "varying":
            low, here, high = variable(f"inf({name})"), variable(name), variable(f"sup({name})")
            premises += [relation(low, ">"), relation(low, "<=", here), relation(here, "<=", high)]
        elif kind != "real":
            premises.append(relation(variable(name), ">" if kind == "positive" else ">="))
    for name, relations in model.where.items():
        premises += model.at_rest(model.point(name)) + model.moved(relations, model.point(name))
    encoder = Encoder()
    return Instance(case, encoder, [encoder.truth(premises)])


def samples(whole: Instance, names: list[str], count: int, rng: Random) -> Iterator[Instance]:
    """Each name takes a small rational if the others can then be met; z3 chooses what is left."""
    for _ in range(count if names else 1):
        instance = whole
        with suppress(Unknown):
            for name in rng.sample(names, len(names)):
                tries = (instance.pinned(whole.encoder.real(name) == str(value)) for value in rng.sample(POOL, 3))
                instance = next((tried for tried in tries if tried.solve() is not None), instance)
            yield instance.fixed(instance.solve(), names)


def witnessed(name: str, text: str) -> list[Relation]:
    """One equation for an algebraic value in closed form, and otherwise two inequalities that enclose it."""
    value = read_constant(text.removeprefix("≈ "))
    if not text.startswith("≈") and not any(node.op in ("ln", "exp") for node in nodes(value)):
        return [relation(variable(name), "=", value)]
    centre = Fraction(precise(value, {})).limit_denominator(10**12)
    radius = (abs(centre) + Fraction(1, 10**6)) / 10**6
    return [relation(variable(name), ">=", centre - radius), relation(variable(name), "<=", centre + radius)]
