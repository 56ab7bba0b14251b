"""Limits on the search. Work is counted, so that a result does not depend on the machine; the clock only aborts."""

from __future__ import annotations

import time


class OutOfTime(Exception):
    """The claim's time is up."""


class OutOfWork(Exception):
    """One attempt has used its share."""


class Budget:
    def __init__(self, work: int, deadline: float) -> None:
        self.work, self.deadline = work, deadline

    def spend(self, work: int = 1) -> None:
        check_clock(self.deadline)
        self.work -= work
        if self.work < 0:
            raise OutOfWork


def check_clock(deadline: float) -> None:
    if time.monotonic() > deadline:
        raise OutOfTime
