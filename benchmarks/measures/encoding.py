"""A claim as its author would put it to an SMT solver: the assumptions, and the negated conclusion.

The encoding starts from the parsed file and uses nothing of the kernel. Stability and eigenvalues are stated by trace
and determinant. The solver is not asked whether the assumptions can be met, which certify must show as well.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from certify.spec import claims
from certify.spec.syntax import Expr, Printed, Relation
from measures.sexpr import (
    NotAlgebra,
    Tree,
    add,
    defined,
    derivative,
    every,
    holding,
    minus,
    nodes,
    over,
    script,
    some,
    substitute,
    times,
)


@dataclass(frozen=True)
class Query:
    """It is satisfiable only if the claim is false. The claim is true if none of its queries is."""

    logic: str
    script: str


def queries(claim: claims.Claim) -> list[Query]:
    encoder = Encoder(claim.model)
    failures = encoder.failures(claim.statement)
    assumed = encoder.relations(claim.model.assume + claim.assume)
    if _mentions(every([assumed, *failures]), encoder.states):
        assumed = every([assumed, encoder.relations(claim.model.domain)])
    formulas = [every([*encoder.premises, assumed, failure]) for failure in failures]
    return [Query("NRA" if any(n[0] == "forall" for n in nodes(f)) else "QF_NRA", script(f)) for f in formulas]


class Encoder:
    def __init__(self, model: claims.Model) -> None:
        self.model = model
        self.states = [f"|{x}|" for x in model.states]
        self.definitions = dict(model.lets + model.values)
        self.points: dict[str, list[Tree]] = {}
        self.premises: list[Tree] = []  # the signs of the parameters, and what each `where` point in use satisfies
        for name, kind in model.parameters:
            if kind == "varying":
                self.premises.append(("<", 0, f"|inf {name}|"))
                self.premises.append(("<=", f"|inf {name}|", f"|{name}|", f"|sup {name}|"))
            elif kind != "real" and name not in self.definitions:
                self.premises.append((">" if kind == "positive" else ">=", f"|{name}|", 0))
        self.field = [self.term(ode) for ode in model.odes]

    def failures(self, statement: claims.Statement) -> list[Tree]:
        """The ways in which the conclusion can fail."""
        if isinstance(statement, claims.Equilibria):
            return self._miscounts(statement)
        return [("not", holding(self._conclusion(statement)))]

    def term(self, expr: Expr) -> Tree:
        if expr.op == "coordinate":
            return self.point(expr.text)[self.model.states.index(expr.args[0].text)]
        args = [self.term(arg) for arg in expr.args]
        match expr.op:
            case "number":
                return expr.value
            case "name":
                return self.term(self.definitions[expr.text]) if expr.text in self.definitions else f"|{expr.text}|"
            case "inf" | "sup":
                return f"|{expr.op} {expr.text}|"
            case "sum":
                return add(args)
            case "product":
                return _fraction(expr.args, args)
            case "negative":
                return minus(args[0])
            case "inverse":
                return over(1, args[0])
            case "power" if expr.args[1].op == "number" and args[1].denominator == 1:
                return times(*[args[0]] * int(args[1]))
            case "sqrt":
                return ("sqrt", args[0])
            case "lie":
                return add(times(derivative(args[0], x), rate) for x, rate in zip(self.states, self.field, strict=True))
            case "at":
                return self.at(args[0], self.point(expr.text))
            case "trace" | "det":
                return self._trace_and_determinant(expr.text)[expr.op == "det"]
        raise NotAlgebra(f"uses {expr.op}")

    def relations(self, relations: Iterable[Relation]) -> Tree:
        return holding(every(map(self._relation, relations)))

    def point(self, name: str) -> list[Tree]:
        if name not in self.points:
            point = next(point for point in self.model.points if point.name == name)
            if point.coordinates is not None:
                self.points[name] = [self.term(coordinate) for coordinate in point.coordinates]
            else:
                self.points[name] = place = [f"|{name}.{x}|" for x in self.model.states]
                self.premises += [self._rests(place), self.at(self.relations(point.where), place)]
        return self.points[name]

    def at(self, tree: Tree, place: Sequence[Tree]) -> Tree:
        return substitute(tree, dict(zip(self.states, place, strict=True)))

    def _relation(self, relation: Relation) -> Tree:
        if relation.printed is not None:
            return _rounds_to(self.term(relation.left), relation.printed)
        return ("distinct" if relation.op == "!=" else relation.op, self.term(relation.left), self.term(relation.right))

    def _rests(self, place: Sequence[Tree]) -> Tree:
        return holding(every(("=", self.at(rate, place), 0) for rate in self.field))

    def _jacobian(self, point: str | None) -> list[Tree]:
        """The entries, row by row."""
        place = self.states if point is None else self.point(point)
        return [self.at(derivative(rate, x), place) for rate in self.field for x in self.states]

    def _trace_and_determinant(self, point: str) -> tuple[Tree, Tree]:
        if len(self.states) != 2:
            raise NotAlgebra("is not planar")
        a, b, c, d = self._jacobian(point)
        return add([a, d]), add([times(a, d), minus(times(b, c))])

    def _conclusion(self, statement: claims.Statement) -> Tree:
        match statement:
            case claims.Holds(relations):
                return every(map(self._relation, relations))
            case claims.Equilibrium(point):
                return self._rests(self.point(point))
            case claims.Jacobian(point, rows):
                stated = [self.term(entry) for row in rows for entry in row]
                return every(("=", *pair) for pair in zip(self._jacobian(point), stated, strict=True))
            case claims.Eigenvalues(point, are, None) if are is not None:
                (trace, det), values = self._trace_and_determinant(point), [self.term(value) for value in are]
                return every([("=", trace, add(values)), ("=", det, times(*values))])
            case claims.Eigenvalues(point, None, printed) if printed is not None:
                return _printed_spectrum(*self._trace_and_determinant(point), printed)
            case claims.Stability(point, word):
                return every([self._rests(self.point(point)), _of_type(*self._trace_and_determinant(point), word)])
        raise NotAlgebra("speaks of solutions or of neighbourhoods")

    def _miscounts(self, statement: claims.Equilibria) -> list[Tree]:
        closed = [Relation(r.left, {">": ">=", "<": "<="}.get(r.op, r.op), r.right) for r in self.model.domain]
        region = self.relations(closed if statement.where is None else statement.where)

        def counts(place: Sequence[Tree]) -> Tree:
            return every([*defined(every(place)), self._rests(place), self.at(region, place)])

        def several(count: int) -> tuple[list[list[Tree]], Tree]:
            places = [[f"|{x} {k}|" for x in self.model.states] for k in range(count)]
            return places, every([*map(counts, places), *(_differ(*pair) for pair in combinations(places, 2))])

        failures: list[Tree] = []
        if statement.are is not None:
            listed = [self.point(name) for name in statement.are]
            (other,), exists = several(1)
            failures.append(("not", every(map(counts, listed))))
            failures.append(every([exists, *(_differ(other, place) for place in listed)]))
        if statement.at_most is not None:
            failures.append(several(statement.at_most + 1)[1])
        if statement.at_least:
            places, exist = several(statement.at_least)
            if any(node[0] == "sqrt" for node in nodes(exist)):
                raise NotAlgebra("has a root under a quantifier")
            failures.append(("forall", f"({' '.join(f'({x} Real)' for p in places for x in p)})", ("not", exist)))
        return failures


def _fraction(factors: Sequence[Expr], encoded: Sequence[Tree]) -> Tree:
    """A product, with all its divisors in one denominator."""
    pairs = list(zip(factors, encoded, strict=True))
    top = times(*(tree for factor, tree in pairs if factor.op != "inverse"))
    bottom = times(*(tree[2] for factor, tree in pairs if factor.op == "inverse"))
    return top if bottom == 1 else ("/", top, bottom)


def _mentions(tree: Tree, names: Sequence[str]) -> bool:
    return any(part in names for node in nodes(tree) for part in node[1:])


def _differ(first: Sequence[Tree], second: Sequence[Tree]) -> Tree:
    return some(("distinct", *pair) for pair in zip(first, second, strict=True))


def _rounds_to(value: Tree, printed: Printed) -> Tree:
    if printed.value == 0:
        return ("<", -printed.unit, value, printed.unit)
    size, shown = value if printed.value > 0 else minus(value), abs(printed.value)
    return ("and", (">=", size, shown - printed.unit / 2), ("<", size, shown + printed.unit))


def _discriminant(trace: Tree, det: Tree) -> Tree:
    return add([times(trace, trace), times(-4, det)])


def _printed_spectrum(trace: Tree, det: Tree, printed: Sequence[tuple[Printed, Printed | None]]) -> Tree:
    ordered = sorted(printed, key=lambda pair: (pair[1].value if pair[1] else 0, pair[0].value))
    parts = []
    for sign, (real, imaginary) in zip((-1, 1), ordered, strict=True):
        if imaginary is None:
            parts.append(_rounds_to(over(add([trace, times(sign, ("sqrt", _discriminant(trace, det)))]), 2), real))
        else:
            height = over(times(sign, ("sqrt", minus(_discriminant(trace, det)))), 2)
            parts += [_rounds_to(over(trace, 2), real), _rounds_to(height, imaginary)]
    return every(parts)


def _of_type(trace: Tree, det: Tree, word: str) -> Tree:
    """What the linearisation says. Where an eigenvalue has real part zero, `stable` and `unstable` may hold without."""
    sink, source = every([("<", trace, 0), (">", det, 0)]), every([(">", trace, 0), (">", det, 0)])
    node = (">=", _discriminant(trace, det), 0)
    return {
        "stable": sink,
        "unstable": some([(">", trace, 0), ("<", det, 0)]),
        "saddle": ("<", det, 0),
        "source": source,
        "stable node": every([sink, node]),
        "unstable node": every([source, node]),
        "stable focus": every([sink, ("not", node)]),
        "unstable focus": every([source, ("not", node)]),
        "degenerate": some([("=", det, 0), every([("=", trace, 0), (">", det, 0)])]),
    }[word]
