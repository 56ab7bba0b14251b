"""Separable Lyapunov functions: weighted sums of integrals, one in each state.

Let x act on y through a function r(x), and respond to y in proportion to p(x), as in

    x' = ... - p(x)*q(y),    y' = ... + s(y)*r(x).

With dV/dx = (r(x) - r(x*))/p(x) and dV/dy = (q(y) - q(y*))/s(y), the terms of V' that couple x and y cancel. This is

- Volterra's function, where all four are linear;
- Hsu's function for a Gause predator and prey, where p and r are the functional and the numerical response;
- Korobeinikov's for an incidence g(S)*h(I), where p = r = g and q = s = h;
- the energy of a Liénard or mechanical system, where p = s = 1 and r is the restoring force.

V' needs only these gradients. So they are weighted and tested on the samples first, and SymPy is imported only to
integrate a sum that is seen not to rise.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product

from certify.kernel.formulas.relations import NEGATIVE, POSITIVE, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, ln, mul, replace, subterms, symbol
from certify.search.budget import check_clock
from certify.search.dynamics.lyapunov.parts import Part
from certify.search.dynamics.lyapunov.weights import Row, cancellations, weightings
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic
from certify.search.session import Search

MAX_STATES = 5
MAX_GRADIENTS = 4  # for one state
MAX_COMBINATIONS = 24
MAX_FUNCTIONS = 3
MAX_SUMMANDS = 12  # of one integrand

Place = dict[str, Term]


def separable_energies(
    search: Search, samples: SamplePoints, block: Sequence[str], point: Sequence[Term]
) -> Iterator[list[Part]]:
    """Sums of integrals in the states of the block, least at the point, that are seen not to rise on the samples."""
    if not samples.points or len(block) > MAX_STATES or samples.setting.varying:
        return
    there = samples.setting.place(point)
    for weights, gradients in islice(search.survive(_falling_sums(search, samples, block, there)), MAX_FUNCTIONS):
        integrals = [
            search.tries(_integral, search, samples, g, x, there) for g, x in zip(gradients, block, strict=True)
        ]
        if all(integrals):
            yield [
                part._replace(weight=symbolic.simplify(weight * part.weight))
                for weight, parts in zip(weights, integrals, strict=True)
                for part in parts or ()
            ]


def _falling_sums(
    search: Search, samples: SamplePoints, block: Sequence[str], there: Place
) -> Iterator[tuple[list[Term], Sequence[Term]]]:
    """A weight and a gradient for each state, with which the derivative of the sum is seen not to be positive."""
    rates = samples.field()
    options = [_gradients(search, samples, x, block, there) for x in block]
    ranks = sorted(product(*(range(len(own)) for own in options)), key=sum)
    for chosen in ranks[:MAX_COMBINATIONS]:
        check_clock(search.deadline)
        gradients = [own[rank] for own, rank in zip(options, chosen, strict=True)]
        if all(_is_elementary(g, x, there) for g, x in zip(gradients, block, strict=True)):
            continue
        slopes = [gradient * rates[x] for gradient, x in zip(gradients, block, strict=True)]
        equations = cancellations(slopes, samples.setting.states) + (
            search.tries(_uncoupled, slopes, block, there) or []
        )
        for weights in islice(weightings(samples, slopes, equations), 1):
            yield weights, gradients


def _uncoupled(slopes: Sequence[Term], block: Sequence[str], there: Place) -> list[Row]:
    """Equations for the weights: at the point, a mixed second derivative of V' vanishes."""
    return [[symbolic.at(derivative(derivative(s, x), y), there) for s in slopes] for x, y in combinations(block, 2)]


def _is_elementary(gradient: Term, x: str, there: Place) -> bool:
    """Whether it is that of a linear, a quadratic or a Volterra term, which the cheaper templates have tried."""
    return any(x not in symbolic.simplify(gradient / usual).symbols for usual in _usual_gradients(x, there))


def _usual_gradients(x: str, there: Place) -> list[Term]:
    offset = symbol(x) - there[x]
    return [offset / symbol(x), offset]


def _gradients(search: Search, samples: SamplePoints, x: str, block: Sequence[str], there: Place) -> list[Term]:
    """Candidates for dV/dx, the likeliest first. Each is seen to have the sign of x - x*. No two are proportional."""
    rates = samples.field()
    effects = [r for y in block if y != x for r in _factors_in(x, rates[y], samples, there).values() if x in r.symbols]
    responses = [p for others, p in _factors_in(x, rates[x], samples, there).items() if others is not ONE]
    pairs = [*product(effects, responses), *zip(effects, effects, strict=True)]
    quotients = [search.tries(_quotient, effect, response, x, there) for effect, response in pairs]
    found: list[Term] = []
    for quotient in filter(None, [*quotients, *_usual_gradients(x, there)]):
        gradient = _without_constants(quotient, x)
        signs = samples.signs(gradient * (symbol(x) - there[x]))
        is_new = all(x in symbolic.simplify(gradient / other).symbols for other in found)
        if signs in (POSITIVE, NEGATIVE) and is_new:
            found.append(gradient if signs == POSITIVE else symbolic.simplify(-gradient))
    return found[:MAX_GRADIENTS]


