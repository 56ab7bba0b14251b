"""An exact simplex method, for linear programmes too small to be worth a numerical import."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from certify.search.sos.gram import Row
from certify.search.sos.linear import accumulate

RIGHT = -1  # the column of the right-hand sides


def vertex(equations: Sequence[tuple[Row, fmpq]]) -> Row | None:
    """The nonzero unknowns of a basic nonnegative solution, or None if there is none.

    This is phase one with Bland's rule. Each row starts with an artificial unknown, which is not stored.
    """
    rows = [{u: -v if right < 0 else v for u, v in (row | {RIGHT: right}).items() if v} for row, right in equations]
    basic = [-2 - index for index in range(len(rows))]
    objective: Row = {}
    for row in rows:
        accumulate(objective, row, fmpq(1))
    while RIGHT in objective:
        entering = min((u for u, value in objective.items() if value > 0 and u != RIGHT), default=None)
        if entering is None:
            return None
        leaving = min(
            (i for i, row in enumerate(rows) if row.get(entering, 0) > 0),
            key=lambda i: (rows[i].get(RIGHT, 0) / rows[i][entering], basic[i]),
        )
        pivot = {u: value / rows[leaving][entering] for u, value in rows[leaving].items()}
        for row in [*rows, objective]:
            if entering in row:
                accumulate(row, pivot, -row[entering])
        rows[leaving], basic[leaving] = pivot, entering
    return {u: row[RIGHT] for u, row in zip(basic, rows, strict=True) if RIGHT in row}
