"""Claims that list the eigenvalues, exactly or as printed."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from flint import acb, acb_poly, arb

from certify.kernel import reading
from certify.kernel.argument.algebra import Demand
from certify.kernel.argument.local import Eigenvalue, Local, UnmatchedEigenvalues
from certify.kernel.arithmetic import constants
from certify.kernel.arithmetic.balls import ball, enclose, ends, precision
from certify.kernel.arithmetic.boxes import Box
from certify.kernel.context.facts import Facts
from certify.kernel.context.meaning import rounds_to
from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import Sample
from certify.kernel.errors import insist
from certify.kernel.formulas.matrices import characteristic, multiply
from certify.kernel.formulas.relations import Rel, defined, equal, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, number, root, symbol
from certify.kernel.reading import Choice
from certify.kernel.theorems import spectrum
from certify.kernel.theorems.failure import fails_by_evaluation, require_failure
from certify.spec import claims
from certify.spec.syntax import Printed

Complex = tuple[Term, Term]


def existence(setting: Setting, claim: claims.Eigenvalues) -> tuple[list[Rel], list[Rel]]:
    """The conditions for the Jacobian to be defined, and those for the eigenvalues that are listed exactly."""
    point = setting.point(claim.point)
    entries = [entry for row in setting.jacobian(point) for entry in row]
    return defined([*point, *entries]), defined(map(setting.term, claim.are or ()))


def same_polynomial(setting: Setting, claim: claims.Eigenvalues, coefficients: Sequence[Term]) -> list[Rel]:
    """The relations which say that the eigenvalues that are listed exactly are the roots of a polynomial."""
    return equal(coefficients, reduce(multiply, [[ONE, -setting.term(z)] for z in claim.are or ()]))


def _prove_exactly(setting: Setting, claim: claims.Eigenvalues) -> None:
    facts, purpose = setting.facts.within(setting.passing), "the characteristic polynomials agree"
    of_matrix, of_list = existence(setting, claim)
    facts.require(of_matrix + of_list, purpose)
    coefficients = spectrum.characteristic_on(facts, setting.jacobian(setting.point(claim.point)))
    facts.require(same_polynomial(setting, claim, coefficients), purpose)
    setting.ledger.record(Local.LISTED_SPECTRUM_AGREES)


def _refute_by_evaluation(setting: Setting, claim: claims.Eigenvalues) -> None:
    """Where a derivative is unknown so is the characteristic polynomial, and then it refutes nothing."""
    of_matrix, of_list = existence(setting, claim)
    if claim.are is None:
        return require_failure(setting, of_matrix, Demand.JACOBIAN_EXISTS)
    if fails_by_evaluation(setting, of_matrix, Demand.JACOBIAN_EXISTS):
        return
    if fails_by_evaluation(setting, of_list, Demand.EIGENVALUES_EXIST):
        return
    coefficients = characteristic(setting.jacobian(setting.point(claim.point)))
    agreement = of_matrix + of_list + same_polynomial(setting, claim, coefficients)
    require_failure(setting, agreement, Demand.CHARACTERISTIC_POLYNOMIAL)


def roots(setting: Setting, claim: claims.Eigenvalues, choice: Choice) -> tuple[Facts, list[Complex]]:
    """The eigenvalues: by formula from factors up to degree 2, else as symbols between the ends of Arb's enclosures."""
    facts = setting.facts
    found: list[Complex] = []
    for place, p in enumerate(spectrum.factors(setting, setting.point(claim.point), choice)):
        if len(p) == 2:
            found.append((-p[1], ZERO))
        elif len(p) == 3:
            middle, square = -p[1] / 2, p[1] ** 2 / 4 - p[2]
            paired = place in choice.get("complex", [])
            offset = root(-square if paired else square)
            facts.require_defined([offset], "a discriminant has the stated sign")
            found += [(middle, offset * s) if paired else (middle + offset * s, ZERO) for s in (1, -1)]
        else:
            for parts in _isolate(p, facts.box):
                names = [f"#{part}{len(found)}" for part in ("real", "imaginary")]
                facts = facts.confined(dict(zip(names, map(ends, parts), strict=True)))
                found.append((symbol(names[0]), symbol(names[1])))
    return facts, found


def _isolate(p: spectrum.Monic, box: Box) -> list[tuple[arb, arb]]:
    """Disjoint enclosures, one for each root. A root is real if its mirror image meets no other enclosure."""
    insist(all(a.symbols <= box.keys() for a in p), "printed eigenvalues need numbers for the parameters")
    with precision(192):
        there = {name: ball(*interval) for name, interval in box.items()}
        values = [enclose(a, there) if a.symbols else constants.value(a) for a in reversed(p)]
        insist(all(value.is_finite() for value in values), "a coefficient has no enclosure")
        balls = acb_poly(list(map(acb, values))).roots(tol=arb(2) ** -50, maxprec=1000)
        insist(len(balls) == len(p) - 1, "the eigenvalues are not isolated")
        real = [not any(z.conjugate().overlaps(w) for w in balls if w is not z) for z in balls]
        return [(z.real, arb(0) if is_real else z.imag) for z, is_real in zip(balls, real, strict=True)]


def agreement(value: Complex, printed: tuple[Printed, Printed | None]) -> list[Rel]:
    imaginary = [rel(value[1], "=")] if printed[1] is None else rounds_to(value[1], printed[1])
    return rounds_to(value[0], printed[0]) + imaginary


def _record(setting: Setting, values: Sequence[Complex]) -> None:
    for parts in values:
        if not any(part.symbols for part in parts):
            setting.ledger.record(Eigenvalue(*parts))


def prove(setting: Setting, claim: claims.Eigenvalues, choice: Choice) -> None:
    if claim.printed is None:
        return _prove_exactly(setting, claim)
    facts, values = roots(setting, claim, choice)
    order = [reading.integer(place, 0, len(values) - 1) for place in reading.items(choice["order"])]
    insist(sorted(order) == list(range(len(values))), "the eigenvalues are not matched one to one")
    for place, printed in zip(order, claim.printed, strict=True):
        facts.require(agreement(values[place], printed), "an eigenvalue has the printed digits")
    _record(setting, values)
    setting.ledger.record(Local.PRINTED_SPECTRUM_AGREES)


def refute(setting: Setting, claim: claims.Eigenvalues, choice: Choice, sample: Sample) -> None:
    """Hall's condition fails: some printed numbers fit, between them, fewer eigenvalues than they number."""
    if claim.printed is None or "printed" not in choice:
        return _refute_by_evaluation(setting, claim)
    facts, values = roots(setting, claim, choice)
    chosen, fitting = ({reading.integer(i, 0, len(values) - 1) for i in choice[key]} for key in ("printed", "fitting"))
    insist(len(fitting) < len(chosen), "the printed numbers may all fit")
    for index in sorted(chosen):
        for value in (value for place, value in enumerate(values) if place not in fitting):
            facts.require_any([r.negated() for r in agreement(value, claim.printed[index])], "a number does not fit")
    _record(setting, values)
    real_parts = tuple(number(claim.printed[index][0].value) for index in sorted(chosen))
    setting.ledger.record(UnmatchedEigenvalues(real_parts, len(fitting)))
