"""The arrows between packages, and what trusted code may not contain, read from the source."""

import ast
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
TRUSTED = {"spec": {"yaml", "certify.spec"}, "kernel": {"flint", "certify.spec", "certify.kernel"}}
INTERPRETERS = {"eval", "exec", "compile", "__import__"}
READERS = {"sympify", "parse_expr", "lambdify"}


@cache
def modules(package=""):
    paths = sorted((ROOT / "certify" / package).rglob("*.py"))
    assert paths
    return {path.relative_to(ROOT).as_posix(): parsed(path) for path in paths}


@cache
def parsed(path):
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def imported(path, nodes):
    """Every dotted name that a module imports, inside functions too."""
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = path.split("/")[: -node.level] if node.level else []
            yield from (".".join(filter(None, [*base, node.module, alias.name])) for alias in node.names)


def packages(path, nodes):
    """Top-level packages, and those directly under `certify`."""
    return {".".join(name.split(".")[: 2 if name.startswith("certify.") else 1]) for name in imported(path, nodes)}


def names(nodes):
    return {node.id for node in nodes if isinstance(node, ast.Name)}


def test_every_form_of_import_is_seen():
    source = "import a.b\nfrom certify import report\ndef f():\n    from ..search.find import find\n    from . import x"
    found = packages("certify/kernel/check.py", list(ast.walk(ast.parse(source))))
    assert found == {"a", "certify.report", "certify.search", "certify.kernel"}


@pytest.mark.parametrize("package", TRUSTED)
def test_trusted_code_imports_only_what_it_may(package):
    allowed = TRUSTED[package] | sys.stdlib_module_names - {"importlib", "pickle", "subprocess", "ctypes"}
    found = [(path, name) for path, nodes in modules(package).items() for name in packages(path, nodes) - allowed]
    assert found == []


@pytest.mark.parametrize(
    ("package", "other"),
    [("search", "report"), ("report", "search"), ("simulation", "search"), ("simulation", "report")],
)
def test_a_package_does_not_import_another(package, other):
    assert [path for path, nodes in modules(package).items() if f"certify.{other}" in packages(path, nodes)] == []


def test_the_kernel_loads_nothing_untrusted():
    program = "import sys, certify.kernel.check, certify.spec.loader; print(*sys.modules)"
    output = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=True)
    loaded = set(output.stdout.split())
    assert {name.split(".")[1] for name in loaded if name.startswith("certify.")} == {"kernel", "spec"}
    assert loaded.isdisjoint({"numpy", "scipy", "z3", "clarabel", "sympy", "matplotlib"})


def test_no_float_occurs_in_the_kernel():
    for path, nodes in modules("kernel").items():
        assert not [n for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, float | complex)], path
        assert names(nodes).isdisjoint({"float", "complex"}), path
        assert {name for name in imported(path, nodes) if name.split(".")[0] == "math"} <= {"math.prod"}, path


def test_no_text_is_evaluated():
    for path, nodes in modules().items():
        attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
        members = {name.split(".")[-1] for name in imported(path, nodes)}
        assert READERS.isdisjoint(names(nodes) | attributes | members), path
        generated = {"exec"} if path == "certify/simulation/floats.py" else set()  # compiles terms, not their names
        assert names(nodes) & INTERPRETERS <= generated, path


def test_only_the_entrance_holds_the_seal_of_verdicts():
    def has_seal(path, nodes):
        named = any(isinstance(node, ast.Attribute) and node.attr in ("SEAL", "seal") for node in nodes)
        return named or "certify.kernel.verdict.SEAL" in imported(path, nodes)

    holders = {path for path, nodes in modules().items() if has_seal(path, nodes)}
    assert holders - {"certify/kernel/verdict.py"} == {"certify/kernel/check.py"}
