"""Computer algebra on terms, through FLINT. Roots, logarithms and exponentials are treated as further symbols."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from certify.kernel.arithmetic import polynomials
from certify.kernel.arithmetic.polynomials import Poly
from certify.kernel.arithmetic.translation import ATOMS, Translation, atom_facts
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, mul, number, substitute, subterms, symbol

MAX_SUMMANDS = 2000  # of one product


class Space:
    """A polynomial ring that holds some terms, and the way back from it."""

    def __init__(self, terms: Iterable[Term], translation: Translation | None = None) -> None:
        terms = list(terms)
        names = sorted(frozenset().union(*(term.symbols for term in terms)))
        size = len(names) + sum(term.op in ATOMS for term in subterms(terms)) + 1
        self.translation = translation or Translation(names, size)
        for term in terms:
            self.translation.quotient(term)
        self.meanings, self.ring = self.translation.meanings, self.translation.ring

    def quotient(self, term: Term) -> tuple[Poly, Poly]:
        """In lowest terms, with the powers of each root reduced by its equation."""
        top, bottom = self.translation.quotient(term)
        for index, atom in reversed(list(enumerate(self.meanings))):
            if atom.op == "root" and max(top.degrees()[index], bottom.degrees()[index]) >= atom.data:
                divisor = polynomials.coefficients(self.translation.quotient(atom_facts(atom)[0].term)[0], index)
                (top, i), (bottom, j) = (polynomials.pseudo_remainder(p, divisor, index) for p in (top, bottom))
                top, bottom = top * divisor[-1] ** j, bottom * divisor[-1] ** i
                if bottom.is_zero():
                    return self.translation.quotient(term)
                common = top.gcd(bottom)
                top, bottom = top / common, bottom / common
        return top, bottom

    def monomials(self, poly: Poly) -> list[Term]:
        ordered = sorted(poly.terms(), key=lambda pair: pair[1] < 0)
        return [
            mul([number(c), *(x ** int(k) for x, k in zip(self.meanings, ks, strict=False) if k)]) for ks, c in ordered
        ]

    def expanded(self, poly: Poly) -> Term:
        return add(self.monomials(poly))

    def factored(self, top: Poly, bottom: Poly | None = None) -> Term:
        constant, parts = number(1), []
        for poly, side in ((top, 1), (bottom, -1)):
            if poly is not None:
                scale, factors = poly.factor() if 0 < len(poly) < 400 else (1, [(poly, 1)])
                constant *= number(scale) ** side
                parts += [(factor, int(count) * side) for factor, count in factors]
        parts.sort(key=lambda pair: len(pair[0]))
        for place, (factor, count) in enumerate(parts):
            if constant.data < 0 and count % 2 and min(factor.coeffs(), default=0) < 0:
                constant, parts[place] = -constant, (-factor, count)
        return mul([constant, *(self.expanded(factor) ** count for factor, count in parts)])

    def index(self, name: str) -> int | None:
        """The variable of a symbol, unless the symbol also hides inside an atom."""
        hidden = any(name in term.symbols for term in self.meanings if term.op != "symbol")
        return None if hidden or symbol(name) not in self.meanings else self.meanings.index(symbol(name))


@lru_cache(maxsize=1024)
def simplify(term: Term) -> Term:
    if not term.args:
        return term
    space = Space([term])
    return space.factored(*space.quotient(term))


def at(term: Term, values: dict[str, Term]) -> Term:
    return simplify(substitute(term, values))


@lru_cache(maxsize=256)
def fraction(term: Term) -> tuple[Term, Term]:
    space = Space([term])
    top, bottom = space.quotient(term)
    return space.factored(top), space.factored(bottom)


def factors(term: Term) -> list[Term]:
    """The irreducible factors of the numerator."""
    space = Space([term])
    top = space.quotient(term)[0]
    return [] if top.is_zero() else [space.expanded(factor) for factor, _ in top.factor()[1]]


def coefficients(term: Term, name: str) -> list[Term] | None:
    """Those of the numerator as a polynomial in a symbol, the constant one first; None if it is no polynomial in it."""
    space = Space([term, symbol(name)])
    index = space.index(name)
    if index is None:
        return None
    return [space.factored(c) for c in polynomials.coefficients(space.quotient(term)[0], index)] or [ZERO]


def linear_roots(term: Term, name: str) -> list[Term]:
    """The values of a symbol at which a factor that is linear in it vanishes."""
    found = (coefficients(factor, name) for factor in factors(term) if name in factor.symbols)
    return [simplify(-parts[0] / parts[1]) for parts in found if parts and len(parts) == 2]


def at_infinity(term: Term, name: str) -> Term | None:
    """The limit as a symbol grows, if it is finite."""
    top, bottom = (coefficients(part, name) for part in fraction(term))
    if top is None or bottom is None or len(top) > len(bottom):
        return None
    return ZERO if len(top) < len(bottom) else simplify(top[-1] / bottom[-1])


def sum_of_magnitudes(term: Term) -> Term:
    """The numerator with all its coefficients made positive, over the denominator."""
    space = Space([term])
    top, bottom = space.quotient(term)
    return space.factored(space.ring.from_dict({ks: abs(c) for ks, c in top.terms()}), bottom)


def is_plainly_positive(term: Term, positive: Collection[str], nonnegative: Collection[str]) -> bool:
    """Whether numerator and denominator have coefficients of one sign, in symbols that make neither vanish."""
    space = Space([term])
    weak: dict[str | int, int] = {
        index: 0 for index, t in enumerate(space.meanings) if t.op != "exp" and t.data not in positive
    }
    top, bottom = space.quotient(term)
    if top.subs(weak).is_zero() or bottom.subs(weak).is_zero() or not term.symbols <= set(nonnegative):
        return False
    return len({c > 0 for c in (*top.coeffs(), *bottom.coeffs())}) == 1


def positive_part(term: Term) -> Term:
    """The term without the negative monomials of its numerator, over a denominator like 1 - p rather than p - 1."""
    space = Space([term])
    top, bottom = space.quotient(term)
    least = min(map(sum, bottom.monoms()))
    if all(c < 0 for powers, c in bottom.terms() if sum(powers) == least):
        top, bottom = -top, -bottom
    return space.factored(space.ring.from_dict({ks: c for ks, c in top.terms() if c > 0}), bottom)


def summands(term: Term, states: Sequence[str]) -> dict[Term, Term]:
    """The term as a sum of coefficient*shape, where only the shapes depend on the states. Denominators stay whole."""
    moving = frozenset(states)
    found: dict[Term, list[Term]] = {}
    for shape, coefficient in _distributed(term, moving):
        shape = simplify(shape)
        parts = shape.args if shape.op == "mul" else (shape,)
        scale = mul(part for part in parts if part.symbols.isdisjoint(moving))
        found.setdefault(simplify(shape / scale) if scale is not ONE else shape, []).append(coefficient * scale)
    totals = {shape: simplify(add(parts)) for shape, parts in found.items()}
    return {shape: total for shape, total in totals.items() if total is not ZERO}


def _distributed(term: Term, states: frozenset[str]) -> list[tuple[Term, Term]]:
    """Shapes with their coefficients, from multiplying out products and low powers. Like terms stay apart."""
    if term.symbols.isdisjoint(states):
        return [(ONE, term)]
    if term.op == "guard":
        return _distributed(term.args[0], states)
    if term.op == "add":
        return [pair for arg in term.args for pair in _distributed(arg, states)]
    if term.op == "mul":
        return _distributed_product(term.args, states)
    if term.op == "power":
        base, exponent = term.args[0], term.data
        if 1 < exponent < 6:
            return _distributed_product([base] * exponent, states)
        if base.op == "mul":
            return _distributed(mul(factor**exponent for factor in base.args), states)
        if base.op == "power":
            return _distributed(base.args[0] ** (base.data * exponent), states)
    return [(term, ONE)]


def _distributed_product(terms: Sequence[Term], states: frozenset[str]) -> list[tuple[Term, Term]]:
    pairs = [(ONE, ONE)]
    for term in terms:
        summed = _distributed(term, states)
        pairs = [(shape * s, coefficient * c) for shape, coefficient in pairs for s, c in summed][:MAX_SUMMANDS]
    return pairs


def in_partial_fractions(table: dict[Term, Term], states: Sequence[str]) -> dict[Term, Term]:
    """The `summands` again, with the polynomial part divided out of each quotient by a function of one state."""
    parts = []
    for shape, coefficient in table.items():
        space = Space([shape])
        top, bottom = space.quotient(shape)
        places = [space.index(x) for x in space.expanded(bottom).symbols & set(states)]
        if len(places) == 1 and places[0] is not None and len(bottom) > 1:
            divisor = polynomials.coefficients(bottom, places[0])
            remainder, count = polynomials.pseudo_remainder(top, divisor, places[0])
            whole = space.expanded((top * divisor[-1] ** count - remainder) / bottom)
            shape = (whole + space.expanded(remainder) / space.expanded(bottom)) / space.expanded(divisor[-1]) ** count
        parts.append(coefficient * shape)
    return summands(add(parts), states) if any(shape.partial for shape in table) else {}
