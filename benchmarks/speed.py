"""The speed benchmark: `python benchmarks/speed.py [PART...]`. It needs Linux or macOS, and the `bench` extra."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Callable, Iterator

from measures import race, runs, species
from measures.targets import Target

PARTS = """\
parts (default: all):
  solvers   certify beside z3 and cvc5, on the claims that are plain real algebra
  runs      the command line on the four papers: cold, again, after an edit, and recheck
  papers    40 papers against 4
  species   Lotka-Volterra global stability, against the number of species

exit status: 0, every target is met; 1, some target is missed
"""


def main() -> int:
    parser = ArgumentParser(
        description="Hold certify against its speed targets.", epilog=PARTS, formatter_class=RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART")
    add("--rivals", nargs="*", choices=race.RIVALS, default=race.RIVALS, help="solvers to run (default: both)")
    add("--limit", type=float, default=10, metavar="SECONDS", help="for a claim in `solvers` (default: 10)")
    add("--sizes", nargs="+", type=int, default=species.SIZES, metavar="N", help="numbers of species")
    add("-j", "--jobs", type=int, default=2, metavar="N", help="workers in `runs` and `papers` (default: 2)")
    add("-v", "--verbose", action="store_true", help="print the times of each claim in `solvers`")
    arguments = parser.parse_args()
    parts: dict[str, Callable[[], Iterator[str | Target]]] = {
        "solvers": lambda: race.measure(arguments.rivals, arguments.limit, arguments.verbose),
        "runs": lambda: runs.measure_runs(arguments.jobs),
        "papers": lambda: runs.measure_growth(arguments.jobs),
        "species": lambda: species.measure(arguments.sizes),
    }
    if unknown := [name for name in arguments.parts if name not in parts]:
        parser.error(f"there is no part {unknown[0]!r}; choose from {', '.join(parts)}")
    missed = 0
    for name in arguments.parts or parts:
        print(f"== {name}", flush=True)
        for line in parts[name]():
            print(line, flush=True)
            missed += isinstance(line, Target) and not line.met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
