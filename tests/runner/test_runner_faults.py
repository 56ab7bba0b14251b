"""Hangs, crashes, a full disk and interruptions cost one claim or one run, and never a report or a verdict."""

import errno
import os
import signal
from pathlib import Path

import pytest

from certify.runner.folder import commit
from certify.runner.folder.lock import locked
from certify.runner.pool import Schedule
from certify.runner.workers import launch, worker

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals")


def reasons(project):
    return {row["id"]: row.get("reason", row["verdict"]) for row in project.rows()}


def test_a_faulty_search_costs_its_claim_alone(project):
    project.write("a.yaml", "crash", "raises", "exits", "lies", "floats", "noisy", "diagnosis_crashes", "true")
    result = project.run("a.yaml")
    assert result.status == 1 and result.err == "" and "banner" not in result.out
    found = reasons(project)
    assert found.pop("crash").startswith("the search crashed (")
    assert found == {
        "raises": "the search failed with ZeroDivisionError (--debug shows where)",
        "exits": "the search crashed (exit status 3)",
        "lies": "the kernel rejected the certificate found: it is another claim's",
        "floats": "the kernel rejected the certificate found: it holds a floating-point number",
        "noisy": "proved",
        "diagnosis_crashes": "refuted",
        "true": "proved",
    }


def test_a_hang_in_native_code_is_cut_off(project, monkeypatch):
    monkeypatch.setattr(worker, "GRACE_SECONDS", 0.8)
    project.write("a.yaml", "hang", "true")
    project.run("a.yaml", "--timeout", "0.2")
    assert reasons(project) == {"hang": "the search ran out of time (--timeout 0.2)", "true": "proved"}


def test_runaway_memory_is_cut_off(project):
    project.write("a.yaml", "eat", "true")
    project.run("a.yaml", "--memory", "100")
    assert reasons(project) == {"eat": "the search ran out of memory (--memory 100)", "true": "proved"}


def test_workers_that_cannot_start_leave_the_reports_alone(project, monkeypatch):
    project.write("a.yaml", "true")
    project.run("a.yaml")
    before = project.outputs()
    monkeypatch.setattr(launch, "PROGRAM", "raise SystemExit(9)")
    result = project.run("a.yaml")
    assert result.status == 2 and "could not start" in result.err and project.outputs() == before


def test_a_worker_is_kept_warm_and_takes_one_model_at_a_time(project, monkeypatch):
    claims = [{"id": f"c{n}", "holds": f"threads > {n}", "model": "mn"[n % 2]} for n in range(6)]
    project.write("a.yaml", *claims)
    project.run("a.yaml")
    assert [call.model for call in project.calls("find")] == list("mmmnnn")
    assert len({call.pid for call in project.calls("find")}) == 1
    assert '"threads":["1","1","1"]' in (project.out / "certificates/a/c0.json").read_text()
    monkeypatch.setattr(worker, "RETIRE_AFTER_SEARCHES", 2)
    project.run("a.yaml", "--no-cache")
    pids = [call.pid for call in project.calls("find")]
    assert pids == [pids[0]] * 3 + [pids[3]] * 3 and pids[0] != pids[3]


def test_an_idle_worker_takes_over_half_of_a_row():
    schedule = Schedule([object()] * 5, workers=2)
    assert [schedule.take(number) for number in (0, 1, 1, 0, 1, 0, 1)] == [0, 3, 4, 1, 2, None, None]


@pytest.mark.parametrize("files_that_fit", [0, 2, 4])
def test_a_full_disk_leaves_the_earlier_reports(project, monkeypatch, files_that_fit):
    project.write("a.yaml", "true")
    project.run("a.yaml")
    before = project.outputs()
    project.write("a.yaml", {"id": "true", "holds": "false > 0"})
    write, room = Path.write_bytes, iter(range(files_that_fit))

    def write_until_full(path, data):
        if next(room, None) is None:
            write(path, data[:5])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, data)

    monkeypatch.setattr(Path, "write_bytes", write_until_full)
    result = project.run("a.yaml")
    assert result.status == 2 and "No space left" in result.err
    assert project.outputs() == before


def test_ctrl_c_while_files_are_moved_in_waits_for_the_last(tmp_path, monkeypatch):
    replace = os.replace

    def interrupt_and_replace(source, target):
        signal.raise_signal(signal.SIGINT)
        replace(source, target)

    monkeypatch.setattr(os, "replace", interrupt_and_replace)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        commit.commit(tmp_path, {"a": "1", "b": "2"}, [])
    signal.signal(signal.SIGINT, handler)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a", "b"]


@posix_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_ends_the_workers_and_leaves_the_earlier_reports(project, number):
    project.write("a.yaml", "true")
    project.run("a.yaml")
    before = project.outputs()
    project.write("a.yaml", "false", "hang")
    process = project.start("a.yaml", "--timeout", "300")
    pid = project.wait_for_search("hang>0")
    process.send_signal(number)
    _, err = process.communicate(timeout=60)
    assert process.returncode == 130 and err.endswith("certify: interrupted\n")
    kept = {name: data for name, data in project.outputs().items() if not name.startswith("certify-interrupted/")}
    assert kept == before
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


@posix_only
def test_a_worker_killed_from_outside_costs_one_claim(project):
    project.write("a.yaml", "hang", "true")
    process = project.start("a.yaml", "--jobs", "1")
    os.kill(project.wait_for_search("hang>0"), signal.SIGKILL)
    process.communicate(timeout=60)
    assert reasons(project) == {"hang": "the search crashed (signal SIGKILL)", "true": "proved"}


def test_two_runs_into_one_folder_take_turns(project):
    project.write("a.yaml", "true", "unordered")
    project.out.mkdir()
    with locked(project.out, print):
        processes = [project.start("a.yaml") for _ in range(2)]
        for process in processes:
            assert "waiting for another run" in process.stderr.readline()
    for process in processes:
        process.communicate(timeout=60)
        assert process.returncode == 0
    assert project.called("find") == ["true>0", "unordered>0"]
    assert project.command("recheck", "a.yaml").status == 0


def test_a_closed_pipe_does_not_stop_the_reports(project):
    project.write("a.yaml", "true")
    with project.start("a.yaml") as process:
        process.stdout.close()
        assert process.stderr.read() == ""
    assert process.returncode == 0 and project.verdicts() == {"true": "proved"}
