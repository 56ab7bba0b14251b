"""Verdicts on random claims agree with an oracle that shares no code with the kernel or the search."""

import ast
from collections import Counter
from itertools import count
from pathlib import Path

import pytest
from oracle_judgement import opinion
from oracle_random_claims import KINDS, random_case
from oracle_trial import DECIDED, trial

from certify.spec.loader import load_text
from certify.spec.statements import KINDS as FORMAT_KINDS

SEED, CLAIMS = 7, 100
READINGS = 300  # of the clock, after which a search is out of time on any machine


@pytest.fixture(scope="module")
def trials():
    def clock():
        readings = count()
        return lambda: next(readings) * 30 / READINGS

    return [trial(random_case(SEED, index), 30, clock()) for index in range(CLAIMS)]


def test_the_oracle_disputes_no_verdict_and_nothing_crashes(trials):
    assert not "\n".join(one.reproduction() for one in trials if one.failed)


def test_most_claims_are_decided_and_confirmed(trials):
    confirmed = [one for one in trials if one.opinion == "agreed"]
    statuses = Counter(one.status for one in confirmed)
    assert len(confirmed) >= 0.75 * CLAIMS
    assert statuses["proved"] >= 25 and statuses["refuted"] >= 25 and statuses["vacuous"] >= 3
    assert len({one.case.kind for one in confirmed}) >= 12


def test_the_oracle_disputes_wrong_verdicts(trials):
    wrong = {"proved": "refuted", "refuted": "proved", "vacuous": "proved"}
    decided = [one for one in trials[:60] if one.status in DECIDED]
    opinions = Counter(opinion(one.case, wrong[one.status], one.witness) for one in decided)
    assert opinions["disagreed"] >= 0.85 * len(decided)
    assert all(opinion(one.case, "vacuous", {}) != "agreed" for one in decided if one.status != "vacuous")


def test_the_generator_writes_valid_files_of_every_kind():
    entries = [load_text(random_case(SEED, index).text()).entries[0] for index in range(500)]
    assert {entry.kind for entry in entries} == set(KINDS) == set(FORMAT_KINDS) - {"unchecked"}


def test_a_case_depends_on_its_seed_and_number_alone():
    assert random_case(SEED, 5).text() == random_case(SEED, 5).text() != random_case(SEED + 1, 5).text()


def test_only_the_trial_imports_certify():
    def imports(path):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                yield from [node.module] if isinstance(node, ast.ImportFrom) else [name.name for name in node.names]

    files = Path(__file__).parent.glob("oracle_*.py")
    importers = {path.name for path in files if any(name.startswith("certify") for name in imports(path))}
    assert importers == {"oracle_trial.py"}
