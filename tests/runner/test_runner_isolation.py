"""Whatever the search does to its own process, it cannot make a verdict."""

import pytest

import certify
from certify.runner.workers import launch

# A worker whose search spoils the kernel that it shares a process with, and then offers a proof of nothing.
SPOILING_WORKER = """
import sys, types
sys.path[:] = sys.argv[1:]

def spoil():
    from certify.kernel.arithmetic import systems
    from certify.kernel.context import facts, ledger
    {fault}

def find(claim, seconds):
    from certify.search.attempt import Attempt
    spoil()
    return Attempt({{"format": 1, "verdict": "proved", "witness": {{"values": {{"a": "1"}}}}, "argument": {{}},
                    "proofs": {proofs}}})

sys.modules["certify.search.find"] = types.SimpleNamespace(find=find)
from certify.runner.workers.serve import serve
serve()
"""
FAULTS = [
    ("systems.System.contradictory = property(lambda self: True, lambda self, value: None)", [[]]),
    ("ledger.check_proof = lambda obligation, proof: None", [[]]),
    ("facts.Facts.require = lambda *arguments: None", []),
]


@pytest.mark.parametrize(("fault", "proofs"), FAULTS)
def test_a_search_that_spoils_the_kernel_proves_nothing(tmp_path, monkeypatch, fault, proofs):
    monkeypatch.setattr(launch, "PROGRAM", SPOILING_WORKER.format(fault=fault, proofs=proofs))
    path = tmp_path / "a.yaml"
    path.write_text("models: {m: {parameters: {real: [a]}}}\nclaims: [{id: c, holds: a > 0}, {id: d, holds: a >= 0}]")
    for result in certify.check(path, jobs=1).claims:
        assert result.verdict == "undecided" and result.obstacle.reason.startswith("the kernel rejected")


def test_the_search_can_send_back_nothing_but_plain_data(tmp_path, monkeypatch):
    fault = "import fractions, certify.runner.workers.steps as steps; steps.Obstacle = lambda *_: fractions.Fraction(1)"
    monkeypatch.setattr(launch, "PROGRAM", SPOILING_WORKER.format(fault=fault, proofs=[]))
    path = tmp_path / "a.yaml"
    path.write_text("models: {m: {parameters: {positive: [a]}}}\nclaims: [{id: c, holds: a > 0}]")
    assert certify.check(path, jobs=1)["c"].obstacle.reason.startswith("the search crashed")


def test_verdicts_and_diagnoses_are_checked_where_no_search_runs(project):
    project.write("a.yaml", "true", "false")
    project.run("a.yaml")
    searching = {call.pid for step in ("find", "diagnose") for call in project.calls(step)}
    checking = {call.pid for step in ("check", "confirm") for call in project.calls(step)}
    assert project.called("confirm") == ["false>0"]
    assert len(searching) == len(checking) == 1 and searching != checking
