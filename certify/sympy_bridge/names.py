"""The SymPy objects that a mapping uses for names. Each name has one object, and each object one name."""

from __future__ import annotations

from contextlib import suppress

import sympy
from sympy.core.function import AppliedUndef

from certify.spec.errors import ExpressionError, quote
from certify.spec.parser import parse_expression
from certify.spec.syntax import Expr
from certify.spec.writer import write_expression
from certify.sympy_bridge.errors import Unreadable

# A name, `P.x`, `inf(p)` or `sup(p)`: what a result may have as a symbol.
SYMBOL_OPS = ("name", "coordinate", "inf", "sup")


class Names:
    """It also notes, each with its first place, the uses that can be judged only once the models are loaded."""

    def __init__(self) -> None:
        self.objects: dict[str, sympy.Expr] = {}
        self.places: dict[str, str] = {}
        self.time: sympy.Symbol | None = None  # the `t` of `x(t)`
        self.euler_place: str | None = None  # of SymPy's constant `E`
        self.held_constant: dict[str, str] = {}  # plain symbols inside a derivative by time
        self.sets_without_list: list[str] = []  # the places of sets that one relation or one `And` gives

    def of_symbol(self, symbol: sympy.Symbol, place: str) -> Expr:
        return self._note(spelling(symbol.name), symbol, place)

    def of_function(self, function: AppliedUndef, place: str) -> Expr:
        """`x(t)` is `x`."""
        if len(function.args) != 1 or not isinstance(function.args[0], sympy.Symbol):
            raise Unreadable(
                f"the function {quote(function.name)} is not defined; only a state or a `varying` parameter can be"
                " written as a function, and only of the time alone, as in `x(t)`"
            )
        (time,) = function.args
        if self.time not in (None, time):
            raise Unreadable(f"{quote(function.name)} is a function of {quote(time.name)}, but the time is another")
        self.time = time
        return self._note(spelling(function.name), function, place)

    def _note(self, expr: Expr, sympy_object: sympy.Expr, place: str) -> Expr:
        name = write_expression(expr)
        if self.objects.setdefault(name, sympy_object) != sympy_object:
            raise Unreadable(
                f"two different SymPy objects have the name {quote(name)} (the other is at {self.places[name]}):"
                " make the symbol once, with one set of assumptions, or give each a name of its own"
            )
        self.places.setdefault(name, place)
        return expr


def spelling(name: str) -> Expr:
    """The leaf that a symbol stands for. No other syntax gets in through its name."""
    with suppress(ExpressionError):
        expr = parse_expression(name)
        is_bare = name.count("(") == (expr.op in ("inf", "sup")) and not any(c.isspace() or c == "+" for c in name)
        if expr.op in SYMBOL_OPS and is_bare:
            return expr
    raise Unreadable(
        f"the symbol {quote(name)} needs another name: a name has letters, digits and `_`, and does not start with a"
        " digit"
    )
