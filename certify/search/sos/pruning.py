"""Facial reduction on supports alone, for a linear family of polynomials that must be a sum of squares.

A coefficient that no product of two different basis monomials reaches is the weight of a square, or else zero. These
conditions are linear, and linear programming finds the squares that they leave no room for. Dropping those exposes
further coefficients, and so on.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from flint import fmpq, fmpq_mpoly
from scipy import sparse
from scipy.optimize import linprog

from certify.search.sos.gram import Row
from certify.search.sos.linear import accumulate, eliminate, magnitude
from certify.search.sos.monomials import Monomial, coefficients, graded, half
from certify.search.sos.problem import check_time

Key = tuple[int, Monomial]  # which polynomial of a member, and a monomial of it


def prune(
    members: Sequence[Sequence[fmpq_mpoly]], allowed: Sequence[Sequence[Monomial]], deadline: float
) -> tuple[list[Row], list[list[Monomial]]]:
    """Restrict the search for a combination of `members` in which every polynomial is a sum of squares.

    `allowed` has for each polynomial the even monomials that may be on the diagonal of its Gram matrix.
    Returns combinations that span what remains, and for each polynomial the monomials its squares may use.
    """
    rows = _coefficient_forms(members)
    squares = {(part, monomial) for part, monomials in enumerate(allowed) for monomial in monomials}
    code = _codes([*rows, *squares])
    general: list[Row] = [{index: fmpq(1)} for index in range(len(members))]
    while True:
        check_time(deadline)
        exposed = _exposed(sorted(rows.keys() | squares), squares, code)
        if equations := [rows[key] for key in exposed if key not in squares]:
            solved = eliminate(equations, [0] * len(members), deadline)
            general = [_substitute(row, solved) for row in general]
            rows = {key: new for key, row in rows.items() if (new := _substitute(row, solved))}
            continue
        weights = [rows.get(key, {}) for key in exposed]
        vanishing = _opposed(weights) or _always_zero(weights)
        if not vanishing:
            break
        squares -= {exposed[index] for index in vanishing}
    roots = [graded(half(m) for where, m in squares if where == part) for part in range(len(members[0]))]
    return _spanning(general), roots


def _coefficient_forms(members: Sequence[Sequence[fmpq_mpoly]]) -> dict[Key, Row]:
    """Each coefficient of a combination, as a linear form in the weights of the members."""
    rows: dict[Key, Row] = defaultdict(dict)
    for index, member in enumerate(members):
        for part, polynomial in enumerate(member):
            for monomial, value in coefficients(polynomial).items():
                rows[part, monomial][index] = value
    return rows


def _spanning(general: Sequence[Row]) -> list[Row]:
    """A basis of the solutions, with one vector for each unknown that is free in the general solution."""
    vectors: dict[int, Row] = defaultdict(dict)
    for index, row in enumerate(general):
        for unknown, value in row.items():
            vectors[unknown][index] = value
    return list(vectors.values())


def _codes(keys: Sequence[Key]) -> dict[Key, int]:
    """Whole numbers that add as the exponents do. A collision can only keep a monomial that might have gone."""
    radices = np.random.default_rng(0).integers(1, 2**48, len(keys[0][1]))
    return dict(zip(keys, (np.array([monomial for _, monomial in keys]) @ radices).tolist(), strict=True))


def _exposed(keys: Sequence[Key], squares: set[Key], code: dict[Key, int]) -> list[Key]:
    """The coefficients that are not midway between two squares."""
    result = []
    for part in sorted({part for part, _ in keys}):
        ends = np.array([code[key] for key in squares if key[0] == part], dtype=np.int64)
        left, right = np.triu_indices(len(ends), 1)
        own = [key for key in keys if key[0] == part]
        covered = np.isin([2 * code[key] for key in own], ends[left] + ends[right])
        result += [key for key, hidden in zip(own, covered, strict=True) if not hidden]
    return result


def _substitute(row: Row, solved: Sequence[Row]) -> Row:
    result: Row = {}
    for unknown, value in row.items():
        accumulate(result, solved[unknown], value)
    return result


def _opposed(forms: Sequence[Row]) -> list[int]:
    """The forms that must vanish because forms in one unknown leave none of their terms positive."""
    signs = {(unknown, value > 0) for form in forms if len(form) == 1 for unknown, value in form.items()}
    return [i for i, form in enumerate(forms) if all((unknown, value < 0) in signs for unknown, value in form.items())]


def _always_zero(forms: Sequence[Row]) -> list[int]:
    """The forms that vanish wherever all of them are nonnegative."""
    if not forms:
        return []
    terms = []
    for place, form in enumerate(forms):
        unit = fmpq(2) ** max(map(magnitude, form.values()))
        terms += [(place, unknown, float(value / unit)) for unknown, value in form.items()]
    places, unknowns, values = zip(*terms, strict=True)
    matrix = sparse.csr_matrix((values, (places, unknowns)))
    count, width = matrix.shape
    result = linprog(
        np.r_[np.zeros(width), -np.ones(count)],
        A_ub=sparse.hstack([-matrix, sparse.identity(count)]),
        b_ub=np.zeros(count),
        bounds=[(None, None)] * width + [(0, 1)] * count,
        method="highs-ds",
        options={"maxiter": 20000},
    )
    return np.flatnonzero(result.x[width:] < 0.5).tolist() if result.success else []
