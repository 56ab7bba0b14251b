"""From a Gram matrix to weighted squares, by exact LDL."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq, fmpq_mat, fmpq_mpoly

from certify.search.sos.monomials import support
from certify.search.sos.problem import Problem
from certify.search.sos.products import Product

Matrix = list[list[fmpq]]
Row = dict[int, fmpq]


def ldl(matrix: Matrix, last: int | None = None) -> list[tuple[fmpq, Row]] | None:
    """Pairs `(d, v)` with `d > 0` and `matrix == sum(d * v * v^T)`, or None if it is not positive semidefinite.

    The sparsest row is the next pivot, except that row `last` waits until the end.
    """
    rows = {i: {j: value for j, value in enumerate(row) if value} for i, row in enumerate(matrix)}
    result = []
    while rows:
        pivot = min(rows, key=lambda i: (i == last, len(rows[i])))
        row = rows.pop(pivot)
        if not row:
            continue
        weight = row.get(pivot, fmpq())
        if weight <= 0:
            return None
        vector = {j: value / weight for j, value in row.items()}
        for i in row.keys() - {pivot}:
            other, factor = rows[i], row[i]
            for j, value in vector.items():
                other[j] = other.get(j, 0) - factor * value
                if not other[j]:
                    del other[j]
        result.append((weight, vector))
    return result


def squares(
    problem: Problem, weight: Product, basis: Sequence[fmpq_mpoly], matrix: Matrix, separate: bool
) -> list[Product] | None:
    """`weight * basis^T matrix basis` as products. With `separate`, simple squares are split off where they can be."""
    units = [i for i, b in enumerate(basis) if separate and problem.is_positive(weight + square(problem, b))]
    parts = ldl(matrix, last=units[-1] if units else None)
    if parts is None:
        return None
    if separate and parts and not any(len(vector) == 1 and min(vector) in units for _, vector in parts):
        parts = _split_diagonal(matrix, parts)
    zero = problem.ctx.constant(0)
    return [
        weight + square(problem, sum((basis[j] * value for j, value in vector.items()), zero), d) for d, vector in parts
    ]


def square(problem: Problem, polynomial: fmpq_mpoly, weight: fmpq | int = 1) -> Product:
    """`weight * polynomial^2`, with the monomial factor apart and coprime integers in the rest."""
    monomial = polynomial.term_content()
    content = fmpq()
    for value in polynomial.coeffs():
        content = content.gcd(value)
    rest = polynomial / monomial / (content if polynomial.leading_coefficient() > 0 else -content)
    doubled = tuple(2 * exponent for exponent in support(monomial)[0])
    return [*problem.product(doubled, weight * content**2), (rest, 2)]


def _split_diagonal(matrix: Matrix, parts: list[tuple[fmpq, Row]]) -> list[tuple[fmpq, Row]]:
    """Give a square of its own to each element of the basis that lies in the range of the matrix."""
    echelon, _ = fmpq_mat([[vector.get(j, 0) for j in range(len(matrix))] for _, vector in parts]).rref()
    supports = [[j for j, value in enumerate(row) if value] for row in echelon.tolist()]
    chosen = {columns[0] for columns in supports if len(columns) == 1}
    alone = {j for _, vector in parts if len(vector) == 1 for j in vector}
    if chosen <= alone:
        return parts
    for bits in (1, 2, 4, 8, 16, 32, 64):
        share = {i: matrix[i][i] / 2**bits for i in sorted(chosen)}
        rest = ldl([[v - share.get(i, 0) if i == j else v for j, v in enumerate(row)] for i, row in enumerate(matrix)])
        if rest is not None:
            return rest + [(value, {i: fmpq(1)}) for i, value in share.items()]
    return parts
