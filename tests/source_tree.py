"""The project's modules as syntax trees, and what each imports."""

import ast
import subprocess
import sys
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parent.parent


@cache
def modules(place="certify"):
    """The nodes of each module in a folder, by its path from the root."""
    paths = sorted((ROOT / place).rglob("*.py"))
    assert paths, place
    return {path.relative_to(ROOT).as_posix(): _parsed(path) for path in paths}


@cache
def _parsed(path):
    return nodes_of(path.read_text(encoding="utf-8"))


def nodes_of(source):
    return list(ast.walk(ast.parse(source)))


def imported(path, nodes):
    """Every dotted name that a module imports, inside functions and for type checkers too."""
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = path.split("/")[: -node.level] if node.level else []
            yield from (".".join(filter(None, [*base, node.module, alias.name])) for alias in node.names)


def importers(dotted, place):
    """The modules in a folder that import a name, or anything inside it."""
    return {
        path
        for path, nodes in modules(place).items()
        if any(f"{name}.".startswith(f"{dotted}.") for name in imported(path, nodes))
    }


def loaded_by(*names):
    """The modules that a fresh interpreter holds after it has imported these."""
    program = f"import sys, {', '.join(names)}; print(*sys.modules)"
    output = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=True)
    return set(output.stdout.split())
