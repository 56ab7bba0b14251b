"""certify beside z3 and cvc5, on the claims of the four papers that are plain real algebra."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.metadata import version
from statistics import median

from certify.spec.claims import Entry
from certify.spec.loader import load
from measures import PAPERS
from measures.contestants import Outcome, outcomes
from measures.encoding import Query, queries
from measures.sexpr import NotAlgebra
from measures.targets import Target, at_most

RIVALS = ("z3", "cvc5")
ROUNDS = 5  # times of a few milliseconds vary by half with the load on a shared machine
DISTRIBUTIONS = {"certify": "certify", "z3": "z3-solver", "cvc5": "cvc5"}
NONLINEAR = "toaha/fold-unstable"  # true at a zero eigenvalue, where trace and determinant do not state it


@dataclass(frozen=True)
class Case:
    name: str
    entry: Entry
    queries: list[Query]


def cases() -> list[Case]:
    found = []
    for path in PAPERS:
        for entry in load(path).entries:
            with suppress(NotAlgebra):
                found.append(Case(f"{path.stem}/{entry.id}", entry, queries(entry.claim)))
    return [case for case in found if case.name != NONLINEAR]


def measure(rivals: Sequence[str], limit: float, verbose: bool) -> Iterator[str | Target]:
    chosen = cases()
    kinds = Counter(case.entry.kind for case in chosen)
    yield f"{len(chosen)} claims: {', '.join(f'{count} {kind}' for kind, count in kinds.most_common())}."
    yield f"These are all of those kinds, but for claims that use ln or exp, and {NONLINEAR} (a zero eigenvalue)."
    yield f"{limit:g} s a claim; a time-out counts as {limit:g} s. A claim's time is its least in {ROUNDS} rounds."
    yield f"{'':<18}{'decided':>9}{'wrong':>9}{'total s':>11}{'median ms':>11}"
    results = _race(("certify", *rivals), chosen, limit)
    for name, row in results.items():
        label = f"{name} {version(DISTRIBUTIONS[name])}"
        yield f"{label:<18}{_decided(row):>9}{_wrong(chosen, row):>9}{_total(row):>11.2f}{_median(row):>11.2f}"
    if verbose:
        yield from _table(chosen, results)
    ours = results["certify"]
    right = _decided(ours) - _wrong(chosen, ours)
    yield Target(f"decided rightly, with a checked certificate: {right} of {len(chosen)}", right == len(chosen))
    if "z3" in results:
        yield at_most("total, against a tenth of z3's", _total(ours), _total(results["z3"]) / 10, "s")
        yield at_most("median, against z3's", _median(ours), _median(results["z3"]), "ms")


def _race(names: Sequence[str], chosen: Sequence[Case], limit: float) -> dict[str, list[Outcome]]:
    """Each round takes the contestants in turn, in new processes. A claim that timed out is not tried again."""
    best: dict[str, dict[int, Outcome]] = {name: {} for name in names}
    for _ in range(ROUNDS):
        for name, found in best.items():
            places = [k for k in range(len(chosen)) if k not in found or found[k].seconds < limit]
            tasks = [chosen[k].entry.claim if name == "certify" else chosen[k].queries for k in places]
            for k, outcome in zip(places, outcomes(name, tasks, limit), strict=True):
                found[k] = min(found.get(k, outcome), outcome, key=lambda o: o.seconds)
    return {name: list(found.values()) for name, found in best.items()}


def _table(chosen: Sequence[Case], results: dict[str, list[Outcome]]) -> Iterator[str]:
    yield "".join(f"{name + ' ms':>13}" for name in results) + "  (? undecided, ! wrong)"
    for case, *row in sorted(zip(chosen, *results.values(), strict=True), key=lambda line: -line[1].seconds):
        marks = {"undecided": "?", case.entry.expect: " "}
        yield "".join(f"{1000 * o.seconds:>12.2f}{marks.get(o.verdict, '!')}" for o in row) + f"  {case.name}"


def _decided(row: Sequence[Outcome]) -> int:
    return sum(outcome.verdict != "undecided" for outcome in row)


def _wrong(chosen: Sequence[Case], row: Sequence[Outcome]) -> int:
    return sum(o.verdict not in ("undecided", case.entry.expect) for case, o in zip(chosen, row, strict=True))


def _total(row: Sequence[Outcome]) -> float:
    return sum(outcome.seconds for outcome in row)


def _median(row: Sequence[Outcome]) -> float:
    return 1000 * median(outcome.seconds for outcome in row)
