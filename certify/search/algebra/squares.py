"""Closing a system with the sum-of-squares engine."""

from __future__ import annotations

from certify.kernel.arithmetic.polynomials import Factor, Poly, indices
from certify.kernel.arithmetic.systems import Powers
from certify.kernel.formulas.relations import AT_LEAST, NULL, POSITIVE, UNEQUAL
from certify.search.algebra.cases import Case, Move, single
from certify.search.algebra.moves import Moves
from certify.search.algebra.survey import is_news


def by_squares(moves: Moves, factor: Factor, poly: Poly, effort: int, deadline: float) -> Move | None:
    """Contradict the fact that `poly` >= 0, or show that it leaves only equality."""
    from certify.search.sos.decompose import decompose

    system = moves.system
    positive = [loose.poly for loose in moves.loose if loose.strict and loose.factor != factor]
    nonnegative = [loose.poly for loose in moves.loose if not loose.strict and loose.factor != factor]
    for index in indices(system.variables()):
        signs, x = moves.sign_of_variable(index), system.ring.gen(index)
        if signs in (POSITIVE, AT_LEAST, UNEQUAL):
            (nonnegative if signs == AT_LEAST else positive).append(x * x if signs == UNEQUAL else x)
    zero = [equation.poly for equation in moves.equations if equation != factor]
    found = decompose(-poly, positive, nonnegative, zero, bool(system.sign(poly) & NULL), effort, deadline)
    if found is None:
        return None
    products: list[Powers] = [*found.terms, *([*product, (poly, 1)] for product in found.multiplier)]
    case = Case(system).add_up([[(p, int(k)) for p, k in product] for product in products])
    return single(case) if is_news(system, case.system) else None
