"""Levels above which a linear function of the states falls."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from flint import fmpq

from certify.kernel.arithmetic.polynomials import Poly, coefficients
from certify.kernel.formulas.relations import NEGATIVE, POSITIVE, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, substitute, subterms, symbol
from certify.search.dynamics.orbits.balances import unsaturated
from certify.search.dynamics.orbits.trajectory import greatest
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic


def decay(samples: SamplePoints, total: Term, bounds: dict[str, Term]) -> tuple[Term, Term] | None:
    """A rate and a level such that lie(total) <= rate*(level - total), for a sum whose open states all have losses."""
    setting = samples.setting
    weights = {x: derivative(total, x) for x in setting.states if x in total.symbols}
    terms = symbolic.summands(samples.above_exponentials(substitute(setting.lie(total), samples.pins)), setting.states)
    for shape in [shape for shape in terms if shape.partial and greatest(samples, shape, bounds) is None]:
        if samples.signs(terms[shape]) == POSITIVE:
            for plain, scale in unsaturated(shape, setting.states).items():
                terms[plain] = symbolic.simplify(terms.get(plain, ZERO) + scale * terms.pop(shape))
    times: list[Term] = []
    supply: list[Term | None] = []
    for x in (x for x in weights if x not in bounds):
        linear, square = (
            samples.worst_case(terms.pop(shape, ZERO), largest=True) for shape in (symbol(x), symbol(x) ** 2)
        )
        if linear is None or square is None or samples.signs(square) & POSITIVE:
            return None
        if square is not ZERO:  # a*x - b*x^2 <= (a + w)^2/(4*b) - w*x
            times.append(ONE)
            supply.append((symbolic.positive_part(linear) + weights[x]) ** 2 / (-4 * square))
        elif samples.signs(linear) == NEGATIVE and samples.search.shows(setting.facts, [rel(linear, "<")]):
            times.append(symbolic.simplify(-weights[x] / linear))
        else:
            return None
    for shape, coefficient in terms.items():
        if (gain := symbolic.positive_part(coefficient)) is not ZERO and samples.signs(coefficient * shape) & POSITIVE:
            supply.append(greatest(samples, gain * shape, bounds))
    if None in supply:
        return None
    time = add(dict.fromkeys(times))
    return 1 / time, add(
        [time * add(filter(None, supply)), *(w * bounds[x] for x, w in weights.items() if x in bounds), ONE]
    )


def threshold(samples: SamplePoints, functions: Sequence[Term], bounds: dict[str, Term]) -> Term | None:
    """A level above which the largest of some linear functions falls, by Cauchy's bound on the roots of a polynomial.

    The set on which a function equals the level is written with positive variables, and each coefficient in those must
    have the right sign for a large level.
    """
    setting, level = samples.setting, symbol("#level")
    needs: dict[Term, fmpq] = {}
    for g in functions:
        weights = {x: derivative(g, x) for x in setting.states if x in g.symbols}
        spread = {x: symbol(f"#t{x}") for x in setting.states}
        others = [h for h in functions if h.symbols.isdisjoint(weights)]
        caps = {x: level / derivative(h, x) for h in others for x in h.symbols & spread.keys()} | bounds
        there = {x: caps[x] * t / (1 + t) if x in caps else t for x, t in spread.items()}
        there |= {
            x: caps[x] * (t - 1) / (t + 1) if x in caps else t - 1 / t
            for x, t in spread.items()
            if x not in samples.one_signed
        }
        shares = {x: spread[x] if k else ONE for k, x in enumerate(x for x in weights if x not in bounds)}
        rest = level - add(w * there[x] for x, w in weights.items() if x in bounds)
        there |= {x: rest * share / (weights[x] * add(shares.values())) for x, share in shares.items()}
        for slope, names in _majorants(samples, g, set(shares)):
            if (found := _collect(samples, substitute(-slope, there), level, names)) is not None:
                needs |= {shape: max(size, needs.get(shape, size)) for shape, size in found.items()}
                break
        else:
            return None
        needs |= {w * bounds[x]: fmpq(1) for x, w in weights.items() if x in bounds}
    return add([*(2 * size * shape for shape, size in needs.items()), ONE])


def _majorants(samples: SamplePoints, function: Term, open_: set[str]) -> Iterator[tuple[Term, dict[str, Term]]]:
    """Upper bounds of a function's derivative, the simplest first, with names for coefficients that are no products."""
    setting = samples.setting
    slope = samples.above_exponentials(substitute(setting.lie(function), samples.pins))
    absent = {x: ZERO for x in samples.one_signed if x in setting.states and x in slope.symbols - function.symbols}
    alone = substitute(slope, absent)
    if absent and samples.always([rel(slope, "<=", alone)]):
        slope = alone
    yield from _termwise(samples, symbolic.summands(slope, setting.states), open_)


