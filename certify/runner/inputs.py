"""From the paths that a user gives to loaded claim files."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from certify.results import Problem
from certify.spec.claims import ClaimFile
from certify.spec.errors import InputError
from certify.spec.loader import load

ENDINGS = (".yaml", ".yml")


@dataclass(frozen=True)
class Inputs:
    files: dict[str, ClaimFile]  # by the name that reports give them
    errors: tuple[Problem, ...]
    folders: tuple[str, ...] = ()  # those that were given whole


def read_inputs(sources: Iterable[str | os.PathLike[str] | ClaimFile | Problem]) -> Inputs:
    """Load each file once. A bad file, one without claims included, is noted and does not stop the others.

    What the caller has loaded, or failed to load, keeps its place among the paths.
    """
    files: dict[str, ClaimFile] = {}
    errors: list[Problem] = []
    seen: set[str] = set()
    given_paths = []
    for source in sources:
        if isinstance(source, ClaimFile):
            files[source.path] = source
        elif isinstance(source, Problem):
            errors.append(source)
        else:
            given_paths.append(os.fspath(source))
            files |= _read_files(given_paths[-1], seen, errors)
    return Inputs(files, tuple(errors), tuple(filter(os.path.isdir, given_paths)))


def _read_files(given: str, seen: set[str], errors: list[Problem]) -> dict[str, ClaimFile]:
    files = {}
    for path in _expand(given, errors):
        identity = os.path.normcase(os.path.realpath(path))
        if identity in seen:
            continue
        seen.add(identity)
        name = report_name(path)
        try:
            files[name] = load(path)
        except InputError as error:
            errors.append(Problem(name, error.line, error.message))
    return files


def report_name(path: str) -> str:
    """The same name however a file in the working folder was spelt, so that reports do not depend on the machine."""
    for spelling in (os.path.abspath(path), os.path.realpath(path)):
        if Path(spelling).is_relative_to(Path.cwd()) and os.path.realpath(spelling) == os.path.realpath(path):
            return Path(spelling).relative_to(Path.cwd()).as_posix()
    return Path(path).as_posix()


def _expand(path: str, errors: list[Problem]) -> list[str]:
    if not os.path.exists(path):
        errors.append(Problem(path, 0, "no such file or folder"))
        return []
    if not os.path.isdir(path):
        return [path]
    found = list(_walk(path, errors))
    if not found:
        errors.append(Problem(path, 0, "no claims found: the folder has no .yaml or .yml file"))
    return found


def _walk(folder: str, errors: list[Problem]) -> Iterator[str]:
    """Claim files at any depth, in order of name. Hidden files and folders are passed over."""

    def note(error: OSError) -> None:
        errors.append(Problem(report_name(error.filename), 0, f"cannot read the folder: {error.strerror}"))

    for parent, folders, names in os.walk(folder, onerror=note):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            if name.lower().endswith(ENDINGS) and not name.startswith("."):
                yield os.path.join(parent, name)
