"""Measure an expression, and refuse one that would be too large to work out, such as `9^9^9^9`."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from certify.spec import limits
from certify.spec.errors import ExpressionError
from certify.spec.syntax import Expr


class Size(NamedTuple):
    depth: int = 1
    nodes: int = 1
    power: int = 1  # the largest product of exponents on the way to a leaf
    value: Fraction | None = None  # of a rational constant


_LEAF = Size()
_MAX_BITS = math.ceil(limits.MAX_CONSTANT_DIGITS * math.log2(10))
_TOO_LONG = f"a constant works out to more digits than the limit of {limits.MAX_CONSTANT_DIGITS:,}"


def measure(expr: Expr, defined: Callable[[Expr], Size | None] | None = None) -> Size:
    """The size of `expr`. `defined` gives the size of the definition that a node refers to, if there is one."""
    if expr.op == "number":
        return Size(1, 1, 1, expr.value)
    definition = defined(expr) if defined else None
    if not expr.args:
        return definition or _LEAF
    parts = [measure(arg, defined) for arg in expr.args]
    depths, counts, powers, values = zip(*parts, strict=True)
    depth, nodes, power = 1 + max(depths), 1 + sum(counts), max(powers)
    if definition:
        depth, nodes, power = depth + definition.depth, nodes + definition.nodes, power * definition.power
    if expr.op == "power" and values[1] is not None:
        power = powers[0] * _checked_exponent(values[1])
    if power > limits.MAX_EXPONENT:
        raise ExpressionError(f"powers of powers multiply to an exponent beyond the limit of {limits.MAX_EXPONENT:,}")
    if depth > limits.MAX_DEPTH:
        raise ExpressionError(f"written out, the expression nests deeper than the limit of {limits.MAX_DEPTH}")
    if nodes > limits.MAX_NODES:
        raise ExpressionError(f"written out, the expression has more parts than the limit of {limits.MAX_NODES:,}")
    constant = values[0] is not None and all(value is not None for value in values)
    return Size(depth, nodes, power, _evaluate(expr.op, values) if constant else None)


def largest(sizes: list[Size]) -> Size:
    """A size that covers any one of `sizes`."""
    return Size(max(size.depth for size in sizes), max(size.nodes for size in sizes), max(size.power for size in sizes))


def _checked_exponent(exponent: Fraction) -> int:
    """The size of an exponent, rounded up to a positive integer."""
    size = -(-abs(exponent.numerator) // exponent.denominator)
    if size > limits.MAX_EXPONENT:
        raise ExpressionError(f"an exponent is beyond the limit of {limits.MAX_EXPONENT:,}")
    if exponent.denominator > limits.MAX_EXPONENT_DENOMINATOR:
        raise ExpressionError(f"an exponent's denominator is beyond the limit of {limits.MAX_EXPONENT_DENOMINATOR:,}")
    return max(size, 1)


def _evaluate(op: str, values: tuple[Fraction, ...]) -> Fraction | None:
    """The result of an operation on constants, where it is plainly rational."""
    first = values[0]
    match op:
        case "sum" | "product":
            for value in values[1:]:
                first = first + value if op == "sum" else first * value
                if _bits(first) > _MAX_BITS:
                    raise ExpressionError(_TOO_LONG)
            return first
        case "power" if values[1].denominator == 1 and (first or values[1] > 0):
            if (_bits(first) - 1) * abs(values[1]) > _MAX_BITS:
                raise ExpressionError(_TOO_LONG)
            return first ** values[1].numerator
        case "negative":
            return -first
        case "inverse" if first:
            return 1 / first
        case "abs":
            return abs(first)
        case "min":
            return min(values)
        case "max":
            return max(values)
    return None


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())
