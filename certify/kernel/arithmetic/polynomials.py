"""Irreducible factors and pseudo-division, over FLINT's multivariate polynomials."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, lru_cache, reduce
from math import prod

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from certify.kernel.errors import Rejected, insist
from certify.kernel.formulas.relations import POSITIVE, sign_of

Poly = fmpq_mpoly
MAX_TERMS = 2_000_000
MAX_PRODUCT_WORK = 10**9  # pairs of terms, times their bits
MAX_DEGREE = 2000
MAX_PRODUCT_BITS = 2_000_000  # of a leading coefficient


@lru_cache
def ring_of(size: int) -> fmpq_mpoly_ctx:
    return fmpq_mpoly_ctx.get(("v", size), "lex")


def variables_of(poly: Poly) -> int:
    """The variables that occur, as a bit mask."""
    return sum([1 << index for index, degree in enumerate(poly.degrees()) if degree]) if poly else 0


def indices(mask: int) -> list[int]:
    return [index for index in range(mask.bit_length()) if mask >> index & 1]


def times(left: Poly, right: Poly) -> Poly:
    if (pairs := len(left) * len(right)) > 2000:
        bits = sum(max(c.height_bits() for c in poly.coeffs()) for poly in (left, right))
        insist(pairs * (bits + 64) <= MAX_PRODUCT_WORK, "a polynomial is too large")
    product = left * right
    if len(product) > MAX_TERMS or product.leading_coefficient().height_bits() > MAX_PRODUCT_BITS:
        raise Rejected("a polynomial or a coefficient is too large")
    return product


def power(base: Poly, exponent: int) -> Poly:
    if exponent <= 1:
        return base**exponent
    half = power(base, exponent // 2)
    return times(times(half, half), base) if exponent % 2 else times(half, half)


class Factor(str):
    """Irreducible, with coprime integer coefficients, the first positive. It is compared and hashed as its text."""

    poly: Poly
    variables: int
    plain: bool  # all its coefficients are positive

    @cached_property
    def odd_variables(self) -> int:
        """The variables that occur to an odd power."""
        strides = self.poly.deflation()[1]
        return sum(1 << index for index in indices(self.variables) if strides[index] % 2)


def _factor(poly: Poly) -> Factor:
    poly = poly / (reduce(fmpq.gcd, poly.coeffs(), fmpq(0)) * (1 if poly.leading_coefficient() > 0 else -1))
    factor = Factor(poly)
    factor.poly, factor.variables, factor.plain = poly, variables_of(poly), min(poly.coeffs()) > 0
    return factor


@lru_cache(maxsize=4096)
def variable(size: int, index: int) -> Factor:
    return _factor(ring_of(size).gen(index))


Factors = tuple[tuple[Factor, int], ...]


def multiplied_back(poly: Poly, proposed: Sequence[tuple[Poly, int]]) -> Factors:
    """FLINT's factors, once they give back the polynomial up to a constant. No step needs them irreducible."""
    insist(all(count > 0 and not part.is_zero() for part, count in proposed), "a factorisation is wrong")
    counts: Counter[Factor] = Counter()
    for part, count in proposed:
        counts[_factor(part)] += int(count)
    factors = tuple(counts.items())
    product = prod((factor.poly**count for factor, count in factors), start=poly.context().constant(1))
    scale = poly.leading_coefficient() / product.leading_coefficient()
    insist(product * scale == poly, "a factorisation is wrong")
    return factors


class Analysis:
    """What is asked of a polynomial again and again."""

    def __init__(self, poly: Poly) -> None:
        numbers = poly.coeffs() or [fmpq(0)]
        self.poly, self.variables = poly, variables_of(poly)
        self.sign = sign_of(numbers[0])  # of the leading coefficient
        self.plain = min(numbers) > 0 if self.sign == POSITIVE else max(numbers) < 0

    @cached_property
    def factors(self) -> Factors:
        """The irreducible factors with their multiplicities."""
        if len(self.poly) <= 1:
            degrees = self.poly.degrees()
            return tuple((variable(len(degrees), index), int(degrees[index])) for index in indices(self.variables))
        insist(self.poly.total_degree() <= MAX_DEGREE, "a polynomial has too high a degree")
        monomial = self.poly.term_content()
        common = self._content() if monomial.is_one() else monomial
        if common is None:
            return multiplied_back(self.poly, self.poly.factor()[1])
        if common.is_one():
            return ((_factor(self.poly), 1),)
        counts = Counter(dict(analyse(common).factors)) + Counter(dict(analyse(self.poly / common).factors))
        return tuple(counts.items())

    def _content(self) -> Poly | None:
        """For some variable in which the polynomial is a*v + b, gcd(a, b). If that is 1, it is irreducible."""
        degrees, ring = self.poly.degrees(), self.poly.context()
        splits = [divmod(self.poly, ring.gen(index)) for index in indices(self.variables) if degrees[index] == 1]
        return Poly.gcd(*min(splits, key=lambda pair: min(map(len, pair)))) if splits else None


_analysed: dict[object, list[Analysis]] = {}


def analyse(poly: Poly) -> Analysis:
    size = len(poly)  # python-flint never frees the text of a polynomial, so a long one is looked up by its outline
    key = (poly.context().nvars(), str(poly)) if size < 9 else (size, poly.degrees(), poly.leading_coefficient().p)
    for analysis in _analysed.get(key, ()):
        if analysis.poly == poly:
            return analysis
    if len(_analysed) > 20_000 or size > 20_000:
        _analysed.clear()
    analysis = Analysis(poly)
    _analysed[key] = [analysis, *_analysed.get(key, ())[:30]]
    return analysis


def coefficients(poly: Poly, index: int) -> list[Poly]:
    """The coefficients of the powers of one variable, the constant one first."""
    insist(poly.degrees()[index] <= MAX_DEGREE, "a polynomial has too high a degree")
    generator, found = poly.context().gen(index), []
    while not poly.is_zero():
        poly, remainder = divmod(poly, generator)
        found.append(remainder)
    return found


def pseudo_remainder(poly: Poly, divisor: list[Poly], index: int) -> tuple[Poly, int]:
    """`(r, k)` such that `r = lead^k * poly` modulo the divisor, which is given by its `coefficients`."""
    rest, lead, steps = coefficients(poly, index), divisor[-1], 0
    while len(rest) >= len(divisor):
        top = rest.pop()
        if not top.is_zero():
            shift = len(rest) + 1 - len(divisor)
            rest = [times(c, lead) - (times(top, divisor[k - shift]) if k >= shift else 0) for k, c in enumerate(rest)]
            steps += 1
    generator = poly.context().gen(index)
    return sum((c * generator**k for k, c in enumerate(rest)), poly.context().constant(0)), steps
