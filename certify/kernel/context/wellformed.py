"""What the rules take for granted of a claim. The loader refuses these faults too, but a program may build a claim."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter

from certify.kernel.errors import Rejected
from certify.spec import claims
from certify.spec.claims import PARAMETER_KINDS, STABILITY_WORDS, Claim, Model
from certify.spec.decimals import read_decimal
from certify.spec.syntax import Expr, Printed, Relation
from certify.spec.tokens import NUMBER
from certify.spec.usage import names_a_state, sides_of

COMPARISONS = ("=", "!=", "<", "<=", ">", ">=", "~")
RESERVED = frozenset(".#() ")  # the kernel's own symbols have one of these, as in `E.x` and `inf(p)`
ODES = "the odes"  # stands among the definitions for all right-hand sides

# The number of arguments of each operation. None is any number from one up.
ARITY: dict[str, int | None] = {
    **dict.fromkeys(("number", "name", "trace", "det", "inf", "sup"), 0),
    **dict.fromkeys(("coordinate", "negative", "inverse", "sqrt", "ln", "exp", "abs", "lie", "diff", "at"), 1),
    "power": 2,
    **dict.fromkeys(("sum", "product", "min", "max"), None),
}


def require_well_formed(claim: Claim) -> None:
    _need(type(claim) is Claim and type(claim.model) is Model, "it is no claim")
    grammar = _grammar_of(claim.model)
    grammar.relations(claim.assume)
    if not isinstance(claim.statement, claims.Holds):
        grammar.free_of_states(sides_of(claim.assume), "an assumption")
        _need(claim.model.states or isinstance(claim.statement, claims.Unchecked), "its model has no equations")
    grammar.statement(claim.statement)


def _need(condition: object, fault: str) -> None:
    if not condition:
        raise Rejected(f"the claim is ill-formed: {fault}")


def _fixed(*parts: object) -> None:
    """A list could be changed once it has been checked."""
    _need(all(type(part) is tuple for part in parts), "a part of it is no tuple")


def _distinct(names: Sequence[str], what: str) -> None:
    _need(len(set(names)) == len(names), f"{what} is repeated")


@lru_cache(maxsize=16)
def _grammar_of(model: Model) -> Grammar:
    _fixed(model.states, model.odes, model.parameters, model.lets, model.points, model.values)
    _fixed(*model.parameters, *model.lets, *model.values)
    grammar = Grammar(model)
    grammar.declarations()
    grammar.definitions()
    grammar.relations(model.domain)
    grammar.relations(model.assume)
    grammar.free_of_states(sides_of(model.assume), "an assumption of the model")
    return grammar


class Grammar:
    """The names of one model, and the checks of what is written in them."""

    def __init__(self, model: Model) -> None:
        self.model, self.kinds = model, dict(model.parameters)
        self.points = {point.name: point for point in model.points}
        variables = {*model.states, *self.kinds}
        varying = {name for name, kind in model.parameters if kind == "varying"}
        self.named_by: dict[str, Collection[str]] = {
            "name": variables | dict(model.lets).keys(),
            "diff": variables,
            **dict.fromkeys(("inf", "sup"), varying),
            **dict.fromkeys(("coordinate", "at", "trace", "det"), self.points.keys()),
        }

    def declarations(self) -> None:
        model = self.model
        names = [*model.states, *(name for name, _ in (*model.parameters, *model.lets))]
        names += [point.name for point in model.points]
        _need(all(type(name) is str and name and RESERVED.isdisjoint(name) for name in names), "a name is not plain")
        _distinct(names, "a name")
        _need(all(kind in PARAMETER_KINDS for kind in self.kinds.values()), "a parameter is of no known kind")
        _need(len(model.odes) == len(model.states), "each state needs one equation")
        _distinct([name for name, _ in model.values], "a value")
        for name, value in model.values:
            _need(name in self.kinds, "a value is for no parameter")
            _need(not self.expressions((value,)), "a value is no constant")

    def definitions(self) -> None:
        """No definition rests on itself. The equations define `lie`, `trace`, `det` and every `where` point."""
        rests_on = {name: self.expressions((value,)) for name, value in self.model.lets}
        rests_on[ODES] = self.expressions(self.model.odes)
        for point in self.model.points:
            _need(self.model.states, "a point has no states")
            if point.coordinates is None:
                rests_on[point.name] = self.relations(point.where) | {ODES}
            else:
                _need(not point.where, "a point has both coordinates and conditions")
                rests_on[point.name] = self.vector(point.coordinates, "a point")
        try:
            TopologicalSorter(rests_on).prepare()
        except CycleError:
            _need(False, "a definition rests on itself")

    def expressions(self, expressions: tuple[Expr, ...]) -> set[str]:
        """Check them, and give what they name directly."""
        _fixed(expressions)
        named, pending = set(), list(expressions)
        while pending:
            expr = pending.pop()
            self._node(expr)
            if expr.op in self.named_by:
                named.add(expr.text)
            if expr.op in ("lie", "trace", "det"):
                named.add(ODES)
            pending += expr.args
        return named

    def _node(self, expr: Expr) -> None:
        _need(type(expr) is Expr and type(expr.args) is tuple and expr.op in ARITY, "an expression is unknown")
        arity = ARITY[expr.op]
        _need(expr.args if arity is None else len(expr.args) == arity, "an operation has the wrong arguments")
        if expr.op == "number":
            _need(type(expr.value) in (Fraction, int), "a number is not exact")
            _need(expr.value >= 0 and expr.value == _read(expr.text).value, "a number differs from its text")
        elif expr.op in self.named_by:
            _need(expr.text in self.named_by[expr.op], "a name is not declared as what it is used for")
        else:
            _need(not expr.text, "an operation has a stray name")
        if expr.op == "coordinate":
            _need(expr.args[0].op == "name" and expr.args[0].text in self.model.states, "a coordinate is of no state")

    def relations(self, relations: tuple[Relation, ...]) -> set[str]:
        _fixed(relations)
        for relation in relations:
            _need(type(relation) is Relation and relation.op in COMPARISONS, "a relation is unknown")
            _need((relation.op == "~") == (relation.printed is not None), "only `~` has a printed number")
            if relation.printed is not None:
                _printed(relation.printed)
        return self.expressions(tuple(sides_of(relations)))

    def free_of_states(self, expressions: Iterable[Expr], what: str) -> None:
        _need(not names_a_state(self.model, expressions), f"{what} depends on a state")

    def vector(self, entries: tuple[Expr, ...], what: str) -> set[str]:
        named = self.expressions(entries)
        _need(len(entries) == len(self.model.states), f"{what} needs one entry for each state")
        self.free_of_states(entries, what)
        return named

    def point(self, name: str) -> None:
        _need(name in self.points, "it names no point of the model")

    def statement(self, statement: claims.Statement) -> None:
        match statement:
            case claims.Holds(relations) | claims.Invariant(relations):
                self.relations(relations)
            case claims.Equilibrium(point) | claims.GloballyStable(point):
                self.point(point)
            case claims.Stability(point, word):
                _need(word in STABILITY_WORDS, "the type of equilibrium is unknown")
                self.point(point)
            case claims.Equilibria():
                self._equilibria(statement)
            case claims.Jacobian():
                self._jacobian(statement)
            case claims.Eigenvalues():
                self._eigenvalues(statement)
            case claims.Lyapunov():
                self._lyapunov(statement)
            case claims.UltimateBounds(bounds):
                self._bounds(bounds)
            case claims.Converges(point, start):
                self.point(point)
                self._start(start)
            case claims.Extinct(species, start):
                _need(species in self.model.states, "the species is no state")
                self._start(start)

    def _equilibria(self, statement: claims.Equilibria) -> None:
        counts = [count for count in (statement.at_least, statement.at_most) if count is not None]
        _need(counts or statement.are is not None, "it states nothing")
        _need(all(type(count) is int and count >= 0 for count in counts), "a count is no whole number")
        self.relations(() if statement.where is None else statement.where)
        listed = () if statement.are is None else statement.are
        _fixed(listed)
        for name in listed:
            self.point(name)
            _need(self.points[name].coordinates is not None, "a listed equilibrium has no formula")

    def _jacobian(self, statement: claims.Jacobian) -> None:
        _fixed(statement.rows)
        size = len(self.model.states)
        _need([len(row) for row in statement.rows] == [size] * size, "the Jacobian has the wrong shape")
        for row in statement.rows:
            self.expressions(row)
        if statement.point is not None:
            self.point(statement.point)

    def _eigenvalues(self, statement: claims.Eigenvalues) -> None:
        self.point(statement.point)
        _need((statement.are is None) != (statement.printed is None), "eigenvalues are either exact or printed")
        if statement.are is not None:
            self.vector(statement.are, "the list of eigenvalues")
        if statement.printed is not None:
            _fixed(statement.printed, *statement.printed)
            _need(len(statement.printed) == len(self.model.states), "each state needs one printed eigenvalue")
            _need(all(len(value) == 2 for value in statement.printed), "an eigenvalue has two parts")
            for real, imaginary in statement.printed:
                if imaginary is not None:
                    _printed(imaginary)
                _printed(real, imaginary)

    def _lyapunov(self, statement: claims.Lyapunov) -> None:
        self.point(statement.point)
        self.expressions(() if statement.function is None else (statement.function,))
        self.relations(statement.on)
        _need(type(statement.local) is type(statement.strict) is bool, "true or false was expected")
        _need(not (statement.local and statement.on), "a Lyapunov function is either local or on a set")

    def _bounds(self, bounds: tuple[claims.Bound, ...]) -> None:
        _fixed(bounds)
        _need(bounds, "it states nothing")
        for bound in bounds:
            ends = tuple(end for end in (bound.low, bound.high) if end is not None)
            _need(ends, "a bound has no end")
            self.expressions((bound.quantity, *ends))
            self.free_of_states(ends, "a bound")

    def _start(self, start: claims.Start) -> None:
        self.relations(start.relations)
        if start.point is not None:
            _need(not start.relations, "a start is either a point or a set")
            self.vector(start.point, "a start")


def _printed(number: Printed, imaginary: Printed | None = None) -> None:
    """It is what its text says. A real part 0 may end at the last digit of its `imaginary` part, as in `0.47i`."""
    exact = type(number) is Printed and {type(number.value), type(number.unit)} <= {Fraction, int}
    _need(exact and number.unit > 0, "a printed number has no last digit")
    typed = _read(number.text)
    is_implied = number.text == "0" and imaginary is not None and number.unit == imaginary.unit
    _need(number.value == typed.value and (is_implied or number.unit == typed.unit), "a number differs from its text")


@lru_cache(maxsize=1024)
def _read(text: str) -> Printed:
    _need(re.fullmatch(f"[-+]?{NUMBER}", text), "a number differs from its text")
    return read_decimal(text)
