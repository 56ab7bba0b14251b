"""The names of one model, and the checks that make an expression meaningful there.

Every name is declared, no definition depends on itself, what must be free of states is so, and nothing is too large
with its definitions written out.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from certify.spec import limits
from certify.spec.errors import ExpressionError, listing, quote, suggest
from certify.spec.formulas import located, offset_of, parse_chain, parse_node, read_name
from certify.spec.nodes import Node
from certify.spec.parser import parse_expression
from certify.spec.size import Size, largest, measure
from certify.spec.syntax import Expr, Relation, Relations

ODES = "the odes"  # stands among the definitions for all right-hand sides; no name has a space

_NOT_BUILT_IN = {
    "e": "; no name is built in, so write `exp(x)` for a power of Euler's number",
    "t": "; time enters a model only through `varying` parameters",
    **dict.fromkeys(("i", "I"), "; no name is built in, and only `printed` eigenvalues may be complex"),
    **dict.fromkeys(("pi", "π"), "; no name is built in, so declare it as a parameter and bound it in `assume`"),
}


class Formula(NamedTuple):
    """An expression with the place where it was typed."""

    expr: Expr
    node: Node
    what: str


class Facts(NamedTuple):
    state: str | None  # a state that it depends on
    size: Size
    chain: int  # the length of the longest chain of definitions under it


def read_formula(node: Node, what: str) -> Formula:
    return Formula(parse_node(node, what, parse_expression), node, what)


def read_relations(node: Node, what: str) -> tuple[Relations, list[Formula]]:
    """The relations of a list or a single item, and their sides."""
    relations: list[Relation] = []
    sides: list[Formula] = []
    for item in node.items(what):
        chain = parse_chain(item, what)
        relations += chain
        sides += [Formula(side, item, what) for side in (chain[0].left, *(link.right for link in chain))]
    return tuple(relations), sides


@dataclass
class Scope:
    """`definitions` has the formulas behind each `let`, each point, each parameter with a value, and `ODES`."""

    model: str
    states: tuple[str, ...]
    parameters: dict[str, str]
    roles: dict[str, str]  # state, parameter, let or point
    where_points: set[str]
    definitions: dict[str, list[Formula]]
    _facts: dict[str, Facts] = field(default_factory=dict)
    _trail: list[str] = field(default_factory=list)

    def expression(self, node: Node, what: str, *, states: bool = True) -> Expr:
        formula = read_formula(node, what)
        self.check([formula], states=states)
        return formula.expr

    def relations(self, node: Node, what: str, *, states: bool = True) -> Relations:
        relations, sides = read_relations(node, what)
        self.check(sides, states=states)
        return relations

    def name(self, node: Node, what: str, role: str) -> str:
        """A name that has this role."""
        if node.shape != "scalar" and role == "point":
            raise node.error(f"{what} must be the name of a point: define the point under `points` in the model")
        name = read_name(node, what)
        if self.roles.get(name) != role:
            raise node.error(self._wrong_role(name, role))
        return name

    def check(self, formulas: Iterable[Formula], *, states: bool = True) -> None:
        """Raise the first fault in `formulas`. They may depend on a state only if `states` is true."""
        for formula in formulas:
            state = self._examine(formula).state
            if state and not states:
                message = f"{formula.what} must be free of states, but {quote(formula.node.text)} depends on"
                mend = f"; write {quote('P.' + state)} for a coordinate of a point `P`"
                if "assume" in formula.what:
                    mend += ", and restrict states with `domain`, `from` or `on`, or in the `assume` of a `holds` claim"
                raise formula.node.error(f"{message} {quote(state)}{mend}")

    def check_definitions(self) -> None:
        for name, formulas in self.definitions.items():
            if formulas:
                self._resolve(name, formulas[0])
            if self.roles.get(name) == "point" and name not in self.where_points:
                self.check(formulas, states=False)

    def _examine(self, formula: Formula) -> Facts:
        state, chain = None, 0
        pending = [(formula.expr, False)]  # each node, and whether it lies inside an `at`
        while pending:
            expr, inside_at = pending.pop()
            for name in self._references(expr, formula):
                chain = max(chain, self._resolve(name, formula).chain)
            if not (state or inside_at):
                state = self._state_behind(expr)
            if expr.args and expr.op != "coordinate":
                pending += [(arg, inside_at or expr.op == "at") for arg in reversed(expr.args)]
        try:
            return Facts(state, measure(formula.expr, self._size_behind), chain)
        except ExpressionError as error:
            raise located(error, formula.node, formula.what) from None

    def _references(self, expr: Expr, formula: Formula) -> tuple[str, ...]:
        """Check the names in one node, and give the definitions that it rests on."""
        name = expr.text
        match expr.op:
            case "name":
                self._require(name, ("parameter", "state", "let"), formula)
                return (name,) if name in self.definitions else ()
            case "number" if not name.isdigit():
                self._refuse_hidden_product(name, formula)
            case "coordinate":
                self._require(name, ("point",), formula)
                self._require(expr.args[0].text, ("state",), formula)
                return (name,)
            case "at" | "trace" | "det":
                self._require(name, ("point",), formula)
                return (name,) if expr.op == "at" else (name, ODES)
            case "diff":
                self._require(name, ("state", "parameter"), formula)
            case "inf" | "sup":
                self._require(name, ("parameter",), formula)
                if self.parameters[name] != "varying":
                    message = f"`{expr.op}` needs a `varying` parameter, but {quote(name)} is `{self.parameters[name]}`"
                    raise formula.node.error(message, offset_of(name, formula.node.text))
            case "lie":
                if not self.states:
                    raise formula.node.error(f"`lie` needs `odes`, and model {quote(self.model)} has none")
                return (ODES,)
        return ()

    def _resolve(self, name: str, user: Formula) -> Facts:
        """The facts of a definition, worked out at its first use."""
        if name in self._facts:
            return self._facts[name]
        if name in self._trail:
            raise user.node.error(self._cycle(self._trail[self._trail.index(name) :]))
        too_long = f"definitions rest on one another deeper than the limit of {limits.MAX_DEFINITION_CHAIN}"
        if len(self._trail) >= limits.MAX_DEFINITION_CHAIN:
            raise user.node.error(too_long)
        self._trail.append(name)
        parts = [self._examine(formula) for formula in self.definitions[name]]
        if name in self.where_points:
            parts.append(self._resolve(ODES, user))
        self._trail.pop()
        chain = 1 + max(part.chain for part in parts)
        if chain > limits.MAX_DEFINITION_CHAIN:
            raise user.node.error(too_long)
        if name in self.where_points:
            facts = Facts(None, Size(), chain)
        elif self.roles.get(name) in ("let", "parameter"):
            facts = parts[0]._replace(chain=chain)
        else:
            facts = Facts(None, largest([part.size for part in parts]), chain)
        self._facts[name] = facts
        return facts

    def _state_behind(self, expr: Expr) -> str | None:
        """A state that this node brings in, apart from its arguments."""
        if expr.op == "lie":
            return self.states[0]
        if expr.op != "name":
            return None
        if self.roles[expr.text] == "let":
            return self._facts[expr.text].state
        return expr.text if self.roles[expr.text] == "state" else None

    def _size_behind(self, expr: Expr) -> Size | None:
        if expr.op in ("name", "coordinate", "at") and expr.text in self._facts:
            return self._facts[expr.text].size
        return None

    def _require(self, name: str, roles: tuple[str, ...], formula: Formula) -> None:
        if self.roles.get(name) not in roles:
            raise formula.node.error(self._wrong_role(name, *roles), offset_of(name, formula.node.text))

    def _refuse_hidden_product(self, number: str, formula: Formula) -> None:
        """`2e1` is twenty, unless the model has a name `e1`. Nobody writes a factor of 1, so `1e1` is always ten."""
        found = re.fullmatch("([0-9.]+)([eE])([0-9]+)", number)
        if found and found[1] != "1" and found[2] + found[3] in self.roles:
            product, power = (quote(found.expand(form)) for form in (r"\1*\2\3", r"\1\2+\3"))
            message = f"{quote(number)} is ambiguous in this model: write {product} for a product, or {power}"
            raise formula.node.error(message, offset_of(number, formula.node.text))

    def _wrong_role(self, name: str, *roles: str) -> str:
        role, in_model = self.roles.get(name), f"in model {quote(self.model)}"
        if role == "point" and "let" in roles:
            return f"{quote(name)} is a point, not a number: write {quote(f'{name}.{self.states[0]}')} for a coordinate"
        if role:
            return f"{quote(name)} is a {role} {in_model}, but a {' or a '.join(roles)} is needed here"
        known = [other for other, its_role in self.roles.items() if its_role in roles]
        if "let" not in roles:
            choice = f"; it has {listing(known)}" if known else "; it has none"
            return f"there is no {' or '.join(roles)} {quote(name)} {in_model}{suggest(name, known) or choice}"
        mend = _NOT_BUILT_IN.get(name) or self._as_product(name) or suggest(name, known)
        return f"{quote(name)} is not declared {in_model}{mend or '; list it under `parameters` or `let`'}"

    def _as_product(self, name: str) -> str:
        for cut in range(1, min(len(name), 40)):
            if name[:cut] in self.roles and name[cut:] in self.roles:
                return f"; a product needs `*`, as in {quote(f'{name[:cut]}*{name[cut:]}')}"
        return ""

    def _cycle(self, names: list[str]) -> str:
        message = "a cycle of definitions: " + " -> ".join(n if n == ODES else quote(n) for n in [*names, names[0]])
        if ODES in names:
            return message + "; `odes` cannot use `lie`, `trace`, `det` or a `where` point, which the odes define"
        if self.where_points.intersection(names):
            return message + "; inside `where`, the states themselves stand for the point's coordinates"
        return message
