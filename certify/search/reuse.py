"""Long proofs, used again within one claim's search.

What holds along a solution is asked again of its limit set, and LaSalle's principle then asks for the case of equality.
"""

from __future__ import annotations

from contextlib import suppress
from itertools import takewhile

from certify.kernel.arithmetic.proofs import check_proof, using
from certify.kernel.arithmetic.steps import apply_step
from certify.kernel.arithmetic.translation import Obligation, translate
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import Clause, Rel
from certify.search.algebra.cases import Proof
from certify.search.algebra.numbers import flat
from certify.search.algebra.tree import Tree

LONG = 6  # steps


class Precedents:
    def __init__(self) -> None:
        self._by_goal: dict[Rel, tuple[set[Clause], list[Proof]]] = {}  # with the clauses that the steps use

    def remember(self, obligation: Obligation, proof: Proof) -> None:
        goal = obligation[-1]
        while isinstance(proof, dict) and "using" in proof:
            obligation, proof = using(obligation, proof["using"]), proof["then"]
        if isinstance(proof, list) and len(proof) >= LONG and len(goal) == len(goal[0]) == 1:
            self._by_goal[goal[0][0]] = set(flat(obligation)), proof

    def again(self, obligation: Obligation) -> Proof | None:
        """The proof of the same goal under other hypotheses, if they include those that it used."""
        if self._by_goal and obligation[-1:] and (found := self._by_goal.get(obligation[-1][0][0])):
            needed, steps = found
            proof = {"using": [k for k, clause in enumerate(flat(obligation)) if clause in needed], "then": steps}
            with suppress(Rejected, ValueError):  # with other symbols, the steps may not even parse
                check_proof(obligation, proof)
                return proof
        return None

    def at_equality(self, obligation: Obligation, deadline: float) -> Proof | None:
        """Where a strict inequality was refuted and the weak one is supposed, go on from the end of that proof."""
        clauses = flat(obligation)
        for goal, (needed, steps) in self._by_goal.items():
            if (weak := (goal.relaxed(),)) != (goal,) and weak in clauses:
                kept = {*needed, weak, *obligation[-1]}
                places = [place for place, clause in enumerate(clauses) if clause in kept]
                system, start = translate(using(obligation, places))[1], [*takewhile(lambda s: s[0] != "split", steps)]
                with suppress(Rejected, ValueError):
                    for step in start:
                        system = apply_step(system, step)
                    if (rest := Tree(system, 0, deadline).search(0).proof) is not None:
                        return {"using": places, "then": start + rest}
        return None
