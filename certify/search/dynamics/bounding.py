"""Upper bounds that only need to exist: a state, a weighted sum or a maximum that falls wherever it is large."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Protocol

from flint import fmpq

from certify.kernel.facts import Facts
from certify.kernel.polynomials import Poly, coefficients
from certify.kernel.relations import ANY, NEGATIVE, POSITIVE, UNEQUAL, Rel, rel
from certify.kernel.rules.invariance import is_affine, walls
from certify.kernel.setting import Setting
from certify.kernel.terms import ONE, ZERO, Term, add, derivative, substitute, subterms, symbol
from certify.kernel.writing import write
from certify.search import symbolic
from certify.search.dynamics.energies import Part
from certify.search.dynamics.journeys import Journey, greatest
from certify.search.dynamics.scenes import Scene
from certify.search.session import Search


class Bounder(Protocol):
    """A solution or its limit set, in which a function can be shown not to exceed a level."""

    search: Search
    bounds: dict[str, Term]

    @property
    def setting(self) -> Setting: ...
    @property
    def facts(self) -> Facts: ...
    @property
    def known(self) -> Sequence[Rel]: ...
    def scene(self) -> Scene: ...
    def cap(self, functions: Sequence[Term], level: Term, **more: str) -> bool: ...


def read_bounds(work: Bounder, avoiding: frozenset[str] = frozenset()) -> None:
    """Take the bounds that follow from affine relations."""
    setting = work.setting
    usable = [r for r in work.known if r.signs not in (ANY, UNEQUAL) and r.term.symbols.isdisjoint(avoiding)]
    sides = [side.term for side in walls(usable) if is_affine(side.term, setting)]
    for x in (x for x in setting.states if x not in work.bounds):
        origin = dict.fromkeys(setting.states, ZERO)
        ends = [
            symbolic.at(-g / slope, origin) for g in sides if (slope := symbolic.simplify(derivative(g, x))) is not ZERO
        ]
        ends = [end for end in dict.fromkeys(ends) if end is not ZERO]
        for bound in [*reversed(ends), *([1 + add(end**2 for end in ends)] if ends or sides else [])]:
            if work.search.shows(work.facts, [rel(symbol(x), "<=", bound), rel(symbol(x), ">=", -bound)]):
                work.bounds[x] = bound
                break


def bound_all(work: Bounder, point: Sequence[Term] = (), avoiding: frozenset[str] = frozenset()) -> bool:
    read_bounds(work, avoiding)
    scene = work.scene()
    while len(work.bounds) < len(work.setting.states):
        options = _candidates(work, scene, point)
        if not any(_capped(work, scene, functions) for functions in options):
            return False
        count = len(work.bounds)
        read_bounds(work, avoiding)
        if len(work.bounds) == count:
            return False
    return True


def _capped(work: Bounder, scene: Scene, functions: Sequence[Term]) -> bool:
    never_rise = not any(scene.signs(work.setting.lie(g)) & POSITIVE for g in functions)
    if never_rise and isinstance(work, Journey) and work.cap(functions, ZERO):
        return True
    if len(functions) == 1 and functions[0].op == "add" and (found := decay(scene, functions[0], work.bounds)):
        return work.cap(functions, found[1], decay=write(found[0]))
    if (level := threshold(scene, functions, work.bounds)) is not None and work.cap(functions, level):
        return True
    return any(work.cap(functions, 2 * level) for level in _capacities(scene, functions[0]) if not functions[1:])


def _capacities(scene: Scene, state: Term) -> Iterator[Term]:
    """Where a logarithm in the rate of a state changes sign, as at the capacity of Gompertz growth."""
    for atom in subterms([scene.setting.lie(state)]) if state.op == "symbol" else ():
        if atom.op == "ln" and atom.symbols & scene.setting.moving == {state.data}:
            yield from filter(scene.positive, symbolic.linear_roots(atom.args[0] - 1, state.data))


def decay(scene: Scene, total: Term, bounds: dict[str, Term]) -> tuple[Term, Term] | None:
    """A rate and a level such that lie(total) <= rate*(level - total), for a sum whose open states all have losses."""
    setting = scene.setting
    weights = {x: derivative(total, x) for x in setting.states if x in total.symbols}
    terms = symbolic.summands(scene.above_exponentials(substitute(setting.lie(total), scene.pins)), setting.states)
    for shape in [shape for shape in terms if shape.partial and greatest(scene, shape, bounds) is None]:
        if scene.signs(terms[shape]) == POSITIVE:
            for plain, scale in _unsaturated(shape, setting.states).items():
                terms[plain] = symbolic.simplify(terms.get(plain, ZERO) + scale * terms.pop(shape))
    times: list[Term] = []
    supply: list[Term | None] = []
    for x in (x for x in weights if x not in bounds):
        linear, square = (
            scene.worst_case(terms.pop(shape, ZERO), largest=True) for shape in (symbol(x), symbol(x) ** 2)
        )
        if linear is None or square is None or scene.signs(square) & POSITIVE:
            return None
        if square is not ZERO:  # a*x - b*x^2 <= (a + w)^2/(4*b) - w*x
            times.append(ONE)
            supply.append((symbolic.positive_part(linear) + weights[x]) ** 2 / (-4 * square))
        elif scene.signs(linear) == NEGATIVE and scene.search.shows(setting.facts, [rel(linear, "<")]):
            times.append(symbolic.simplify(-weights[x] / linear))
        else:
            return None
    for shape, coefficient in terms.items():
        if (gain := symbolic.positive_part(coefficient)) is not ZERO and scene.signs(coefficient * shape) & POSITIVE:
            supply.append(greatest(scene, gain * shape, bounds))
    if None in supply:
        return None
    time = add(dict.fromkeys(times))
    return 1 / time, add(
        [time * add(filter(None, supply)), *(w * bounds[x] for x, w in weights.items() if x in bounds), ONE]
    )


def _unsaturated(shape: Term, states: Sequence[str]) -> dict[Term, Term]:
    """A saturating shape with its denominator at its least, as one summand; nothing if that is zero."""
    top, bottom = symbolic.fraction(shape)
    least = symbolic.at(bottom, dict.fromkeys(states, ZERO))
    found = {} if least is ZERO else symbolic.summands(top / least, states)
    return found if len(found) == 1 else {}


def _candidates(work: Bounder, scene: Scene, point: Sequence[Term]) -> Iterator[list[Term]]:
    setting = work.setting
    open_ = [x for x in setting.states if x not in work.bounds and x in scene.one_signed]
    yield from ([symbol(x)] for x in open_)
    yield from ([symbol(x), -symbol(x)] for x in setting.states if x not in work.bounds and x not in open_)
    yield from ([total] for total in balances(scene) if not total.symbols.isdisjoint(open_))
    for x, y in combinations(open_, 2):
        slopes = [_nullcline_slope(scene, a, b) for a, b in ((x, y), (y, x))]
        if slopes[0] is not None and slopes[1] is not None and slopes != [ZERO, ZERO]:
            ratio = slopes[1] + 1 if slopes[0] is ZERO else (slopes[1] + 1 / slopes[0]) / 2
            yield [symbol(x), symbolic.simplify(symbol(y) / ratio)]
    centre = dict(zip(setting.states, point, strict=False))
    if open_[1:] and centre and all(scene.positive(centre[x]) for x in open_):
        yield [symbol(x) / centre[x] for x in open_]


def _nullcline_slope(scene: Scene, x: str, y: str) -> Term | None:
    """How fast the level at which x stops rising grows with y, far out."""
    setting = scene.setting
    rate = scene.worst_case(setting.place(setting.field)[x], largest=True)
    if rate is None:
        return None
    far, ratio = symbol("#far"), symbol("#ratio")
    parts = symbolic.coefficients(substitute(rate, {x: ratio * far, y: far}), far.data)
    roots = (
        [r for r in symbolic.linear_roots(parts[-1], ratio.data) if r.symbols.isdisjoint(setting.states)]
        if parts
        else []
    )
    return next((root for root in roots if scene.positive(root)), ZERO)


def balances(scene: Scene) -> list[Term]:
    """Weighted sums of states in which one state's gains cancel against another's losses."""
    setting = scene.setting
    free = [x for x in setting.states if x not in scene.pins and x in scene.one_signed]
    if len(free) > 8:
        return [add(map(symbol, free))]
    tables = {
        x: symbolic.summands(substitute(setting.place(setting.field)[x], scene.pins), setting.states) for x in free
    }
    found: list[Term] = []
    for margin in (1, 2):
        for first in free:
            weights = {first: ONE}
            while (next_ := _donor(scene, tables, weights, margin)) is not None:
                weights[next_[0]] = next_[1]
                lead = next(weights[x] for x in free if x in weights)
                found.append(add(symbolic.simplify(weights[x] / lead) * symbol(x) for x in free if x in weights))
        found += [add(map(symbol, free))] if free[1:] else []
    return list(dict.fromkeys(found))


def _donor(
    scene: Scene, tables: dict[str, dict[Term, Term]], weights: dict[str, Term], margin: int
) -> tuple[str, Term] | None:
    """A further state, with its weight, that loses what the sum still gains. `margin` outweighs a linear gain."""
    shapes = dict.fromkeys(shape for x in weights for shape in tables[x] if shape.symbols)
    for shape in sorted(shapes, key=lambda shape: shape.op == "symbol"):
        gain = symbolic.simplify(add(w * tables[x].get(shape, ZERO) for x, w in weights.items()))
        if shape.partial and not any(shape in table for x, table in tables.items() if x not in weights):
            shape, scale = next(iter(_unsaturated(shape, scene.setting.states).items()), (shape, ONE))
            gain = gain * scale
        for x, table in tables.items() if scene.signs(gain * shape) & POSITIVE else ():
            if x not in weights and shape in table and scene.signs(table[shape] * shape) == NEGATIVE:
                weight = scene.worst_case(symbolic.simplify(-gain / table[shape]), largest=True)
                if weight is not None and scene.positive(weight):
                    return x, weight * (margin if shape.op == "symbol" else 1)
    return None


def threshold(scene: Scene, functions: Sequence[Term], bounds: dict[str, Term]) -> Term | None:
    """A level above which the largest of some linear functions falls, by Cauchy's bound on the roots of a polynomial.

    The set on which a function equals the level is written with positive variables, and each coefficient in those must
    have the right sign for a large level.
    """
    setting, level = scene.setting, symbol("#level")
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
            if x not in scene.one_signed
        }
        shares = {x: spread[x] if k else ONE for k, x in enumerate(x for x in weights if x not in bounds)}
        rest = level - add(w * there[x] for x, w in weights.items() if x in bounds)
        there |= {x: rest * share / (weights[x] * add(shares.values())) for x, share in shares.items()}
        for slope, names in _majorants(scene, g, set(shares)):
            if (found := _collect(scene, substitute(-slope, there), level, names)) is not None:
                needs |= {shape: max(size, needs.get(shape, size)) for shape, size in found.items()}
                break
        else:
            return None
        needs |= {w * bounds[x]: fmpq(1) for x, w in weights.items() if x in bounds}
    return add([*(2 * size * shape for shape, size in needs.items()), ONE])


def _majorants(scene: Scene, function: Term, open_: set[str]) -> Iterator[tuple[Term, dict[str, Term]]]:
    """Upper bounds of a function's derivative, the simplest first, with names for coefficients that are no products."""
    setting = scene.setting
    slope = scene.above_exponentials(substitute(setting.lie(function), scene.pins))
    absent = {x: ZERO for x in scene.one_signed if x in setting.states and x in slope.symbols - function.symbols}
    alone = substitute(slope, absent)
    if absent and scene.always([rel(slope, "<=", alone)]):
        slope = alone
    yield from _termwise(scene, symbolic.summands(slope, setting.states), open_)


