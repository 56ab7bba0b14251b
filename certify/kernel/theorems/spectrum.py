"""Where the eigenvalues of a Jacobian lie, read from factors of its characteristic polynomial."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce

from certify.kernel import reading
from certify.kernel.context.setting import Setting
from certify.kernel.errors import insist
from certify.kernel.formulas.matrices import characteristic_where_defined, determinant, leading_minors, multiply
from certify.kernel.formulas.relations import Rel, equal, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, symbol
from certify.kernel.reading import Choice

Monic = Sequence[Term]  # [1, a1, ..., an] for z^n + a1*z^(n-1) + ... + an


def factors(setting: Setting, point: Sequence[Term], choice: Choice) -> list[Monic]:
    """The certificate's `factors`, shown to multiply to the characteristic polynomial at a point; else that itself."""
    insist(not setting.varying, "eigenvalues say nothing where parameters vary")
    matrix = setting.jacobian(point)
    setting.facts.require_defined([*point, *(entry for row in matrix for entry in row)], "the Jacobian is defined")
    whole = characteristic_where_defined(matrix)
    if "factors" not in choice:
        return [whole]
    parts: list[Monic] = [[ONE, *map(setting.read_constant, reading.items(part))] for part in choice["factors"]]
    insist(all(len(part) > 1 for part in parts), "a factor is constant")
    setting.facts.require_defined(a for part in parts for a in part)
    setting.facts.require(equal(reduce(multiply, parts), whole), "the factors give the characteristic polynomial")
    return parts


def mirrored(p: Monic) -> Monic:
    """The polynomial whose roots are the negatives of those of `p`."""
    return [a * (-1) ** k for k, a in enumerate(p)]


def hurwitz_minor(p: Monic, size: int) -> Term:
    places = [[2 * column - row + 1 for column in range(size)] for row in range(size)]
    return determinant([[p[k] if 0 <= k < len(p) else ZERO for k in row] for row in places])


def left_conditions(p: Monic) -> list[Rel]:
    """Liénard-Chipart: all roots have negative real parts if, and only if, these hold."""
    return [rel(a, ">") for a in p[1:]] + [rel(hurwitz_minor(p, size), ">") for size in range(len(p) - 2, 1, -2)]


def right_evidence(p: Monic) -> list[Rel]:
    """Each of these gives a root with a positive real part: without one, by continuity, all these terms are >= 0."""
    return [rel(a, "<") for a in p[1:]] + [rel(hurwitz_minor(p, size), "<") for size in range(2, len(p) - 1)]


def hermite_minors(p: Monic) -> list[Term]:
    """Leading minors of the Hankel matrix of the roots' power sums: semidefinite if, and only if, all are real."""
    degree = len(p) - 1
    sums = [ONE * degree]
    for k in range(1, 2 * degree - 1):
        sums.append(-add(p[i] * (sums[k - i] if i < k else k) for i in range(1, min(k, degree) + 1)))
    return leading_minors([sums[row : row + degree] for row in range(degree)])[1:]


def on_the_axis(p: Monic, square: Term) -> list[Rel]:
    """Relations that make i*sqrt(square) a root; for `square` > 0 they are also necessary."""
    rising = p[::-1]
    return [rel(add(a * (-square) ** k for k, a in enumerate(rising[start::2])), "=") for start in (0, 1)]


def _left(setting: Setting, parts: Sequence[Monic], choice: Choice) -> None:
    setting.facts.require([r for p in parts for r in left_conditions(p)], "a Routh-Hurwitz condition holds")


def _some_right(setting: Setting, parts: Sequence[Monic], choice: Choice) -> None:
    setting.facts.require_any([r for p in parts for r in right_evidence(p)], "a Routh-Hurwitz condition is reversed")


def _opposite(setting: Setting, parts: Sequence[Monic], choice: Choice) -> None:
    ((_, _, product),) = parts
    setting.facts.require([rel(product, "<")], "the determinant is negative")


def _hyperbolic(setting: Setting, parts: Sequence[Monic], choice: Choice) -> None:
    square = symbol("#frequency")
    for p in parts:
        setting.facts.require([rel(p[-1], "!=")], "no eigenvalue is zero")
        if len(p) == 3:
            setting.facts.require_any([rel(p[2], "<"), rel(p[1], "!=")], "none is imaginary")
        elif len(p) > 3:
            setting.facts.suppose([rel(square, ">"), *on_the_axis(p, square)]).require_impossible("none is imaginary")


def _degenerate(setting: Setting, parts: Sequence[Monic], choice: Choice) -> None:
    if "frequency squared" in choice:
        square = setting.read_constant(choice["frequency squared"])
        p = parts[reading.integer(choice["factor"], 0, len(parts) - 1)]
        setting.facts.require([rel(square, ">="), *on_the_axis(p, square)], "an eigenvalue is imaginary")
    else:
        setting.facts.require_any([rel(p[-1], "=") for p in parts], "an eigenvalue is zero")


def _real(setting: Setting, parts: Sequence[Monic], choice: Choice) -> None:
    for p in parts:
        minors = hermite_minors(p)  # the last is the discriminant, which alone decides up to degree 3
        conditions = [rel(m, ">=") for m in minors[-1:]] + [rel(m, ">") for m in minors[:-1] if len(p) > 4]
        setting.facts.require(conditions, "the eigenvalues are real")


def _not_real(setting: Setting, parts: Sequence[Monic], choice: Choice) -> None:
    setting.facts.require_any([rel(m, "<") for p in parts for m in hermite_minors(p)], "an eigenvalue is not real")


# name: the test, whether it is put to the mirrored polynomial, what it shows, and the theorem
PROPERTIES: dict[str, tuple[Callable[[Setting, Sequence[Monic], Choice], None], bool, str, str]] = {
    "left": (_left, False, "Every eigenvalue has a negative real part.", "Routh-Hurwitz"),
    "right": (_left, True, "Every eigenvalue has a positive real part.", "Routh-Hurwitz"),
    "some right": (_some_right, False, "Some eigenvalue has a positive real part.", "Routh-Hurwitz"),
    "some left": (_some_right, True, "Some eigenvalue has a negative real part.", "Routh-Hurwitz"),
    "opposite": (_opposite, False, "The determinant is negative, so the eigenvalues have opposite signs.", ""),
    "hyperbolic": (_hyperbolic, False, "No eigenvalue has real part zero.", ""),
    "degenerate": (_degenerate, False, "Some eigenvalue has real part zero.", ""),
    "real": (_real, False, "Every eigenvalue is real.", "Hermite's criterion"),
    "not real": (_not_real, False, "Some eigenvalue is not real.", "Hermite's criterion"),
}


def require_properties(setting: Setting, point: Sequence[Term], names: Sequence[str], choice: Choice) -> None:
    parts = factors(setting, point, choice)
    for p in parts:
        text = f"The characteristic polynomial has {'a factor with ' if parts[1:] else ''}the coefficients 1"
        setting.ledger.note(text + ", {}" * (len(p) - 1) + ".", *p[1:])
    for name in names:
        test, mirror, text, theorem = PROPERTIES[name]
        test(setting, [mirrored(p) for p in parts] if mirror else parts, choice)
        setting.ledger.note(text, theorem=theorem)
