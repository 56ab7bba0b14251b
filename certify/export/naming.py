"""Names and remarks that stay harmless in a prover's input, whatever the claim file calls things."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from itertools import count

from certify.export.expressions import VARIABLES, Expr
from certify.export.statements import Statement
from certify.report.text import one_line, shorten

MARK = "Written by certify export."


def identifier(text: str) -> str:
    """Latin and Greek letters, digits and underscores, starting with a letter."""
    name = re.sub(r"[^A-Za-z0-9Α-ΡΣ-Ωα-ω]+", "_", unicodedata.normalize("NFKD", text))[:64].strip("_")
    return name if name[:1].isalpha() else f"v{name}"


def fresh(name: str, taken: Collection[str]) -> str:
    while name in taken:
        name += "_"
    return name


def names_in(statement: Statement, reserved: Collection[str]) -> dict[Expr, str]:
    """A different name for each variable and abbreviation. Those of the claim file have the first choice."""
    every = [*statement.variables, *statement.abbreviations]
    given = {expr: expr.data if expr.op == "symbol" else statement.names.get(expr) for expr in every}
    names: dict[Expr, str] = {}
    taken = set(reserved)
    for expr in sorted(every, key=lambda expr: (given[expr] is None, identifier(given[expr] or "") != given[expr])):
        numbered = (f"{expr.op if expr.op in VARIABLES else 'term'}{number}" for number in count(1))
        wanted = given[expr] or next(name for name in numbered if name not in taken)
        names[expr] = fresh(identifier(wanted), taken)
        taken.add(names[expr])
    return names


def remark(text: str) -> str:
    """One line that opens or closes no comment, string or quoted symbol of either prover."""
    return shorten(one_line(text), 400).replace("(*", "( *").replace("*)", "* )").replace('"', "'").replace("|", "/")
