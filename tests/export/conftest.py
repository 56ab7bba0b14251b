import pytest

from certify.cli import main

PAPER = """\
models:
  logistic:
    odes:
      x: x*(a - b*x - alpha*y)
      y: y*(-c + beta*x)
    parameters: {positive: [a, b, c, alpha, beta]}
    assume: [R > 0]
    let: {R: a*beta - b*c}
    points: {E: [c/beta, R/(alpha*beta)]}
  odd:
    parameters: {positive: [forall, and, Fork, replay, λ, é, e, IZR, S, script]}
claims:
  - {id: determinant, model: logistic, holds: det(E) = c*R/beta}
  - {id: equilibrium, model: logistic, equilibrium: E}
  - {id: means, model: logistic, holds: a + b >= 2*sqrt(a*b)}
  - {id: wrong, model: logistic, holds: a > b, expect: refuted}
  - id: "../../x *) Axiom no : False. (* \\" | (assert false)"
    model: odd
    holds: forall^2 + and^2 + Fork*replay*λ/é + e*IZR*S*script > 2*forall*and
"""


@pytest.fixture(scope="session")
def paper():
    return PAPER


@pytest.fixture(scope="session")
def exported(tmp_path_factory):
    """The output folder of one export of `PAPER`, in both formats."""
    root = tmp_path_factory.mktemp("exported")
    (root / "my paper.yaml").write_text(PAPER, encoding="utf-8")
    assert main(["export", "--coq", "--smtlib", str(root / "my paper.yaml"), "--out", str(root / "out"), "-j1"]) == 0
    return root / "out"
