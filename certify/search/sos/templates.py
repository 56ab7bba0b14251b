"""Shapes for a Lyapunov function, cheapest first."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product
from math import comb, lcm

from flint import fmpq, fmpq_mpoly

from certify.search.sos.bases import sign_classes
from certify.search.sos.monomials import Monomial, coefficients, graded, over, parity, power, support, times, up_to
from certify.search.sos.simplex import vertex

MAX_MONOMIALS = 700
MAX_DIVISORS = 3000

MatrixTerm = tuple[int, int, Monomial]  # a row and a column of `J - R`, and a monomial of that entry


@dataclass(frozen=True)
class Template:
    """A combination of `monomials`, over `(sum of x^2)^pole`, plus one of `ln(1 + sum of x^2)` for each group."""

    monomials: list[Monomial]
    pole: int = 0
    groups: tuple[tuple[int, ...], ...] = ()


def templates(field: Sequence[fmpq_mpoly], region: Sequence[fmpq_mpoly]) -> Iterator[Template]:
    """The templates for a field whose variables are all states. They keep the sign symmetries of the problem."""
    count = len(field)
    rates = [over(m, power(count, i, 1)) for i, component in enumerate(field) for m in support(component)]
    label = sign_classes([*rates, *(m for bound in region for m in support(bound))])
    seen = []
    for shape in _shapes(field, rates):
        kept = Template(graded(m for m in shape.monomials if sum(m) > 1 and not label(m)), shape.pole, shape.groups)
        if 0 < len(kept.monomials) <= MAX_MONOMIALS and kept not in seen:
            seen.append(kept)
            yield kept


def _shapes(field: Sequence[fmpq_mpoly], rates: Sequence[Monomial]) -> Iterator[Template]:
    count = len(field)
    top = max(int(component.total_degree()) for component in field) + 1
    yield Template(_diagonal(count, 2))
    yield Template(_full(count, 2))
    yield Template(_diagonal(count, 4))
    guesses = [gradient_support(field, degree) for degree in (0, 2, 4, 6, 10)]
    yield from map(Template, guesses)
    yield Template(_diagonal(count, top + 2))
    yield Template(guesses[-1] + _diagonal(count, top))
    yield Template(_full(count, 4))
    if weights := _weights(rates, count):
        step = 2 * lcm(*weights)
        for level in (step, 2 * step, 3 * step, 4 * step):
            yield Template(_of_weight(weights, level))
        if max(weights) == 1:
            yield from (Template(_of_weight(weights, 2 * pole + 2), pole) for pole in (1, 2, 3))
    everything = tuple(range(count))
    for degree in (2, 4):
        for groups in [*(((i,),) for i in everything), (everything,), tuple((i,) for i in everything[:4])]:
            yield Template(_full(count, degree), groups=groups)
    for degree in range(6, max(top, 10) + 2, 2):
        yield Template(_full(count, degree))


def _diagonal(count: int, degree: int) -> list[Monomial]:
    return [power(count, i, exponent) for i in range(count) for exponent in range(2, degree + 1, 2)]


def _full(count: int, degree: int) -> list[Monomial]:
    return list(up_to(count, degree)) if comb(count + degree, degree) <= 8 * MAX_MONOMIALS else []


def _weights(rates: Sequence[Monomial], count: int) -> list[int] | None:
    """Positive weights of the states under which the field is homogeneous, if there are any."""
    differences = [over(rate, rates[0]) for rate in rates]
    excess = vertex([(dict(enumerate(map(fmpq, row))), fmpq(-sum(row))) for row in differences])
    if excess is None:
        return None
    unit = lcm(*(int(value.q) for value in excess.values()))
    return [int((1 + excess.get(i, 0)) * unit) for i in range(count)]


def _of_weight(weights: Sequence[int], level: int) -> list[Monomial]:
    monomials = _full(len(weights), level // min(weights))
    return [m for m in monomials if sum(w * e for w, e in zip(weights, m, strict=True)) == level]


def gradient_support(field: Sequence[fmpq_mpoly], degree: int) -> list[Monomial]:
    """The monomials that `V` could have if the field is `(J - R) grad V`, `J` being skew and `R` diagonal.

    If a monomial `q`, of at most this degree, is a term of entry `(i, j)`, then component `i` holds `q * dV/dx_j`, so
    dividing and integrating recovers the terms of `V` in `x_j`. One of them must be an even power of `x_j` alone. Its
    sign must be that of a loss if `i == j`, and otherwise the opposite of the sign from entry `(j, i)`.
    """
    count = len(field)
    integrals, signs = _integrals(field, degree)
    seen: list[set[Monomial]] = [set() for _ in field]
    for i, j, q in signs:
        if _is_loss_or_exchange((i, j, q), signs):
            seen[j] |= integrals[i, j, q]
    agreed = [m for some in seen for m in some if all(m in seen[j] for j in range(count) if m[j] and seen[j])]
    unseen = [j for j in range(count) if not seen[j]]
    pure = [power(count, j, e) for j in unseen for e in {2, *(2 * m[j] for m in agreed), *(m[j] for m in agreed)}]
    return agreed + pure


def _integrals(
    field: Sequence[fmpq_mpoly], degree: int
) -> tuple[dict[MatrixTerm, set[Monomial]], dict[MatrixTerm, set[bool]]]:
    """For each possible term of the matrix, the monomials of `V` that it implies, and the signs of the even powers."""
    count = len(field)
    integrals: dict[MatrixTerm, set[Monomial]] = defaultdict(set)
    signs: dict[MatrixTerm, set[bool]] = defaultdict(set)
    for i, component in enumerate(field):
        for term, value in coefficients(component).items():
            for q, j in product(_proper_divisors(term, degree), range(count)):
                monomial = times(over(term, q), power(count, j, 1))
                integrals[i, j, q].add(monomial)
                if sum(monomial) == monomial[j] and monomial[j] % 2 == 0:
                    signs[i, j, q].add(value > 0)
    return integrals, signs


def _proper_divisors(term: Monomial, degree: int) -> list[Monomial]:
    divisors = islice(product(*(range(min(exponent, degree) + 1) for exponent in term)), MAX_DIVISORS)
    return [q for q in divisors if sum(q) <= degree and q != term]


def _is_loss_or_exchange(term: MatrixTerm, signs: dict[MatrixTerm, set[bool]]) -> bool:
    """Whether the term can be a negative square on the diagonal, or one of a skew pair off it."""
    i, j, q = term
    if i == j:
        return False in signs[term] and not any(parity(q))
    return any((not sign) in signs[term] for sign in signs.get((j, i, q), ()))
