"""Hold the verdicts on random claims against the oracle: python tests/oracle/oracle_run.py --claims 5000 --seed 1

Exits 1 on a disagreement, a crash or a rejected certificate, and prints each with its claim file.
"""

from __future__ import annotations

import argparse
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path

from oracle_random_claims import random_case
from oracle_trial import DECIDED, trial

COLUMNS = ("claims", *DECIDED, "undecided", "crashed", "rejected", "agreed", "abstained", "disagreed", "broke")


def table(counts: dict[str, Counter]) -> str:
    rows = [("kind", COLUMNS)]
    for kind, row in [*sorted(counts.items()), ("all", sum(counts.values(), Counter()))]:
        rows.append((kind, [row[column] for column in COLUMNS]))
    return "\n".join(f"{kind:<19}" + "".join(f"{cell:>10}" for cell in cells) for kind, cells in rows)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--claims", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the number of the first claim")
    parser.add_argument("--seconds", type=float, default=0.5, help="processor time for each search")
    parser.add_argument("--out", type=Path, help="a folder for the claim files of the failures")
    options = parser.parse_args()
    counts, failed = defaultdict(Counter), False
    for index in range(options.first, options.first + options.claims):
        result = trial(random_case(options.seed, index), options.seconds, time.process_time)
        counts[result.case.kind].update(["claims", result.status, result.opinion])
        if result.failed:
            failed, text = True, f"# --seed {options.seed} --first {index} --claims 1\n{result.reproduction()}"
            print(text, flush=True)
            if options.out:
                options.out.mkdir(parents=True, exist_ok=True)
                (options.out / f"{result.opinion or result.status}-{options.seed}-{index}.yaml").write_text(
                    text, "utf-8"
                )
        if (index + 1) % 100 == 0:
            print(f"{index + 1 - options.first} of {options.claims}", file=sys.stderr, flush=True)
    print(table(counts))
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
