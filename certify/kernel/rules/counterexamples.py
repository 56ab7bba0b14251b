"""Refutations of claims about whole solutions, at fixed values of the parameters.

Most suppose the claim true of the solution from the witness's state, and derive a contradiction.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from certify.kernel import reading
from certify.kernel.arithmetic import taylor
from certify.kernel.arithmetic.boxes import read_box, sides
from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import Sample, require_failure, scope
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import Rel, defined, equal, rel
from certify.kernel.formulas.terms import ZERO, Term, derivative, substitute, symbol
from certify.kernel.reading import Choice
from certify.kernel.rules.algebraic import at_rest, require_no_equilibrium
from certify.kernel.rules.long_run import travel, ultimate_relations
from certify.kernel.rules.stability import require_equilibrium, require_escape
from certify.kernel.theorems import spectrum
from certify.kernel.theorems.invariance import require_exit
from certify.kernel.theorems.limits import Limit, settle
from certify.kernel.theorems.nearby import require_interior, require_smooth_at
from certify.kernel.theorems.orbits import Orbit, listing
from certify.spec import claims


def solution_from(setting: Setting, sample: Sample) -> Orbit:
    """The solution from a state at which the field is smooth, so that there is one."""
    require_smooth_at(setting, setting.field, sample)
    setting.ledger.note(f"Take the solution from ({listing(len(sample))}).", *sample)
    return Orbit(setting, tuple(equal(setting.state_terms, sample)))


def _contradict(
    setting: Setting,
    choice: Choice,
    sample: Sample,
    stays: Sequence[Rel],
    ultimately: Sequence[Rel],
    bounded: Sequence[Term],
) -> None:
    """Some solution fails to last with `stays` true, `bounded` bounded above and `ultimately` true in the limit."""
    rule, there = choice["rule"], setting.place(sample)
    if rule == "exit":
        return require_exit(setting, stays, setting.read_point(choice["point"]))
    setting.ledger.counterexample = sample
    if rule == "undefined":
        return require_failure(
            setting, [r.at(there) for r in defined(setting.field)], "No solution starts at the state"
        )
    if rule == "rest":
        setting.facts.require(at_rest(setting, sample), "the state is an equilibrium")
        setting.ledger.note(f"The solution from the equilibrium ({listing(len(sample))}) stays there.", *sample)
        return require_failure(setting, [r.at(there) for r in ultimately], "The claim fails for it")
    orbit = solution_from(setting, sample).knowing(stays)
    setting.ledger.note("Suppose the claim true of it.")
    orbit = travel(orbit.below(bounded, choice["name"]) if "name" in choice else orbit, choice)
    if "limit" in choice:
        limit = settle(orbit, choice)
        limit = limit.knowing(limit.here.in_the_limit(ultimately, setting.moving)).follow(choice["limit"])
        limit.here.require_impossible("the solution cannot behave as claimed")
    else:
        orbit.outset.require_impossible("the solution leaves the set")
    setting.ledger.note("That is a contradiction.")


def both_ways(terms: Sequence[Term]) -> list[Term]:
    return [*terms, *(-term for term in terms)]


def refute_invariant(setting: Setting, claim: claims.Invariant, choice: Choice, sample: Sample) -> None:
    relations = setting.relations(claim.relations)
    if choice["rule"] == "exit":
        return require_exit(setting, relations, setting.read_point(choice["point"]))
    setting.ledger.counterexample = sample
    if choice["rule"] == "formula":
        _require_formula_leaves(setting, relations, choice, sample)
    else:
        travel(solution_from(setting, sample).knowing(relations), choice).outset.require_impossible("it leaves the set")
        setting.ledger.note("So it leaves the set.")


def _require_formula_leaves(setting: Setting, relations: Sequence[Rel], choice: Choice, sample: Sample) -> None:
    """Functions of time that solve the equations on [0, end] lead from the witness's state out of the set."""
    end, time = setting.read_constant(choice["end"]), setting.introduce(choice["name"])
    path = setting.read_point(choice["path"])
    setting.facts.require(
        [rel(end, ">"), *equal([substitute(x, {time.data: ZERO}) for x in path], sample)], "it starts"
    )
    rates = [substitute(rate, setting.place(path)) for rate in setting.field]
    during = setting.facts.suppose([rel(time, ">="), rel(time, "<=", end)])
    during.require(defined(path) + equal([derivative(x, time.data) for x in path], rates), "the formula is a solution")
    setting.ledger.note(f"({listing(len(path))}) is a solution for {{}} up to {{}}.", *path, time, end)
    last = setting.place([substitute(x, {time.data: end}) for x in path])
    require_failure(setting, [r.at(last) for r in relations], "It ends outside the set")


