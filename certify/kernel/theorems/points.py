"""Relations that say what a point is: an equilibrium, a fixed one, or different from another."""

from __future__ import annotations

from collections.abc import Sequence

from certify.kernel.context.scopes import MOVING
from certify.kernel.context.setting import Setting
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import Rel, defined, equal, rel
from certify.kernel.formulas.terms import Term, add, substitute

Point = Sequence[Term]


def at_rest(setting: Setting, point: Point) -> list[Rel]:
    """The relations which say that a point is an equilibrium."""
    there = setting.place(point)
    return defined(point) + [rel(substitute(rate, there), "=") for rate in setting.field]


def require_still(setting: Setting, point: Point) -> None:
    """The point does not move as parameters vary."""
    setting.require_no_moving_point()
    insist(setting.free_of(MOVING, point), "the point moves as parameters vary")


def differ(first: Point, second: Point) -> list[Rel]:
    """Relations of which one holds if, and only if, the points are not the same."""
    return [r.negated() for r in equal(first, second)]


def squared_distance(first: Point, second: Point) -> Term:
    return add((x - y) ** 2 for x, y in zip(first, second, strict=True))
