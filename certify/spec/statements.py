"""Read what a claim states: one function for each kind, named as the kind is."""

from __future__ import annotations

import re
from collections.abc import Callable

from certify.spec import claims
from certify.spec.claims import STABILITY_WORDS
from certify.spec.decimals import read_complex
from certify.spec.errors import quote
from certify.spec.formulas import parse_node
from certify.spec.model_reader import check_length
from certify.spec.nodes import Node
from certify.spec.scope import Scope
from certify.spec.syntax import Expr, Relations
from certify.spec.tokens import plain

# For each kind that is a mapping: its keys, and those that it must have.
KIND_KEYS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "equilibria": (("count", "at_least", "at_most", "are", "where"), ()),
    "jacobian": (("at", "is"), ("is",)),
    "eigenvalues": (("at", "are", "printed"), ("at",)),
    "stability": (("at", "is"), ("at", "is")),
    "lyapunov": (("function", "at", "on", "strict"), ("at",)),
    "converges": (("to", "from"), ("to",)),
    "extinct": (("species", "from"), ("species",)),
}
BOUND_KEYS = ("min", "max")


def holds(node: Node, scope: Scope) -> claims.Holds:
    return claims.Holds(_some_relations(node, "`holds`", scope))


def equilibrium(node: Node, scope: Scope) -> claims.Equilibrium:
    return claims.Equilibrium(scope.name(node, "`equilibrium`", "point"))


def equilibria(node: Node, scope: Scope) -> claims.Equilibria:
    fields = _fields(node, "equilibria")
    if not fields.keys() - {"where"}:
        raise node.error("`equilibria` needs one of `count`, `at_least`, `at_most` and `are`")
    counts = {key: fields[key].count(f"`{key}`") for key in ("count", "at_least", "at_most") if key in fields}
    if "count" in counts and len(counts) > 1:
        raise node.error("`count` is exact, so it cannot go with `at_least` or `at_most`")
    at_least, at_most = (counts.get(key, counts.get("count")) for key in ("at_least", "at_most"))
    if at_least is not None and at_most is not None and at_least > at_most:
        raise node.error(f"`at_least` ({at_least}) is more than `at_most` ({at_most})")
    where = scope.relations(_filled(fields["where"], "`where`"), "`where`") if "where" in fields else None
    are = _formula_points(fields["are"], scope) if "are" in fields else None
    return claims.Equilibria(where, at_least, at_most, are)


def jacobian(node: Node, scope: Scope) -> claims.Jacobian:
    fields = _fields(node, "jacobian")
    point = scope.name(fields["at"], "`at`", "point") if "at" in fields else None
    rows = fields["is"].sequence("the Jacobian")
    check_length(fields["is"], len(rows), "the list of the Jacobian's rows", scope)
    return claims.Jacobian(point, tuple(_vector(row, "a row of the Jacobian", scope, states=True) for row in rows))


def eigenvalues(node: Node, scope: Scope) -> claims.Eigenvalues:
    fields = _fields(node, "eigenvalues")
    point = scope.name(fields["at"], "`at`", "point")
    if ("are" in fields) == ("printed" in fields):
        raise node.error("`eigenvalues` needs exactly one of `are` and `printed`")
    if "are" in fields:
        return claims.Eigenvalues(point, _vector(fields["are"], "the list of eigenvalues", scope), None)
    items = fields["printed"].items("`printed`")
    printed = tuple(number for item in items for number in parse_node(item, "`printed`", read_complex))
    check_length(fields["printed"], len(printed), "the list of eigenvalues", scope)
    return claims.Eigenvalues(point, None, printed)


def stability(node: Node, scope: Scope) -> claims.Stability:
    fields = _fields(node, "stability")
    return claims.Stability(scope.name(fields["at"], "`at`", "point"), fields["is"].word("`is`", STABILITY_WORDS))


def lyapunov(node: Node, scope: Scope) -> claims.Lyapunov:
    fields = _fields(node, "lyapunov")
    point = scope.name(fields["at"], "`at`", "point")
    function = scope.expression(fields["function"], "`function`") if "function" in fields else None
    strict = fields["strict"].boolean("`strict`") if "strict" in fields else True
    on = fields.get("on")
    if on is None or on.text.strip().isalpha():
        local = on is not None and on.word("an `on` that is no relation", ("global", "local")) == "local"
        return claims.Lyapunov(point, function, local, (), strict)
    return claims.Lyapunov(point, function, False, scope.relations(_filled(on, "`on`"), "`on`"), strict)


def globally_stable(node: Node, scope: Scope) -> claims.GloballyStable:
    return claims.GloballyStable(scope.name(node, "`globally_stable`", "point"))


def invariant(node: Node, scope: Scope) -> claims.Invariant:
    return claims.Invariant(_some_relations(node, "`invariant`", scope))


