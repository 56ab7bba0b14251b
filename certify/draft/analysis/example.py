"""Claims in numbers, for a model whose parameters all have values. Newton's method finds the equilibria."""

from __future__ import annotations

from collections.abc import Sequence
from math import isclose, isfinite
from random import Random

from certify.diagnosis.checking import listed
from certify.diagnosis.proposals.digits import to_decimal
from certify.draft.analysis.bounds import positive_states
from certify.draft.analysis.equilibria import face_relations
from certify.draft.analysis.signs import Signs
from certify.draft.analysis.stability import global_stability, propose_jacobian, stability
from certify.draft.sentences import every_solution, in_domain
from certify.draft.sheet import Proposal, Sheet, Value, first_of
from certify.kernel.context.setting import Setting
from certify.search.algebra.numbers import evaluate, violations
from certify.search.formulas.spectra import numeric_matrix
from certify.simulation.floats import compile_terms
from certify.simulation.solutions import eigenvalues, find_equilibria, simulate

DIGITS = 5
STARTS = 300
MOST = 16  # with more equilibria than this, there is probably a continuum

State = list[float]


def propose_numbers(sheet: Sheet, start: Sequence[str]) -> None:
    signs = Signs(sheet)
    setting = signs.setting
    _propose_threshold(sheet, setting)
    points = _equilibria(setting, positive_states(signs))
    if len(points) > MOST:
        _propose_for_continuum(sheet, setting, points)
        return
    says = f"the number of equilibria{in_domain(sheet.model, closed=True)} is {len(points)}"
    sheet.propose("equilibria", says, "equilibria", {"count": len(points)})
    spectra = [
        eigenvalues(numeric_matrix(setting.jacobian(), dict(zip(setting.states, p, strict=True)))) for p in points
    ]
    is_bistable = sum(_word(spectrum).startswith("stable") for spectrum in spectra) > 1
    for point, spectrum in zip(points, spectra, strict=True):
        name = _name(sheet, setting, point, points)
        _propose_coordinates(sheet, name, point)
        if all(isfinite(z.real) for z in spectrum):
            _propose_eigenvalues(sheet, name, spectrum)
            has_rival = is_bistable or any(all(other) for other in points if other is not point)
            long_run = _long_run(signs, name, point, spectrum, start, has_rival)
            _propose_type(sheet, name, spectrum, long_run)


def _propose_threshold(sheet: Sheet, setting: Setting) -> None:
    if not sheet.threshold:
        return
    term = setting.read(sheet.threshold)
    if not term.symbols and isfinite(value := evaluate([term], {})[0]):
        printed = f"{sheet.threshold} ~ {to_decimal(value, DIGITS)}"
        sheet.propose(sheet.threshold, printed, "holds", printed)


def _propose_for_continuum(sheet: Sheet, setting: Setting, points: Sequence[State]) -> None:
    """A species that is absent from every equilibrium probably dies out."""
    if sheet.parent:
        propose_jacobian(sheet)
    for k, species in enumerate(setting.states):
        if not any(point[k] for point in points):
            says = f"{species} reaches or tends to 0 along {every_solution(sheet.model)}"
            sheet.propose(f"{species}-extinct", says, "extinct", {"species": species})


def _propose_coordinates(sheet: Sheet, name: str, point: State) -> None:
    values = [f"{name}.{x} ~ {to_decimal(v, DIGITS)}" for x, v in zip(sheet.model.states, point, strict=True) if v]
    if values:
        sheet.propose(f"{name}-coordinates", listed(values), "holds", values)


def _propose_eigenvalues(sheet: Sheet, name: str, spectrum: Sequence[complex]) -> None:
    body: Value = {"at": name, "printed": [_printed(z, spectrum) for z in spectrum]}
    sheet.propose(f"{name}-eigenvalues", f"the eigenvalues at {name} have the digits given", "eigenvalues", body)


def _long_run(
    signs: Signs, name: str, point: State, spectrum: Sequence[complex], start: Sequence[str], has_rival: bool
) -> list[Proposal]:
    """What the point may attract, the strongest claim first. A rival is a second sink or an interior equilibrium."""
    setting, word, found = signs.setting, _word(spectrum), []
    is_stable = word.startswith("stable")
    if is_stable and not has_rival:
        found.append(global_stability(signs, name, all(point)))
    if start and (is_stable or word == "saddle") and _tends_to(setting, start, point, spectrum):
        initial = listed([f"{x} = {value}" for x, value in zip(setting.states, start, strict=True)])
        says = f"the solution from {initial} tends to {name}"
        found.append(Proposal(f"{name}-reached", says, "converges", {"to": name, "from": start}))
    return found