def _termwise(scene: Scene, terms: dict[Term, Term], open_: set[str]) -> Iterator[tuple[Term, dict[str, Term]]]:
    """Each term at its own worst case: without the losses that involve other states, and then with them."""
    states = set(scene.setting.states)
    names: dict[str, Term] = {}
    own: list[Term] = []
    foreign: list[Term] = []
    for shape, coefficient in terms.items():
        compound = any(t.op == "add" for t in subterms([coefficient]))
        if compound and shape.symbols & states <= scene.one_signed:
            if scene.signs(coefficient) == NEGATIVE and scene.search.shows(
                scene.setting.facts, [rel(coefficient, "<")]
            ):
                if coefficient.symbols.isdisjoint(scene.setting.varying):
                    name = f"#c{len(names)}"
                    names[name], coefficient = -coefficient, -symbol(name)
            else:
                coefficient = symbolic.positive_part(coefficient)
        losing = scene.signs(coefficient * shape) == NEGATIVE
        worst = scene.worst_case(coefficient * shape, largest=True)
        if worst is None and not losing:
            return
        mixed = losing and (not shape.symbols & states <= open_ or shape.partial)
        (foreign if mixed else own).extend([] if worst is None else [worst])
    yield add(own), names
    if foreign:
        yield add(own + foreign), names


