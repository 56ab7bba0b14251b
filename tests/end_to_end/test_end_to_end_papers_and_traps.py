"""The four papers and the soundness traps, with the real search and kernel."""

import random
import subprocess
import sys
from pathlib import Path

import pytest

import certify
from certify.commands.benchmark import is_wrong
from certify.results import DECIDED
from certify.spec.loader import load
from measures import PAPERS, renaming

ROOT = Path(__file__).parents[2]
PATIENT = 300  # seconds, so that a busy machine cuts no search short


def test_the_papers_have_147_checkable_claims_and_none_is_expected_to_stay_open():
    expected = [entry.expect for path in PAPERS for entry in load(path).entries if entry.kind != "unchecked"]
    assert len(expected) == 147 and set(expected) <= set(DECIDED)


@pytest.mark.parametrize("path", PAPERS, ids=lambda path: path.stem)
def test_verdicts_survive_renaming_the_symbols_and_swapping_the_states(path, tmp_path):
    paper = renaming.read(path)
    old = renaming.symbols(paper)
    names = {name: f"w{k}" for name, k in zip(old, random.Random(1).sample(range(100), len(old)), strict=True)}
    renaming.write(renaming.with_states_reversed(renaming.renamed(paper, names)), copy := tmp_path / path.name)

    original = load(path)
    for before, after in zip(original.models, load(copy).models, strict=True):
        assert after.states == tuple(names[x] for x in reversed(before.states))
        assert {name for name, _ in after.parameters + after.lets}.isdisjoint(old)
    verdicts = {claim.id: claim.verdict for claim in certify.check(copy, timeout=PATIENT).claims}
    assert verdicts == {entry.id: entry.expect for entry in original.entries}


def test_traps_are_decided_and_none_wrongly():
    claims = certify.check(ROOT / "benchmarks/traps.yaml").claims
    undecided = [claim for claim in claims if claim.verdict not in DECIDED]
    assert list(filter(is_wrong, claims)) == []
    assert [claim for claim in undecided if claim.entry.kind == "holds"] == []
    assert len(undecided) <= len(claims) / 10, undecided


def test_certificates_do_not_depend_on_the_number_of_jobs():
    one, three = (certify.check(*PAPERS, jobs=jobs, timeout=PATIENT) for jobs in (1, 3))
    assert one.ok and three.ok
    pairs = zip(one.claims, three.claims, strict=True)
    assert [a.id for a, b in pairs if (a.certificate, a.findings) != (b.certificate, b.findings)] == []


def test_the_committed_reports_stand():
    command = [sys.executable, "-m", "certify", "recheck", "claims"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "confirmed 147 verdicts" in result.stdout
    assert "for added claims and not the paper's: 5 proved, 2 refuted" in result.stdout
