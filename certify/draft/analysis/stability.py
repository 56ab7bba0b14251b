"""Jacobians, and the Routh-Hurwitz conditions at each equilibrium."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from certify.draft.analysis.bounds import inward_conditions, positive_states
from certify.draft.analysis.equilibria import Rest
from certify.draft.analysis.faces import field_at
from certify.draft.analysis.signs import Condition, Signs
from certify.draft.analysis.substitution import value_at
from certify.draft.formulas import LONG, SHORT, is_rational, length, show
from certify.draft.sentences import every_solution, in_domain
from certify.draft.sheet import Proposal, Sheet, Value, first_of
from certify.kernel.formulas.matrices import Matrix
from certify.kernel.formulas.relations import AT_LEAST, rel
from certify.kernel.formulas.terms import MINUS_ONE, ONE, ZERO, Term, add, mul, substitute, subterms, symbol
from certify.kernel.formulas.terms import replace as replace_terms
from certify.kernel.theorems.spectrum import left_conditions
from certify.search.formulas import spectra, symbolic
from certify.spec.claims import Model
from certify.spec.syntax import Relation

BRIEF = 40  # characters of an entry that needs no abbreviation
MAX_DEGREE = 5  # of a factor of the characteristic polynomial


def propose_jacobian(sheet: Sheet, rest: Rest | None = None) -> None:
    """At an equilibrium, or at every state."""
    signs = Signs(sheet)
    rows = _jacobian_at(signs, rest) if rest else [list(map(_shortest, row)) for row in signs.setting.jacobian()]
    if all(length(*row) <= LONG for row in rows):
        body: dict[str, Value] = {"at": rest.name} if rest else {}
        body["is"] = [[show(entry) for entry in row] for row in rows]
        place = rest.name if rest else f"every point{in_domain(sheet.model)}"
        id, says = f"{rest.name}-jacobian" if rest else "jacobian", f"the Jacobian at {place} is the matrix given"
        sheet.propose(id, says, "jacobian", body, signs.texts(rest.conditions if rest else ()))


def can_linearise(sheet: Sheet, rest: Rest) -> bool:
    """Not where the base of a root or of a power vanishes. A remark then says so."""
    setting = Signs(sheet).setting
    there = setting.place(rest.point)
    if all(value_at(entry, there, lambda _: False) is not None for entry in setting.smoothness()):
        return True
    sheet.remarks.append(
        f"No Jacobian or stability is drafted at {rest.name}: a root, a power, abs, min or max may not be smooth there."
    )
    return False


def _jacobian_at(signs: Signs, rest: Rest) -> list[list[Term]]:
    """Long entries are written with the point's coordinates, and without the per-capita rates, which vanish."""
    setting = signs.setting
    named = [x if x is ZERO else symbol(f"{rest.name}.{state}") for state, x in setting.place(rest.point).items()]
    rows = [list(map(_shortest, row)) for row in setting.jacobian(named)]
    for k, (rate, x) in enumerate(zip(setting.field, named, strict=True)):
        if x is not ZERO and not rest.is_continuum:
            reduced = symbolic.simplify(rows[k][k] - substitute(rate, setting.place(named)) / x)
            rows[k][k] = min(rows[k][k], reduced, key=length)
    spelt_out = [[_spelt_out(signs, rest, entry) for entry in row] for row in rows]
    return [
        [min(pair, key=lambda entry: max(length(entry), BRIEF)) for pair in zip(*both, strict=True)]
        for both in zip(spelt_out, rows, strict=True)
    ]


def _factors(signs: Signs, rest: Rest) -> list[list[Term]]:
    """Those of the characteristic polynomial, in the shortest form found."""
    matrix = _jacobian_at(signs, rest)
    diagonal = {symbolic.simplify(-row[k]): _shortest(_negated(row[k])) for k, row in enumerate(matrix)}
    compact = [[diagonal.get(symbolic.simplify(a), a) for a in factor] for factor in spectra.factors(matrix)]
    options = spectra.factors(_evaluated_jacobian(signs, rest.point)), compact
    return min(options, key=lambda factors: max(SHORT, *(length(*factor) for factor in factors)))


