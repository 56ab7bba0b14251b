"""Write expressions and relations as text that the parser reads back as the same tree."""

from __future__ import annotations

from itertools import pairwise

from certify.spec.syntax import Expr, Relation, Relations

# How tightly each operation binds; a name, a number or a call binds tightest.
_SUM, _SIGN, _PRODUCT, _POWER, _ATOM = range(5)
_BINDING = {"sum": _SUM, "negative": _SIGN, "product": _PRODUCT, "inverse": _PRODUCT, "power": _POWER}


def write_relation(relation: Relation) -> str:
    right = relation.printed.text if relation.printed else write_expression(relation.right)
    return f"{write_expression(relation.left)} {relation.op} {right}"


def chain_numbers(relations: Relations) -> list[int]:
    """For each relation the number, from 1, of its chain, such as `8 <= x <= 9`, which runs on in one direction."""
    numbers = [1] if relations else []
    for before, link in pairwise(relations):
        has_same_direction = before.op[0] == link.op[0] and link.op[0] in "<>"
        runs_on = has_same_direction and before.right == link.left
        numbers.append(numbers[-1] if runs_on else numbers[-1] + 1)
    return numbers


def write_expression(expr: Expr) -> str:
    """An `inverse` that does not follow a factor, which the parser never makes, is written `1/f`."""
    match expr.op:
        case "number" | "name":
            return expr.text
        case "coordinate":
            return f"{expr.text}.{expr.args[0].text}"
        case "sum":
            return _operand(expr.args[0], _SIGN) + "".join(map(_later_term, expr.args[1:]))
        case "product":
            return _operand(expr.args[0], _POWER) + "".join(map(_later_factor, expr.args[1:]))
        case "negative":
            return "-" + _operand(expr.args[0], _PRODUCT)
        case "inverse":
            return "1" + _later_factor(expr)
        case "power":
            return f"{_operand(expr.args[0], _ATOM)}^{_exponent(expr.args[1])}"
    arguments = [write_expression(arg) for arg in expr.args] + ([expr.text] if expr.text else [])
    return f"{expr.op}({', '.join(arguments)})"


def _operand(expr: Expr, binding: int) -> str:
    """`expr`, in brackets unless it binds at least this tightly."""
    text = write_expression(expr)
    return text if _BINDING.get(expr.op, _ATOM) >= binding else f"({text})"


def _later_term(term: Expr) -> str:
    return " - " + _operand(term.args[0], _PRODUCT) if term.op == "negative" else " + " + _operand(term, _PRODUCT)


def _later_factor(factor: Expr) -> str:
    return "/" + _operand(factor.args[0], _POWER) if factor.op == "inverse" else "*" + _operand(factor, _POWER)


def _exponent(exponent: Expr) -> str:
    return "-" + _operand(exponent.args[0], _POWER) if exponent.op == "negative" else _operand(exponent, _POWER)
