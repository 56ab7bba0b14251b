"""Formulas as MathML Core. Browsers do not break a formula across lines, so a long one is set as several pieces."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape

from certify.report.latex import MAX_LENGTH
from certify.report.pictures.letters import split_name
from certify.spec.errors import ExpressionError
from certify.spec.parser import parse_expression, parse_relations
from certify.spec.syntax import Expr

RELATIONS = {"=": "=", "!=": "≠", "<": "&lt;", "<=": "≤", ">": "&gt;", ">=": "≥", "~": "≈"}
LONGEST_PIECE = 22  # symbols side by side
LONGEST_FRACTION = 60
MINUS = '<mo form="prefix" lspace="0" rspace="0">−</mo>'
GAP = '<mspace width="0.14em"></mspace>'
D = '<mi mathvariant="normal">d</mi>'
PARTIAL = '<mi mathvariant="normal">∂</mi>'
TALL = re.compile("<mfrac>|<mtable")


@lru_cache(maxsize=4096)
def typeset(formula: str) -> str | None:
    """`<math>` elements for an expression or a relation. None if it is neither, or too long to read as mathematics."""
    if len(formula) > MAX_LENGTH:
        return None
    try:
        if not re.search("[=<>~]", formula):
            return _lines(_pieces(parse_expression(formula)))
        links = parse_relations(formula)
    except ExpressionError:
        return None
    pieces = _pieces(links[0].left)
    for link in links:
        pieces += _after(_infix(RELATIONS[link.op]), _pieces(link.right))
    return _lines(pieces)


def matrix(rows: Sequence[Sequence[Expr]]) -> str:
    cells = ("".join(f'<mtd><mrow displaystyle="true">{_set(entry)}</mrow></mtd>' for entry in row) for row in rows)
    return _math(_bracketed("<mtable>" + "".join(f"<mtr>{row}</mtr>" for row in cells) + "</mtable>"))


def _lines(pieces: Iterable[str]) -> str:
    """Pieces are joined as long as they fit on the narrowest line."""
    joined: list[str] = []
    for piece in pieces:
        if joined and _width(joined[-1] + piece) <= LONGEST_PIECE:
            joined[-1] += piece
        else:
            joined.append(piece)
    return "<wbr>".join(map(_math, joined))


def _math(content: str) -> str:
    return f'<math displaystyle="true">{content}</math>'


def _width(content: str) -> int:
    return len(re.sub("<[^>]*>", "", content))


def _pieces(node: Expr) -> list[str]:
    """The expression, cut wherever a line may end."""
    match node.op, node.args:
        case "sum", (first, *rest):
            pieces = _enclosed(first) if first.op == "sum" else _pieces(first)
            for term in rest:
                sign, term = ("−", term.args[0]) if term.op == "negative" else ("+", term)
                pieces += _after(_infix(sign), _term(term))
            return pieces
        case "negative", (term,):
            return _after(MINUS, _term(term))
        case "product", factors:
            return _product(factors)
        case "inverse", _:
            return _product((node,))
    return [_atom(node)]


def _set(node: Expr) -> str:
    return _row(_pieces(node))


def _atom(node: Expr) -> str:
    match node.op, node.args:
        case "number", _:
            return _number(node.text)
        case "name", _:
            return _name(node.text)
        case "coordinate", (state,):
            return f"<msub>{_name(state.text)}{_name(node.text)}</msub>"
        case "power", (base, exponent):
            if base.op == "name" and all(parts := split_name(base.text)):
                return f"<msubsup>{''.join(map(_word, parts))}{_set(exponent)}</msubsup>"
            is_simple = base.op in ("name", "coordinate", "abs") or base.text.replace(".", "").isdigit()
            return f"<msup>{_set(base) if is_simple else _bracketed(_set(base))}{_set(exponent)}</msup>"
        case "sqrt", (radicand,):
            return f"<msqrt>{_set(radicand)}</msqrt>"
        case "abs", (inside,):
            return _bracketed(_set(inside), "||")
        case "lie", (function,):
            return _derivative(D, function, "<mi>t</mi>")
        case "diff", (function,):
            return _derivative(PARTIAL, function, _name(node.text))
        case "at", (function,):
            return f"<msub>{_row([_operand(function), _fence('|', 'postfix', False)])}{_name(node.text)}</msub>"
        case "trace" | "det", _:
            word = "tr" if node.op == "trace" else "det"
            return _row([f"<mi>{word}</mi>", GAP, "<mi>J</mi>", _bracketed(_name(node.text))])
        case "inf" | "sup", _:
            return _row([f"<mi>{node.op}</mi>", _bracketed(_name(node.text))])
    return _row([f"<mi>{node.op}</mi>", _bracketed("<mo>,</mo>".join(map(_set, node.args)))])


def _name(text: str) -> str:
    stem, subscript = split_name(text)
    return f"<msub>{_word(stem)}{_word(subscript)}</msub>" if subscript else _word(stem)


def _word(text: str) -> str:
    if text.isdigit():
        return f"<mn>{text}</mn>"
    return f"<mi>{escape(text)}</mi>" if len(text) == 1 else f'<mi class="word">{escape(text)}</mi>'


def _number(text: str) -> str:
    digits, _, exponent = text.lower().partition("e")
    if not exponent:
        return f"<mn>{digits}</mn>"
    power = str(int(exponent)).replace("-", "−")
    return _row([f"<mn>{digits}</mn>", _infix("×"), f"<msup><mn>10</mn><mn>{power}</mn></msup>"])


def _derivative(d: str, function: Expr, variable: str) -> str:
    if function.op == "name":
        return f"<mfrac>{_row([d, _set(function)])}{_row([d, variable])}</mfrac>"
    return _row([f"<mfrac>{d}{_row([d, variable])}</mfrac>", _operand(function)])


def _product(factors: Sequence[Expr]) -> list[str]:
    if factors[0].op == "negative" and factors[0].args[0].op != "negative":
        return _after(MINUS, _product((factors[0].args[0], *factors[1:])))
    above = [factor for factor in factors if factor.op != "inverse"]
    below = [factor.args[0] for factor in factors if factor.op == "inverse"]
    if not below:
        return _side_by_side(above)
    top, bottom = (_pieces(side[0]) if len(side) == 1 else _side_by_side(side) for side in (above, below))
    if max(_width("".join(top)), _width("".join(bottom))) > LONGEST_FRACTION:
        return _in_brackets(top) + _after(_infix("/"), _in_brackets(bottom))
    is_small = all(re.fullmatch(r"<mn>\d{1,3}</mn>", "".join(side)) for side in (top, bottom))
    opening = '<mfrac displaystyle="false">' if is_small else "<mfrac>"
    return [f"{opening}{_row(top)}{_row(bottom)}</mfrac>"]


def _side_by_side(factors: Sequence[Expr]) -> list[str]:
    """A dot keeps `2*3` from reading as 23, and `2*(1/3)` as a mixed number."""
    pieces: list[str] = []
    for factor in factors:
        more = _enclosed(factor) if factor.op in ("sum", "lie", "diff") else _term(factor)
        needs_dot = re.match("(<mrow>|<msup>)*<(mn|mfrac)", more[0])
        pieces += _after(_infix("⋅") if needs_dot else GAP, more) if pieces else more
    return pieces if _width("".join(pieces)) > LONGEST_PIECE else ["".join(pieces) or "<mn>1</mn>"]


def _term(node: Expr) -> list[str]:
    """What may follow a plus or a minus sign."""
    pieces = _pieces(node)
    return _in_brackets(pieces) if node.op == "sum" or pieces[0].startswith(MINUS) else pieces


def _operand(node: Expr) -> str:
    return _set(node) if node.op in ("name", "coordinate") else _bracketed(_set(node))


def _enclosed(node: Expr) -> list[str]:
    return _in_brackets(_pieces(node))


def _in_brackets(pieces: list[str]) -> list[str]:
    if _width("".join(pieces)) <= LONGEST_PIECE or len(pieces) == 1:
        return [_bracketed("".join(pieces))]
    return [_fence("(", "prefix", False) + pieces[0], *pieces[1:-1], pieces[-1] + _fence(")", "postfix", False)]


def _bracketed(content: str, pair: str = "()") -> str:
    is_tall = bool(TALL.search(content))
    return _row([_fence(pair[0], "prefix", is_tall), content, _fence(pair[1], "postfix", is_tall)])


def _fence(symbol: str, form: str, stretchy: bool) -> str:
    return f'<mo form="{form}" stretchy="{str(stretchy).lower()}">{symbol}</mo>'


def _infix(symbol: str) -> str:
    return f'<mo form="infix">{symbol}</mo>'


def _after(prefix: str, pieces: list[str]) -> list[str]:
    return [prefix + pieces[0], *pieces[1:]]


def _row(parts: Iterable[str]) -> str:
    return f"<mrow>{''.join(parts)}</mrow>"
