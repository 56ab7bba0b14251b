"""The witness of an accepted argument, and the functions that it used, in SymPy's objects."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import sympy
from sympy.core.relational import Relational

from certify.kernel.argument import Argument, Step, algebra, local, long_run
from certify.kernel.formulas.relations import Rel, rel
from certify.kernel.formulas.terms import Term, substitute
from certify.spec.claims import Model
from certify.sympy_bridge.models import Converter, Symbols

Witness = dict[sympy.Expr, sympy.Expr]

# The steps that have one `function` and its `derivative`, with the part that the function plays.
KINDS: dict[type[Step], str] = {
    local.LocalLyapunovFunction: "lyapunov",
    local.ClaimedLyapunovFunction: "lyapunov",
    local.QuotientLyapunovFunction: "lyapunov",
    long_run.BoundedEnergy: "lyapunov",
    long_run.EnergyVanishes: "lyapunov",
    long_run.LevelInTheLimit: "lyapunov",
    local.ChetaevFunction: "chetaev",
    long_run.RisesOnCompactSet: "rising",
}


@dataclass(frozen=True)
class FoundFunction:
    kind: str  # lyapunov, chetaev, dulac, rising, ratio or comparison
    function: sympy.Expr
    derivative: sympy.Expr  # along solutions; for a Dulac function, the divergence of the field times the function
    conditions: tuple[Relational, ...] = ()  # its case, and what is known of constants that the argument brought in


def sympy_witness(argument: Argument, model: Model, given: Symbols) -> Witness:
    converter = Converter(model, given)
    return {converter.symbols[name]: converter.expression(value) for name, value in argument.values}


def sympy_functions(argument: Argument, model: Model, given: Symbols) -> tuple[FoundFunction, ...]:
    """In the order of the argument, each once. A name that it gave to a formula is replaced by that formula."""
    converter = Converter(model, given)
    found = []
    for index, (step, _) in enumerate(argument.steps):
        for kind, function, derivative in _functions_of(step):
            definitions, conditions = _in_force(_leading_to(index, argument))
            found.append(
                FoundFunction(
                    kind,
                    converter.expression(substitute(function, definitions)),
                    converter.expression(substitute(derivative, definitions)),
                    tuple(converter.relation(condition.at(definitions)) for condition in conditions),
                )
            )
    return tuple(dict.fromkeys(found))


def _functions_of(step: Step) -> Iterator[tuple[str, Term, Term]]:
    """Each with its kind and its derivative."""
    match step:
        case long_run.DulacFunction():
            yield "dulac", step.weight, step.divergence
        case long_run.Exclusion():
            yield "ratio", step.log_ratio, step.derivative
        case long_run.BoundedAbove() | long_run.ExponentialGrowth() | long_run.UniformBound():
            yield from (("comparison", *pair) for pair in zip(step.functions, step.derivatives, strict=True))
        case long_run.Comparison():
            functions = [bound.term for bound in step.bounds]
            yield from (("comparison", *pair) for pair in zip(functions, step.derivatives, strict=True))
        case _ if type(step) in KINDS:
            yield KINDS[type(step)], vars(step)["function"], vars(step)["derivative"]


def _leading_to(index: int, argument: Argument) -> list[Step]:
    """The earlier steps, without the other cases and the sub-arguments that are over."""
    depth = argument.steps[index][1]
    steps = []
    for step, its_depth in reversed(argument.steps[:index]):
        is_other_case = isinstance(step, algebra.Case) and its_depth == depth
        if its_depth <= depth and not is_other_case:
            steps.append(step)
            depth = its_depth
    return steps[::-1]


def _in_force(steps: list[Step]) -> tuple[dict[str, Term], list[Rel]]:
    """The formulas that these steps have named, and what they suppose."""
    definitions: dict[str, Term] = {}
    conditions: list[Rel] = []
    for step in steps:
        match step:
            case algebra.NewName(name, formula):
                definitions[name.data] = substitute(formula, definitions)
            case algebra.Case(condition) | algebra.FixedValue(condition):
                conditions.append(condition)
            case algebra.GeneralParameters(relations):
                conditions += relations
            case algebra.IntermediateValue(function, low, high, root):
                conditions += [rel(function, "="), rel(root, ">", low), rel(root, "<", high)]
    return definitions, conditions
