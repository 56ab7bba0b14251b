"""Claims about eigenvalues: by NumPy where rounding cannot matter, and otherwise by Vieta's formulas in z3."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from itertools import permutations

import numpy as np
import z3
from oracle_cases import invariants
from oracle_exact import always, equilibrium
from oracle_expressions import ZERO, Expr, relation, variable
from oracle_instances import Instance
from oracle_numbers import COMPARE, compiled

Spectrum = list[tuple[Expr, Expr]]  # real and imaginary parts


def _vieta(instance: Instance, spectrum: Spectrum) -> list:
    """That these are the eigenvalues, of which only the first two may be a complex pair."""
    (a, b), *others = spectrum
    sums = [a] if not others else [a + others[0][0], a * others[0][0] + b * b]
    if len(spectrum) == 3:
        last = spectrum[2][0]
        sums = [sums[0] + last, sums[1] + sums[0] * last, sums[1] * last]
    matrix = instance.case.model.jacobian(instance.case.point)
    return [relation(true, "=", stated) for true, stated in zip(invariants(matrix), sums, strict=True)]


def has_jacobian(instance: Instance) -> bool:
    model, point = instance.case.model, instance.case.point
    entries = [entry for row in model.jacobian(point) for entry in row]
    return always(
        instance, [relation(x, "=", x) for x in [*point, *entries, *(model.at(f, point) for f in model.field)]]
    )


def _always(instance: Instance, condition: Callable[[Spectrum], z3.BoolRef]) -> bool:
    reals = [(variable(f"real part {k}"), ZERO) for k in range(len(instance.case.model.odes))]
    a, b = reals[0][0], variable("imaginary part")
    shapes = [(reals, [])] + ([([(a, b), (a, -b), *reals[2:]], [relation(b, ">")])] if len(reals) > 1 else [])
    return not any(
        instance.solve(instance.encoder.truth(_vieta(instance, spectrum) + given), z3.Not(condition(spectrum)))
        is not None
        for spectrum, given in shapes
    )


def eigenvalues(instance: Instance) -> bool:
    body, encoder = instance.case.body, instance.encoder
    if not has_jacobian(instance):
        return False
    if "are" in body:
        return always(instance, _vieta(instance, [(value, ZERO) for value in body["are"]]))

    def matches(text: str, value: tuple[Expr, Expr]) -> z3.BoolRef:
        real, imaginary = re.fullmatch(r"(-?[\d.]+)(?:\+?(-?[\d.]+)i)?", text).groups()
        second = relation(value[1], "~", imaginary) if imaginary else relation(value[1], "=")
        return encoder.truth([relation(value[0], "~", real), second])

    return _always(
        instance,
        lambda spectrum: encoder.any(
            encoder.all(map(matches, body["printed"], order)) for order in permutations(spectrum)
        ),
    )


def _is(word: str, signs: Callable[[str], list], real, every, some, never):
    """The meaning of a word, in Python's logic or z3's. `signs(op)` compares each real part with zero."""
    left, right, zero = every(signs("<")), every(signs(">")), some(signs("="))
    return {
        "sink": left,
        "growing": some(signs(">")),
        "source": right,
        "degenerate": zero,
        "saddle": every([some(signs("<")), some(signs(">")), never(zero)]),
        "stable node": every([left, real]),
        "stable focus": every([left, never(real)]),
        "unstable node": every([right, real]),
        "unstable focus": every([right, never(real)]),
    }[word]


def spectrum_is(instance: Instance, word: str) -> bool:
    """Needs fixed parameters and a Jacobian."""
    model, encoder, values = instance.case.model, instance.encoder, instance.some_floats()
    matrix = np.array([compiled(row, [], values)() for row in model.jacobian(instance.case.point)])
    found, margin = np.linalg.eigvals(matrix), 1e-3 * (1 + abs(matrix).max())
    if abs(found.real).min() > margin and all(abs(p - q) > margin for p, q in permutations(found, 2)):
        return _is(word, lambda op: COMPARE[op](found.real, 0), not found.imag.any(), all, any, operator.not_)

    def condition(spectrum: Spectrum) -> z3.BoolRef:
        def signs(op: str) -> list:
            return [encoder.truth([relation(part, op)]) for part, _ in spectrum]

        return _is(word, signs, encoder.truth([relation(spectrum[0][1], "=")]), encoder.all, encoder.any, z3.Not)

    return _always(instance, condition)


def stability(instance: Instance, word: str) -> bool | None:
    """None where the linearisation does not tell."""
    if not equilibrium(instance):
        return False
    if word not in ("stable", "unstable"):
        return has_jacobian(instance) and spectrum_is(instance, word)
    if has_jacobian(instance):
        for linear, meaning in (("sink", "stable"), ("growing", "unstable")):
            if spectrum_is(instance, linear):
                return word == meaning
    return None
