"""Shares claims among workers. Each worker has a thread in the parent, so a task is plain sequential code."""

from __future__ import annotations

import queue
import threading
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from certify.runner.settings import Settings
from certify.runner.workers.worker import Worker
from certify.spec.claims import Model

Result = TypeVar("Result")
WATCH_EVERY = 0.05


@dataclass(frozen=True)
class Task(Generic[Result]):
    model: Model
    perform: Callable[[Worker], Result]


class Schedule:
    """Gives a worker the tasks of one model in a row, since kernel and search prepare each model once.

    When no model is left, a worker takes half of the longest row of another.
    """

    def __init__(self, models: Sequence[Model], workers: int) -> None:
        by_model: dict[int, deque[int]] = {}
        for index, model in enumerate(models):
            by_model.setdefault(id(model), deque()).append(index)
        self._waiting = deque(by_model.values())
        self._rows: list[deque[int]] = [deque() for _ in range(workers)]
        self._lock = threading.Lock()

    def take(self, worker: int) -> int | None:
        """The index of this worker's next task, or None when all have been handed out."""
        with self._lock:
            row = self._rows[worker]
            if not row and self._waiting:
                row.extend(self._waiting.popleft())
            elif not row:
                longest = max(self._rows, key=len)
                row.extendleft([longest.pop() for _ in range((len(longest) + 1) // 2)])
            return row.popleft() if row else None


def perform_all(
    tasks: Sequence[Task[Result]], settings: Settings, on_done: Callable[[int, Result], None] | None = None
) -> list[Result]:
    """The results in the order of the tasks. No worker outlives this call, however it ends."""
    workers = [Worker(settings) for _ in range(min(settings.workers, len(tasks)))]
    schedule = Schedule([task.model for task in tasks], len(workers))
    finished: queue.SimpleQueue[tuple[int, Result] | BaseException] = queue.SimpleQueue()

    def drive(number: int) -> None:
        try:
            while (index := schedule.take(number)) is not None:
                finished.put((index, tasks[index].perform(workers[number])))
        except BaseException as error:
            finished.put(error)
        finally:
            workers[number].discard()

    def watch() -> None:
        while not over.wait(WATCH_EVERY):
            for worker in workers:
                worker.watch()

    over = threading.Event()
    threads = [threading.Thread(target=drive, args=(number,), daemon=True) for number in range(len(workers))]
    threads.append(threading.Thread(target=watch, daemon=True))
    results: dict[int, Result] = {}
    try:
        for thread in threads:
            thread.start()
        while len(results) < len(tasks):
            try:
                message = finished.get(timeout=0.2)  # on Windows, Ctrl-C does not break an endless wait
            except queue.Empty:
                continue
            if isinstance(message, BaseException):
                raise message
            index, result = message
            results[index] = result
            if on_done is not None:
                on_done(index, result)
    finally:
        over.set()
        for worker in workers:
            worker.close()
        for thread in threads:
            if thread.is_alive():
                thread.join()
    return [results[index] for index in range(len(tasks))]
