"""A model in SymPy's objects."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeVar

import sympy
from sympy.core.relational import Relational

from certify.kernel.context.meaning import Meaning
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import OPERATORS, Rel
from certify.kernel.formulas.terms import Term, subterms, symbol
from certify.spec.claims import Model
from certify.spec.syntax import Expr, Relations
from certify.spec.usage import reached
from certify.sympy_bridge.terms import to_sympy

T = TypeVar("T")
Symbols = Mapping[str, sympy.Expr]  # the user's own objects, by name


@dataclass(frozen=True)
class SympyModel:
    """Each `let` is written out, and the `values` are not put in."""

    name: str
    symbols: dict[str, sympy.Expr]  # by name; also `P.x` for a `where` point, `inf(p)` and `sup(p)`
    states: tuple[sympy.Expr, ...]
    parameters: dict[sympy.Expr, str]  # each is positive, nonnegative, real or varying
    odes: dict[sympy.Expr, sympy.Expr]
    values: dict[sympy.Expr, sympy.Expr]
    lets: dict[sympy.Expr, sympy.Expr]
    points: dict[str, dict[sympy.Expr, sympy.Expr]]  # each state's coordinate
    where: dict[str, tuple[Relational, ...]]  # for each `where` point, relations in the states
    domain: tuple[Relational, ...]
    assume: tuple[Relational, ...]

    @property
    def field(self) -> sympy.Matrix:
        """The right-hand sides as a column."""
        return sympy.Matrix(list(self.odes.values()))


def ends_of_ranges(model: Model) -> list[str]:
    return [f"{end}({name})" for name, kind in model.parameters if kind == "varying" for end in ("inf", "sup")]


def symbols_of(model: Model, given: Symbols) -> dict[str, sympy.Expr]:
    """The user's object for each name of the model that has one, and otherwise a symbol without assumptions."""
    names = [*model.states, *dict(model.parameters), *dict(model.lets), *ends_of_ranges(model)]
    names += [f"{point.name}.{x}" for point in model.points if point.coordinates is None for x in model.states]
    return {name: given[name] if name in given else sympy.Symbol(name) for name in names}


class Converter:
    """From the terms of one model to SymPy."""

    def __init__(self, model: Model, given: Symbols) -> None:
        self.symbols = symbols_of(model, given)
        self.known = {symbol(name): sympy_object for name, sympy_object in self.symbols.items()}

    def expression(self, term: Term) -> sympy.Expr:
        return to_sympy(term, self.known)

    def relation(self, relation: Rel) -> Relational:
        """Unevaluated, or the assumptions on the user's symbols would turn `x > 0` into `True`."""
        operator = OPERATORS[relation.signs]
        left, right = self.expression(relation.left), self.expression(relation.right)
        return sympy.Rel(left, right, "==" if operator == "=" else operator, evaluate=False)


def sympy_model(model: Model, given: Symbols) -> SympyModel:
    """A `let` or a point to which the kernel gives no meaning, such as `lie` of a varying parameter, is left out.

    Raises `ValueError` if that is so of the equations or the assumptions.
    """
    try:
        return _converted(model, given)
    except Rejected as error:
        raise ValueError(f"the model has no form in SymPy: {error}") from None


def _converted(model: Model, given: Symbols) -> SympyModel:
    meaning, converter = Meaning(replace(model, values=())), Converter(model, given)
    _keep_min_and_max(meaning, converter)
    symbols = converter.symbols
    states = tuple(symbols[name] for name in model.states)

    def expression(expr: Expr) -> sympy.Expr:
        return converter.expression(meaning.term(expr))

    def by_state(terms: Iterable[Term]) -> dict[sympy.Expr, sympy.Expr]:
        return dict(zip(states, map(converter.expression, terms), strict=True))

    def relations(stated: Relations) -> tuple[Relational, ...]:
        return tuple(converter.relation(each) for relation in stated for each in meaning.relation(relation))

    lets = _where_meaningful(meaning.lets, lambda name: expression(meaning.lets[name]))
    where_points = [point.name for point in model.points if point.coordinates is None]
    return SympyModel(
        name=model.name,
        symbols=symbols,
        states=states,
        parameters={symbols[name]: kind for name, kind in model.parameters},
        odes=by_state(meaning.field),
        values={symbols[name]: expression(value) for name, value in model.values},
        lets={symbols[name]: value for name, value in lets.items()},
        points=_where_meaningful(meaning.points, lambda name: by_state(meaning.point(name))),
        where=_where_meaningful(where_points, lambda name: relations(meaning.points[name].where)),
        domain=relations(model.domain),
        assume=relations(model.assume),
    )


def _where_meaningful(names: Iterable[str], convert: Callable[[str], T]) -> dict[str, T]:
    converted = {}
    for name in names:
        with suppress(Rejected):
            converted[name] = convert(name)
    return converted


def _keep_min_and_max(meaning: Meaning, converter: Converter) -> None:
    """The kernel writes them with absolute values, in which SymPy would not know them again."""
    model = meaning.model
    calls: dict[Term, Expr] = {}
    pieces = (model.odes, model.domain, model.assume, model.points, tuple(meaning.lets.values()))
    for node in reached(model, pieces).nodes:
        if node.op in ("min", "max"):
            with suppress(Rejected):
                calls[meaning.term(node)] = node
    for term in (term for term in subterms(calls) if term in calls):  # the inner ones first
        extremum = sympy.Min if calls[term].op == "min" else sympy.Max
        with suppress(ValueError):  # an argument is certainly not real
            converter.known[term] = extremum(*(converter.expression(meaning.term(arg)) for arg in calls[term].args))
