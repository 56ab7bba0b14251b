"""Solutions of inequalities in positive variables, by gradient ascent on a logarithmic scale.

A polynomial is positive where log(its positive terms) exceeds log(its negative terms). That margin is smooth and nearly
piecewise linear in the logarithms of the variables, so ascent finds windows that lie many orders of magnitude out.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import exp, log, sqrt
from random import Random

from flint import fmpq

from certify.kernel.arithmetic.polynomials import Poly

Posynomial = list[tuple[float, list[tuple[int, int]]]]  # the logarithm of a coefficient, and the powers
STEPS = 70
PATIENCE = 10  # steps without a clear gain


def log_size(number: fmpq) -> float:
    return log(int(abs(number.p))) - log(int(number.q))


def _halves(poly: Poly) -> tuple[Posynomial, Posynomial]:
    halves: tuple[Posynomial, Posynomial] = ([], [])
    for powers, c in poly.terms():
        halves[c < 0].append((log_size(c), [(index, int(k)) for index, k in enumerate(powers) if k]))
    return halves


def _log_and_gradient(terms: Posynomial, logs: Sequence[float]) -> tuple[float, list[float]]:
    heights = [size + sum([k * logs[index] for index, k in powers]) for size, powers in terms]
    top, gradient = max(heights), [0.0] * len(logs)
    shares = [exp(height - top) for height in heights]
    total = sum(shares)
    for share, (_, powers) in zip(shares, terms, strict=True):
        if share > 1e-4:
            for index, k in powers:
                gradient[index] += k * share / total
    return top + log(total), gradient


def ascend(polys: Sequence[Poly], size: int, rng: Random, spread: float) -> list[float] | None:
    """Positive values at which every polynomial seems positive."""
    pairs = [halves for halves in map(_halves, polys) if halves[1]]
    if not all(gains for gains, _ in pairs):
        return None
    logs, speed = [rng.gauss(0, spread) for _ in range(size)], [0.0] * size
    best, stalled = -1e9, 0
    for _ in range(STEPS):
        pull, worst = [0.0] * size, 1.0
        for gains, losses in pairs:
            (up, up_slope), (down, down_slope) = _log_and_gradient(gains, logs), _log_and_gradient(losses, logs)
            worst = min(worst, up - down)
            if up - down < 0.05:
                slope = [a - b for a, b in zip(up_slope, down_slope, strict=True)]
                length = sqrt(sum(x * x for x in slope)) + 1e-12
                stride = min(1.0, 1.5 * (0.05 + down - up) / length)
                pull = [p + stride * x / length for p, x in zip(pull, slope, strict=True)]
        if worst > 1e-7:
            return [exp(x) for x in logs]
        best, stalled = (worst, 0) if worst > best * 0.9 else (best, stalled + 1)
        if stalled > PATIENCE:
            break
        speed = [0.5 * v + p for v, p in zip(speed, pull, strict=True)]
        logs = [max(-25.0, min(25.0, x + v)) for x, v in zip(logs, speed, strict=True)]
    return None
