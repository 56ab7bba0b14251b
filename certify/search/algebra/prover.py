"""Proofs of obligations. The outcome depends on the obligation and the level alone, so it is shared between claims."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from certify.kernel.arithmetic.proofs import abstracted, read_logarithms, using, with_relation, with_value
from certify.kernel.arithmetic.translation import ATOMS, Obligation, terms_of, transcendentals, translate
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import ANY, NULL, OPERATORS, POSITIVE, Rel, rel, sign_of
from certify.kernel.formulas.terms import ONE, ZERO, Term, subterms, symbol
from certify.search import journal
from certify.search.algebra.cases import Case, Proof
from certify.search.algebra.logarithms import instance_sets
from certify.search.algebra.numbers import (
    Point,
    evaluate,
    flat,
    floats,
    is_solution,
    live_atoms,
    named,
    samples,
    violations,
)
from certify.search.algebra.relevance import (
    bounds_in,
    connected,
    earlier_bounds,
    is_range,
    is_simple,
    nucleus,
    pinned_in_an_atom,
    promise,
    repeated,
    symbols_in,
)
from certify.search.algebra.subdivision import by_boxes
from certify.search.algebra.tree import EFFORTS, Tree
from certify.search.budget import check_clock

Centre = tuple[tuple[str, Term, Term], ...]  # states, their values where the obligation may be tight, and shifts


class Hints(NamedTuple):
    centre: Centre = ()
    parts: tuple[Term, ...] = ()  # subterms whose signs may be all that matters
    lemma: bool = False  # the goal is the sign of a subterm that is to be abstracted


NO_HINTS = Hints()


class Outcome(NamedTuple):
    proof: Proof | None = None
    solution: Point | None = None

    @property
    def settled(self) -> bool:
        return self.proof is not None or self.solution is not None


_outcomes: dict[tuple[Obligation, int, Hints], Outcome] = {}


class Prover:
    def __init__(self, level: int, deadline: float, hints: Hints = NO_HINTS) -> None:
        self.level, self.deadline, self.hints, self.centre = level, deadline, hints, hints.centre
        self.allowance = (7 if level == 0 else 4) * EFFORTS[level].work  # for all the trees of one obligation

    def recalls(self, obligation: Obligation) -> bool:
        """Whether the obligation is known to be proved."""
        return _outcomes.get((obligation, self.level, self.hints), Outcome()).proof is not None

    def decide(self, obligation: Obligation) -> Outcome:
        if not obligation:
            return Outcome(None, {})
        if translate(obligation)[1].contradictory:
            return Outcome([])
        journal.record(journal.Method.ELIMINATION)
        key = (obligation, self.level, self.hints)
        if key not in _outcomes:
            lower = Prover(self.level - 1, self.deadline, self.hints).decide(obligation) if self.level else Outcome()
            outcome = lower if lower.settled else next((o for o in self._attempts(obligation) if o.settled), Outcome())
            check_clock(self.deadline)
            if len(_outcomes) > 1500:
                _outcomes.clear()
            _outcomes[key] = outcome
        return _outcomes[key]

    def _attempts(self, obligation: Obligation) -> Iterator[Outcome]:
        if (place := pinned_in_an_atom(obligation)) is not None:
            proof = Prover(self.level, self.deadline, self.hints).decide(with_value(obligation, place)).proof
            yield Outcome(None if proof is None else {"put": place, "then": proof})
            return
        if not (self.level or self.hints.lemma) and (earlier := earlier_bounds(obligation)):
            yield self._by_abstraction(obligation, earlier)
        if (atoms := live_atoms(obligation, outermost=True)) and all(
            atom.op == "exp" and atom.symbols for atom in atoms
        ):
            yield self._by_abstraction(obligation, atoms)
            yield from self._by_monotony(obligation)
            if not self.level or not any(samples(obligation, 6)):
                return
        if len(bounds_in(obligation)) > 1 and len(shared := bounds_in(obligation, repeated(obligation))) > 1:
            yield self._by_abstraction(obligation, shared)
        if self.hints.parts and self.level == 0:
            yield self._by_names(obligation)
            yield self._by_signs(obligation)
        count = sum(not is_simple(clause) for clause in flat(obligation))
        if count > 6 and self.level == 0 and not live_atoms(obligation):
            part = using(obligation, places := sorted(nucleus(obligation)))
            yield Outcome() if any(samples(part, 3)) else _within(places, self.by_tree(part, 0))
        small = self.level < 2 and count <= 14 + 20 * self.level
        if small:
            yield self._directly(obligation, in_ratios=self._is_volterra(obligation))
        yield from self._on_relevant_clauses(obligation)
        if small and self._is_volterra(obligation):
            yield self._directly(obligation, in_ratios=False)
        if self.level:
            yield from self._methods(obligation)

    def _directly(self, obligation: Obligation, in_ratios: bool) -> Outcome:
        """The first choice of move all the way, on the clauses that are tied to the goal."""
        part = using(obligation, places := connected(obligation))
        outcome = self.by_tree(part, 0, self._recentred(part, scaled=True) if in_ratios else None)
        return outcome if part == obligation else _within(places, outcome)

    def _methods(self, obligation: Obligation) -> Iterator[Outcome]:
        in_goal = any(atom.op == "ln" for atom in live_atoms(obligation[-1:]))
        if not in_goal:
            yield from self._centred(obligation)
        if in_goal or (live_atoms(obligation) and any(samples(obligation, 6))):
            for instances in instance_sets(obligation):
                for outcome in self._centred(read_logarithms(obligation, instances)):
                    if outcome.proof is not None:
                        yield Outcome({"logarithms": instances, "then": outcome.proof})
                    if outcome.settled:
                        break
        if in_goal:
            yield self.by_tree(obligation)
        if self.level or live_atoms(obligation):
            yield Outcome(
                by_boxes(
                    obligation,
                    300 * 8**self.level,
                    lambda o: Prover(0, self.deadline).by_tree(o, 1).proof,
                    self.deadline,
                )
            )

    def by_tree(self, obligation: Obligation, slack: int = 12, start: Case | None = None) -> Outcome:
        if self.allowance <= 0:
            return Outcome()
        translation, system = translate(obligation)
        start = start or Case(system)
        tree = Tree(start.system, self.level, self.deadline)
        root = tree.search(slack, self.allowance)
        self.allowance -= tree.spent
        if root.proof is not None:
            return Outcome(start.written() + root.proof)
        with suppress(ZeroDivisionError):
            if root.solution and is_solution(obligation, point := named(translation, start.undo(root.solution))):
                return Outcome(None, point)
        return Outcome()

    def _centred(self, obligation: Obligation) -> Iterator[Outcome]:
        """In the given coordinates, and in those that put the centre at one or at zero."""
        for scaled in (True, None, False) if self._is_volterra(obligation) else (None, True, False):
            with suppress(Rejected):
                if scaled is None:
                    yield self.by_tree(obligation, slack=1 if self.centre else 12)
                elif self.centre and (start := self._recentred(obligation, scaled)).steps:
                    yield self.by_tree(obligation, start=start)
        if self.centre and self.level:
            yield self.by_tree(obligation)

    def _is_volterra(self, obligation: Obligation) -> bool:
        """Whether the goal is about the derivative of a function with logarithms, which is simplest in ratios."""
        return bool(self.centre and transcendentals(obligation[-2:]) and not live_atoms(obligation))

    def _recentred(self, obligation: Obligation, scaled: bool) -> Case:
        translation, system = translate(obligation)
        case, known = Case(system), set(translation.meanings)
        for name, value, shift in self.centre:
            if symbol(name) in known and all(
                t in known for t in subterms([value, shift]) if t.op in ("symbol", *ATOMS)
            ):
                x, index = symbol(name), translation.meanings.index(symbol(name))
                top, bottom = translation.copy().quotient((x + shift) / (value + shift) if scaled else x - value)
                useful = value is not ZERO and (value is not ONE or not scaled) and system.variables() >> index & 1
                if (
                    useful
                    and not case.system.sign(bottom) & NULL
                    and not case.system.sign(top.derivative(index)) & NULL
                ):
                    case = case.change(index, top, bottom)
        return case

    def _on_relevant_clauses(self, obligation: Obligation) -> Iterator[Outcome]:
        """Start from the goal, and add a clause that its solutions keep violating, until there are no solutions."""
        clauses = flat(obligation)
        goal = len(clauses) - len(obligation[-1])
        chosen = nucleus(obligation)
        violated, widened = violations(clauses), False
        while len(chosen) < len(clauses) - 1:
            part = using(obligation, places := sorted(chosen))
            seen = symbols_in(clauses[p] for p in chosen if not is_simple(clauses[p]) or p >= goal)
            points = [point for point in samples(part, 6) if is_solution(part, point)]
            for outcome in () if points else self._methods(part):
                if outcome.solution is not None:
                    points = [outcome.solution]
                    break
                yield _within(places, outcome)
            misses = [[place for place in violated(floats(point)) if place not in chosen] for point in points]
            if not all(misses):
                yield Outcome(None, _confirmed(obligation, points[misses.index([])]))
                return
            if points:
                counts = Counter(place for missed in misses for place in missed)
                ranges = [p for p in counts if is_range(clauses[p]) and clauses[p][0].term.symbols <= seen]
                chosen.update(ranges or [max(counts, key=lambda p: promise(clauses[p], counts[p], seen, p))])
                continue
            related = {
                p
                for p, clause in enumerate(clauses)
                if len(symbols_in([clause]) - seen) <= (clause[0].signs == NULL if clause else 0)
            }
            if widened or related <= chosen:
                return
            chosen, widened = chosen | related, True
        yield from self._methods(obligation) if not self.level else ()

    def _by_monotony(self, obligation: Obligation) -> Iterator[Outcome]:
        """From the order of the exponentials alone: against 1, and against each other."""
        part = using(obligation, places := connected(obligation))
        live = [place for place, atom in enumerate(transcendentals(part)) if atom in live_atoms(part)]
        if not 0 < len(live) <= 3 or any(is_solution(obligation, point) for point in samples(obligation, 4)):
            return
        singles, pairs = [[[k, 1]] for k in live], [[[a, 1], [b, -1]] for a, b in combinations(live, 2)]
        for instances in (singles, *([pair] for pair in pairs), *([singles + pairs] if len(pairs) == 1 else [])):
            proof = Prover(self.level, self.deadline).by_tree(read_logarithms(part, instances, True), 2).proof
            yield _within(
                places, Outcome(None if proof is None else {"logarithms": instances, "secant": True, "then": proof})
            )

    def _by_names(self, obligation: Obligation) -> Outcome:
        """From the clauses that speak of nothing but the hinted parts."""
        if not any(
            part in (r.left, *r.left.args) for c in flat(obligation[:-1]) for r in c for part in self.hints.parts
        ):
            return Outcome()
        every = subterms(terms_of(obligation))
        parts = [part for part in self.hints.parts if part in every]
        general = abstracted(obligation, [(part, ANY) for part in parts])
        places = [p for p, clause in enumerate(flat(general)) if all("#part" in x for x in symbols_in([clause]))]
        proof = _within(places, Prover(0, self.deadline).by_tree(using(general, places), 2)).proof
        return Outcome(proof and {"abstract": [[every.index(part), None, None] for part in parts], "then": proof})

    def _by_signs(self, obligation: Obligation) -> Outcome:
        """From the signs of the hinted parts alone, where those that they take at a sample suffice."""
        every = subterms(terms_of(obligation))
        parts = [part for part in self.hints.parts if part in every]
        large = sum(len(factor.poly) for factor in translate(obligation)[1].factors()) > 60
        point = Prover(0, self.deadline).by_tree(obligation[:-1], 1).solution if large and parts else None
        if point is None:
            return Outcome()
        signs = [sign_of(value) for value in evaluate(parts, floats(point))]
        quick, entries = Prover(0, self.deadline), []
        for weak in ([ANY if k in (0, len(signs) - 1) else s for k, s in enumerate(signs)], signs):
            general = abstracted(obligation, list(zip(parts, weak, strict=True)))
            places = [*range(len(parts)), *range(len(flat(general)) - len(general[-1]), len(flat(general)))]
            if (proof := quick.by_tree(using(general, places), 1).proof) is not None:
                for part, sign in zip(parts, weak, strict=True):
                    hypotheses = list(range(len(flat(obligation[:-1]))))
                    lemma = (
                        None
                        if sign == ANY
                        else Prover(0, self.deadline)
                        .decide(with_relation(obligation[:-1], Rel(part, ANY ^ sign)))
                        .proof
                    )
                    if lemma is None and sign != ANY:
                        return Outcome()
                    entries.append(
                        [
                            every.index(part),
                            OPERATORS.get(sign),
                            lemma if lemma is None else {"using": [*hypotheses, len(flat(obligation))], "then": lemma},
                        ]
                    )
                return Outcome({"abstract": entries, "then": {"using": places, "then": proof}})
        return Outcome()

    def _by_abstraction(self, obligation: Obligation, bounds: list[Term]) -> Outcome:
        """Forget the formulas of some subterms, and keep at most their signs."""
        every = subterms(terms_of(obligation))
        if not bounds or any("#part" in name for term in terms_of(obligation) for name in term.symbols):
            return Outcome()
        entries, parts = [], []
        for bound in (bound for bound in bounds if bound in every):
            lemma = self._positive(obligation, bound)
            entries.append([every.index(bound), None if lemma is None else ">", lemma])
            parts.append((bound, ANY if lemma is None else POSITIVE))
        proof = (
            Prover(self.level, self.deadline, self.hints).decide(abstracted(obligation, parts)).proof if parts else None
        )
        return Outcome(proof if proof is None else {"abstract": entries, "then": proof})

    def _positive(self, obligation: Obligation, term: Term) -> Proof | None:
        """From the clauses that name no other symbols."""
        clauses = flat(obligation := with_relation(obligation, rel(term, "<=")))
        if term.op == "exp":
            return {"using": [len(clauses) - 1], "then": []}
        places = [p for p, clause in enumerate(clauses) if all(r.term.symbols <= term.symbols for r in clause)]
        return _within(places, Prover(0, self.deadline, Hints(lemma=True)).decide(using(obligation, places))).proof


def _within(places: list[int], outcome: Outcome) -> Outcome:
    return Outcome(None if outcome.proof is None else {"using": places, "then": outcome.proof})


def _confirmed(obligation: Obligation, point: Point) -> Point | None:
    """The point, if it is a solution in exact arithmetic too."""
    return next((found for found in samples(obligation, 1, [point]) if is_solution(obligation, found)), None)
