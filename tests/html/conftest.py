from dataclasses import replace

import pytest

import certify

PAPER = """
paper: {title: Two mutualists, authors: A. Author, year: 2020, doi: 10.1000/xyz}
models:
  general:
    odes: {x: x*(r - x + alpha*y), y: y*(1 - 2*y + x)}
    parameters: {positive: [r, alpha]}
    assume: alpha < 2
    points: {E: [(2*r + alpha)/(2 - alpha), (1 + r)/(2 - alpha)]}
  example:
    extends: general
    values: {r: 1, alpha: 1}
    let: {V: (x - 3)^2 + 9*(y - 2)^2}
  spiral: {odes: {x: -y, y: x + (x^2 - 1)*y}, domain: real, points: {O: [0, 0]}}
  logistic: {odes: {N: N*(K - N)}, parameters: {positive: [K]}}
claims:
  - {id: stable, source: Theorem 1, model: general, stability: {at: E, is: stable}}
  - {id: node, model: example, stability: {at: E, is: stable node}}
  - {id: count, model: example, equilibria: {count: 4}}
  - {id: matrix, model: general, jacobian: {is: [[r - 2*x + alpha*y, alpha*x], [y, 1 - 4*y + x]]}}
  - {id: skipped, model: general, unchecked: Prose only.}
  - {id: erratum, model: example, lyapunov: {function: V, at: E, on: global}, expect: refuted}
  - {id: surprise, model: general, holds: r^2 >= r}
  - {id: basin, model: spiral, converges: {to: O, from: [1, 1]}}
  - {id: bounds, model: logistic, ultimate_bounds: {N: {min: K/2, max: 2*K}}}
"""


@pytest.fixture(scope="session")
def checked(tmp_path_factory):
    """A real run of a small paper, and its output folder with the HTML report."""
    root = tmp_path_factory.mktemp("html")
    (root / "paper.yaml").write_text(PAPER)
    return certify.check(root / "paper.yaml", out=root / "out", jobs=1), root / "out"


@pytest.fixture
def part(checked):
    """Makes the run of some of the paper's claims."""
    run, _ = checked
    return lambda *ids: replace(run, files=(replace(run.files[0], claims=tuple(run[id] for id in ids)),))
