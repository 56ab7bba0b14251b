"""The search for a refutation of one polynomial system: depth first, with a growing allowance of second choices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, islice, zip_longest
from random import Random
from typing import NamedTuple

from flint import fmpq

from certify.kernel.arithmetic.polynomials import Factor, Poly, indices
from certify.kernel.arithmetic.systems import System
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE
from certify.search.algebra.cases import Case, Move, Proof, single, split
from certify.search.algebra.lines import simplest_between
from certify.search.algebra.moves import Moves
from certify.search.algebra.sampling import Sampler, Values
from certify.search.algebra.squares import by_squares
from certify.search.algebra.survey import Lazy
from certify.search.algebra.univariate import Line
from certify.search.budget import Budget, OutOfWork
from certify.search.methods import (
    ANY_MODEL,
    Circumstances,
    Example,
    Family,
    Method,
    Tried,
)

MAX_DEPTH = 150
MAX_DETOURS = 5


class Effort(NamedTuple):
    work: int  # a unit is about a move on a small system
    size: int  # terms that a substitution may produce
    squares: int  # the sum-of-squares engine's highest effort
    samples: int


EFFORTS = [
    Effort(60, 20_000, 0, 6),
    Effort(400, 200_000, 1, 8),
    Effort(4_000, 2_000_000, 2, 16),
    Effort(40_000, 10**7, 3, 32),
]


class _Spare(NamedTuple):
    """The moves that were not the first choice of their kind."""

    eliminations: Iterable[Lazy]
    worst_cases: Iterable[Lazy]
    clean_changes: Iterable[Lazy]
    unclean_changes: Iterable[Lazy]


class SquaresTask(NamedTuple):
    """To contradict the fact, about `factor`, that `poly` >= 0."""

    circumstances: Circumstances
    moves: Moves
    factor: Factor
    poly: Poly
    effort: int


def _by_squares(task: SquaresTask) -> Move | None:
    return by_squares(task.moves, task.factor, task.poly, task.effort, task.circumstances.deadline)


SQUARES = Method(
    name="sums of squares",
    run=_by_squares,
    family=Family.SQUARES,
    models=ANY_MODEL,
    example=Example("parameters: {positive: [a, b, c]}", "holds: a/b + b/c + c/a >= 3"),
)


class Node:
    """A system, and what has been tried on it."""

    def __init__(self, tree: Tree, system: System, depth: int = 0, detours: int = 0, first: bool = True) -> None:
        self.tree, self.system, self.depth, self.detours = tree, system, depth, detours
        self.first = first  # no inequality has been rewritten on the way here
        self.proof: Proof | None = [] if system.contradictory else None
        self.solution: Values | None = None
        self.tried: list[tuple[Move, list[Node]] | None] = []
        self.untried = self._moves()
        self.closers: list[Lazy] = []
        self.exhausted, self.failed_with = False, -1
        self.via: tuple[Case, Node] | None = None  # the way to the leaf at which the solution was found

    def _moves(self) -> Iterator[Move | None]:
        """The moves in order. After a None come gambles, which a proof pays for with one of its second choices."""
        moves = Moves(self.system, self.tree.effort.size)
        if forced := moves.forced():
            yield forced
            return
        eliminations = moves.vanishing_products() + moves.eliminations()
        yield from self._made(eliminations[:1])
        if self._decided_on_a_line(moves):
            return
        first, self.first = self.first and not eliminations, False
        safe, risky = moves.worst_cases()
        yield from islice(self._made(safe), 1)
        cleans, unclean = moves.changes()
        clean = list(islice(cleans, 1))
        if not eliminations and (moves.equations or not clean) and self._sampled():
            return
        targets = [] if eliminations else moves.targets()
        if targets and (first or not clean):
            self.closers = self._affordable_squares(moves, *targets[0])
        yield from self._made(eliminations[1:2] if eliminations else self._nonlinear(moves))
        yield from self._made(chain(clean, islice(cleans, 1), moves.product_splits()[:1]))
        if not eliminations:
            yield from self._made(moves.uncertain_leads())
        if not clean:
            yield from self._made(moves.focus())
        spare = _Spare(eliminations[2:], risky, cleans, unclean)
        yield from self._on_coefficients(moves, targets, first and not clean, spare)

    def _affordable_squares(self, moves: Moves, factor: Factor, poly: Poly) -> list[Lazy]:
        effort = self.tree.effort
        affordable = (e for e in range(1, effort.squares + 1) if 3 * _squares_cost(poly, e) < effort.work)
        return [partial(self._squares, moves, factor, poly, e) for e in affordable]

    def _on_coefficients(
        self, moves: Moves, targets: list[tuple[Factor, Poly]], semidefinite: bool, spare: _Spare
    ) -> Iterator[Move | None]:
        """The moves that read signs off coefficients or squares, and then the gambles."""
        sums = list(self._made(moves.coefficient_sums()))
        yield from (move for move in sums if all(case.system.contradictory for case in move.cases.values()))
        exact, inexact = moves.peelings()
        squares: list[Lazy] = [partial(self._squares, moves, *target, 0) for target in targets[:3]]
        yield from self._made(squares + exact[:1] if targets and len(targets[0][1]) <= 24 else exact[:1] + squares)
        while semidefinite and self.closers:
            yield from self._made([self.closers.pop(0)])
        completed, alternatives = moves.completed_squares(), moves.alternatives()
        yield from self._made(completed[:1] + alternatives[:1])
        yield from sums[:1] if moves.equations else ()
        yield None
        derived = (partial(lambda move: move, move) for move in sums[bool(moves.equations) :])
        gambles = [spare.unclean_changes, derived, inexact, moves.sign_splits(), completed[1:], spare.worst_cases]
        gambles += [exact[1:], spare.eliminations, spare.clean_changes, alternatives[1:]]
        yield from self._made(move for turn in zip_longest(*gambles) for move in turn if move)

    def _nonlinear(self, moves: Moves) -> list[Lazy]:
        first = [*moves.reductions(univariate=True), *moves.differences(), *self._pins(moves)]
        return [*first, *moves.reductions(univariate=False), *moves.conjugates()]

    def _made(self, lazy: Iterable[Lazy]) -> Iterator[Move]:
        for make in lazy:
            move = None
            with suppress(Rejected):
                move = make()
            if move is not None and self.detours + move.detour <= MAX_DETOURS:
                yield move

    def _squares(self, moves: Moves, factor: Factor, poly: Poly, effort: int) -> Move | None:
        self.tree.budget.spend(_squares_cost(poly, effort))
        return SQUARES.attempt(SquaresTask(self.tree.circumstances, moves, factor, poly, effort))

    def _sampled(self) -> bool:
        """Look for a solution: hard at the first few leaves, and briefly once they have shown none."""
        sampler, tree = Sampler(self.system), self.tree
        early = tree.rounds < 2 * tree.effort.samples
        for _ in range(tree.effort.samples if early else 1):
            tree.budget.spend(_weight(self.system) // 3 + tree.rounds % 2)
            self.solution, tree.rounds = sampler.sample(tree.rng, tree.rounds + tree.offset), tree.rounds + 1
            if self.solution is not None:
                break
        for spread in (1.0, 3.0, 2.0, 5.0)[: 1 + tree.effort.squares] if early else ():
            self.solution = self.solution or sampler.climb(tree.rng, spread, 3 * tree.effort.work)
        return self.solution is not None

    def more_solutions(self, count: int) -> Iterator[Values]:
        """Further samples from the leaf that gave the solution."""
        if self.via is None:
            sampler, first = Sampler(self.system), self.tree.rounds + self.tree.offset
            rng = self.tree.rng
            yield from filter(None, (sampler.sample(rng, first + k) or sampler.climb(rng, 1.0) for k in range(count)))
            return
        for values in self.via[1].more_solutions(count):
            with suppress(ZeroDivisionError):
                yield self.via[0].undo(values)

    def _decided_on_a_line(self, moves: Moves) -> bool:
        """Whether the clauses in some single variable already contradict each other."""
        alone = [f.variables for f in self.system.factors() if len(f.poly) > 1 and f.variables.bit_count() == 1]
        for mask in dict.fromkeys(alone):
            line = Line(self.system, mask.bit_length() - 1)
            if not line.solutions():
                self.proof = line.refutation()
                if self.proof is not None:
                    return True
        return False

    def _pins(self, moves: Moves) -> list[Lazy]:
        """Put an algebraic constant between close rationals, and forget its equation."""
        constants = [f for f in moves.equations if f.variables.bit_count() == 1]
        return [partial(self._pin, factor) for factor in constants[:1]]

    def _pin(self, factor: Factor) -> Move | None:
        (index,) = indices(factor.variables)
        x, roots = self.system.ring.gen(index), sorted(Line(self.system, index).solutions())
        if len(roots) > 1:
            return split(self.system, x - simplest_between(roots[0], roots[1]))
        slack = abs(roots[0]) / fmpq(10) ** 10
        low, high = simplest_between(roots[0] - slack, roots[0]), simplest_between(roots[0], roots[0] + slack)
        for side in (x - low, high - x):
            if self.system.sign(side) != POSITIVE:
                return split(self.system, side, (NEGATIVE | NULL, POSITIVE))
        return single(Case(self.system).forget([factor]).change(index, x - low, high - x))

    @property
    def is_settled(self) -> bool:
        return self.proof is not None or self.solution is not None

    def refute(self, slack: int) -> bool:
        """Try moves in order, passing over at most `slack` that stay open on the way to any leaf."""
        if self.is_settled or self.exhausted or self.depth > MAX_DEPTH:
            return self.proof is not None
        if slack <= self.failed_with:
            return False
        self.failed_with = slack  # which also stops a proof from going round in a circle
        while self.closers and not self.is_settled and slack and not self._sampled():
            for move in self._made([self.closers.pop(0)]):
                self.tried.insert(0, expanded := self._expand(move))
                self._try(*expanded, slack)
        self._try_in_order(slack)
        return self.proof is not None

    def _try_in_order(self, slack: int) -> None:
        place = spent = 0
        while spent <= slack and not self.is_settled:
            if place == len(self.tried):
                self.tried += [move and self._expand(move) for move in islice(self.untried, 1)]
            if place == len(self.tried):
                self.exhausted = not self.closers and not any(entry and self._is_open(entry[1]) for entry in self.tried)
                break
            entry, place = self.tried[place], place + 1
            spent += self._try(*entry, slack - spent) if entry else not spent

    def _expand(self, move: Move) -> tuple[Move, list[Node]]:
        self.tree.budget.spend(sum(1 + _weight(case.system) for case in move.cases.values()))
        first = self.first or (move.poly is not None and self.depth < 2)
        children = [
            self.tree.node(case.system, self.depth + 1, self.detours + move.detour, first)
            for case in move.cases.values()
        ]
        return move, children

    @staticmethod
    def _is_open(children: list[Node]) -> bool:
        return not any(child.solution is not None or child.exhausted for child in children)

    def _try(self, move: Move, children: list[Node], slack: int) -> bool:
        """Whether the move stays open."""
        for case, child in zip(move.cases.values(), children, strict=True):
            if not child.refute(slack):
                if child.solution is not None and not case.lossy:
                    with suppress(ZeroDivisionError):
                        self.solution, self.via = case.undo(child.solution), (case, child)
                return self._is_open(children)
        self.proof = move.written([child.proof for child in children])
        return False


def _squares_cost(poly: Poly, effort: int) -> int:
    return (6, 60, 500, 4000)[effort] * (1 + len(poly) // 40)


def _weight(system: System) -> int:
    return sum(len(factor.poly) for factor in system.factors()) // 150


class Tree:
    """After `search`, the root has a `proof`, a `solution`, or neither."""

    def __init__(self, system: System, level: int, deadline: float, seed: int = 0, tried: Tried | None = None) -> None:
        self.circumstances = Circumstances(level, deadline, set() if tried is None else tried)
        self.effort = EFFORTS[level]
        self.budget = Budget(self.effort.work, deadline)
        self.rng, self.offset, self.rounds = Random(seed), seed, 0
        self.spent = 0
        self.nodes: dict[object, Node] = {}
        self.root = self.node(system, 0, 0, True)

    def node(self, system: System, depth: int, detours: int, first: bool) -> Node:
        """One node for a system, however it is reached."""
        key = system.contradictory or (frozenset(system.signs.items()), frozenset(system.clauses))
        if key not in self.nodes:
            self.nodes[key] = Node(self, system, depth, detours, first)
        return self.nodes[key]

    def search(self, max_slack: int = 12, allowance: int = 10**9) -> Node:
        """A search that takes no second choice is given more work, since all of it is progress."""
        self.budget.work = granted = min(self.budget.work * (1 if max_slack else 6), allowance)
        with suppress(OutOfWork):
            for slack in range(max_slack + 1):
                if self.root.refute(slack) or self.root.solution is not None or self.root.exhausted:
                    break
        self.spent = granted - self.budget.work
        return self.root
