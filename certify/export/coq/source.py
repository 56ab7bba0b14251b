"""Lemmas as Coq source: a statement in the standard library's terms, and a script that `Certify.v` checks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.resources import files
from itertools import groupby
from textwrap import indent

from certify.export.coq.premises import Premises
from certify.export.coq.replay import replay
from certify.export.coq.scripts import Script
from certify.export.expressions import Clause, Expr
from certify.export.infix import infix, meanings, spelt
from certify.export.lemmas import Lemma, Outline
from certify.export.naming import MARK, names_in, remark
from certify.export.statements import Statement
from certify.kernel.formulas.relations import OPERATORS

CHECKER = "Certify.v"
_RESERVED = """
    R False True Fork Tip Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type
    Variable IF as at by cofix else end exists exists2 fix for forall fun if in is let match mod of return then using
    where with
"""
_HEADER = """\
(* {mark}
   The arithmetic obligations of {source}.
   To check them: coqc Certify.v && coqc {name} *)

From Coq Require Import Reals List.
Require Import Certify.
Import ListNotations.
Local Open Scope R_scope.
"""


def checker() -> str:
    return files("certify.export.coq").joinpath(CHECKER).read_text(encoding="utf-8")


def source_file(name: str, source: str, modules: Sequence[str]) -> str:
    return "\n".join([_HEADER.format(mark=MARK, source=remark(source), name=name), *modules])


def module(name: str, title: str, lemmas: Sequence[str]) -> str:
    if not lemmas:
        return f"(* {remark(title)} It has no arithmetic obligation. *)\n"
    return "\n".join([f"(* {remark(title)} *)\nModule {name}.\n", *lemmas, f"End {name}.\n"])


def lemma_text(lemma: Lemma, outline: Outline) -> str:
    statement, number = lemma.statement, "_".join(map(str, lemma.number))
    names, premises = names_in(statement, _RESERVED.split()), Premises(statement)
    script = Script(replay(outline, premises, {}), premises, names)
    labels = {clause: f"h'{place}" for place, clause in enumerate(statement.hypotheses, 1)}
    bound = [*(names[expr] for expr in (*statement.variables, *statement.abbreviations)), *labels.values()]
    tactics = [f"intros {' '.join(bound)}."] if bound else []
    tactics += [f"pose ({let})." for let in script.lets]
    tactics += [f"generalize {' '.join(labels[clause] for clause in script.used)}."] if script.used else []
    tactics.append(f"Certify.replay script'{number} {_tree(script.values)}.")
    remarks = "\n   ".join([remark(f"Shows that {lemma.purpose}."), *meanings(statement, names)])
    return (
        f"Definition script'{number} := {script.text}.\n\n(* {remarks} *)\n"
        f"Lemma obligation_{number} :\n{_indented(_statement(statement, names))}.\n"
        f"Proof.\n{_indented(tactics)}\nQed.\n"
    )


def comment(text: str) -> str:
    return f"(* {remark(text)} *)\n"


def _statement(statement: Statement, names: Mapping[Expr, str]) -> Iterator[str]:
    def relation(expr: Expr, signs: int) -> str:
        left, right = (infix(side, names) for side in statement.sides(expr))
        return f"{left} {OPERATORS[signs].replace('!=', '<>')} {right}" if signs in OPERATORS else str(bool(signs))

    def alternatives(clause: Clause) -> str:
        return r" \/ ".join(relation(*item) for item in clause) or "False"

    if statement.variables:
        yield f"forall {' '.join(names[expr] for expr in statement.variables)} : R,"
    for expr in statement.abbreviations:
        yield f"let {names[expr]} := {spelt(expr, names)[0]} in"
    for title, clauses in groupby(statement.hypotheses, statement.hypotheses.get):
        yield f"(* {title} *)"
        yield from (f"{alternatives(clause)} ->" for clause in clauses)
    yield "(* then *)"
    yield alternatives(statement.goal)


def _tree(values: Sequence[str], index: int = 1, bit: int = 1) -> str:
    """The values from number `index` on, as `Certify.pick` finds them. `bit` is the highest one of `index`."""
    if index > len(values):
        return "Tip"
    return f"(Fork {values[index - 1]} {_tree(values, index + bit, 2 * bit)} {_tree(values, index + 2 * bit, 2 * bit)})"


def _indented(lines: Iterable[str]) -> str:
    return indent("\n".join(lines), "  ")
