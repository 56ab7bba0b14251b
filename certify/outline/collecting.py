"""Plain tidying: zeros and double signs go, and like terms and factors are collected. Nothing is multiplied out."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import NamedTuple

from certify.kernel.formulas import terms
from certify.kernel.formulas.terms import Term, number


class Product(NamedTuple):
    coefficient: int | Fraction
    powers: dict[Term, int]  # each base with its exponent, in the order in which they were met

    @property
    def monomial(self) -> frozenset[tuple[Term, int]]:
        return frozenset(self.powers.items())

    def times(self, factor: int | Fraction) -> Product:
        return Product(self.coefficient * factor, self.powers)

    def term(self) -> Term:
        factors = [base**exponent for base, exponent in self.powers.items()]
        return terms.mul([number(self.coefficient), *factors])


@lru_cache(maxsize=256)  # the claims on one model share many formulas
def collected(term: Term, keeps_terms: bool = False) -> Term:
    """With `keeps_terms`, the terms of the outermost sum stay apart. Raises `ZeroDivisionError` on a zero divisor."""
    collector = _Collector()
    if keeps_terms and term.op == "add":
        return terms.add([collector.term(arg) for arg in term.args])
    return collector.term(term)


class _Collector:
    def __init__(self) -> None:
        self.products: dict[Term, Product] = {}
        self.summands: dict[Term, list[Product]] = {}  # of each sum that was made here
        self.sums: dict[frozenset[object], Term] = {}  # so that `a + b` and `b + a` are one base

    def term(self, term: Term) -> Term:
        product = self.product(term)
        group = self._group(product)
        return self._sum_of(group) if _has_both_signs(group) else product.term()

    def product(self, term: Term) -> Product:
        if term not in self.products:
            self.products[term] = self._product(term)
        return self.products[term]

    def _product(self, term: Term) -> Product:
        match term.op:
            case "number":
                return _constant(term)
            case "mul":
                return _multiplied([self.product(arg) for arg in term.args])
            case "power":
                return _raised(self.product(term.args[0]), term.data)
            case "guard":
                return self.product(term.args[0])
            case "add":
                return self._added([self.product(arg) for arg in term.args])
            case "root":
                term = terms.root(self.term(term.args[0]), term.data)
            case "ln":
                term = terms.ln(self.term(term.args[0]))
            case "exp":
                term = terms.exp(self.term(term.args[0]))
        return _constant(term) if term.op == "number" else Product(1, {term: 1})

    def _group(self, product: Product) -> list[Product]:
        """The terms of a sum in brackets that has only a sign in front. Otherwise none."""
        if abs(product.coefficient) != 1 or list(product.powers.values()) != [1]:
            return []
        (base,) = product.powers
        return [summand.times(product.coefficient) for summand in self.summands.get(base, [])]

    def _opened(self, product: Product) -> list[Product]:
        group = self._group(product)
        return [part for summand in group for part in self._opened(summand)] if group else [product]

    def _added(self, parts: list[Product]) -> Product:
        """Brackets such as those of `x - (a + b)` stay, unless something in them has its like outside."""
        opened = [self._opened(part) for part in parts]
        uses = Counter(summand.monomial for group in opened for summand in group)
        summands = []
        for part, group in zip(parts, opened, strict=True):
            is_subtracted_whole = all(summand.coefficient < 0 and uses[summand.monomial] == 1 for summand in group)
            summands += [part] if is_subtracted_whole else group
        summands = _like_terms_added(summands)
        if len(summands) < 2:
            return summands[0] if summands else Product(0, {})
        if any(summand.coefficient > 0 for summand in summands):
            return Product(1, {self._sum_of(summands): 1})
        positive = [part for summand in summands for part in self._opened(summand.times(-1))]
        return Product(-1, {self._sum_of(positive): 1})

    def _sum_of(self, summands: list[Product]) -> Term:
        """If it can, it starts with a term that is added."""
        key = frozenset((summand.monomial, summand.coefficient) for summand in summands)
        if key not in self.sums:
            first = next((summand for summand in summands if summand.coefficient > 0 and summand.powers), summands[0])
            ordered = [first, *(summand for summand in summands if summand is not first)]
            total = terms.add([summand.term() for summand in ordered])
            self.sums[key], self.summands[total] = total, ordered
        return self.sums[key]


def with_numbers_first(term: Term) -> Term:
    """For writing only: `1 - x` for `-x + 1`. A sum puts its number last, so a symbol spelt alike stands for it."""
    images: dict[Term, Term] = {}
    for part in terms.subterms([term]):
        if part.op != "add":
            continue
        last = part.args[-1]
        if last.op == "number" and last.data > 0 and _is_subtracted(part.args[0]):
            rest = terms.replace(part.args[:-1], images)
            images[part] = terms.add([terms.symbol(str(last.data)), *(rest[arg] for arg in part.args[:-1])])
    return terms.replace([term], images)[term] if images else term


def _is_subtracted(term: Term) -> bool:
    return term.op == "mul" and term.args[0].op == "number" and term.args[0].data < 0


def _has_both_signs(summands: list[Product]) -> bool:
    return len({summand.coefficient > 0 for summand in summands}) == 2


def _constant(term: Term) -> Product:
    top, bottom = int(term.data.p), int(term.data.q)
    return Product(top if bottom == 1 else Fraction(top, bottom), {})


def _raised(base: Product, exponent: int) -> Product:
    if base.coefficient == 0 and exponent < 0:
        raise ZeroDivisionError
    coefficient = _constant(number(base.coefficient) ** exponent).coefficient  # a term refuses to grow too large
    return Product(coefficient, {part: k * exponent for part, k in base.powers.items()})


def _multiplied(factors: list[Product]) -> Product:
    coefficient = prod(factor.coefficient for factor in factors)
    powers: dict[Term, int] = {}
    for factor in factors:
        for base, exponent in factor.powers.items():
            powers[base] = powers.get(base, 0) + exponent
    return Product(coefficient, {base: exponent for base, exponent in powers.items() if exponent and coefficient})


def _like_terms_added(summands: list[Product]) -> list[Product]:
    totals: dict[frozenset[tuple[Term, int]], Product] = {}
    for summand in summands:
        earlier = totals.get(summand.monomial, summand.times(0))
        totals[summand.monomial] = Product(earlier.coefficient + summand.coefficient, earlier.powers)
    return [total for total in totals.values() if total.coefficient]
