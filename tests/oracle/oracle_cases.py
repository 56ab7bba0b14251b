"""A generated model and claim, and the claim file that states them."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from itertools import combinations

import yaml
from oracle_expressions import Expr, Relation, derivative, named, product, relation, substitute, total, variable

Matrix = list[list[Expr]]


def _empty(kind):
    return dataclasses.field(default_factory=kind)


@dataclass
class Model:
    odes: dict[str, Expr] = _empty(dict)
    domain: str | list[Relation] = "positive"
    parameters: dict[str, str] = _empty(dict)  # name to positive, nonnegative, real or varying
    values: dict[str, Expr] = _empty(dict)  # further parameters, which the trees hold as `named` numbers
    lets: dict[str, Expr] = _empty(dict)
    formulas: dict[str, list[Expr]] = _empty(dict)
    where: dict[str, list[Relation]] = _empty(dict)  # only points that the claim uses
    thresholds: list[tuple[Expr, Expr]] = _empty(list)  # pairs whose order changes the behaviour
    levels: list[Expr] = _empty(list)  # constants that make plausible bounds
    smooth: bool = True

    @property
    def states(self) -> list[str]:
        return list(self.odes)

    @property
    def state(self) -> list[Expr]:
        return [variable(x) for x in self.odes]

    @property
    def field(self) -> list[Expr]:
        return list(self.odes.values())

    @property
    def varying(self) -> list[str]:
        return [name for name, kind in self.parameters.items() if kind == "varying"]

    @property
    def region(self) -> list[Relation]:
        if self.domain == "positive":
            return [relation(x, ">") for x in self.state]
        return [] if self.domain == "real" else self.domain

    def point(self, name: str) -> list[Expr]:
        if name in self.where:
            return [variable(f"{name}.{x}") for x in self.odes]
        return [named(f"{name}.{x}", value) for x, value in zip(self.odes, self.formulas[name], strict=True)]

    def at(self, expr: Expr, point: list[Expr]) -> Expr:
        return substitute(expr, dict(zip(self.odes, point, strict=True)))

    def moved(self, relations: list[Relation], point: list[Expr]) -> list[Relation]:
        return [Relation(self.at(r.left, point), r.op, self.at(r.right, point)) for r in relations]

    def at_rest(self, point: list[Expr]) -> list[Relation]:
        return [relation(x, "=", x) for x in point] + [relation(self.at(rate, point), "=") for rate in self.field]

    def lie(self, expr: Expr) -> Expr:
        return total(product(derivative(expr, x), rate) for x, rate in self.odes.items())

    def jacobian(self, point: list[Expr]) -> Matrix:
        return [[self.at(derivative(rate, x), point) for x in self.odes] for rate in self.field]


def determinant(matrix: Matrix) -> Expr:
    if len(matrix) == 1:
        return matrix[0][0]
    minors = ([row[:k] + row[k + 1 :] for row in matrix[1:]] for k in range(len(matrix)))
    return total(product((-1) ** k, matrix[0][k], determinant(minor)) for k, minor in enumerate(minors))


def invariants(matrix: Matrix) -> list[Expr]:
    """The sums of principal minors, from the trace to the determinant."""
    places = range(len(matrix))
    return [
        total(determinant([[matrix[i][j] for j in chosen] for i in chosen]) for chosen in combinations(places, k + 1))
        for k in places
    ]


@dataclass
class Case:
    """`body` has the shape that the claim file gives to `kind`, with trees for texts and `Expr` keys for bounds."""

    model: Model
    kind: str
    body: object
    assume: list[Relation] = _empty(list)

    def option(self, key: str, default=None):
        return self.body.get(key, default) if isinstance(self.body, dict) else default

    @property
    def point(self) -> list[Expr] | None:
        name = self.body if isinstance(self.body, str) else self.option("at") or self.option("to")
        return self.model.point(name) if name else None

    @property
    def scope(self) -> list[Relation]:
        """The states that the claim speaks of."""
        if self.kind == "invariant":
            return self.body
        part = self.option("from") or self.option("on")
        if not isinstance(part, list):
            return self.model.region
        if isinstance(part[0], Relation):
            return self.model.region + part
        return [relation(x, "=", value) for x, value in zip(self.model.state, part, strict=True)]

    def text(self) -> str:
        model, declared = self.model, {}
        for name, kind in (model.parameters | dict.fromkeys(model.values, "real")).items():
            declared.setdefault(kind, []).append(name)
        points = model.formulas | {name: {"where": relations} for name, relations in model.where.items()}
        stated = {"odes": model.odes, "domain": model.odes and model.domain, "parameters": declared}
        stated |= {"values": model.values, "let": model.lets, "points": points}
        claim = {"id": "random", self.kind: self.body} | ({"assume": self.assume} if self.assume else {})
        document = {"models": {"base": {key: value for key, value in stated.items() if value}}, "claims": [claim]}
        return yaml.safe_dump(_written(document), sort_keys=False, default_flow_style=None, width=1000)


def _written(item):
    if isinstance(item, dict):
        return {str(key): _written(value) for key, value in item.items()}
    if isinstance(item, list):
        return [_written(value) for value in item]
    return item if isinstance(item, int) else str(item)
