"""Lyapunov functions from the textbook templates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from typing import NamedTuple

from certify.kernel.formulas.relations import POSITIVE, conditions, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, ln, number, substitute, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.search.algebra.lines import near
from certify.search.dynamics.lyapunov.weights import Row, cancellations, diagonal_weights, weightings
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import spectra, symbolic
from certify.search.session import Search


class Part(NamedTuple):
    """A part of an energy, as `certify.kernel.theorems.energy` reads it."""

    term: Term
    centre: Term | None = None
    weight: Term = ONE
    logarithm: bool = False

    def function(self) -> Term:
        u, c = self.term, self.centre
        return self.weight * (u - c - c * ln(u / c) if c is not None else ln(1 + u) if self.logarithm else u)

    def written(self) -> Choice:
        extra = (
            {"centre": write(self.centre)} if self.centre is not None else {"logarithm": True} if self.logarithm else {}
        )
        return {"weight": write(self.weight), "term": write(self.term), **extra}


def shifts(parts: Sequence[Part], states: Sequence[str]) -> dict[str, Term]:
    """The constants that Volterra terms add to states."""
    terms = [part.term for part in parts if part.centre is not None and part.term.op == "add"]
    return {x: symbolic.at(u, {x: ZERO}) for u in terms for x in states if x in u.symbols}


def per_capita(rate: Term, name: str) -> Term | None:
    """The rate divided by the state, if the state divides it."""
    top = symbolic.fraction(rate)[0]
    return symbolic.simplify(rate / symbol(name)) if symbolic.at(top, {name: ZERO}) is ZERO else None


def turning_points(samples: SamplePoints, name: str, block: Sequence[str]) -> list[Term]:
    """The constant values of a state, other than zero, at which another state has no effect on it."""
    rate = substitute(samples.setting.lie(symbol(name)), samples.pins)
    roots = (r for y in block if y != name for r in symbolic.linear_roots(derivative(rate, y), name))
    return [r for r in dict.fromkeys(roots) if r is not ZERO and r.symbols.isdisjoint(samples.setting.moving)]


def templates(samples: SamplePoints, block: Sequence[str], point: Sequence[Term]) -> Iterator[list[Part]]:
    """Unweighted parts for some of the states. The first parts go with the states, in order."""
    setting = samples.setting
    centre, rates = setting.place(point), setting.place([substitute(f, samples.pins) for f in setting.field])
    inner = [x for x in block if x in samples.one_signed and samples.positive(centre[x])]

    def square(x: str) -> Part:
        return Part((symbol(x) - centre[x]) ** 2)

    def natural(x: str) -> Part:
        if x in inner:
            return Part(symbol(x), centre[x])
        return Part(symbol(x)) if x in samples.one_signed and centre[x] is ZERO else square(x)

    volterra = [natural(x) for x in block]
    fed = [x for x in inner if per_capita(rates[x], x) is None]
    mixed = [square(x) if x in fed else natural(x) for x in block]
    yield volterra
    for x in fed:
        for shift in (s for s in turning_points(samples, x, block) if samples.always([rel(symbol(x), ">", s)])):
            yield [Part(symbol(x) - shift, centre[x] - shift) if y == x else natural(y) for y in block]
    yield mixed
    yield [square(x) if per_capita(rates[x], x) is None else natural(x) for x in block]
    divisors = {name for _, c in conditions(rates[x] for x in block) for name in c.term.symbols}
    saturating = [x for x in inner if x in divisors]
    for x in saturating:
        yield [*volterra, square(x)]
    if saturating[1:]:
        yield [*volterra, *map(square, saturating)]
    if fed and len(block) > 1:
        total = Part(add(symbol(x) - centre[x] for x in block) ** 2)
        yield [total if x == fed[0] else part for x, part in zip(block, mixed, strict=True)]
        yield [*volterra, total]
        for x, y in combinations(block, 2) if 2 < len(block) <= 4 else ():
            if any(shape.op == "mul" for shape in symbolic.summands(rates[x], block)) and all(
                s.op != "mul" for s in symbolic.summands(rates[x] + rates[y], block)
            ):
                yield [*volterra, Part((symbol(x) - centre[x] + symbol(y) - centre[y]) ** 2)]
    yield [square(x) for x in block]
    forces = {shape for x in block for shape in symbolic.summands(rates[x], block) if x not in shape.symbols}
    odd = [(x, k) for x in block for k in (3, 5, 7) if centre[x] is ZERO and symbol(x) ** k in forces]
    for divisor in dict.fromkeys(c.term for _, c in conditions(rates[x] for x in block)):
        if (
            len(own := divisor.symbols & set(setting.states)) == 1 and not own & samples.one_signed
        ):  # a force that fades
            fading = Part(symbolic.simplify(divisor / substitute(divisor, centre) - 1), logarithm=True)
            yield [fading if x in own else square(x) for x in block]
    if odd:  # the potential of each force that is an odd power
        yield [*map(square, block), *(Part(symbol(x) ** (k + 1)) for x, k in odd)]
    if len(inner) == len(block) == 2 and divisors & set(block):
        shapes = [[natural(x), Part(1 / symbol(x), 1 / centre[x]), Part(square(x).term / symbol(x))] for x in block]
        yield from map(list, product(*shapes))


def symmetries(samples: SamplePoints, block: Sequence[str], parts: Sequence[Part], point: Sequence[Term]) -> list[Row]:
    """Equations at the point: a linear or a mixed term of the derivative vanishes, or two couplings are equal."""
    setting, there = samples.setting, samples.setting.place(point)
    rates = setting.place([substitute(f, samples.pins) for f in setting.field])

    def coupling(part: Part, x: str, y: str) -> Term:
        return symbolic.at(derivative(derivative(part.function(), x), x) * derivative(rates[x], y), there)

    slopes = [substitute(setting.lie(part.function()), samples.pins) for part in parts]
    rows = [[symbolic.at(derivative(slope, x), there) for slope in slopes] for x in block if there[x] is ZERO]
    for x, y in combinations(block, 2):
        rows.append([symbolic.at(derivative(derivative(slope, x), y), there) for slope in slopes])
        if y in rates[x].symbols and x in rates[y].symbols:
            forth, back = (
                [coupling(p, a, b) if p.term.symbols & set(block) == {a} else ZERO for p in parts]
                for a, b in ((x, y), (y, x))
            )
            rows.append([f - b for f, b in zip(forth, back, strict=True)])
    return rows


def flows(samples: SamplePoints, block: Sequence[str], parts: Sequence[Part], point: Sequence[Term]) -> list[Row]:
    """For Volterra sums, equations at the point: what a state causes others to gain weighs as much as its own gains."""
    setting, there = samples.setting, samples.setting.place(point)
    if len(parts) != len(block) or all(part.centre is None for part in parts):
        return []
    rates = [substitute(setting.lie(symbol(x)), samples.pins) for x in block]
    fed = (ZERO if per_capita(rate, x) else rate for x, rate in zip(block, rates, strict=True))
    tables = [symbolic.summands(rate, setting.states) for rate in fed]
    gains = [[c * shape for shape, c in table.items() if samples.signs(c * shape) == POSITIVE] for table in tables]
    return [
        [
            symbolic.at(add(g for g in own if (y in g.symbols) != (x == y)), there) * (-1 if x == y else 1)
            for x, own in zip(block, gains, strict=True)
        ]
        for y in block
    ]


def energies(
    search: Search, samples: SamplePoints, block: Sequence[str], point: Sequence[Term], count: int = 99
) -> Iterator[list[Part]]:
    """Energies in some of the states, least at the point, that are seen not to rise on the samples."""
    setting, tried = samples.setting, []
    for parts in islice(templates(samples, block, point), count if samples.points else 0):
        if parts in tried:
            continue
        tried.append(parts)
        slopes = [substitute(setting.lie(part.function()), samples.pins) for part in parts]
        found: Iterator[list[Term]] = iter(())
        if len(tried) == 1 and len(parts) > 2 and len(samples.seeds) > 1 and samples.always([rel(add(slopes), "<=")]):
            yield parts
        if len(parts) <= (6 if len(samples.seeds) > 1 else 4):
            plain = [_plain(slope, samples) for slope in slopes]
            others = {x: p for x, p in setting.place(point).items() if x not in block}
            rows = cancellations([substitute(slope, others) for slope in plain], setting.states)
            first = search.tries(symmetries, samples, block, parts, point) or []
            if len(block) > 2 and any(substitute(setting.lie(symbol(x)), samples.pins).partial for x in block):
                products = rows[: 2 * len(block)] if len(block) > 3 else []  # else the choices run out before them
                first = [*(search.tries(flows, samples, block, parts, point) or []), *products, *first]
            found = weightings(samples, slopes, first + rows + _inertias(samples, block, len(parts)))
        for weights in [*islice(found, 2 + 2 * search.level)] or _numeric_weights(samples, block, parts, point):
            yield [part._replace(weight=weight) for part, weight in zip(parts, weights, strict=True)]


def _inertias(samples: SamplePoints, block: Sequence[str], size: int) -> list[Row]:
    """Equations that put the weights in proportion to the constants by which the rates are divided."""
    masses = [symbolic.fraction(samples.setting.lie(symbol(x)))[1] for x in block]
    if size != len(block) or not all(m.symbols and m.symbols.isdisjoint(samples.setting.moving) for m in masses):
        return []
    return [[masses[k], *(-masses[0] if j == k else ZERO for j in range(1, size))] for k in range(1, size)]


def _plain(slope: Term, samples: SamplePoints) -> Term:
    """The slope with its varying parameters at their worst, if it has a worst case."""
    return samples.worst_case(slope, largest=True) or slope


def _numeric_weights(
    samples: SamplePoints, block: Sequence[str], parts: Sequence[Part], point: Sequence[Term]
) -> list[list[Term]]:
    """With numbers for the parameters: equal weights, or those that make the Jacobian diagonally stable."""
    setting = samples.setting
    if len(parts) != len(block) or len(block) < 2 or (len(samples.seeds) > 1 and len(block) <= 6):
        return []

    def falls(weights: Sequence[Term]) -> bool:
        total = add(w * part.function() for w, part in zip(weights, parts, strict=True))
        return samples.always([rel(setting.lie(total), "<=")])

    there, rates = setting.place(point), setting.place([substitute(f, samples.pins) for f in setting.field])
    curvatures = [derivative(derivative(part.function(), x), x) for part, x in zip(parts, block, strict=True)]
    matrix = [
        [substitute(h * derivative(rates[x], y), there) for y in block] for h, x in zip(curvatures, block, strict=True)
    ]
    numbers = diagonal_weights(spectra.numeric_matrix(matrix, samples.seeds[0]))
    options = [[number(near(w, digits)) for w in numbers] for digits in (2, 5)] if numbers else [[ONE] * len(block)]
    return [weights for weights in options if falls(weights)]


def log_linear(samples: SamplePoints, block: Sequence[str]) -> Iterator[Term]:
    """Sums of states, their logarithms and their squares, with any signs, that are seen not to rise."""
    setting = samples.setting
    states = [symbol(x) for x in block]
    basis = states + [ln(x) if x.data in samples.one_signed else x**2 for x in states]
    slopes = [substitute(setting.lie(function), samples.pins) for function in basis]
    for weights in (
        weightings(samples, slopes, cancellations(slopes, setting.states), positive=False) if samples.points else ()
    ):
        yield add(w * function for w, function in zip(weights, basis, strict=True) if w is not ZERO)
