"""What a claim states, in words. They say all that the kernel holds a claim to, so that no verdict misleads."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from typing import assert_never

from certify.kernel.verdict import Note
from certify.report.wording.sentences import chains, conditions, expressions, formula, formulas, join, say
from certify.spec import claims
from certify.spec.claims import Claim, Model, Start
from certify.spec.syntax import Printed
from certify.spec.usage import holds_of_states

# What the point is called, and what that says of the eigenvalues of the Jacobian there.
STABILITY_WORDS = {
    "stable": ("a locally asymptotically stable equilibrium", ""),
    "unstable": ("an unstable equilibrium", ""),
    "saddle": ("a saddle", "have real parts of both signs, none of which is zero"),
    "source": ("a source", "all have positive real parts"),
    "stable node": ("a stable node", "are all real and negative"),
    "unstable node": ("an unstable node", "are all real and positive"),
    "stable focus": ("a stable focus", "all have negative real parts, and are not all real"),
    "unstable focus": ("an unstable focus", "all have positive real parts, and are not all real"),
    "degenerate": ("a degenerate equilibrium", "include one with real part zero"),
}
EMPTY_NEARBY = Note("If the point lies outside the domain and its boundary, that asks nothing of the function.")
GLOBAL_EXISTENCE = Note("This includes that a solution sets out from each such start, and exists for all time.")

AboutSolutions = (
    claims.GloballyStable
    | claims.Invariant
    | claims.Bounded
    | claims.UltimateBounds
    | claims.Permanent
    | claims.Converges
    | claims.Extinct
    | claims.NoCycles
    | claims.SolutionsMerge
    | claims.PeriodicAttractor
)


def describe_statement(claim: Claim) -> list[Note]:
    """Notes of depth 1 are items of the one before."""
    statement = claim.statement
    match statement:
        case claims.Holds(relations):
            scope = "values, and all states of the domain," if holds_of_states(claim) else "values"
            items = [say(formula(chain), depth=1) for chain in chains(relations)]
            return [say(f"For all {scope} that meet the assumptions:"), *items]
        case claims.Equilibrium(point):
            return [say(formula(point), " is an equilibrium.")]
        case claims.Equilibria():
            return _equilibria(statement, claim.model)
        case claims.Jacobian(point, rows):
            place = "at every state of the domain" if point is None else say("at ", formula(point))
            items = [say("(", expressions(row), ")", depth=1) for row in rows]
            return [say("The Jacobian ", place, " has the rows:"), *items]
        case claims.Eigenvalues():
            return [_eigenvalues(statement)]
        case claims.Stability():
            return _stability(statement)
        case claims.Lyapunov():
            return [_lyapunov(statement), *([EMPTY_NEARBY] if statement.local and claim.model.domain else [])]
        case claims.Unchecked(reason):
            return [Note(f"Not checked: {reason}")]
        case _:
            return _about_solutions(statement)


def _about_solutions(statement: AboutSolutions) -> list[Note]:
    match statement:
        case claims.GloballyStable(point):
            meaning = "it is stable within the domain, and every solution from the domain stays there and tends to it."
            return [
                say(formula(point), " is a globally asymptotically stable equilibrium: ", meaning),
                GLOBAL_EXISTENCE,
            ]
        case claims.Invariant(relations):
            start = say("A solution that starts in the set where ", conditions(relations))
            return [say(start, " stays in it while the solution exists.")]
        case claims.Bounded():
            return [say("Every solution from the domain is bounded for as long as it exists and stays in the domain.")]
        case claims.UltimateBounds(bounds):
            return [
                say("Every solution from the domain stays in it for ever, and:"),
                *map(_bound, bounds),
                GLOBAL_EXISTENCE,
            ]
        case claims.Permanent():
            meaning = "stays there, and ends up between positive bounds on each state that are the same for all."
            return [say("The system is permanent: every solution from the domain ", meaning), GLOBAL_EXISTENCE]
        case claims.Converges(point, start):
            return [say("On ", _solutions(start), ", the state tends to ", formula(point), "."), GLOBAL_EXISTENCE]
        case claims.Extinct(species, start):
            fate = " reaches zero in finite time or tends to zero."
            return [say("On ", _solutions(start), ", ", formula(species), fate)]
        case claims.NoCycles():
            return [say("No non-constant periodic orbit lies in the domain.")]
        case claims.SolutionsMerge():
            return [say("The difference of any two solutions from the domain tends to zero.")]
        case claims.PeriodicAttractor():
            premise = "Whenever the varying parameters are asymptotically periodic with one period, "
            return [say(premise, "all solutions from the domain approach one function of that period.")]
        case _:
            assert_never(statement)


def _equilibria(statement: claims.Equilibria, model: Model) -> list[Note]:
    if statement.where is not None:
        place = say("with ", conditions(statement.where)) if statement.where else say("among all real states")
        return [_count(statement, place)]
    if not model.domain:
        return [_count(statement, say("among all real states"))]
    if any(r.op in ("!=", "~") for r in model.domain):
        return [_count(statement, say("in the domain, with its bounds made non-strict,"))]
    closed = tuple(replace(r, op=r.op + "=") if r.op in ("<", ">") else r for r in model.domain)
    meaning = say("That is, among the states with ", conditions(closed), ".")
    return [_count(statement, say("in the domain or on its boundary")), meaning]


def _count(statement: claims.Equilibria, place: Note) -> Note:
    low, high = statement.at_least, statement.at_most
    limits = [f"{words} {number}" for words, number in (("at least", low), ("at most", high)) if number is not None]
    number = f"exactly {low}" if low == high and limits else " and ".join(limits)
    if statement.are is None:
        return say("The number of equilibria ", place, " is ", number, ".")
    if not statement.are:
        return say("There is no equilibrium ", place, f", and their number is {number}." if limits else ".")
    counted = f", and they number {number}" if limits else ""
    return say("The equilibria ", place, " are exactly ", formulas(statement.are), counted, ".")


def _eigenvalues(statement: claims.Eigenvalues) -> Note:
    subject = say("The eigenvalues of the Jacobian at ", formula(statement.point), " are ")
    if statement.are is not None:
        return say(subject, expressions(statement.are), ".")
    return say(subject, join(_complex(*value) for value in statement.printed or ()), ", to the digits printed.")


def _complex(real: Printed, imaginary: Printed | None) -> Note:
    """Text and no formula, since `i` may be one of the user's names."""
    if imaginary is None:
        return Note(real.text)
    is_implied = real.text == "0" and real.unit == imaginary.unit  # `0.47i` is held to the real part 0.00
    real_text = str(abs(0 * Decimal(imaginary.text))) if is_implied else real.text
    return Note(f"{real_text} {'-' if imaginary.value < 0 else '+'} {imaginary.text.lstrip('+-').rstrip('ij')}i")


