"""Models, claims and results as sentences with formulas, for any report to typeset.

Everything here is a `Note`, like the kernel's outlines: plain text, still to be escaped, with a `{}` for each formula.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import starmap, zip_longest
from typing import assert_never

from certify.kernel.verdict import Note
from certify.results import ClaimResult, Obstacle
from certify.spec import claims
from certify.spec.claims import Claim, Model, Start
from certify.spec.syntax import Expr, Printed, Relations
from certify.spec.writer import write_expression, write_relation

PARAMETER_KINDS = {
    "positive": "Positive parameters: ",
    "nonnegative": "Non-negative parameters: ",
    "real": "Real parameters: ",
    "varying": "Continuous functions of time, each between two positive constants: ",
}
STABILITY_WORDS = {
    "stable": "a locally asymptotically stable equilibrium",
    "unstable": "an unstable equilibrium",
    "saddle": "a saddle",
    "source": "a source",
    "stable node": "a stable node",
    "unstable node": "an unstable node",
    "stable focus": "a stable focus",
    "unstable focus": "an unstable focus",
    "degenerate": "a degenerate equilibrium: an eigenvalue has real part zero",
}


def pieces(note: Note) -> Iterator[tuple[str, str | None]]:
    """The note as pairs of a stretch of text and the formula that follows it, if any."""
    texts = note.text.split("{}", len(note.formulas))
    return zip_longest(texts, note.formulas[: len(texts) - 1])


def plain(note: Note) -> str:
    """The note with its formulas as they would be typed."""
    return "".join(text + (formula or "") for text, formula in pieces(note))


def assignment(name: str, value: str) -> str:
    """One value of a witness as a formula. The kernel puts `≈` before a value that has no exact spelling."""
    return f"{name} ~{value[1:]}" if value.startswith("≈") else f"{name} = {value}"


def describe_model(model: Model) -> tuple[Note, ...]:
    notes = []
    if model.states:
        notes.append(_say("Equations:"))
        notes += [_equation(f"lie({state})", ode) for state, ode in zip(model.states, model.odes, strict=True)]
        notes.append(_say("Domain: ", _relations(model.domain) if model.domain else "all real states", "."))
    fixed = dict(model.values)
    for kind, heading in PARAMETER_KINDS.items():
        if names := [name for name, declared in model.parameters if declared == kind and name not in fixed]:
            notes.append(_say(heading, _formulas(names), "."))
    if fixed:
        notes.append(_say("Values: ", _formulas(f"{name} = {write_expression(v)}" for name, v in fixed.items()), "."))
    if model.assume:
        notes.append(_say("Assumed: ", _relations(model.assume), "."))
    if model.lets:
        notes.append(_say("Abbreviations:"))
        notes += [_equation(name, value) for name, value in model.lets]
    for point in model.points:
        if point.coordinates is not None:
            notes.append(_say(_formula(point.name), " is the point (", _expressions(point.coordinates), ")."))
        else:
            condition = _say(" with ", _relations(point.where)) if point.where else ""
            notes.append(_say(_formula(point.name), " is any equilibrium", condition, "."))
    return tuple(notes)


def describe_claim(claim: Claim) -> tuple[Note, ...]:
    """What the claim assumes beyond its model, and what it states. Notes of depth 1 are items of the one before."""
    assumed = [_say("Assume ", _relations(claim.assume), ".")] if claim.assume else []
    return (*assumed, *_statement(claim.statement))


def describe_verdict(result: ClaimResult) -> str:
    """Such as `refuted, as expected`."""
    if not result.as_expected:
        return f"{result.verdict}, where {result.entry.expect} was expected"
    return f"{result.verdict}, as expected" if result.label.endswith("(expected)") else result.verdict


def describe_method(result: ClaimResult) -> str:
    """The theorems that the kernel applied, and its kinds of arithmetic."""
    if result.accepted is None:
        return ""
    theorems, methods = (", ".join(dict.fromkeys(part)) for part in (result.accepted.theorems, result.accepted.methods))
    return f"{theorems} ({methods})" if theorems and methods else theorems or methods


def describe_witness(result: ClaimResult) -> tuple[Note, ...]:
    if result.accepted is None or not result.accepted.witness:
        return ()
    heading = "Counterexample: " if result.verdict == "refuted" else "The assumptions can be met, as by "
    return (_say(heading, _formulas(starmap(assignment, result.accepted.witness)), "."),)


def describe_obstacle(obstacle: Obstacle) -> tuple[Note, ...]:
    notes = [Note(f"Undecided: {obstacle.reason}.")]
    if obstacle.tried:
        notes.append(Note(f"Tried: {'; '.join(obstacle.tried)}."))
    run = obstacle.simulation
    if suggestion := obstacle.suggestion.removesuffix(run.remark if run else "").strip():
        notes.append(Note(f"Suggestion, not certified: {suggestion}"))
    if run:
        notes.append(Note(f"A suspicious simulation, which proves nothing: {run.remark}"))
        for heading, values in (("Parameters: ", run.values), ("Start: ", run.start)):
            if values:
                notes.append(_say(heading, _formulas(f"{name} = {value:g}" for name, value in values), ".", depth=1))
    return tuple(notes)


def _statement(statement: claims.Statement) -> list[Note]:
    match statement:
        case claims.Holds(relations):
            items = [_say(_formula(chain), depth=1) for chain in _chains(relations)]
            return [_say("For all values that meet the assumptions:"), *items]
        case claims.Equilibrium(point):
            return [_say(_formula(point), " is an equilibrium.")]
        case claims.Equilibria():
            return [_equilibria(statement)]
        case claims.Jacobian(point, rows):
            place = "at every state of the domain" if point is None else _say("at ", _formula(point))
            items = [_say("(", _expressions(row), ")", depth=1) for row in rows]
            return [_say("The Jacobian ", place, " has the rows:"), *items]
        case claims.Eigenvalues(point, are, printed):
            values = _expressions(are) if are is not None else _join(_complex(*value) for value in printed or ())
            ending = "." if are is not None else ", to the digits printed."
            return [_say("The eigenvalues of the Jacobian at ", _formula(point), " are ", values, ending)]
        case claims.Stability(point, word):
            return [_say(_formula(point), " is ", STABILITY_WORDS[word], ".")]
        case claims.Lyapunov():
            return [_lyapunov(statement)]
        case claims.GloballyStable(point):
            meaning = "it is stable, and every solution from the domain stays in the domain and tends to it."
            return [_say(_formula(point), " is a globally asymptotically stable equilibrium: ", meaning)]
        case claims.Invariant(relations):
            return [_say("A solution that starts in the set where ", _relations(relations), " stays in it.")]
        case claims.Bounded():
            return [_say("Every solution from the domain is bounded for as long as it stays in the domain.")]
        case claims.UltimateBounds(bounds):
            return [_say("Every solution from the domain stays in it for ever, and:"), *map(_bound, bounds)]
        case claims.Permanent():
            meaning = "every solution from the domain ends up between the same positive bounds on each state."
            return [_say("The system is permanent: ", meaning)]
        case claims.Converges(point, start):
            return [_say("On ", _solutions(start), ", the state tends to ", _formula(point), ".")]
        case claims.Extinct(species, start):
            fate = " reaches zero in finite time or tends to zero."
            return [_say("On ", _solutions(start), ", ", _formula(species), fate)]
        case claims.NoCycles():
            return [_say("No non-constant periodic orbit lies in the domain.")]
        case claims.SolutionsMerge():
            return [_say("The difference of any two solutions from the domain tends to zero.")]
        case claims.PeriodicAttractor():
            premise = "Whenever the varying parameters are asymptotically periodic with one period, "
            return [_say(premise, "all solutions from the domain approach one function of that period.")]
        case claims.Unchecked(reason):
            return [Note(f"Not checked: {reason}")]
        case _:
            assert_never(statement)


def _equilibria(statement: claims.Equilibria) -> Note:
    place: Note | str = "in the domain or on its boundary"
    if statement.where is not None:
        place = _say("with ", _relations(statement.where)) if statement.where else "among all real states"
    low, high = statement.at_least, statement.at_most
    limits = [f"{words} {number}" for words, number in (("at least", low), ("at most", high)) if number is not None]
    number = f"exactly {low}" if low == high and limits else " and ".join(limits)
    if statement.are is None:
        return _say("The number of equilibria ", place, " is ", number, ".")
    if not statement.are:
        return _say("There is no equilibrium ", place, ".")
    counted = f", and they number {number}" if limits else ""
    return _say("The equilibria ", place, " are exactly ", _formulas(statement.are), counted, ".")


def _lyapunov(statement: claims.Lyapunov) -> Note:
    point = _formula(statement.point)
    place: Note | str = "on the whole domain"
    if statement.local:
        place = _say("on the part of the domain near ", point)
    elif statement.on:
        place = _say("on the part of the domain where ", _relations(statement.on))
    kind = "a strict Lyapunov function" if statement.strict else "a Lyapunov function"
    subject = _say("There is ", kind)
    if statement.function is not None:
        subject = _say(_expressions((statement.function,)), " is ", kind)
    trend = "has a negative derivative" if statement.strict else "does not increase"
    meaning = _say("away from ", point, " it exceeds its value there and ", trend, " along solutions.")
    return _say(subject, " for the equilibrium ", point, " ", place, ": ", meaning)


def _bound(bound: claims.Bound) -> Note:
    ends = (("limit inferior at least ", bound.low), ("limit superior at most ", bound.high))
    limits = [_say(words, _expressions((end,))) for words, end in ends if end is not None]
    return _say(_expressions((bound.quantity,)), " has ", _join(limits, " and "), ".", depth=1)


def _solutions(start: Start) -> Note:
    if start.point is not None:
        return _say("the solution from (", _expressions(start.point), ")")
    if start.relations:
        return _say("every solution from the part of the domain where ", _relations(start.relations))
    return _say("every solution from the domain")


def _complex(real: Printed, imaginary: Printed | None) -> Note:
    """Text and no formula, since `i` may be one of the user's names."""
    if imaginary is None:
        return Note(real.text)
    return Note(f"{real.text} {'-' if imaginary.value < 0 else '+'} {imaginary.text.lstrip('+-').rstrip('ij')}i")


