"""What the trusted code may not contain, and what no code may do with a user's text, read from the source."""

import ast

import pytest
from source_tree import imported, importers, modules

INTERPRETERS = {"eval", "exec", "compile", "__import__"}
READERS = {"sympify", "parse_expr", "lambdify"}


def names(nodes):
    return {node.id for node in nodes if isinstance(node, ast.Name)}


def mentioned(path, nodes):
    """The names that a module uses: plainly, as an attribute, or by importing them."""
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    return names(nodes) | attributes | {name.split(".")[-1] for name in imported(path, nodes)}


@pytest.mark.parametrize("package", ["spec", "kernel"])
@pytest.mark.parametrize("loader", ["importlib", "pickle", "subprocess", "ctypes"])
def test_trusted_code_cannot_load_other_code(package, loader):
    assert importers(loader, f"certify/{package}") == set()


def test_no_float_occurs_in_the_kernel():
    for path, nodes in modules("certify/kernel").items():
        assert not [n for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, float | complex)], path
        assert names(nodes).isdisjoint({"float", "complex"}), path
        assert {name for name in imported(path, nodes) if name.split(".")[0] == "math"} <= {"math.prod"}, path


def test_no_text_is_evaluated():
    for path, nodes in modules().items():
        assert READERS.isdisjoint(mentioned(path, nodes)), path
        generated = {"exec"} if path == "certify/simulation/floats.py" else set()  # compiles terms, not their names
        assert names(nodes) & INTERPRETERS <= generated, path


def test_only_the_entrance_holds_the_seal_of_verdicts():
    def has_seal(path, nodes):
        named = any(isinstance(node, ast.Attribute) and node.attr in ("SEAL", "seal") for node in nodes)
        return named or "certify.kernel.verdict.SEAL" in imported(path, nodes)

    holders = {path for path, nodes in modules().items() if has_seal(path, nodes)}
    assert holders - {"certify/kernel/verdict.py"} == {"certify/kernel/check.py"}


def test_only_the_spectrum_uses_a_characteristic_polynomial_without_its_conditions():
    """It drops the conditions under which the entries are defined, so its caller must have shown them."""
    kernel = modules("certify/kernel")
    users = {path for path, nodes in kernel.items() if "characteristic_where_defined" in mentioned(path, nodes)}
    assert users - {"certify/kernel/formulas/matrices.py"} == {"certify/kernel/theorems/spectrum.py"}
