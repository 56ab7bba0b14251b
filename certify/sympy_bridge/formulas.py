"""A SymPy expression or relation in the language of claim files. Its tree is walked, and SymPy never prints it."""

from __future__ import annotations

from collections.abc import Sequence

import sympy
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from certify.spec import limits
from certify.spec.errors import quote
from certify.spec.syntax import Expr
from certify.spec.writer import write_expression
from certify.sympy_bridge.errors import Unreadable
from certify.sympy_bridge.names import Names, spelling
from certify.sympy_bridge.numerals import digits

FUNCTIONS = {sympy.exp: "exp", sympy.log: "ln", sympy.Abs: "abs", sympy.Min: "min", sympy.Max: "max"}
OWN_FUNCTIONS = ("lie", "at", "trace", "det")  # SymPy has none of these, so `Function("lie")` stands for ours
ONE = Expr("number", text="1")

_NO_SYMBOL = "if you meant a name of your own, make a `Symbol` of it"
_MENDS = {
    "ImaginaryUnit": f"it is the constant `I`, and every expression must be real; {_NO_SYMBOL}",
    "Pi": f"declare a parameter and bound it in `assume`; {_NO_SYMBOL}",
    **dict.fromkeys(("ComplexInfinity", "AccumulationBounds"), "the expression has no value"),
    **dict.fromkeys(("re", "im"), "SymPy brings it in for symbols that may be complex, so give them `real=True`"),
    **dict.fromkeys(("Integral", "Sum", "Product", "Subs", "Limit"), "work it out with `.doit()`"),
    **dict.fromkeys(("Or", "Piecewise"), "state each case as a claim, or use `Min` and `Max`"),
}


def not_in_the_language(sympy_object: sympy.Basic) -> Unreadable:
    kind = type(sympy_object).__name__
    mend = f": {_MENDS[kind]}" if kind in _MENDS else ""
    return Unreadable(f"SymPy's {quote(kind)} cannot stand here{mend}")


