"""From the paths and mappings that a user gives to loaded claim files."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from certify.report.names import slug_choices
from certify.results import Problem
from certify.spec.claims import ClaimFile
from certify.spec.errors import InputError
from certify.spec.loader import load

if TYPE_CHECKING:
    from certify.sympy_bridge.mapping import LoadedMapping

ENDINGS = (".yaml", ".yml")
MAPPINGS = "mappings"  # in the output folder: the claim files that mappings become

Source = str | os.PathLike[str] | Mapping[Any, Any]


@dataclass(frozen=True)
class Inputs:
    files: dict[str, ClaimFile]  # by the name that reports give them
    errors: tuple[Problem, ...]
    folders: tuple[str, ...] = ()  # those that were given whole
    mappings: dict[str, LoadedMapping] = field(default_factory=dict)  # those of the `files` that were given so


def read_inputs(sources: Iterable[Source], out: Path | None = None) -> Inputs:
    """Load each file once. A bad file, one without claims included, is noted and does not stop the others.

    With an output folder, a mapping has the name of the claim file that it is to become there.
    """
    files: dict[str, ClaimFile] = {}
    mappings: dict[str, LoadedMapping] = {}
    errors: list[Problem] = []
    seen: set[str] = set()
    sources = list(sources)
    for number, source in enumerate(sources, start=1):
        if not isinstance(source, Mapping):
            files |= _read_files(os.fspath(source), seen, errors)
            continue
        label = "<mapping>" if len(sources) == 1 else f"<mapping {number}>"
        if mapping := _read_mapping(source, label, errors):
            name = label if out is None else report_name(str(out / MAPPINGS / _file_name(mapping)))
            files[name], mappings[name] = replace(mapping.file, path=name), mapping
    folders = (os.fspath(source) for source in sources if not isinstance(source, Mapping) and os.path.isdir(source))
    return Inputs(files, tuple(errors), tuple(folders), mappings)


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


def _read_mapping(mapping: Mapping[Any, Any], label: str, errors: list[Problem]) -> LoadedMapping | None:
    from certify.sympy_bridge.errors import MappingError
    from certify.sympy_bridge.mapping import load_mapping

    try:
        return load_mapping(mapping, label)
    except MappingError as error:
        errors.append(Problem(label, 0, str(error)))
        return None


def _file_name(mapping: LoadedMapping) -> str:
    """By its content, since nothing else tells an edited mapping from another: no mapping replaces another's report."""
    title = mapping.file.paper.title.replace("/", " ") or "mapping"
    stem = next(slug_choices(f"{title}.yaml"))[:40].rstrip("-_")
    return f"{stem}-{hashlib.sha256(mapping.text.encode()).hexdigest()[:12]}.yaml"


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
