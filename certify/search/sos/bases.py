"""Which monomials to square: Newton polytopes, and the blocks that symmetry and sparsity allow."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence

from certify.search.sos.monomials import Monomial, graded, half, parity, times


def newton_points(corners: Collection[Monomial], steps: Sequence[int], limit: int) -> list[Monomial] | None:
    """The monomials within the Newton polytope whose exponents are multiples of `steps`; None if over `limit`.

    The polytope is approximated from outside, by its bounds on the total degree, on each variable and each pair, and
    in a few seeded directions. Facial reduction removes what that lets through.
    """
    count = len(steps)
    draw = random.Random(0)
    directions = [[draw.randint(-3, 3) for _ in steps] for _ in range(30)]
    found: list[Monomial] = [()]
    for i in range(count):
        heads = {corner[: i + 1] for corner in corners}
        last = [head[i] for head in heads]
        found = [(*m, e) for m in found for e in range(min(last), max(last) + 1) if e % steps[i] == 0]
        pairs = [[(k == i) + sign * (k == j) for k in range(i + 1)] for j in range(i) for sign in (1, -1)]
        for direction in [[1] * (i + 1), *pairs, *(directions if i == count - 1 else [])]:
            levels = [_dot(direction, head) for head in heads]
            low, high = min(levels), max(levels)
            found = [m for m in found if low <= _dot(direction, m) <= high]
        if len(found) > limit:
            return None
    return found


def _dot(direction: Sequence[int], monomial: Monomial) -> int:
    return sum(map(int.__mul__, direction, monomial))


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
