"""The parts of a claim that a finding may point to, and the claims that result from changing them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from certify.diagnosis.slips import literal
from certify.kernel.arithmetic import constants
from certify.kernel.context.ledger import Ledger
from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import claimed_states
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import defined, rel
from certify.kernel.verdict import Note
from certify.spec import claims
from certify.spec.claims import Claim
from certify.spec.parser import parse_expression
from certify.spec.syntax import Expr, Printed, Relation, Relations
from certify.spec.writer import chain_numbers

ZERO = Expr("number", text="0")
SIGNS = {"positive": ">", "nonnegative": ">="}


def setting_of(claim: Claim) -> Setting:
    """For reading the claim, and not for proving it."""
    return Setting(claim, Ledger([]))


def stating(claim: Claim, relations: Iterable[Relation]) -> Claim:
    """The claim that these relations hold, under no more assumptions than the given claim has."""
    variant = Claim(claim.model, claim.assume, claims.Holds(tuple(relations)))
    old, new = setting_of(claim), setting_of(variant)
    insist(set(new.where_points) <= set(old.where_points), "the finding brings in another point")
    insist(claimed_states(new) is None or claimed_states(old) is not None, "the finding brings in a state")
    return variant


# Printed numbers


def rounded(quantity: Expr, printed: Printed) -> Relation:
    return Relation(quantity, "~", parse_expression(printed.text), printed)


def number_of(relation: Relation) -> Printed | None:
    """The number in `f ~ 1.86`, or in `f = 1.6`."""
    return relation.printed or (literal(relation.right) if relation.op == "=" else None)


def numbers(claim: Claim) -> list[Printed]:
    """The results that the claim prints, in order. A complex eigenvalue counts as two."""
    match claim.statement:
        case claims.Holds(relations):
            return [printed for relation in relations if (printed := number_of(relation))]
        case claims.Eigenvalues(printed=values):
            return [part for value in values or () for part in value if part]
    return []


def with_numbers(claim: Claim, new: Sequence[Printed]) -> Claim:
    insist(new and len(new) == len(numbers(claim)), "each printed number needs one in its place")
    statement, supply = claim.statement, iter(new)

    def reprinted(relation: Relation) -> Relation:
        changed = rounded(relation.left, next(supply))
        return changed if relation.op == "~" else Relation(relation.left, "=", changed.right)

    if isinstance(statement, claims.Holds):
        statement = claims.Holds(tuple(reprinted(r) if number_of(r) else r for r in statement.relations))
    elif isinstance(statement, claims.Eigenvalues):
        printed = tuple((next(supply), imaginary and next(supply)) for _, imaginary in statement.printed or ())
        statement = replace(statement, printed=printed)
    return replace(claim, statement=statement)


def with_value(claim: Claim, name: str, value: Printed) -> Claim:
    values = tuple((p, parse_expression(value.text) if p == name else old) for p, old in claim.model.values)
    return replace(claim, model=replace(claim.model, values=values))


def sides(claim: Claim) -> list[Expr]:
    relations = claim.statement.relations if isinstance(claim.statement, claims.Holds) else ()
    return [side for relation in relations for side in (relation.left, relation.right)]


# Identities


@dataclass(frozen=True)
class Identity:
    """`left = right`, which the claim implies. `subject` words `left - right`."""

    left: Expr
    right: Expr
    subject: Note

    def off_by(self, difference: Expr) -> Relation:
        return Relation(self.left, "=", Expr("sum", (self.right, difference)))


def identities(claim: Claim) -> list[Identity]:
    model = claim.model

    def at(expr: Expr, point: str | None) -> Expr:
        return expr if point is None else Expr("at", (expr,), point)

    match claim.statement:
        case claims.Holds(relations):
            subject = (
                "In relation {} the left side minus the right" if relations[1:] else "The left side minus the right"
            )
            numbered = zip(chain_numbers(relations), relations, strict=True)
            return [Identity(r.left, r.right, Note(subject.format(k))) for k, r in numbered if r.op == "="]
        case claims.Jacobian(point, rows):
            subject = "In row {}, column {}, the partial derivative minus the stated entry"
            return [
                Identity(at(Expr("diff", (ode,), state), point), entry, Note(subject.format(i, j)))
                for i, (ode, row) in enumerate(zip(model.odes, rows, strict=True), 1)
                for j, (state, entry) in enumerate(zip(model.states, row, strict=True), 1)
            ]
        case claims.Equilibrium(name):
            pairs = zip(model.states, model.odes, strict=True)
            return [Identity(at(ode, name), ZERO, Note("At {} the rate of {}", (name, x))) for x, ode in pairs]
        case claims.Eigenvalues(name, tuple(values)):
            total, product = (Expr(op, values) if values[1:] else values[0] for op in ("sum", "product"))
            return [
                Identity(Expr("trace", text=name), total, Note("The trace minus the sum of the list")),
                Identity(Expr("det", text=name), product, Note("The determinant minus the product of the list")),
            ]
    return []


# Assumptions


def assumptions(claim: Claim) -> Relations:
    return claim.model.assume + claim.assume


def without(claim: Claim, places: Collection[int]) -> Claim:
    """The claim without the `assumptions` at these places."""
    shared = tuple(r for k, r in enumerate(claim.model.assume) if k not in places)
    own = tuple(r for k, r in enumerate(claim.assume, len(claim.model.assume)) if k not in places)
    return replace(claim, model=replace(claim.model, assume=shared), assume=own)


def premises(claim: Claim) -> Relations:
    """All that can make the claim vacuous: its assumptions, its set, its `where` points, the domain and the signs."""
    setting, statement = setting_of(claim), claim.statement
    own: Relations = ()
    domain = claim.model.domain if claimed_states(setting) is not None else ()
    match statement:
        case claims.Invariant(relations):
            own, domain = relations, ()
        case claims.Lyapunov():
            own = statement.on
        case claims.Converges(start=start) | claims.Extinct(start=start):
            own, domain = start.relations, domain if start.point is None else ()
    meaning = setting.meaning
    for name in setting.where_points:
        first = _at(Expr("name", text=claim.model.states[0]), name, setting)
        own += (Relation(first, "=", first),)  # to name a `where` point is to assume that it is an equilibrium
        where = meaning.points[name].where
        own += tuple(replace(r, left=_at(r.left, name, setting), right=_at(r.right, name, setting)) for r in where)
    signs = (Relation(Expr("name", text=p), SIGNS[kind], ZERO) for p, kind in claim.model.parameters if kind in SIGNS)
    switched_off = (Relation(Expr("name", text=p), ">", ZERO) for p in _switched_off(claim))
    return (*assumptions(claim), *own, *domain, *signs, *switched_off)


def _switched_off(claim: Claim) -> list[str]:
    """The `varying` parameters whose values are not positive, as they must be."""
    values = setting_of(claim).values
    varying = (p for p, kind in claim.model.parameters if kind == "varying" and p in values)
    return [p for p in varying if not constants.holds(rel(values[p], ">"))]


def has_a_value(claim: Claim, name: str) -> bool:
    """Whether what `values` gives for this parameter is a real number."""
    return constants.holds(defined([setting_of(claim).values[name]])[0])


def _at(expr: Expr, point: str, setting: Setting) -> Expr:
    if expr.op == "name" and expr.text in setting.states:
        return Expr("coordinate", (expr,), point)
    return Expr("at", (expr,), point) if setting.names_a_state([Relation(expr, "=", expr)]) else expr


def supposing(claim: Claim, relations: Iterable[Relation]) -> Claim:
    """A claim with no premises but these. It is proved if they can be met, and vacuous if they cannot."""
    insist(all(has_a_value(claim, name) for name, _ in claim.model.values), "no premise is to blame")
    unsigned = [p for p, kind in claim.model.parameters if kind in SIGNS] + _switched_off(claim)
    model = replace(
        claim.model,
        domain=(),
        assume=(),
        parameters=tuple((p, "real" if p in unsigned else kind) for p, kind in claim.model.parameters),
        points=tuple(replace(point, where=()) for point in claim.model.points),
    )
    return Claim(model, tuple(relations), claims.Holds((Relation(ZERO, "=", ZERO),)))


def weakened(claim: Claim, local: bool, strict: bool) -> Claim:
    """A `lyapunov` claim that asks less."""
    old = claim.statement
    if not isinstance(old, claims.Lyapunov):
        raise TypeError("only a Lyapunov function can be weakened")
    insist(local >= old.local and strict <= old.strict, "the variant asks more than the claim")
    insist((local, strict) != (old.local, old.strict), "the variant is the claim")
    return replace(claim, statement=replace(old, local=local, strict=strict, on=() if local else old.on))
