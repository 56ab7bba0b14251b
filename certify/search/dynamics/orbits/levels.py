"""Levels above which a linear function of the states falls."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import fmpq

from certify.kernel.arithmetic.polynomials import Poly, coefficients
from certify.kernel.formulas.relations import NEGATIVE, POSITIVE, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, substitute, subterms, symbol
from certify.search.dynamics.orbits.balances import unsaturated
from certify.search.dynamics.orbits.trajectory import greatest
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic

LEVEL = symbol("#level")
COORDINATE = "#t"  # starts the names of the positive variables that run over a level set

Names = dict[str, Term]  # positive constants that stand for long coefficients
Needs = dict[Term, fmpq]  # the level must exceed each term times its number


def decay(samples: SamplePoints, total: Term, bounds: dict[str, Term]) -> tuple[Term, Term] | None:
    """A rate and a level such that lie(total) <= rate*(level - total), if each unbounded state in it has a loss."""
    weights = _weights(samples, total)
    terms = _without_saturation(samples, samples.above_exponentials(samples.rate(total)), bounds)
    lifetimes: list[Term] = []
    supply: list[Term | None] = []
    for x in (x for x in weights if x not in bounds):
        loss = _own_loss(samples, weights[x], terms.pop(symbol(x), ZERO), terms.pop(symbol(x) ** 2, ZERO))
        if loss is None:
            return None
        lifetimes.append(loss.lifetime)
        supply.append(loss.supply)
    supply += _greatest_gains(samples, terms, bounds)
    if None in supply:
        return None
    lifetime = add(dict.fromkeys(lifetimes))
    bounded = [weight * bounds[x] for x, weight in weights.items() if x in bounds]
    return 1 / lifetime, add([lifetime * add(filter(None, supply)), *bounded, ONE])


def _weights(samples: SamplePoints, function: Term) -> dict[str, Term]:
    """The coefficients of a linear function of the states."""
    return {x: derivative(function, x) for x in samples.setting.states if x in function.symbols}


def _without_saturation(samples: SamplePoints, slope: Term, bounds: dict[str, Term]) -> dict[Term, Term]:
    """The summands of a slope. A gain that has a denominator, and no bound, is taken with that at its least."""
    states = samples.setting.states
    terms = symbolic.summands(slope, states)
    for shape in [shape for shape in terms if shape.partial and greatest(samples, shape, bounds) is None]:
        if samples.signs(terms[shape]) == POSITIVE:
            for plain, scale in unsaturated(shape, states).items():
                terms[plain] = symbolic.simplify(terms.get(plain, ZERO) + scale * terms.pop(shape))
    return terms


class _Loss(NamedTuple):
    """The terms in x and x^2 are together at most supply - weight*x/lifetime."""

    lifetime: Term
    supply: Term


def _own_loss(samples: SamplePoints, weight: Term, linear: Term, square: Term) -> _Loss | None:
    """From the coefficients of x and x^2: logistic crowding, or else linear decay."""
    a, b = samples.worst_case(linear, largest=True), samples.worst_case(square, largest=True)
    if a is None or b is None or samples.signs(b) & POSITIVE:
        return None
    if b is not ZERO:  # a*x + b*x^2 <= (a + weight)^2/(-4*b) - weight*x
        return _Loss(ONE, (symbolic.positive_part(a) + weight) ** 2 / (-4 * b))
    if _is_negative(samples, a):
        return _Loss(symbolic.simplify(-weight / a), ZERO)
    return None


def _is_negative(samples: SamplePoints, coefficient: Term) -> bool:
    seems_so = samples.signs(coefficient) == NEGATIVE
    return seems_so and samples.search.shows(samples.setting.facts, [rel(coefficient, "<")])


def _greatest_gains(samples: SamplePoints, terms: dict[Term, Term], bounds: dict[str, Term]) -> Iterator[Term | None]:
    """An upper bound of each summand that can be positive, or None where it has none."""
    for shape, coefficient in terms.items():
        if (gain := symbolic.positive_part(coefficient)) is not ZERO and samples.signs(coefficient * shape) & POSITIVE:
            yield greatest(samples, gain * shape, bounds)


def threshold(samples: SamplePoints, functions: Sequence[Term], bounds: dict[str, Term]) -> Term | None:
    """A level above which the largest of some linear functions falls, by Cauchy's bound on the roots of a polynomial.

    The set on which a function equals the level is written with positive variables, and each coefficient in those must
    have the right sign for a large level.
    """
    needs: Needs = {}
    for function in functions:
        weights = _weights(samples, function)
        others = [other for other in functions if other.symbols.isdisjoint(weights)]
        there = _level_set(samples, weights, others, bounds)
        for slope, names in _majorants(samples, function, weights.keys() - bounds.keys()):
            if (found := _cauchy_bound(samples, substitute(-slope, there), names)) is not None:
                needs |= {shape: max(size, needs.get(shape, size)) for shape, size in found.items()}
                break
        else:
            return None
        needs |= {weight * bounds[x]: fmpq(1) for x, weight in weights.items() if x in bounds}
    return add([*(2 * size * shape for shape, size in needs.items()), ONE])


def _level_set(
    samples: SamplePoints, weights: dict[str, Term], others: Sequence[Term], bounds: dict[str, Term]
) -> dict[str, Term]:
    """The states, in positive variables, where a weighted sum equals `LEVEL` and the `others` do not exceed it."""
    coordinates = {x: symbol(COORDINATE + x) for x in samples.setting.states}
    caps = {x: LEVEL / derivative(other, x) for other in others for x in other.symbols & coordinates.keys()} | bounds
    there = {x: _onto_range(t, caps.get(x), x in samples.one_signed) for x, t in coordinates.items()}
    unbounded = [x for x in weights if x not in bounds]
    shares = {x: coordinates[x] if k else ONE for k, x in enumerate(unbounded)}
    rest = LEVEL - add(weight * there[x] for x, weight in weights.items() if x in bounds)
    return there | {x: rest * share / (weights[x] * add(shares.values())) for x, share in shares.items()}


def _onto_range(t: Term, cap: Term | None, is_positive: bool) -> Term:
    """A function of t > 0 that runs over all values of a size below the cap, or over the positive ones."""
    if is_positive:
        return t if cap is None else cap * t / (1 + t)
    return t - 1 / t if cap is None else cap * (t - 1) / (t + 1)


def _majorants(samples: SamplePoints, function: Term, unbounded: set[str]) -> Iterator[tuple[Term, Names]]:
    """Upper bounds of a function's derivative, the simplest first, with names for coefficients that are no products."""
    states = samples.setting.states
    slope = samples.above_exponentials(samples.rate(function))
    absent = {x: ZERO for x in samples.one_signed if x in states and x in slope.symbols - function.symbols}
    alone = substitute(slope, absent)
    if absent and samples.always([rel(slope, "<=", alone)]):
        slope = alone
    yield from _termwise(samples, symbolic.summands(slope, states), unbounded)


