"""Solutions from z3, for windows too narrow to sample. Its answers are suggestions, and `unsat` is never used."""

from __future__ import annotations

import time
from typing import Any

from flint import fmpq

from certify.kernel.arithmetic.polynomials import Factor
from certify.kernel.arithmetic.systems import Fact, System
from certify.kernel.formulas.relations import OPERATORS
from certify.search.algebra.sampling import Values

MAX_TERMS = 1500


def is_small(system: System) -> bool:
    return sum(len(factor.poly) for factor in system.factors()) <= MAX_TERMS


def solution(system: System, effort: int, deadline: float) -> Values | None:
    """`effort` is z3's own count of work."""
    import z3

    context = z3.Context()
    variables = [z3.Real(f"v{index}", context) for index in range(system.size)]

    def monomial(exponents: tuple[int, ...], coefficient: fmpq) -> Any:
        powers = [x for x, k in zip(variables, exponents, strict=True) for _ in range(k)]
        return z3.Product([z3.RealVal(str(coefficient), context), *powers])

    def polynomial(factor: Factor) -> Any:
        return z3.Sum([monomial(*term) for term in factor.poly.terms()])

    def formula(fact: Fact) -> Any:
        p = z3.Product([polynomial(factor) for factor, count in fact.factors for _ in range(count)])
        return {"<": p < 0, "<=": p <= 0, "=": p == 0, "!=": p != 0, ">": p > 0, ">=": p >= 0}[OPERATORS[fact.signs]]

    solver = z3.Tactic("qfnra-nlsat", context).solver()
    solver.set("rlimit", effort)
    solver.set("timeout", max(1, int(min(deadline - time.monotonic(), effort / 100_000) * 1000)))
    solver.add(*(formula(Fact(((factor, 1),), signs)) for factor, signs in system.signs.items()))
    solver.add(*(z3.Or([formula(fact) for fact in clause]) for clause in system.clauses))
    if solver.check() != z3.sat:
        return None
    values = [solver.model().eval(x, model_completion=True) for x in variables]
    exact = [value.approx(80) if z3.is_algebraic_value(value) else value for value in values]
    return [fmpq(value.numerator_as_long(), value.denominator_as_long()) for value in exact]
