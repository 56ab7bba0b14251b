"""Values of the generator's expressions: in floats for speed, and in 70 digits where equality matters."""

from __future__ import annotations

import ast
import math
import operator
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal, localcontext

from oracle_expressions import Expr, Relation, call, lift, plain

COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
UNDEFINED = (ArithmeticError, ValueError)
FLOAT_FUNCTIONS = {"sqrt": math.sqrt, "ln": math.log, "exp": math.exp, "power": math.pow}


def compiled(exprs: Sequence[Expr], states: Sequence[str], values: Mapping[str, float]) -> Callable[..., list[float]]:
    """A function of the states. It raises one of `UNDEFINED` where an expression has no value."""

    def source(expr: Expr) -> str:
        args = [source(arg) for arg in expr.args]
        match expr.op:
            case "number":
                return f"({float(expr.data)!r})"
            case "variable":
                return f"s{states.index(expr.data)}" if expr.data in states else f"({float(values[expr.data])!r})"
            case "named":
                return args[0] if len(args) == 1 else f"({', '.join(args)})[0]"
            case "neg":
                return f"(-{args[0]})"
            case "^":
                return f"power({args[0]}, {float(expr.data)})"
            case "+" | "-" | "*" | "/":
                return f"({args[0]} {expr.op} {args[1]})"
        return f"{expr.op}({', '.join(args)})"

    arguments = ", ".join(f"s{k}" for k in range(len(states)))
    return eval(f"lambda {arguments}: [{', '.join(map(source, exprs))}]", dict(FLOAT_FUNCTIONS))


def precise(expr: Expr, values: Mapping[str, Decimal]) -> Decimal:
    """The value to 70 digits. A sum that cancels to 50 digits counts as zero."""
    args = [precise(arg, values) for arg in expr.args]
    with localcontext(prec=70):
        match expr.op:
            case "number":
                return Decimal(expr.data.numerator) / expr.data.denominator
            case "variable":
                return values[expr.data]
            case "named":
                return args[0]
            case "neg":
                return -args[0]
            case "+" | "-":
                result = ARITHMETIC[expr.op](*args)
                return result if abs(result) > max(map(abs, args)) * Decimal("1e-50") else Decimal(0)
            case "*" | "/":
                return ARITHMETIC[expr.op](*args)
            case "^":
                base = args[0] if expr.data.denominator == 1 else args[0].sqrt()
                power = base ** abs(expr.data.numerator)
                return power if expr.data > 0 else 1 / power
            case "ln" if args[0] == 0:
                raise ValueError("the logarithm of zero")
            case "sqrt" | "ln" | "exp":
                return getattr(args[0], expr.op)()
        return {"abs": abs, "min": min, "max": max}[expr.op](*args)


def is_true(claim: Relation, values: Mapping[str, Decimal]) -> bool:
    try:
        return all(COMPARE[part.op](precise(part.left - part.right, values), 0) for part in plain(claim))
    except UNDEFINED:
        return False


def read_constant(text: str) -> Expr:
    """A constant as a witness writes it."""
    operators = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}

    def read(node: ast.expr) -> Expr:
        match node:
            case ast.Constant(value):
                return lift(str(value))
            case ast.UnaryOp(ast.USub(), operand):
                return -read(operand)
            case ast.BinOp(left, ast.Pow(), right):
                return read(left) ** ast.unparse(right).replace(" ", "")
            case ast.BinOp(left, op, right):
                return call(operators[type(op)], read(left), read(right))
            case ast.Call(ast.Name(function), args):
                return call(function, *map(read, args))
        raise ValueError(f"not a constant: {text}")

    return read(ast.parse(text.replace("^", "**"), mode="eval").body)