def refute_bounded(setting: Setting, claim: claims.Bounded, choice: Choice, sample: Sample) -> None:
    orbit = solution_from(setting, sample).follow(choice["orbit"])
    orbit.region.require(setting.domain, "the solution stays in the domain")
    setting.ledger.note("Suppose that it is bounded.")
    limit = settle(orbit.below(both_ways(setting.state_terms), choice["name"]), choice).follow(choice["limit"])
    limit.here.require_impossible("the solution cannot be bounded")
    setting.ledger.counterexample = sample


def refute_convergence(
    setting: Setting, claim: claims.GloballyStable | claims.Converges, choice: Choice, sample: Sample
) -> None:
    point, whole = setting.point(claim.point), isinstance(claim, claims.GloballyStable)
    stays = setting.domain if whole else []
    if choice["rule"] == "no equilibrium":
        if not whole:  # a solution can tend to a point at which the field is not continuous
            require_smooth_at(setting, setting.field, point)
        require_no_equilibrium(setting, claim.point)
    elif choice["rule"] == "no point":
        require_failure(setting, defined(point), "The point does not exist")
    elif choice["rule"] == "not stable":
        insist(whole, "convergence does not need stability")
        require_interior(setting, setting.domain, point)
        require_escape(setting, point, choice["escape"], unstable=False)
    elif choice["rule"] == "unstable":
        _require_few_converge(setting, point, stays, choice, sample)
    else:
        _contradict(setting, choice, sample, stays, equal(setting.state_terms, point), both_ways(setting.state_terms))


def _require_few_converge(
    setting: Setting, point: Sequence[Term], stays: Sequence[Rel], choice: Choice, sample: Sample
) -> None:
    """Under a smooth flow, the starts that tend to an equilibrium with an unstable eigenvalue form a null set."""
    require_equilibrium(setting, point)
    require_interior(setting, scope(setting) or [], sample)
    require_smooth_at(setting, setting.field, sample)
    setting.facts.within([*stays, *defined(setting.field)]).require_defined(setting.smoothness(), "the flow is smooth")
    spectrum.require_properties(setting, point, ["some right"], choice)
    text = "So the starts that tend to the point form a null set, while the claim speaks of an open set."
    setting.ledger.note(text, theorem="centre-stable manifold theorem")


def refute_ultimate_bounds(setting: Setting, claim: claims.UltimateBounds, choice: Choice, sample: Sample) -> None:
    relations = ultimate_relations(setting, claim)
    if choice["rule"] == "no bound":
        return require_failure(setting, defined(r.right for r in relations), "A bound does not exist")
    if "name" in choice:  # a continuous quantity with an ultimate bound has a bound for all time
        setting.facts.within(setting.domain).require_defined(r.term for r in relations)
    bounded = [r.left if r.signs == rel(0, "<=").signs else -r.left for r in relations]
    _contradict(setting, choice, sample, setting.domain, relations, bounded)


def refute_permanent(setting: Setting, claim: claims.Permanent, choice: Choice, sample: Sample) -> None:
    positive = [rel(x, ">") for x in setting.state_terms]
    _contradict(setting, choice, sample, setting.domain, positive, both_ways(setting.state_terms))