def _evaluated_jacobian(signs: Signs, point: Sequence[Term]) -> Matrix:
    """With `exp(0)`, `abs(-a)` and the like worked out."""
    setting = signs.setting
    if all(map(is_rational, setting.field)):
        return setting.jacobian(point)
    rows = [field_at(signs, row, setting.place(point)) for row in setting.jacobian()]
    return [row or plain for row, plain in zip(rows, setting.jacobian(point), strict=True)]


def _spelt_out(signs: Signs, rest: Rest, term: Term) -> Term:
    return symbolic.at(term, {f"{rest.name}.{state}": x for state, x in signs.setting.place(rest.point).items()})


def _negated(term: Term) -> Term:
    if term.op == "add":
        return add(map(_negated, term.args))
    return mul((MINUS_ONE, *(term.args if term.op == "mul" else [term])))


def _without_zeros(term: Term) -> Term:
    """The kernel keeps `0*f` for the conditions of `f`."""
    guards = {t: ZERO for t in subterms([term]) if t.op == "guard" and symbolic.simplify(t) is ZERO}
    return replace_terms([term], guards)[term]


def _shortest(term: Term) -> Term:
    return min(symbolic.simplify(term), _without_zeros(term), key=length)


def stability(name: str, word: str, assume: Sequence[str] = (), then: Sequence[Proposal] = ()) -> Proposal:
    adjectives = {"stable": "locally asymptotically stable", "unstable": "unstable", "degenerate": "not hyperbolic"}
    says = f"{name} is {adjectives.get(word) or ('an ' if word[0] == 'u' else 'a ') + word}"
    return Proposal(f"{name}-{word.replace(' ', '-')}", says, "stability", {"at": name, "is": word}, assume, then)


def permanence(model: Model, assume: Sequence[str] = ()) -> Proposal:
    says = f"along {every_solution(model)}, each state ends up between positive bounds"
    return Proposal("permanent", says, "permanent", True, assume)


def global_stability(signs: Signs, name: str, is_nonzero: bool, assume: Sequence[str] = ()) -> Proposal:
    """`is_nonzero` tells that no coordinate vanishes. A face in the domain may keep its solutions from the point."""
    model = signs.sheet.model
    is_inside = is_nonzero and len(positive_states(signs)) == len(model.states)
    says = f"{name} attracts {every_solution(model)}"
    then = [permanence(model, assume)] * is_inside
    everywhere = Proposal(f"{name}-globally-stable", says, "globally_stable", name, assume, then)
    closed = [r.term.data for r in signs.setting.domain if r.term.op == "symbol" and r.signs == AT_LEAST]
    if not closed:
        return everywhere
    interior = replace(model, domain=tuple(_off_the_face(relation, closed) for relation in model.domain))
    body: Value = {"to": name, "from": [f"{x} > 0" for x in closed]}
    says = f"{name} attracts {every_solution(interior)}"
    return first_of(everywhere, Proposal(f"{name}-attracts-interior", says, "converges", body, assume))


def _off_the_face(relation: Relation, states: Sequence[str]) -> Relation:
    """With `x > 0` for `x >= 0`."""
    sides = {relation.left.text, relation.right.text}
    is_face = any(sides == {x, "0"} for x in states)
    return replace(relation, op=relation.op[0]) if is_face else relation


def propose_stability(sheet: Sheet, rest: Rest) -> None:
    name, signs = rest.name, Signs(sheet, rest.name)
    given, exists = rest.conditions, signs.texts(rest.conditions)
    factors = _factors(signs, rest)
    _propose_eigenvalues(sheet, name, factors, exists)
    if any(len(factor) > MAX_DEGREE or length(*factor) > 4 * LONG for factor in factors):
        sheet.remarks.append(f"The conditions for the stability of {name} are too long to write.")
        return
    is_degenerate = any(factor[-1] is ZERO for factor in factors)
    factors = [factor for factor in factors if factor[-1] is not ZERO]
    if any(signs.shows(rel(term, "<"), given) for factor in factors for term in _tests(signs, rest, factor)):
        sheet.proposals.append(first_of(stability(name, "saddle", exists), stability(name, "unstable", exists)))
        return
    wanted = [c for factor in factors for c in _routh_hurwitz(sheet, signs, rest, factor)]
    signs = Signs(sheet, name)  # the sheet may have new `let`s
    conditions = signs.needed(wanted, given)
    if conditions is None:
        sheet.proposals.append(stability(name, "unstable", exists))
        return
    sheet.proposals.append(
        stability(name, "degenerate", exists) if is_degenerate else _stable_under(signs, rest, conditions)
    )
    sheet.proposals += _unstable_against(signs, rest, conditions)