def _equation(left: str, right: Expr) -> Note:
    return _say(_formula(f"{left} = {write_expression(right)}"), depth=1)


def _relations(relations: Relations) -> Note:
    return _formulas(_chains(relations))


def _chains(relations: Relations) -> list[str]:
    """The relations as text. Inequalities that run on in one direction are joined, as in `8 <= x <= 9`."""
    chains: list[str] = []
    for before, link in zip((None, *relations), relations, strict=False):
        if before and before.right == link.left and before.op[0] == link.op[0] and link.op[0] in "<>":
            chains[-1] += f" {link.op} {write_expression(link.right)}"
        else:
            chains.append(write_relation(link))
    return chains


def _expressions(expressions: Iterable[Expr]) -> Note:
    return _formulas(map(write_expression, expressions))


def _formulas(formulas: Iterable[str]) -> Note:
    return _join(map(_formula, formulas))


def _formula(formula: str) -> Note:
    return Note("{}", (formula,))


def _join(notes: Iterable[Note], separator: str = ", ") -> Note:
    parts: list[Note | str] = [part for note in notes for part in (separator, note)]
    return _say(*parts[1:])


def _say(*parts: Note | str, depth: int = 0) -> Note:
    notes = [Note(part) if isinstance(part, str) else part for part in parts]
    formulas = tuple(formula for note in notes for formula in note.formulas)
    return Note("".join(note.text for note in notes), formulas, depth)
