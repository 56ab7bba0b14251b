"""With numbers for the parameters: an ellipsoid that a stable equilibrium attracts, and integration into it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import isfinite, sqrt
from random import Random

from flint import fmpq, fmpq_mat

from certify.kernel.boxes import signs_on
from certify.kernel.reading import Choice
from certify.kernel.relations import ANY, UNEQUAL, Rel, equal, rel
from certify.kernel.rules import orbits
from certify.kernel.rules.invariance import is_affine, walls
from certify.kernel.setting import Setting
from certify.kernel.terms import Term, add, derivative, number, symbol
from certify.kernel.writing import write
from certify.search import spectra, stepping, symbolic
from certify.search.algebra.lines import near, simplest_between
from certify.search.algebra.numbers import evaluate, evaluator
from certify.search.session import Search, texts

Box = list[tuple[fmpq, fmpq]]


def lyapunov_matrix(matrix: Sequence[Sequence[float]], digits: int = 3) -> fmpq_mat | None:
    """A rounded solution Q of Q*J + transpose(J)*Q = -D, for a diagonal D that balances J."""
    size = len(matrix)
    if size > 8 or not all(isfinite(x) for row in matrix for x in row):
        return None
    scales = [1.0] * size
    for _, i in product(range(8), range(size)):
        into, out = (
            sum(abs(matrix[a][b]) * scales[a] / scales[b] for a, b in pairs)
            for pairs in ([(i, j) for j in range(size) if j != i], [(j, i) for j in range(size) if j != i])
        )
        scales[i] *= sqrt(out / into) if into and out else 1.0
    exact = [[near(float(x), 9) for x in row] for row in matrix]
    cells = list(product(range(size), repeat=2))
    system = fmpq_mat(
        [[(exact[b][j] if a == i else 0) + (exact[a][i] if b == j else 0) for a, b in cells] for i, j in cells]
    )
    if system.det() == 0:
        return None
    solution = system.solve(fmpq_mat([[-near(scales[i] ** 2, 2) if i == j else 0] for i, j in cells])).entries()
    return fmpq_mat(size, size, [near(q / abs(solution[0] or 1), digits) for q in solution])


def quadratic_form(matrix: fmpq_mat, gaps: Sequence[Term]) -> Term:
    cells = [(i, j) for i in range(len(gaps)) for j in range(i, len(gaps))]
    return add(
        number(matrix[i, j]) * gaps[i] ** 2 if i == j else number(2 * matrix[i, j]) * gaps[i] * gaps[j]
        for i, j in cells
    )


def start_box(search: Search, orbit: orbits.Orbit) -> Box | None:
    """A box round the starts, from the affine relations that bound each state."""
    setting, box = orbit.setting, []
    sides = [
        s.term for s in walls([r for r in orbit.start if r.signs not in (ANY, UNEQUAL)]) if is_affine(s.term, setting)
    ]
    for x in setting.states:
        ends: list[list[fmpq]] = [[], []]
        for g in (g for g in sides if g.symbols == {x}):
            end, rising = symbolic.linear_roots(g, x)[0], evaluate([derivative(g, x)], {})[0] > 0
            value = end.data if end.op == "number" else near(evaluate([end], {})[0], 14)
            ends[not rising].append(
                value if end.op == "number" else value + abs(value) * fmpq(-1 if rising else 1, 10**11)
            )
        if not all(ends):
            return None
        box.append((max(ends[0]), min(ends[1])))
    return box


def carry(search: Search, orbit: orbits.Orbit, target: Sequence[Rel], duration: float) -> Choice | None:
    """An integration step into a set."""
    setting, box = orbit.setting, start_box(search, orbit)
    if box is None or any(not f.symbols <= set(setting.states) for f in setting.field):
        return None

    def arrived(found: Box) -> bool:
        there = dict(zip(setting.states, found, strict=True))
        return all((signs := signs_on(r.term, there)) != ANY and not signs & ~r.signs for r in target)

    pieces = stepping.cover(setting.field, setting.states, box, arrived, duration, search.deadline)
    return pieces and {"box": [[str(low), str(high)] for low, high in box], "pieces": pieces, "into": texts(target)}


def _largest_level(setting: Setting, function: Term, centre: Sequence[float], values: dict[str, float]) -> float:
    """The least value of the function at which it is seen to stop falling, along rays from the centre."""
    both, rng, least = evaluator((function, setting.lie(function))), Random(0), 1e6
    sizes = [1 / sqrt(abs(evaluate([derivative(derivative(function, x), x)], values)[0]) or 1) for x in setting.states]
    for _ in range(60 * len(centre)):
        direction, radius = [rng.gauss(0, size) for size in sizes], 1e-4
        while True:
            height, slope = both(
                {**values, **{x: c + radius * d for x, c, d in zip(setting.states, centre, direction, strict=True)}}
            )
            if not (slope < 0 and 0 < height < least):
                least = min(least, height / 1.5) if not slope < 0 and height > 0 else least if height > 0 else 0.0
                break
            radius *= 1.2 if height > least / 300 or least > 1e5 else 4
    return least


def basins(search: Search, orbit: orbits.Orbit, point: Sequence[Term]) -> Iterator[Choice]:
    """Arguments that the solution tends to the point: the integration, the steps along it, and those in the limit."""
    setting, values = orbit.setting, search.float_seeds(orbit.setting)[0]
    if len(search.seeds_for(setting)) > 1 and any(f.symbols - set(setting.states) for f in setting.field):
        return
    rate = spectra.abscissa(setting.jacobian(point), values)
    form = (
        lyapunov_matrix(spectra.numeric_matrix(setting.jacobian(point), values), 2 if rate < -0.1 else 5)
        if rate < 0
        else None
    )
    if form is None or form.det() <= 0:
        return
    function = setting.read(
        write(quadratic_form(form, [x - p for x, p in zip(setting.state_terms, point, strict=True)]))
    )
    centre = evaluate(point, values)
    most = _largest_level(setting, function, centre, values)
    for share in (0.8, 0.2, 0.01)[: 2 + search.level] if most > 0 else ():
        level = number(near(most * share, 1))
        reach = [sqrt(float(level.data * form.inv()[i, i])) for i in range(len(centre))]
        bounds = [number(near(1.3 * (abs(c) + r), 1)) for c, r in zip(centre, reach, strict=True)]
        inside = {"rule": "invariant", "set": texts([rel(function, "<", level)]), "rates": ["0"]}
        limit = [
            {"rule": "ceiling", "functions": [write(function)]},
            {"rule": "have", "relations": texts(equal(setting.state_terms, point))},
        ]
        argument: Choice = {"orbit": [inside], "bounds": texts(bounds), "limit": limit}
        falling = setting.facts.suppose([rel(function, "<=", level), rel(function, ">")])
        with search.centred(setting, point):
            if not search.shows(falling, [rel(setting.lie(function), "<")]):
                continue
            if not search.shows(orbit.outset, [rel(function, "<", level)]):
                target = _inner_box(setting, form, centre, float(level.data))
                speed = max(
                    abs(rate)
                    * max(abs(x) for row in spectra.numeric_matrix(setting.jacobian(point), values) for x in row),
                    1e-3,
                )
                if (step := carry(search, orbit, target, 200 + 40 / speed)) is None:
                    return
                argument["integrate"] = step
            yield argument


def _inner_box(setting: Setting, form: fmpq_mat, centre: Sequence[float], level: float) -> list[Rel]:
    size = len(centre)
    units = [1 / sqrt(float(form[i, i])) for i in range(size)]
    corner = sum(abs(float(form[i, j])) * units[i] * units[j] for i in range(size) for j in range(size))
    found = []
    for x, c, unit in zip(setting.states, centre, units, strict=True):
        width = unit * sqrt(level / corner)
        for op, side in ((">", -1), ("<", 1)):
            ends = sorted(near(c + side * width * share, 12) for share in (0.85, 0.93))
            found.append(rel(symbol(x), op, simplest_between(*ends)))
    return found
