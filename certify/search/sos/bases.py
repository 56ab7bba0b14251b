"""Which monomials to square: Newton polytopes, and the blocks that symmetry and sparsity allow."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence

import numpy as np

from certify.search.sos.monomials import Monomial, graded, half, parity, times


def newton_points(corners: Collection[Monomial], steps: Sequence[int], limit: int) -> list[Monomial] | None:
    """The monomials within the Newton polytope whose exponents are multiples of `steps`; None if over `limit`.

    The polytope is approximated from outside, by its bounds on the total degree, on each variable and each pair, and
    in a few seeded directions. Facial reduction removes what that lets through.
    """
    count = len(steps)
    draw = random.Random(0)
    slanted = np.array([[draw.randint(-3, 3) for _ in steps] for _ in range(30)])
    vertices = np.array(list(corners))
    found = np.zeros((1, 0), dtype=int)
    for i, step in enumerate(steps):
        heads = vertices[:, : i + 1]
        exponents = np.arange(-(-heads[:, i].min() // step) * step, heads[:, i].max() + 1, step)
        found = np.column_stack([found.repeat(len(exponents), axis=0), np.tile(exponents, len(found))])
        axes = np.eye(i + 1, dtype=int)
        directions = np.vstack([axes.sum(axis=0), axes + axes[i], axes - axes[i], *(slanted if i == count - 1 else ())])
        bounds, levels = heads @ directions.T, found @ directions.T
        found = found[((bounds.min(axis=0) <= levels) & (levels <= bounds.max(axis=0))).all(axis=1)]
        if len(found) > limit:
            return None
    return [tuple(monomial) for monomial in found.tolist()]


def sign_classes(monomials: Iterable[Monomial]) -> Callable[[Monomial], int]:
    """A label that two monomials share if every change of signs that fixes all `monomials` treats them alike."""
    span: list[int] = []

    def label(monomial: Monomial) -> int:
        bits = sum((exponent % 2) << i for i, exponent in enumerate(monomial))
        for vector in span:
            bits = min(bits, bits ^ vector)
        return bits

    for monomial in monomials:
        if bits := label(monomial):
            span.append(bits)
    return label


def blocks(diagonal: Iterable[Monomial], label: Callable[[Monomial], int]) -> list[tuple[Monomial, list[Monomial]]]:
    """Write each monomial as `odd * root^2`, and gather the roots that share `odd` and a label."""
    groups = defaultdict(list)
    for monomial in graded(diagonal):
        groups[parity(monomial), label(half(monomial))].append(half(monomial))
    return [(odd, roots) for (odd, _), roots in groups.items()]


def components(roots: Sequence[Monomial], linked: Callable[[Monomial], bool]) -> list[list[Monomial]]:
    """Split a basis as far as possible while any two monomials whose product is `linked` stay together."""
    groups: list[list[Monomial]] = []
    for root in roots:
        near = [group for group in groups if any(linked(times(root, other)) for other in group)]
        groups = [group for group in groups if group not in near] + [graded([root, *(m for g in near for m in g)])]
    return groups
