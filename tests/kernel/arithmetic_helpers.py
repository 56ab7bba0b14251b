"""Small claims and certificates, random terms, and an exact evaluator that shares no code with the kernel."""

from __future__ import annotations

import re
from contextlib import nullcontext
from fractions import Fraction
from functools import cache
from math import prod

import pytest
from flint import fmpq

from certify.kernel.context.ledger import Ledger
from certify.kernel.context.setting import Setting
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE
from certify.kernel.formulas.terms import absolute, number, symbol
from certify.spec.loader import load_text

NO_CONTRADICTION = "the steps end without a contradiction"
REALS = "parameters: {real: [a, b, c]}"


@cache
def claim_of(model, statement):
    return load_text(f"models: {{m: {{{model}}}}}\nclaims: [{{id: c, {statement}}}]").entries[0].claim


def certificate_of(verdict, argument=None, proofs=(), zeros=(), **values):
    witness = {"values": {name: str(value) for name, value in values.items()}, "zeros": list(zeros)}
    return {"format": 1, "verdict": verdict, "witness": witness, "argument": argument or {}, "proofs": list(proofs)}


def setting_of(model=REALS):
    return Setting(claim_of(model, "holds: 0 = 0"), Ledger([]))


def term(text):
    """An expression in the real symbols a, b and c."""
    return setting_of().read(text)


def relations(text):
    return setting_of().read_relations(text.split("; ") if text else [])


def obligation(text):
    """One layer of clauses: `;` parts the clauses, and `or` the relations of one."""
    return (tuple(tuple(relations(clause.replace(" or ", "; "))) for clause in text.split("; ")),)


def outcome(message):
    """Expect a rejection with this message, or none if there is no message."""
    return pytest.raises(Rejected, match=re.escape(message)) if message else nullcontext()


def sign(value):
    return POSITIVE if value > 0 else NEGATIVE if value < 0 else NULL


def random_formula(rng, depth=3):
    """A term, and a function that computes it from fractions and raises `ZeroDivisionError` where it is undefined."""
    if depth == 0 or rng.random() < 0.1:
        if rng.random() < 0.3:
            constant = Fraction(rng.randint(-3, 3), rng.randint(1, 2))
            return number(constant), lambda point: constant
        name = rng.choice("abc")
        return symbol(name), lambda point: point[name]
    (s, f), (t, g), k = random_formula(rng, depth - 1), random_formula(rng, depth - 1), rng.randint(-2, 3)
    return rng.choice(
        [
            (s + t, lambda point: f(point) + g(point)),
            (s - t, lambda point: f(point) - g(point)),
            (s * t, lambda point: f(point) * g(point)),
            (s / t, lambda point: f(point) / g(point)),
            (s**k, lambda point: f(point) ** k),
            (absolute(s), lambda point: abs(f(point))),
        ]
    )


def random_point(rng):
    """Zeros and ties are frequent."""
    return {name: Fraction(rng.randint(-2, 2), rng.choice([1, 1, 2])) for name in "abc"}


def value_at(function, point):
    try:
        return function(point)
    except ZeroDivisionError:
        return None


def random_polynomial(rng, ring, size=3):
    """Often a product, with positive coefficients or with even powers: the shapes whose signs are read at sight."""

    def factor():
        low, stride = rng.choice([-2, 1]), rng.choice([1, 1, 2])
        monomials = (prod(x ** (stride * rng.choice([0, 0, 1, 1, 2])) for x in ring.gens()[:size]) for _ in range(3))
        return sum(rng.randint(low, 2) * m for m in list(monomials)[: rng.randint(1, 3)])

    return rng.choice([-1, 1, fmpq(1, 2)]) * prod(factor() for _ in range(rng.randint(1, 2)))
