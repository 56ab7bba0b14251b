"""The generator's relations as z3 formulas. A relation is true only where both of its sides are defined."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal, localcontext

import z3
from oracle_expressions import Expr, Relation, call, plain
from oracle_numbers import COMPARE

WORK = 400_000  # z3's own count of steps for one question
MILLISECONDS = 3000  # for the stages of z3 that count no steps


class Unknown(Exception):
    """The question is not algebraic, or z3 gave up on it."""


class Encoder:
    """Writes every expression as a numerator and a denominator, so that z3 never divides."""

    def __init__(self) -> None:
        self.context = z3.Context()
        self.one, self.true = z3.RealVal(1, self.context), z3.BoolVal(True, self.context)
        self.known: dict[Expr, tuple] = {}
        self.roots: dict[int, tuple] = {}

    def real(self, name: str) -> z3.ArithRef:
        return z3.Real(name, self.context)

    def all(self, formulas: Iterable[z3.BoolRef]) -> z3.BoolRef:
        return z3.And(self.true, *formulas)

    def any(self, formulas: Iterable[z3.BoolRef]) -> z3.BoolRef:
        return z3.Or(z3.Not(self.true), *formulas)

    def truth(self, relations: Iterable[Relation]) -> z3.BoolRef:
        parts = []
        for part in (part for item in relations for part in plain(item)):
            top, bottom, defined = self.fraction(part.left - part.right)
            parts += [*defined, COMPARE[part.op](top if part.op in ("=", "!=") else self._times(top, bottom), 0)]
        return self.all(parts)

    def fraction(self, expr: Expr) -> tuple:
        """Numerator, denominator, and the conditions under which they are the expression's value."""
        if expr not in self.known:
            args = [self.fraction(arg) for arg in expr.args]
            top, bottom, *conditions = self._combine(expr, *(part for arg in args[:2] for part in arg[:2]))
            self.known[expr] = top, bottom, [*(c for arg in args for c in arg[2]), *conditions]
        return self.known[expr]

    def _times(self, left, right):
        return right if left is self.one else left if right is self.one else left * right

    def _combine(self, expr: Expr, a=None, b=None, c=None, d=None) -> tuple:
        times = self._times
        match expr.op:
            case "number":
                return z3.RealVal(str(expr.data), self.context), self.one
            case "variable":
                return self.real(expr.data), self.one
            case "named":
                return a, b
            case "neg":
                return -a, b
            case "+":
                return times(a, d) + times(c, b), times(b, d)
            case "-":
                return times(a, d) - times(c, b), times(b, d)
            case "*":
                return times(a, c), times(b, d)
            case "/":
                return times(a, d), times(b, c), c != 0
            case "^":
                a, b, defined = self.fraction(call("sqrt", *expr.args)) if expr.data.denominator == 2 else (a, b, [])
                top = bottom = self.one
                for _ in range(abs(expr.data.numerator)):
                    top, bottom = times(top, a), times(bottom, b)
                return (top, bottom, *defined) if expr.data > 0 else (bottom, top, a != 0, *defined)
            case "sqrt":
                root, defined = self.real(f"root {len(self.roots)}"), z3.And(b != 0, times(a, b) >= 0)
                self.roots[root.get_id()] = root, z3.Implies(defined, z3.And(root >= 0, times(root * root, b) == a))
                return root, self.one, defined
            case "abs":
                return z3.If(times(a, b) >= 0, a, -a), b
            case "min" | "max" if len(expr.args) > 2:
                return self.fraction(call(expr.op, expr.args[0], call(expr.op, *expr.args[1:])))[:2]
            case "min" | "max":
                left, right, bottom = times(a, d), times(c, b), times(b, d)
                gap = times(left - right, bottom)
                return z3.If(gap >= 0 if expr.op == "max" else gap <= 0, left, right), bottom
        raise Unknown(expr.op)

    def solve(self, *formulas: z3.BoolRef) -> z3.ModelRef | None:
        """A model, or None if there is none. What defines a root can always be met, so it restricts nothing."""
        solver = z3.SolverFor("QF_NRA", ctx=self.context)
        solver.set(rlimit=WORK, timeout=MILLISECONDS)
        solver.add(*formulas, *(meaning for _, meaning in self.roots.values()))
        answer = solver.check()
        if answer == z3.unknown:
            raise Unknown(solver.reason_unknown())
        return solver.model() if answer == z3.sat else None

    def value(self, model: z3.ModelRef, name: str) -> z3.ArithRef:
        return model.eval(self.real(name), model_completion=True)

    def decimals(self, model: z3.ModelRef, names: Iterable[str]) -> dict[str, Decimal]:
        values = {}
        for name in names:
            value = self.value(model, name)
            fraction = (value.approx(75) if z3.is_algebraic_value(value) else value).as_fraction()
            with localcontext(prec=70):
                values[name] = Decimal(fraction.numerator) / fraction.denominator
        return values
