"""Obligations with proofs that the kernel accepts: one for each form of proof, and random ones."""

import random
from contextlib import suppress

from certify.export.lemmas import lemmas
from certify.kernel.arithmetic import steps
from certify.kernel.arithmetic.proofs import check_proof
from certify.kernel.arithmetic.translation import terms_of, translate
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import ANY, NULL, SIGNS, rel
from certify.kernel.formulas.terms import (
    ONE,
    ZERO,
    add,
    exp,
    guard,
    isolated_zero,
    ln,
    mul,
    number,
    root,
    subterms,
    symbol,
)

x, y, z = map(symbol, "xyz")  # the kernel's v0, v1 and v2


def layers(*clauses):
    """The last clause is the denied conclusion. A list is a clause with alternatives."""
    clauses = [tuple(clause) if isinstance(clause, list) else (clause,) for clause in clauses]
    return tuple(clauses[:-1]), (clauses[-1],)


def abstracting(obligation, parts, then):
    every = subterms(terms_of(obligation))
    return obligation, {"abstract": [[every.index(term), op, lemma] for term, op, lemma in parts], "then": then}


BOWL = x**2 - 2 * x * y + y**2 + 1
BOWL_IS_POSITIVE = [["sum", [[["v0 - v1", 2]], [["1", 1]]]]]
RATIO = y / x
GUARDED = x * guard(ONE, [RATIO]) + guard(ZERO, [RATIO]) + RATIO
CUBIC = isolated_zero("r", ONE, number(2), [number(-2), ZERO, ZERO, ONE])

SAMPLES = {
    "sight": (layers(rel(x, ">"), rel(x * y - x, ">"), rel(y / x, "<=", 1 / x)), []),
    "plain": (layers(rel(x, ">"), rel((x**3 + 1) * y, ">"), rel(y, "<=")), []),
    "multiplicity": (layers(rel(x**3 * y**4, ">="), rel(y, "!="), rel(x**5, "<")), []),
    "alternatives": (layers([rel(x, "<"), rel(x * y, ">"), rel(x**2, "<")], rel(x, ">"), rel(y, "<=")), []),
    "never_defined": (layers(rel(1 / (x - x), ">"), rel(y, ">")), []),
    "empty_clause": (layers([], rel(x, ">")), []),
    "negative_power": (layers(rel((x + y) ** -2, "<="), rel(z, ">")), []),
    "sum": (layers(rel(x, ">"), rel(BOWL, "<=")), BOWL_IS_POSITIVE),
    "sum_to_zero": (
        layers(rel((x - 1) ** 2 + y**2 / 3, "="), rel(x, "!=", 1)),
        [["sum", [[["v0 - 1", 2]], [["1/3", 1], ["v1", 2]]]]],
    ),
    "eliminate": (
        layers(rel(x, "!="), rel(x * y, "=", 2), [rel(y * x, "<", 1), rel(y**2 * z, ">")], rel(z, "<=")),
        [["eliminate", 1, "v0*v1 - 2"]],
    ),
    "eliminate_root": (layers(rel(x, ">"), rel(root(x) ** 3 + 1, "<=", x * root(x))), [["eliminate", 1, "v1^2 - v0"]]),
    "define": (
        layers(rel(x, ">"), rel(y, ">", x), rel(y**2, "<=", x**2 / 2)),
        [["define", 2, "1/2*v1 - 1/2*v0", "v0"], ["eliminate", 1, "2*v2*v0 - v1 + v0"]],
    ),
    "forget": (
        layers(rel(z, ">"), rel(x, ">", 1), rel(x + y**2, "<=")),
        [["forget", ["v2"]], ["define", 2, "v0 - 1", "1"], ["eliminate", 0, "v2 - v0 + 1"]],
    ),
    "split": (
        layers([rel(x, ">"), rel(y, ">")], [rel(x, "<="), rel(y, ">")], rel(y * (x**2 + 1) + x**2 * y**2, "<=")),
        [["split", "-1/2*v0", {"<": [], "=": [], ">": []}]],
    ),
    "using": (layers(rel(z, ">"), rel(BOWL, "<=")), {"using": [1], "then": BOWL_IS_POSITIVE}),
    "abstract": abstracting(
        layers(rel(z * BOWL, ">"), rel(z / BOWL + root(BOWL), "<=")), [(BOWL, ">", BOWL_IS_POSITIVE)], []
    ),
    "abstract_guard": abstracting(layers(rel(x, ">"), rel(y, ">"), rel(GUARDED, "<=")), [(RATIO, ">", [])], []),
    "logarithms": (
        layers(rel(x, ">"), rel(ln(x), ">", x - 1)),
        {"logarithms": [[[0, 1]]], "then": [["eliminate", 2, "v2 - v1 + 1 + v0*v1^2 - 2*v0*v1 + v0"]]},
    ),
    "secant": (
        layers(rel(x, ">", y), rel(exp(x), "<=", exp(y))),
        {
            "logarithms": [[[0, 1], [1, -1]]],
            "secant": True,
            "then": [["eliminate", 3, "v0*v1*v4 - v0*v2*v4 - v3 + v4"]],
        },
    ),
    "equal_atoms": (layers(rel(y, "!="), rel(exp((x * y + y) / y), "!=", exp(1 + x))), []),
    "zero": (layers(rel(x, ">"), rel(CUBIC**3, "!=", 2)), []),
}

