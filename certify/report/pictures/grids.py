"""Terms evaluated on a whole grid of states at once, and grids of values that describe sets."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from certify.kernel.formulas.terms import Term, subterms
from certify.simulation.floats import compile_terms

FAR = 9.0  # cells from the edge of a set
ROUNDING = 1e-10  # a sum that is this much smaller than its terms counts as zero, and so has no sign


def evaluate(term: Term, states: Mapping[str, np.ndarray]) -> np.ndarray:
    """As `compile_terms` would give at each state, with NaN where the term is undefined."""
    parts = subterms([term])
    constants = [part for part in parts if part.symbols.isdisjoint(states)]
    values: dict[Term, Any] = dict(zip(constants, compile_terms(constants, ())(()), strict=True))
    for part in parts:
        if part not in values:
            value = states[part.data] if part.op == "symbol" else _apply(part, [values[arg] for arg in part.args])
            values[part] = np.where(np.isfinite(value), value, np.nan)
    return values[term] + np.zeros(np.broadcast_shapes(*(grid.shape for grid in states.values())))


def _apply(term: Term, args: list[Any]) -> Any:
    match term.op:
        case "add":
            total = sum(args)
            return np.where(np.abs(total) < ROUNDING * sum(map(np.abs, args)), 0.0, total)
        case "mul":
            return math.prod(args)
        case "power":
            return args[0] ** int(term.data)
        case "root":
            return args[0] ** (1 / term.data)
        case "ln":
            return np.log(args[0])
        case "exp":
            return np.exp(args[0])
        case "kink":
            return np.where(args[0] > 0, args[0], np.nan)
        case "guard":
            return args[0] + 0 * sum(args)
    return np.nan


def distance(values: np.ndarray) -> np.ndarray:
    """Values of the same signs, which near a zero are about its distance in cells."""
    slope = np.nan_to_num(np.hypot(*np.gradient(values)))
    return np.clip(values / np.maximum(slope, 1e-300), -FAR, FAR)


def least(depths: Sequence[np.ndarray]) -> np.ndarray:
    """The depth of an intersection. Where a value is undefined the state is outside."""
    return np.nan_to_num(np.min(depths, axis=0), nan=-1.0)


def without_poles(values: np.ndarray) -> np.ndarray:
    """NaN where a sign changes through infinity, as is seen from values that grow towards the change."""
    poles = np.zeros(values.shape, bool)
    for grid, marks in ((values, poles), (values.T, poles.T)):
        a, b, c, d = grid[:-3], grid[1:-2], grid[2:-1], grid[3:]
        marks[1:-2] |= (b * c < 0) & (a * b > 0) & (c * d > 0) & (abs(b) > abs(a)) & (abs(c) > abs(d))
    return np.where(poles, np.nan, values)
