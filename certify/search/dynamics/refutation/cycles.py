"""A small box on a simulated limit cycle in the plane, to which every solution from it returns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import dist
from typing import NamedTuple

from certify.kernel.arithmetic.boxes import sides
from certify.kernel.arithmetic.taylor import halves
from certify.kernel.context.setting import Setting
from certify.kernel.reading import Choice
from certify.kernel.theorems.sets import Orbit
from certify.search.algebra.lines import near
from certify.search.dynamics.orbits.stepping import for_duration
from certify.search.dynamics.orbits.trajectory import Trajectory
from certify.search.session import Search
from certify.simulation.floats import Function, compile_terms
from certify.simulation.solutions import simulate

MAX_LAPS = 60
SHAPES = ((10**4, 8), (10**5, 100))  # the cycle's width over the box's length, and that length over the box's height


class _Lap(NamedTuple):
    peak: list[float]  # where it ends, at a maximum of the second state
    period: float
    width: float  # the range of the first state


def returning_boxes(search: Search, setting: Setting, start: Sequence[float]) -> Iterator[Choice]:
    """The box lies where the second state peaks, so that the flow runs along it. Each half has its own time."""
    field = compile_terms(setting.field, setting.states)
    if (cycle := _settle(field, start)) is None:
        return
    centre, period, width = cycle
    for shortness, flatness in SHAPES:
        length = near(width / shortness, 1)
        box = [(near(x, 10) - r, near(x, 10) + r) for x, r in zip(centre, (length, length / flatness), strict=True)]
        lead = float(length) / 2 / field(centre)[0]
        leaves = [
            for_duration(setting.field, setting.states, half, near(time, 10), search.deadline)
            for half, time in zip(halves(box, 0), (period + lead, period - lead), strict=True)
        ]
        if None in leaves:
            return
        trajectory = Trajectory(search, Orbit(setting, tuple(sides(dict(zip(setting.states, box, strict=True))))))
        trajectory.keep_what_holds(setting.domain)
        ends = [[str(end) for end in side] for side in box]
        yield {"box": ends, "returns": {"split": 0, "halves": leaves}, "orbit": trajectory.steps}


def _settle(field: Function, start: Sequence[float]) -> _Lap | None:
    """A lap of the cycle that the solution approaches, unless that is as small as a point."""
    point = list(start)
    for _ in range(MAX_LAPS):
        if (lap := _next_peak(field, point)) is None:
            return None
        if dist(lap.peak, point) < 1e-9 * lap.width:
            return lap if lap.width > 1e-4 * max(map(abs, point)) else None
        point = lap.peak
    return None


def _next_peak(field: Function, start: Sequence[float]) -> _Lap | None:
    """The way to where the second state next peaks, after it has fallen and risen."""
    turns: list[bool] = []

    def peaked(state: list[float]) -> bool:
        if (rising := field(state)[1] > 0) == bool(len(turns) % 2):
            turns.append(rising)
        return len(turns) == 3

    run = simulate(field, start, 1e4, stop=peaked, tolerance=1e-11)
    if run.ended != "stopped":
        return None
    low, high, point = 0.0, run.times[-1] - run.times[-2], run.states[-1]
    for _ in range(36):
        point = simulate(field, run.states[-2], middle := (low + high) / 2, tolerance=1e-11).states[-1]
        low, high = (middle, high) if field(point)[1] > 0 else (low, middle)
    firsts = [state[0] for state in run.states]
    return _Lap(point, run.times[-2] + low, max(firsts) - min(firsts))
