"""Claims that a given function, or some function, is a Lyapunov function."""

from __future__ import annotations

from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import Sample, require_failure, scope
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import Rel, defined, rel
from certify.kernel.formulas.terms import Term, substitute
from certify.kernel.reading import Choice
from certify.kernel.rules.algebraic import at_rest, require_no_equilibrium, require_still
from certify.kernel.rules.equilibria import differ
from certify.kernel.rules.stability import require_equilibrium, require_escape
from certify.kernel.theorems import spectrum
from certify.kernel.theorems.nearby import Curve, away, require_interior, require_positive_near, require_smooth_at
from certify.spec import claims


def demands(setting: Setting, claim: claims.Lyapunov, function: Term) -> tuple[Rel, Rel]:
    """What the claim asks of the function away from the point."""
    least = substitute(function, setting.place(setting.point(claim.point)))
    return rel(function, ">", least), rel(setting.lie(function), "<" if claim.strict else "<=")


def prove(setting: Setting, claim: claims.Lyapunov, choice: Choice) -> None:
    point, region = setting.point(claim.point), scope(setting) or []
    if claim.function is None and claim.local and "function" not in choice:
        require_equilibrium(setting, point)
        spectrum.require_properties(setting, point, ["left"], choice)
        text = "So the quadratic form whose matrix Q solves Q J + J'Q = -I for the Jacobian J is such a function."
        return setting.ledger.note(text, theorem="Lyapunov's equation")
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
    place = "near the equilibrium but not at it" if claim.local else "away from the equilibrium"
    text = f"In the claim's set, {place}, {{}} exceeds its value there, and its derivative along solutions is "
    setting.ledger.note(
        text + ("negative." if claim.strict else "not positive."), function, theorem="Lyapunov function"
    )


def refute(setting: Setting, claim: claims.Lyapunov, choice: Choice, sample: Sample) -> None:
    point, region = setting.point(claim.point), scope(setting) or []
    if choice["rule"] == "no equilibrium":
        return require_no_equilibrium(setting, claim.point)
    if claim.function is None:
        return _refute_existence(setting, claim, choice, sample)
    above, falling = demands(setting, claim, setting.term(claim.function))
    if choice["rule"] == "curve":
        curve = Curve(setting, point, choice["curve"])
        curve.require(
            [*region, (falling if choice.get("rises") else above).negated()], "the function fails on the curve"
        )
        verb = "does not fall" if choice.get("rises") else "does not exceed its value at the point"
        return setting.ledger.note(f"It lies in the set, and on it the function {verb}.")
    if choice["rule"] == "no value":
        Curve(setting, point, choice["curve"]).require(region, "the set has points near the equilibrium")
        return require_failure(setting, defined([above.right]), "The function has no value at the point")
    insist(not claim.local, "one state does not refute a local claim")
    setting.facts.require_any(differ(sample, point), "the state is not the equilibrium")
    setting.ledger.counterexample = sample
    what = (
        "The function does not fall" if choice.get("rises") else "The function does not exceed its value at the point"
    )
    require_failure(setting, [(falling if choice.get("rises") else above).at(setting.place(sample))], what)


def _refute_existence(setting: Setting, claim: claims.Lyapunov, choice: Choice, sample: Sample) -> None:
    """A Lyapunov function makes an inner point stable; a strict one makes it attract, and the only equilibrium."""
    point = setting.point(claim.point)
    if choice["rule"] == "rest":
        insist(claim.strict and not claim.local, "a second equilibrium refutes only a strict function on the whole set")
        setting.facts.require(at_rest(setting, sample), "the state is an equilibrium")
        setting.facts.require_any(differ(sample, point), "the state is not the point")
        setting.ledger.counterexample = sample
        return setting.ledger.note("The state is a second equilibrium in the set, where no function falls.")
    require_interior(setting, scope(setting) or [], point)
    require_escape(setting, point, choice, unstable=not claim.strict)
    setting.ledger.note("By Lyapunov's theorem, then, no such function exists.")
