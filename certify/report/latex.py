"""Formulas as LaTeX, within what GitHub and Jupyter typeset."""

from __future__ import annotations

import re
from functools import lru_cache

from certify.spec.errors import ExpressionError
from certify.spec.parser import parse_expression, parse_relations
from certify.spec.syntax import Expr, Relations

MAX_LENGTH = 1500
GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi|chi|psi"
    "|omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega"
)
RELATIONS = {"=": "=", "!=": r"\ne", "<": r"\lt", "<=": r"\le", ">": r"\gt", ">=": r"\ge", "~": r"\approx"}
FUNCTIONS = {"ln": r"\ln", "exp": r"\exp", "min": r"\min", "max": r"\max"}
OF_A_NAME = {"trace": r"\mathrm{tr}\,J(%s)", "det": r"\det J(%s)", "inf": r"\inf(%s)", "sup": r"\sup(%s)"}


@lru_cache(maxsize=4096)
def typeset(formula: str) -> str | None:
    """LaTeX for an expression or a relation. None if it is neither, or too long to read as mathematics."""
    if len(formula) > MAX_LENGTH:
        return None
    try:
        if re.search("[=<>~]", formula):
            return _chain(parse_relations(formula))
        return expression(parse_expression(formula))
    except ExpressionError:
        return None


def _chain(links: Relations) -> str:
    return expression(links[0].left) + "".join(f" {RELATIONS[link.op]} {expression(link.right)}" for link in links)


def expression(node: Expr) -> str:
    match node.op, node.args:
        case "number", _:
            return _number(node.text)
        case "name", _:
            return name(node.text)
        case "coordinate", (state,):
            return f"{_grouped(name(state.text))}_{{{name(node.text)}}}"
        case "sum", (first, *rest):
            return (_factor(first) if first.op == "sum" else expression(first)) + "".join(map(_signed, rest))
        case "product", factors:
            return _product(factors)
        case "inverse", _:
            return _product((node,))
        case "negative", (term,):
            return "-" + _term(term)
        case "power", (base, exponent):
            return f"{_base(base)}^{{{expression(exponent)}}}"
        case "sqrt", (radicand,):
            return rf"\sqrt{{{expression(radicand)}}}"
        case "abs", (inside,):
            return rf"\left\lvert {expression(inside)}\right\rvert "
        case "lie", (function,):
            return rf"\frac{{\mathrm{{d}}}}{{\mathrm{{d}}t}}{_operand(function)}"
        case "diff", (function,):
            return rf"\frac{{\partial}}{{\partial {name(node.text)}}}{_operand(function)}"
        case "at", (function,):
            return rf"\left.{_operand(function)}\right\rvert_{{{name(node.text)}}}"
        case op, _ if op in OF_A_NAME:
            return OF_A_NAME[op] % name(node.text)
        case _:
            return FUNCTIONS[node.op] + _bracketed(", ".join(map(expression, node.args)))


def name(text: str) -> str:
    """`alpha` is a Greek letter, and `a12` and `k_max` have subscripts. Any other name is one italic word."""
    parts = re.fullmatch(r"([^\W\d_]+)(?:(\d+)|_([^\W_]+))", text)
    return _word(text) if parts is None else f"{_word(parts[1])}_{{{_word(parts[2] or parts[3])}}}"


def _word(text: str) -> str:
    if GREEK.fullmatch(text):
        return rf"{{\{text}}}"
    if text.isdigit() or (len(text) == 1 and text.isalpha()):
        return text
    return r"\mathit{" + re.sub(r"[^\w']", "?", text).replace("_", r"\_") + "}"


def _number(text: str) -> str:
    digits, _, exponent = text.lower().partition("e")
    return rf"{digits}\times 10^{{{exponent.lstrip('+')}}}" if exponent else digits


def _signed(term: Expr) -> str:
    return " - " + _term(term.args[0]) if term.op == "negative" else " + " + _term(term)


def _term(node: Expr) -> str:
    """What may follow a plus or a minus sign."""
    text = expression(node)
    return _bracketed(text) if node.op == "sum" or text.startswith("-") else text


def _product(factors: tuple[Expr, ...]) -> str:
    sign = ""
    if factors[0].op == "negative" and factors[0].args[0].op != "negative":
        sign, factors = "-", (factors[0].args[0], *factors[1:])
    above = [factor for factor in factors if factor.op != "inverse"]
    below = [factor.args[0] for factor in factors if factor.op == "inverse"]
    if not below:
        return sign + _side_by_side(above)
    top, bottom = (expression(side[0]) if len(side) == 1 else _side_by_side(side) for side in (above, below))
    return rf"{sign}\frac{{{top or 1}}}{{{bottom}}}"


def _side_by_side(factors: list[Expr]) -> str:
    """A dot keeps `2*3` from reading as 23, and `2*(1/3)` as a mixed number."""
    text = ""
    for factor in map(_factor, factors):
        needs_dot = factor[0] in "0123456789." or factor.startswith(r"\frac")
        text += factor if not text else (r" \cdot " if needs_dot else r"\,") + factor
    return text


def _factor(node: Expr) -> str:
    text = expression(node)
    return _bracketed(text) if node.op in ("sum", "lie", "diff") or text.startswith("-") else text


def _operand(node: Expr) -> str:
    return " " + expression(node) if node.op in ("name", "coordinate") else _bracketed(expression(node))


def _base(node: Expr) -> str:
    text = expression(node)
    is_simple = node.op in ("name", "coordinate", "abs") or (node.op == "number" and "^" not in text)
    return text if is_simple else _bracketed(text)


def _grouped(text: str) -> str:
    return f"{{{text}}}" if "_" in text else text


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"
