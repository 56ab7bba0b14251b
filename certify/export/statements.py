"""What a lemma says, in a form that does not depend on the prover."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping

from certify.export.expressions import VARIABLES, ZERO, Clause, Expr, Reader, below, joined
from certify.kernel.arithmetic.translation import ATOMS, Obligation, atom_facts, terms_of
from certify.kernel.formulas.relations import ANY, conditions
from certify.kernel.formulas.terms import Term, subterms

SHORT = 16  # a repeated subexpression with more nodes than this gets a name


class Statement:
    """For all real `variables`, with the `abbreviations`: if all `hypotheses` hold, some relation of `goal` does."""

    def __init__(self, obligation: Obligation, added: Iterable[Clause], names: Mapping[Term, str]) -> None:
        """`added` are facts about atoms, and `names` the claim file's own names for terms."""
        read, layers = Reader(), list(obligation)
        denied = layers.pop() if layers and all(len(clause) == 1 for clause in layers[-1]) else ()
        self.goal: Clause = tuple((read(r.term), ANY ^ r.signs) for (r,) in denied if r.signs != ANY)
        groups = {
            "assumed": [read.clause(clause) for layer in layers for clause in layer],
            "every term is defined": definedness(obligation, read),
            "true of roots, logarithms and exponentials": [*facts_of_atoms(obligation, read), *added],
        }
        self.hypotheses: dict[Clause, str] = {}  # each with the title of its group
        for title, clauses in groups.items():
            for clause in clauses:
                if all(signs != ANY for _, signs in clause):
                    self.hypotheses.setdefault(clause, title)

        self.names = {read(term): name for term, name in names.items() if read(term).value is None}
        sides = [side for clause in (*self.hypotheses, self.goal) for expr, _ in clause for side in self.sides(expr)]
        every = below(sides)
        self.variables = sorted((e for e in every if e.op in VARIABLES), key=lambda e: e.op != "symbol")
        self.abbreviations = self._abbreviated(every, sides)

    def sides(self, expr: Expr) -> tuple[Expr, Expr]:
        """`a - b > 0` is stated as `a > b`."""
        if expr.op == "add" and expr.args[-1].op == "neg" and expr not in self.names:
            return joined("add", expr.args[:-1]), expr.args[-1].args[0]
        return expr, ZERO

    def _abbreviated(self, every: list[Expr], sides: list[Expr]) -> list[Expr]:
        compound = [expr for expr in every if expr.op not in VARIABLES and expr.args]
        uses = Counter([*sides, *(arg for expr in compound for arg in expr.args * (2 if expr.op == "pow" else 1))])
        sizes: dict[Expr, int] = {}
        named = []
        for expr in compound:
            sizes[expr] = 1 + sum(sizes.get(arg, 1) for arg in expr.args)
            if expr in self.names or (uses[expr] > 1 and sizes[expr] > SHORT):
                named.append(expr)
                sizes[expr] = 1
        return named


def definedness(obligation: Obligation, read: Reader) -> list[Clause]:
    return [read.clause((condition,)) for _, condition in conditions(terms_of(obligation))]


def facts_of_atoms(obligation: Obligation, read: Reader) -> list[Clause]:
    atoms = [term for term in subterms(terms_of(obligation)) if term.op in ATOMS]
    return [read.clause((fact,)) for atom in atoms for fact in atom_facts(atom)]
