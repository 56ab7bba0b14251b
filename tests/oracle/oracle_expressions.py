"""The generator's own expression trees and relations, with their text and their derivatives."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "neg": 3, "^": 4}


@dataclass(frozen=True)
class Expr:
    """`data` is a number's value, a variable's name, a power's exponent, or the text of a `named` node."""

    op: str
    args: tuple[Expr, ...] = ()
    data: object = None

    def __add__(self, other):
        return Expr("+", (self, lift(other)))

    def __radd__(self, other):
        return lift(other) + self

    def __sub__(self, other):
        return Expr("-", (self, lift(other)))

    def __rsub__(self, other):
        return lift(other) - self

    def __mul__(self, other):
        return Expr("*", (self, lift(other)))

    def __rmul__(self, other):
        return lift(other) * self

    def __truediv__(self, other):
        return Expr("/", (self, lift(other)))

    def __rtruediv__(self, other):
        return lift(other) / self

    def __neg__(self):
        return Expr("neg", (self,))

    def __pow__(self, exponent):
        """The exponent is a non-zero integer or half of an odd one."""
        return self if exponent == 1 else Expr("^", (self,), Fraction(exponent))

    def __str__(self):
        return _text(self)[0]


@dataclass(frozen=True)
class Relation:
    """With `op` equal to `~`, `right` is a `named` number whose text is the printed one."""

    left: Expr
    op: str
    right: Expr

    def __str__(self):
        return f"{self.left} {self.op} {self.right}"


def lift(value) -> Expr:
    return value if isinstance(value, Expr) else Expr("number", (), Fraction(value))


ZERO, ONE = lift(0), lift(1)


def variable(name: str) -> Expr:
    return Expr("variable", (), name)


def call(function: str, *args) -> Expr:
    return Expr(function, tuple(map(lift, args)))


def named(text: str, meaning, *needs: Expr) -> Expr:
    """Written as `text`; it stands for `meaning`, and is undefined wherever one of `needs` is."""
    return Expr("named", (lift(meaning), *needs), text)


def relation(left, op: str, right=0) -> Relation:
    return Relation(lift(left), op, named(right, Fraction(right)) if op == "~" else lift(right))


def plain(claim: Relation) -> list[Relation]:
    """The relation without `~`: a printed number is the value rounded, or cut off, at its last digit."""
    if claim.op != "~":
        return [claim]
    printed, unit = Fraction(claim.right.data), Fraction(1, 10 ** len(claim.right.data.partition(".")[2]))
    if printed == 0:
        return [relation(claim.left, ">", -unit), relation(claim.left, "<", unit)]
    size = claim.left if printed > 0 else -claim.left
    return [relation(size, ">=", abs(printed) - unit / 2), relation(size, "<", abs(printed) + unit)]


def total(terms: Iterable[Expr]) -> Expr:
    result = ZERO
    for term in terms:
        if term != ZERO:
            result = term if result == ZERO else result + term
    return result


def product(*factors) -> Expr:
    result = ONE
    for factor in map(lift, factors):
        if factor == ZERO:
            return ZERO
        if factor != ONE:
            result = factor if result == ONE else result * factor
    return result


def nodes(expr: Expr) -> Iterable[Expr]:
    yield expr
    for arg in expr.args:
        yield from nodes(arg)


def names(*exprs: Expr) -> set[str]:
    return {node.data for expr in exprs for node in nodes(expr) if node.op == "variable"}


def substitute(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    """For evaluation only: a `named` node keeps its old text."""
    if expr.op == "variable":
        return values.get(expr.data, expr)
    return Expr(expr.op, tuple(substitute(arg, values) for arg in expr.args), expr.data)


def derivative(expr: Expr, name: str) -> Expr:
    if name not in names(expr):
        return ZERO
    if expr.op == "variable":
        return ONE
    u, v = expr.args[0], expr.args[-1]
    du, dv = derivative(u, name), derivative(v, name) if len(expr.args) > 1 else ZERO
    match expr.op:
        case "named":
            return du
        case "+":
            return total([du, dv])
        case "-":
            return total([du, product(-1, dv)])
        case "neg":
            return product(-1, du)
        case "*":
            return total([product(du, v), product(u, dv)])
        case "/":
            return du / v if dv == ZERO else (product(du, v) - product(u, dv)) / v**2
        case "^":
            return product(expr.data, u ** (expr.data - 1), du)
        case "sqrt":
            return du / (2 * expr)
        case "abs":
            return product(du, u) / expr
        case "ln":
            return du / u
        case "exp":
            return product(du, expr)
    raise ValueError(f"no derivative of {expr.op}")


def _text(expr: Expr) -> tuple[str, int]:
    """The text with no more brackets than precedence needs, and how tightly it binds."""

    def operand(arg: Expr, least: int) -> str:
        text, binding = _text(arg)
        return text if binding >= least else f"({text})"

    binding = BINDING.get(expr.op, 5)
    match expr.op:
        case "number":
            return str(expr.data), 2 if expr.data.denominator > 1 else 3 if expr.data < 0 else 5
        case "variable" | "named":
            return expr.data, 5
        case "neg":
            return "-" + operand(expr.args[0], 4), binding
        case "^":
            exponent = expr.data if expr.data.denominator == 1 else f"({expr.data})"
            return f"{operand(expr.args[0], 5)}^{exponent}", binding
        case "+" | "-" | "*" | "/":
            right = operand(expr.args[1], binding + 1)
            right = f"({right})" if right.startswith("-") else right
            return operand(expr.args[0], binding) + (f" {expr.op} " if binding == 1 else expr.op) + right, binding
    return f"{expr.op}({', '.join(map(str, expr.args))})", 5
