"""The speed benchmark poses the right problems. No time is asserted."""

import numpy as np
import pytest

import certify
from certify.spec.loader import load_text
from measures import race, renaming, species
from measures.contestants import Outcome, outcomes
from measures.encoding import queries

MODEL = "models: {m: {odes: {x: x*(r - x), y: -y}, parameters: {real: [r]}, points: {P: {where: x > 0}}}}\n"
TRUTHS = {
    "holds: r/r = 1": "refuted",
    "assume: 1/r > 0, holds: r/r = 1": "proved",
    "holds: sqrt(r) >= 0": "refuted",
    "holds: [lie(x*y) = x*y*(r - x - 1), sqrt(x) > 0]": "proved",
    "holds: sqrt(2) ~ 1.42": "refuted",
    "stability: {at: P, is: stable node}": "proved",
    "stability: {at: P, is: unstable}": "refuted",
    "eigenvalues: {at: P, are: [-1, -r]}": "proved",
    "equilibria: {count: 2}": "refuted",
    "assume: r > 0, equilibria: {count: 2}": "proved",
}


def test_the_encoding_gives_a_solver_the_meaning_of_the_claim():
    claims = [load_text(f"{MODEL}claims: [{{id: c, {text}}}]").entries[0].claim for text in TRUTHS]
    verdicts = [outcome.verdict for outcome in outcomes("z3", map(queries, claims), 60)]
    assert dict(zip(TRUTHS, verdicts, strict=True)) == TRUTHS


def test_a_time_out_counts_as_the_whole_limit():
    cases = race.cases()
    assert len(cases) == 105
    assert list(outcomes("certify", [cases[0].entry.claim], 1e-6)) == [Outcome("undecided", 1e-6)]


@pytest.mark.parametrize("size", species.SIZES)
def test_a_community_is_dense_and_stable_and_needs_weights(size):
    rates, matrix = species.community(size)
    equilibrium = np.linalg.solve(matrix, -rates)
    assert matrix.all() and (equilibrium > 0).all() and np.linalg.eigvalsh(matrix + matrix.T).max() > 0
    assert np.linalg.eigvals(equilibrium[:, None] * matrix).real.max() < 0


def test_a_small_community_is_certified(tmp_path):
    renaming.write(species.claim_file(3), tmp_path / "community.yaml")
    assert certify.check(tmp_path / "community.yaml")["global"].verdict == "proved"
