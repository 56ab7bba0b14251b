"""Compact sets K, invariant both ways, in the plane of two states. `here` holds on K, where the field is smooth."""

from __future__ import annotations

from certify.kernel import reading
from certify.kernel.context.facts import Facts
from certify.kernel.context.setting import Setting
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import UNEQUAL, Rel, rel
from certify.kernel.formulas.terms import Term, add, derivative, substitute, symbol
from certify.kernel.reading import Choice
from certify.kernel.theorems.invariance import is_affine
from certify.kernel.theorems.orbits import listing


def conclusion(setting: Setting, here: Facts, cycle: bool, step: Choice) -> list[Rel]:
    """Bendixson-Dulac with Poincaré-Bendixson, for a K that lies on a graph over the plane of two states.

    If weight*field has a negative divergence almost everywhere on a convex region round K, there is no closed orbit and
    no homoclinic loop. So K, if it holds no equilibrium but `point`, is that point. A line holds no cycle either.
    States that are `passive` have no effect on the plane, and the theorem is applied to the shadow of K without them.
    """
    graph = {name: setting.read(text) for name, text in step.get("graph", {}).items()}
    active = [x for x in setting.states if x not in reading.items(step.get("passive", []))]
    plane = [x for x in active if x not in graph]
    insist(len(plane) + len(graph) == len(active) and len(plane) <= 2, "dulac: this is not a plane")
    insist(all(term.symbols.isdisjoint(graph) for term in graph.values()), "dulac: the graph is circular")
    here.require([rel(setting.read(name), "=", term) for name, term in graph.items()], "the set lies on the graph")
    field = {x: substitute(rate, graph) for x, rate in zip(setting.states, setting.field, strict=True) if x in plane}
    passive = set(setting.states) - set(active)
    insist(
        all(t.symbols.isdisjoint(passive) for t in (*field.values(), *graph.values())), "dulac: a state is not passive"
    )
    insist(not (passive and cycle), "dulac: the shadow of a cycle may be a point")
    if len(plane) == 2 and "edge" in step:
        _require_no_centre(setting, here, field, step, sink=not cycle)
    elif len(plane) == 2:
        _require_dulac_function(setting, here, field, step)
    else:
        here.require_defined(derivative(rate, x) for x, rate in field.items())
    if cycle:
        return [rel(0, ">")]
    point, rates = setting.place(setting.read_point(step["point"])), setting.place(setting.field)
    found = [rel(symbol(x), "=", point[x]) for x in active]
    here.suppose(rel(rates[x], "=") for x in active).require(found, "the limit set holds no other equilibrium")
    text = f"The only equilibrium left is {listing(len(found))}, so that holds on the whole limit set."
    setting.ledger.note(text, *found, theorem="Poincaré-Bendixson")
    return found


def _convex(setting: Setting, here: Facts, field: dict[str, Term], region: list[Rel], function: Term) -> Facts:
    """A convex set round the shadow of K, on which the field and the function are smooth."""
    outside = set(setting.states) - field.keys()
    insist(all(t.symbols.isdisjoint(outside) for t in [function, *(r.term for r in region)]), "dulac: not on the plane")
    insist(all(is_affine(r.term, setting) and r.signs != UNEQUAL for r in region), "dulac: the region is not convex")
    here.require(region, "the set lies in the region")
    convex = setting.facts.suppose(region)
    smooth = (function, *field.values())
    convex.require_defined([*smooth, *(derivative(t, x) for t in smooth for x in field)])
    return convex


def _require_no_centre(setting: Setting, here: Facts, field: dict[str, Term], step: Choice, sink: bool) -> None:
    """A closed orbit encloses an equilibrium, so there is none if all lie on the `edge`. Nor has a sink a loop."""
    edge = setting.read(step["edge"])
    insist(edge.op == "symbol" and edge.data in field, "dulac: the edge is no axis of the plane")
    convex = _convex(setting, here, field, setting.read_relations(step["region"]), edge)
    convex.require([rel(edge, ">=")], "the region lies on one side of its edge")
    convex.suppose(rel(rate, "=") for rate in field.values()).require([rel(edge, "=")], "no equilibrium lies inside")
    if sink:
        there = setting.place(setting.read_point(step["point"]))
        (a, b), (c, d) = ([substitute(derivative(rate, x), there) for x in field] for rate in field.values())
        setting.facts.require([rel(a + d, "<"), rel(a * d, ">", b * c)], "the point is a sink")
    text = "Every equilibrium in a convex region round the set has {}, so there is none for a closed orbit to enclose."
    setting.ledger.note(text, rel(edge, "="), theorem="Poincaré's index theorem")


def _require_dulac_function(setting: Setting, here: Facts, field: dict[str, Term], step: Choice) -> None:
    weight, region = setting.read(step["weight"]), setting.read_relations(step["region"])
    convex = _convex(setting, here, field, region, weight)
    divergence = add(derivative(weight * rate, x) for x, rate in field.items())
    convex.require([rel(divergence, "<=" if "somewhere" in step else "<")], "the divergence is negative")
    if "somewhere" in step:  # an analytic function that is not zero at one point is zero on a null set only
        there = setting.place(setting.read_point(step["somewhere"]))
        setting.facts.require(
            [r.at(there) for r in (*region, rel(divergence, "<"))], "the divergence is not always zero"
        )
    text = "With the weight {} the divergence is negative, so there is no closed orbit."
    setting.ledger.note(text, weight, theorem="Bendixson-Dulac")
