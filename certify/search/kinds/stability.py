"""Local stability: the eigenvalues first, and functions near the point where a real part is zero."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from math import isclose

from certify.kernel.context.setting import Setting
from certify.kernel.formulas.matrices import characteristic_where_defined
from certify.kernel.formulas.relations import Clause, Rel, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, substitute
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.rules import stability
from certify.kernel.theorems import spectrum
from certify.kernel.theorems.nearby import require_positive_near
from certify.search import journal
from certify.search.algebra.numbers import evaluate
from certify.search.formulas import spectra, symbolic
from certify.search.kinds.algebraic import no_equilibrium
from certify.search.kinds.preparing import after, at_thresholds, enclosed, in_general, preparations
from certify.search.session import Search
from certify.search.witnesses.models import Model


def _spectral(search: Search, setting: Setting) -> Iterator[Choice]:
    point = setting.point(search.statement.point)
    journal.record(journal.Method.HURWITZ)
    entries = [entry.args[0] if entry.op == "guard" else entry for row in setting.jacobian(point) for entry in row]
    with search.abstracting(entries), search.harder():
        yield from [{"rule": "eigenvalues"}] if len(point) <= 2 else []
    choice = {"rule": "eigenvalues", **spectra.factor_choice(setting, point)}
    with search.abstracting(entries):
        yield choice
    if search.statement.word == "degenerate":
        yield from _imaginary_pairs(setting, point, choice)


def _as_assumed(search: Search, setting: Setting) -> Iterator[Choice]:
    """Papers often name the characteristic polynomial's coefficients, and assume Routh-Hurwitz conditions of them."""
    names = [name for name in setting.meaning.lets if name in setting.used]
    lets = {name: term for name in names if (term := setting.read(name)).symbols.isdisjoint(setting.states)}
    if len(lets) < 2:
        return
    point, seeds = setting.point(search.statement.point), search.float_seeds(setting)

    def named(coefficient: Term) -> str | None:
        rows = [evaluate([coefficient, *lets.values()], seed) for seed in seeds]
        equal = (name for k, name in enumerate(lets, 1) if all(isclose(row[0], row[k], rel_tol=1e-7) for row in rows))
        return next(equal, None)

    matrix = setting.jacobian(point)
    for parts in ([characteristic_where_defined(matrix)[1:]], spectra.factors(matrix)):
        found = [[named(a) for a in part] for part in parts]
        if any(len(part) > 2 and part.count(None) <= 1 for part in found):
            pairs = map(zip, found, parts)
            with search.abstracting([lets[name] for part in found for name in part if name]), search.harder():
                yield {"rule": "eigenvalues", "factors": [[name or write(a) for name, a in part] for part in pairs]}
            return


def _imaginary_pairs(setting: Setting, point: Sequence[Term], choice: Choice) -> Iterator[Choice]:
    for place, p in enumerate(spectrum.factors(setting, point, choice)):
        if 3 <= len(p) <= 5:
            yield choice | {
                "factor": place,
                "frequency squared": write(symbolic.simplify(p[2] if len(p) < 5 else p[3] / p[1])),
            }


def _nonlinear(search: Search, setting: Setting) -> Iterator[Choice]:
    from certify.search.dynamics.lyapunov import local

    point = setting.point(search.statement.point)
    with search.guessing(setting):
        if search.statement.word == "stable":
            yield from local.stabilities(search, setting, point, [])
        else:
            yield from local.escapes(search, setting, point, unstable=True)


def _by_function(search: Search, setting: Setting) -> Iterator[Choice]:
    """Diagonal stability, which in four or more dimensions is far cheaper than the Hurwitz determinants."""
    from certify.search.dynamics.lyapunov import local

    point = setting.point(search.statement.point)
    with search.guessing(setting):
        for function in islice(local.local_functions(search, setting, point, []), 2):
            yield {"rule": "function", "function": write(function), "positive": local.HESSIAN, "falling": local.HESSIAN}


