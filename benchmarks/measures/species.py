"""Global stability of Lotka-Volterra systems with numbers, against the number of species."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import certify
from measures import renaming
from measures.targets import Target

SIZES = (2, 3, 5, 8, 10, 15, 20, 25, 30)
REQUIRED = 20  # species that must be certified within the default time limit


def community(size: int) -> tuple[np.ndarray, np.ndarray]:
    """Integer growth rates `r` and interactions `A`, for which `r + A x = 0` has a positive solution.

    `A = W (S - P)` with `W` positive diagonal, `S` skew and `P` positive definite, so it is diagonally stable. It has
    no zero entry, is not diagonally dominant by rows or by columns, and `A + A'` is not negative definite.
    """
    rng = random.Random(size)

    def draw(choices: Sequence[int], columns: int) -> np.ndarray:
        return np.array([[rng.choice(choices) for _ in range(columns)] for _ in range(size)])

    while True:
        factor, upper = draw((-1, 0, 1), size), np.triu(draw((-5, -3, -1, 1, 3, 5), size), 1)
        definite = 2 * (factor @ factor.T + np.eye(size, dtype=int))  # even, and so it cancels no entry of `upper`
        matrix = draw(range(1, 10), 1) * (upper - upper.T - definite)
        rates = np.rint(-matrix @ draw(range(100, 300), 1)[:, 0] / 100).astype(int)
        dominant = any((2 * abs(matrix.diagonal()) >= abs(matrix).sum(axis)).all() for axis in (0, 1))
        needs_weights = np.linalg.eigvalsh(matrix + matrix.T).max() > 0.1
        if needs_weights and not dominant and np.linalg.solve(matrix, -rates).min() > 0.1:
            return rates, matrix


def claim_file(size: int) -> renaming.Document:
    """The coefficients are those of `community`, in hundredths."""
    states = [f"x{k + 1}" for k in range(size)]
    odes = {}
    for state, rate, row in zip(states, *community(size), strict=True):
        terms = "".join(f" {'+' if a > 0 else '-'} {abs(a) / 100:.2f}*{x}" for a, x in zip(row, states, strict=True))
        odes[state] = f"{state}*({rate / 100:.2f}{terms})"
    model = {"odes": odes, "points": {"E": {"where": [f"{x} > 0" for x in states]}}}
    return {"models": {"community": model}, "claims": [{"id": "global", "globally_stable": "E"}]}


def measure(sizes: Sequence[int]) -> Iterator[str | Target]:
    yield "Dense and diagonally stable. A time includes the start of a worker, the search and the kernel's check."
    for size in sizes:
        with TemporaryDirectory() as name:
            renaming.write(claim_file(size), path := Path(name, "community.yaml"))
            result = certify.check(path, jobs=1)["global"]
        text = (
            f"{size} species: {result.verdict} in {result.seconds:.2f} s, {len(result.certificate or '') / 1e3:.0f} kB"
        )
        yield Target(text, result.verdict == "proved") if size <= REQUIRED else f"{'':<8}{text}"
