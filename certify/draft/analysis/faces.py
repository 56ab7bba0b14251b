"""The faces of the domain on which there may be equilibria.

Elimination cannot solve for a state inside a root, a logarithm or an exponential. But such terms often drop out where
some states vanish, as the incidence does without infection. So the domain is split until they do, or no state is left.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from certify.draft.analysis.signs import Condition, Signs, condition_of
from certify.draft.analysis.substitution import irrational_parts, value_at
from certify.kernel.formulas.relations import ANY, NULL, UNEQUAL, Rel, evident_signs, rel
from certify.kernel.formulas.terms import ZERO, Term, symbol

MOST_REAL_STATES = 5  # signs rule out few faces where states are real, so more of them are not split


@dataclass(frozen=True)
class Face:
    """The states in `zero` vanish, those in `present` do not, and any others may. `rates` are the field there."""

    zero: tuple[str, ...]
    present: tuple[str, ...]
    rates: Sequence[Term]

    def relations(self) -> list[Rel]:
        return [rel(symbol(x), "=") for x in self.zero] + [rel(symbol(x), "!=") for x in self.present]


def closed_domain(signs: Signs) -> list[Rel]:
    return [r.with_boundary() for r in signs.setting.domain]


def faces(signs: Signs) -> Iterator[Face]:
    """A rational field has just one, the whole closed domain."""
    setting = signs.setting
    known = {r.term: r.signs for r in setting.declarations() + closed_domain(signs)}
    real = [x for x in setting.states if symbol(x) not in known]
    unsplit = real if len(real) > MOST_REAL_STATES else []

    def split(face: Face) -> Iterator[Face]:
        if _is_evidently_moving(face, known):
            return
        parts = irrational_parts(face.rates, setting.states)
        undecided = [x for x in setting.states if x not in face.zero + face.present]
        if not parts or not undecided:
            yield face
            return
        state = next((x for x in undecided if any(x in part.symbols for part in parts)), undecided[0])
        if state not in unsplit and (rates := field_at(signs, face.rates, {state: ZERO})) is not None:
            yield from split(Face((*face.zero, state), face.present, rates))
        yield from split(Face(face.zero, (*face.present, state), face.rates))

    yield from split(Face((), (), setting.field))
    if unsplit and irrational_parts(setting.field, setting.states):
        origin = field_at(signs, setting.field, dict.fromkeys(setting.states, ZERO))
        if origin is not None and all(rate is ZERO for rate in origin):
            yield Face(setting.states, (), origin)


def field_at(signs: Signs, rates: Sequence[Term], place: Mapping[str, Term]) -> list[Term] | None:
    """None if a rate is undefined there."""
    values = [value_at(rate, place, signs.is_positive) for rate in rates]
    return None if None in values else [value for value in values if value is not None]


def _is_evidently_moving(face: Face, known: Mapping[Term, int]) -> bool:
    present = {symbol(x): known.get(symbol(x), ANY) & UNEQUAL for x in face.present}
    return any(not evident_signs(rate, {**known, **present}) & NULL for rate in face.rates)


def has_no_equilibrium(signs: Signs, face: Face) -> bool:
    """Whether that is quickly seen."""
    conditions = [condition_of(r) for r in closed_domain(signs) + face.relations()]
    return signs.shows(None, conditions + [Condition(rate, "=") for rate in face.rates])
