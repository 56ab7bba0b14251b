"""Real zeros of polynomials to hundreds of bits, and the rational combinations of a basis that vanish there.

Every square in a certificate vanishes where the target does. A rational one then vanishes at the conjugate points
too, which no floating-point solver can see.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpq_mpoly_ctx, fmpz_mat

from certify.search.sos import faces, sampling
from certify.search.sos.linear import magnitude
from certify.search.sos.monomials import Monomial, coefficients
from certify.search.sos.problem import Problem, check_time
from certify.search.sos.sampling import Values

BITS = 600
STARTS = 60  # for each variable
MAX_ZEROS = 8
MAX_VARIABLES = 8
MAX_BASIS = 70
TWO = fmpq(2)


@dataclass(frozen=True)
class Zero:
    """A point, exact or right to `BITS` bits."""

    point: Values
    exact: bool = True

    def sign(self, polynomial: fmpq_mpoly) -> int:
        value = polynomial(*self.point)
        if not value or (not self.exact and magnitude(value) < -BITS // 2):
            return 0
        return 1 if value > 0 else -1

    def restrict(self, basis: Sequence[fmpq_mpoly]) -> Sequence[fmpq_mpoly]:
        """A basis of the rational combinations that vanish here.

        They are sought with most of the bits, and confirmed with all.
        """
        values = [b(*self.point) for b in basis]
        if not any(map(self.sign, basis)):
            return basis
        if self.exact:
            return faces.combine(basis, faces.orthogonal([values]))
        if len(basis) > MAX_BASIS:
            return basis
        unit = TWO ** max(magnitude(value) for value in values if value)
        column = [(value / unit * TWO ** (BITS - 40)).floor() for value in values]
        lattice = fmpz_mat([[int(i == j) for j in range(len(basis))] + [last] for i, last in enumerate(column)]).lll()
        vectors = [row[:-1] for row in lattice.tolist()]
        tolerance = unit / TWO**BITS
        relations = [v for v in vectors if abs(sum(map(operator.mul, values, v))) < tolerance * max(map(abs, v))]
        return faces.combine(basis, faces.span(relations))


def vanishing_basis(ctx: fmpq_mpoly_ctx, monomials: Sequence[Monomial], zeros: Sequence[Zero]) -> Sequence[fmpq_mpoly]:
    basis: Sequence[fmpq_mpoly] = [ctx.term(exp_vec=monomial) for monomial in monomials]
    for zero in zeros:
        basis = zero.restrict(basis)
    return basis


def target_zeros(problem: Problem) -> list[Zero]:
    """Points that satisfy the hypotheses and make the target vanish: simple ones, and critical points."""
    target = problem.target
    system = [target, *(x * target.derivative(i) for i, x in enumerate(problem.gens)), *problem.zero]
    critical = real_zeros(system, problem.signed, not problem.zero, problem.deadline) if target else []
    allowed = [zero for zero in critical if all(zero.sign(p) >= 0 for p in problem.inequalities)]
    return [Zero(point) for point in sampling.zeros(problem, 150)[:40]] + allowed


def real_zeros(system: Sequence[fmpq_mpoly], signed: frozenset[int], descend: bool, deadline: float) -> list[Zero]:
    """Some common zeros other than the origin, at which no `signed` variable is negative.

    With `descend`, they are sought among the minima of the first polynomial.
    """
    system = [p for p in system if p]
    if not system or system[0].context().nvars() > MAX_VARIABLES:
        return []
    found = []
    for start in _rough_zeros(system, signed, descend)[:MAX_ZEROS]:
        check_time(deadline)
        if zero := _refine(system, start):
            found.append(zero)
    return found


def _rough_zeros(system: Sequence[fmpq_mpoly], signed: frozenset[int], descend: bool) -> list[np.ndarray]:
    """Damped Gauss-Newton from seeded starts, each with its own signs, on the logarithms of the coordinates.

    Each polynomial is measured against the size of its terms, so that scale does not matter and zero does not attract.
    """
    count = system[0].context().nvars()
    terms = [coefficients(p) for p in system]
    monomials = sorted({m for own in terms for m in own})
    exponents = np.array(monomials)
    weights = np.array([[float(own.get(m, 0)) for m in monomials] for own in terms])
    draw = np.random.default_rng(0)
    starts = STARTS * min(count, 4)
    signs = draw.choice([1, -1, 0], (starts, count), p=[0.54, 0.36, 0.1])
    signs[:, sorted(signed)] **= 2
    term_signs = (signs[:, None, :] ** exponents).prod(axis=2)
    logs = draw.normal(size=(starts, count)) * draw.choice([0.5, 1.5, 4], (starts, 1))
    for turn in range(60):
        levels = np.where(term_signs != 0, logs @ exponents.T, -1e4)
        values = weights * (term_signs * np.exp(levels - levels.max(axis=1, keepdims=True)))[:, None, :]
        values /= np.abs(values).sum(axis=2, keepdims=True) + 1e-300
        if descend and turn < 40:
            logs -= _downhill(values[:, 0], exponents)
            continue
        residual = values.sum(axis=2, keepdims=True)
        jacobian = values @ exponents - residual * (np.abs(values) @ exponents)
        error = (residual**2).sum(axis=1, keepdims=True)
        normal = jacobian.transpose(0, 2, 1) @ jacobian
        normal += (0.1 * error + 1e-13 * (1 + normal.max(axis=(1, 2), keepdims=True))) * np.eye(count)
        logs -= np.linalg.solve(normal, jacobian.transpose(0, 2, 1) @ residual)[:, :, 0].clip(-1, 1)
    good = (error.ravel() < 1e-18) & (np.abs(logs * signs).max(axis=1) < 20) & signs.any(axis=1)
    distinct: list[np.ndarray] = []
    for point in sorted(signs[good] * np.exp(logs[good]), key=np.count_nonzero, reverse=True):
        if not any(np.allclose(point, other, rtol=1e-3, atol=0) for other in distinct):
            distinct.append(point)
    patterns = [tuple(np.sign(point)) for point in distinct]
    turns = [patterns[:i].count(pattern) for i, pattern in enumerate(patterns)]
    return [distinct[i] for i in np.argsort(turns, kind="stable")]


def _downhill(terms: np.ndarray, exponents: np.ndarray) -> np.ndarray:
    """For each start, a Newton step that lowers the sum of its terms relative to their size."""
    centred = exponents - (np.abs(terms) @ exponents)[:, None, :]
    weighted = centred * terms[:, :, None]
    curvatures, axes = np.linalg.eigh(weighted.transpose(0, 2, 1) @ centred)
    slopes = (weighted.sum(axis=1)[:, None, :] @ axes)[:, 0]
    along = slopes / (np.abs(curvatures) + np.abs(slopes) + 1e-12)
    return (axes @ along[:, :, None])[:, :, 0]


def _refine(system: Sequence[fmpq_mpoly], start: np.ndarray) -> Zero | None:
    """Levenberg-Marquardt in rounded rationals. It is too slow at a multiple zero, which needs small denominators."""
    point = tuple(fmpq(*float(x).as_integer_ratio()) for x in start)
    if exact := _rational_zero(system, point, 6):
        return exact
    moving = [i for i, x in enumerate(point) if x]
    derivatives = [[p.derivative(i) for i in moving] for p in system]
    bits = 30
    for turn in range(14):
        precision = min(4 * bits + 60, BITS + 50)
        residual = fmpq_mat([[_shorten(p(*point), precision)] for p in system])
        error = (residual.transpose() * residual)[0, 0]
        if not error:
            return Zero(point)
        jacobian = fmpq_mat([[_shorten(d(*point), precision) for d in row] for row in derivatives])
        step = _damped_step(jacobian, residual, error)
        change = dict(zip(moving, step, strict=True))
        bits = min((magnitude(point[i] / s) for i, s in change.items() if s), default=0)
        point = tuple(_shorten(x - change.get(i, 0), precision) for i, x in enumerate(point))
        if bits >= BITS:
            zero = Zero(point, exact=False)
            return None if any(map(zero.sign, system)) else _rational_zero(system, point, BITS // 3) or zero
        if bits < 4 * turn:
            break
    return None


def _damped_step(jacobian: fmpq_mat, residual: fmpq_mat, damping: fmpq) -> list[fmpq]:
    """The solution of `(J^T J + damping * I) step = J^T residual`."""
    places = range(jacobian.ncols())
    identity = fmpq_mat([[int(i == j) for j in places] for i in places])
    normal = jacobian.transpose() * jacobian + identity * damping
    return normal.solve(jacobian.transpose() * residual).entries()


def _shorten(value: fmpq, bits: int) -> fmpq:
    unit = TWO ** (magnitude(value) - bits)
    return (value / unit).floor() * unit


def _rational_zero(system: Sequence[fmpq_mpoly], near: Values, bits: int) -> Zero | None:
    nearest = (Fraction(int(x.p), int(x.q)).limit_denominator(2**bits) for x in near)
    point = tuple(fmpq(x.numerator, x.denominator) for x in nearest)
    return Zero(point) if any(point) and not any(p(*point) for p in system) else None
