"""Solutions of equations and inequalities in many variables, by least squares on a logarithmic scale.

As in `ascent`, a polynomial is measured by the logarithm of its positive terms over its negative ones. Equations need
no elimination first, so this reaches systems that elimination would swell.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from random import Random

import numpy as np

from certify.kernel.arithmetic.polynomials import Factor, Poly
from certify.kernel.arithmetic.systems import Fact, System
from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE, UNEQUAL
from certify.search.algebra.ascent import log_size
from certify.search.algebra.lines import near
from certify.search.algebra.sampling import Sampler, Values, satisfied
from certify.search.budget import check_clock

MAX_TERMS = 4000
STEPS = 60
MARGINS = (0.05, 1e-3)  # by which an inequality is asked to hold


def solutions(system: System, tries: int, deadline: float) -> Iterator[Values]:
    """Each try picks the signs of the factors at random, finds floats with those signs, and makes them exact."""
    sampler, rng = Sampler(system), Random(0)
    for count in range(tries if sum(len(factor.poly) for factor in sampler.places) <= MAX_TERMS else 0):
        check_clock(deadline)
        signs = _choose_signs(sampler, rng)
        sides = [1 if own & POSITIVE and (not own & NEGATIVE or rng.random() < 0.5) else -1 for own in sampler.own]
        wanted = [(f.poly, sign) for f, sign in (signs or {}).items() if len(f.poly) > 1]
        start = np.array([rng.gauss(0, 1 + count % 3) for _ in sides])
        if not wanted or (logs := _fit(wanted, sides, start, MARGINS[count % 4 == 3])) is None:
            continue
        equations = [poly for poly, sign in wanted if sign == NULL]
        for digits, round_ in product((1, 2, 4, 8), (0, 1)):
            loose = _pivots(equations, rng)
            fixed = {k: near(side * float(np.exp(logs[k])), digits) for k, side in enumerate(sides) if k not in loose}
            if (values := sampler.sample(rng, round_, fixed)) is not None:
                yield values
                break


def _choose_signs(sampler: Sampler, rng: Random) -> dict[Factor, int] | None:
    """Signs for enough factors to satisfy every clause. Only those that must vanish do, and no variable."""
    signs: dict[Factor, int] = {}
    for clause in sorted(sampler.clauses, key=lambda clause: (len(clause), len(clause[0].factors))):
        fact = rng.choice(clause)
        if fact.signs != UNEQUAL:
            open_ = [factor for factor, _ in fact.factors if factor not in signs]
            allowed = [[s for s in (POSITIVE, NEGATIVE, NULL) if s & sampler.system.factor_sign(f)] for f in open_[:6]]
            options = [dict(zip(open_, choice, strict=False)) for choice in product(*allowed)]
            options = [option for option in options if _fits(fact, signs | option)]
            if not options:
                return None
            signs |= min(options, key=lambda option: ([*option.values()].count(NULL), rng.random()))
    return signs


def _fits(fact: Fact, signs: dict[Factor, int]) -> bool:
    known = all(factor in signs for factor, _ in fact.factors)
    return known and satisfied([fact], signs) and all(len(f.poly) > 1 or signs[f] != NULL for f, _ in fact.factors)


def _fit(
    wanted: Sequence[tuple[Poly, int]], sides: Sequence[int], logs: np.ndarray, margin: float
) -> np.ndarray | None:
    """The logarithms of the variables' sizes, by Levenberg and Marquardt's method."""
    halves = []
    for poly, sign in wanted:
        powers, sizes = np.array(poly.monoms(), dtype=float), np.array([log_size(c) for c in poly.coeffs()])
        positive = np.array([c > 0 for c in poly.coeffs()]) == (powers @ (np.array(sides) < 0) % 2 == 0)
        gains = positive != (sign == NEGATIVE)
        if gains.any() and not gains.all():
            halves.append(((powers[gains], sizes[gains]), (powers[~gains], sizes[~gains]), sign))
        elif sign == NULL or not gains.any():
            return None

    def misses(logs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        values, slopes = np.zeros(len(halves)), np.zeros((len(halves), len(logs)))
        for row, (gains, losses, sign) in enumerate(halves):
            (up, up_slope), (down, down_slope) = _log_sum(*gains, logs), _log_sum(*losses, logs)
            if sign == NULL or up - down < margin:
                values[row], slopes[row] = up - down - (0 if sign == NULL else margin), up_slope - down_slope
        return values, slopes

    (values, slopes), damping = misses(logs), 0.1
    for _ in range(STEPS):
        if values @ values < (margin * 1e-3) ** 2:
            return logs
        step = slopes.T @ np.linalg.solve(slopes @ slopes.T + damping * np.eye(len(values)), -values)
        trial = np.clip(logs + step / max(1, np.abs(step).max() / 3), -25, 25)
        if (found := misses(trial))[0] @ found[0] < values @ values:
            logs, (values, slopes), damping = trial, found, max(damping / 4, 1e-12)
        elif (damping := damping * 8) > 1e4:
            break
    return None


def _log_sum(powers: np.ndarray, sizes: np.ndarray, logs: np.ndarray) -> tuple[float, np.ndarray]:
    heights = sizes + powers @ logs
    shares = np.exp(heights - heights.max())
    return heights.max() + np.log(shares.sum()), shares @ powers / shares.sum()


def _pivots(equations: Sequence[Poly], rng: Random) -> set[int]:
    """A variable to solve each equation for: of low degree in it, and in few of the others."""
    degrees, chosen = [poly.degrees() for poly in equations], set[int]()
    for own in degrees:
        options = [k for k, degree in enumerate(own) if degree > 0 and k not in chosen]
        costs = {k: (sum(other[k] > 0 for other in degrees), own[k], rng.random()) for k in options}
        chosen.update(sorted(options, key=costs.__getitem__)[:1])
    return chosen
