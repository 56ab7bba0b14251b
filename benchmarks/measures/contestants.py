"""certify, z3 and cvc5, each in a warm process of its own that is killed when a claim runs past its time."""

from __future__ import annotations

import multiprocessing
import os
import pkgutil
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from multiprocessing.connection import Connection
from typing import Any
from unittest.mock import patch

from certify.runner.workers.launch import ENVIRONMENT
from certify.spec.claims import Claim, Model
from measures.encoding import Query

GRACE_SECONDS = 0.5  # for the work that is not timed


@dataclass(frozen=True)
class Outcome:
    verdict: str
    seconds: float


def outcomes(name: str, tasks: Iterable[Claim | Sequence[Query]], limit: float) -> Iterator[Outcome]:
    """One outcome for each task. A time-out or a crash is undecided, and counts as the whole limit."""
    contestant = None
    try:
        for task in tasks:
            contestant = contestant or Contestant(name, limit)
            outcome = contestant.ask(task, limit + GRACE_SECONDS)
            if outcome is None:
                contestant.close()
                contestant = None
            yield outcome if outcome is not None and outcome.seconds <= limit else Outcome("undecided", limit)
    finally:
        if contestant is not None:
            contestant.close()


class Contestant:
    def __init__(self, name: str, limit: float) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, other_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(name, limit, other_end), daemon=True)
        with patch.dict(os.environ, ENVIRONMENT):
            self.process.start()
        other_end.close()
        self.pipe.recv()

    def ask(self, task: Claim | Sequence[Query], seconds: float) -> Outcome | None:
        self.pipe.send(task)
        with suppress(EOFError):
            if self.pipe.poll(seconds):
                return self.pipe.recv()
        return None

    def close(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _serve(name: str, limit: float, pipe: Connection) -> None:
    decide: Callable[[Any], Outcome]
    if name == "certify":
        for module in pkgutil.walk_packages(import_module("certify.search").__path__, "certify.search."):
            import_module(module.name)
        decide = partial(_certify, limit, {})
        import_module("certify.runner.workers.steps").prepare_process()
    else:
        decide = partial(_solve, {"z3": _z3, "cvc5": _cvc5}[name])
        decide([Query("QF_NRA", "(declare-const x Real) (assert (= (* x x) 2.0))")])  # loads the library
    pipe.send("ready")
    while True:
        pipe.send(decide(pipe.recv()))


def _certify(limit: float, models: dict[Model, Model], claim: Claim) -> Outcome:
    """The search, the certificate's way to JSON text and back, and the kernel's check."""
    from certify.runner.settings import Settings
    from certify.runner.workers.steps import search, verify

    claim = replace(claim, model=models.setdefault(claim.model, claim.model))  # a worker too holds one copy
    started = time.perf_counter()
    certificate, _ = search(claim, limit, Settings.sdp_solver, Settings.memory)
    answer = "none was found" if certificate is None else verify(claim, certificate)
    return Outcome("undecided" if isinstance(answer, str) else answer.status, time.perf_counter() - started)


def _solve(load: Callable[[Query], Callable[[], object]], queries: Sequence[Query]) -> Outcome:
    """Only the satisfiability checks are timed: neither making a solver nor reading its input."""
    verdict, seconds = "proved", 0.0
    for query in queries:
        check = load(query)
        started = time.perf_counter()
        answer = check()
        seconds += time.perf_counter() - started
        if str(answer) == "sat":
            return Outcome("refuted", seconds)
        verdict = verdict if str(answer) == "unsat" else "undecided"
    return Outcome(verdict, seconds)


def _z3(query: Query) -> Callable[[], object]:
    import z3

    solver = z3.SolverFor(query.logic, ctx=z3.Context())
    solver.from_string(query.script)
    return solver.check


def _cvc5(query: Query) -> Callable[[], object]:
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, f"(set-logic {query.logic})\n{query.script}", "claim")
    while not (command := parser.nextCommand()).isNull():
        command.invoke(solver, parser.getSymbolManager())
    return solver.checkSat
