"""The parent's handle on one worker: its two processes, calls to them, and the limits on their time and memory."""

from __future__ import annotations

import math
import pickle
import signal
import subprocess
import threading
import time
from contextlib import suppress
from typing import Any

from certify.runner.errors import RunError, StepFailed, TimedOut
from certify.runner.settings import Settings
from certify.runner.workers.launch import end, launch
from certify.runner.workers.memory import LOOK_EVERY, resident_megabytes
from certify.spec.claims import Claim, Model

KERNEL_STEPS = ("verify", "confirm")
START_SECONDS = 60.0
START_ATTEMPTS = 3
GRACE_SECONDS = 2.0  # lets a search that keeps to its time say what it tried
RETIRE_AFTER_SEARCHES = 150
RETIRE_ABOVE_MEGABYTES = 350
LIGHT_SEARCHES, LIGHT_MEGABYTES = 10, 70  # within either, a new process costs more than it saves


class PlainData(pickle.Unpickler):
    """Reads the replies of the search, which can hold no verdict and run no code."""

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) not in (("certify.results", "Obstacle"), ("certify.results", "Simulation")):
            raise pickle.UnpicklingError(f"{module}.{name} is no plain data")
        return super().find_class(module, name)


class Worker:
    """One process for the kernel and one for the search, so that nothing which the search touches reaches a verdict.

    One thread makes the calls. Another calls `watch` now and then, and `close` at the end.
    """

    def __init__(self, settings: Settings) -> None:
        self._kernel, self._search = Process(settings, pickle.Unpickler), Process(settings, PlainData)

    def call(self, step: str, limit: float, claim: Claim, *arguments: object) -> Any:
        """Run one of `certify.runner.workers.steps` within `limit` seconds, or raise `StepFailed`."""
        if step in KERNEL_STEPS:
            return self._kernel.call(step, limit, claim, *arguments)
        self._search.launch_ahead()
        self._kernel.launch_ahead()
        return self._search.call(step, limit, claim, *arguments)

    def watch(self) -> None:
        self._kernel.watch()
        self._search.watch()

    def close(self) -> None:
        self._kernel.close()
        self._search.close()

    def discard(self) -> None:
        self._kernel.discard()
        self._search.discard()


class Process:
    """It starts when it is first needed, and anew when it has died or is worn out."""

    def __init__(self, settings: Settings, reader: type[pickle.Unpickler]) -> None:
        self._settings, self._reader = settings, reader
        self._lock = threading.Lock()  # guards the process, its deadline and the cause of its death
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False
        self._limit = self._deadline = math.inf
        self._killed_because: StepFailed | None = None
        self._pid = 0  # the interpreter's own, which differs from that of a launcher
        self._model: Model | None = None  # the one that the process holds
        self._claims = 0  # searched for, or checked
        self._megabytes = 0.0
        self._next_look = 0.0

    def call(self, step: str, limit: float, claim: Claim, *arguments: object) -> Any:
        if self._process is not None and (self._process.poll() is not None or self._is_worn_out(claim)):
            self.discard()
        if not self._pid:
            self._start()
        model = None if claim.model is self._model else claim.model
        parts = (claim.assume, claim.statement, claim.hint)
        request = pickle.dumps((step, limit + GRACE_SECONDS, model, parts, arguments))
        self._model = claim.model
        self._claims += step in ("search", "verify")
        return self._exchange(request, limit)

    def launch_ahead(self) -> None:
        """Let the process do its imports while another one works."""
        if self._process is None:
            with suppress(OSError):  # the first call tries again, and reports the failure
                self._launch()

    def watch(self) -> None:
        """Kill the process if it is past its time or its memory. The call that waits for it then fails."""
        with self._lock:
            now = time.monotonic()
            if self._process is None or self._deadline == math.inf or self._killed_because:
                return
            if self._pid and now >= self._next_look:
                self._megabytes, self._next_look = resident_megabytes(self._pid), now + LOOK_EVERY
            if now > self._deadline:
                self._killed_because = TimedOut(f"ran out of time (--timeout {self._limit:g})")
            elif self._megabytes > self._settings.memory:
                self._killed_because = StepFailed(f"ran out of memory (--memory {self._settings.memory})")
            if self._killed_because:
                self._process.kill()

    def close(self) -> None:
        """Kill the process, and start no other."""
        with self._lock:
            self._closed = True
            if self._process is not None:
                self._process.kill()

    def discard(self) -> int:
        """End the process, release its pipes and return its exit status. This is for the thread that calls."""
        with self._lock:
            process, self._process = self._process, None
            self._deadline, self._killed_because = math.inf, None
            self._pid, self._model, self._claims, self._megabytes = 0, None, 0, 0.0
        return 0 if process is None else end(process)

    def _is_worn_out(self, claim: Claim) -> bool:
        """Caches and fragments pile up in a process, so it is replaced now and then: between models if possible."""
        grown = self._claims > LIGHT_SEARCHES and self._megabytes > LIGHT_MEGABYTES
        served_long = claim.model is not self._model and (grown or self._claims >= RETIRE_AFTER_SEARCHES)
        return served_long or self._megabytes > RETIRE_ABOVE_MEGABYTES

    def _start(self) -> None:
        for _ in range(START_ATTEMPTS):
            try:
                if self._process is None:
                    self._launch()
                self._pid = self._exchange(b"", START_SECONDS)
                return
            except (OSError, StepFailed) as error:
                cause = str(error)
                self.discard()
        raise RunError(f"a worker process could not start: {cause}")

    def _launch(self) -> None:
        with self._lock:
            if self._closed:
                raise RunError("the run was stopped")
            self._process = launch(self._settings.debug)

    def _exchange(self, request: bytes, limit: float) -> Any:
        process = self._process
        assert process is not None and process.stdin is not None and process.stdout is not None
        with self._lock:
            self._limit, self._deadline = limit, time.monotonic() + limit + GRACE_SECONDS
        try:
            process.stdin.write(request)
            process.stdin.flush()
            succeeded, value = self._reader(process.stdout).load()
        except (OSError, EOFError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                process.wait(1)  # its pipes close a moment before its exit status is known
            cause, status = self._killed_because, self.discard()
            raise cause or StepFailed(f"crashed ({_describe(status)})") from None
        with self._lock:
            self._deadline = math.inf
        if self._killed_because:  # the reply and the kill crossed
            self.discard()
        if not succeeded:
            raise StepFailed(value)
        return value


def _describe(status: int) -> str:
    try:
        return f"signal {signal.Signals(-status).name}"
    except ValueError:
        return f"exit status {status}"
