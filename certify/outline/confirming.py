"""The kernel's arithmetic confirms that a tidied formula may stand for the original."""

from __future__ import annotations

from functools import lru_cache
from math import comb, prod

from certify.kernel.arithmetic.polynomials import Poly
from certify.kernel.arithmetic.translation import ATOMS, Quotient, Translation
from certify.kernel.errors import Rejected, insist
from certify.kernel.formulas.relations import conditions
from certify.kernel.formulas.terms import Term, subterms

MAX_MONOMIALS = 50_000  # that one operation may have to write
MAX_DEGREE = 60


class BoundedTranslation(Translation):
    """Of some terms. It raises `Rejected` before it multiplies out anything large."""

    def __init__(self, *terms: Term) -> None:
        names = sorted(frozenset().union(*(term.symbols for term in terms)))
        super().__init__(names, len(names) + sum(part.op in ATOMS for part in subterms(terms)) + 1)

    def quotient(self, term: Term) -> Quotient:
        if term not in self.quotients:
            args = [self.quotient(arg) for arg in term.args]
            insist(term.degree <= MAX_DEGREE and _monomials(term, args) <= MAX_MONOMIALS, "the formula is too large")
        return super().quotient(term)


def _monomials(term: Term, args: list[Quotient]) -> int:
    """A bound on the monomials of the operation's numerator and denominator."""
    if term.op == "power":
        return comb(max(map(len, args[0])) + abs(term.data) - 1, abs(term.data))
    if term.op == "mul":
        return max(prod(len(top) or 1 for top, _ in args), prod(len(bottom) for _, bottom in args))
    denominators = {str(bottom): len(bottom) for _, bottom in args if len(bottom) > 1}
    return sum(len(top) for top, _ in args) * prod(denominators.values())


@lru_cache(maxsize=256)
def may_stand_for(tidy: Term, original: Term, needs_same_domain: bool) -> bool:
    """Whether `tidy` is defined wherever `original` is, with the same value; and, if need be, nowhere else."""
    try:
        translation = BoundedTranslation(tidy, original)
        if translation.quotient(tidy) != translation.quotient(original):
            return False
        if needs_same_domain and not _is_defined_wherever(original, tidy, translation):
            return False
        return _is_defined_wherever(tidy, original, translation)
    except Rejected:
        return False


def _is_defined_wherever(term: Term, other: Term, translation: Translation) -> bool:
    """Each root and logarithm is one of the other's, and each divisor vanishes only where one of the other's does."""
    granted = [operation for operation, _ in conditions([other])]
    divisors = [translation.quotient(each.args[0])[0] for each in granted if each.op == "power"]
    if any(divisor.is_zero() for divisor in divisors):
        return False  # the other has no value anywhere, which is worth showing as it is
    arguments = [(each.op, translation.quotient(each.args[0])) for each in granted]
    for operation, _ in conditions([term]):
        argument = translation.quotient(operation.args[0])
        if (operation.op, argument) in arguments:
            continue
        if operation.op != "power" or not _has_only_factors_of(argument[0], divisors):
            return False
    return True


def _has_only_factors_of(polynomial: Poly, others: list[Poly]) -> bool:
    if polynomial.is_zero():
        return False
    for other in others:
        while not (common := polynomial.gcd(other)).is_constant():
            polynomial /= common
    return bool(polynomial.is_constant())