def ultimate_bounds(node: Node, scope: Scope) -> claims.UltimateBounds:
    bounds = []
    for key, value in node.pairs("`ultimate_bounds`"):
        quantity = scope.expression(key, "a key of `ultimate_bounds`")
        ends = value.fields(f"the bounds of {quote(key.text)}", BOUND_KEYS)
        if not ends:
            raise key.error(f"the bounds of {quote(key.text)} need `min`, `max` or both")
        low, high = (
            scope.expression(ends[end], f"`{end}`", states=False) if end in ends else None for end in BOUND_KEYS
        )
        bounds.append(claims.Bound(quantity, low, high))
    if not bounds:
        raise node.error("`ultimate_bounds` is empty: write it as `{x: {min: C, max: A}}`")
    return claims.UltimateBounds(tuple(bounds))


def converges(node: Node, scope: Scope) -> claims.Converges:
    fields = _fields(node, "converges")
    return claims.Converges(scope.name(fields["to"], "`to`", "point"), _start(fields.get("from"), scope))


def extinct(node: Node, scope: Scope) -> claims.Extinct:
    fields = _fields(node, "extinct")
    return claims.Extinct(scope.name(fields["species"], "`species`", "state"), _start(fields.get("from"), scope))


def unchecked(node: Node, scope: Scope) -> claims.Unchecked:
    return claims.Unchecked(node.filled_string("the reason after `unchecked`"))


Reader = Callable[[Node, Scope], claims.Statement]


def _flag(kind: str, statement: claims.Statement) -> Reader:
    """The reader of a kind that is written `kind: true`."""

    def read(node: Node, scope: Scope) -> claims.Statement:
        if not node.boolean(f"`{kind}`"):
            raise node.error(f"`{kind}` can only be `true`: to say that it fails, add `expect: refuted`")
        return statement

    return read


KINDS: dict[str, Reader] = {
    "holds": holds,
    "equilibrium": equilibrium,
    "equilibria": equilibria,
    "jacobian": jacobian,
    "eigenvalues": eigenvalues,
    "stability": stability,
    "lyapunov": lyapunov,
    "globally_stable": globally_stable,
    "invariant": invariant,
    "bounded": _flag("bounded", claims.Bounded()),
    "ultimate_bounds": ultimate_bounds,
    "permanent": _flag("permanent", claims.Permanent()),
    "converges": converges,
    "extinct": extinct,
    "no_cycles": _flag("no_cycles", claims.NoCycles()),
    "solutions_merge": _flag("solutions_merge", claims.SolutionsMerge()),
    "periodic_attractor": _flag("periodic_attractor", claims.PeriodicAttractor()),
    "unchecked": unchecked,
}


def _fields(node: Node, kind: str) -> dict[str, Node]:
    known, required = KIND_KEYS[kind]
    if node.shape != "mapping":
        example = ", ".join(f"{key}: ..." for key in required or known[:1])
        raise node.error(f"`{kind}` takes keys, as in `{{{example}}}`")
    return node.fields(f"`{kind}`", known, required)


def _filled(node: Node, what: str) -> Node:
    """Refuse a key with nothing after it, where that could mean either the default or an empty list."""
    if node.is_empty():
        raise node.error(f"{what} is empty")
    return node


def _some_relations(node: Node, what: str, scope: Scope) -> Relations:
    relations = scope.relations(node, what)
    if not relations:
        raise node.error(f"{what} needs at least one relation")
    return relations


def _vector(node: Node, what: str, scope: Scope, *, states: bool = False) -> tuple[Expr, ...]:
    items = node.items(what)
    entries = tuple(scope.expression(item, what, states=states) for item in items)
    check_length(node, len(entries), what, scope)
    return entries


def _formula_points(node: Node, scope: Scope) -> tuple[str, ...]:
    names: dict[str, None] = {}
    for item in _filled(node, "`are`").items("`are`"):
        name = scope.name(item, "an item of `are`", "point")
        if name in scope.where_points:
            raise item.error(f"`are` lists formulas, but {quote(name)} is a `where` point: use `count` with `where`")
        if name in names:
            raise item.error(f"`are` lists {quote(name)} twice")
        names[name] = None
    return tuple(names)


def _start(node: Node | None, scope: Scope) -> claims.Start:
    if node is None:
        return claims.Start()
    items = _filled(node, "`from`").items("`from`")
    if not items or any(re.search("[<>=~≤⩽≦≥⩾≧≠]", plain(item.text)) for item in items):
        return claims.Start(relations=scope.relations(node, "`from`"))
    if scope.roles.get(node.text) == "point":
        raise node.error(f"`from` lists coordinates, as in {quote(f'[{node.text}.{scope.states[0]}, ...]')}")
    return claims.Start(point=_vector(node, "the start in `from`", scope))
