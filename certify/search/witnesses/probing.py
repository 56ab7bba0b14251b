"""Relations evaluated exactly at random points. Nothing is expanded, so this works on formulas of any degree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from certify.kernel.arithmetic import constants
from certify.kernel.context import witness
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import Rel
from certify.search.algebra.lines import is_approximate
from certify.search.algebra.numbers import flat, samples
from certify.search.budget import check_clock
from certify.search.session import Search
from certify.search.witnesses import models
from certify.search.witnesses.models import Model

TRIES = 200
MOST_IRRATIONAL = 8  # points whose coordinates have to be solved for


class Probe:
    def __init__(self) -> None:
        self.held = 0  # different points at which all the relations are true
        self.has_failed = False

    def counterexamples(self, search: Search, relations: Sequence[Rel]) -> Iterator[Model]:
        """Values at which one of the relations is false or undefined."""
        for model in _points(search):
            try:
                holds = all(constants.holds(r.at(model)) for r in relations)
            except Rejected:
                continue
            self.held += holds
            self.has_failed |= not holds
            if not holds:
                yield model

    def summary(self, varying: bool) -> str:
        """Nothing, if hardly a point was tried."""
        if self.held < 2 or self.has_failed:
            return ""
        held = ", with the varying parameters held constant" if varying else ""
        points = f"{self.held} sampled points that meet the assumptions"
        return f"The claim was evaluated at {points}{held}, and holds there."


def _points(search: Search) -> Iterator[Model]:
    """Different exact values that meet the assumptions."""
    premises, seen, irrational = flat(search.premises), set(), 0
    for point in samples(search.premises, TRIES):
        check_clock(search.deadline)
        is_irrational = any(map(is_approximate, point.values()))
        if str(point) in seen or (is_irrational and irrational >= MOST_IRRATIONAL):
            continue
        seen.add(str(point))
        irrational += is_irrational
        exact = (m for m in models.made_exact(premises, point, search.zeros) if models.satisfies(premises, m))
        yield from (models.completed(model, witness.unknowns(search.base)) | model for model in islice(exact, 1))