def _termwise(
    samples: SamplePoints, terms: dict[Term, Term], open_: set[str]
) -> Iterator[tuple[Term, dict[str, Term]]]:
    """Each term at its own worst case: without the losses that involve other states, and then with them."""
    states = set(samples.setting.states)
    names: dict[str, Term] = {}
    own: list[Term] = []
    foreign: list[Term] = []
    for shape, coefficient in terms.items():
        compound = any(t.op == "add" for t in subterms([coefficient]))
        if compound and shape.symbols & states <= samples.one_signed:
            if samples.signs(coefficient) == NEGATIVE and samples.search.shows(
                samples.setting.facts, [rel(coefficient, "<")]
            ):
                if coefficient.symbols.isdisjoint(samples.setting.varying):
                    name = f"#c{len(names)}"
                    names[name], coefficient = -coefficient, -symbol(name)
            else:
                coefficient = symbolic.positive_part(coefficient)
        losing = samples.signs(coefficient * shape) == NEGATIVE
        worst = samples.worst_case(coefficient * shape, largest=True)
        if worst is None and not losing:
            return
        mixed = losing and (not shape.symbols & states <= open_ or shape.partial)
        (foreign if mixed else own).extend([] if worst is None else [worst])
    yield add(own), names
    if foreign:
        yield add(own + foreign), names


def _collect(samples: SamplePoints, fall: Term, level: Term, names: dict[str, Term]) -> dict[Term, fmpq] | None:
    """The terms, with their sizes, that the level must exceed for `fall` to be positive."""
    needs: dict[Term, fmpq] = {}
    space = symbolic.Space([fall, level])
    top, bottom = space.quotient(fall)
    index = space.index(level.data)
    if (
        index is None
        or top.is_zero()
        or any(name.startswith("#t") for t in space.meanings if t.op != "symbol" for name in t.symbols)
    ):
        return None
    groups = [top if samples.positive(substitute(space.expanded(coefficients(bottom, index)[-1]), names)) else -top]
    for place, meaning in enumerate(space.meanings):
        if meaning.op == "symbol" and meaning.data.startswith("#t"):
            groups = [part for group in groups for part in coefficients(group, place) if not part.is_zero()]
    for group in groups:
        *lower, lead = coefficients(group, index)
        plain = min(lead.coeffs()) > 0
        if not plain and not samples.positive(substitute(space.expanded(lead), names)):
            return None
        divisor: Poly = space.ring.from_dict(dict([min(lead.terms(), key=lambda t: sum(t[0]))])) if plain else lead
        for powers, size in (term for part in lower for term in part.terms() if term[1] < 0):
            monomial = space.ring.from_dict({powers: 1})
            common = monomial.gcd(divisor)
            scale = abs((divisor / common).leading_coefficient())
            shape = substitute(space.expanded(monomial / common) / space.expanded(divisor / common / scale), names)
            needs[shape] = max(needs.get(shape, fmpq(0)), -size / scale)
    return needs
