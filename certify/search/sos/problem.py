"""An inequality with its hypotheses, and what counts as a certificate for it."""

from __future__ import annotations

import time
from dataclasses import dataclass, replace
from functools import cached_property

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from certify.search.sos.monomials import Monomial, support
from certify.search.sos.products import Decomposition, Product, total


class OutOfTime(Exception):
    """The deadline has passed."""


def check_time(deadline: float) -> None:
    if time.monotonic() > deadline:
        raise OutOfTime


@dataclass(frozen=True)
class Problem:
    """Show `target >= 0` (if possible `> 0`, when `strict`) where the hypotheses hold."""

    target: fmpq_mpoly
    positive: tuple[fmpq_mpoly, ...]
    nonnegative: tuple[fmpq_mpoly, ...]
    zero: tuple[fmpq_mpoly, ...]
    strict: bool
    deadline: float

    @cached_property
    def ctx(self) -> fmpq_mpoly_ctx:
        return self.target.context()

    @cached_property
    def count(self) -> int:
        return self.ctx.nvars()

    @cached_property
    def gens(self) -> tuple[fmpq_mpoly, ...]:
        return tuple(self.ctx.gens())

    @cached_property
    def signed(self) -> frozenset[int]:
        """The variables that are known to be positive or nonnegative."""
        return frozenset(i for i, x in enumerate(self.gens) if x in self.positive or x in self.nonnegative)

    @cached_property
    def inequalities(self) -> tuple[fmpq_mpoly, ...]:
        """The hypotheses `> 0` and `>= 0` other than monomials whose sign the variables give."""
        return tuple(p for p in self.positive + self.nonnegative if not self._is_evident(p))

    @property
    def is_constrained(self) -> bool:
        return bool(self.inequalities or self.zero)

    def unconstrained(self) -> Problem:
        """The same target with only the signs of the variables."""
        positive, nonnegative = (tuple(filter(self._is_evident, own)) for own in (self.positive, self.nonnegative))
        return replace(self, positive=positive, nonnegative=nonnegative, zero=())

    def _is_evident(self, p: fmpq_mpoly) -> bool:
        return p.is_constant() or (len(p) == 1 and p.leading_coefficient() > 0 and self.is_nonnegative(support(p)[0]))

    def is_nonnegative(self, monomial: Monomial) -> bool:
        return all(exponent % 2 == 0 or i in self.signed for i, exponent in enumerate(monomial))

    def is_positive(self, product: Product) -> bool:
        return all(
            f.leading_coefficient() > 0
            if f.is_constant()
            else f in self.positive or (exponent % 2 == 0 and len(f) == 1 and f * f in self.positive)
            for f, exponent in product
        )

    def product(self, monomial: Monomial, coefficient: fmpq | int = 1) -> Product:
        factors = [(x, exponent) for x, exponent in zip(self.gens, monomial, strict=True) if exponent]
        return [(self.ctx.constant(coefficient), 1), *factors]

    def accepts(self, found: Decomposition) -> bool:
        """Whether the identity is exact, has only products of known sign, and says something."""
        signed_terms = [term for term in found.terms if not any(f in self.zero for f, _ in term)]
        if not all(map(self._has_sign, found.multiplier + signed_terms)):
            return False
        multiplier = total(found.multiplier, self.ctx)
        if multiplier.is_zero() and not any(map(self.is_positive, signed_terms)):
            return False
        return multiplier * self.target == total(found.terms, self.ctx)

    def _has_sign(self, product: Product) -> bool:
        return all(exponent % 2 == 0 or self.is_positive([(f, 1)]) or f in self.nonnegative for f, exponent in product)
