"""A domain for a model that came without one: it holds the initial state, and the solution from it while that exists.

The species keep their sign if the field is quasi-positive: none has a negative rate where it is 0 and the others are
positive. One that fails this is real, and the others are tested again without its sign. Nor can a solution
pass where the field is undefined, so the denominators and the like in a real state keep their initial signs.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from certify.diagnosis.checking import listed
from certify.draft.analysis.signs import Condition, Signs, condition_of
from certify.draft.analysis.substitution import irrational_parts, is_absolute, value_at
from certify.draft.formulas import SHORT, length, nodes, show
from certify.draft.sheet import Sheet
from certify.kernel.arithmetic import constants
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import NEGATIVE, NULL, rel
from certify.kernel.formulas.terms import ZERO, Term, substitute, symbol
from certify.search.formulas import symbolic
from certify.spec.claims import Model
from certify.spec.parser import parse_expression, parse_relations
from certify.spec.syntax import Expr, Relation, Relations
from certify.spec.writer import write_relation


@dataclass(frozen=True)
class Range:
    """A state is `> 0`, `>= 0` or `real`, for a reason."""

    sign: str
    reason: str


_POSITIVE = Range("> 0", "the flow does not cross 0")
_NO_SPECIES = Range("real", "not a species")


def choose_domain(model: Model, species: Sequence[str], start: Mapping[str, Expr]) -> tuple[Relations, list[str]]:
    """The domain, and remarks that explain it. The model has the file's values, and `start` those that are known."""
    flow = _Flow(model, start)
    ranges = {x: _by_start(flow.start.get(x)) if x in species else _NO_SPECIES for x in model.states}
    doubtful = _signed(ranges)
    while doubtful:
        state = doubtful.pop(0)
        if reason := flow.may_leave(state, _signed(ranges)):
            ranges[state] = Range("real", reason)
            doubtful += [x for x in _signed(ranges) if state in flow.rates[x].symbols and x not in doubtful]
    for state in _signed(ranges):
        if ranges[state] == _POSITIVE and flow.may_reach_zero(state, _signed(ranges)):
            ranges[state] = Range(">= 0", "a root in the rate may lead to 0 in finite time")
    orthant = [r for x in _signed(ranges) for r in parse_relations(f"{x} {ranges[x].sign}")]
    barriers = flow.barriers_beyond(_signed(ranges))
    remarks = _remarks(ranges, barriers, [x for x in species if x not in start])
    if flow.is_undefined_at_start():
        remarks.append("The equations are undefined at the file's initial state.")
    return (*orthant, *barriers), remarks


def _by_start(value: Term | None) -> Range:
    sign = None if value is None else constants.sign(value)
    if sign == NEGATIVE:
        return Range("real", "negative at the start")
    return Range(">= 0", "0 at the start, and the flow does not cross 0") if sign == NULL else _POSITIVE


def _signed(ranges: Mapping[str, Range]) -> list[str]:
    return [x for x in ranges if ranges[x].sign != "real"]


def _remarks(ranges: Mapping[str, Range], barriers: Sequence[Relation], without_start: Sequence[str]) -> list[str]:
    lines = ["The domain is chosen to hold the file's initial state and, at the file's values, the solution from it:"]
    for choice in dict.fromkeys(ranges.values()):
        states = ", ".join(x for x in ranges if ranges[x] == choice)
        lines.append(f"  {states} {choice.sign}: {choice.reason}.")
    lines += [
        f"  {write_relation(r)}: so at the start, and the equations are undefined on the way out." for r in barriers
    ]
    if supposed := [x for x in without_start if x in _signed(ranges)]:
        lines.append(f"  A positive start is supposed for {listed(supposed)}, as the file gives none.")
    return lines


