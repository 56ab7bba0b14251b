import json
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
import runner_fakes

from certify.cli import main
from certify.runner.workers import launch


class Project:
    """A working folder with claim files, whose runs use the fake kernel and search."""

    def __init__(self, root, capsys):
        self.root, self.capsys, self.log = root, capsys, root.parent / "calls.log"
        self.out = root / "reports"

    def write(self, name, *claims, **paper):
        """Each claim is a behaviour, which is also its id, or a dict of its keys. The first is on line 4."""
        model = {"parameters": {"real": runner_fakes.BEHAVIOURS}}
        claims = [{"id": claim, "holds": f"{claim} > 0"} if isinstance(claim, str) else claim for claim in claims]
        lines = [f"paper: {json.dumps(paper)}", f"models: {json.dumps({'m': model, 'n': model})}", "claims:"]
        lines += [f"  - {json.dumps({'model': 'm', **claim})}" for claim in claims]
        if not paper:
            lines[0] = "format: 1"
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")

    def command(self, *arguments):
        self.log.write_text("")
        status = main(list(arguments))
        out, err = self.capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    def run(self, *arguments):
        return self.command("--no-html", "--jobs", "1", *arguments)

    def start(self, *arguments):
        """The command line as a process of its own."""
        command = [sys.executable, runner_fakes.__file__, "--no-html", *arguments]
        return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)

    def calls(self, step):
        lines = map(str.split, self.log.read_text().splitlines())
        return [SimpleNamespace(claim=c, model=m, pid=int(pid)) for name, c, m, pid in lines if name == step]

    def called(self, step):
        return sorted(call.claim for call in self.calls(step))

    def wait_for_search(self, claim):
        """The process id of the worker, once it has begun to search for the claim."""
        for _ in range(3000):
            for call in self.calls("find"):
                if call.claim == claim:
                    return call.pid
            time.sleep(0.01)
        raise AssertionError(f"no search for {claim}")

    def rows(self):
        return json.loads((self.out / "report.json").read_text())["claims"]

    def verdicts(self):
        return {row["id"]: row["verdict"] for row in self.rows()}

    def outputs(self, folder="reports"):
        """Everything that would be committed."""
        files = [path for path in Path(folder).rglob("*") if path.is_file() and path.name != "junit.xml"]
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    root = tmp_path / "project"
    root.mkdir()
    monkeypatch.chdir(root)
    for name in ("GITHUB_ACTIONS", "FORCE_COLOR", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)
    return root


@pytest.fixture
def project(workspace, monkeypatch, capsys):
    project = Project(workspace, capsys)
    project.log.write_text("")
    monkeypatch.setenv("FAKE_LOG", str(project.log))
    monkeypatch.setattr(launch, "PROGRAM", runner_fakes.PROGRAM)
    return project
