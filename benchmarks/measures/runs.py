"""Whole runs of the command line, from the start of the interpreter to its exit."""

from __future__ import annotations

import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from measures import PAPERS, renaming
from measures.targets import Target, at_most

# The `certify` script, followed by the peak memory of its largest worker.
PROGRAM = """\
import resource, sys
from certify.cli import main
status = main()
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
sys.exit(status)
"""
REPEATS = 3
NOISE = 1.05  # peak memory varies with the way that claims fall to workers


@dataclass(frozen=True)
class Finished:
    seconds: float
    megabytes: float
    status: int
    output: str

    @property
    def searched(self) -> int:
        return int(re.findall(r"\((\d+) searched", self.output)[-1])


def certify(folder: Path, *arguments: str) -> Finished:
    started = time.perf_counter()
    result = subprocess.run([sys.executable, "-c", PROGRAM, *arguments], cwd=folder, capture_output=True, text=True)
    seconds = time.perf_counter() - started
    if result.returncode not in (0, 1) or not result.stdout:
        raise RuntimeError(f"certify {' '.join(arguments)} failed:\n{result.stderr}")
    return Finished(seconds, int(result.stdout.split()[-1]) / 1e6, result.returncode, result.stdout)


def measure_runs(jobs: int) -> Iterator[str | Target]:
    yield f"With --jobs {jobs} --no-pictures. A time after the first is the median of {REPEATS} runs."
    workers = ("--jobs", str(jobs))
    options = (*workers, "--no-pictures")
    with TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(PAPERS[0].parent, folder / "claims")
        cold = certify(folder, "claims", *options)
        yield at_most("the four papers from cold", cold.seconds, 10, "s")
        yield at_most("peak memory of a worker", cold.megabytes, 500, "MB")
        size = sum(path.stat().st_size for path in (folder / "reports/certificates").rglob("*.json"))
        yield at_most("their certificates", size / 1e6, 2, "MB")

        paper = renaming.read(PAPERS[0])
        claim = next(claim for claim in paper["claims"] if claim["id"] == "discriminant")
        renaming.write(paper | {"claims": [claim]}, folder / "one.yaml")
        finished = [cold]
        series: list[tuple[str, float, Sequence[Sequence[str]]]] = [
            ("recheck", 2, [("recheck", "claims", *workers)] * REPEATS),
            ("a run with nothing changed", 2, [("claims", *options)] * REPEATS),
            ("a one-claim file from cold", 0.5, [("one.yaml", *options, "--out", f"one-{k}") for k in range(REPEATS)]),
        ]
        for what, limit, commands in series:
            finished += [certify(folder, *command) for command in commands]
            yield at_most(what, median(run.seconds for run in finished[-REPEATS:]), limit, "s")

        claim["holds"] = "a11^2 - 3*a00 > 0"
        renaming.write(paper, folder / "claims" / PAPERS[0].name)
        edited = certify(folder, "claims", *options)
        yield Target(f"claims searched after an edit to one: {edited.searched}", edited.searched == 1)
        yield _as_expected([*finished, edited])


def measure_growth(jobs: int) -> Iterator[str | Target]:
    yield f"From cold, with --jobs {jobs} --no-pictures. Each copy of a paper has symbols of its own."
    finished = []
    for copies in (1, 10):
        with TemporaryDirectory() as name:
            for path in PAPERS:
                paper = renaming.read(path)
                for k in range(copies):
                    names = {symbol: f"c{k}{symbol}" for symbol in renaming.symbols(paper)}
                    renaming.write(renaming.renamed(paper, names), Path(name, f"{k}-{path.name}"))
            finished.append(run := certify(Path(name), ".", "--jobs", str(jobs), "--no-pictures"))
        yield f"{copies * len(PAPERS)} papers: {run.seconds:.2f} s, and {run.megabytes:.0f} MB in the largest worker"
    few, many = finished
    yield at_most("time of 40 papers against 4", many.seconds / few.seconds, 11, "times")
    yield at_most(
        "worker memory of 40 papers against 4, with 5% for noise", many.megabytes / few.megabytes, NOISE, "times"
    )
    yield _as_expected(finished)


def _as_expected(finished: list[Finished]) -> Target:
    return Target("every claim of these runs is as expected", not any(run.status for run in finished))