def refute_extinct(setting: Setting, claim: claims.Extinct, choice: Choice, sample: Sample) -> None:
    species = symbol(claim.species)
    if choice["rule"] == "rest":
        return _contradict(setting, choice, sample, [], [rel(species, "=")], [])
    orbit = solution_from(setting, sample).follow(choice["before"])
    orbit.region.require([rel(species, "!=")], "the species never vanishes")
    setting.ledger.note("Suppose that {} tends to zero.", species)
    orbit = travel(orbit.below(both_ways([species]), choice["name"]), choice)
    limit = settle(orbit, choice).knowing([rel(species, "=")]).follow(choice["limit"])
    limit.here.require_impossible("the species cannot tend to zero")
    setting.ledger.counterexample = sample
    setting.ledger.note("That is a contradiction.")


def _limit_of(setting: Setting, state: Sample, choice: Choice) -> Limit:
    if choice.get("rest"):
        setting.facts.require(at_rest(setting, state), "a state is an equilibrium")
        setting.ledger.note(f"The solution from the equilibrium ({listing(len(state))}) stays there.", *state)
        return Limit(setting, tuple(equal(setting.state_terms, state)), "an equilibrium")
    return settle(travel(solution_from(setting, state), choice), choice).follow(choice["limit"])


def refute_no_cycles(setting: Setting, claim: claims.NoCycles, choice: Choice, sample: Sample) -> None:
    """Poincaré-Bendixson: in the plane, a limit set that holds no equilibrium is a periodic orbit."""
    insist(len(setting.states) == 2 and not setting.meaning.varying, "Poincaré-Bendixson needs a plane, and no seasons")
    if "returns" in choice:
        return _require_return(setting, choice)
    here = _limit_of(setting, sample, choice).smooth()
    here.require(setting.domain, "the limit set lies in the domain")
    here.require_any([rel(rate, "!=") for rate in setting.field], "the limit set holds no equilibrium")
    setting.ledger.note("Its limit set holds no equilibrium, so it is a periodic orbit.", theorem="Poincaré-Bendixson")


def _require_return(setting: Setting, choice: Choice) -> None:
    """Every solution from a box that holds no equilibrium comes back to it, and so does so for ever.

    Then a limit point in the box has itself a limit point that is no equilibrium, which in the plane makes it periodic.
    """
    box = read_box(setting.states, choice["box"])
    for arrival in taylor.arrivals(setting.field, setting.states, list(box.values()), choice["returns"], later=True):
        pairs = zip(arrival, box.values(), strict=True)
        insist(all(low <= a and b <= high for (a, b), (low, high) in pairs), "a solution may not return to the box")
    setting.facts.confined(box).require_any([rel(rate, "!=") for rate in setting.field], "the box holds no equilibrium")
    orbit = Orbit(setting, tuple(sides(box))).follow(choice["orbit"])
    orbit.region.require(setting.domain, "solutions from the box stay in the domain")
    setting.ledger.methods["interval"] = None
    text = f"Integration with rigorous error bounds brings every solution from {listing(4)} back to that box."
    setting.ledger.note(text, *sides(box), theorem="validated Taylor integration")
    setting.ledger.note("The box holds no equilibrium, so it meets a periodic orbit.", theorem="Poincaré-Bendixson")


def refute_merging(
    setting: Setting, claim: claims.SolutionsMerge | claims.PeriodicAttractor, choice: Choice, sample: Sample
) -> None:
    """Two bounded solutions that merge, or approach one function, have the same limit set."""
    other = setting.read_point(choice["other"])
    setting.facts.require([r.at(setting.place(other)) for r in setting.domain], "the second start is in the domain")
    first, second = (
        _limit_of(setting, state, part)
        for state, part in zip((sample, other), reading.items(choice["solutions"]), strict=True)
    )
    replace(first, known=(*first.known, *second.shared())).here.require_impossible("the limit sets are disjoint")
    setting.ledger.note("The two solutions have no limit point in common.")
