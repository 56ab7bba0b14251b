"""libSBML's formulas as expressions, with the calls of function definitions written out."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from math import isfinite
from typing import Any

import libsbml

from certify.draft.formulas import nodes
from certify.draft.sbml.mathmarkup import exact_digits
from certify.draft.sbml.xmltext import XmlText
from certify.spec import limits
from certify.spec.errors import ExpressionError, quote
from certify.spec.parser import parse_expression
from certify.spec.syntax import Expr
from certify.spec.tokens import NUMBER

ZERO, ONE = parse_expression("0"), parse_expression("1")
MAX_NODES = 200_000  # of all formulas together, with their calls written out

_LEVEL_1_TOKEN = re.compile(rf"(?P<name>[A-Za-z_]\w*)(?P<call>\s*\()?|{NUMBER}")
_FUNCTIONS = {
    libsbml.AST_FUNCTION_EXP: "exp",
    libsbml.AST_FUNCTION_LN: "ln",
    libsbml.AST_FUNCTION_ABS: "abs",
    libsbml.AST_FUNCTION_MIN: "min",
    libsbml.AST_FUNCTION_MAX: "max",
}
_REFUSED = {
    libsbml.AST_NAME_TIME: "a dependence on `time`",
    libsbml.AST_FUNCTION_DELAY: "a `delay`",
    libsbml.AST_FUNCTION_PIECEWISE: "a `piecewise` function",
    libsbml.AST_FUNCTION_RATE_OF: "the function `rateOf`",
    libsbml.AST_CONSTANT_PI: "the constant `pi`",
    libsbml.AST_NAME_AVOGADRO: "the constant `avogadro`",
}


def inexpressible(what: str) -> str:
    return f"{what} cannot be expressed in a claim file"


def negative(expr: Expr) -> Expr:
    return expr.args[0] if expr.op == "negative" else Expr("negative", (expr,))


def total(terms: Iterable[Expr]) -> Expr:
    flat = [part for term in terms for part in (term.args if term.op == "sum" else (term,)) if part != ZERO]
    return Expr("sum", tuple(flat)) if flat[1:] else next(iter(flat), ZERO)


def _factors(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if expr.op == "product" else (expr,)


def product(factors: Iterable[Expr]) -> Expr:
    flat = [part for factor in factors for part in _factors(factor) if not (part.op == "number" and part.value == 1)]
    flat = flat if flat and flat[0].op != "inverse" else [ONE, *flat]
    return Expr("product", tuple(flat)) if flat[1:] else flat[0]


def quotient(top: Expr, bottom: Expr) -> Expr:
    return product([top, Expr("inverse", (bottom,))])


def per_size(rate: Expr, size: Expr) -> Expr:
    """The rate over a compartment's size, which most kinetic laws have as a factor."""
    factors = [*_factors(rate), size] if size.op == "number" and size.value == 1 else list(_factors(rate))
    if size not in factors:
        return quotient(rate, size)
    factors.remove(size)
    return product(factors)


def decimal(value: float, digits: str) -> Expr:
    if not isfinite(value):
        raise ExpressionError(inexpressible(f"the number {value}"))
    return parse_expression(digits)


