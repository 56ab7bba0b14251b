"""Holds what a mapping's SymPy objects say against what its models declare.

SymPy rewrites formulas by the assumptions on their symbols: for a positive `x`, `Abs(x)` is `x` and `x > 0` is `True`.
So a symbol may assume no more than its model does, or we would check another claim than the one that was typed.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress

import sympy
from sympy.core.function import AppliedUndef

from certify.kernel.context.meaning import Meaning
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import ANY, AT_LEAST, AT_MOST, NEGATIVE, PLUS, POSITIVE, TIMES, UNEQUAL, sign_of
from certify.kernel.formulas.terms import Term, symbol
from certify.spec.claims import Model
from certify.spec.errors import quote
from certify.spec.syntax import Expr, Relations
from certify.spec.usage import names_a_state
from certify.sympy_bridge.errors import MappingError
from certify.sympy_bridge.models import ends_of_ranges
from certify.sympy_bridge.names import Names
from certify.sympy_bridge.terms import to_sympy

DECLARED_SIGNS = {"positive": POSITIVE, "varying": POSITIVE, "nonnegative": AT_LEAST, "real": ANY}
ASSUMPTION_OF = {
    POSITIVE: "positive", AT_LEAST: "nonnegative", NEGATIVE: "negative", AT_MOST: "nonpositive", UNEQUAL: "nonzero",
}  # fmt: skip
USUAL_ASSUMPTIONS = ("positive", "negative", "nonnegative", "nonpositive", "nonzero", "integer", "imaginary")
OF_EVERY_REAL = sympy.Symbol("x", real=True).assumptions0


def hold_against(model: Model, names: Names) -> None:
    """Raises `MappingError`."""
    _check_euler_number(model, names)
    _check_functions_of_time(model, names)
    _check_assumptions(model, names)
    _check_sets(model, names)


def _numbers_of(model: Model) -> set[str]:
    return {*model.states, *dict(model.parameters), *dict(model.lets)}


def _check_euler_number(model: Model, names: Names) -> None:
    if names.euler_place is not None and "E" in _numbers_of(model):
        raise MappingError(
            names.euler_place,
            f"this is SymPy's constant `E`, but model {quote(model.name)} has an `E` of its own: use `Symbol('E')`"
            ' for that, and a `let` with the text `"exp(1)"` for the constant',
        )


def _check_functions_of_time(model: Model, names: Names) -> None:
    if names.time is None:
        return
    kinds = dict(model.parameters)
    for name, sympy_object in names.objects.items():
        if not isinstance(sympy_object, AppliedUndef):
            continue
        if names.time.name in _numbers_of(model):
            message = f"{quote(name)} is a function of {quote(names.time.name)}, which is declared and so is no time"
            raise MappingError(names.places[name], message)
        if kinds.get(name, "varying") != "varying":
            message = f"{quote(name)} is a function of time, but is declared `{kinds[name]}`: list it under `varying`"
            raise MappingError(names.places[name], message)
    for name, place in names.held_constant.items():
        if kinds.get(name) == "varying" or names_a_state(model, [Expr("name", text=name)]):
            raise MappingError(place, f"{quote(name)} changes with time, but to SymPy a plain symbol is a constant")


def _check_assumptions(model: Model, names: Names) -> None:
    assuming = {name: facts for name, each in names.objects.items() if (facts := _beyond_being_real(each))}
    if not assuming:
        return
    try:
        meaning = Meaning(model)
    except Rejected:  # one of its values is too large, and the kernel will decide nothing of this model
        return
    declared = {symbol(name): _symbol_with(signs) for name, signs in _declared_signs(meaning).items()}
    declared |= {symbol(name): to_sympy(value) for name, value in meaning.values.items()}
    for name, assumed in assuming.items():
        term = _term_of(name, meaning)
        if term is None:
            continue
        as_declared = to_sympy(term, declared)
        unfounded = [fact for fact, truth in assumed.items() if getattr(as_declared, f"is_{fact}") != truth]
        if unfounded:
            fact = next((fact for fact in USUAL_ASSUMPTIONS if fact in unfounded and assumed[fact]), unfounded[0])
            raise MappingError(
                names.places[name],
                f"the symbol {quote(name)} has the assumption `{fact}={assumed[fact]}`, which does not follow from how"
                f" model {quote(model.name)} declares it; SymPy may have rewritten formulas by it, so drop it",
            )


def _check_sets(model: Model, names: Names) -> None:
    signed = [state for state in model.states if state in names.objects and _beyond_being_real(names.objects[state])]
    if signed and names.sets_without_list:
        raise MappingError(
            names.sets_without_list[0],
            f"SymPy drops from an `And` what the assumptions on {quote(signed[0])} make true, and this set is not cut"
            " to the domain: give a list of relations, with the signs that you mean as text",
        )


def _beyond_being_real(sympy_object: sympy.Expr) -> dict[str, bool]:
    facts = sympy_object.assumptions0 if isinstance(sympy_object, sympy.Symbol) else sympy_object.default_assumptions
    return {fact: facts[fact] for fact in sorted(facts) if facts[fact] not in (None, OF_EVERY_REAL.get(fact))}


def _term_of(name: str, meaning: Meaning) -> Term | None:
    """None if the name is no number in this model."""
    model = meaning.model
    point, _, state = name.partition(".")
    with suppress(Rejected):
        if name in _numbers_of(model):
            return meaning.term(Expr("name", text=name))
        if point in meaning.points and state in model.states:
            return meaning.point(point)[model.states.index(state)]
    return symbol(name) if name in ends_of_ranges(model) else None


def _declared_signs(meaning: Meaning) -> dict[str, int]:
    """Those that the kinds of the parameters give, and the bounds on single names in the model's relations."""
    model = meaning.model
    signs = dict.fromkeys(model.states, ANY) | dict.fromkeys(ends_of_ranges(model), POSITIVE)
    signs |= {name: DECLARED_SIGNS[kind] for name, kind in model.parameters}
    bounds = list(_signs_from(model.domain + model.assume, meaning))
    for point in model.points:
        signs |= {f"{point.name}.{state}": ANY for state in model.states}
        bounds += [(f"{point.name}.{x}", sign) for x, sign in _signs_from(point.where, meaning) if x in model.states]
    for name, sign in bounds:
        signs[name] = signs.get(name, ANY) & sign
    return signs


def _signs_from(relations: Relations, meaning: Meaning) -> Iterator[tuple[str, int]]:
    for relation in relations:
        with suppress(Rejected):
            for each in meaning.relation(relation):
                yield from _sign_by_bound(each.left, each.signs, each.right)
                yield from _sign_by_bound(each.right, TIMES[each.signs][NEGATIVE], each.left)


def _sign_by_bound(name: Term, signs: int, bound: Term) -> Iterable[tuple[str, int]]:
    """`name - bound` has one of `signs`."""
    if name.op != "symbol" or bound.op != "number":
        return []
    return [(name.data, PLUS[signs][sign_of(bound.data)])]


def _symbol_with(signs: int) -> sympy.Expr:
    return sympy.Dummy(**{ASSUMPTION_OF.get(signs, "real"): True})