BOX = (
    layers(rel(x, ">="), rel(x, "<=", 1), rel(exp(x), ">=", 3)),
    {"box": [["x", "0", "1", [], []]], "cuts": [-1]},
)


def lemmas_of(obligation, proof):
    check_proof(obligation, proof)
    return list(lemmas(obligation, proof, (1,), "the sample holds", {}))


def random_term(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice([x, y, z, x, y, z, number(rng.choice([-2, -1, 1, 3])) / rng.choice([1, 1, 2])])
    a, b = random_term(rng, depth - 1), random_term(rng, depth - 1)
    kinds = [a + b, a + b, a - b, a * b, a * b, a / b, a ** rng.choice([-2, 2, 3]), add([a, b, ONE]), mul([a, b, a])]
    return rng.choice([root(a), exp(a), guard(a, [1 / b])] if rng.random() < 0.1 else kinds)


def random_obligation(rng):
    def clause():
        size = rng.choice([1, 1, 1, 2, 3])
        return tuple(rel(random_term(rng, rng.randrange(3)), rng.choice([*SIGNS, "=", ">"])) for _ in range(size))

    return tuple(tuple(clause() for _ in range(rng.randrange(1, 4))) for _ in range(rng.randrange(2, 4)))


def random_step(rng, system):
    """Any step but a split. The kernel may refuse it."""
    polys = [factor.poly for factor in system.factors()] + list(system.ring.gens()[:3])

    def poly():
        return str(rng.choice(polys) * rng.choice([1, -1, 2, rng.choice(polys)]) / rng.choice([1, 3]))

    zeros = [p * q for p in polys[:8] for q in (1, polys[0]) if system.sign(p * q) == NULL]
    if zeros and rng.random() < 0.6:
        equation = rng.choice(zeros)
        return ["eliminate", rng.choice([i for i, d in enumerate(equation.degrees()) if d > 0]), str(equation)]
    signed = [p * (-1 if system.sign(p) & 1 else 1) for p in polys if system.sign(p) != ANY] or polys
    return rng.choice(
        [
            ["define", rng.randrange(system.size), poly(), rng.choice(["1", poly()])],
            ["sum", [[[str(rng.choice(signed)), 1], [poly(), 2]][: rng.randint(1, 2)] for _ in range(2)]],
            ["sum", [[[poly(), rng.randint(1, 3)]] for _ in range(rng.randint(1, 2))]],
            ["forget", [poly()]] if rng.random() < 0.3 else ["sum", []],
        ]
    )


def random_proof(rng, system, depth=2):
    """Steps that happen to end in a contradiction, or None."""
    proof = []
    for _ in range(6):
        if system.contradictory or any(len(factor.poly) > 30 for factor in system.factors()):
            break
        with suppress(Rejected):
            step = random_step(rng, system)
            system = steps.apply_step(system, step)
            proof.append(step)
    if system.contradictory:
        return proof
    if depth == 0 or not system.factors():
        return None
    poly, cases = rng.choice(system.factors()).poly, {}
    for op in rng.choice([["<", "=", ">"], ["=", "!="], [">=", "<="]]):
        cases[op] = random_proof(rng, steps.split(system, poly, SIGNS[op]), depth - 1)
        if cases[op] is None:
            return None
    return [*proof, ["split", str(poly), cases]]


def random_samples(seed, count):
    """Mostly proofs that need steps."""
    rng, found = random.Random(seed), []
    while len(found) < count:
        obligation = random_obligation(rng)
        with suppress(Rejected):
            proof = random_proof(rng, translate(obligation)[1])
            if proof or (proof is not None and rng.random() < 0.02):
                found.append((obligation, proof))
    return found
