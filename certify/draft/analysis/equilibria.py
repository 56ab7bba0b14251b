"""The equilibria in the closed domain: formulas where elimination gives short ones, and otherwise `where` points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from certify.diagnosis.checking import listed
from certify.draft.analysis.faces import Face, closed_domain, faces, field_at, has_no_equilibrium
from certify.draft.analysis.signs import Condition, Signs, condition_of
from certify.draft.analysis.substitution import irrational_parts
from certify.draft.formulas import LONG, SHORT, is_rational, length, show
from certify.draft.sentences import having, in_domain
from certify.draft.sheet import Proposal, Sheet, Value, first_of
from certify.kernel.context.setting import Setting
from certify.kernel.formulas.relations import NEGATIVE, NULL, rel
from certify.kernel.formulas.terms import ZERO, Term, subterms, symbol
from certify.kernel.formulas.writing import write
from certify.search.formulas import solving, symbolic

MOST = 16


@dataclass(frozen=True)
class Rest:
    """An equilibrium, or for a `where` point any of several. A formula lies in the closed domain under `conditions`."""

    name: str
    point: Sequence[Term]
    conditions: Sequence[Condition] = ()
    where: Sequence[str] | None = None
    is_continuum: bool = False


@dataclass(frozen=True)
class _Unsolved:
    """Equilibria without a short formula, at which the states in `zero` vanish."""

    zero: tuple[str, ...]
    is_continuum: bool


def locate(sheet: Sheet) -> list[Rest]:
    """Adds a point to the model for each, those with the most zeros first."""
    signs = Signs(sheet)
    setting, states = signs.setting, sheet.model.states
    formulas: list[list[Term]] = []
    unsolved: dict[tuple[str, ...], bool] = {}  # the states that vanish, and whether the others are free to move
    for face in faces(signs):
        for found_on_face in _equilibria_on(signs, face):
            if isinstance(found_on_face, _Unsolved):
                unsolved[found_on_face.zero] = unsolved.get(found_on_face.zero, False) or found_on_face.is_continuum
            elif found_on_face not in formulas:
                formulas.append(found_on_face)

    found: list[tuple[list[bool], Sequence[Term] | tuple[str, ...]]] = [
        ([x is not ZERO for x in p], p) for p in formulas
    ]
    found += [([x not in face for x in states], face) for face in unsolved]
    found.sort(key=lambda pair: (sum(pair[0]), [not present for present in pair[0]]))
    if len(found) > MOST:
        sheet.remarks.append(
            f"Of {len(found)} kinds of equilibrium, only the first {MOST - 1} and the last are drafted."
        )
        found = found[: MOST - 1] + found[-1:]
    rests = [
        _on_face(sheet, setting, item, unsolved[item]) if isinstance(item, tuple) else _by_formula(sheet, signs, item)
        for _, item in found
    ]
    return [rest for rest in rests if rest is not None]


def _equilibria_on(signs: Signs, face: Face) -> Iterator[list[Term] | _Unsolved]:
    setting, states = signs.setting, signs.setting.states
    if any(part.op != "root" for part in irrational_parts(face.rates, states)):
        if not has_no_equilibrium(signs, face):
            equations = [rate for rate in face.rates if rate is not ZERO]
            yield _Unsolved(tuple(x for x in states if x in face.zero), len(equations) < len(face.present))
        return
    known = [r for r in setting.declarations() + setting.assumptions() if r.signs != NULL]
    at_rest = closed_domain(signs) + face.relations() + [rel(rate, "=") for rate in face.rates]
    for chain in solving.chains(at_rest, states, known):
        yield from _equilibria_of(signs, face, chain)


def _equilibria_of(signs: Signs, face: Face, chain: solving.Chain) -> Iterator[list[Term] | _Unsolved]:
    """The solutions of one triangular system: as formulas, if all of them have short ones."""
    setting, states = signs.setting, signs.setting.states
    points = [[values.get(x, symbol(x)) for x in states] for values in _solutions(chain, {})]
    is_linear = all(len(polynomial) == 2 for _, polynomial in chain)
    limit = LONG if is_linear else 2 * SHORT
    if all(x.symbols.isdisjoint(states) and length(x) <= limit for point in points for x in point):
        yield from (p for p in points if not face.zero or field_at(signs, setting.field, setting.place(p)))
    else:
        zero = tuple(x for k, x in enumerate(states) if all(point[k] is ZERO for point in points))
        yield _Unsolved(zero, len(chain) < len(states))


def _solutions(chain: solving.Chain, values: dict[str, Term]) -> Iterator[dict[str, Term]]:
    """An unknown without a formula stands for itself."""
    if not chain:
        yield values
        return
    name, polynomial = chain[0][0], [symbolic.at(c, values) for c in chain[0][1]]
    is_plain = len(polynomial) == 2 or (all(map(is_rational, polynomial)) and length(*polynomial) <= SHORT)
    for value in (solving.formulas(polynomial) if is_plain else None) or [symbol(name)]:
        yield from _solutions(chain[1:], {**values, name: value})


def _by_formula(sheet: Sheet, signs: Signs, point: Sequence[Term]) -> Rest | None:
    setting = signs.setting
    there = setting.place(point)
    inside = [(r, c) for r in setting.domain if (c := condition_of(r.at(there))).term is not ZERO]
    real = [Condition(symbolic.simplify(t.args[0])) for t in subterms(point) if t.op == "root" and t.data == 2]
    wanted = [replace(c, name=f"#.{r.term.data}") if r.term.op == "symbol" else c for r, c in inside]
    poles = [Condition(f, "!=") for x in point for f in symbolic.factors(symbolic.fraction(x)[1]) if f.symbols]
    conditions: list[Condition] = []
    for group in (real, wanted, poles):
        if (more := signs.needed(group, conditions)) is None:
            return None
        conditions += more
    name = _known_as(setting, point) or sheet.add_point([show(x) for x in point])
    return Rest(name, point, [replace(c, name=c.name.replace("#", name)) for c in conditions])


def _known_as(setting: Setting, point: Sequence[Term]) -> str | None:
    for known in setting.claim.model.points:
        if all(symbolic.simplify(a - b) is ZERO for a, b in zip(setting.point(known.name), point, strict=True)):
            return known.name
    return None


def face_relations(setting: Setting, zero: Sequence[str]) -> list[str]:
    """The part of the closed domain where just these states vanish."""
    found = []
    for x in setting.states:
        is_positive = any(r.term is symbol(x) and not r.signs & NEGATIVE for r in setting.domain)
        found.append(f"{x} = 0" if x in zero else f"{x} > 0" if is_positive else f"{x} != 0")
    others = [r for r in setting.domain if r.term.op != "symbol" or r.signs & NEGATIVE]
    return found + [write(r.with_boundary()) for r in others]


def _on_face(sheet: Sheet, setting: Setting, zero: Sequence[str], is_continuum: bool) -> Rest:
    where = face_relations(setting, zero)
    if is_continuum:
        where = [text for text in where if not text.endswith(" != 0")]
    name = sheet.add_point(None, where)
    point = [ZERO if x in zero else symbol(f"{name}.{x}") for x in setting.states]
    return Rest(name, point, (), where, is_continuum)


def propose_existence(sheet: Sheet, rests: Sequence[Rest]) -> None:
    signs = Signs(sheet)
    for rest in rests:
        name, assume = rest.name, signs.texts(rest.conditions)
        if rest.where is None:
            sheet.propose(f"{name}-equilibrium", f"{name} is an equilibrium", "equilibrium", name, assume)
        elif rest.is_continuum:
            body: Value = {"where": rest.where, "at_least": 2}
            sheet.propose(f"{name}-not-unique", f"there are several equilibria{having(rest.where)}", "equilibria", body)
        else:
            sheet.proposals.append(_counted(name, rest.where, sheet.threshold))
    if all(rest.where is None for rest in rests):
        conditions = signs.needed(c for rest in rests for c in rest.conditions if not c.name)
        if conditions is not None:
            assume = signs.texts([*conditions, *(c for rest in rests for c in rest.conditions if c.name)])
            body = {"are": [rest.name for rest in rests]} if rests else {"count": 0}
            region = in_domain(sheet.model, closed=True)
            names = listed([rest.name for rest in rests])
            says = f"there is no equilibrium{region}" + f" other than {names}" * bool(rests)
            sheet.propose("all-equilibria", says, "equilibria", body, assume)


def _counted(name: str, where: Sequence[str], threshold: str) -> Proposal:
    def count(id: str, words: str, key: str) -> Proposal:
        says = f"there is {words} one equilibrium{having(where)}"
        return Proposal(f"{name}-{id}", says, "equilibria", {"where": where, key: 1})

    unique = count("unique", "exactly", "count")
    above_threshold = [replace(unique, assume=[f"{threshold} > 1"])] if threshold else []
    return first_of(unique, *above_threshold, count("at-most-one", "at most", "at_most"))