def _collect(scene: Scene, fall: Term, level: Term, names: dict[str, Term]) -> dict[Term, fmpq] | None:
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
    groups = [top if scene.positive(substitute(space.expanded(coefficients(bottom, index)[-1]), names)) else -top]
    for place, meaning in enumerate(space.meanings):
        if meaning.op == "symbol" and meaning.data.startswith("#t"):
            groups = [part for group in groups for part in coefficients(group, place) if not part.is_zero()]
    for group in groups:
        *lower, lead = coefficients(group, index)
        plain = min(lead.coeffs()) > 0
        if not plain and not scene.positive(substitute(space.expanded(lead), names)):
            return None
        divisor: Poly = space.ring.from_dict(dict([min(lead.terms(), key=lambda t: sum(t[0]))])) if plain else lead
        for powers, size in (term for part in lower for term in part.terms() if term[1] < 0):
            monomial = space.ring.from_dict({powers: 1})
            common = monomial.gcd(divisor)
            scale = abs((divisor / common).leading_coefficient())
            shape = substitute(space.expanded(monomial / common) / space.expanded(divisor / common / scale), names)
            needs[shape] = max(needs.get(shape, fmpq(0)), -size / scale)
    return needs


def trap_in_energy(journey: Journey, parts: Sequence[Part], point: Sequence[Term]) -> bool:
    """An energy that does not rise, and the bounds that its parts give."""
    name = journey.new_constant()
    if not journey.take({"rule": "energy", "parts": [part.written() for part in parts], "name": name}):
        return False
    bound = symbol(name)
    for x, p in zip(journey.setting.state_terms, point, strict=True):
        options = [bound] if any(part.centre is not None and part.term.symbols == x.symbols for part in parts) else []
        for option in [*options, bound + 2 + p**2, bound + 2 + add(point), bound]:
            if journey.search.shows(journey.facts, [rel(x, "<=", option), rel(x, ">=", -option)]):
                journey.bounds[x.data] = option
                break
    return True


