"""Exact values for the symbols: proof that the assumptions can be met, and the start of every refutation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress

from certify.kernel import reading
from certify.kernel.arithmetic import constants
from certify.kernel.arithmetic.balls import precision
from certify.kernel.context.facts import Facts
from certify.kernel.context.setting import Setting
from certify.kernel.errors import Rejected, Undefined, insist
from certify.kernel.formulas.relations import ANY, NEGATIVE, NULL, POSITIVE, Rel, equal
from certify.kernel.formulas.terms import ZERO, Term, isolated_zero, number, polynomial_at, subterms, symbol
from certify.kernel.formulas.writing import TooLong, write
from certify.kernel.verdict import Values
from certify.spec import claims
from certify.spec.usage import holds_of_states

Sample = tuple[Term, ...]  # a value for each state; empty if the claim speaks of no state


def scope(setting: Setting) -> list[Rel] | None:
    """The states that the claim speaks of, or None if it speaks of none."""
    match setting.claim.statement:
        case claims.Holds():
            return setting.domain if holds_of_states(setting.claim) else None
        case claims.Jacobian(point=str()) | claims.Equilibrium() | claims.Equilibria():
            return None
        case claims.Eigenvalues() | claims.Stability():
            return None
        case claims.Invariant(relations):
            return setting.relations(relations)
        case claims.Lyapunov(on=relations):
            return setting.domain + setting.relations(relations)
        case claims.Converges(start=start) | claims.Extinct(start=start):
            if start.point is not None:
                return equal(setting.state_terms, [setting.term(x) for x in start.point])
            return setting.domain + setting.relations(start.relations)
    return setting.domain


def unknowns(setting: Setting) -> list[str]:
    """The symbols, other than states, to which a witness gives values."""
    return [*setting.instance.unknowns, *(f"{p}.{x}" for p in setting.where_points for x in setting.states)]


def bind(setting: Setting, witness: reading.Choice) -> tuple[Setting, Sample]:
    """The setting at the witness's values, which are shown to meet every assumption, and the witness's state.

    `zeros` names algebraic numbers, each by an interval in which a polynomial changes sign. `values` may use them.
    """
    for name, low, high, texts in witness.get("zeros", []):
        low, high = number(reading.rational(low)), number(reading.rational(high))
        polynomial = [_ground(setting, text) for text in reading.items(texts)]
        signs = {constants.sign(polynomial_at(polynomial, end)) for end in (low, high)}
        insist(low.data < high.data and signs == {NEGATIVE, POSITIVE}, "a polynomial does not change sign as stated")
        setting = setting.with_values({setting.introduce(name).data: isolated_zero(name, low, high, polynomial)})
    values = witness["values"]
    setting = setting.with_values({name: _ground(setting, values[name]) for name in unknowns(setting)})
    states = scope(setting)
    sample = () if states is None else tuple(_ground(setting, values[name]) for name in setting.states)
    there = setting.place(sample) if sample else {}
    for relation in setting.declarations() + setting.assumptions() + (states or []):
        insist(constants.holds(relation.at(there)), "the values do not meet the assumptions")
    return setting.with_facts(Facts(setting.ledger), []), sample


def _ground(setting: Setting, text: object) -> Term:
    term = setting.read(text)
    constants.sign(term)
    return term


def decimal(term: Term) -> str:
    with precision(256):
        value = constants.value(term)
        return str((value.mid() if value.rad() < abs(value.mid()) / 10**9 else value).str(7, radius=False))


def display(term: Term) -> str:
    """A constant for the report: exact where that can be read."""
    with suppress(TooLong):
        if not any(t.op == "zero" for t in subterms([term])):
            return write(term, limit=2000)
    return f"≈ {decimal(term)}"


def listed_values(setting: Setting, bound: Setting) -> Values:
    return tuple((name, display(bound.values[name])) for name in unknowns(setting))


def listed_state(setting: Setting, state: Sequence[Term]) -> Values:
    return tuple(zip(setting.states, map(display, state), strict=False))


def require_failure(setting: Setting, relations: Iterable[Rel], what: str) -> None:
    insist(shows_failure(setting, relations, what), "the values are not shown to be a counterexample")


def shows_failure(setting: Setting, relations: Iterable[Rel], what: str) -> bool:
    """Whether some one of these relations between constants is certainly false or undefined.

    One whose value is unknown is passed over, so each must carry all the conditions on which it rests.
    """
    for relation in relations:
        try:
            if constants.sign(relation.term) & relation.signs:
                continue
            setting.ledger.note(what + ": with both sides evaluated it would need {}.", _evaluated(relation))
        except Undefined:
            setting.ledger.note(what + (": it is undefined." if relation.signs == ANY else ": one side is undefined."))
        except Rejected:
            continue
        setting.ledger.methods["interval"] = None
        return True
    return False


def _evaluated(relation: Rel) -> Rel:
    """The relation between numbers. Sides that differ and would print alike give way to their difference."""

    def short(term: Term) -> Term:
        return symbol(str(term.data) if term.op == "number" and term.data.height_bits() < 14 else decimal(term))

    left, right = relation.left, relation.right
    if decimal(left) == decimal(right) and constants.sign(relation.term) != NULL:
        left, right = relation.term, ZERO
    return Rel(relation.term, relation.signs, short(left), short(right))
