"""Bounds on a solution from one function of all its states: an energy, or a sum of squares."""

from __future__ import annotations

from collections.abc import Sequence

from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, substitute, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.theorems.invariance import is_affine
from certify.search.dynamics.lyapunov.energies import Part
from certify.search.dynamics.orbits.trajectory import Trajectory
from certify.search.formulas import symbolic
from certify.search.session import texts


def trap_in_energy(trajectory: Trajectory, parts: Sequence[Part], point: Sequence[Term]) -> bool:
    """An energy that does not rise, and the bounds that its parts give."""
    name = trajectory.new_constant()
    if not trajectory.take({"rule": "energy", "parts": [part.written() for part in parts], "name": name}):
        return False
    bound = symbol(name)
    for x, p in zip(trajectory.setting.state_terms, point, strict=True):
        options = [bound] if any(part.centre is not None and part.term.symbols == x.symbols for part in parts) else []
        if option := _first_bound(trajectory, x, [*options, bound + 2 + p**2, bound + 2 + add(point), bound]):
            trajectory.bounds[x.data] = option
    for form in (part.term.args[0] for part in reversed(parts) if part.term.op == "power" and part.term.data == 2):
        _bound_by_form(trajectory, form, bound + 1)
    return True


def _first_bound(trajectory: Trajectory, x: Term, options: Sequence[Term]) -> Term | None:
    return next(
        (b for b in options if trajectory.search.shows(trajectory.facts, [rel(x, "<=", b), rel(x, ">=", -b)])), None
    )


def _bound_by_form(trajectory: Trajectory, form: Term, size: Term) -> None:
    """An affine form of at most this size bounds its one open state."""
    states = [x for x in trajectory.setting.states if x in form.symbols]
    open_ = [x for x in states if x not in trajectory.bounds]
    if len(open_) == 1 and derivative(form, open_[0]) is ONE and is_affine(form, trajectory.setting):
        others = [(1 + derivative(form, x) ** 2) * trajectory.bounds[x] for x in states if x not in open_]
        level = add([size, 1 + symbolic.at(form, dict.fromkeys(states, ZERO)) ** 2, *others])
        lemma = {"rule": "have", "relations": texts([rel(form, "<", size), rel(form, ">", -size)])}
        with trajectory.search.harder():
            if trajectory.take(lemma) and _first_bound(trajectory, symbol(open_[0]), [level]):
                trajectory.bounds[open_[0]] = level


def trap_in_ellipsoid(trajectory: Trajectory) -> bool:
    """For states of either sign: a sum of squares whose cubic and mixed terms cancel in the derivative."""
    setting, samples = trajectory.setting, trajectory.samples()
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
    if not all(map(samples.positive, weights[::2])):
        return False
    centre = [symbolic.simplify(-b / (2 * a)) for a, b in zip(weights[::2], weights[1::2], strict=True)]
    function = add(w * (x - c) ** 2 for w, x, c in zip(weights[::2], states, centre, strict=True))
    slope = setting.lie(function)
    damping = [symbolic.at(-derivative(derivative(slope, x), x) / 2, origin) for x in setting.states]
    if not all(map(samples.positive, damping)):
        return False
    decay = symbolic.simplify(1 / (2 * add(w / d for w, d in zip(weights[::2], damping, strict=True))))
    excess = slope + decay * function
    peak = substitute(excess, origin) + add(
        substitute(derivative(excess, x), origin) ** 2 / (2 * d) for x, d in zip(setting.states, damping, strict=True)
    )
    name = symbol(trajectory.new_constant())
    if not trajectory.cap([function], symbolic.simplify(peak / decay), decay=write(decay)):
        return False
    trajectory.bounds = {x: name / w + 2 + c**2 for x, w, c in zip(setting.states, weights[::2], centre, strict=True)}
    return True