class Translator:
    """Its methods raise `ExpressionError`."""

    def __init__(self, model: Any, source: XmlText) -> None:
        self.model, self.source, self.budget = model, source, MAX_NODES

    def formula(self, element: Any, resolve: Callable[[str], Expr]) -> Expr:
        if element.getLevel() > 1:
            return self._whole(element.getMath(), resolve)
        node = libsbml.parseFormula(_LEVEL_1_TOKEN.sub(self._disguised, element.getFormula()))
        return self._whole(node, lambda name: resolve(name.removesuffix(self.source.stem)))

    def _disguised(self, token: re.Match[str]) -> str:
        """Level 1 has formulas as text, in which libSBML would round the numbers and take `Pi` for a constant."""
        if not token["name"]:
            return f" {self.source.stand_in(exact_digits(token[0]))} "
        is_symbol = not token["call"] and token["name"] in self._declared
        return token[0] + self.source.stem if is_symbol else token[0]

    @cached_property
    def _declared(self) -> set[str]:
        return {element.getId() for element in self.model.getListOfAllElements()}

    def _whole(self, node: Any, resolve: Callable[[str], Expr], depth: int = 0) -> Expr:
        if node is None or node.getType() == libsbml.AST_UNKNOWN or not node.isWellFormedASTNode():
            raise ExpressionError("the formula is missing or malformed")
        return self._expression(node, resolve, depth)

    def _expression(self, node: Any, resolve: Callable[[str], Expr], depth: int) -> Expr:
        self._spend(1)
        if depth > limits.MAX_DEPTH:
            raise ExpressionError("the formula is nested too deeply, or a function calls itself")
        kind = node.getType()
        if kind in _REFUSED:
            raise ExpressionError(inexpressible(_REFUSED[kind]))
        if kind == libsbml.AST_NAME and node.getName() in self.source.numbers:
            return parse_expression(self.source.numbers[node.getName()])
        if kind == libsbml.AST_NAME:
            value = resolve(node.getName())
            self._spend(sum(1 for _ in nodes(value)))
            return value
        if node.isNumber():  # one that was not typed in digits: infinity, or the 2 of a square root
            return decimal(node.getValue(), f"{node.getValue():g}")
        args = [self._expression(child, resolve, depth + 1) for child in _operands(node)]
        if kind == libsbml.AST_FUNCTION:
            return self._call(node.getName(), args, depth)
        return _apply(node, args)

    def _spend(self, count: int) -> None:
        self.budget -= count
        if self.budget < 0:
            raise ExpressionError(f"the formulas have more parts than the limit of {MAX_NODES:,}")

    def _call(self, name: str, args: list[Expr], depth: int) -> Expr:
        function = self.model.getFunctionDefinition(name)
        if function is None or function.getBody() is None:
            raise ExpressionError(f"the function {quote(name)} is not defined")
        names = [function.getArgument(k).getName() for k in range(function.getNumArguments())]
        if len(names) != len(args):
            raise ExpressionError(f"the function {quote(name)} takes {len(names)} arguments, not {len(args)}")
        bound: Mapping[str, Expr] = dict(zip(names, args, strict=True))

        def resolve(symbol: str) -> Expr:
            if symbol not in bound:
                raise ExpressionError(f"the function {quote(name)} uses {quote(symbol)}, which is not its argument")
            return bound[symbol]

        return self._whole(function.getBody(), resolve, depth + 1)


def _operands(node: Any) -> list[Any]:
    """libSBML nests a long sum or product in pairs."""
    is_chain = node.getType() in (libsbml.AST_PLUS, libsbml.AST_TIMES)
    found, pending = [], [node]
    while pending:
        if (item := pending.pop()) is node or (is_chain and item.getType() == node.getType()):
            pending += [item.getChild(k) for k in reversed(range(item.getNumChildren()))]
        else:
            found.append(item)
    return found


def _apply(node: Any, args: list[Expr]) -> Expr:
    match node.getType(), args:
        case libsbml.AST_PLUS, _:
            return total(args)
        case libsbml.AST_TIMES, _:
            return product(args)
        case libsbml.AST_MINUS, [*first, last] if len(first) < 2:
            return total([*first, negative(last)])
        case libsbml.AST_DIVIDE, [top, bottom]:
            return quotient(top, bottom)
        case ((libsbml.AST_POWER | libsbml.AST_FUNCTION_POWER), [base, exponent]):
            return Expr("power", (base, exponent))
        case libsbml.AST_FUNCTION_ROOT, [*degree, radicand]:
            if not degree or (degree[0].op == "number" and degree[0].value == 2):
                return Expr("sqrt", (radicand,))
            return Expr("power", (radicand, quotient(ONE, degree[0])))
        case libsbml.AST_FUNCTION_LOG, [*base, argument]:
            return quotient(Expr("ln", (argument,)), Expr("ln", (base[0] if base else parse_expression("10"),)))
        case libsbml.AST_CONSTANT_E, _:
            return Expr("exp", (ONE,))
        case ((libsbml.AST_FUNCTION_MIN | libsbml.AST_FUNCTION_MAX), [only]):
            return only
        case kind, [_, *_] if kind in _FUNCTIONS:
            return Expr(_FUNCTIONS[kind], tuple(args))
    raise ExpressionError(inexpressible(f"the function {quote(node.getName() or node.getOperatorName() or '?')}"))
