"""The kernel's polynomials in a script: products of irreducible factors, each an entry of the script's table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import lcm
from typing import Any

from flint import fmpq

from certify.export.coq.derivations import Node, integer, product_of, sum_of
from certify.kernel.arithmetic.polynomials import Factor, Poly, analyse, indices, variables_of
from certify.kernel.arithmetic.systems import Powers


@dataclass(frozen=True)
class Product:
    """A number times powers of factors, whose coefficients are whole. Zero has no factors."""

    number: fmpq
    powers: Counter[Factor]

    def __mul__(self, other: Product) -> Product:
        number = self.number * other.number
        return Product(number, self.powers + other.powers if number != 0 else Counter())

    def __truediv__(self, other: Product) -> Product:
        """The other's factors are among these."""
        return Product(self.number / other.number, self.powers - other.powers)

    def __pow__(self, exponent: int) -> Product:
        return Product(self.number**exponent, Counter({f: k * exponent for f, k in self.powers.items()}))


UNIT = Product(fmpq(1), Counter())


def factored(poly: Poly) -> Product:
    powers = Counter(dict(analyse(poly).factors))
    number = fmpq(0) if poly.is_zero() else poly.leading_coefficient()
    for factor, count in powers.items():
        number /= factor.poly.leading_coefficient() ** count
    return Product(number, powers)


def multiplied(products: Iterable[Product]) -> Product:
    result = UNIT
    for product in products:
        result *= product
    return result


def factored_powers(powers: Powers) -> Product:
    return multiplied(factored(poly) ** exponent for poly, exponent in powers)


def denominator(numbers: Iterable[fmpq]) -> int:
    return lcm(*(int(number.q) for number in numbers))


class Variables:
    """The script's variable for each of the kernel's, and through them the node for a polynomial."""

    def __init__(self, nodes: Sequence[Node], entries: dict[object, Node] | None = None) -> None:
        self.nodes = tuple(nodes)
        self._entries = {} if entries is None else entries

    def defining(self, index: int, node: Node) -> Variables:
        return Variables([node if place == index else old for place, old in enumerate(self.nodes)], self._entries)

    def entry(self, poly: Poly) -> Node:
        """A polynomial with whole coefficients. It is written out only if the script comes to need it."""
        return Node("P", data=lambda: self.written(poly))

    def factor(self, factor: Factor) -> Node:
        used = [self.nodes[index] for index in indices(factor.variables)]
        if len(factor.poly) == 1:
            return used[0]
        key = (factor, *used)
        if key not in self._entries:
            self._entries[key] = self.entry(factor.poly)
        return self._entries[key]

    def factors(self, powers: Mapping[Factor, int]) -> Node:
        return product_of(self.factor(factor) ** count for factor, count in powers.items())

    def product(self, product: Product) -> Node:
        """Its number is whole."""
        return integer(product.number) * self.factors(product.powers)

    def written(self, poly: Poly) -> Node:
        used = indices(variables_of(poly))

        def monomial(degrees: Sequence[Any], number: fmpq) -> Node:
            size = product_of([integer(abs(number)), *(self.nodes[index] ** int(degrees[index]) for index in used)])
            return size if number > 0 else -size

        return sum_of(monomial(*term) for term in poly.terms())
