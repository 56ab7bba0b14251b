"""A claim's model, its assumptions, and the names that a certificate has introduced: what every rule starts from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import fields, is_dataclass
from functools import lru_cache
from typing import Any

from certify.kernel import reading
from certify.kernel.errors import insist
from certify.kernel.facts import Facts
from certify.kernel.ledger import Ledger
from certify.kernel.matrices import jacobian
from certify.kernel.meaning import Meaning, lie, meaning_of
from certify.kernel.relations import Rel, defined, rel
from certify.kernel.terms import Term, substitute, symbol
from certify.spec.claims import Claim
from certify.spec.parser import parse_expression, parse_relations
from certify.spec.syntax import Expr, Relation

_parse = lru_cache(maxsize=256)(parse_expression)


def _mentions(item: Any) -> Iterator[str]:
    """The names of states, parameters, lets and points that a piece of a claim uses directly."""
    if isinstance(item, Expr):
        if item.op in ("name", "coordinate", "at", "trace", "det"):
            yield item.text
        yield from _mentions(item.args)
    elif isinstance(item, tuple):
        for part in item:
            yield from _mentions(part)
    elif isinstance(item, Relation):
        yield from _mentions((item.left, item.right))
    elif is_dataclass(item):
        for name, part in ((f.name, getattr(item, f.name)) for f in fields(item)):
            if name in ("point", "are") and isinstance(part, str | tuple):
                yield from (p for p in (part if isinstance(part, tuple) else [part]) if isinstance(p, str))
            yield from _mentions(part)


def _where_points(claim: Claim, meaning: Meaning) -> list[str]:
    model, used = claim.model, set()
    if all(point.coordinates is not None for point in model.points):
        return []
    pending = list(_mentions((claim.statement, claim.assume, model.odes, model.domain, model.assume)))
    while pending:
        if (name := pending.pop()) not in used:
            used.add(name)
            point = meaning.points.get(name)
            pending += _mentions((point.coordinates, point.where) if point else meaning.lets.get(name))
    return [point.name for point in model.points if point.coordinates is None and point.name in used]


class Setting:
    """`facts` hold at all times. Assumptions that name a state or a varying parameter are kept in `passing`."""

    facts: Facts
    passing: list[Rel]
    forgotten: frozenset[str] = frozenset()

    def __init__(self, claim: Claim, ledger: Ledger) -> None:
        self.claim, self.ledger, self.meaning = claim, ledger, meaning_of(claim.model)
        model = claim.model
        self.states = model.states
        self.state_terms = tuple(map(symbol, self.states))
        self.where_points = _where_points(claim, self.meaning)
        self.taken = {*self.states, *dict(model.parameters), *self.meaning.lets, *self.meaning.points}
        self.introduced: set[str] = set()
        self.renamed: dict[str, tuple[Term, ...]] = {}  # points whose coordinates a certificate has given new names
        self._bind(self.meaning.values)

    def _bind(self, values: Mapping[str, Term]) -> None:
        self.values = dict(values)
        self.varying = frozenset(self.meaning.varying - self.values.keys())
        self.moving = self.varying | set(self.states)
        self.field = tuple(substitute(rate, self.values) for rate in self.meaning.field)
        self.domain = self.relations(self.claim.model.domain)

    def with_values(self, values: Mapping[str, Term]) -> Setting:
        """The setting with more symbols replaced. The caller sees to the `facts`."""
        new = copy(self)
        new._bind({**{name: substitute(term, values) for name, term in self.values.items()}, **values})
        return new

    def unfixed(self) -> Setting:
        """The claim's own setting, without the model's `values` and without what a certificate has established."""
        new = copy(self)
        new.renamed = {}
        new._bind({})
        return new.assuming()

    def doubled(self, names: object) -> Setting:
        """The setting of two solutions at once. The second one's states are called `names`."""
        twins = [self.introduce(name) for name in reading.items(names)]
        new = copy(self)
        new.states, new.state_terms = (*self.states, *(twin.data for twin in twins)), (*self.state_terms, *twins)
        new.field = (*self.field, *(substitute(rate, self.place(twins)) for rate in self.field))
        new.moving = self.varying | set(new.states)
        return new

    def forgetting(self, names: frozenset[str]) -> Setting:
        """The setting in which the certificate may no longer use these names."""
        new = copy(self)
        new.forgotten = self.forgotten | names
        return new

    def with_facts(self, facts: Facts, passing: Iterable[Rel] | None = None) -> Setting:
        new = copy(self)
        new.facts, new.passing = facts, list(self.passing if passing is None else passing)
        return new

    def declarations(self) -> list[Rel]:
        found = []
        for name, kind in self.claim.model.parameters:
            p = symbol(name)
            if kind == "varying":
                low, high = symbol(f"inf({name})"), symbol(f"sup({name})")
                found += [rel(low, ">"), rel(p, ">"), rel(high, ">"), rel(p, ">=", low), rel(p, "<=", high)]
            else:
                found += defined([p]) if kind == "real" else [rel(p, ">" if kind == "positive" else ">=")]
        return [relation.at(self.values) for relation in found]

    def assumptions(self) -> list[Rel]:
        """Everything that is assumed besides the `declarations`, the equations of `where` points included."""
        found = self.relations(self.claim.model.assume + self.claim.assume)
        for name in self.where_points:
            there = self.place(self.point(name))
            found += [r.at(there) for r in self.relations(self.meaning.points[name].where)]
            found += [rel(substitute(rate, there), "=") for rate in self.field]
        return found

    def assuming(self) -> Setting:
        assumptions = self.assumptions()
        steady = [r for r in assumptions if r.term.symbols.isdisjoint(self.moving)]
        facts = Facts(self.ledger).within(self.declarations() + steady)
        return self.with_facts(facts, [r for r in assumptions if r not in steady])

    def names_a_state(self, relations: Iterable[Relation]) -> bool:
        pending, seen = [side for r in relations for side in (r.left, r.right)], set()
        while pending:
            expr = pending.pop()
            if expr.op == "lie" or (expr.op == "name" and expr.text in self.claim.model.states):
                return True
            if expr.op == "name" and expr.text in self.meaning.lets and expr.text not in seen:
                seen.add(expr.text)
                pending.append(self.meaning.lets[expr.text])
            pending += () if expr.op in ("at", "coordinate") else expr.args
        return False

    def term(self, expr: Expr) -> Term:
        return substitute(self.meaning.term(expr), self.values)

    def relations(self, relations: Iterable[Relation]) -> list[Rel]:
        return [r.at(self.values) for relation in relations for r in self.meaning.relation(relation)]

    def point(self, name: str) -> tuple[Term, ...]:
        return tuple(substitute(x, self.values) for x in self.renamed.get(name) or self.meaning.point(name))

    def place(self, point: Sequence[Term]) -> dict[str, Term]:
        return dict(zip(self.states, point, strict=True))

    def jacobian(self, point: Sequence[Term] | None = None) -> list[list[Term]]:
        there = {} if point is None else self.place(point)
        return [[substitute(entry, there) for entry in row] for row in jacobian(self.field, self.states)]

    def smoothness(self) -> list[Term]:
        """Terms that are defined only where the field is defined and smooth in the states."""
        return [entry for row in jacobian([f for f in self.field if f.partial], self.states) for entry in row]

    def lie(self, function: Term) -> Term:
        return lie(function, self.states, self.field, self.varying)

    def introduce(self, name: object) -> Term:
        """A symbol that nothing has spoken of so far."""
        parsed = _parse(reading.text(name))
        insist(parsed.op == "name" and parsed.text == name, "a new symbol needs a plain name")
        insist(name not in self.taken and name not in self.introduced, f"the name {name} is taken")
        self.introduced.add(parsed.text)
        return symbol(parsed.text)

    def read(self, text: object) -> Term:
        """An expression that a certificate gives."""
        return self._declared(self.term(_parse(reading.text(text))))

    def read_constant(self, text: object) -> Term:
        term = self.read(text)
        insist(term.symbols.isdisjoint(self.moving), "a constant depends on a state or on time")
        return term

    def read_point(self, texts: object) -> tuple[Term, ...]:
        insist(len(reading.items(texts)) == len(self.states), "a point needs one coordinate for each state")
        return tuple(map(self.read_constant, reading.items(texts)))

    def read_relations(self, texts: object) -> list[Rel]:
        found = self.relations(r for text in reading.items(texts) for r in parse_relations(reading.text(text)))
        for relation in found:
            self._declared(relation.term)
        return found

    def _declared(self, term: Term) -> Term:
        unknown = [name for name in term.symbols - self.taken - self.introduced if "." not in name and "(" not in name]
        insist(not unknown and term.symbols.isdisjoint(self.forgotten), "the certificate uses a name that it may not")
        return term