def _stability(statement: claims.Stability) -> list[Note]:
    name, spectrum = STABILITY_WORDS[statement.word]
    meaning = [Note(f"That is, the eigenvalues of the Jacobian there {spectrum}.")] if spectrum else []
    return [say(formula(statement.point), " is ", name, "."), *meaning]


def _lyapunov(statement: claims.Lyapunov) -> Note:
    point = formula(statement.point)
    place: Note | str = "on the whole domain"
    if statement.local:
        place = say("on the part of the domain near ", point)
    elif statement.on:
        place = say("on the part of the domain where ", conditions(statement.on))
    kind = "a strict Lyapunov function" if statement.strict else "a Lyapunov function"
    subject = say("There is ", kind)
    if statement.function is not None:
        subject = say(expressions((statement.function,)), " is ", kind)
    trend = "has a negative derivative" if statement.strict else "does not increase"
    meaning = say("away from ", point, " it exceeds its value there and ", trend, " along solutions.")
    return say(subject, " for the equilibrium ", point, " ", place, ": ", meaning)


def _bound(bound: claims.Bound) -> Note:
    ends = (("limit inferior at least ", bound.low), ("limit superior at most ", bound.high))
    limits = [say(words, expressions((end,))) for words, end in ends if end is not None]
    return say(expressions((bound.quantity,)), " has ", join(limits, " and "), ".", depth=1)


def _solutions(start: Start) -> Note:
    if start.point is not None:
        return say("the solution from (", expressions(start.point), ")")
    if start.relations:
        return say("every solution from the part of the domain where ", conditions(start.relations))
    return say("every solution from the domain")
