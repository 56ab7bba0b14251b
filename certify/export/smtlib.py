"""Lemmas as SMT-LIB 2 problems, each of which is unsatisfiable."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from flint import fmpz

from certify.export.expressions import Clause, Expr
from certify.export.infix import meanings
from certify.export.lemmas import Lemma
from certify.export.naming import MARK, names_in, remark
from certify.export.statements import Statement
from certify.kernel.formulas.relations import OPERATORS

_RESERVED = """
    BINARY DECIMAL HEXADECIMAL NUMERAL STRING Bool Int Real as exists forall lambda let match par assert echo exit pop
    push reset include simplify true false not and or xor implies iff ite if distinct abs div mod rem to_real to_int
    is_int divisible pi euler exp sqrt sin cos tan sec csc cot asin acos atan arcsin arccos arctan sinh cosh tanh
"""


def is_stated(lemma: Lemma) -> bool:
    """Ball arithmetic knows more of logarithms, exponentials and zeros than a statement says. Of roots it says all."""
    return lemma.outline is not None or all(expr.op in ("symbol", "root") for expr in lemma.statement.variables)


def source_file(source: str, title: str, problems: Sequence[str], remarks: Sequence[str]) -> str:
    head = [MARK, f"From {source}.", title, "Every check-sat below is to answer unsat.", *remarks]
    return "".join(f"; {remark(line)}\n" for line in head) + "\n" + "(reset)\n\n".join(problems)


def problem(lemma: Lemma) -> str:
    names = names_in(lemma.statement, _RESERVED.split())
    title = remark(f"Obligation {'.'.join(map(str, lemma.number))} shows that {lemma.purpose}.")
    symbols = {expr: name if name.isascii() else f"|{name}|" for expr, name in names.items()}
    remarks = [f"; {line}" for line in (title, *meanings(lemma.statement, names))]
    return "\n".join([*remarks, *_commands(lemma.statement, symbols)]) + "\n"


def _commands(statement: Statement, names: Mapping[Expr, str]) -> Iterator[str]:
    def relation(expr: Expr, signs: int) -> str:
        left, right = (_term(side, names) for side in statement.sides(expr))
        if signs not in OPERATORS:
            return "true" if signs else "false"
        return f"({OPERATORS[signs].replace('!=', 'distinct')} {left} {right})"

    def alternatives(clause: Clause) -> str:
        return _applied("or", [relation(*item) for item in clause] or ["false"])

    yield "(set-logic QF_NRA)"
    yield "(set-info :status unsat)"
    yield from (f"(declare-const {names[expr]} Real)" for expr in statement.variables)
    yield from (f"(define-fun {names[expr]} () Real {_spelt(expr, names)})" for expr in statement.abbreviations)
    for title, clauses in groupby(statement.hypotheses, statement.hypotheses.get):
        yield f"; {title}"
        yield from (f"(assert {alternatives(clause)})" for clause in clauses)
    if statement.goal:
        yield "; the conclusion fails"
        yield f"(assert (not {alternatives(statement.goal)}))"
    yield "(check-sat)"


def _term(expr: Expr, names: Mapping[Expr, str]) -> str:
    return names.get(expr) or _spelt(expr, names)


def _spelt(expr: Expr, names: Mapping[Expr, str]) -> str:
    match expr.op:
        case "int":
            return str(fmpz(expr.data))
        case "neg":
            return f"(- {_term(expr.args[0], names)})"
        case "inv":
            return f"(/ 1 {_term(expr.args[0], names)})"
        case "pow":
            return _applied("*", [_term(expr.args[0], names)] * expr.data)
    direct, opposite, inverse, unit = ("+", "-", "neg", "0") if expr.op == "add" else ("*", "/", "inv", "1")
    inverted = [arg for arg in expr.args if arg.op == inverse and arg not in names]
    first = _applied(direct, [_term(arg, names) for arg in expr.args if arg not in inverted] or [unit])
    return _applied(opposite, [first, *(_term(arg.args[0], names) for arg in inverted)])


def _applied(operator: str, args: Sequence[str]) -> str:
    return args[0] if len(args) == 1 else f"({operator} {' '.join(args)})"
