"""The certificates of a run that was cut short. They wait beside the report, and leave its own as they are."""

from __future__ import annotations

import hashlib
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from certify.report.files import encode
from certify.report.names import claim_name
from certify.results import ClaimResult
from certify.runner.decide import Stored
from certify.runner.folder.commit import commit, is_plain_file, not_ours
from certify.runner.folder.ownership import read_stored
from certify.runner.folder.records import location_of

FOLDER = "certify-interrupted"

Found = dict[tuple[str, str], ClaimResult]  # by the name of the claim file and the id


class Waiting:
    """The caller holds the lock of the output folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def paths(self, name: str, id: str) -> tuple[str, str]:
        """Of a claim's certificate and its findings, relative to the output folder."""
        stem = f"{self._shelf(name)}/{claim_name(id)}"
        return f"{stem}.json", f"{stem}.findings.json"

    def stored(self, name: str, id: str) -> Stored:
        certificate, findings = (read_stored(self._folder / path) for path in self.paths(name, id))
        return Stored(certificate, findings)

    def add(self, found: Found) -> None:
        contents = {}
        for (name, id), result in found.items():
            for path, text in zip(self.paths(name, id), (result.certificate, result.findings), strict=True):
                if text is not None:
                    contents[path] = text
        for path in contents:
            if os.path.lexists(self._folder / path) and not is_plain_file(self._folder / path):
                raise not_ours(self._folder / path)
        commit(self._folder, contents, [])

    def spent(self, name: str, open_ids: list[str]) -> list[str]:
        """The files that wait for a claim file, but for those of the claims that are still without a verdict."""
        wanted = {path for id in open_ids for path in self.paths(name, id)}
        shelf = self._shelf(name)
        paths = [f"{shelf}/{path.name}" for path in (self._folder / shelf).glob("*.json")]
        return [path for path in paths if path not in wanted and is_plain_file(self._folder / path)]

    def remove_if_empty(self) -> None:
        with suppress(OSError):
            (self._folder / FOLDER).rmdir()

    def _shelf(self, name: str) -> str:
        key = hashlib.sha256(encode(location_of(name, self._folder))).hexdigest()[:16]
        return f"{FOLDER}/{key}"


class _Terminated(KeyboardInterrupt):
    pass


@contextmanager
def termination_as_interruption() -> Iterator[None]:
    """Where SIGTERM would end the process at once, the block is first left as by Ctrl-C. Then the signal ends it."""
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGTERM) is not signal.SIG_DFL:
        yield
        return

    def interrupt(number: int, frame: object) -> None:
        raise _Terminated

    signal.signal(signal.SIGTERM, interrupt)
    try:
        yield
    except _Terminated:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.raise_signal(signal.SIGTERM)
        raise
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
