"""What a claim rests on: the names that it reaches through `let`s and points, and whether it depends on a state."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import is_dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from certify.spec import claims
from certify.spec.claims import Claim, Model
from certify.spec.size import Size, measure
from certify.spec.syntax import Expr, Relation


class Reached(NamedTuple):
    names: frozenset[str]
    nodes: list[Expr]


def used_names(claim: Claim) -> frozenset[str]:
    """Those that the claim names, directly or through its model's equations, domain and assumptions."""
    return _used_by_claim(claim.model, (claim.statement, claim.assume)) | _used_by_model(claim.model)


@lru_cache(maxsize=16)
def _used_by_claim(model: Model, pieces: tuple[Any, ...]) -> frozenset[str]:
    return reached(model, pieces).names


@lru_cache(maxsize=16)
def _used_by_model(model: Model) -> frozenset[str]:
    return reached(model, (model.odes, model.domain, model.assume)).names


def reached(model: Model, pieces: Iterable[object]) -> Reached:
    """The names and the subexpressions in some pieces of a claim or model, and in the definitions behind them."""
    definitions: dict[str, object] = {**dict(model.lets), **{point.name: point for point in model.points}}
    names: set[str] = set()
    nodes: list[Expr] = []
    pending = list(pieces)[::-1]
    while pending:
        item = pending.pop()
        if isinstance(item, Expr):
            nodes.append(item)
            pending += reversed(item.args)
            pending += [item.text] if item.text and item.op != "number" else []
        elif isinstance(item, str) and item not in names:
            names.add(item)
            pending.append(definitions.get(item))
        elif isinstance(item, tuple):
            pending += reversed(item)
        elif is_dataclass(item):
            parts = [part for name, part in vars(item).items() if name == "point" or not isinstance(part, str)]
            pending += reversed(parts)
    return Reached(frozenset(names), nodes)


def sides_of(relations: Iterable[Relation]) -> Iterator[Expr]:
    return (side for relation in relations for side in (relation.left, relation.right))


def names_a_state(model: Model, expressions: Iterable[Expr]) -> bool:
    """`P.x`, `at(f, P)`, `trace(P)` and `det(P)` name none, and `lie(f)` always does."""
    lets, pending = dict(model.lets), list(expressions)
    while pending:
        expr = pending.pop()
        if expr.op == "lie" or (expr.op == "name" and expr.text in model.states):
            return True
        if expr.op == "name" and expr.text in lets:
            pending.append(lets.pop(expr.text))
        pending += () if expr.op in ("at", "coordinate") else expr.args
    return False


def where_points(claim: Claim) -> list[str]:
    """The `where` points whose existence the claim assumes."""
    used = used_names(claim)
    return [point.name for point in claim.model.points if point.coordinates is None and point.name in used]


def holds_of_states(claim: Claim) -> bool:
    """Whether this is a `holds` claim that speaks of every state of the domain."""
    statement = claim.statement
    return isinstance(statement, claims.Holds) and names_a_state(
        claim.model, sides_of(statement.relations + claim.assume)
    )


def exponent_of(model: Model, power: Expr) -> Fraction | None:
    """The exponent of a power, if with the model's values it is plainly a rational number."""
    definitions = dict(model.lets) | dict(model.values)

    @cache
    def size_of(name: str) -> Size | None:
        return measure(definitions[name], behind) if name in definitions else None

    def behind(expr: Expr) -> Size | None:
        return size_of(expr.text) if expr.op == "name" else None

    return measure(power.args[1], behind).value


def rests_on_the_equations(claim: Claim) -> bool:
    """Only a `holds` claim can be free of them."""
    if not isinstance(claim.statement, claims.Holds) or where_points(claim):
        return True
    domain = claim.model.domain if holds_of_states(claim) else ()
    nodes = reached(claim.model, (claim.statement, claim.assume, claim.model.assume, domain)).nodes
    return any(node.op in ("lie", "trace", "det") for node in nodes)


def equations_behind(claim: Claim) -> tuple[Expr, ...]:
    """The model's right-hand sides, if the claim rests on them."""
    return claim.model.odes if rests_on_the_equations(claim) else ()


def fixed_exponents(claim: Claim) -> list[str]:
    """The parameters with values that stand in an exponent. A power takes such a value for good."""
    model = claim.model
    nodes = reached(model, (claim.statement, claim.assume, model.odes, model.domain, model.assume)).nodes
    in_exponents = reached(model, [node.args[1] for node in nodes if node.op == "power"]).names
    return [name for name, _ in model.values if name in in_exponents]
