"""The record of one check: each obligation that a rule raises is held against the certificate's next proof."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from certify.kernel import reading
from certify.kernel.argument import Step
from certify.kernel.arithmetic.proofs import check_proof, methods_of
from certify.kernel.arithmetic.translation import Obligation
from certify.kernel.errors import Rejected, insist
from certify.kernel.formulas.terms import Term


class Ledger:
    def __init__(self, proofs: object) -> None:
        self.proofs = reading.items(proofs)
        self.settled: dict[Obligation, object] = {}  # each obligation with its proof, in order
        self.methods: set[str] = set()  # the kinds of arithmetic used
        self.steps: list[tuple[Step, int]] = []  # each with its depth
        self.depth = 0
        self.counterexample: Sequence[Term] = ()  # a state at which, or from which, the claim is shown to fail

    def discharge(self, obligation: Obligation, purpose: str) -> None:
        if obligation not in self.settled:
            insist(len(self.settled) < len(self.proofs), f"no proof is given that {purpose}")
            proof = self.proofs[len(self.settled)]
            try:
                check_proof(obligation, proof)
            except Rejected as error:
                raise Rejected(f"it is not shown that {purpose}: {error}") from None
            self.settled[obligation] = proof
            self.methods.update(methods_of(proof))

    def record(self, step: Step) -> None:
        self.steps.append((step, self.depth))

    @contextmanager
    def nested(self) -> Iterator[None]:
        """For the steps of a case, or of an argument within an argument."""
        self.depth += 1
        try:
            yield
        finally:
            self.depth -= 1
