"""What the manual promises of GitHub Actions and of the dependencies."""

import re
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FIRST_ON_NODE_24 = {"checkout": 5, "setup-python": 6, "upload-artifact": 6}


def annotations(result, level):
    return [line for line in result.out.splitlines() if line.startswith(f"::{level} ")]


@pytest.mark.parametrize(("count", "remark"), [(10, None), (11, "1 more error not"), (25, "15 more errors not")])
def test_at_most_ten_errors_are_annotated_and_the_rest_are_counted(project, monkeypatch, count, remark):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    project.write("a.yaml", "true")
    project.run("a.yaml")
    project.write("a.yaml", "true", *({"id": f"c{n}", "holds": f"false > {n}"} for n in range(count)))
    for result in (project.command("recheck", "a.yaml"), project.run("a.yaml", "--quiet")):
        assert len(annotations(result, "error")) == 10
        warnings = annotations(result, "warning")
        assert [remark in line and "log" in line and f"all {count}." in line for line in warnings] == [True] * bool(
            remark
        )
        assert all(f": c{n}: " in result.out for n in range(count))


def test_the_documented_workflow_runs_on_node_24():
    pins = dict(
        re.findall(r"uses: actions/([\w-]+)@v(\d+)", (ROOT / "docs/integration.md").read_text(encoding="utf-8"))
    )
    assert pins.keys() == FIRST_ON_NODE_24.keys()
    assert [name for name, major in pins.items() if int(major) < FIRST_ON_NODE_24[name]] == []


def test_the_oldest_clarabel_allowed_can_be_held_to_one_thread():
    """`max_threads` came with 0.10."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (bound,) = re.findall(r"clarabel>=([\d.]+)", " ".join(project["dependencies"]))
    assert tuple(map(int, bound.split("."))) >= (0, 10)