class _Flow:
    """The field on the faces of an orthant, in which the `signed` states are positive."""

    def __init__(self, model: Model, start: Mapping[str, Expr]) -> None:
        self.signs = Signs(Sheet(replace(model, domain=())))
        setting = self.signs.setting
        self.rates = dict(zip(model.states, setting.field, strict=True))
        self.start = {x: setting.term(value) for x, value in start.items()}
        self.barriers: dict[Relation, Condition] = {}
        for formula in (*model.odes, *dict(model.lets).values()):
            for operand, ops in _restricted_operands(formula):
                self._add_barrier(operand, ops)

    def _add_barrier(self, operand: Expr, ops: Sequence[str]) -> None:
        """The first of these relations to 0 that holds at the start."""
        for op in ops:
            with suppress(Rejected):  # the start is not known
                term = self.signs.setting.term(operand)
                if not term.symbols.isdisjoint(self.rates) and constants.holds(rel(substitute(term, self.start), op)):
                    self.barriers[Relation(operand, op, parse_expression("0"))] = condition_of(rel(term, op))
                    return

    def barriers_beyond(self, signed: Sequence[str]) -> list[Relation]:
        """Those on a real state that do not follow from the signs."""
        real = self.rates.keys() - set(signed)
        given, found = [Condition(symbol(x)) for x in signed], []
        for relation, condition in self.barriers.items():
            if real & condition.term.symbols and not self.signs.shows(condition.relation, given):
                found.append(relation)
                given.append(condition)
        return found

    def is_undefined_at_start(self) -> bool:
        with suppress(Rejected):
            return any(value_at(rate, self.start, self.signs.is_positive) is None for rate in self.rates.values())
        return False

    def may_leave(self, state: str, signed: Sequence[str]) -> str:
        """Why the state may turn negative, or nothing if it cannot."""
        with suppress(Rejected):  # the algebra grew too large
            inflow = self._at_zero(self.rates[state], state, signed)
            if inflow is None or self._shows(inflow, ">=", signed):  # no solution crosses where there is no field
                return ""
            verb = "is" if self._shows(inflow, "<", signed) else "may be"
            formula = f", {show(inflow)}," if length(inflow) <= SHORT else ""
            return f"the rate at {state} = 0{formula} {verb} negative"
        return f"the sign of the rate at {state} = 0 was not found"

    def may_reach_zero(self, state: str, signed: Sequence[str]) -> bool:
        """A loss that is at most proportional to the state takes infinitely long. One like `sqrt(x)` does not."""
        with suppress(Rejected):
            if not self._has_vanishing_root(self.rates[state], state, signed):
                return False
            inflow = self._at_zero(self.rates[state], state, signed)
            if inflow is None or self._shows(inflow, ">", signed):
                return False
            parts = symbolic.summands(self.rates[state], list(self.rates))
            return any(self._is_steep_loss(shape * factor, state, signed) for shape, factor in parts.items())
        return True

    def _is_steep_loss(self, part: Term, state: str, signed: Sequence[str]) -> bool:
        if not self._has_vanishing_root(part, state, signed) or self._shows(part, ">=", signed):
            return False
        return self._at_zero(symbolic.simplify(part / symbol(state)), state, signed) is None

    def _has_vanishing_root(self, term: Term, state: str, signed: Sequence[str]) -> bool:
        """A power with a symbolic exponent counts, and an absolute value does not."""
        parts = [part for part in irrational_parts([term], [state]) if part.op != "ln" and not is_absolute(part)]
        return any(self._at_zero(part, state, signed) is ZERO for part in parts)

    def _at_zero(self, term: Term, state: str, signed: Sequence[str]) -> Term | None:
        return value_at(term, {state: ZERO}, lambda exponent: self._shows(exponent, ">", signed))

    def _shows(self, term: Term, op: str, signed: Sequence[str]) -> bool:
        if term is ZERO:
            return "=" in op
        given = [Condition(symbol(x)) for x in signed if x in term.symbols]
        states = term.symbols & self.rates.keys()
        given += [c for c in self.barriers.values() if c.term.symbols & self.rates.keys() <= states]
        return self.signs.shows(rel(term, op), given)


def _restricted_operands(formula: Expr) -> Iterator[tuple[Expr, Sequence[str]]]:
    """Each with the relations to 0 under which its operation is defined."""
    for node in nodes(formula):
        if node.op == "inverse":
            factors = node.args[0].args if node.args[0].op == "product" else node.args
            yield from ((factor, (">", "<")) for factor in factors if factor.op != "inverse")
        elif node.op in ("ln", "sqrt"):
            yield node.args[0], [">" if node.op == "ln" else ">="]