def proofs(search: Search, setting: Setting) -> Iterator[Choice]:
    claim = search.statement
    if len(setting.states) > 2 or search.level:
        yield from enclosed(search, setting, _spectral)
    if search.claim.assume and not setting.varying and 2 < len(setting.states) <= 6:
        yield from _as_assumed(search, setting)
    if not setting.varying and (
        len(setting.states) <= 2 or not any(f.symbols - set(setting.states) for f in setting.field)
    ):
        yield from _spectral(search, setting)
    for prepared, steps in preparations(search, setting, claim.point) if not setting.varying else ():
        widest = max(
            map(
                len,
                spectra.blocks(
                    [[e is not ZERO for e in row] for row in prepared.jacobian(prepared.point(claim.point))]
                ),
            )
        )
        ways = (
            [_spectral]
            if claim.word != "stable" or widest < 3
            else [_spectral, _by_function][:: -1 if widest > 3 else 1]
        )
        yield from (after(steps, argument) for way in ways for argument in way(search, prepared))
    yield from in_general(search, setting, _spectral, None) if search.level else ()
    if claim.word in ("stable", "unstable") and (search.level or setting.varying or search.false):
        for prepared, steps in preparations(search, setting, claim.point):
            yield from (after(steps, argument) for argument in _nonlinear(search, prepared))
        yield from at_thresholds(search, setting, _nonlinear)


def spectral_suspects(search: Search, point: Sequence[Term], word: str = "stable") -> Iterator[Model]:
    """Values at which a condition on the characteristic polynomial is reversed, or just fails."""
    if len(point) > 6:
        return
    parts: list[spectrum.Monic] = [[ONE, *part] for part in spectra.factors(search.base.jacobian(point))]
    mirrored = [spectrum.mirrored(p) for p in parts]
    queries: list[list[Clause]] = []
    if word in ("unstable", "saddle"):
        queries += [[(r,) for p in side for r in spectrum.left_conditions(p)] for side in (parts, mirrored)]
    for side in [parts, mirrored][: {"stable": 1, "unstable": 0, "saddle": 0}.get(word, 2)]:
        queries += [[(r,)] for p in side for r in spectrum.right_evidence(p)[::-1]]
    if " " in word:
        queries += [
            [(rel(minor, op),)] for p in parts for minor in spectrum.hermite_minors(p)[-1:] for op in ("<", ">=")
        ]
    edges = [p[-1] for p in parts] + [spectrum.hurwitz_minor(p, len(p) - 2) for p in parts if len(p) > 2]
    queries += [[(rel(edge, "="),)] for edge in edges]
    for query in queries:
        yield from islice(search.models(query), 2)


def refutations(search: Search) -> Iterator[tuple[Model, Choice]]:
    claim = search.statement
    yield from no_equilibrium(search, claim.point)
    for models in (
        islice(search.models(count=3), 4),
        spectral_suspects(search, search.base.point(claim.point), claim.word),
    ):
        for model in models:
            yield from (
                (model, argument)
                for argument in search.tries(lambda m: list(islice(_against(search, m), 24)), model) or []
            )


def _against(search: Search, model: Model) -> Iterator[Choice]:
    from certify.search.dynamics.lyapunov import local

    claim, setting = search.statement, search.bound(model)[0]
    point = setting.point(claim.point)
    if claim.word == "stable":
        yield from local.escapes(search, setting, point, unstable=False)
    elif claim.word == "unstable":
        if max(local.rates(search, setting, point)) < 1e-9:
            yield from islice(local.stabilities(search, setting, point, []), 1)
        for function in (
            local.local_functions(search, setting, point, [])
            if abs(local.rates(search, setting, point)[0]) < 1e-9
            else ()
        ):
            if found := definite_near(search, setting, setting.read(write(function)), point, ">=", []):
                yield {"rule": "function", "function": write(function), **found}
    else:
        choice = {"rule": "eigenvalues", **spectra.factor_choice(setting, point)}
        yield from (choice | {"property": name} for name in stability.WORDS[claim.word][1])
        yield from (pair | {"property": "degenerate"} for pair in _imaginary_pairs(setting, point, choice))


def definite_near(
    search: Search, setting: Setting, function: Term, point: Sequence[Term], op: str, region: list[Rel]
) -> Choice | None:
    """Arguments that a function is least at the point and falls near it."""
    from certify.search.dynamics.lyapunov import local

    found: Choice = {}
    height = function - substitute(function, setting.place(point))
    for key, term, sign in (("positive", height, ">"), ("falling", -setting.lie(function), op)):
        with search.centred(setting, point):
            ways = (
                way
                for way in local.sign_arguments(search, setting, point)
                if search.passes(require_positive_near, setting, term, point, sign, region, way)
            )
            if (way := next(ways, None)) is None:
                return None
        found[key] = way
    return found
