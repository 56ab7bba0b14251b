"""By how much a false identity is off."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from certify.diagnosis import variants
from certify.diagnosis.findings import MAX_DIFFERENCE_LENGTH
from certify.diagnosis.proposals.case import Case
from certify.kernel.formulas.relations import NULL
from certify.kernel.formulas.terms import ZERO, Term
from certify.kernel.formulas.writing import TooLong, write
from certify.kernel.reading import Choice
from certify.search.algebra.numbers import evaluate
from certify.search.budget import check_clock
from certify.search.formulas import symbolic
from certify.spec import claims
from certify.spec.parser import parse_expression

MOST = 6  # identities of one claim


def factored(case: Case) -> Iterator[Choice]:
    return islice(_findings(case), MOST)


def _findings(case: Case) -> Iterator[Choice]:
    claim, setting = case.claim, case.setting
    for place, identity in enumerate(variants.identities(claim)):
        left, right = setting.term(identity.left), setting.term(identity.right)
        if isinstance(claim.statement, claims.Holds) and not (left - right).symbols:
            continue  # the values of two constants say more than their difference
        if (raw := symbolic.simplify(left - right)) is ZERO:
            continue
        forms = _shortened(case, raw, [r.term for r in setting.assumptions() if r.signs == NULL])
        a, b = evaluate([left, right], case.witness)
        if forms[0] is ZERO or (forms[1:] and abs(a - b) <= 1e-5 * (abs(a) + abs(b))):
            continue  # it follows from the equations that are assumed
        for form in forms[:1] + forms[1:][-1:]:
            with suppress(TooLong):
                text = write(form, limit=MAX_DIFFERENCE_LENGTH)
                variant = variants.stating(claim, [identity.off_by(parse_expression(text))])
                if finding := next(case.finding("difference", variant, place=place, difference=text), None):
                    yield finding
                    break


def _shortened(case: Case, term: Term, equations: Sequence[Term]) -> list[Term]:
    """Forms of the term that agree where the equations hold, from the shortest found to the term itself."""
    options = []
    for equation in equations:
        for name in sorted(equation.symbols & term.symbols):
            check_clock(case.deadline)
            for value in symbolic.linear_roots(equation, name):
                if abs(evaluate([value], case.witness)[0] / (case.witness.get(name) or 1) - 1) < 1e-4:
                    options.append(symbolic.at(term, {name: value}))
    best = min(options, key=_length, default=term)
    return [*_shortened(case, best, equations), term] if _length(best) < _length(term) else [term]


def _length(term: Term) -> int:
    with suppress(TooLong):
        return 0 if term is ZERO else len(write(term, limit=20_000))
    return 20_000
