"""Other ways to read what was typed: a decimal as rounded, a set with the signs of its states, an odd root as real."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import fields, is_dataclass, replace
from typing import Any, NamedTuple, TypeVar

from certify.diagnosis import variants
from certify.diagnosis.slips import literal
from certify.diagnosis.variants import ZERO
from certify.kernel.errors import Rejected, insist
from certify.spec import claims
from certify.spec.claims import Claim, Point
from certify.spec.syntax import Expr, Printed, Relation, Relations
from certify.spec.usage import (
    equations_behind,
    exponent_of,
    holds_of_states,
    names_a_state,
    reached,
    used_names,
    where_points,
)

T = TypeVar("T")


def _rewritten(piece: T, change: Callable[[Any], Any]) -> T:
    """Some piece of a claim, with `change` applied to each of its parts, innermost first."""
    whole: Any = piece
    if isinstance(whole, tuple):
        return tuple(_rewritten(part, change) for part in whole)  # type: ignore[return-value]
    if not is_dataclass(whole) or isinstance(whole, type):
        return piece
    parts = {field.name: _rewritten(getattr(whole, field.name), change) for field in fields(whole)}
    return change(replace(whole, **parts))


def _name(text: str) -> Expr:
    return Expr("name", text=text)


# Rounded numbers


def decimal(expr: Expr) -> Printed | None:
    """The number, if it looks rounded. Almost anything is near a short whole number, so that does not."""
    number = literal(expr)
    return number if number and number.value and (number.unit != 1 or abs(number.value) >= 100) else None


def _loosened(relation: Relation) -> Relation:
    for quantity, side in ((relation.left, relation.right), (relation.right, relation.left)):
        if relation.op == "=" and (number := decimal(side)) and not literal(quantity):
            return variants.rounded(quantity, number)
    return relation


def _with_loosened(piece: T) -> tuple[T, list[Relation]]:
    """With `~` for each `=` that has a decimal on one side, and the relations that result."""
    changed: list[Relation] = []

    def change(part: Any) -> Any:
        new = _loosened(part) if isinstance(part, Relation) else part
        changed.extend([new] if new is not part else [])
        return new

    return _rewritten(piece, change), changed


def with_rounded_results(claim: Claim) -> tuple[Claim, list[Relation]]:
    """The statement with its decimals read as printed. The relations are empty for eigenvalues, which have none."""
    statement = claim.statement
    if isinstance(statement, claims.Eigenvalues):
        listed = statement.are or ()
        numbers = [number for number in map(literal, listed) if number]
        insist(len(numbers) == len(listed) and any(map(decimal, listed)), "the eigenvalues are no decimals")
        return replace(claim, statement=replace(statement, are=None, printed=tuple((x, None) for x in numbers))), []
    if isinstance(statement, claims.Jacobian):
        claim = variants.stating(claim, [Relation(each.left, "=", each.right) for each in variants.identities(claim)])
    loosened, changed = _with_loosened(claim.statement)
    insist(changed, "the claim equates nothing with a decimal")
    return replace(claim, statement=loosened), changed


def with_rounded_premises(claim: Claim) -> tuple[Claim, list[Relation]]:
    used = tuple(point for point in claim.model.points if point.name in used_names(claim))
    (own, shared, points), changed = _with_loosened((claim.assume, claim.model.assume, used))
    insist(changed, "no assumption equates anything with a decimal")
    return _with_points(replace(claim, model=replace(claim.model, assume=shared), assume=own), points), changed


def rounded_points(claim: Claim) -> dict[str, Relations]:
    """For each point of the claim that has a decimal coordinate, the relations which say that a state prints so."""

    def prints_as(state: str, coordinate: Expr) -> Relation:
        if (number := literal(coordinate)) and number.value:
            return variants.rounded(_name(state), number)
        return Relation(_name(state), "=", coordinate)

    named = reached(claim.model, (claim.statement,)).names
    return {
        point.name: tuple(map(prints_as, claim.model.states, point.coordinates))
        for point in claim.model.points
        if point.name in named and point.coordinates and any(map(decimal, point.coordinates))
    }


def being_an_equilibrium(claim: Claim, name: str) -> Claim:
    return replace(claim, statement=claims.Equilibrium(name))


def having_an_equilibrium(claim: Claim, where: Relations) -> Claim:
    return replace(claim, statement=claims.Equilibria(where, 1, None, None))


def with_where_points(claim: Claim, names: Iterable[str]) -> Claim:
    """Each of these rounded points stands for the equilibria that print as it does."""
    digits = rounded_points(claim)
    return _with_points(claim, [Point(name, None, digits[name]) for name in names])


def _with_points(claim: Claim, points: Iterable[Point]) -> Claim:
    new = {point.name: point for point in points}
    return replace(claim, model=replace(claim.model, points=tuple(new.get(p.name, p) for p in claim.model.points)))


# Sets without their signs

SET, DOMAIN = "the set", "the domain"  # no point has such a name


def sets(claim: Claim) -> dict[str, Relations]:
    """The sets that are taken as typed: the claim's own, the domain, and those of its `where` points by name."""
    assumed = where_points(claim)
    found = {point.name: point.where for point in claim.model.points if point.name in assumed}
    match claim.statement:
        case claims.Invariant(relations) | claims.Equilibria(where=tuple(relations)):
            return {SET: relations} | found
    return found | {DOMAIN: claim.model.domain}


