"""The schedule: proof, refutation and vacuity take turns, each round with more effort than the last."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from importlib import import_module

from certify.kernel.errors import Rejected
from certify.kernel.reading import Choice
from certify.kernel.translation import Obligation
from certify.search.algebra.tree import EFFORTS
from certify.search.attempt import Attempt
from certify.search.budget import OutOfTime
from certify.search.models import Model
from certify.search.session import Search
from certify.spec import claims

# The module under `certify.search.kinds` with `proofs` and `refutations` for each kind. Most claims need few of them.
KINDS = {
    claims.Holds: "algebraic",
    claims.Equilibrium: "algebraic",
    claims.Jacobian: "algebraic",
    claims.Equilibria: "equilibria",
    claims.Eigenvalues: "eigenvalues",
    claims.Stability: "stability",
    claims.Lyapunov: "lyapunov",
}
_witnesses: dict[Obligation, Model] = {}  # claims on one model mostly share their premises
Turn = Callable[[], Choice | None]


def find(claim: claims.Claim, seconds: float) -> Attempt:
    end = time.monotonic() + seconds
    try:
        turns = Turns(Search(claim, end))
    except Rejected as error:
        return Attempt(None, (f"the claim is outside what the kernel supports: {error}",))
    for level in range(len(EFFORTS)):
        for turn, share in turns.order(level):
            now = time.monotonic()
            if certificate := turns.take(turn, level, now + (end - now) * share):
                return Attempt(certificate)
    turns.search.deadline = end
    return turns.report()


class Turns:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.kind = import_module(f"certify.search.kinds.{KINDS.get(type(search.statement), 'long_run')}")
        self.witness: Model | None = None
        self.cut_short = False
        self.faults: dict[str, None] = {}

    def order(self, level: int) -> Iterator[tuple[Turn, float]]:
        """The turns of one round, each with its share of the time that is left.

        The first proof is cut short so that a false claim does not wait for it, and is resumed if need be.
        """
        if self.witness is None:
            yield self.meet_assumptions, 0.6
        if self.witness is None:
            return
        if level == 0:
            yield partial(self.refute, getattr(self.kind, "glances", lambda search: iter(()))), 0.1
            yield self.prove, 0.15
            cut_short = self.cut_short
            yield self.refute, 0.2
            yield from [(self.prove, 0.6)] * cut_short
        else:
            yield from ((self.refute, 0.3), (self.prove, 0.7))

    def take(self, turn: Turn, level: int, deadline: float) -> Choice | None:
        self.search.begin(level, deadline)
        self.cut_short = False
        try:
            return self.search.tries(turn)
        except OutOfTime:
            self.cut_short = True
        except (ArithmeticError, LookupError, RecursionError, TypeError, ValueError) as error:
            self.faults[f"one attempt ended in an internal error ({type(error).__name__}: {error})"] = None
        return None

    def meet_assumptions(self) -> Choice | None:
        search = self.search
        if search.premises not in _witnesses or search.level:
            self.witness = next(search.models(), None)
            if self.witness is not None and not search.zeros.terms and not search.level:
                _witnesses[search.premises] = self.witness
            while len(_witnesses) > 32:
                del _witnesses[next(iter(_witnesses))]
        else:
            self.witness = _witnesses[search.premises]
        return None if self.witness is not None else self.search.certificate("vacuous", {}, {})

    def prove(self) -> Choice | None:
        assert self.witness is not None
        for argument in self.kind.proofs(self.search, self.search.base.assuming()):
            if certificate := self.search.certificate("proved", self.witness, argument):
                return certificate
        return None

    def refute(self, source: Callable[[Search], Iterator[tuple[Model, Choice]]] | None = None) -> Choice | None:
        for model, argument in (source or self.kind.refutations)(self.search):
            if certificate := self.search.certificate("refuted", model, argument):
                return certificate
        return None

    def report(self) -> Attempt:
        if self.witness is None:
            return Attempt(None, ("neither values that meet the assumptions, nor a proof that there are none",))
        tried = [
            *self.kind.TRIED,
            *self.faults,
            *(f"left open: that {purpose}" for purpose in list(self.search.unsettled)[-3:]),
        ]
        with suppress(OutOfTime, Rejected, ArithmeticError, ValueError):
            if hasattr(self.kind, "suggestion"):
                return Attempt(None, tuple(tried), *self.kind.suggestion(self.search))
        return Attempt(None, tuple(tried), "Sampling found no counterexample.")