def _quotient(effect: Term, response: Term, x: str, there: Place) -> Term:
    return symbolic.simplify((effect - symbolic.at(effect, {x: there[x]})) / response)


def _factors_in(x: str, rate: Term, samples: SamplePoints, there: Place) -> dict[Term, Term]:
    """The rate as a sum of products: for each function of the other states, the function of x that multiplies it.

    In a factor that does not separate, as in Beddington's response, the other states are put at the point.
    """
    others = {y: value for y, value in there.items() if y != x}
    table: dict[Term, list[Term]] = defaultdict(list)
    for shape, coefficient in symbolic.summands(rate, samples.setting.states).items():
        factors = shape.args if shape.op == "mul" else (shape,)
        own = mul(factor for factor in factors if x in factor.symbols)
        table[mul(factor for factor in factors if x not in factor.symbols)].append(
            coefficient * symbolic.at(own, others)
        )
    return {rest: symbolic.simplify(add(terms)) for rest, terms in table.items()}


def _without_constants(term: Term, x: str) -> Term:
    term = symbolic.simplify(term)
    return mul(factor for factor in (term.args if term.op == "mul" else (term,)) if x in factor.symbols)


def _integral(search: Search, samples: SamplePoints, gradient: Term, x: str, there: Place) -> list[Part] | None:
    """The integral from the point, as parts that are each seen not to be negative."""
    antiderivative = _antiderivative(search, samples, gradient, x)
    if antiderivative is None:
        return None
    logarithms, rest = _logarithms(antiderivative, x, there)
    rest = symbolic.simplify(rest - symbolic.at(rest, there))
    whole = add([rest, *(weight * ln(ratio) for weight, ratio in logarithms)])
    parts = [_logarithmic_part(samples, weight, ratio) for weight, ratio in logarithms]
    remainder = symbolic.simplify(
        rest - add(part.weight * (part.term - 1) for part in parts if part.centre is not None)
    )
    if remainder is ZERO:
        return parts
    if samples.always([rel(remainder, ">=")]):
        return [*parts, Part(remainder)]
    return [Part(whole)] if samples.always([rel(whole, ">=")]) else None


def _antiderivative(search: Search, samples: SamplePoints, integrand: Term, x: str) -> Term | None:
    """Summand by summand, so that SymPy sees as few parameters as possible."""
    from certify.sympy_bridge.integrals import antiderivative

    summands = symbolic.summands(integrand, [x])
    if len(summands) > MAX_SUMMANDS:
        return None
    positive = {name for name in integrand.symbols if all(sample.get(name, 0) > 0 for sample in samples.points)}
    terms = []
    for shape, coefficient in summands.items():
        integral = antiderivative(shape, x, positive, search.deadline)
        check_clock(search.deadline)
        if integral is None:
            return None
        terms.append(coefficient * integral)
    return _in_exponentials_of(integrand, add(terms))


def _in_exponentials_of(integrand: Term, integral: Term) -> Term:
    """SymPy writes exp(u)^2 as exp(2*u), which to the prover is another variable. So the powers are put back."""
    given, found = ([t for t in subterms([term]) if t.op == "exp"] for term in (integrand, integral))
    powers = {}
    for atom, base in product(found, given):
        multiple = symbolic.simplify(atom.args[0] / base.args[0])
        if atom not in given and multiple.op == "number" and multiple.data.q == 1:
            powers[atom] = base ** int(multiple.data)
    return replace([integral], powers)[integral]


def _logarithms(function: Term, x: str, there: Place) -> tuple[list[tuple[Term, Term]], Term]:
    """Up to a constant, the function as a sum of weight*ln(ratio) and a rest. Each ratio is 1 at the point."""
    atoms = [t for t in subterms([function]) if t.op == "ln" and x in t.symbols]
    found = []
    for atom in atoms:
        marked = replace([function], {atom: symbol("#ln")})[function]
        weight = symbolic.simplify(derivative(marked, "#ln"))
        if weight.symbols.isdisjoint({x, "#ln"}):
            function = symbolic.at(marked, {"#ln": ZERO})
            ratio = symbolic.simplify(atom.args[0] / symbolic.at(atom.args[0], there))
            found += [] if weight is ZERO else [(weight, ratio)]
    return found, function


def _logarithmic_part(samples: SamplePoints, weight: Term, ratio: Term) -> Part:
    """A part that the kernel knows not to be negative, and whose only logarithm is weight*ln(ratio)."""
    if not samples.positive(weight):
        return Part(ratio, centre=ONE, weight=symbolic.simplify(-weight))
    if samples.always([rel(ratio, ">=", ONE)]):
        return Part(symbolic.simplify(ratio - 1), weight=weight, logarithm=True)
    return Part(symbolic.simplify(1 / ratio), centre=ONE, weight=weight)
