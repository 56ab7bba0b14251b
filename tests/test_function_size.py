"""No function has so many branches that a reader cannot hold them in mind."""

import ast

import pytest
from source_tree import modules, nodes_of

MOST_BRANCHES = 20
FORKS = ast.If | ast.IfExp | ast.For | ast.AsyncFor | ast.While | ast.ExceptHandler | ast.Assert | ast.match_case


def forks(node):
    if isinstance(node, ast.comprehension):
        return 1 + len(node.ifs)
    if isinstance(node, ast.BoolOp):
        return len(node.values) - 1
    return int(isinstance(node, FORKS))


def branches(nodes):
    """Each function's name and cyclomatic complexity. What is nested in a function counts towards it."""
    functions = [node for node in nodes if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)]
    return [(function.name, 1 + sum(map(forks, ast.walk(function)))) for function in functions]


def test_every_form_of_branch_is_counted():
    source = """
def outer(xs):
    def inner(x):
        return x if x and xs or not xs else 0  # 3
    for x in xs:  # 1
        while x:  # 1
            assert x  # 1
    try:
        match xs:
            case []: ...  # 1
    except ValueError:  # 1
        if xs:  # 1
            return [x for x in xs if x if -x]  # 3
"""
    assert branches(nodes_of(source)) == [("outer", 13), ("inner", 4)]


@pytest.mark.parametrize("folder", ["certify", "benchmarks"])
def test_no_function_has_too_many_branches(folder):
    too_long = [
        f"{path}: {name} has {count}"
        for path, nodes in modules(folder).items()
        for name, count in branches(nodes)
        if count > MOST_BRANCHES
    ]
    assert not too_long, "\n".join(too_long)
