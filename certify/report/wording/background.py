"""Models in words: in full, and the part of one without which a claim cannot be quoted."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from certify.kernel.verdict import Note
from certify.report.wording.sentences import conditions, expressions, formula, formulas, say
from certify.spec import claims
from certify.spec.claims import Claim, Model, Point
from certify.spec.syntax import Expr
from certify.spec.usage import exponent_of, holds_of_states, reached, rests_on_the_equations, where_points
from certify.spec.writer import write_expression

PARAMETER_KINDS = {
    "positive": "Positive parameters: ",
    "nonnegative": "Non-negative parameters: ",
    "real": "Real parameters: ",
    "varying": "Continuous functions of time, each between two positive constants: ",
}
MAX_EQUATIONS = 12  # beside one claim
MAY_NOT_EXIST = "The claim speaks of each such equilibrium, and does not say that there is one."


def describe_model(model: Model) -> tuple[Note, ...]:
    notes = [say("Equations:"), *_items(equations(model)), _domain(model)] if model.states else []
    notes += _parameters(model)
    if model.assume:
        notes.append(say("Assumed: ", conditions(model.assume), "."))
    if model.lets:
        notes += [say("Abbreviations:"), *_items(_equation(name, value) for name, value in model.lets)]
    return (*notes, *map(_point, model.points))


def describe_background(claim: Claim) -> tuple[Note, ...]:
    """The equations, domain, parameters and definitions on which a claim and its assumptions rest, at any depth."""
    if isinstance(claim.statement, claims.Unchecked):
        return ()
    model, has_domain = claim.model, _speaks_of_the_domain(claim)
    stated = (claim.statement, claim.assume, model.assume, model.domain if has_domain else (), *where_points(claim))
    has_odes = rests_on_the_equations(claim)
    is_shown = has_odes and len(model.states) <= MAX_EQUATIONS
    names, nodes = reached(model, (*stated, model.odes if has_odes else ()))
    part = _part(model, names if is_shown or not has_odes else reached(model, stated).names)

    notes = equations(model) if is_shown else []
    if has_odes and not is_shown:
        notes.append(Note(f"The model's {len(model.states)} equations, with their parameters, are not repeated here."))
    notes += [_domain(model)] if has_domain else []
    notes += _parameters(part)
    notes += [_equation(name, value) for name, value in part.lets]
    notes += [_point(p) if p.coordinates is not None else say(_point(p), " ", MAY_NOT_EXIST) for p in part.points]
    notes += _conventions(claim, nodes)
    is_general = len(part.parameters) > len(part.values)
    heading = "This is stated for all allowed values of the parameters, in" if is_general else "In"
    return (Note(f"{heading} the model {model.name}:"), *_items(notes)) if notes else ()


def equations(model: Model) -> list[Note]:
    return [_equation(f"lie({state})", ode) for state, ode in zip(model.states, model.odes, strict=True)]


def _speaks_of_the_domain(claim: Claim) -> bool:
    match claim.statement:
        case claims.Holds():
            return holds_of_states(claim)
        case claims.Equilibrium() | claims.Eigenvalues() | claims.Stability() | claims.Invariant():
            return False
        case claims.Equilibria(where=where):
            return where is None
        case claims.Jacobian(point=point):
            return point is None
        case claims.Converges(start=start) | claims.Extinct(start=start):
            return start.point is None
    return True


def _part(model: Model, names: frozenset[str]) -> Model:
    return replace(
        model,
        parameters=tuple(item for item in model.parameters if item[0] in names),
        values=tuple(item for item in model.values if item[0] in names),
        lets=tuple(item for item in model.lets if item[0] in names),
        points=tuple(point for point in model.points if point.name in names),
    )


def _conventions(claim: Claim, nodes: list[Expr]) -> Iterator[Note]:
    """Where the claim's symbols mean something that a reader may not expect."""
    powers = [exponent_of(claim.model, node) for node in nodes if node.op == "power"]
    exponents = [exponent for exponent in powers if exponent is not None]
    if any(exponent.denominator > 1 and exponent.denominator % 2 for exponent in exponents):
        yield Note("A fractional power, even an odd root, is undefined where its base is negative.")
    if 0 in exponents:
        yield Note("The zeroth power of any number, zero too, is 1.")
    if any(node.op in ("inf", "sup") for node in nodes):
        yield Note("inf and sup stand for any positive constants that bound a function. It need not come near them.")
    if isinstance(claim.statement, claims.Equilibria) and _may_be_undefined(claim.model):
        yield Note("A state at which a right-hand side is undefined is no equilibrium.")


def _may_be_undefined(model: Model) -> bool:
    def is_partial(node: Expr) -> bool:
        if node.op == "power":
            exponent = exponent_of(model, node)
            return exponent is None or exponent < 0 or exponent.denominator > 1
        return node.op in ("inverse", "sqrt", "ln")

    partial = [node for node in reached(model, model.odes).nodes if is_partial(node)]
    return not reached(model, partial).names.isdisjoint(model.states)


def _domain(model: Model) -> Note:
    return say("Domain: ", conditions(model.domain) if model.domain else "all real states", ".")


def _parameters(model: Model) -> Iterator[Note]:
    fixed = dict(model.values)
    for kind, heading in PARAMETER_KINDS.items():
        if names := [name for name, declared in model.parameters if declared == kind and name not in fixed]:
            yield say(heading, formulas(names), ".")
    if fixed:
        yield say("Values: ", formulas(f"{name} = {write_expression(value)}" for name, value in fixed.items()), ".")


def _point(point: Point) -> Note:
    if point.coordinates is not None:
        return say(formula(point.name), " is the point (", expressions(point.coordinates), ").")
    condition = say(" with ", conditions(point.where)) if point.where else ""
    return say(formula(point.name), " is any equilibrium", condition, ".")


def _equation(left: str, right: Expr) -> Note:
    return formula(f"{left} = {write_expression(right)}")


def _items(notes: Iterable[Note]) -> list[Note]:
    return [replace(note, depth=1) for note in notes]
