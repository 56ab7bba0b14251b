"""Random claims of every kind. Each is a plausible guess about its model, so that true and false ones both occur."""

from __future__ import annotations

from fractions import Fraction
from random import Random

import numpy as np
from oracle_cases import Case, Model, invariants
from oracle_expressions import Expr, call, derivative, lift, named, product, relation, total, variable
from oracle_numbers import UNDEFINED, compiled
from oracle_random_algebra import OPS, ORDERS, algebra_case, expression, printed, slipped
from oracle_random_models import SIZES, autonomous_model, oscillator_model, seasonal_model

WORDS = ["saddle", "source", "stable node", "unstable node", "stable focus", "unstable focus", "degenerate"]


def _formula(rng: Random, model: Model) -> str:
    name = rng.choice(["P", "P", *model.formulas])
    if rng.random() < 0.06:
        model.formulas[name][-1] += rng.choice([Fraction(1, 10), 1])
    return name


def _point(rng: Random, model: Model) -> str:
    if model.varying or rng.random() < 0.8:
        return _formula(rng, model)
    model.where["W"] = rng.choice([[relation(x, ">") for x in model.state], [_side(rng, model)]])
    return "W"


def _level(rng: Random, model: Model) -> Expr:
    level = rng.choice([*model.levels, *model.levels, lift(0), lift(rng.choice(SIZES))])
    return rng.choice([level, level, level, level + 1, level - Fraction(1, 10), level / 2])


def _side(rng: Random, model: Model):
    return relation(rng.choice(model.state), rng.choice(ORDERS), _level(rng, model))


def _distance(rng: Random, model: Model, name: str) -> Expr:
    pairs = zip(model.state, model.point(name), strict=True)
    return total(product(rng.choice([1, 1, 1, 2]), (x - p) ** 2) for x, p in pairs)


def _start(rng: Random, model: Model) -> dict:
    inside = [lift(rng.choice(SIZES)) for _ in model.odes]
    return rng.choice([{}, {}, {"from": [_side(rng, model)]}, {"from": inside} if model.domain == "positive" else {}])


def _typical_spectrum(model: Model, name: str) -> list[complex]:
    """The eigenvalues with every unknown at 1, as a guide to a plausible claim."""
    ones = dict.fromkeys([*model.parameters, *(f"W.{x}" for x in model.odes)], 1.0)
    try:
        return list(np.linalg.eigvals([compiled(row, [], ones)() for row in model.jacobian(model.point(name))]))
    except UNDEFINED:
        return [0j] * len(model.odes)


def holds(rng, model):
    name = _point(rng, model)
    point, x = model.point(name), rng.choice(model.states)
    f = rng.choice([total(model.state), _distance(rng, model, name), model.state[0] * model.state[-1]])
    rate, sums = model.odes[x], invariants(model.jacobian(point))
    entries = [entry for row in model.jacobian(point) for entry in row]
    terms = [
        named(f"lie({f})", model.lie(f), f),
        named(f"diff({rate}, {x})", derivative(rate, x), rate),
        named(f"at({f}, {name})", model.at(f, point)),
        named(f"trace({name})", sums[0], *entries),
        named(f"det({name})", sums[-1], *entries),
        rng.choice(point),
    ]
    term = rng.choice(terms)
    if name not in str(term):
        model.where.clear()
    if term is terms[0] and rng.random() < 0.5:
        return [slipped(rng, relation(term, "=", model.lie(f)))]
    return [relation(term, rng.choice(OPS + ORDERS), rng.choice([lift(0), lift(0), expression(rng, [], 0)]))]


def equilibria(rng, model):
    count = rng.choice([0, 1, 1, 2, len(model.formulas), len(model.formulas), 4])
    listed = list(model.formulas)[: rng.choice([1, 2, 3, 3])]
    body = rng.choice([{"count": count}, {"at_most": count}, {"at_least": max(count, 1)}, {"are": listed}])
    inner = [relation(x, ">") for x in model.state]
    return body | rng.choice([{}, {}, {"where": inner}, {"where": [_side(rng, model)]}])


def jacobian(rng, model):
    body = {"at": _point(rng, model)} if rng.random() < 0.6 else {}
    matrix = model.jacobian(model.state)
    if body:
        point = model.point(body["at"])
        matrix = [[named(f"at({entry}, {body['at']})", model.at(entry, point)) for entry in row] for row in matrix]
    if rng.random() < 0.2:
        matrix = [list(column) for column in zip(*matrix, strict=True)]
    if rng.random() < 0.25:
        row = rng.choice(matrix)
        row[-1] = rng.choice([-row[-1], row[-1] + Fraction(1, 1000), call("abs", row[-1])])
    return body | {"is": matrix}


def eigenvalues(rng, model):
    name = _point(rng, model)
    if not model.parameters and rng.random() < 0.6:
        digits, texts = rng.choice([1, 2, 4]), []
        for value in _typical_spectrum(model, name):
            imaginary = printed(rng, abs(value.imag), digits).lstrip("-")
            sign = "+" if value.imag > 0 else "-"
            texts.append(printed(rng, value.real, digits) + (f"{sign}{imaginary}i" if value.imag else ""))
        return {"at": name, "printed": texts}
    point, matrix = model.point(name), model.jacobian(model.state)
    values = [row[k] for k, row in enumerate(matrix)]
    if len(values) == 2 and rng.random() < 0.4:
        trace, det = invariants(matrix)
        values = [(trace + sign * call("sqrt", trace**2 - 4 * det)) / 2 for sign in (1, -1)]
    if rng.random() < 0.2:
        values[0] = rng.choice([values[-1], -values[0]])
    rng.shuffle(values)
    return {"at": name, "are": [named(f"at({value}, {name})", model.at(value, point)) for value in values]}


