"""Solutions of a generated model in floating point, and what they settle to."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from oracle_cases import Model
from oracle_expressions import Expr, Relation, variable
from oracle_numbers import UNDEFINED, compiled
from scipy.integrate import LSODA

FOR_EVER, SEASONS, FAR, STEPS = 1e10, 120.0, 1e7, 2000


@dataclass
class Run:
    """`fate` is `settled`, `oscillating`, `escaping` or `unclear`. The first two have a `tail`, good to `blur`."""

    path: np.ndarray
    fate: str
    tail: np.ndarray | None = None
    blur: float = 0.0


class Flow:
    """With `seasons`, each varying parameter swings between its bounds; without, it keeps its value."""

    def __init__(self, model: Model, values: dict[str, float], seasons: bool = False) -> None:
        self.model, self.values, self.moving = model, values, model.varying if seasons else []
        # A state that is a factor of its own rate is followed by its logarithm, so that rounding cannot flip its sign.
        self.factored = [f.op == "*" and f.args[0] == variable(x) for x, f in model.odes.items()]
        rates = [f.args[1] if factored else f for f, factored in zip(model.field, self.factored, strict=True)]
        self.rates = compiled(rates, model.states + self.moving, values)
        self.field = self.function(model.field)

    def function(self, exprs: Sequence[Expr]):
        return compiled(exprs, self.model.states, self.values)

    def constants(self, exprs: Sequence[Expr]) -> np.ndarray:
        return np.array(compiled(exprs, [], self.values)())

    def is_defined(self, state: Sequence[float]) -> bool:
        try:
            self.field(*map(float, state))
        except UNDEFINED:
            return False
        return True

    def leaves(self, run: Run, relations: list[Relation]) -> int | None:
        """The first step at which a relation is false by more than rounding explains."""
        gaps, start = self.function([r.left - r.right for r in relations]), None
        for step, state in enumerate(run.path.tolist()):
            slack = 1e-6 * (1 + max(map(abs, state)))
            try:
                here = gaps(*state)
            except UNDEFINED:
                return step
            start = start or here
            for r, gap, first in zip(relations, here, start, strict=True):
                excess = {"<": gap, ">": -gap, "=": abs(gap), "!": -gap * math.copysign(1, first)}[r.op[0]]
                if excess > slack:
                    return step
        return None

    def run(self, start: Sequence[float], direction: int = 1) -> Run:
        start = [float(x) for x in start]
        if not self.is_defined(start):
            return Run(np.array([start]), "unclear")
        if not self.moving and max(map(abs, self.field(*start))) < 1e-14:
            return Run(np.array([start]), "settled", np.array([start]), 1e-6)
        solver, state = self._solver(start, direction)
        times, path, steps = [0.0], [start], STEPS * (5 if self.moving else 1)
        with warnings.catch_warnings(action="ignore"):
            try:
                while solver.status == "running" and len(path) < steps and max(map(abs, path[-1])) < FAR:
                    solver.step()
                    path.append(state(solver.y))
                    times.append(solver.t)
            except UNDEFINED:
                return Run(np.array(path), "unclear")
        if solver.status == "failed" or (self.moving and len(path) == steps) or not np.isfinite(path).all():
            return Run(np.array(path[:-1]), "unclear")
        return _classified(np.array(times), np.array(path))

    def _solver(self, start: list[float], direction: int):
        """An integrator with logarithms for the factored states, and the map from its coordinates back to a state."""
        signs = [np.sign(x).item() if factored else None for x, factored in zip(start, self.factored, strict=True)]
        bounds = [(self.values[f"inf({p})"], self.values[f"sup({p})"]) for p in self.moving]

        def state(z: np.ndarray) -> list[float]:
            return [u if s is None else s and s * math.exp(u) for u, s in zip(z.tolist(), signs, strict=True)]

        def rates(t: float, z: np.ndarray) -> list[float]:
            swings = [low + (high - low) * (1 + math.sin(t)) / 2 for low, high in bounds]
            return [direction * rate for rate in self.rates(*state(z), *swings)]

        first = [x if s is None else math.log(abs(x) or 1) for x, s in zip(start, signs, strict=True)]
        solver = LSODA(rates, 0, first, SEASONS if self.moving else FOR_EVER, first_step=1e-6, rtol=1e-8, atol=1e-11)
        return solver, state


def _classified(times: np.ndarray, path: np.ndarray) -> Run:
    size, end = abs(path[-1]).max(), times[-1]
    if size >= FAR:
        return Run(path, "escaping")
    if end >= FOR_EVER:
        before = path[times <= end / 10][-1]
        if abs(path[-1] - before).max() < 2e-4:
            return Run(path, "settled", path[-1:], 5e-4)
        return Run(path, "escaping" if size > max(100, 1.3 * abs(before).max()) else "unclear")
    middle, last = path[(times > end / 3) & (times <= 2 * end / 3)], path[times > 2 * end / 3]
    if end < 10 or not len(middle):
        return Run(path, "unclear")
    swing = np.ptp(last, axis=0).max()
    drift = max(abs(middle.min(0) - last.min(0)).max(), abs(middle.max(0) - last.max(0)).max())
    if swing < 1e-6 and drift < 1e-6:
        return Run(path, "settled", path[-1:], 5e-4)
    if swing > 1e-2 and drift < swing / 200:
        return Run(path, "oscillating", last, swing / 50 + 5e-4)
    return Run(path, "unclear")
