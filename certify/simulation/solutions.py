"""Approximate solutions, equilibria and eigenvalues."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import mul
from typing import Any, Literal

from flint import fmpq, fmpq_mat

from certify.simulation.floats import Function

Ending = Literal["finished", "stopped", "blow-up", "undefined", "exhausted"]

BLOW_UP = 1e12

# The Dormand-Prince pair. The last row gives the step of order 5, and _ERROR its difference from that of order 4.
_STAGES = (
    (1 / 5,),
    (3 / 40, 9 / 40),
    (44 / 45, -56 / 15, 32 / 9),
    (19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729),
    (9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656),
    (35 / 384, 0.0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84),
)
_ERROR = (71 / 57600, 0.0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)


@dataclass(frozen=True)
class Solution:
    """`states[i]` is the state at `times[i]`. `ended` says why there are no more:

    `finished`, the time is up; `stopped`, by `stop`; `blow-up`, the state or its speed left all bounds;
    `undefined`, the field has no value just ahead; `exhausted`, the steps ran out.
    """

    times: list[float]
    states: list[list[float]]
    ended: Ending


def simulate(
    field: Function,
    start: Sequence[float],
    duration: float,
    *,
    stop: Callable[[list[float]], bool] | None = None,
    max_steps: int = 5000,
    tolerance: float = 1e-8,
) -> Solution:
    """Follow a solution with adaptive Runge-Kutta steps. `max_steps` counts the failed ones too."""
    times, states = [0.0], [[float(x) for x in start]]
    slope, step = field(states[0]), min(duration, 1.0) / 100
    if stop is not None and stop(states[0]):
        return Solution(times, states, "stopped")
    if not _finite(slope):
        return Solution(times, states, "undefined")
    for _ in range(max_steps):
        if times[-1] >= duration:
            break
        later = min(times[-1] + step, duration)
        step = later - times[-1]
        state, next_slope, error = _step(field, states[-1], slope, step)
        if error <= tolerance:
            times.append(later)
            states.append(state)
            slope = next_slope
            if stop is not None and stop(state):
                return Solution(times, states, "stopped")
            if math.hypot(*state) > BLOW_UP * max(1.0, math.hypot(*states[0])):
                return Solution(times, states, "blow-up")
        step *= 5.0 if error == 0 else min(5.0, max(0.2, 0.9 * (tolerance / error) ** 0.2))
        if step <= 1e-14 * times[-1]:
            return Solution(times, states, "blow-up" if math.isfinite(error) else "undefined")
    return Solution(times, states, "finished" if times[-1] >= duration else "exhausted")


def _step(
    field: Function, start: list[float], slope: list[float], step: float
) -> tuple[list[float], list[float], float]:
    """The next state, the field there, and the relative error: infinite if the step met an undefined value."""
    slopes = [slope]
    for weights in _STAGES:
        state = [x + step * sum(map(mul, weights, rates)) for x, *rates in zip(start, *slopes, strict=True)]
        slopes.append(field(state))
    errors = [
        step * sum(map(mul, _ERROR, rates)) / (1e-4 + max(abs(x), abs(y)))
        for x, y, *rates in zip(start, state, *slopes, strict=True)
    ]
    return state, slopes[-1], math.hypot(*errors) if _finite(errors + state) else math.inf


def find_equilibria(field: Function, jacobian: Function, starts: Iterable[Sequence[float]]) -> list[list[float]]:
    """The distinct zeros that Newton's method reaches from the starts. `jacobian` gives one flat list, row by row."""
    found: list[list[float]] = []
    for start in starts:
        point = _newton(field, jacobian, [float(x) for x in start])
        if point is not None and not any(_close(point, other, 1e-6) for other in found):
            found.append(point)
    return found


def _newton(field: Function, jacobian: Function, point: list[float]) -> list[float] | None:
    size, values = len(point), field(point)
    for _ in range(100):
        if not any(values):
            return point
        entries = jacobian(point)
        shift = _solve([[*entries[i * size : (i + 1) * size], values[i]] for i in range(size)])
        if shift is None:
            return None
        residual = math.hypot(*values)
        for halvings in range(20):
            trial = [x - dx / 2**halvings for x, dx in zip(point, shift, strict=True)]
            values = field(trial)
            if halvings == 0 and _close(point, trial, 1e-12) and math.hypot(*values) < 1e-4:
                return trial
            if math.hypot(*values) < residual:
                break
        else:  # Rounding hides any further progress near a multiple zero.
            return point if residual < 1e-12 else None
        point = trial
    return None


def _solve(rows: list[list[float]]) -> list[float] | None:
    """Gauss-Jordan elimination on an augmented matrix. An unknown without a pivot is set to zero."""
    size = len(rows)
    for k in range(size):
        best = max(range(k, size), key=lambda i: abs(rows[i][k]))
        rows[k], rows[best] = rows[best], rows[k]
        for i in range(size):
            if i != k and rows[k][k] != 0:
                factor = rows[i][k] / rows[k][k]
                rows[i] = [a - factor * b for a, b in zip(rows[i], rows[k], strict=True)]
    solution = [row[-1] / row[k] if row[k] else 0.0 for k, row in enumerate(rows)]
    return solution if _finite(solution) and any(solution) else None


def eigenvalues(matrix: Sequence[Sequence[float]]) -> list[complex]:
    """The spectrum, by rising real part and then imaginary part. All NaN if an entry is not finite."""
    if not all(_finite(row) for row in matrix):
        return [complex(math.nan, math.nan)] * len(matrix)
    exact = fmpq_mat([[fmpq(*float(x).as_integer_ratio()) for x in row] for row in matrix])
    roots: list[Any] = exact.charpoly().numer().complex_roots() if matrix else []
    return sorted((complex(z) for z, count in roots for _ in range(count)), key=lambda z: (z.real, z.imag))


def _finite(values: Iterable[float]) -> bool:
    return all(map(math.isfinite, values))


def _close(first: Sequence[float], second: Sequence[float], tolerance: float) -> bool:
    return all(abs(x - y) <= tolerance * (1e-2 + abs(x)) for x, y in zip(first, second, strict=True))
