"""A model at fixed values, in floating point: its field, its equilibria, its sets and its solutions."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from certify.kernel.context.ledger import Ledger
from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import bind
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import NEGATIVE, POSITIVE, Rel, sign_of
from certify.kernel.formulas.terms import Term, number, subterms
from certify.report.pictures.letters import label
from certify.report.pictures.plans import Plan
from certify.simulation.floats import Function, compile_terms
from certify.simulation.solutions import eigenvalues, find_equilibria, simulate
from certify.spec.claims import Point

State = Sequence[float]
MAX_OPERATIONS = 20_000  # in the functions that one picture evaluates


class Equilibrium(NamedTuple):
    state: np.ndarray
    kind: str  # stable, unstable, saddle or degenerate
    name: str


class Trajectory(NamedTuple):
    times: np.ndarray
    states: np.ndarray  # one row for each time


class DynamicalSystem:
    def __init__(self, plan: Plan) -> None:
        setting, sample = Setting(plan.claim, Ledger([])), None
        if plan.witness is not None:
            setting, sample = bind(setting, plan.witness)
        else:
            setting = setting.with_values({name: number(Fraction(value)) for name, value in plan.values})
        self.setting, self.states = setting, setting.states
        self.field = self.function(setting.field)
        self.in_domain = self.membership(setting.domain)
        self.samples = [self.constants(sample)] if sample else []  # the witness's state
        self.marks = [self.state(plan.mark)] if plan.mark else []

    def function(self, terms: Sequence[Term]) -> Function:
        if len(subterms(terms)) > MAX_OPERATIONS:
            raise ValueError("the formulas are too large to simulate")
        return compile_terms(terms, self.states)

    def constants(self, terms: Sequence[Term]) -> np.ndarray:
        return np.array(compile_terms(terms, ())(()))

    def state(self, texts: Iterable[str]) -> np.ndarray:
        return self.constants([self.setting.read(text) for text in texts])

    def membership(self, relations: Sequence[Rel]) -> Callable[[State], bool]:
        """Whether a state lies in the closure of a set, but for rounding."""
        values = self.function(margins(relations))
        return lambda state: all(margin > -1e-7 for margin in values(state))

    @cached_property
    def points(self) -> dict[str, np.ndarray]:
        """The model's points that have a formula with a value."""
        found = {}
        for point in self.setting.claim.model.points:
            with suppress(Rejected):
                if point.coordinates is not None:
                    found[point.name] = self.constants(self.setting.point(point.name))
        return {name: state for name, state in found.items() if np.isfinite(state).all()}

    @cached_property
    def equilibria(self) -> list[Equilibrium]:
        """Those in the closure of the domain that Newton's method finds."""
        size, chance = len(self.states), random.Random(0)
        jacobian = self.function([entry for row in self.setting.jacobian() for entry in row])
        starts: list[State] = [*map(list, [*self.points.values(), *self.marks]), [0.0] * size, [1.0] * size]
        for _ in range(16 if size <= 3 else 2):
            start = [10 ** chance.uniform(-1.5, 2) * chance.choice((1, 1, 1, 0, -1)) for _ in self.states]
            starts.append(start if self.in_domain(start) else [abs(x) for x in start])
        found: list[Equilibrium] = []
        for zero in find_equilibria(self.field, jacobian, starts):
            state = np.where(np.abs(zero) < 1e-9, 0.0, zero)
            if self.in_domain(zero) and max(map(abs, zero)) < 1e9 and not any(_same(state, e.state) for e in found):
                spectrum = eigenvalues(np.reshape(jacobian(zero), (size, size)).tolist())
                found.append(Equilibrium(state, _kind(spectrum), self._name(state)))
        return found

    def _name(self, state: np.ndarray) -> str:
        """The first two of the model's points that this equilibrium is."""
        names = [point.name for point in self.setting.claim.model.points if self._is(point, state)]
        return " = ".join(map(label, names[:2]))

    def _is(self, point: Point, state: np.ndarray) -> bool:
        if point.coordinates is not None:
            return point.name in self.points and _same(state, self.points[point.name])
        with suppress(Rejected):
            where = self.setting.relations(point.where)
            values = self.function([r.term for r in where])(state.tolist())
            return all(math.isfinite(v) and r.signs & sign_of(round(v, 9)) for r, v in zip(where, values, strict=True))
        return False

    def follow(self, start: State, stop: Callable[[list[float]], bool], steps: int, sense: int = 1) -> Trajectory:
        """A solution, forwards or backwards in time, with points between the steps so that it draws smoothly."""
        field = self.field if sense > 0 else lambda state: [-rate for rate in self.field(state)]
        solution = simulate(field, start, 1e7, stop=stop, max_steps=steps, tolerance=1e-6 if steps > 200 else 1e-4)
        times, states = np.array(solution.times), np.array(solution.states)
        slopes = np.array([field(state) for state in solution.states])
        s, span = np.linspace(0, 1, 10, endpoint=False)[:, None], np.diff(times)[:, None, None]
        here, there = states[:-1, None], states[1:, None]
        bend = (1 - s) * (span * slopes[:-1, None] - (there - here)) - s * (span * slopes[1:, None] - (there - here))
        between = (here + s * (there - here) + s * (1 - s) * bend).reshape(-1, len(start))  # Hermite's cubic
        return Trajectory(np.append(times[:-1, None, None] + s * span, times[-1]), np.vstack([between, states[-1:]]))

    def trajectory(self, start: np.ndarray, steps: int = 1200) -> Trajectory:
        """A solution until it settles, leaves the domain or grows very large."""
        if any(np.allclose(start, rest, rtol=1e-11, atol=0) for rest in (e.state for e in self.equilibria)):
            return Trajectory(np.zeros(1), start[None])  # rounding would push it off an unstable equilibrium
        far = 30 * max(1.0, *np.abs(start), *(np.abs(e.state).max() for e in self.equilibria))
        sinks = [e.state.tolist() for e in self.equilibria if e.kind == "stable"]
        is_inside = self.in_domain if self.in_domain(start.tolist()) else lambda _: True

        def is_over(state: list[float]) -> bool:
            has_arrived = any(math.dist(state, sink) < 1e-4 * math.dist(start, sink) for sink in sinks)
            return has_arrived or not is_inside(state) or max(map(abs, state)) > far

        path = self.follow(start.tolist(), is_over, steps)
        last = len(path.times) - 1
        while last > 1 and not is_inside(path.states[last - 1].tolist()):
            last -= 1
        return Trajectory(path.times[: last + 1], path.states[: last + 1])


def margins(relations: Sequence[Rel]) -> list[Term]:
    """Terms that are all positive inside a set. An equation makes the set too thin to have an inside."""
    sides = {POSITIVE: lambda t: t, NEGATIVE: lambda t: -t, 0: lambda t: -t * t}
    return [sides[signs](r.term) for r in relations if (signs := r.signs & (POSITIVE | NEGATIVE)) in sides]


def _same(first: np.ndarray, second: np.ndarray) -> bool:
    return bool(np.allclose(first, second, rtol=1e-4, atol=1e-6))


def _kind(spectrum: Sequence[complex]) -> str:
    noise = 1e-6 * max(map(abs, spectrum)) + 1e-9
    if not all(abs(z.real) > noise for z in spectrum):
        return "degenerate"
    return "stable" if spectrum[-1].real < 0 else "unstable" if spectrum[0].real > 0 else "saddle"
