"""The basic reproduction number: the spectral radius of the next-generation matrix F/V."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from certify.draft.analysis.equilibria import Rest
from certify.draft.analysis.faces import field_at
from certify.draft.analysis.signs import Signs, positive_part
from certify.draft.analysis.substitution import irrational_parts
from certify.draft.formulas import show
from certify.draft.sheet import Sheet
from certify.kernel.formulas.matrices import Matrix, determinant, jacobian
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import ZERO, Term, add, derivative, root, substitute, symbol
from certify.kernel.formulas.terms import replace as replace_terms
from certify.search.formulas import solving, symbolic


def propose_threshold(sheet: Sheet, rests: Sequence[Rest], infected: Sequence[str]) -> None:
    """It is taken at the equilibrium without infection at which the most other states are present."""
    signs, states = Signs(sheet), sheet.model.states
    free = [rest for rest in rests if all(rest.point[states.index(x)] is ZERO for x in infected)]
    if not free:
        sheet.remarks.append("No R0 is drafted: no equilibrium was found at which the infected states vanish.")
        return
    rest, setting = free[-1], signs.setting
    rates = [_expanded(setting.field[states.index(x)], infected, signs) for x in infected]
    new = [_new_infections(rate, states, infected) for rate in rates]
    transfers = [gain - rate for gain, rate in zip(new, rates, strict=True)]
    there = setting.place(rest.point)
    f, v = (_derivatives(terms, infected, there, signs) for terms in (new, transfers))
    if f is None or v is None:
        sheet.remarks.append(
            f"No R0 is drafted: the rates of the infected states may have no derivative at {rest.name}."
        )
        return
    radius = _spectral_radius(f, v, Signs(sheet, rest.name))
    if radius is None:
        sheet.remarks.append(
            f"No R0 is drafted: no formula for it was found from the next-generation matrix at {rest.name}."
        )
        return
    own = "R0" in dict(sheet.model.lets) and symbolic.simplify(setting.read("R0") - setting.read(radius)) is ZERO
    name = sheet.threshold = "R0" if own else sheet.add_let("R0", radius)
    sheet.remarks += [
        f"{name} is the spectral radius of F*V^-1 at {rest.name}, for the infected states {', '.join(infected)}, with",
        f"  F = {_rows(f)} (new infections: check that this is your reading) and",
        f"  V = {_rows(v)}.",
    ]
    says = f"{name} is an eigenvalue of the next-generation matrix F*V^-1 at {rest.name}"
    body = f"{show(symbolic.simplify(_pencil(f, v, symbol(name))))} = 0"
    sheet.propose(f"{name}-next-generation", says, "holds", body, Signs(sheet).texts(rest.conditions))


def _expanded(rate: Term, infected: Sequence[str], signs: Signs) -> Term:
    """With each root, logarithm and exponential to second order in the infected states, if it is smooth at 0.

    The Jacobian at 0 is the same, and `S*(1 - exp(-a*I))` is seen to be a gain.
    """
    scale = symbol("#scale")
    expansions = {}
    for part in irrational_parts([rate], infected):
        along_ray = substitute(part, {x: scale * symbol(x) for x in infected})
        slope = derivative(along_ray, scale.data)
        orders = (along_ray, slope, derivative(slope, scale.data) / 2)
        if (taylor := field_at(signs, orders, {scale.data: ZERO})) is not None:
            expansions[part] = add(taylor)
    return replace_terms([rate], expansions)[rate]


def _derivatives(
    terms: Sequence[Term], states: Sequence[str], there: Mapping[str, Term], signs: Signs
) -> Matrix | None:
    """The entries are cancelled first, so `I/(1 + sqrt(I))` has a derivative at 0, and `sqrt(I)` has none."""
    rows = [field_at(signs, list(map(symbolic.simplify, row)), there) for row in jacobian(terms, states)]
    return None if None in rows else [row for row in rows if row is not None]


def _new_infections(rate: Term, states: Sequence[str], infected: Sequence[str]) -> Term:
    """Gains by contact with an uninfected state, or gains that saturate, as does the first term of `b*I*(N - I)`."""
    parts, found = symbolic.summands(rate, states), []
    for shape, coefficient in parts.items():
        if shape.symbols.isdisjoint(infected):
            continue
        if not shape.symbols.intersection(states) <= set(infected):
            found.append(shape * coefficient if positive_part(coefficient) is not ZERO else ZERO)
        elif shape.op == "symbol" and any(shape.data in other.symbols and other is not shape for other in parts):
            found.append(shape * positive_part(coefficient))
    return add(found)


def _pencil(f: Matrix, v: Matrix, z: Term) -> Term:
    return determinant(
        [[symbolic.simplify(z * b - a) for a, b in zip(*rows, strict=True)] for rows in zip(f, v, strict=True)]
    )


def _spectral_radius(f: Matrix, v: Matrix, signs: Signs) -> str | None:
    """Each factor of the characteristic polynomial gives its largest root."""
    roots: list[Term] = []
    if symbolic.simplify(determinant(v)) is ZERO:
        return None
    for factor in symbolic.factors(_pencil(f, v, symbol("#z"))):
        parts = symbolic.coefficients(factor, "#z") or []
        if len(parts) > 2 and all(part is ZERO for part in parts[1:-1]):
            roots.append(root(symbolic.simplify(-parts[0] / parts[-1]), len(parts) - 1))
        elif len(parts) == 3:
            middle, product = symbolic.simplify(-parts[1] / parts[2]), symbolic.simplify(parts[0] / parts[2])
            roots.append((middle + root(symbolic.simplify(middle**2 - 4 * product))) / 2)
        elif len(parts) > 3:
            return None
        else:
            roots += solving.formulas(parts) or []
    texts = [show(x) for x in roots if not signs.shows(rel(x, "<="))]
    return f"max({', '.join(texts)})" if texts[1:] else next(iter(texts), None)


def _rows(matrix: Matrix) -> str:
    return "[" + ", ".join(f"[{', '.join(map(show, row))}]" for row in matrix) + "]"
