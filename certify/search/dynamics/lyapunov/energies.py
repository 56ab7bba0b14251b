"""Lyapunov functions from the textbook families, with weights that keep them from rising on the sample points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from certify.kernel.formulas.relations import POSITIVE, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, ln, number, substitute, symbol
from certify.search.algebra.lines import near
from certify.search.dynamics.lyapunov.families import per_capita, templates
from certify.search.dynamics.lyapunov.parts import Part
from certify.search.dynamics.lyapunov.weights import Row, cancellations, diagonal_weights, weightings
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import spectra, symbolic
from certify.search.session import Search


def energies(
    search: Search, samples: SamplePoints, block: Sequence[str], point: Sequence[Term], count: int = 99
) -> Iterator[list[Part]]:
    """Energies in some of the states, least at the point, that are seen not to rise on the samples.

    They come from the first `count` templates.
    """
    if not samples.points:
        return
    has_parameters = len(samples.seeds) > 1
    tried: list[list[Part]] = []
    for parts in islice(templates(samples, block, point), count):
        if parts in tried:
            continue
        tried.append(parts)
        slopes = [samples.rate(part.function()) for part in parts]
        if len(tried) == 1 and len(parts) > 2 and has_parameters and samples.always([rel(add(slopes), "<=")]):
            yield parts
        solved: list[list[Term]] = []
        if len(parts) <= (6 if has_parameters else 4):
            equations = _weight_equations(search, samples, block, parts, slopes, point)
            solved = list(islice(weightings(samples, slopes, equations), 2 + 2 * search.level))
        for weights in solved or _numeric_weights(samples, block, parts, point):
            yield [part._replace(weight=weight) for part, weight in zip(parts, weights, strict=True)]


def _weight_equations(
    search: Search,
    samples: SamplePoints,
    block: Sequence[str],
    parts: Sequence[Part],
    slopes: Sequence[Term],
    point: Sequence[Term],
) -> list[Row]:
    """Linear equations, of which the right weights meet some. The likeliest come first."""
    setting = samples.setting
    worst = [samples.worst_case(slope, largest=True) or slope for slope in slopes]
    others = {x: p for x, p in setting.place(point).items() if x not in block}
    cancelling = cancellations([substitute(slope, others) for slope in worst], setting.states)
    at_point = search.tries(symmetries, samples, block, parts, point) or []
    if len(block) > 2 and any(samples.rate(symbol(x)).partial for x in block):
        products = cancelling[: 2 * len(block)] if len(block) > 3 else []  # else the choices run out before them
        balanced = search.tries(flows, samples, block, parts, point) or []
        at_point = [*balanced, *products, *at_point]
    return at_point + cancelling + _inertias(samples, block, len(parts))


def symmetries(samples: SamplePoints, block: Sequence[str], parts: Sequence[Part], point: Sequence[Term]) -> list[Row]:
    """Equations at the point: a linear or a mixed term of the derivative vanishes, or two couplings are equal."""
    there, rates = samples.setting.place(point), samples.field()

    def coupling(part: Part, x: str, y: str) -> Term:
        """The effect of y on the derivative of a part in x alone."""
        if part.term.symbols & set(block) != {x}:
            return ZERO
        return symbolic.at(_curvature(part, x) * derivative(rates[x], y), there)

    slopes = [samples.rate(part.function()) for part in parts]
    rows = [[symbolic.at(derivative(slope, x), there) for slope in slopes] for x in block if there[x] is ZERO]
    for x, y in combinations(block, 2):
        rows.append([symbolic.at(derivative(derivative(slope, x), y), there) for slope in slopes])
        if y in rates[x].symbols and x in rates[y].symbols:
            rows.append([coupling(part, x, y) - coupling(part, y, x) for part in parts])
    return rows


def _curvature(part: Part, x: str) -> Term:
    return derivative(derivative(part.function(), x), x)


def flows(samples: SamplePoints, block: Sequence[str], parts: Sequence[Part], point: Sequence[Term]) -> list[Row]:
    """For Volterra sums, equations at the point: what a state causes others to gain weighs as much as its own gains."""
    if len(parts) != len(block) or all(part.centre is None for part in parts):
        return []
    there = samples.setting.place(point)
    inflows = {x: _inflows(samples, x) for x in block}

    def flow(source: str, target: str) -> Term:
        if source == target:
            return symbolic.at(add(gain for gain in inflows[target] if source not in gain.symbols), there) * -1
        return symbolic.at(add(gain for gain in inflows[target] if source in gain.symbols), there)

    return [[flow(source, target) for target in block] for source in block]


def _inflows(samples: SamplePoints, x: str) -> list[Term]:
    """The positive terms in the rate of a state, unless the state divides its rate."""
    rate = samples.rate(symbol(x))
    if per_capita(rate, x) is not None:
        return []
    terms = (coefficient * shape for shape, coefficient in symbolic.summands(rate, samples.setting.states).items())
    return [term for term in terms if samples.signs(term) == POSITIVE]


def _inertias(samples: SamplePoints, block: Sequence[str], size: int) -> list[Row]:
    """Equations that put the weights in proportion to the constants by which the rates are divided."""
    masses = [symbolic.fraction(samples.setting.lie(symbol(x)))[1] for x in block]
    if size != len(block) or not all(m.symbols and m.symbols.isdisjoint(samples.setting.moving) for m in masses):
        return []
    return [[masses[k], *(-masses[0] if j == k else ZERO for j in range(1, size))] for k in range(1, size)]


def _numeric_weights(
    samples: SamplePoints, block: Sequence[str], parts: Sequence[Part], point: Sequence[Term]
) -> list[list[Term]]:
    """With numbers for the parameters: equal weights, or those that make the Jacobian diagonally stable."""
    if len(parts) != len(block) or len(block) < 2 or (len(samples.seeds) > 1 and len(block) <= 6):
        return []

    def falls(weights: Sequence[Term]) -> bool:
        total = add(w * part.function() for w, part in zip(weights, parts, strict=True))
        return samples.always([rel(samples.setting.lie(total), "<=")])

    numbers = diagonal_weights(_scaled_jacobian(samples, block, parts, point))
    options = [[number(near(w, digits)) for w in numbers] for digits in (2, 5)] if numbers else [[ONE] * len(block)]
    return [weights for weights in options if falls(weights)]


def _scaled_jacobian(
    samples: SamplePoints, block: Sequence[str], parts: Sequence[Part], point: Sequence[Term]
) -> list[list[float]]:
    """The Jacobian at the point, with each row multiplied by the second derivative of its state's part."""
    there, rates = samples.setting.place(point), samples.field()
    matrix = [
        [substitute(_curvature(part, x) * derivative(rates[x], y), there) for y in block]
        for part, x in zip(parts, block, strict=True)
    ]
    return spectra.numeric_matrix(matrix, samples.seeds[0])


def log_linear(samples: SamplePoints, block: Sequence[str]) -> Iterator[Term]:
    """Sums of states, their logarithms and their squares, with any signs, that are seen not to rise."""
    if not samples.points:
        return
    states = [symbol(x) for x in block]
    basis = states + [ln(x) if x.data in samples.one_signed else x**2 for x in states]
    slopes = [samples.rate(function) for function in basis]
    for weights in weightings(samples, slopes, cancellations(slopes, samples.setting.states), positive=False):
        yield add(w * function for w, function in zip(weights, basis, strict=True) if w is not ZERO)
