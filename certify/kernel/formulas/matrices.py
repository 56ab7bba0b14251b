"""Determinants and characteristic polynomials of matrices of terms, without division."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations, combinations_with_replacement

from flint import fmpq_mat

from certify.kernel.errors import insist
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, guard, number

Matrix = Sequence[Sequence[Term]]
MAX_SYMBOLIC_SIZE = 12


def jacobian(functions: Sequence[Term], names: Sequence[str]) -> list[list[Term]]:
    return [[guard(derivative(function, name), [function]) for name in names] for function in functions]


def _numbers(matrix: Matrix) -> fmpq_mat | None:
    if matrix and all(entry.op == "number" for row in matrix for entry in row):
        return fmpq_mat([[entry.data for entry in row] for row in matrix])
    return None


def _minors(matrix: Matrix) -> Callable[[tuple[int, ...], tuple[int, ...]], Term]:
    """Minors by their rows and columns, without the entries' guards: the caller restores those."""
    insist(len(matrix) <= MAX_SYMBOLIC_SIZE, f"a symbolic matrix has more than {MAX_SYMBOLIC_SIZE} rows")
    entries = [[entry.args[0] if entry.op == "guard" else entry for entry in row] for row in matrix]

    @cache
    def minor(rows: tuple[int, ...], columns: tuple[int, ...]) -> Term:
        if not rows:
            return ONE
        return add(
            (-1) ** place * entries[rows[0]][column] * minor(rows[1:], columns[:place] + columns[place + 1 :])
            for place, column in enumerate(columns)
            if entries[rows[0]][column] is not ZERO
        )

    return minor


def trace(matrix: Matrix) -> Term:
    return guard(add(row[i] for i, row in enumerate(matrix)), [entry for row in matrix for entry in row])


def determinant(matrix: Matrix) -> Term:
    if (numbers := _numbers(matrix)) is not None:
        return number(numbers.det())
    every = tuple(range(len(matrix)))
    return guard(_minors(matrix)(every, every), [entry for row in matrix for entry in row])


def leading_minors(matrix: Matrix) -> list[Term]:
    return [determinant([row[:size] for row in matrix[:size]]) for size in range(1, len(matrix) + 1)]


def characteristic(matrix: Matrix) -> list[Term]:
    """`[1, a1, ..., an]` with `det(z - matrix) = z^n + a1*z^(n-1) + ... + an`, defined only where the matrix is."""
    entries = [entry for row in matrix for entry in row]
    return [ONE, *(guard(a, entries) for a in characteristic_where_defined(matrix)[1:])]


def characteristic_where_defined(matrix: Matrix) -> list[Term]:
    """The same without the entries' conditions, which `spectrum.characteristic_on` shows first."""
    if (numbers := _numbers(matrix)) is not None:
        return [number(c) for c in reversed(numbers.charpoly().coeffs())]
    minor, size = _minors(matrix), len(matrix)
    return [(-1) ** k * add(minor(rows, rows) for rows in combinations(range(size), k)) for k in range(size + 1)]


def multiply(left: Sequence[Term], right: Sequence[Term]) -> list[Term]:
    """The product of two polynomials given by their coefficients."""
    size = len(left) + len(right) - 1
    return [add(a * right[k - i] for i, a in enumerate(left) if 0 <= k - i < len(right)) for k in range(size)]


def quadratic_form(matrix: fmpq_mat, gaps: Sequence[Term]) -> Term:
    """The form of a symmetric matrix."""
    cells = combinations_with_replacement(range(len(gaps)), 2)
    return add(
        number(matrix[i, j]) * gaps[i] ** 2 if i == j else number(2 * matrix[i, j]) * gaps[i] * gaps[j]
        for i, j in cells
    )
