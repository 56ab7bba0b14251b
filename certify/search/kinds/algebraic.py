"""Claims that are relations outright. A proof has no choices; a refutation is a point where a relation fails."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from certify.kernel.formulas.relations import ANY, Clause, Rel, conditions
from certify.kernel.reading import Choice
from certify.kernel.rules import algebraic
from certify.kernel.theorems.points import at_rest
from certify.search.kinds.plan import (
    WORTH_ENCLOSING,
    ClaimTask,
    Disproof,
    Plan,
    Refutation,
    claim_is,
)
from certify.search.kinds.preparing import enclosed
from certify.search.methods import ANY_MODEL, AUTONOMOUS, ODES, Example, Family, Method, Table, When
from certify.search.session import Search
from certify.search.witnesses.models import Model, satisfies
from certify.spec import claims


def failures(search: Search, relations: Sequence[Rel], given: Sequence[Clause] = ()) -> Iterator[Model]:
    """Witnesses at which one of the relations is false or undefined."""
    needed = [condition for operation, condition in conditions(r.term for r in relations) if operation.op != "kink"]
    for relation in dict.fromkeys([*(r for r in relations if r.signs != ANY), *needed]):
        if not search.is_shown(relation):
            yield from islice(search.models([*given, (relation.negated(),)]), 2)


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


def _on_an_enclosure(task: ClaimTask) -> Iterator[Choice]:
    return enclosed(task.search, task.setting, lambda search, setting: iter([{}]))


def _by_arithmetic(task: ClaimTask) -> Iterator[Choice]:
    with task.search.harder():
        yield {}


def _false_between_numbers(task: ClaimTask) -> Iterator[Refutation]:
    for count, relation in enumerate(task.claim.relations, 1):
        constant = [(r,) for r in task.setting.relations([relation]) if not r.term.symbols]
        if not satisfies(constant, {}):
            yield from ((model, {"relation": count}) for model in islice(task.search.models(), 1))


def _failing_relation(task: ClaimTask) -> Iterator[Refutation]:
    for count, relation in enumerate(task.claim.relations, 1):
        yield from ((model, {"relation": count}) for model in failures(task.search, task.setting.relations([relation])))


def _no_equilibrium(task: ClaimTask) -> Iterator[Refutation]:
    for model in failures(task.search, at_rest(task.setting, task.point)):
        yield model, {"rule": "no equilibrium"}


def _wrong_entry(task: ClaimTask) -> Iterator[Refutation]:
    yield from ((model, {}) for model in failures(task.search, stated(task.search)))


PROOFS = Table(
    Method(
        name="relations on an enclosure of the equilibrium",
        run=_on_an_enclosure,
        family=None,
        when=WORTH_ENCLOSING,
        models=AUTONOMOUS,
        example=Example("odes: {x: 2 - x^3, y: x - y, z: y - z}, points: {E: {where: x > 0}}", "holds: E.z ~ 1.26"),
    ),
    Method(
        name="relations by arithmetic alone",
        run=_by_arithmetic,
        family=None,
        models=ANY_MODEL,
        example=Example("parameters: {positive: [a, b]}", "holds: a/(a + b) < 1"),
    ),
)

QUICK_REFUTATIONS = Table(
    Method(
        name="a false relation between numbers",
        run=_false_between_numbers,
        family=None,
        when=claim_is(holds=claims.Holds),
        models=ANY_MODEL,
        example=Example("parameters: {positive: [a]}, values: {a: 2}", "holds: sqrt(a) ~ 1.441"),
    ),
)

NO_EQUILIBRIUM: Disproof = Method(
    name="values at which the point is no equilibrium",
    run=_no_equilibrium,
    family=Family.COUNTEREXAMPLE,
    when=When(
        "The claim needs an equilibrium that is given by formulas.",
        lambda task: _needs_equilibrium(task.claim) and task.claim.point not in task.setting.where_points,
    ),
    models=ODES,
    example=Example("odes: {x: a - 2*x}, parameters: {positive: [a]}, points: {P: [a]}", "equilibrium: P"),
)


def _needs_equilibrium(claim: claims.Statement) -> bool:
    kinds = claims.Equilibrium | claims.Stability | claims.Lyapunov | claims.GloballyStable | claims.Converges
    return isinstance(claim, kinds)


REFUTATIONS = Table(
    Method(
        name="values at which a relation fails",
        run=_failing_relation,
        family=Family.COUNTEREXAMPLE,
        when=claim_is(holds=claims.Holds),
        models=ANY_MODEL,
        example=Example("parameters: {positive: [a]}", "holds: a^2 >= a"),
    ),
    NO_EQUILIBRIUM,
    Method(
        name="values at which an entry of the Jacobian is wrong",
        run=_wrong_entry,
        family=Family.COUNTEREXAMPLE,
        when=claim_is(jacobian=claims.Jacobian),
        models=ODES,
        example=Example("odes: {x: x*(1 - x)}", "jacobian: {is: [[1 - x]]}"),
    ),
)

PLAN = Plan(PROOFS, REFUTATIONS, QUICK_REFUTATIONS, relations=stated, evaluations=evaluations)