def _termwise(samples: SamplePoints, terms: dict[Term, Term], unbounded: set[str]) -> Iterator[tuple[Term, Names]]:
    """Each term at its own worst case: without the losses that involve other states, and then with them."""
    names: Names = {}
    own: list[Term] = []
    foreign: list[Term] = []
    for shape, coefficient in terms.items():
        states = shape.symbols & set(samples.setting.states)
        if states <= samples.one_signed:
            coefficient = _of_plain_sign(samples, coefficient, names)
        is_loss = samples.signs(coefficient * shape) == NEGATIVE
        worst = samples.worst_case(coefficient * shape, largest=True)
        if worst is not None:
            is_foreign = is_loss and (not states <= unbounded or shape.partial)
            (foreign if is_foreign else own).append(worst)
        elif not is_loss:
            return
    yield add(own), names
    if foreign:
        yield add(own + foreign), names


def _of_plain_sign(samples: SamplePoints, coefficient: Term, names: Names) -> Term:
    """An upper bound of a coefficient that holds a sum: minus a new name if it is negative, else its positive part."""
    if not any(t.op == "add" for t in subterms([coefficient])):
        return coefficient
    if not _is_negative(samples, coefficient):
        return symbolic.positive_part(coefficient)
    if not coefficient.symbols.isdisjoint(samples.setting.varying):
        return coefficient
    name = f"#c{len(names)}"
    names[name] = -coefficient
    return -symbol(name)


def _cauchy_bound(samples: SamplePoints, fall: Term, names: Names) -> Needs | None:
    """The terms, with their sizes, that the level must exceed for `fall` to be positive on the level set."""
    space = symbolic.Space([fall, LEVEL])
    top, bottom = space.quotient(fall)
    index = space.index(LEVEL.data)
    hidden = (name for atom in space.meanings if atom.op != "symbol" for name in atom.symbols)
    if index is None or top.is_zero() or any(name.startswith(COORDINATE) for name in hidden):
        return None

    def is_positive(poly: Poly) -> bool:
        return samples.positive(substitute(space.expanded(poly), names))

    needs: Needs = {}
    numerator = top if is_positive(coefficients(bottom, index)[-1]) else -top
    for polynomial in _coefficients_in_coordinates(space, numerator):
        *lower, lead = coefficients(polynomial, index)
        if min(lead.coeffs()) > 0:  # then any one of its monomials is a lower bound
            lead = space.ring.from_dict(dict([min(lead.terms(), key=lambda term: sum(term[0]))]))
        elif not is_positive(lead):
            return None
        for ratio, size in _negative_ratios(space, lower, lead):
            shape = substitute(ratio, names)
            needs[shape] = max(needs.get(shape, fmpq(0)), size)
    return needs


def _coefficients_in_coordinates(space: symbolic.Space, poly: Poly) -> list[Poly]:
    """Those that are not zero. They are polynomials in the level and the parameters."""
    found = [poly]
    for place, meaning in enumerate(space.meanings):
        if meaning.op == "symbol" and meaning.data.startswith(COORDINATE):
            found = [part for whole in found for part in coefficients(whole, place) if not part.is_zero()]
    return found


def _negative_ratios(space: symbolic.Space, lower: Sequence[Poly], lead: Poly) -> Iterator[tuple[Term, fmpq]]:
    """The size of each negative monomial of the lower coefficients over the leading one, as a term and a number."""
    for powers, size in (term for part in lower for term in part.terms() if term[1] < 0):
        monomial = space.ring.from_dict({powers: 1})
        common = monomial.gcd(lead)
        scale = abs((lead / common).leading_coefficient())
        yield space.expanded(monomial / common) / space.expanded(lead / common / scale), -size / scale
