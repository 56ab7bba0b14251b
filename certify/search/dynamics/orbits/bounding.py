"""Upper bounds that only need to exist: a state, a weighted sum or a maximum that falls wherever it is large."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Protocol

from certify.kernel.context.facts import Facts
from certify.kernel.context.setting import Setting
from certify.kernel.formulas.relations import ANY, POSITIVE, UNEQUAL, Rel, rel
from certify.kernel.formulas.terms import ZERO, Term, add, derivative, substitute, subterms, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.theorems.invariance import constraints, is_affine
from certify.search.dynamics.orbits.balances import balances
from certify.search.dynamics.orbits.levels import decay, threshold
from certify.search.dynamics.orbits.trajectory import Trajectory
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic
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
    def samples(self) -> SamplePoints: ...
    def cap(self, functions: Sequence[Term], level: Term, **more: str) -> bool: ...


def read_bounds(work: Bounder, avoiding: frozenset[str] = frozenset()) -> None:
    """Take the bounds that follow from affine relations."""
    setting = work.setting
    usable = [r for r in work.known if r.signs not in (ANY, UNEQUAL) and r.term.symbols.isdisjoint(avoiding)]
    sides = [side.term for side in constraints(usable) if is_affine(side.term, setting)]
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
    samples = work.samples()
    while len(work.bounds) < len(work.setting.states):
        options = _candidates(work, samples, point)
        if not any(_capped(work, samples, functions) for functions in options):
            return False
        count = len(work.bounds)
        read_bounds(work, avoiding)
        if len(work.bounds) == count:
            return False
    return True


def _capped(work: Bounder, samples: SamplePoints, functions: Sequence[Term]) -> bool:
    never_rise = not any(samples.signs(work.setting.lie(g)) & POSITIVE for g in functions)
    if never_rise and isinstance(work, Trajectory) and work.cap(functions, ZERO):
        return True
    if len(functions) == 1 and functions[0].op == "add" and (found := decay(samples, functions[0], work.bounds)):
        return work.cap(functions, found[1], decay=write(found[0]))
    if (level := threshold(samples, functions, work.bounds)) is not None and work.cap(functions, level):
        return True
    return any(work.cap(functions, 2 * level) for level in _capacities(samples, functions[0]) if not functions[1:])


def _capacities(samples: SamplePoints, state: Term) -> Iterator[Term]:
    """Where a logarithm in the rate of a state changes sign, as at the capacity of Gompertz growth."""
    for atom in subterms([samples.setting.lie(state)]) if state.op == "symbol" else ():
        if atom.op == "ln" and atom.symbols & samples.setting.moving == {state.data}:
            yield from filter(samples.positive, symbolic.linear_roots(atom.args[0] - 1, state.data))


def _candidates(work: Bounder, samples: SamplePoints, point: Sequence[Term]) -> Iterator[list[Term]]:
    setting = work.setting
    open_ = [x for x in setting.states if x not in work.bounds and x in samples.one_signed]
    yield from ([symbol(x)] for x in open_)
    yield from ([symbol(x), -symbol(x)] for x in setting.states if x not in work.bounds and x not in open_)
    yield from ([total] for total in balances(samples) if not total.symbols.isdisjoint(open_))
    for x, y in combinations(open_, 2):
        slopes = [_nullcline_slope(samples, a, b) for a, b in ((x, y), (y, x))]
        if slopes[0] is not None and slopes[1] is not None and slopes != [ZERO, ZERO]:
            ratio = slopes[1] + 1 if slopes[0] is ZERO else (slopes[1] + 1 / slopes[0]) / 2
            yield [symbol(x), symbolic.simplify(symbol(y) / ratio)]
    centre = dict(zip(setting.states, point, strict=False))
    if open_[1:] and centre and all(samples.positive(centre[x]) for x in open_):
        yield [symbol(x) / centre[x] for x in open_]


def _nullcline_slope(samples: SamplePoints, x: str, y: str) -> Term | None:
    """How fast the level at which x stops rising grows with y, far out."""
    setting = samples.setting
    rate = samples.worst_case(setting.place(setting.field)[x], largest=True)
    if rate is None:
        return None
    far, ratio = symbol("#far"), symbol("#ratio")
    parts = symbolic.coefficients(substitute(rate, {x: ratio * far, y: far}), far.data)
    roots = (
        [r for r in symbolic.linear_roots(parts[-1], ratio.data) if r.symbols.isdisjoint(setting.states)]
        if parts
        else []
    )
    return next((root for root in roots if samples.positive(root)), ZERO)
