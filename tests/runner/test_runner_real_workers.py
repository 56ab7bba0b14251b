"""The command line with the real kernel and search."""

import json
import os
import re
import subprocess
import sys

PAPER = """
models:
  logistic:
    odes: {x: x*(r - x)}
    parameters: {positive: [r]}
    points: {K: [r]}
claims:
  - {id: slope, holds: trace(K) < 0}
  - {id: erratum, holds: r^2 >= r, expect: refuted}
"""


def certify(*arguments, **environment):
    command = [sys.executable, "-m", "certify", *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | environment, timeout=120)


def test_check_then_recheck_without_any_solver(workspace):
    (workspace / "paper.yaml").write_text(PAPER)
    first = certify("paper.yaml", "--no-html", "--jobs", "1")
    assert first.returncode == 0, first.stdout
    slope, erratum = json.loads((workspace / "reports/report.json").read_text())["claims"]
    assert (slope["verdict"], erratum["verdict"], list(erratum["witness"])) == ("proved", "refuted", ["r"])

    # With --debug the workers list their imports too.
    result = certify("recheck", "paper.yaml", "--debug", "--jobs", "1", PYTHONPROFILEIMPORTTIME="1")
    imported = set(re.findall(r"\| +([\w.]+)$", result.stderr, re.M))
    assert result.returncode == 0 and "certify.kernel.check" in imported
    assert not imported & {"certify.search", "numpy", "scipy", "sympy", "z3", "clarabel", "cvxpy", "matplotlib"}

    (workspace / "paper.yaml").write_text(PAPER.replace("< 0", "> 0"))
    assert certify("recheck", "paper.yaml", "--jobs", "1").returncode == 1
