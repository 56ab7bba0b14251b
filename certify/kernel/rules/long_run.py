"""Proofs about whole solutions. Each follows one arbitrary solution, then narrows down its limit set."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from certify.kernel import reading
from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import scope
from certify.kernel.errors import insist
from certify.kernel.formulas.matrices import jacobian
from certify.kernel.formulas.relations import UNEQUAL, Rel, defined, equal, rel
from certify.kernel.formulas.terms import ONE, Term, add, symbol
from certify.kernel.reading import Choice
from certify.kernel.rules.algebraic import at_rest
from certify.kernel.rules.stability import require_equilibrium, require_stable
from certify.kernel.theorems.invariance import is_affine
from certify.kernel.theorems.limits import ALL_ORBITS, CYCLE, INVARIANT, PART, Limit, settle
from certify.kernel.theorems.nearby import require_interior
from certify.kernel.theorems.orbits import Orbit, integrate, listing, require_bounded
from certify.spec import claims


def start(setting: Setting) -> Orbit:
    """Any solution that the claim speaks of."""
    return Orbit(setting, tuple(scope(setting) or []))


def travel(orbit: Orbit, choice: Choice) -> Orbit:
    """Integrate first, if the certificate does. What is then found holds from the arrival on, not from the start."""
    return (integrate(orbit, choice["integrate"]) if "integrate" in choice else orbit).follow(choice.get("orbit", []))


def limit_within_domain(setting: Setting, choice: Choice) -> Limit:
    """The limit set of any solution from the domain, which is shown to stay there for ever."""
    orbit = start(setting).follow(choice["orbit"])
    orbit.region.require(setting.domain, "solutions stay in the domain")
    setting.facts.within(setting.passing + setting.domain).require_defined(setting.field, "the field is defined")
    return settle(orbit, choice).follow(choice["limit"])


def constant(setting: Setting, terms: Sequence[Term]) -> Sequence[Term]:
    insist(all(term.symbols.isdisjoint(setting.moving) for term in terms), "a limit or a bound varies in time")
    return terms


def ultimate_relations(setting: Setting, claim: claims.UltimateBounds) -> list[Rel]:
    found = []
    for bound in claim.bounds:
        for op, end in ((">=", bound.low), ("<=", bound.high)):
            if end is not None:
                found.append(rel(setting.term(bound.quantity), op, constant(setting, [setting.term(end)])[0]))
    return found


def _require_solutions(setting: Setting) -> None:
    """A solution sets out from every start, so that no claim is true of a start merely because none does."""
    setting.facts.within(setting.passing + (scope(setting) or [])).require_defined(
        setting.field, "the field is defined"
    )


def prove_invariant(setting: Setting, claim: claims.Invariant, choice: Choice) -> None:
    orbit = start(setting)
    orbit.follow(choice["orbit"]).region.require(orbit.start, "solutions stay in the set")


def prove_bounded(setting: Setting, claim: claims.Bounded, choice: Choice) -> None:
    orbit = start(setting).knowing(setting.domain).follow(choice["orbit"])
    require_bounded(orbit.setting, orbit.region, choice["bounds"])
    setting.ledger.note("So each state stays bounded for as long as the solution stays in the domain.")


def prove_globally_stable(setting: Setting, claim: claims.GloballyStable, choice: Choice) -> None:
    """With `no loop`: an inner point that attracts and is unstable has a solution that leaves its vicinity and returns.

    That solution stays near the point in the past and tends to it in the future, so its closure is compact.
    """
    point = constant(setting, setting.point(claim.point))
    if "quotient" in choice:
        return _by_quotient(setting, point, choice["quotient"])
    limit_within_domain(setting, choice).here.require(equal(setting.state_terms, point), "solutions tend to the point")
    setting.ledger.note("So every solution from the domain tends to the point.")
    if choice["stability"]["rule"] != "no loop":
        return require_stable(setting, point, setting.domain, choice["stability"])
    require_equilibrium(setting, point)
    require_interior(setting, setting.domain, point)
    insist(not setting.varying, "no loop: the parameters vary")
    setting.ledger.note("Were the point unstable, the domain would hold another compact invariant set.")
    loop = Limit(setting, (*setting.domain, *defined(setting.field)), INVARIANT).follow(choice["stability"]["steps"])
    loop.here.require(equal(setting.state_terms, point), "the domain holds no other compact invariant set")


def _by_quotient(setting: Setting, point: Sequence[Term], choice: Choice) -> None:
    """A function that need have no value at the point: elsewhere it falls, and is like the squared distance."""
    insist(not setting.domain and not setting.varying, "quotient: the domain is not all space, or parameters vary")
    require_equilibrium(setting, point)
    setting.facts.require_defined([*setting.field, *chain(*setting.jacobian())], "the field is smooth")
    function, low, high = setting.read(choice["function"]), *map(setting.read_constant, choice["between"])
    square = add((x - p) ** 2 for x, p in zip(setting.state_terms, point, strict=True))
    facts = setting.facts.suppose([rel(square, ">")])
    facts.require_defined(jacobian([function], setting.states)[0], "the function is smooth")
    bounds = [rel(low * square, "<=", function), rel(function, "<=", high * square)]
    facts.require([rel(low, ">"), *bounds], "the function lies between its bounds")
    facts.require([rel(setting.lie(function), "<")], "the function falls")
    setting.ledger.note("Away from the point {} falls strictly along solutions.", function, theorem="Lyapunov")
    setting.ledger.note("It lies between {} and {}, so the point is stable and attracts.", low * square, high * square)


def prove_converges(setting: Setting, claim: claims.Converges, choice: Choice) -> None:
    point = constant(setting, setting.point(claim.point))
    _require_solutions(setting)
    limit = settle(travel(start(setting), choice), choice).follow(choice["limit"])
    limit.here.require(equal(setting.state_terms, point), "solutions tend to the point")
    setting.ledger.note("So the limit set is the point alone.")


def prove_ultimate_bounds(setting: Setting, claim: claims.UltimateBounds, choice: Choice) -> None:
    relations = ultimate_relations(setting, claim)
    setting.facts.within(setting.passing + setting.domain).require_defined(r.term for r in relations)
    limit_within_domain(setting, choice).here.require(relations, "the bounds hold in the limit")
    setting.ledger.note("The bounds hold on the limit set, so they hold for the upper and lower limits.")


def prove_permanent(setting: Setting, claim: claims.Permanent, choice: Choice) -> None:
    limit = limit_within_domain(setting, choice)
    insist(limit.kind == ALL_ORBITS, "the bounds are not shown to be the same for all solutions")
    limit.here.require([rel(x, ">") for x in setting.state_terms], "no state vanishes in the limit")
    setting.ledger.note("All limit sets lie in one compact set on which every state is positive.")


def prove_extinct(setting: Setting, claim: claims.Extinct, choice: Choice) -> None:
    """If the species starts positive, the solutions on which it stays positive are the only ones to consider."""
    orbit, species = start(setting), symbol(claim.species)
    _require_solutions(setting)
    if choice.get("survives"):
        orbit.outset.require([rel(species, ">")], "the species starts positive")
        setting.ledger.note("Suppose that {} at all times.", rel(species, ">"))
        orbit = orbit.knowing([rel(species, ">")])
    orbit = travel(orbit, choice)
    if "limit" in choice:
        settle(orbit, choice).follow(choice["limit"]).here.require([rel(species, "=")], "the species dies out")
    else:
        orbit.outset.require_impossible("the species cannot stay positive")
    setting.ledger.note("So {} reaches zero or tends to it.", species)


def prove_no_cycles(setting: Setting, claim: claims.NoCycles, choice: Choice) -> None:
    insist(not setting.varying, "cycles need constant parameters")
    setting.ledger.note("A periodic orbit in the domain would be its own limit set.")
    cycle = Limit(setting, (*setting.domain, *defined(setting.field)), CYCLE).follow(choice["limit"])
    cycle.here.require(at_rest(setting, setting.state_terms), "nothing moves on a periodic orbit")
    setting.ledger.note("So there is none but the constant ones.")


def prove_merging(setting: Setting, claim: claims.SolutionsMerge | claims.PeriodicAttractor, choice: Choice) -> None:
    """Two solutions merge if they agree on every compact set of pairs of limit points that can be followed backwards.

    Then, too, if the parameters tend to periodic ones, the limiting system has just one entire solution in the limit
    set. That solution equals its own shift by the period, and every solution approaches it.
    """
    limit = limit_within_domain(setting, choice)
    limit.smooth()
    if "columns" in choice:
        require_dominant_columns(limit, choice["columns"])
    else:
        _require_pairs_agree(limit, choice)
    setting.ledger.note("So the difference of any two solutions tends to zero.", theorem="contraction")
    if isinstance(claim, claims.PeriodicAttractor):
        text = "The periodic limit system therefore has one solution in the limit set, and it is periodic."
        setting.ledger.note(text)


def _require_pairs_agree(limit: Limit, choice: Choice) -> None:
    setting = limit.setting
    pair, count = setting.doubled(choice["twins"]), len(setting.states)
    known = [*limit.shared(), *(r.at(setting.place(pair.state_terms[count:])) for r in limit.shared())]
    setting.ledger.note(f"Compare with a second solution ({', '.join(['{}'] * count)}).", *pair.state_terms[count:])
    both = Limit(pair, tuple(known), PART).follow(choice["pair"])
    both.here.require(equal(pair.state_terms[:count], pair.state_terms[count:]), "two solutions agree in the limit")


def require_dominant_columns(limit: Limit, choice: Choice) -> None:
    """A weighted sum of the distances in each state, or in its logarithm, shrinks on a box that holds all limit sets.

    That is so if each state's effect on its own rate outweighs `sizes`, which bound its effects on the other rates.
    """
    setting, cells = limit.setting, range(len(limit.setting.states))
    box, weights = setting.read_relations(choice["box"]), setting.read_point(choice["weights"])
    for side in box:
        alone = len(side.term.symbols & setting.moving) == 1 and side.signs != UNEQUAL and is_affine(side.term, setting)
        insist(alone and side.term.symbols.isdisjoint(setting.varying), "columns: this is not a box")
    common = [*weights, *(side.term for side in box)]
    insist(all(t.symbols.isdisjoint(limit.solution().private) for t in common), "columns: it depends on the solution")
    limit.here.require(box, "the limit set lies in the box")
    facts = setting.facts.suppose(box)
    units = [x if x.data in reading.items(choice["logarithms"]) else ONE for x in setting.state_terms]
    facts.require([rel(t, ">") for t in (*weights, *units)], "a weight or a state in a logarithm is positive")
    rates = [rate / unit for rate, unit in zip(setting.field, units, strict=True)]
    facts.require_defined(rates)
    effects = jacobian(rates, setting.states)
    for j, column in zip(cells, reading.items(choice["sizes"]), strict=True):
        sizes = dict(zip([i for i in cells if i != j], map(setting.read, reading.items(column)), strict=True))
        bounds = [rel(size, ">=", sign * effects[i][j]) for i, size in sizes.items() for sign in (1, -1)]
        facts.require(bounds, "an effect is at most its stated size")
        total = add(weights[i] * sizes.get(i, effects[i][j]) for i in cells)
        facts.require([rel(total, "<")], "a state's effect on itself outweighs its other effects")
    distance = ", ".join(f"ln {x}" if unit is not ONE else x for x, unit in zip(setting.states, units, strict=True))
    text = f"There the Jacobian in ({distance}) has dominant columns, with the weights {listing(len(weights))}."
    setting.ledger.note(text, *weights, theorem="logarithmic norm")
