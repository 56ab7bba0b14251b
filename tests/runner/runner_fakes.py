"""A kernel and a search that misbehave on request, for the workers of these tests.

A claim `holds: NAME > 0` asks for the behaviour NAME. Each call is logged to the file that FAKE_LOG names.
Run as a script, this is the command line with such workers.
"""

import ctypes
import os
import signal
import sys
import time
from pathlib import Path
from types import SimpleNamespace

from certify.kernel.argument import Argument
from certify.kernel.argument.algebra import Algebra, Case
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import symbol

BEHAVIOURS = [
    *("true", "false", "empty", "open"),
    *("hang", "crash", "eat", "raises", "exits", "lies", "floats", "noisy", "unordered", "threads"),
    *("diagnosis_crashes", "diagnosis_lies"),
]
PROGRAM = (
    f"import sys; sys.path[:] = [*sys.argv[1:], {str(Path(__file__).parent)!r}]; "
    "import runner_fakes; runner_fakes.serve()"
)


def key(claim):
    relation = claim.statement.relations[0]
    return f"{relation.left.text}>{relation.right.text}"


def behaviour(claim):
    return claim.statement.relations[0].left.text


def log(step, claim):
    with open(os.environ["FAKE_LOG"], "a") as file:
        file.write(f"{step} {key(claim)} {claim.model.name} {os.getpid()}\n")


def log_solver(step, claim):
    """A line with the chosen solver in place of the model."""
    from certify.search.sos import solvers

    with open(os.environ["FAKE_LOG"], "a") as file:
        file.write(f"solver-of-{step} {key(claim)} {solvers.chosen()} {os.getpid()}\n")


def crash():
    os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))


def check(claim, certificate):
    from certify.kernel.errors import insist
    from certify.kernel.verdict import SEAL, Verdict

    log("check", claim)
    if certificate == {"poison": True}:
        crash()
    insist(isinstance(certificate, dict) and certificate.get("for") == key(claim), "it is another claim's")
    status = {"empty": "vacuous"}.get(behaviour(claim), "proved")
    if behaviour(claim) in ("false", "diagnosis_crashes", "diagnosis_lies"):
        status = "refuted"
    argument = Argument(((Case(rel(symbol("alpha") ** 2, ">=")), 0), (Algebra.NO_OTHER_EQUILIBRIUM, 0)))
    return Verdict(status, argument, ("symbolic",), (("b", "1/2"),), 1, SEAL)


def find(claim, seconds):
    from certify.search.attempt import Attempt, SuspiciousRun

    log("find", claim)
    log_solver("find", claim)
    certificate = {"for": key(claim)}
    match os.environ.get("FAKE_SEARCH") or behaviour(claim):
        case "open":
            return Attempt(None, ("signs", "squares"), "it seems true", SuspiciousRun({"b": 0.5}, {"x": 2}, "it grows"))
        case "hang":  # in native code that keeps the interpreter's lock, where possible
            ctypes.PyDLL(None).sleep(600) if os.name == "posix" else time.sleep(600)
        case "crash":
            crash()
        case "eat":
            hoard = b"x" * 300_000_000
            time.sleep(len(hoard))
        case "raises":
            raise ZeroDivisionError(f"at {object()} in {__file__}")
        case "exits":
            sys.exit(3)
        case "lies":
            certificate = {"for": "something else"}
        case "floats":
            certificate["weight"] = 0.5
        case "noisy":
            print("solver banner")
            os.write(1, b"native banner\n")
        case "unordered":
            certificate["names"] = list(set(BEHAVIOURS))
        case "threads":
            certificate["threads"] = [os.environ[f"{name}_NUM_THREADS"] for name in ("OMP", "OPENBLAS", "RAYON")]
    return Attempt(certificate)


def diagnose(claim, verdict, seconds, minimize):
    log("diagnose", claim)
    log_solver("diagnose", claim)
    if behaviour(claim) == "diagnosis_crashes":
        crash()
    if behaviour(claim) == "empty":
        return []
    return [{"slip": "another" if behaviour(claim) == "diagnosis_lies" else key(claim)}]


def confirm(claim, verdict, finding):
    from certify.kernel.errors import insist
    from certify.kernel.verdict import Note

    log("confirm", claim)
    insist(finding == {"slip": key(claim)}, "no such slip")
    return (Note(f"A finding about a {verdict.status} claim."),)


def serve():
    sys.modules["certify.kernel.check"] = SimpleNamespace(check=check)
    sys.modules["certify.search.find"] = SimpleNamespace(find=find)
    sys.modules["certify.diagnosis.proposals"] = SimpleNamespace(diagnose=diagnose)
    sys.modules["certify.diagnosis"] = SimpleNamespace(confirm=confirm)
    from certify.runner.workers.serve import serve

    serve()


if __name__ == "__main__":
    from certify.cli import main
    from certify.runner.workers import launch

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell makes its background jobs ignore it
    launch.PROGRAM = PROGRAM
    sys.exit(main())
