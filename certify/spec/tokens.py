"""Cut the text of an expression into tokens, reading pasted mathematics as its plain spelling."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from certify.spec import limits
from certify.spec.errors import ExpressionError, quote


class Token(NamedTuple):
    """`kind` is `number`, `name`, `superscript`, `end`, or the plain spelling of a symbol."""

    kind: str
    text: str
    start: int
    end: int


NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWER_SUPERSCRIPTS = str.maketrans(_SUPERSCRIPTS + "⁺⁻", "0123456789+-")

# Each character stands for exactly one, so that offsets stay true.
_PLAIN = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013", "-")  # the minus sign, hyphens and short dashes
    | dict.fromkeys("×·⋅∙∗\u2062", "*")
    | dict.fromkeys("÷∕⁄", "/")
    | dict.fromkeys("≈≃∼", "~")
    | dict.fromkeys("\u200b\u2060\u2061\ufeff", " ")  # spaces of no width
    | {"\u02c6": "^"}  # the circumflex of a PDF
    | {"\u00b5": "\u03bc"}  # the micro sign is mu
)
_LOWER_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_SYMBOLS = {"**": "^", "==": "=", "≤": "<=", "⩽": "<=", "≦": "<=", "≥": ">=", "⩾": ">=", "≧": ">=", "≠": "!="}

_TOKEN = re.compile(
    rf"""(?P<number>{NUMBER})
      | (?P<superscript>[⁺⁻]?[{_SUPERSCRIPTS}]+)
      | (?P<name>[^\W\d](?:[^\W{_SUPERSCRIPTS}]|[\u0300-\u036f])*|√(?=\())
      | (?P<symbol>\*\*|(?!=<|=>|<>|~=|/=|<<|>>)(?:[<>=!]=|[-+*/^(),.<>=~≤⩽≦≥⩾≧≠]))
      | (?P<stray>=<|=>|<>|~=|/=|<<|>>|\S)""",
    re.VERBOSE,
)
_RAISED_POINT = re.compile(r"(?<![\w.^])[0-9]+·[0-9]+(?![0-9.])")

_LATEX = "LaTeX is not read: write `alpha` for `\\alpha`, `(a)/(b)` for `\\frac{a}{b}`, and `x1` for `x_{1}`"
_MENDS = {
    **dict.fromkeys("\\${}", _LATEX),
    **dict.fromkeys("[]", "only round brackets group"),
    **dict.fromkeys("'′’", "write `lie(x)` for a time derivative, and a name such as `xp` for a primed symbol"),
    **dict.fromkeys("“”‘", "only straight quotes round a whole item quote it"),
    **dict.fromkeys(("<>", "/="), "write `!=`"),
    **dict.fromkeys(("<<", ">>", "≪", "≫"), "it has no exact meaning; state a bound with `<` or `>`"),
    **dict.fromkeys("&;∧", "give several relations as a list, such as `[x > 0, y > 0]`"),
    **dict.fromkeys("±∓", "write the two cases separately"),
    "=<": "write `<=`",
    "=>": "write `>=`, or put a premise under `assume`",
    "~=": "write `!=` for unequal, or `~` for a printed number",
    "|": "write `abs(x)` for `|x|`",
    "√": "write `sqrt(x)`, with brackets round all that is under the root",
    "%": "write a percentage as a decimal, such as `0.05`",
    "∞": "leave out a bound that is infinite",
    "#": "a comment needs a space before its `#`",
    "\u2014": "write `-` for minus",
    "\ufffd": "a character was lost when the file was saved; type it again and save the file as UTF-8",
}


def plain(text: str) -> str:
    """`text` with each pasted sign replaced by the one on the keyboard."""
    return text if text.isascii() else text.translate(_PLAIN)


def tokenize(text: str) -> list[Token]:
    """The tokens of `text`; the last is an `end`."""
    if len(text) > limits.MAX_EXPRESSION_LENGTH:
        raise ExpressionError(f"the expression is longer than the limit of {limits.MAX_EXPRESSION_LENGTH:,} characters")
    if "·" in text and (raised := _RAISED_POINT.search(text)):
        product, decimal = (quote(raised[0].replace("·", sign)) for sign in "*.")
        raise ExpressionError(f"{quote(raised[0])} is ambiguous: write {product} or {decimal}", raised.start())
    tokens = []
    for match in _TOKEN.finditer(plain(text)):
        kind, typed, start = match.lastgroup or "stray", match[0], match.start()
        if kind == "symbol":
            kind = typed = _SYMBOLS.get(typed, typed)
        elif kind == "name" and not typed.isascii():
            typed = _standard_name(typed, start)
        elif kind == "superscript":
            typed = typed.translate(_LOWER_SUPERSCRIPTS)
        elif kind == "stray":
            raise _stray(typed, start)
        tokens.append(Token(kind, typed, start, match.end()))
    tokens.append(Token("end", "", len(text), len(text)))
    return tokens


def _standard_name(typed: str, start: int) -> str:
    """Subscript digits become digits and accents are composed; any other letter stays itself."""
    if typed == "√":
        return "sqrt"
    name = typed.translate(_LOWER_SUBSCRIPTS)
    for index, char in enumerate(name):
        may_follow = char in "0123456789" or "\u0300" <= char <= "\u036f"
        if not (char.isalpha() or char == "_" or (index > 0 and may_follow)):
            raise _stray(typed[index], start + index)
    return unicodedata.normalize("NFC", name)


def _stray(typed: str, start: int) -> ExpressionError:
    shown = quote(typed)
    if not typed.isascii():
        shown += f" (U+{ord(typed):04X} {unicodedata.name(typed, 'unnamed').lower()})"
    mend = f": {_MENDS[typed]}" if typed in _MENDS else ""
    return ExpressionError(f"cannot read {shown}{mend}", start)
