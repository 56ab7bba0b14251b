"""Names as a paper would print them, in Unicode."""

from __future__ import annotations

import re
import unicodedata

from certify.report.latex import GREEK
from certify.report.text import one_line, shorten

SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def split_name(text: str) -> tuple[str, str]:
    """A stem and a subscript, which may be empty: `alpha12` is α and 12, and `k_max` is k and max."""
    parts = re.fullmatch(r"([^\W\d_]+)(?:(\d+)|_([^\W_]+))", text)
    return (_letter(text), "") if parts is None else (_letter(parts[1]), _letter(parts[2] or parts[3]))


def label(text: str) -> str:
    """A name or a formula, for a picture."""
    stem, subscript = split_name(text)
    shown = stem + subscript.translate(SUBSCRIPTS) if subscript.isdigit() or not subscript else text
    return shorten(one_line(shown), 24)


def _letter(word: str) -> str:
    if not GREEK.fullmatch(word):
        return word
    case = "CAPITAL" if word[0].isupper() else "SMALL"
    return unicodedata.lookup(f"GREEK {case} LETTER {word.upper().replace('LAMBDA', 'LAMDA')}")
