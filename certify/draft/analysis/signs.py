"""Sign conditions as a paper would state them: without the factors whose sign is known."""

from __future__ import annotations

import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from certify.diagnosis.variants import setting_of
from certify.draft.formulas import SHORT, is_rational, length, show
from certify.draft.sheet import Sheet
from certify.kernel.formulas.relations import OPERATORS, POSITIVE, Rel, evident_signs, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, mul, subterms, symbol
from certify.kernel.formulas.terms import replace as replace_terms
from certify.search.budget import OutOfTime
from certify.search.formulas import symbolic
from certify.search.session import Search
from certify.spec import claims

PATIENCE = 0.5  # seconds for one sign


@dataclass(frozen=True)
class Condition:
    """`term op 0`. `name`, if there is one, is an expression with the sign of the term."""

    term: Term
    op: str = ">"
    name: str = ""

    @property
    def relation(self) -> Rel:
        return rel(self.term, self.op)

    def reversed(self) -> Condition:
        return Condition(
            -self.term, self.op, self.name[1:] if self.name.startswith("-") else self.name and f"-{self.name}"
        )


def _abbreviated(model: claims.Model) -> claims.Model:
    """The model with a parameter for each positive `let` that alone brings its own parameters into the equations."""
    setting = setting_of(claims.Claim(model, (), claims.Holds(())))
    known = {r.term: r.signs for r in setting.declarations()}
    free = dict(model.parameters).keys() - setting.values.keys() - setting.varying
    present = subterms(setting.meaning.field)
    terms = {name: setting.meaning.term(value) for name, value in model.lets if value.args}
    terms = {n: t for n, t in terms.items() if t in present and t.symbols and t.symbols <= free}
    terms = {n: t for n, t in terms.items() if evident_signs(t, known) == POSITIVE}
    others = [*setting.meaning.field, *(r.term for r in setting.domain + setting.assumptions())]
    images = replace_terms(others, {term: symbol(name) for name, term in terms.items()})
    names = [name for name, term in terms.items() if all(images[t].symbols.isdisjoint(term.symbols) for t in others)]
    return replace(
        model,
        lets=tuple(pair for pair in model.lets if pair[0] not in names),
        parameters=(*model.parameters, *((name, "positive") for name in names)),
    )


class Signs:
    """What follows from a model's assumptions, and from those of one `where` point."""

    def __init__(self, sheet: Sheet, point: str = "") -> None:
        statement = claims.Equilibrium(point) if point else claims.Holds(())
        self.sheet, self.search = sheet, Search(claims.Claim(_abbreviated(sheet.model), (), statement), 0.0)
        self.search.deadline = time.monotonic() + PATIENCE  # a power in an assumption needs the sign of its base
        self.setting = self.search.base.assuming()

    def shows(self, relation: Rel | None, given: Iterable[Condition] = ()) -> bool:
        """Whether the relation is quickly seen to follow. None stands for a contradiction."""
        self.search.deadline = time.monotonic() + PATIENCE

        def show() -> None:
            facts = self.setting.facts.within(condition.relation for condition in given)
            facts.require_any([] if relation is None else [relation], "a sign is known")

        with suppress(OutOfTime):
            return self.search.passes(show)
        return False

    def is_positive(self, term: Term) -> bool:
        return self.shows(rel(term, ">"))

    def core(self, term: Term, given: Sequence[Condition] = ()) -> Term:
        """The product of those factors whose sign is not known, with the sign of the term."""
        term, kept = symbolic.simplify(term), []
        for part in term.args if term.op == "mul" else (term,):
            base, odd = (part.args[0], part.data % 2) if part.op == "power" else (part, 1)
            if odd and not self.shows(rel(base, ">"), given):
                kept.append(-ONE if self.shows(rel(base, "<"), given) else base)
        return symbolic.simplify(mul(kept))

    def needed(self, wanted: Iterable[Condition], given: Sequence[Condition] = ()) -> list[Condition] | None:
        """Simple conditions that give those wanted, short ones first; None if these cannot all hold."""
        found: list[Condition] = []
        for condition in sorted(wanted, key=lambda c: length(c.term)):
            known = [*given, *found]
            if not self.shows(condition.relation, known):
                if self.shows(None, [*known, condition]):
                    return None
                term = self.core(condition.term, known) if condition.op == ">" else condition.term
                is_plain = term.symbols and is_rational(term) and length(term) <= SHORT
                found.append(Condition(term, condition.op) if is_plain else condition)
        return [
            c
            for k, c in enumerate(found)
            if not found[k + 1 :] or not self.shows(c.relation, [*given, *found[k + 1 :]])
        ]

    def texts(self, conditions: Iterable[Condition]) -> list[str]:
        return list(dict.fromkeys(map(self._text, conditions)))

    def _text(self, condition: Condition) -> str:
        term, op, mirrored = condition.term, condition.op, condition.op.replace(">", "<")
        if (name := self.sheet.threshold) and op == ">":
            for side, excess in self._thresholds:
                is_multiple = (
                    symbolic.simplify((term if is_rational(term) else self.core(term)) / excess).op == "number"
                )
                if is_multiple and self.shows(condition.relation, [Condition(excess)]):
                    return f"{name} {side} 1"
        if condition.name:
            negated = condition.name.startswith("-")
            return f"{condition.name.removeprefix('-')} {mirrored if negated else op} 0"
        space = symbolic.Space([term])
        top, bottom = space.quotient(term)
        if not bottom.is_one() or length(space.expanded(top)) > 1.5 * length(term):
            return f"{show(term)} {op} 0"
        gain, loss = (space.ring.from_dict({ks: s * c for ks, c in top.terms() if s * c > 0}) for s in (1, -1))
        left, right = (space.factored(part) if part else ZERO for part in (gain, loss))
        return f"{show(left)} {op} {show(right)}" if left.symbols else f"{show(right)} {mirrored} {show(left)}"

    @cached_property
    def _thresholds(self) -> list[tuple[str, Term]]:
        """Terms that are positive where the reproduction number is above 1, and where it is below."""
        number = self.setting.read(self.sheet.threshold)
        excesses = [self.core(number**k - 1) for k in ((1,) if is_rational(number) else (2, 1))]
        return [pair for excess in excesses if excess.symbols for pair in ((">", excess), ("<", -excess))]


def condition_of(relation: Rel, name: str = "") -> Condition:
    op = OPERATORS[relation.signs]
    condition = Condition(symbolic.simplify(relation.term), op.replace("<", ">"), name)
    return condition.reversed() if "<" in op else condition


def positive_part(term: Term) -> Term:
    """The monomials of the numerator that have a positive coefficient, over the denominator."""
    return symbolic.simplify(add([term, symbolic.sum_of_magnitudes(term)]) / 2)
