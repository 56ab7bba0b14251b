"""The identities that the search returns, and their arithmetic."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from flint import fmpq_mpoly, fmpq_mpoly_ctx

Product = list[tuple[fmpq_mpoly, int]]


@dataclass(frozen=True)
class Decomposition:
    """The identity `sum(multiplier) * target == sum(terms)`. Each product starts with its constant.

    That constant is positive, except perhaps in a multiple of an equation.
    The multiplier is empty only where the terms alone show that the hypotheses contradict each other.
    """

    multiplier: list[Product]
    terms: list[Product]


def expand(product: Product, ctx: fmpq_mpoly_ctx) -> fmpq_mpoly:
    result = ctx.constant(1)
    for factor, exponent in product:
        result *= factor**exponent
    return result


def total(products: Iterable[Product], ctx: fmpq_mpoly_ctx) -> fmpq_mpoly:
    return sum((expand(product, ctx) for product in products), ctx.constant(0))


def tidy(product: Product, ctx: fmpq_mpoly_ctx) -> Product:
    """The same product with one leading constant and no factor repeated."""
    constant = ctx.constant(1)
    factors: Product = []
    for factor, exponent in product:
        if factor.is_constant():
            constant *= factor**exponent
        elif exponent:
            for place, (other, times) in enumerate(factors):
                if other == factor:
                    factors[place] = (factor, times + exponent)
                    break
            else:
                factors.append((factor, exponent))
    return [(constant, 1), *factors]


def distribute(left: Sequence[Product], right: Sequence[Product]) -> list[Product]:
    return [a + b for a in left for b in right]


def add(parts: Sequence[Decomposition], ctx: fmpq_mpoly_ctx, limit: int = 4000) -> Decomposition | None:
    """A decomposition of the sum of the parts' targets, unless a common multiplier needs over `limit` products."""
    multiplier: list[Product] = [[]]
    terms: list[Product] = []
    sums: list[tuple[fmpq_mpoly, Decomposition]] = []
    for part in parts:
        value = total(part.multiplier, ctx)
        twin = next((other for known, other in sums if known == value), None)
        if twin is None:
            sums.append((value, Decomposition(part.multiplier, list(part.terms))))
        else:
            twin.terms.extend(part.terms)
    for _, part in sums:
        if len(terms) * len(part.multiplier) + len(multiplier) * len(part.terms) > limit:
            return None
        terms = distribute(terms, part.multiplier) + distribute(multiplier, part.terms)
        multiplier = distribute(multiplier, part.multiplier)
    return Decomposition(multiplier, terms)
