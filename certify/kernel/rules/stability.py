"""Local stability: by the eigenvalues, and where they do not decide, by Lyapunov, LaSalle and Chetaev."""

from __future__ import annotations

from collections.abc import Sequence

from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import Sample
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import Rel, equal, rel
from certify.kernel.formulas.terms import Term, substitute
from certify.kernel.reading import Choice
from certify.kernel.rules.algebraic import at_rest, require_no_equilibrium, require_still
from certify.kernel.theorems import spectrum
from certify.kernel.theorems.energy import follow_chain
from certify.kernel.theorems.limits import PART, Limit
from certify.kernel.theorems.nearby import Curve, neighbourhood, require_positive_near, require_smooth_at
from certify.spec import claims

Point = Sequence[Term]

# For each word: the properties of the spectrum that together make it true, and those that each make it false.
WORDS = {
    "saddle": (["some left", "some right", "hyperbolic"], ["degenerate", "left", "right"]),
    "source": (["right"], ["degenerate", "some left"]),
    "stable node": (["left", "real"], ["degenerate", "some right", "not real"]),
    "stable focus": (["left", "not real"], ["degenerate", "some right", "real"]),
    "unstable node": (["right", "real"], ["degenerate", "some left", "not real"]),
    "unstable focus": (["right", "not real"], ["degenerate", "some left", "real"]),
    "degenerate": (["degenerate"], ["hyperbolic"]),
}


def require_equilibrium(setting: Setting, point: Point) -> None:
    """The point stands still, is an equilibrium at all times, and the field is smooth near it."""
    require_still(setting, point)
    setting.facts.within(setting.passing).require(at_rest(setting, point), "the point is an equilibrium")
    require_smooth_at(setting, setting.field, point)


def require_stable(setting: Setting, point: Point, within: Sequence[Rel], choice: Choice) -> None:
    """The equilibrium is asymptotically stable within a set that no solution leaves.

    By `limit`: were it not, some small compact set other than the point, in the closure of that set, would be one in
    which solutions can be followed backwards. The steps show that there is none.
    """
    require_equilibrium(setting, point)
    if choice["rule"] == "eigenvalues":
        spectrum.require_properties(setting, point, ["left"], choice)
        return setting.ledger.note("So the equilibrium is asymptotically stable.", theorem="linearisation")
    if choice["rule"] == "function":
        return _require_lyapunov_function(setting, point, ">", choice)
    closure = setting.facts.in_the_limit((r.relaxed() for r in (*setting.passing, *within)), setting.moving)
    setting.ledger.note("For stability, take any compact invariant set near the equilibrium.")
    setting.ledger.depth += 1
    limit = Limit(setting, (*closure, *neighbourhood(setting, point, choice)), PART).follow(choice["steps"])
    setting.ledger.depth -= 1
    limit.here.require(equal(setting.state_terms, point), "no other invariant set lies near the equilibrium")
    place = " within the domain" if within else ""
    setting.ledger.note(f"It is the equilibrium alone, which is therefore asymptotically stable{place}.")


def _require_lyapunov_function(setting: Setting, point: Point, op: str, choice: Choice) -> None:
    """Lyapunov: a smooth function with a strict minimum at the point, and near it -lie(function) `op` 0."""
    insist(not setting.varying, "a local Lyapunov function needs constant parameters")
    function = setting.read(choice["function"])
    require_smooth_at(setting, [function], point)
    height = function - substitute(function, setting.place(point))
    require_positive_near(setting, height, point, ">", [], choice["positive"])
    require_positive_near(setting, -setting.lie(function), point, op, [], choice["falling"])
    setting.ledger.note("{} is a Lyapunov function near the point.", function, theorem="Lyapunov's direct method")


def require_escape(setting: Setting, point: Point, choice: Choice, unstable: bool) -> None:
    """Solutions from arbitrarily near the equilibrium do not stay near it and tend to it; if `unstable`, do not stay.

    Chetaev: a function, zero at the point and positive on a curve from it, does not fall where it is positive. Then it
    cannot tend to zero. If moreover (Krasovskii) it is level on no arc where it is positive, solutions must leave.
    """
    require_equilibrium(setting, point)
    insist(not setting.varying, "instability needs constant parameters")
    if choice["rule"] == "eigenvalues":
        spectrum.require_properties(setting, point, ["some right"], choice)
        return setting.ledger.note("So the equilibrium is unstable.", theorem="linearisation")
    curve = Curve(setting, point, choice["curve"])
    if choice["rule"] == "equilibria":
        insist(not unstable, "a curve of equilibria does not show instability")
        curve.require(at_rest(setting, setting.state_terms), "the curve consists of equilibria")
        return setting.ledger.note("It consists of equilibria, which do not tend to the point.")
    function = setting.read(choice["function"])
    insist(curve.s.data not in function.symbols, "the function depends on the place on the curve")
    setting = setting.forgetting(frozenset([curve.s.data]))
    require_smooth_at(setting, [function], point)
    height, slope = function - substitute(function, setting.place(point)), setting.lie(function)
    curve.require([rel(height, ">")], "the function is positive on the curve")
    if choice.get("hessian"):
        require_positive_near(setting, slope, point, ">", [], choice)
    else:
        above = setting.facts.within(neighbourhood(setting, point, choice)).suppose([rel(height, ">")])
        above.require([rel(slope, ">=")], "the function does not fall")
        if unstable:
            level = follow_chain(setting, above.suppose([rel(slope, "<=")]), choice.get("chain", []))
            level.require(equal(setting.state_terms, point), "the function is level on no arc")
    text = "There {} is above its value at the point and does not fall, so those solutions do not return."
    setting.ledger.note(text, function, theorem="Chetaev's theorem")


def prove(setting: Setting, claim: claims.Stability, choice: Choice) -> None:
    point = setting.point(claim.point)
    if claim.word == "stable":
        require_stable(setting, point, [], choice)
    elif claim.word == "unstable":
        require_escape(setting, point, choice, unstable=True)
    else:
        require_equilibrium(setting, point)
        planar_saddle = claim.word == "saddle" and len(point) == 2 and "factors" not in choice
        spectrum.require_properties(setting, point, ["opposite"] if planar_saddle else WORDS[claim.word][0], choice)


def refute(setting: Setting, claim: claims.Stability, choice: Choice, sample: Sample) -> None:
    point = setting.point(claim.point)
    if choice["rule"] == "no equilibrium":
        require_no_equilibrium(setting, claim.point)
    elif claim.word == "stable":
        require_escape(setting, point, choice, unstable=False)
    elif claim.word == "unstable" and choice["rule"] == "function":
        require_equilibrium(setting, point)
        _require_lyapunov_function(setting, point, ">=", choice)
    elif claim.word == "unstable":
        require_stable(setting, point, [], choice)
    else:
        insist(choice["property"] in WORDS[claim.word][1], "that property does not contradict the claim")
        spectrum.require_properties(setting, point, [choice["property"]], choice)
