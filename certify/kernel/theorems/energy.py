"""Lyapunov functions as sums of parts whose lower bounds, zeros and growth the kernel knows."""

from __future__ import annotations

from typing import NamedTuple

from certify.kernel import reading
from certify.kernel.context.facts import Facts
from certify.kernel.context.models import theorem
from certify.kernel.context.setting import Setting
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import Rel, rel
from certify.kernel.formulas.terms import ZERO, Term, add, ln


class Energy(NamedTuple):
    """`function` >= 0 vanishes exactly where `rest` holds.

    Where it is bounded, each of `bounded` is bounded above, and each of `positive` is also bounded away from zero.
    """

    function: Term
    rest: list[Rel]
    bounded: list[Term]
    positive: list[Term]


def read_energy(setting: Setting, facts: Facts, parts: object) -> Energy:
    """A sum, with positive constant weights, of u or ln(1 + u) with u >= 0, and u - c - c*ln(u/c) with u, c > 0."""
    summands, rest, bounded, positive = [], [], [], []
    for part in reading.items(parts):
        weight, u = setting.read_constant(part["weight"]), setting.read(part["term"])
        centre = setting.read_constant(part["centre"]) if "centre" in part else ZERO
        facts.require([rel(weight, ">")], "a weight is positive")
        if "centre" in part:
            facts.require([rel(centre, ">"), rel(u, ">")], "a Volterra term is defined")
            summands.append(weight * (u - centre - centre * ln(u / centre)))
            inverse = [u.args[0]] if u.op == "power" and u.data == -1 else []  # bounded both ways, like u itself
            positive += [u, *inverse]
            bounded += inverse
        else:
            facts.require([rel(u, ">=")], "a part of the function is not negative")
            summands.append(weight * (ln(1 + u) if part.get("logarithm") else u))
        rest.append(rel(u, "=", centre))
        bounded.append(u)
    insist(summands, "a function has no parts")
    return Energy(add(summands), rest, bounded, positive)


def follow_chain(setting: Setting, facts: Facts, chain: object) -> Facts:
    """On an arc of a solution along which `facts` hold, a function that vanishes has a vanishing derivative."""
    for text in reading.items(chain):
        facts = _differentiated(setting, facts, setting.read(text))
    return facts


@theorem("chain")
def _differentiated(setting: Setting, facts: Facts, function: Term) -> Facts:
    facts.require([rel(function, "=")], "a function vanishes along the arc")
    return facts.suppose([rel(function, "="), rel(setting.lie(function), "=")])
