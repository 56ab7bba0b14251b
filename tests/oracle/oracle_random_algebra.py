"""Random claims of pure algebra: true ones, near misses, and ones that turn on what is defined."""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction
from random import Random

from oracle_cases import Case, Model
from oracle_expressions import Expr, Relation, call, lift, named, relation, variable
from oracle_numbers import COMPARE, UNDEFINED, precise

NUMBERS = [Fraction(text) for text in ("1", "1", "2", "2", "3", "4", "1/2", "1/3", "3/2", "-1", "-2", "0", "1/10")]
OPS = list(COMPARE)
ORDERS = ["<", "<=", ">=", ">"]
HALF = Fraction(1, 2)


def expression(rng: Random, leaves: list[Expr], depth: int) -> Expr:
    if depth == 0:
        return rng.choice(leaves) if leaves and rng.random() < 0.75 else lift(rng.choice(NUMBERS))
    u, v = expression(rng, leaves, depth - 1), expression(rng, leaves, rng.randrange(depth))
    common = [u + v, u - v, u * v]
    rare = [u / v, -u, u**2, u ** rng.choice([3, -1, -2, HALF, 3 * HALF]), call("sqrt", u), call("abs", u)]
    return rng.choice([*common, *common, *rare, call("min", u, v), call("max", u, v)])


def printed(rng: Random, value: float, digits: int) -> str:
    """The value rounded or cut off, and sometimes wrong by one in the last digit."""
    scaled = rng.choice([round, math.trunc])(value * 10**digits) + rng.choice([0, 0, 0, 0, 1, -1])
    return f"{Decimal(scaled).scaleb(-digits):f}"


def slipped(rng: Random, claim: Relation) -> Relation:
    """The relation itself, or with another sign, or off by a little."""
    chance = rng.random()
    if chance < 0.2:
        return Relation(claim.left, rng.choice(OPS), claim.right)
    if chance < 0.35:
        text = rng.choice(["1e-10", "0.001", "0.5"])
        error = named(text, Fraction(text))
        return Relation(claim.left, claim.op, rng.choice([claim.right + error, claim.right - error]))
    return claim


def _identity(rng, u, v, w):
    left, right = rng.choice(
        [
            ((u + v) ** 2, u**2 + 2 * u * v + v**2),
            ((u**2 - v**2) / (u - v), u + v),
            (u / v * v, u),
            (u / u, 1),
            (0 * (1 / u), 0),
            (1 / (1 / u), u),
            (u / v / w, u / (v * w)),
            (1 / u + 1 / v, (u + v) / (u * v)),
            (-(u**2), rng.choice([(-u) ** 2, -u * u])),
            (call("sqrt", u**2), rng.choice([u, call("abs", u)])),
            (call("sqrt", u) ** 2, u),
            (call("sqrt", u) - call("sqrt", u), 0),
            (call("sqrt", u * v), call("sqrt", u) * call("sqrt", v)),
            (u ** (3 * HALF), u * call("sqrt", u)),
            (call("abs", u * v), call("abs", u) * call("abs", v)),
            (call("max", u, v) + call("min", u, v), u + v),
            (2 * call("max", u, v), u + v + call("abs", u - v)),
            (w * call("min", u, v), call("min", w * u, w * v)),
        ]
    )
    return [slipped(rng, relation(left, "=", right))], []


def _inequality(rng, u, v, w):
    left, right = rng.choice(
        [
            (u**2, 0),
            (u**2 + v**2, 2 * u * v),
            (u**2 + v**2 + w**2, u * v + v * w + w * u),
            (u**2 + rng.choice([1, 2, 3]) * u + 1, 0),
            (u + v, 2 * call("sqrt", u * v)),
            (u + 1 / u, 2),
            (1, u / (1 + u)),
            (HALF, u / (1 + u**2)),
            (call("abs", u) + call("abs", v), call("abs", u + v)),
            (call("sqrt", u**2 + v**2), u),
            (call("sqrt", u) + call("sqrt", v), call("sqrt", u + v)),
            (call("max", u, v, w), (u + v + w) / 3),
            (u, call("min", u, v)),
        ]
    )
    return [slipped(rng, relation(left, rng.choice([">=", ">=", ">"]), right))], []


