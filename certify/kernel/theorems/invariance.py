"""Sets that no solution leaves for as long as it exists, and points at which a solution leaves a set."""

from __future__ import annotations

from collections.abc import Sequence

from certify.kernel import reading
from certify.kernel.arithmetic import constants
from certify.kernel.context.facts import Facts
from certify.kernel.context.setting import Setting
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import AT_LEAST, AT_MOST, NEGATIVE, NULL, POSITIVE, UNEQUAL, Rel, defined, rel
from certify.kernel.formulas.terms import Term, derivative, substitute
from certify.kernel.theorems.nearby import require_smooth_at


def walls(relations: Sequence[Rel]) -> list[Rel]:
    """The same set, written with `g > 0` and `g >= 0` only."""
    found = []
    for r in relations:
        op = ">=" if r.signs & NULL else ">"
        if r.signs == UNEQUAL:
            found.append(rel(r.term**2, op))
        if r.signs in (POSITIVE, AT_LEAST, NULL):
            found.append(rel(r.term, op))
        if r.signs in (NEGATIVE, AT_MOST, NULL):
            found.append(rel(-r.term, op))
    return found


def is_affine(term: Term, setting: Setting) -> bool:
    slopes = (derivative(term, x) for x in setting.states)
    return term.symbols.isdisjoint(setting.varying) and all(s.symbols.isdisjoint(setting.moving) for s in slopes)


def require_polyhedron_invariant(setting: Setting, facts: Facts, relations: Sequence[Rel]) -> None:
    """Nagumo: if a smooth field points out of no face of a polyhedron, no solution leaves it.

    Nor does one reach a face from off it, since the distance to the face falls at most exponentially.
    """
    sides = walls(relations)
    insist(all(is_affine(side.term, setting) for side in sides), "the set is not a polyhedron")
    closed = facts.suppose(side.relaxed() for side in sides).within(setting.passing + defined(setting.field))
    closed.require_defined(setting.smoothness(), "the field is smooth on the closed set")
    for side in sides:
        closed.suppose([rel(side.term, "=")]).require([rel(setting.lie(side.term), ">=")], "the flow crosses no face")


def require_walls_hold(setting: Setting, region: Facts, relations: Sequence[Rel], rates: object) -> None:
    """No solution crosses a wall g at which lie(g) > 0, nor one for which lie(g) >= rate*g with a continuous rate.

    `region` holds all along the solution. Gronwall's inequality is needed inside for g > 0, and outside for g >= 0.
    """
    sides = walls(relations)
    region.require_defined(t for side in sides for t in (side.term, setting.lie(side.term)))
    closed = region.suppose(side.relaxed() for side in sides)
    for side, text in zip(sides, reading.items(rates), strict=True):
        g = side.term
        if text is None:
            closed.suppose([rel(g, "=")]).require([rel(setting.lie(g), ">")], "the flow points strictly inwards")
            continue
        rate = setting.read(text)
        if side.signs == POSITIVE:
            continuous, needed = closed, region.suppose(sides)
        else:
            continuous = region.suppose(other for other in sides if other.signs == POSITIVE)
            needed = continuous.suppose([rel(g, "<")])
        continuous.require_defined([rate], "a rate is continuous")
        needed.require([rel(setting.lie(g), ">=", rate * g)], "a wall is approached at most exponentially")


def require_exit(setting: Setting, relations: Sequence[Rel], point: Sequence[Term]) -> None:
    """The solution through the point is in the set at some time and outside it later.

    Some wall vanishes at the point and falls. The point is in the set, or every wall that vanishes there falls.
    """
    sides, there = walls(relations), setting.place(point)
    require_smooth_at(setting, [*setting.field, *(side.term for side in sides)], point)
    signs = [[constants.sign(substitute(t, there)) for t in (side.term, setting.lie(side.term))] for side in sides]
    insist([NULL, NEGATIVE] in signs, "the flow crosses no wall at the point")
    inside = all(sign & side.signs for side, (sign, _) in zip(sides, signs, strict=True))
    insist(inside or all(s[0] == POSITIVE or s == [NULL, NEGATIVE] for s in signs), "the solution was not in the set")
    setting.ledger.counterexample = point if inside else ()
    text = f"At ({', '.join(['{}'] * len(point))}) the flow leaves the set, through the wall {{}}."
    setting.ledger.note(text, *point, rel(sides[signs.index([NULL, NEGATIVE])].term, "="))
    if not inside:
        setting.ledger.note("The solution through that point was in the set just before.")
