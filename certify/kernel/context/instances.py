"""A model with values for some of its symbols. It is prepared once, and shared by all the claims that need it."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, cached_property, lru_cache

from certify.kernel.context.meaning import Meaning
from certify.kernel.context.scopes import Scope
from certify.kernel.formulas.matrices import Matrix, jacobian
from certify.kernel.formulas.relations import Rel, defined, rel
from certify.kernel.formulas.terms import Term, substitute, symbol
from certify.spec.syntax import Relation


class Instance:
    def __init__(self, meaning: Meaning, values: dict[str, Term]) -> None:
        self.meaning, self.model, self.values = meaning, meaning.model, values
        self.images: dict[Term, Term] = {}
        self.jacobian_at, self.relation = cache(self._jacobian_at), lru_cache(maxsize=64)(self._relation)

    def put(self, term: Term) -> Term:
        """The term with the values put in."""
        if len(self.images) > 20_000:
            self.images.clear()
        return substitute(term, self.values, self.images)

    def _relation(self, relation: Relation) -> list[Rel]:
        put, found = self.put, self.meaning.relation(relation)
        return [Rel(put(r.term), r.signs, put(r.left), put(r.right)) for r in found] if self.values else found

    def stated(self, relations: Iterable[Relation]) -> list[Rel]:
        return [r for relation in relations for r in self.relation(relation)]

    @cached_property
    def varying(self) -> frozenset[str]:
        """The parameters that vary in time. One that has a value does not."""
        return frozenset(self.meaning.varying - self.values.keys())

    @cached_property
    def scopes(self) -> dict[str, Scope]:
        """Of the model's own symbols."""
        model, of_points = self.model, Scope.MOVING_POINT if self.varying else Scope.PARAMETER
        scopes = dict.fromkeys(model.states, Scope.STATE)
        for name, kind in model.parameters:
            scopes[name] = Scope.VARYING_PARAMETER if name in self.varying else Scope.PARAMETER
            if kind == "varying":
                scopes[f"inf({name})"] = scopes[f"sup({name})"] = Scope.PARAMETER
        where_points = [point.name for point in model.points if point.coordinates is None]
        return scopes | {f"{point}.{x}": of_points for point in where_points for x in model.states}

    @cached_property
    def field(self) -> tuple[Term, ...]:
        return tuple(map(self.put, self.meaning.field))

    @cached_property
    def domain(self) -> list[Rel]:
        return self.stated(self.model.domain)

    @cached_property
    def assumed(self) -> list[Rel]:
        return self.stated(self.model.assume)

    @cached_property
    def declarations(self) -> list[Rel]:
        found = []
        for name, kind in self.model.parameters:
            p = self.put(symbol(name))
            if kind == "varying":
                low, high = self.put(symbol(f"inf({name})")), self.put(symbol(f"sup({name})"))
                found += [rel(low, ">"), rel(p, ">"), rel(high, ">"), rel(p, ">=", low), rel(p, "<=", high)]
            else:
                found += defined([p]) if kind == "real" else [rel(p, ">" if kind == "positive" else ">=")]
        return found

    @cached_property
    def unknowns(self) -> tuple[str, ...]:
        """The parameters that have no value, and the ends of their ranges."""
        declared = {name for relation in self.declarations for name in relation.term.symbols}
        ordered = (name for p, _ in self.model.parameters for name in (p, f"inf({p})", f"sup({p})"))
        return tuple(name for name in ordered if name in declared)

    def _jacobian_at(self, point: tuple[Term, ...]) -> Matrix:
        """At the states themselves, if the point is empty."""
        there, images = dict(zip(self.model.states, point, strict=False)), dict[Term, Term]()
        rows = jacobian(self.field, self.model.states)
        return tuple(tuple(substitute(entry, there, images) for entry in row) for row in rows)


@lru_cache(maxsize=24)
def instance_of(meaning: Meaning, values: tuple[tuple[str, Term], ...]) -> Instance:
    return Instance(meaning, dict(values))
