"""Claims that a given function, or some function, is a Lyapunov function."""

from __future__ import annotations

from certify.kernel.argument.algebra import Demand
from certify.kernel.argument.local import ClaimedLyapunovFunction, Local
from certify.kernel.context.models import theorem
from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import Sample, claimed_states
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import Rel, defined, rel
from certify.kernel.formulas.terms import Term, substitute
from certify.kernel.reading import Choice
from certify.kernel.rules.algebraic import require_no_equilibrium
from certify.kernel.theorems import spectrum
from certify.kernel.theorems.failure import require_failure
from certify.kernel.theorems.local_stability import require_escape
from certify.kernel.theorems.nearby import (
    Curve,
    away,
    require_equilibrium,
    require_interior,
    require_positive_near,
    require_smooth_at,
)
from certify.kernel.theorems.points import Point, at_rest, differ, require_still
from certify.spec import claims


def demands(setting: Setting, claim: claims.Lyapunov, function: Term) -> tuple[Rel, Rel]:
    """What the claim asks of the function away from the point."""
    least = substitute(function, setting.place(setting.point(claim.point)))
    return rel(function, ">", least), rel(setting.lie(function), "<" if claim.strict else "<=")


def prove(setting: Setting, claim: claims.Lyapunov, choice: Choice) -> None:
    point, region = setting.point(claim.point), claimed_states(setting) or []
    if claim.function is None and claim.local and "function" not in choice:
        return _by_lyapunov_equation(setting, point, choice)
    function = setting.read(choice["function"]) if claim.function is None else setting.term(claim.function)
    above, falling = demands(setting, claim, function)
    steady = setting.facts.within(setting.passing)
    steady.require(at_rest(setting, point) + defined([above.right]), "the point is an equilibrium, with a value")
    require_still(setting, point)
    if claim.function is None:
        require_smooth_at(setting, [function], point)
    if claim.local:
        require_positive_near(setting, above.term, point, ">", region, choice["positive"])
        require_positive_near(setting, -falling.term, point, ">" if claim.strict else ">=", region, choice["falling"])
    else:
        away(steady.within(region), setting, point).require([above, falling], "the function is a Lyapunov function")
    setting.ledger.record(ClaimedLyapunovFunction(function, falling.term, claim.local, claim.strict))


@theorem("Lyapunov's equation")
def _by_lyapunov_equation(setting: Setting, point: Point, choice: Choice) -> None:
    """If the Jacobian J is stable, the form whose matrix Q solves Q*J + transpose(J)*Q = -I is a local function."""
    require_equilibrium(setting, point)
    spectrum.require_properties(setting, point, ["left"], choice)
    setting.ledger.record(Local.LYAPUNOV_EQUATION)


def refute(setting: Setting, claim: claims.Lyapunov, choice: Choice, sample: Sample) -> None:
    point, region = setting.point(claim.point), claimed_states(setting) or []
    if choice["rule"] == "no equilibrium":
        return require_no_equilibrium(setting, claim.point)
    if claim.function is None:
        return _refute_existence(setting, claim, choice, sample)
    above, falling = demands(setting, claim, setting.term(claim.function))
    rises = bool(choice.get("rises"))
    broken = falling if rises else above
    if choice["rule"] == "curve":
        Curve(setting, point, choice["curve"]).require([*region, broken.negated()], "the function fails on the curve")
        return setting.ledger.record(Local.RISES_ON_THE_CURVE if rises else Local.NOT_LEAST_ON_THE_CURVE)
    if choice["rule"] == "no value":
        Curve(setting, point, choice["curve"]).require(region, "the set has points near the equilibrium")
        return require_failure(setting, defined([above.right]), Demand.FUNCTION_HAS_A_VALUE)
    insist(not claim.local, "one state does not refute a local claim")
    setting.facts.require_any(differ(sample, point), "the state is not the equilibrium")
    setting.ledger.counterexample = sample
    demand = Demand.FUNCTION_FALLS if rises else Demand.FUNCTION_IS_LEAST_AT_THE_POINT
    require_failure(setting, [broken.at(setting.place(sample))], demand)


def _refute_existence(setting: Setting, claim: claims.Lyapunov, choice: Choice, sample: Sample) -> None:
    """A Lyapunov function makes an inner point stable; a strict one makes it attract, and the only equilibrium."""
    point = setting.point(claim.point)
    if choice["rule"] == "rest":
        insist(claim.strict and not claim.local, "a second equilibrium refutes only a strict function on the whole set")
        setting.facts.require(at_rest(setting, sample), "the state is an equilibrium")
        setting.facts.require_any(differ(sample, point), "the state is not the point")
        setting.ledger.counterexample = sample
        return setting.ledger.record(Local.SECOND_EQUILIBRIUM)
    require_interior(setting, claimed_states(setting) or [], point)
    require_escape(setting, point, choice, unstable=not claim.strict)
    setting.ledger.record(Local.NO_LYAPUNOV_FUNCTION)