def _propose_type(sheet: Sheet, name: str, spectrum: Sequence[complex], long_run: Sequence[Proposal]) -> None:
    """Node, focus or saddle, or failing that only whether the point is stable. `long_run` is tried after it."""
    word = _word(spectrum)
    weaker = "unstable" if word == "saddle" else word.split()[0]
    then = [first_of(*long_run)] if long_run else []
    sheet.proposals.append(first_of(*(stability(name, w, (), then) for w in dict.fromkeys([word, weaker]))))


def _equilibria(setting: Setting, positive: Sequence[str]) -> list[State]:
    """Starts of all magnitudes, on all faces, and at the model's own formulas."""
    states, rng = setting.states, Random(0)
    field = compile_terms(setting.field, states)
    jacobian = compile_terms([entry for row in setting.jacobian() for entry in row], states)
    starts = [evaluate(setting.point(p.name), {}) for p in setting.claim.model.points if p.coordinates is not None]
    sides = [(0, 1, 1, 1) if x in positive else (0, 1, -1) for x in states]
    for k in range(STARTS):
        scale = 10 ** rng.uniform(-2, 2 + k % 5)
        starts.append([rng.choice(choices) * scale * 10 ** rng.uniform(-1.5, 1.5) for choices in sides])
    outside = violations([(r.with_boundary(),) for r in setting.domain])
    found: list[State] = []
    for point in find_equilibria(field, jacobian, starts):
        point = [x if abs(x) > 1e-13 * max(map(abs, point)) + 1e-14 else 0.0 for x in point]
        if not outside(dict(zip(states, point, strict=True))) and not any(_is_near(point, old) for old in found):
            found.append(point)
    return sorted(found, key=lambda point: (sum(map(bool, point)), [not x for x in point], point))


def _is_near(first: Sequence[float], second: Sequence[float], tolerance: float = 1e-5) -> bool:
    return all(isclose(a, b, rel_tol=tolerance, abs_tol=tolerance / 100) for a, b in zip(first, second, strict=True))


def _name(sheet: Sheet, setting: Setting, point: State, points: Sequence[State]) -> str:
    """One of the model's points if it means just this equilibrium, and otherwise a new one."""
    states = setting.states
    for known in setting.claim.model.points:
        if known.coordinates is None:
            fails = violations([(r,) for r in setting.relations(known.where)])
            if [p for p in points if not fails(dict(zip(states, p, strict=True)))] == [point]:
                return known.name
        elif _is_near(evaluate(setting.point(known.name), {}), point):
            return known.name
    if not any(point):
        return sheet.add_point(["0"] * len(states))
    where = face_relations(setting, [x for x, value in zip(states, point, strict=True) if not value])
    for other in points:
        if other is not point and list(map(bool, other)) == list(map(bool, point)):
            k = max(range(len(states)), key=lambda k: abs(point[k] - other[k]) / (abs(point[k]) + abs(other[k]) or 1))
            low, high = sorted((point[k], other[k]))
            between = next(t for n in range(1, 15) if low < float(t := to_decimal((low + high) / 2, n)) < high)
            where.append(f"{states[k]} {'<' if point[k] == low else '>'} {between}")
    return sheet.add_point(None, list(dict.fromkeys(where)))


def _real_part(z: complex, spectrum: Sequence[complex]) -> float:
    return z.real if abs(z.real) > 1e-9 * max(map(abs, spectrum)) else 0.0


def _word(spectrum: Sequence[complex]) -> str:
    parts = [_real_part(z, spectrum) for z in spectrum]
    if not all(parts) or min(parts) < 0 < max(parts):
        return "saddle" if all(parts) else "degenerate"
    return ("stable" if parts[0] < 0 else "unstable") + (" focus" if any(z.imag for z in spectrum) else " node")


def _printed(z: complex, spectrum: Sequence[complex]) -> str:
    imaginary = f"{'-' if z.imag < 0 else '+'}{to_decimal(abs(z.imag), DIGITS)}i" if z.imag else ""
    return to_decimal(_real_part(z, spectrum), DIGITS) + imaginary


def _tends_to(setting: Setting, start: Sequence[str], point: State, spectrum: Sequence[complex]) -> bool:
    field, initial = compile_terms(setting.field, setting.states), evaluate(list(map(setting.read, start)), {})
    decay_rates = [-z.real for z in spectrum if z.real < 0]
    is_on_face = any(a == b == 0 for a, b in zip(initial, point, strict=True))
    if len(decay_rates) < len(spectrum) and not is_on_face:  # a saddle attracts only within a face
        return False
    solution = simulate(
        field, initial, 100 / min(decay_rates), stop=lambda x: _is_near(x, point, 1e-2), max_steps=20_000
    )
    return solution.ended == "stopped"