def _propose_eigenvalues(sheet: Sheet, name: str, factors: Sequence[Sequence[Term]], assume: Sequence[str]) -> None:
    """Only if the characteristic polynomial splits into short linear factors."""
    if all(len(factor) == 1 and length(*factor) <= LONG for factor in factors):
        body: Value = {"at": name, "are": [show(_shortest(_negated(factor[0]))) for factor in factors]}
        sheet.propose(f"{name}-eigenvalues", f"the eigenvalues at {name} are those given", "eigenvalues", body, assume)


def _stable_under(signs: Signs, rest: Rest, conditions: Sequence[Condition]) -> Proposal:
    """Local stability under the Routh-Hurwitz conditions, and then global stability."""
    known = [*rest.conditions, *conditions]
    assume = signs.texts(known)
    inward = signs.texts(signs.needed(inward_conditions(signs), known) or [])
    everywhere = global_stability(signs, rest.name, ZERO not in rest.point, assume + inward)
    stable = stability(rest.name, "stable", assume, [replace(everywhere, doubted=inward)])
    return replace(stable, doubted=signs.texts(conditions))


def _unstable_against(signs: Signs, rest: Rest, conditions: Sequence[Condition]) -> Iterator[Proposal]:
    """For each Routh-Hurwitz condition, instability where it is the first to be reversed."""
    for count, condition in enumerate(conditions, 1):
        earlier = conditions[: count - 1]
        unstable = stability(rest.name, "unstable", signs.texts([*rest.conditions, *earlier, condition.reversed()]))
        id = f"{unstable.id}-{count}" if conditions[1:] else unstable.id
        yield replace(unstable, id=id, doubted=signs.texts(earlier))


def _tests(signs: Signs, rest: Rest, factor: Sequence[Term]) -> list[Term]:
    """Terms that are all positive if, and only if, the factor's roots have negative real parts."""
    return [r.term for r in left_conditions([ONE, *(_spelt_out(signs, rest, a) for a in factor)])]


def _routh_hurwitz(sheet: Sheet, signs: Signs, rest: Rest, factor: Sequence[Term]) -> list[Condition]:
    """The conditions that may fail. Where they are long, the coefficients get names."""
    terms = _tests(signs, rest, factor)
    doubtful = [k for k, term in enumerate(terms) if not signs.shows(rel(term, ">"), rest.conditions)]
    cores = (signs.core(terms[k], rest.conditions) for k in doubtful)
    is_short = length(*factor) <= LONG
    if is_short and all(length(core) <= SHORT and (is_rational(core) or len(factor) == 1) for core in cores):
        return [Condition(terms[k]) for k in doubtful]
    if len(factor) == len(rest.point) == 2:
        names = [f"-trace({rest.name})", f"det({rest.name})"]
    else:
        lets = [symbol(sheet.add_let(f"a{k}_{rest.name}", show(a))) for k, a in enumerate(factor, 1)]
        names = [show(symbolic.simplify(r.term)) for r in left_conditions([ONE, *lets])]
        polynomial = " + ".join([f"z^{len(lets)}", *(f"{a}*z^{len(lets) - k}" for k, a in enumerate(lets, 1))])
        polynomial = polynomial.replace("*z^0", "").replace("z^1 ", "z ")
        sheet.remarks.append(f"The characteristic polynomial at {rest.name} has the factor {polynomial}.")
    return [Condition(terms[k], ">", names[k]) for k in doubtful]
