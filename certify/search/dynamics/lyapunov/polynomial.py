"""Lyapunov functions by sums of squares, for a polynomial field with numbers for its parameters."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from certify.kernel.arithmetic.polynomials import Poly
from certify.kernel.context.setting import Setting
from certify.kernel.formulas.relations import ANY, NULL, UNEQUAL, Rel
from certify.kernel.formulas.terms import ZERO, Term, add, number, substitute
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.theorems.invariance import constraints
from certify.search.dynamics.lyapunov.parts import Part
from certify.search.formulas import symbolic
from certify.search.session import Search

if TYPE_CHECKING:
    from certify.search.sos.lyapunov import Candidate


def polynomial_energies(
    search: Search, setting: Setting, point: Sequence[Term], region: Sequence[Rel], strict: bool, proper: bool
) -> Iterator[list[Part]]:
    """Each is a rest that is a sum of squares, and then parts that each bound one state."""
    for found, term in _candidates(search, setting, point, region, strict, proper):
        if found.denominator is None:
            floor = [(eps, found.function.context().gen(index), power) for eps, index, power in found.floor]
            rest = term(found.function - sum(eps * x**power for eps, x, power in floor))
            yield [
                *([] if rest is ZERO else [Part(rest)]),
                *(Part(term(x) ** power, weight=number(eps)) for eps, x, power in floor),
                *(Part(term(q), weight=number(w), logarithm=True) for w, q in found.logarithms),
            ]


def rational_functions(search: Search, setting: Setting, point: Sequence[Term]) -> Iterator[Choice]:
    """Rational functions of degree two, for a homogeneous field. Their bounds are read off the coefficients."""
    shift = setting.place([x + p for x, p in zip(setting.state_terms, point, strict=True)])
    space = symbolic.Space(field := [substitute(f, shift) for f in setting.field])
    degrees = {sum(monomial) for f in field for monomial in space.quotient(f)[0].monoms()}
    if setting.domain or len(degrees) != 1:
        return
    for found, term in _candidates(search, setting, point, (), True, True):
        if found.denominator is None:
            return  # a polynomial serves, and its argument is the simpler
        if found.floor:
            low = min(eps for eps, _, _ in found.floor) / len(point) ** (found.function.total_degree() // 2)
            high = sum(map(abs, found.function.coeffs()))
            function = term(found.function) / term(found.denominator)
            yield {"quotient": {"function": write(function), "between": [str(low), str(high)]}}


def _candidates(
    search: Search, setting: Setting, point: Sequence[Term], region: Sequence[Rel], strict: bool, proper: bool
) -> Iterator[tuple[Candidate, Callable[[Poly], Term]]]:
    """What the engine finds with the point moved to the origin, and the way back to terms."""
    states = setting.state_terms
    if any(p.op != "number" for p in point) or any(not f.symbols <= set(setting.states) for f in setting.field):
        return
    shift = setting.place([x + p for x, p in zip(states, point, strict=True)])
    back = setting.place([x - p for x, p in zip(states, point, strict=True)])
    terms = [substitute(term, shift) for term in (*setting.field, *_constraints(setting, region))]
    space = symbolic.Space([*states, *terms])
    quotients = [space.quotient(term) for term in terms]
    if len(space.meanings) > len(states):  # a root, a logarithm or an exponential
        return
    field = _cleared(space, quotients[: len(states)])
    bounds = [top * bottom for top, bottom in quotients[len(states) :]]
    from certify.search.sos.lyapunov import candidates

    def term(poly: Poly) -> Term:
        return substitute(space.expanded(poly), back)

    for found in candidates(field, [space.meanings.index(x) for x in states], strict, proper, search.deadline, bounds):
        yield found, term


def _constraints(setting: Setting, region: Sequence[Rel]) -> list[Term]:
    """The functions of the states alone that the region's inequalities keep >= 0."""
    inequalities = [r for r in region if r.signs not in (ANY, UNEQUAL, NULL) and r.term.symbols <= set(setting.states)]
    return [side.term for side in constraints(inequalities)]


def _cleared(space: symbolic.Space, field: Sequence[tuple[Poly, Poly]]) -> list[Poly]:
    """A rational field times its common denominator, taken positive at the origin. This only rescales time."""
    common = space.ring.constant(1)
    for _, bottom in field:
        common *= bottom / common.gcd(bottom)
    origin = [0] * space.ring.nvars()
    common = common if common(*origin) > 0 else -common
    return [top * (common / bottom) for top, bottom in field]


def whole(parts: Sequence[Part]) -> Term:
    """The energy as one term, with its polynomial parts multiplied out where their weights are numbers."""
    plain = [part for part in parts if part.centre is None and not part.logarithm and part.weight.op == "number"]
    total = add(part.function() for part in plain)
    space = symbolic.Space([total])
    merged = space.expanded(space.quotient(total)[0]) if len(plain) > 1 and not total.partial else total
    return add([merged, *(part.function() for part in parts if part not in plain)])