def trap_in_ellipsoid(journey: Journey) -> bool:
    """For states of either sign: a sum of squares whose cubic and mixed terms cancel in the derivative."""
    setting, scene = journey.setting, journey.scene()
    states, origin = setting.state_terms, dict.fromkeys(setting.states, ZERO)
    slopes = [setting.lie(f) for x in states for f in (x**2, x)]
    tables = [symbolic.summands(slope, setting.states) for slope in slopes]
    squares = [symbolic.simplify(x**2) for x in states]
    shapes = dict.fromkeys(s for table in tables for s in table if s.symbols and s not in (*squares, *states))
    unknowns = [symbol(f"#w{k}") for k in range(len(slopes))]
    values: dict[str, Term] = {}
    for shape in sorted(shapes, key=lambda s: -len(s.symbols)):
        equation = symbolic.at(add(w * t.get(shape, ZERO) for w, t in zip(unknowns, tables, strict=True)), values)
        open_ = [w.data for w in (*unknowns[1::2], *unknowns[::2]) if w.data in equation.symbols]
        solved = {name: root for name in open_[:1] for root in symbolic.linear_roots(equation, name)}
        values = {name: symbolic.at(value, solved) for name, value in values.items()} | solved
    free = {w.data: ZERO if k % 2 else ONE for k, w in enumerate(unknowns) if w.data not in values}
    weights = [symbolic.at(values.get(w.data, w), free) for w in unknowns]
    if not all(map(scene.positive, weights[::2])):
        return False
    centre = [symbolic.simplify(-b / (2 * a)) for a, b in zip(weights[::2], weights[1::2], strict=True)]
    function = add(w * (x - c) ** 2 for w, x, c in zip(weights[::2], states, centre, strict=True))
    slope = setting.lie(function)
    damping = [symbolic.at(-derivative(derivative(slope, x), x) / 2, origin) for x in setting.states]
    if not all(map(scene.positive, damping)):
        return False
    decay = symbolic.simplify(1 / (2 * add(w / d for w, d in zip(weights[::2], damping, strict=True))))
    excess = slope + decay * function
    peak = substitute(excess, origin) + add(
        substitute(derivative(excess, x), origin) ** 2 / (2 * d) for x, d in zip(setting.states, damping, strict=True)
    )
    name = symbol(journey.new_constant())
    if not journey.cap([function], symbolic.simplify(peak / decay), decay=write(decay)):
        return False
    journey.bounds = {x: name / w + 2 + c**2 for x, w, c in zip(setting.states, weights[::2], centre, strict=True)}
    return True
