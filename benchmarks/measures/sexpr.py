"""Arithmetic as SMT-LIB trees. Nothing is simplified but the zeros and ones that differentiation leaves."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any

Tree = Any  # a number, a variable's name, or a tuple of an operator and its operands


class NotAlgebra(Exception):
    """The claim has no direct encoding as real algebra."""


def add(terms: Iterable[Tree]) -> Tree:
    kept = [term for term in terms if term != 0]
    return ("+", *kept) if len(kept) > 1 else kept[0] if kept else 0


def times(*factors: Tree) -> Tree:
    kept = [factor for factor in factors if factor != 1]
    return 0 if 0 in kept else ("*", *kept) if len(kept) > 1 else kept[0] if kept else 1


def minus(term: Tree) -> Tree:
    return 0 if term == 0 else ("-", term)


def over(top: Tree, bottom: Tree) -> Tree:
    return 0 if top == 0 else ("/", top, bottom)


def every(formulas: Iterable[Tree]) -> Tree:
    return ("and", "true", "true", *formulas)


def some(formulas: Iterable[Tree]) -> Tree:
    return ("or", "false", "false", *formulas)


def derivative(tree: Tree, name: str) -> Tree:
    match tree:
        case ("+", *terms):
            return add(derivative(term, name) for term in terms)
        case ("-", term):
            return minus(derivative(term, name))
        case ("*", *factors):
            return add(times(*factors[:k], derivative(f, name), *factors[k + 1 :]) for k, f in enumerate(factors))
        case ("/", top, bottom):
            second = over(times(top, derivative(bottom, name)), times(bottom, bottom))
            return add([over(derivative(top, name), bottom), minus(second)])
        case ("sqrt", radicand):
            return over(derivative(radicand, name), times(2, tree))
    return int(tree == name)


def substitute(tree: Tree, values: Mapping[Tree, Tree]) -> Tree:
    if tree in values:
        return values[tree]
    return (tree[0], *(substitute(part, values) for part in tree[1:])) if isinstance(tree, tuple) else tree


def nodes(tree: Tree) -> Iterator[tuple[Tree, ...]]:
    if isinstance(tree, tuple):
        yield tree
        for part in tree[1:]:
            yield from nodes(part)


def defined(tree: Tree) -> list[Tree]:
    """No denominator is zero and no radicand negative. A solver would otherwise give `x/0` a value of its choice."""
    conditions = [("distinct", node[2], 0) for node in nodes(tree) if node[0] == "/"]
    conditions += [(">=", node[1], 0) for node in nodes(tree) if node[0] == "sqrt"]
    return list(dict.fromkeys(conditions))


def holding(formula: Tree) -> Tree:
    return every([*defined(formula), formula])


def script(formula: Tree) -> str:
    """Declarations and assertions. Each square root becomes a variable, which is free where the root is undefined."""
    roots = {node: f"|root {k}|" for k, node in enumerate(dict.fromkeys(n for n in nodes(formula) if n[0] == "sqrt"))}
    assertions = [substitute(formula, roots)]
    for (_, radicand), root in roots.items():
        square = substitute(radicand, roots)
        assertions.append(("=>", (">=", square, 0), ("and", (">=", root, 0), ("=", times(root, root), square))))
    leaves = (part for node in nodes(every(assertions)) for part in node[1:])
    names = dict.fromkeys(leaf for leaf in leaves if isinstance(leaf, str) and leaf.startswith("|"))
    lines = [f"(declare-const {name} Real)" for name in names] + [f"(assert {_text(tree)})" for tree in assertions]
    return "\n".join(lines)


def _text(tree: Tree) -> str:
    if isinstance(tree, tuple):
        return f"({' '.join(map(_text, tree))})"
    if isinstance(tree, str):
        return tree
    value = Fraction(tree)
    size = f"{abs(value.numerator)}.0"
    size = size if value.denominator == 1 else f"(/ {size} {value.denominator}.0)"
    return size if value >= 0 else f"(- {size})"
