"""Sums of AM-GM inequalities, turned into squares by a multiplier with positive coefficients.

With `a_1 * ... * a_n == 1`, let `P(t)` be the product of the `1 - t + t*a_i`. Since `P(0) == P(1)`, integrating `P'`
over [0, 1] gives

    integral(P) * sum(a_i - 1) == sum((a_i - 1)^2 * integral(t * P / (1 - t + t*a_i))),

and these integrals have positive coefficients. Up to four terms, a binomial multiplier is enough.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from math import comb, factorial, lcm, prod

from flint import fmpq

from certify.search.sos.gram import Row, square
from certify.search.sos.linear import accumulate
from certify.search.sos.monomials import Monomial, coefficients, over, times
from certify.search.sos.problem import Problem, check_time
from certify.search.sos.products import Decomposition, add
from certify.search.sos.sampling import Values
from certify.search.sos.simplex import vertex

MAX_PAIRS = 250
MAX_MULTIPLIER = 130

Laurent = dict[Monomial, fmpq]  # exponents may be negative


def by_means(problem: Problem, point: Values) -> Decomposition | None:
    """Cover each negative term by a mean of positive ones that are equal at `point`, a point of the open orthant."""
    terms = {m: value * _at(m, point) for m, value in coefficients(problem.target).items()}
    outer = [m for m, value in terms.items() if value > 0]
    inner = [m for m, value in terms.items() if value < 0]
    if not all(map(problem.is_nonnegative, terms)) or sum(terms.values()) < 0 or len(outer) * len(inner) > MAX_PAIRS:
        return None
    shares = _shares(terms, outer, inner)
    if shares is None:
        return None
    parts = []
    for centre, share in zip(inner, shares, strict=True):
        for weight, counts in _circuits(share, outer, centre):
            check_time(problem.deadline)
            part = _mean(problem, centre, {over(outer[a], centre): n for a, n in counts.items()}, weight, point)
            if part is None:
                return None
            parts.append(part)
    if prod(len(part.multiplier) for part in parts) > 4 * MAX_MULTIPLIER:
        return None
    left = {m: terms[m] - sum(share.get(a, 0) for share in shares) for a, m in enumerate(outer)}
    spare = [problem.product(m, value / _at(m, point)) for m, value in left.items() if value]
    return add([*parts, Decomposition([[]], spare)], problem.ctx)


def _at(monomial: Monomial, point: Values) -> fmpq:
    return prod((x**exponent for x, exponent in zip(point, monomial, strict=True)), start=fmpq(1))


def _balance(centre: Monomial, around: dict[int, Monomial], mass: fmpq) -> list[tuple[Row, fmpq]]:
    """The equations for weights on the monomials `around` that have this total and this centre of mass."""
    moments = [({u: fmpq(m[i] - exponent) for u, m in around.items()}, fmpq()) for i, exponent in enumerate(centre)]
    return [*moments, (dict.fromkeys(around, fmpq(1)), mass)]


def _shares(terms: Laurent, outer: Sequence[Monomial], inner: Sequence[Monomial]) -> list[Row] | None:
    """How much of each outer term goes to each inner one."""
    width = len(outer)
    equations = [({b * width + a: fmpq(1) for b in range(len(inner) + 1)}, terms[m]) for a, m in enumerate(outer)]
    for b, centre in enumerate(inner):
        balance = _balance(centre, dict(enumerate(outer, b * width)), -terms[centre])
        if vertex(balance) is None:
            return None
        equations += balance
    found = vertex(equations)
    if found is None:
        return None
    return [{u % width: value for u, value in found.items() if u // width == b} for b in range(len(inner))]


def _circuits(share: Row, outer: Sequence[Monomial], centre: Monomial) -> Iterator[tuple[fmpq, dict[int, int]]]:
    """Split balanced weights into multiples of minimal balanced sets, each with whole-number weights."""
    left = dict(share)
    while left and (circuit := vertex(_balance(centre, {a: outer[a] for a in left}, fmpq(1)))):
        amount = min(left[a] / value for a, value in circuit.items())
        accumulate(left, circuit, -amount)
        size = lcm(*(int(value.q) for value in circuit.values()))
        yield amount / size, {a: int(value * size) for a, value in circuit.items()}


def _mean(
    problem: Problem, centre: Monomial, counts: dict[Monomial, int], weight: fmpq, point: Values
) -> Decomposition | None:
    """Decompose `weight * centre * sum(n * (a - 1))` over the ratios `a` in `counts`, monomials being 1 at `point`."""
    if prod(n + 1 for n in counts.values()) > MAX_MULTIPLIER:
        return None
    ratios = [a for a, n in counts.items() for _ in range(n)]
    multiplier, cofactors = _short_identity(ratios) if len(ratios) <= 4 else _integral_identity(counts)

    def term(monomial: Monomial, value: fmpq) -> tuple[Monomial, fmpq]:
        return monomial, value / _at(monomial, point)

    pieces = []
    for ratio, cofactor in cofactors:
        up, down = tuple(max(e, 0) for e in ratio), tuple(max(-e, 0) for e in ratio)
        binomial = square(problem, problem.ctx.from_dict(dict([term(up, fmpq(1)), term(down, fmpq(-1))])))
        pieces += [(over(times(centre, m), times(down, down)), weight * v, binomial) for m, v in cofactor.items()]
    shift = tuple(map(min, zip(*multiplier, *(m for m, _, _ in pieces), strict=True)))
    return Decomposition(
        [problem.product(*term(over(m, shift), value)) for m, value in sorted(multiplier.items())],
        [problem.product(*term(over(m, shift), value)) + binomial for m, value, binomial in pieces],
    )


def _short_identity(ratios: list[Monomial]) -> tuple[Laurent, list[tuple[Monomial, Laurent]]]:
    """A multiplier for `sum(a - 1)`, and the cofactor of each `(a - 1)^2`.

    If `abcd == 1` then `(1 + ab)(a + b + c + d - 4) == a(b - 1)^2 + b(a - 1)^2 + (c - 1)^2/c + (d - 1)^2/d`.
    """
    one = (0,) * len(ratios[0])
    unit = fmpq(1)
    if len(ratios) == 2:
        return {one: unit}, [(ratios[0], {ratios[1]: unit})]
    a, *others = ratios + [one] * (4 - len(ratios))
    others.sort(key=lambda b: sum(map(abs, times(a, b))))
    b, c, d = others
    cofactors = [(a, {b: unit}), (b, {a: unit}), (c, {over(one, c): unit}), (d, {over(one, d): unit})]
    return {one: unit, times(a, b): unit}, [(ratio, cofactor) for ratio, cofactor in cofactors if ratio != one]


def _integral_identity(counts: dict[Monomial, int]) -> tuple[Laurent, list[tuple[Monomial, Laurent]]]:
    size = sum(counts.values())

    def integral(exponents: dict[Monomial, int], extra: int, factor: int) -> Laurent:
        """`factor * integral(t^extra * product((1 - t + t*a)^exponent))`, in units of `1/(size + 1)!`."""
        result: Laurent = defaultdict(fmpq)
        for chosen in product(*(range(n + 1) for n in exponents.values())):
            monomial = tuple(
                sum(k * e for k, e in zip(chosen, row, strict=True)) for row in zip(*exponents, strict=True)
            )
            k = sum(chosen) + extra
            result[monomial] += (
                factor * prod(map(comb, exponents.values(), chosen)) * factorial(k) * factorial(size - k)
            )
        return result

    return integral(counts, 0, 1), [(a, integral(counts | {a: n - 1}, 1, n)) for a, n in counts.items()]
