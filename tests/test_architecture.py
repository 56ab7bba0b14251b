"""Imports run one way. The arrows are listed here and in docs/architecture.md, and read from the source."""

import re
import sys
from graphlib import TopologicalSorter

import pytest
from source_tree import ROOT, imported, importers, loaded_by, modules, nodes_of

from certify.commands import COMMANDS

# For each package or module directly in certify/: those others that it imports, and its third-party libraries.
TABLE = {
    "spec": ("", "yaml"),
    "kernel": ("spec", "flint"),
    "sympy_bridge": ("spec kernel", "sympy"),
    "outline": ("kernel sympy_bridge", ""),
    "simulation": ("kernel", "flint"),
    "search": ("spec kernel sympy_bridge simulation", "flint numpy scipy clarabel cvxpy z3"),
    "diagnosis": ("spec kernel simulation search", ""),
    "notebook": ("", ""),
    "results": ("spec kernel sympy_bridge notebook", ""),
    "report": ("spec kernel simulation results", "numpy matplotlib"),
    "runner": ("spec kernel search diagnosis results report", ""),
    "export": ("spec kernel results report runner", "flint"),
    "draft": ("spec kernel simulation search diagnosis report runner", "libsbml"),
    "commands": ("spec results report runner export draft", ""),
    "cli": ("report runner commands", ""),
    "api": ("sympy_bridge results report runner", ""),
    "__init__": ("kernel outline notebook results runner api", ""),
    "__main__": ("cli", ""),
}
ARROWS = {name: (set(own.split()), set(libraries.split())) for name, (own, libraries) in TABLE.items()}

# Each part of the kernel imports only those before it.
KERNEL = [
    *("__init__", "errors", "reading", "formulas", "arithmetic", "argument", "verdict"),
    *("context", "theorems", "rules", "check"),
]
SLOW_TO_IMPORT = {library for _, libraries in ARROWS.values() for library in libraries} - {"flint", "yaml"}


def part_of(path, folder="certify"):
    """The subfolder or module directly in `folder` that a path belongs to."""
    return path.removeprefix(f"{folder}/").split("/")[0].removesuffix(".py")


def parts_of(folder="certify"):
    return {part_of(path, folder) for path in modules(folder)}


def arrows_from(path, nodes):
    """What a module imports of certify, and its libraries. The version is a constant, which any package may read."""
    own, libraries, parts = set(), set(), parts_of()
    for name in imported(path, nodes):
        top, second, *_ = [*name.split("."), ""]
        if top != "certify":
            libraries.add(top)
        elif second != "__version__":
            own.add(second if second in parts else "__init__")
    return own - {part_of(path)}, libraries - sys.stdlib_module_names


def documented_arrows():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    section = page.partition("\n## Packages\n")[2].partition("\n#")[0]
    rows = [line.split("|")[1:-1] for line in section.splitlines() if line.startswith("| `")]

    def quoted(cell):
        return set(re.findall(r"`(\w+)`", cell))

    return [(name.strip(" `"), (quoted(own), quoted(libraries))) for name, _job, own, libraries in rows]


def test_every_form_of_import_is_seen():
    source = """
import a.b, os
from certify import report, check, __version__
def f():
    from ..search.find import find
    from . import x
    import certify.runner.pool
"""
    assert arrows_from("certify/kernel/check.py", nodes_of(source)) == (
        {"report", "__init__", "search", "runner"},
        {"a"},
    )


def test_the_table_has_every_package():
    assert ARROWS.keys() == parts_of()


@pytest.mark.parametrize("package", ARROWS)
def test_a_package_imports_what_the_table_lists_and_nothing_else(package):
    listed, used = set.union(*ARROWS[package]), set()
    for path, nodes in modules().items():
        if part_of(path) == package:
            found = set.union(*arrows_from(path, nodes))
            assert found <= listed, f"{path} imports {sorted(found - listed)}"
            used |= found
    assert used == listed, f"nothing in {package} imports {sorted(listed - used)}"


def test_the_table_has_no_cycle():
    order = TopologicalSorter({name: own for name, (own, _) in ARROWS.items()}).static_order()
    assert set(order) == ARROWS.keys()


def test_the_manual_has_the_same_table_with_every_arrow_pointing_up():
    rows = documented_arrows()
    assert dict(rows) == ARROWS
    for count, (name, (own, _)) in enumerate(rows):
        assert own <= dict(rows[:count]).keys(), name


def test_the_parts_of_the_kernel_import_one_way():
    assert set(KERNEL) == parts_of("certify/kernel")
    for rank, part in enumerate(KERNEL):
        users = importers(f"certify.kernel.{part}", "certify/kernel")
        assert [path for path in users if part_of(path, "certify/kernel") in KERNEL[:rank]] == [], part


@pytest.mark.parametrize("untrusted", ["certify.search", "certify.simulation", "certify.diagnosis.proposals"])
def test_only_the_proposals_of_diagnosis_search(untrusted):
    assert {part_of(path, "certify/diagnosis") for path in importers(untrusted, "certify/diagnosis")} == {"proposals"}


@pytest.mark.parametrize("package", ["certify.search", "certify.diagnosis"])
def test_the_runner_searches_and_diagnoses_only_in_a_worker(package):
    assert importers(package, "certify/runner") == {"certify/runner/workers/steps.py"}


def test_the_kernel_loads_nothing_untrusted():
    loaded = loaded_by("certify.kernel.check", "certify.spec.loader")
    parts = {name.split(".")[1] for name in loaded if name.startswith("certify.")}
    assert parts == {"kernel", "spec", "notebook"}  # the last is an empty hook, which `import certify` fills
    assert loaded & SLOW_TO_IMPORT == set()


def test_the_command_line_and_the_python_interface_load_no_slow_library():
    loaded = loaded_by("certify.cli", "certify.api", *(f"certify.commands.{name}" for name in COMMANDS))
    assert loaded & SLOW_TO_IMPORT == set()