def _transcendental(rng, u, v, _):
    left, right = rng.choice(
        [
            (u - 1, call("ln", u)),
            (call("ln", u), 1 - 1 / u),
            (call("exp", u), 1 + u),
            (call("exp", u), 0),
            (call("ln", 1 + u**2), 0),
            (u, call("ln", 1 + u)),
            (call("ln", u * v), call("ln", u) + call("ln", v)),
        ]
    )
    return [slipped(rng, relation(left, rng.choice([">=", ">=", ">"]), right))], []


def _implication(rng, u, v, w):
    above, more = rng.choice([">", ">="]), rng.choice([">", ">="])
    assume, conclusion = rng.choice(
        [
            ([(u, above, v), (v, above, w)], (u, more, w)),
            ([(u, above, v), (w, above, 0)], (u * w, more, v * w)),
            ([(u, above, v), (v, above, 0)], (1 / v, more, 1 / u)),
            ([(u, above, v)], (u**2, more, v**2)),
            ([(u / v, above, 1)], (u, more, v)),
            ([(1 / u, "!=", 0)], (u**2, ">", 0)),
            ([(call("sqrt", u), above, v)], (u, more, rng.choice([0, v**2]))),
            ([(u * v, "=", 0), (u, "!=", 0)], (v, "=", 0)),
            ([(u**2, "=", 2)], (call("abs", u), rng.choice(OPS), rng.choice([call("sqrt", 2), Fraction(7, 5)]))),
            ([(u**2 + v**2, "<=", 1)], (u + v, rng.choice(["<", "<="]), rng.choice([call("sqrt", 2), 1, 2]))),
            ([(u, "=", v)], (u * w, "=", v * w)),
        ]
    )
    return [relation(*conclusion)], [relation(*item) for item in assume]


def _contradiction(rng, u, v, w):
    below = rng.choice(["<", "<", "<="])
    assume = rng.choice(
        [
            [(u, below, v), (v, "<=", u)],
            [(u**2 + v**2, below, 0)],
            [(call("sqrt", u), below, 0)],
            [(1 / (u - u), ">", v)],
            [(call("sqrt", -(u**2) - rng.choice([0, 1])), ">=", 0)],
            [(u / v, ">", 0), (u * v, "<=", 0)],
            [(call("max", u, v), below, call("min", u, v))],
        ]
    )
    return [relation(w, rng.choice(OPS), u)], [relation(*item) for item in assume]


def _arbitrary(rng, u, v, w):
    return [relation(rng.choice([u + w, u * w, u / w]), rng.choice(OPS), v)], []


def _printed_number(rng: Random) -> Case:
    value = expression(rng, [], 2)
    value = rng.choice([value, value, call("ln", value), call("exp", value / 4), value / 8])
    try:
        estimate = float(precise(value, {}))
    except UNDEFINED:
        estimate = 1.0
    text = printed(rng, min(max(estimate, -1e6), 1e6), rng.choice([0, 1, 2, 2, 4, 7]))
    return Case(Model(parameters={"a": "real"}), "holds", [relation(value, "~", text)])


def algebra_case(rng: Random) -> Case:
    if rng.random() < 0.12:
        return _printed_number(rng)
    kinds = ["positive", "positive", "nonnegative", "real"]
    model = Model(parameters={name: rng.choice(kinds) for name in "abc"[: rng.choice([1, 2, 2, 3])]})
    leaves = [variable(name) for name in model.parameters]
    u, v, w = (expression(rng, leaves, rng.choice(depths)) for depths in ([0, 1, 1, 2], [0, 0, 1], [0, 0, 1]))
    if rng.random() < 0.2:
        model.lets = {"U": u, "unused": 1 / (v - v)}
        u = named("U", u)
    forms = [_identity, _inequality, _implication, _contradiction, _arbitrary, _transcendental]
    conclusions, assume = rng.choices(forms, [5, 5, 5, 2, 2, 2])[0](rng, u, v, w)
    while rng.random() < 0.25:
        side = rng.choice([u, v, expression(rng, leaves, 1)])
        assume.append(relation(side, rng.choice(OPS + ORDERS), expression(rng, leaves, 0)))
    return Case(model, "holds", conclusions, assume)
