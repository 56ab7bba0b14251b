"""An interrupted run keeps what it found, and leaves the earlier report as it was."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import certify
from certify.runner.workers.worker import Worker

SCRIPT = """
import signal, runner_fakes, certify
from certify.runner.workers import launch
signal.signal(signal.SIGINT, signal.default_int_handler)
launch.PROGRAM = runner_fakes.PROGRAM
certify.check("a.yaml", out="reports", jobs=1, timeout=300, html=False)
"""


def start_script():
    tests = Path(__file__).parent
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (tests, tests.parents[1])))}
    return subprocess.Popen([sys.executable, "-c", SCRIPT], stderr=subprocess.PIPE, text=True, env=environment)


def interrupt(project, monkeypatch, at_step):
    """A run that gets Ctrl-C when it first comes to this step."""
    call = Worker.call

    def interrupted(self, step, *arguments):
        if step == at_step:
            raise KeyboardInterrupt
        return call(self, step, *arguments)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Worker, "call", interrupted)
        certify.check("a.yaml", out="reports", jobs=1, html=False)
    return project.capsys.readouterr().err


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("is_script", [False, True], ids=["command", "python"])
def test_the_next_run_reuses_what_was_found(project, number, is_script):
    project.write("a.yaml", "true", "false", "hang")
    process = start_script() if is_script else project.start("a.yaml", "--jobs", "1", "--timeout", "300")
    pid = project.wait_for_search("hang>0")
    process.send_signal(number)
    _, err = process.communicate(timeout=60)
    assert process.returncode == (-number if is_script else 130)
    assert err.startswith("certify: kept 2 new certificates in reports for the next run\n")
    assert not (project.out / "report.json").exists()
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)
    project.write("a.yaml", "true", "false")
    project.run("a.yaml")
    assert project.verdicts() == {"true": "proved", "false": "refuted"} and not project.calls("find")
    assert not (project.out / "certify-interrupted").exists()


def test_a_verdict_whose_diagnosis_is_under_way_is_kept(project, monkeypatch):
    project.write("a.yaml", "false")
    assert "kept 1 new certificate " in interrupt(project, monkeypatch, "diagnose")
    project.run("a.yaml")
    assert not project.calls("find") and project.called("diagnose") == ["false>0"]


def test_the_earlier_report_stands_and_its_certificates_still_serve(project, monkeypatch):
    project.write("a.yaml", "true")
    project.run("a.yaml")
    before = project.outputs()
    project.write("a.yaml", {"id": "true", "holds": "false > 0"})
    interrupt(project, monkeypatch, "diagnose")
    assert before.items() < project.outputs().items()
    project.write("a.yaml", "true")
    assert project.command("recheck", "a.yaml").status == 0
    assert project.run("a.yaml").status == 0 and not project.calls("find") and project.outputs() == before


def test_runs_on_other_claims_leave_the_kept_certificates(project, monkeypatch):
    project.write("a.yaml", "false", "true")
    project.write("b.yaml", "true")
    interrupt(project, monkeypatch, "diagnose")
    project.run("b.yaml")
    project.run("a.yaml", "--only", "true")
    project.run("a.yaml")
    assert not project.calls("find")


def test_nothing_is_said_to_be_kept_when_nothing_was_found(project, monkeypatch):
    project.write("a.yaml", "true")
    assert interrupt(project, monkeypatch, "search") == "" and project.outputs() == {}
    assert signal.getsignal(signal.SIGTERM) is signal.SIG_DFL
