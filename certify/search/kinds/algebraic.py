"""Claims that are relations outright. A proof has no choices; a refutation is a point where a relation fails."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from certify.kernel.context.setting import Setting
from certify.kernel.formulas.relations import ANY, Clause, Rel, conditions
from certify.kernel.reading import Choice
from certify.kernel.rules import algebraic
from certify.kernel.theorems.points import at_rest
from certify.search.kinds.preparing import enclosed
from certify.search.session import Search
from certify.search.witnesses.models import Model, satisfies
from certify.spec import claims


def failures(search: Search, relations: Sequence[Rel], given: Sequence[Clause] = ()) -> Iterator[Model]:
    """Witnesses at which one of the relations is false or undefined."""
    needed = [condition for operation, condition in conditions(r.term for r in relations) if operation.op != "kink"]
    for relation in dict.fromkeys([*(r for r in relations if r.signs != ANY), *needed]):
        if not search.is_shown(relation):
            yield from islice(search.models([*given, (relation.negated(),)]), 2)


def no_equilibrium(search: Search, name: str) -> Iterator[tuple[Model, Choice]]:
    if name not in search.base.where_points:
        relations = at_rest(search.base, search.base.point(name))
        yield from ((model, {"rule": "no equilibrium"}) for model in failures(search, relations))


def proofs(search: Search, setting: Setting) -> Iterator[Choice]:
    if len(setting.states) > 2 or search.level:
        yield from enclosed(search, setting, lambda search, setting: iter([{}]))
    with search.harder():
        yield {}


def glances(search: Search) -> Iterator[tuple[Model, Choice]]:
    """A relation between numbers that is false."""
    claim = search.statement
    for count, relation in enumerate(claim.relations if isinstance(claim, claims.Holds) else (), 1):
        constant = [(r,) for r in search.base.relations([relation]) if not r.term.symbols]
        if not satisfies(constant, {}):
            yield from ((model, {"relation": count}) for model in islice(search.models(), 1))


def refutations(search: Search) -> Iterator[tuple[Model, Choice]]:
    claim, base = search.statement, search.base
    if isinstance(claim, claims.Holds):
        for count, relation in enumerate(claim.relations, 1):
            yield from ((model, {"relation": count}) for model in failures(search, base.relations([relation])))
    elif isinstance(claim, claims.Equilibrium):
        yield from no_equilibrium(search, claim.point)
    else:
        yield from ((model, {}) for model in failures(search, stated(search)))


def stated(search: Search) -> list[Rel]:
    claim, base = search.statement, search.base
    if isinstance(claim, claims.Holds):
        return base.relations(claim.relations)
    if isinstance(claim, claims.Equilibrium):
        return at_rest(base, base.point(claim.point))
    return algebraic.jacobian_relations(base, claim)


def evaluations(search: Search) -> list[Choice]:
    """The arguments that one of the `stated` relations fails at the witness."""
    count = len(search.statement.relations) if isinstance(search.statement, claims.Holds) else 0
    return [{"relation": number} for number in range(1, count + 1)] or [{}]
