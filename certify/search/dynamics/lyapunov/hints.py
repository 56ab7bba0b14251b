"""Energies from functions that the claim file gives: the claim's hint, and the model's own formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from certify.kernel.formulas.relations import POSITIVE, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, replace, substitute, subterms, symbol
from certify.search.dynamics.lyapunov.parts import Part
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic
from certify.search.session import Search


def hinted(search: Search, samples: SamplePoints, point: Sequence[Term]) -> Iterator[list[Part]]:
    """The claim's own Lyapunov function, if it has one."""
    setting = samples.setting
    if search.claim.hint is not None and _can_be_sampled(samples, hint := setting.term(search.claim.hint)):
        yield _as_energy(samples, hint, point)


def stated(search: Search, samples: SamplePoints, point: Sequence[Term]) -> Iterator[list[Part]]:
    """Each `let` in all the states that is seen to be least at the point and not to rise."""
    setting = samples.setting
    for function in filter(None, (search.tries(setting.read, name) for name in setting.meaning.lets)):
        if set(setting.states) <= function.symbols and _can_be_sampled(samples, function) and samples.points:
            least = samples.signs(function - substitute(function, setting.place(point))) == POSITIVE
            if least and samples.always([rel(setting.lie(function), "<=")]):
                yield _as_energy(samples, function, point)


def _can_be_sampled(samples: SamplePoints, function: Term) -> bool:
    return function.symbols <= {*samples.seeds[0], *samples.setting.states} - samples.setting.varying


def _as_energy(samples: SamplePoints, function: Term, point: Sequence[Term]) -> list[Part]:
    """Each logarithm becomes a part, then each square that can be completed. The rest must be >= 0."""
    setting, there, parts = samples.setting, samples.setting.place(point), []
    for atom in (t for t in subterms([function]) if t.op == "ln" and not t.symbols.isdisjoint(setting.states)):
        weight = symbolic.simplify(derivative(replace([function], {atom: symbol("#ln")})[function], "#ln"))
        ratio = symbolic.simplify(atom.args[0] / symbolic.at(atom.args[0], there))
        if samples.positive(weight):
            parts.append(Part(symbolic.simplify(ratio - 1), weight=weight, logarithm=True))
        else:
            parts.append(Part(ratio, centre=ONE, weight=symbolic.simplify(-weight)))
    difference = function - add(part.function() for part in parts)
    rest = replace([difference], {t: ZERO for t in subterms([difference]) if t.op == "ln"})[difference]
    rest = symbolic.simplify(rest - substitute(rest, there))
    squares = _squares(samples, rest, point)
    beyond = symbolic.simplify(rest - add(part.function() for part in squares))
    if samples.always([rel(beyond, ">=")]):
        parts, rest = parts + squares, beyond
    return parts + ([] if rest is ZERO else [Part(rest)])


def _squares(samples: SamplePoints, function: Term, point: Sequence[Term]) -> list[Part]:
    """The quadratic terms at the point as weighted squares, each with one state that the later ones lack."""
    states, there = samples.setting.states, samples.setting.place(point)
    rows = {x: {y: symbolic.at(derivative(derivative(function, x), y) / 2, there) for y in states} for x in states}
    parts = []
    while pivots := [x for x in rows if samples.positive(rows[x][x])]:
        x = min(pivots, key=lambda x: len(subterms([rows[x][x]])))
        top = rows.pop(x)
        form = add(symbolic.simplify(top[y] / top[x]) * (symbol(y) - there[y]) for y in (x, *rows))
        parts.append(Part(form**2, weight=top[x]))
        rows = {z: {y: symbolic.simplify(r[y] - r[x] * top[y] / top[x]) for y in rows} for z, r in rows.items()}
    return parts