class FormulaWriter:
    """Writes the formula at one place of a mapping."""

    def __init__(self, names: Names, place: str) -> None:
        self.names, self.place = names, place
        self.room = limits.MAX_EXPRESSION_LENGTH  # shared subtrees can make a small object a huge formula
        self.depth = 0
        self.leaves: list[sympy.Expr] = []  # the symbols and functions of time, as they are met

    def text(self, formula: sympy.Basic) -> str:
        if isinstance(formula, Relational):
            operator = "=" if formula.rel_op == "==" else formula.rel_op
            return f"{write_expression(self._tree(formula.lhs))} {operator} {write_expression(self._tree(formula.rhs))}"
        return write_expression(self._tree(formula))

    def _tree(self, expr: sympy.Basic) -> Expr:
        self.depth += 1
        if self.depth > limits.MAX_DEPTH // 2:
            raise Unreadable(f"brackets, signs and exponents nest deeper than the limit of {limits.MAX_NESTING}")
        tree = self._operation(expr) if expr.args else self._atom(expr)
        self.depth -= 1
        return tree

    def _take_room(self, characters: int) -> None:
        """For a name or a number, and the sign after it."""
        self.room -= characters + 1
        if self.room < 0:
            raise Unreadable(f"the expression is longer than the limit of {limits.MAX_EXPRESSION_LENGTH:,} characters")

    def _atom(self, atom: sympy.Basic) -> Expr:
        if isinstance(atom, sympy.Symbol):
            self._take_room(len(atom.name))
            self.leaves.append(atom)
            return self.names.of_symbol(atom, self.place)
        if isinstance(atom, sympy.Number):
            return self._product([atom])
        if atom is sympy.E:
            self._take_room(1)
            self.names.euler_place = self.names.euler_place or self.place
            return Expr("exp", (ONE,))
        raise not_in_the_language(atom)

    def _operation(self, expr: sympy.Basic) -> Expr:
        if isinstance(expr, sympy.MatrixExpr):
            raise not_in_the_language(expr)
        if isinstance(expr, sympy.Add):
            return _sum([self._tree(arg) for arg in expr.args])
        if isinstance(expr, sympy.Mul | sympy.Pow):
            return self._product(sympy.Mul.make_args(expr))
        if type(expr) in FUNCTIONS:
            return _call(FUNCTIONS[type(expr)], [self._tree(arg) for arg in expr.args])
        if isinstance(expr, AppliedUndef):
            return self._undefined_function(expr)
        if isinstance(expr, sympy.Derivative):
            return self._derivative(expr)
        if isinstance(expr, sympy.UnevaluatedExpr):
            return self._tree(expr.args[0])
        if isinstance(expr, sympy.Poly):
            return self._tree(expr.as_expr())
        raise not_in_the_language(expr)

    def _product(self, factors: Sequence[sympy.Expr]) -> Expr:
        """The sign goes in front, and negative powers go below the line."""
        above, below, is_negative = list[Expr](), list[Expr](), False
        for factor in factors:
            if isinstance(factor, sympy.Number):
                text = digits(factor)
                self._take_room(len(text))
                is_negative ^= text.startswith("-")
                top, _, bottom = text.lstrip("-").partition("/")
                above += [Expr("number", text=top)] if top != "1" else []
                below += [Expr("number", text=bottom)] if bottom else []
            elif not isinstance(factor, sympy.Pow):
                above.append(self._tree(factor))
            elif factor.exp.is_Rational and factor.exp.is_negative:
                below.append(self._power(factor.base, -factor.exp))
            else:
                above.append(self._power(factor.base, factor.exp))
        parts = [*(above or [ONE]), *(Expr("inverse", (part,)) for part in below)]
        product = parts[0] if len(parts) == 1 else Expr("product", tuple(parts))
        return Expr("negative", (product,)) if is_negative else product

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> Expr:
        if exponent is sympy.S.One:
            return self._tree(base)
        if exponent is sympy.S.Half:
            return Expr("sqrt", (self._tree(base),))
        return Expr("power", (self._tree(base), self._tree(exponent)))

    def _undefined_function(self, call: AppliedUndef) -> Expr:
        if call.name in OWN_FUNCTIONS:
            return Expr(call.name, tuple(map(self._tree, call.args)))  # the parser checks the arguments
        self._take_room(len(call.name))
        self.leaves.append(call)
        return self.names.of_function(call, self.place)

    def _derivative(self, derivative: sympy.Derivative) -> Expr:
        """By the time of `x(t)` it is `lie`, and by anything else `diff`."""
        first_leaf = len(self.leaves)
        tree = self._tree(derivative.expr)
        inside = self.leaves[first_leaf:]
        orders = [order for _, order in derivative.variable_count]
        if not all(order.is_Integer for order in orders) or sum(orders) > limits.MAX_NESTING:
            raise Unreadable(f"the order of a derivative must be a whole number up to {limits.MAX_NESTING}")
        for variable in derivative.variables:
            if variable == self.names.time:
                for symbol in (leaf for leaf in inside if isinstance(leaf, sympy.Symbol)):
                    self.names.held_constant.setdefault(write_expression(spelling(symbol.name)), self.place)
                tree = Expr("lie", (tree,))
            else:
                tree = Expr("diff", (tree, self._tree(variable)))
        return tree


def _sum(terms: list[Expr]) -> Expr:
    """What is added comes before what is subtracted."""
    terms.sort(key=lambda term: term.op == "negative")
    return terms[0] if len(terms) == 1 else Expr("sum", tuple(terms))


def _call(function: str, args: list[Expr]) -> Expr:
    if function == "ln" and len(args) == 2:
        argument, base = (Expr("ln", (arg,)) for arg in args)
        return Expr("product", (argument, Expr("inverse", (base,))))
    return Expr(function, tuple(args))
