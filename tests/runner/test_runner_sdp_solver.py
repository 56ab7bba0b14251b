"""`--sdp-solver`: what is refused, and that the choice reaches every search and never the kernel."""

import json
from pathlib import Path

import pytest

from certify.cli import main
from certify.runner.errors import RunError, StepFailed
from certify.runner.settings import Settings
from certify.runner.workers import launch, solver_check, steps
from certify.runner.workers.worker import Worker

QUARTIC = """\
models: {m: {parameters: {real: [x, y]}}}
claims: [{id: tight, holds: x^4 + y^4 - x*y + 1/8 >= 0}]
"""
# A real worker, which notes after each step whether it holds cvxpy, and in which the direct call is gone.
WATCHED_WORKER = """\
import sys; sys.path[:] = sys.argv[1:]
from certify.runner.workers import serve, steps

def watched(name, step):
    def run(*arguments):
        if name == "search":
            import certify.search.sos.direct
            certify.search.sos.direct.maximise = None
        result = step(*arguments)
        with open("imports.log", "a") as log:
            print(name, "cvxpy" in sys.modules, file=log)
        return result
    return run

steps.STEPS.update({name: watched(name, step) for name, step in steps.STEPS.items()})
serve.serve()
"""


def test_scs_finds_a_certificate_that_the_kernel_accepts(workspace, monkeypatch):
    monkeypatch.setattr(launch, "PROGRAM", WATCHED_WORKER)
    Path("a.yaml").write_text(QUARTIC)
    assert main(["a.yaml", "--sdp-solver", "scs", "--no-html", "--timeout", "300"]) == 0
    assert json.loads(Path("reports/report.json").read_text())["claims"][0]["verdict"] == "proved"
    assert Path("imports.log").read_text().splitlines() == ["search True", "verify False"]


@pytest.mark.parametrize("command", [["check"], ["benchmark"], ["draft"], ["export", "--smtlib"]])
def test_each_command_refuses_an_unknown_solver_before_any_search(project, command):
    project.write("a.yaml", "true")
    result = project.command(*command, "a.yaml", "--sdp-solver", "scz")
    assert result.status == 2 and "`scz` is unknown to cvxpy; usable here: " in result.err
    assert "CLARABEL" in result.err and "SCS" in result.err and "OSQP" not in result.err
    assert not project.calls("find") and not project.out.exists()


@pytest.mark.parametrize(
    ("name", "cause"),
    [("OSQP", "does not solve semidefinite programmes"), ("MOSEK", "is not installed"), ("", "is unknown to cvxpy")],
)
def test_the_refusal_gives_its_cause(monkeypatch, name, cause):
    monkeypatch.setattr("cvxpy.installed_solvers", lambda: ["OSQP", "SCS"])
    assert steps.try_solver(name) == f"{cause}; usable here: SCS"


@pytest.mark.parametrize(
    ("program", "cause"), [("import no_cvxpy", "No module named 'no_cvxpy'"), ("raise SystemExit(7)", "exit status 7")]
)
def test_a_solver_that_cannot_be_tried_is_refused(monkeypatch, program, cause):
    monkeypatch.setattr(solver_check, "PROGRAM", program)
    with pytest.raises(RunError, match=f"could not be tried: .*{cause}"):
        Settings(sdp_solver=program)


@pytest.mark.parametrize(("flags", "solver"), [([], "None"), (["--sdp-solver", "Scs"], "SCS")])
def test_the_choice_reaches_the_search_and_the_diagnosis(project, flags, solver):
    project.write("a.yaml", "false")
    project.run("a.yaml", *flags)
    assert [call.model for step in ("find", "diagnose") for call in project.calls(f"solver-of-{step}")] == [solver] * 2


@pytest.mark.parametrize("command", [["benchmark"], ["draft", "--output", "-"], ["export", "--smtlib"]])
def test_the_choice_reaches_the_searches_of_the_other_commands(project, monkeypatch, command):
    requests = []

    def call(worker, step, limit, claim, *arguments):
        requests.append((step, "SCS" in arguments))
        raise StepFailed("was not run")

    monkeypatch.setattr(Worker, "call", call)
    Path("a.yaml").write_text("models: {m: {odes: {x: -x}}}\nclaims: [{id: a, holds: x >= 0}]")
    project.command(*command, "a.yaml", "--sdp-solver", "scs")
    assert set(requests) == {("search", True)}