def missing_signs(claim: Claim, relations: Relations, op: str) -> Relations:
    """`x op 0` for each state that the relations do not bound below by itself."""
    floors = [r.left for r in relations if r.op in (">", ">=", "=", "~")]
    floors += [r.right for r in relations if r.op in ("<", "<=", "=")]
    return tuple(Relation(_name(x), op, ZERO) for x in claim.model.states if _name(x) not in floors)


def with_signs(claim: Claim, part: str, op: str) -> tuple[Claim, Relations]:
    """The claim with the missing signs added to one of its `sets`, and those signs."""
    insist(op in (">", ">="), "a sign was expected")
    old, statement = sets(claim)[part], claim.statement
    signs = missing_signs(claim, old, op)
    insist(signs, "no sign is missing")
    if part == DOMAIN:
        return replace(claim, model=replace(claim.model, domain=old + signs)), signs
    if part != SET:
        return _with_points(claim, [Point(part, None, old + signs)]), signs
    if isinstance(statement, claims.Equilibria):
        return replace(claim, statement=replace(statement, where=old + signs)), signs
    return replace(claim, statement=claims.Invariant(old + signs)), signs


# Undefined values


class Need(NamedTuple):
    """`expression` has a real value only where `relation` holds."""

    expression: Expr
    relation: Relation


def needs(claim: Claim) -> list[Need]:
    """Those of the statement and the equations, as far as they can be assumptions of the claim."""
    found = dict.fromkeys(need for node in _subexpressions(claim) for need in _needs_of(claim, node))
    unsettled = [need for need in found if not literal(need.relation.left)]
    if holds_of_states(claim):
        return unsettled
    return [need for need in unsettled if not names_a_state(claim.model, [need.relation.left])]


def _subexpressions(claim: Claim) -> list[Expr]:
    return reached(claim.model, (claim.statement, equations_behind(claim))).nodes


def _needs_of(claim: Claim, node: Expr) -> list[Need]:
    op = {"sqrt": ">=", "ln": ">", "inverse": "!="}.get(node.op)
    if node.op == "power" and (exponent := exponent_of(claim.model, node)) is not None:
        op = {(True, True): ">", (True, False): ">=", (False, True): "!="}.get((exponent.denominator > 1, exponent < 0))
    return [] if op is None else [Need(node, Relation(node.args[0], op, ZERO))]


def assuming(claim: Claim, chosen: Iterable[Need]) -> Claim:
    return replace(claim, assume=claim.assume + tuple(need.relation for need in chosen))


def is_odd_root(claim: Claim, node: Expr) -> bool:
    """Of a base that is not evidently positive or zero, as that of `real_root` is."""
    if node.op != "power" or node.args[0].op == "abs" or (node.args[0].op == "max" and ZERO in node.args[0].args):
        return False
    exponent = exponent_of(claim.model, node)
    return exponent is not None and exponent > 0 and exponent.denominator > 1 and exponent.denominator % 2 == 1


def real_root(claim: Claim, power: Expr) -> Expr:
    """A power with an odd denominator in its exponent, written so that a negative base has its real root."""
    base, exponent = power.args
    value = exponent_of(claim.model, power)
    if value is not None and value.numerator % 2 == 0:
        return Expr("power", (Expr("abs", (base,)), exponent))
    above, below = (Expr("power", (Expr("max", (x, ZERO)), exponent)) for x in (base, Expr("negative", (base,))))
    return Expr("sum", (above, Expr("negative", (below,))))


def odd_roots(claim: Claim) -> list[Expr]:
    return list(dict.fromkeys(node for node in _subexpressions(claim) if is_odd_root(claim, node)))


def with_real_roots(claim: Claim) -> Claim:
    insist(odd_roots(claim), "the claim has no odd root")

    def change(part: Any) -> Any:
        return real_root(claim, part) if isinstance(part, Expr) and is_odd_root(claim, part) else part

    return _rewritten(claim, change)


def alone(claim: Claim, place: int) -> Claim:
    """One relation of a `holds` claim that names no state, and so does not need the domain."""
    if not isinstance(claim.statement, claims.Holds):
        raise Rejected("the claim has no relations")
    variant = variants.stating(claim, [claim.statement.relations[place]])
    insist(not holds_of_states(variant), "the relation speaks of the domain")
    return variant