def stability(rng, model):
    name = _point(rng, model)
    if not model.smooth:
        return {"at": name, "is": rng.choice(["stable", "unstable"])}
    spectrum = np.array(_typical_spectrum(model, name))
    side = "stable" if spectrum.real.max() <= 0 else "unstable"
    shape = f"{side} {'focus' if spectrum.imag.any() else 'node'}"
    if spectrum.real.min() < 0 < spectrum.real.max():
        shape = "saddle"
    if not spectrum.real.all():
        shape = rng.choice(["degenerate", "stable", "unstable"])
    return {"at": name, "is": rng.choice([side, side, shape, shape, "stable", "unstable", rng.choice(WORDS)])}


def lyapunov(rng, model):
    name = _point(rng, model)
    if rng.random() < 0.2:
        return {"at": name, "on": rng.choice(["local", "global"])}
    function = _distance(rng, model, name)
    pairs = list(zip(model.state, model.point(name), strict=True))
    volterra = total(x - p * call("ln", x) for x, p in pairs)
    others = [function + (pairs[0][0] - pairs[0][1]) ** 3, (pairs[0][0] - pairs[0][1]) ** 2, function + 1]
    on = rng.choice(["global", "global", "local", [relation(function, "<", rng.choice(SIZES))], [_side(rng, model)]])
    if model.domain == "positive" and on == "global":
        others += [volterra, volterra, volterra, total(model.state)]
    function = rng.choice([function, function, function, function, *others])
    return {"function": function, "at": name, "on": on, "strict": rng.random() < 0.6}


def invariant(rng, model):
    above, below = rng.choice([">", ">="]), rng.choice(["<", "<="])
    orthant = [relation(x, above) for x in model.state]
    ball = [relation(total(x**2 for x in model.state), below, rng.choice([1, 4, Fraction(1, 4)]))]
    simplex = [*orthant, relation(total(model.state), below, _level(rng, model))]
    line = [relation(rng.choice(model.state), rng.choice(["=", "!="]), rng.choice([0, _level(rng, model)]))]
    return rng.choice([orthant, ball, simplex, line, [*orthant, _side(rng, model)], [_side(rng, model)]])


def ultimate_bounds(rng, model):
    ends = rng.choice([["max"], ["max"], ["min"], ["min", "max"]])
    key = rng.choice([*model.state, model.state[0], total(model.state)])
    return {key: {end: _level(rng, model) for end in ends}}


def converges(rng, model):
    return {"to": _point(rng, model)} | _start(rng, model)


def extinct(rng, model):
    return {"species": rng.choice(model.states)} | _start(rng, model)


def _true(rng, model):
    return True


# The maker of each kind's body, and how often the kind is drawn.
KINDS = {
    "holds": (holds, 8),
    "equilibrium": (_formula, 3),
    "equilibria": (equilibria, 9),
    "jacobian": (jacobian, 4),
    "eigenvalues": (eigenvalues, 7),
    "stability": (stability, 14),
    "lyapunov": (lyapunov, 8),
    "globally_stable": (_point, 6),
    "invariant": (invariant, 6),
    "bounded": (_true, 3),
    "ultimate_bounds": (ultimate_bounds, 5),
    "permanent": (_true, 3),
    "converges": (converges, 4),
    "extinct": (extinct, 3),
    "no_cycles": (_true, 3),
    "solutions_merge": (_true, 2),
    "periodic_attractor": (_true, 1),
}
SEASONAL = {"invariant", "bounded", "ultimate_bounds", "permanent", "converges", "extinct", "solutions_merge"}
DIFFERENTIAL = {"holds", "jacobian", "eigenvalues", "lyapunov"}


def _model_for(rng: Random, kind: str) -> Model:
    if kind == "periodic_attractor" or (kind in SEASONAL and rng.random() < 0.2):
        return seasonal_model(rng)
    if kind == "no_cycles" and rng.random() < 0.3:
        return oscillator_model(rng)
    while True:
        model = autonomous_model(rng)
        if model.smooth or kind not in DIFFERENTIAL:
            return model


def random_case(seed: int, index: int) -> Case:
    """Each case has a random stream of its own, so that it can be made again alone."""
    rng = Random(f"{seed}/{index}")
    if rng.random() < 0.3:
        return algebra_case(rng)
    kind = rng.choices(list(KINDS), [weight for _, weight in KINDS.values()])[0]
    model = _model_for(rng, kind)
    case = Case(model, kind, KINDS[kind][0](rng, model))
    constants = [variable(name) for name in model.parameters if name not in model.varying]
    pairs = model.thresholds or [(left, rng.choice([lift(1), lift(2), *constants[1:]])) for left in constants[:1]]
    if model.parameters and pairs and rng.random() < 0.6:
        left, right = rng.choice(pairs)
        case.assume.append(relation(left, rng.choice([*ORDERS, "<", ">", "="]), right))
    return case
