"""Read the `models` of a claim file, and resolve `extends`."""

from __future__ import annotations

import copy
from fractions import Fraction

from certify.spec import limits
from certify.spec.claims import PARAMETER_KINDS, Model, Point
from certify.spec.errors import listing, quote, suggest
from certify.spec.formulas import read_name
from certify.spec.nodes import Node
from certify.spec.scope import ODES, Formula, Scope, read_formula, read_relations
from certify.spec.syntax import Expr, Relation, Relations

MODEL_KEYS = ("odes", "domain", "parameters", "assume", "let", "points", "extends", "values")
PARAMETER_KEYS = PARAMETER_KINDS
POINT_KEYS = ("where",)
DOMAIN_WORDS = ("positive", "real")

_ZERO = Expr("number", text="0", value=Fraction(0))


def read_models(node: Node) -> dict[str, tuple[Model, Scope]]:
    """Each model by its name, in the order of the file, with the scope in which its claims are read."""
    pairs = node.pairs("`models`")
    if not pairs:
        raise node.error("`models` is empty")
    if len(pairs) > limits.MAX_MODELS:
        raise node.error(f"there are more models than the limit of {limits.MAX_MODELS:,}")
    bodies = {}
    for key, body in pairs:
        if key.text in MODEL_KEYS and not _has_model_keys(body):
            raise key.error(f"a model needs a name: put a line such as `base:` above `{key.text}`, and indent under it")
        bodies[key.text.strip()] = body.fields(f"model {quote(key.text)}", MODEL_KEYS)
    drafts: dict[str, _Draft] = {}
    models, weight = {}, 0
    for key, _ in pairs:
        name = key.text.strip()
        draft = _Draft()
        for ancestor in _lineage(name, bodies):
            if ancestor not in drafts:
                drafts[ancestor] = draft.extended(bodies[ancestor])
                weight += drafts[ancestor].weight
                if weight > limits.MAX_EXPANDED_CHARACTERS:
                    raise key.error(
                        f"`extends` expands beyond the limit of {limits.MAX_EXPANDED_CHARACTERS:,} characters"
                    )
                models[ancestor] = drafts[ancestor].finish(ancestor)
            draft = drafts[ancestor]
    return {name: models[name] for name in bodies}


def _has_model_keys(body: Node) -> bool:
    return body.shape == "mapping" and any(key.text in MODEL_KEYS for key in body.children[::2])


def _lineage(name: str, bodies: dict[str, dict[str, Node]]) -> list[str]:
    """The models that `name` extends, the most distant first, and then `name` itself."""
    lineage = [name]
    while node := bodies[lineage[-1]].get("extends"):
        parent = node.filled_string("`extends`")
        if parent not in bodies:
            raise node.error(f"there is no model {quote(parent)} to extend{suggest(parent, bodies.keys() - {name})}")
        if parent in lineage:
            raise node.error("a cycle of `extends`: " + " -> ".join(map(quote, [*lineage, parent])))
        if len(lineage) > limits.MAX_EXTENDS_CHAIN:
            raise node.error(f"models extend one another deeper than the limit of {limits.MAX_EXTENDS_CHAIN}")
        lineage.append(parent)
    return lineage[::-1]


class _Draft:
    """What a model and its ancestors say: parsed, but with names not yet checked."""

    def __init__(self) -> None:
        self.weight = 0
        self.declared: dict[str, tuple[str, Node]] = {}  # each name's role, and where it is declared
        self.odes: dict[str, Formula] = {}
        self.domain: tuple[Relations, list[Formula]] | None = None  # None is `positive`
        self.parameters: dict[str, str] = {}
        self.assume: Relations = ()
        self.assume_sides: list[Formula] = []
        self.lets: dict[str, Formula] = {}
        self.points: dict[str, tuple[Point, list[Formula], Node]] = {}
        self.values: dict[str, tuple[Formula, Node]] = {}

    def extended(self, fields: dict[str, Node]) -> _Draft:
        """A copy of this draft with the keys of one more model added."""
        child = _Draft()
        vars(child).update({key: copy.copy(value) for key, value in vars(self).items()})
        readers = {
            "odes": child.add_odes,
            "domain": child.set_domain,
            "parameters": child.add_parameters,
            "assume": child.add_assumptions,
            "let": child.add_lets,
            "points": child.add_points,
            "values": child.add_values,
        }
        for key, node in fields.items():
            child.weight += node.weight
            if key != "extends":
                readers[key](node)
        return child

    def declare(self, node: Node, role: str, here: set[str]) -> str:
        """Record a name. `here` has the names that the same key of the same model has declared so far."""
        name = read_name(node, f"a {role}")
        if name in self.declared:
            earlier_role, earlier = self.declared[name]
            if earlier_role != role:
                raise node.error(f"{quote(name)} cannot be a {role}: it is a {earlier_role} (line {earlier.line + 1})")
            if name in here:
                raise node.error(f"the {role} {quote(name)} is declared twice (first on line {earlier.line + 1})")
        self.declared[name] = role, node
        here.add(name)
        return name

    def add_odes(self, node: Node) -> None:
        here: set[str] = set()
        odes = {}
        for key, value in node.pairs("`odes`"):
            state = self.declare(key, "state", here)
            odes[state] = read_formula(value, f"the ode of {quote(state)}")
        if len(odes) > limits.MAX_STATES:
            raise node.error(f"there are more states than the limit of {limits.MAX_STATES}")
        if list(odes)[: len(self.odes)] != list(self.odes):
            raise node.error(
                "a model that extends another and gives `odes` must give them all: first the inherited states"
                f" {listing(self.odes)} in that order, then any new ones"
            )
        self.odes = odes

    def set_domain(self, node: Node) -> None:
        word = node.filled_string("`domain`").lower() if node.shape == "scalar" else ""
        if word == "nonnegative":
            raise node.error("write a nonnegative `domain` as relations, such as `[x >= 0, y >= 0]`")
        if word.isalpha():
            word = node.word("a `domain` that is no relation", DOMAIN_WORDS)
            self.domain = None if word == "positive" else ((), [])
        else:
            self.domain = read_relations(node, "`domain`")

    def add_parameters(self, node: Node) -> None:
        if node.shape != "mapping" and not node.is_empty():
            raise node.error("`parameters` needs the sign of each, as in `{positive: [a, b], real: [c]}`")
        here: set[str] = set()
        for kind, names in node.fields("`parameters`", PARAMETER_KEYS).items():
            for item in names.items(f"`{kind}`"):
                self.parameters[self.declare(item, "parameter", here)] = kind

    def add_assumptions(self, node: Node) -> None:
        relations, sides = read_relations(node, "a model's `assume`")
        self.assume += relations
        self.assume_sides += sides

    def add_lets(self, node: Node) -> None:
        here: set[str] = set()
        for key, value in node.pairs("`let`"):
            name = self.declare(key, "let", here)
            formula = read_formula(value, f"the let {quote(name)}")
            if name in self.lets and self.lets[name].expr != formula.expr:
                raise key.error(_redefined(name, self.lets[name].node))
            self.lets[name] = formula

    def add_points(self, node: Node) -> None:
        here: set[str] = set()
        for key, value in node.pairs("`points`"):
            name = self.declare(key, "point", here)
            point, formulas = _read_point(name, value)
            if name in self.points and self.points[name][0] != point:
                raise key.error(_redefined(name, self.points[name][2]))
            self.points[name] = point, formulas, value

    def add_values(self, node: Node) -> None:
        here: set[str] = set()
        for key, value in node.pairs("`values`"):
            name = read_name(key, "a key of `values`")
            if name in here:
                raise key.error(f"{quote(name)} is given two values")
            here.add(name)
            formula = read_formula(value, f"the value of {quote(name)}")
            if not _is_constant(formula.expr):
                raise value.error(
                    f"{formula.what} must be a constant such as `0.25` or `4/3`, not {quote(value.text)};"
                    " tie parameters together with an equation in `assume`"
                )
            self.values[name] = formula, key

    def finish(self, name: str) -> tuple[Model, Scope]:
        """Check every name, and freeze the model."""
        scope = self.scope(name)
        for _, key in self.values.values():
            scope.name(key, "a key of `values`", "parameter")
        for point, _, node in self.points.values():
            if not self.odes:
                raise node.error(f"the point {quote(point.name)} needs `odes`, and model {quote(name)} has none")
            if point.coordinates is not None:
                check_length(node, len(point.coordinates), f"the point {quote(point.name)}", scope)
        scope.check_definitions()
        scope.check(self.assume_sides, states=False)
        positive = tuple(Relation(Expr("name", text=state), ">", _ZERO) for state in self.odes)
        domain, sides = self.domain or (positive, [])
        scope.check(sides)
        model = Model(
            name=name,
            states=scope.states,
            odes=tuple(formula.expr for formula in self.odes.values()),
            domain=domain,
            parameters=tuple(self.parameters.items()),
            assume=self.assume,
            lets=tuple((let, formula.expr) for let, formula in self.lets.items()),
            points=tuple(point for point, _, _ in self.points.values()),
            values=tuple((parameter, formula.expr) for parameter, (formula, _) in self.values.items()),
        )
        return model, scope

    def scope(self, name: str) -> Scope:
        definitions = {ODES: list(self.odes.values())}
        definitions |= {parameter: [formula] for parameter, (formula, _) in self.values.items()}
        definitions |= {let: [formula] for let, formula in self.lets.items()}
        definitions |= {point.name: formulas for point, formulas, _ in self.points.values()}
        roles = {declared: role for declared, (role, _) in self.declared.items()}
        where_points = {point.name for point, _, _ in self.points.values() if point.coordinates is None}
        return Scope(name, tuple(self.odes), self.parameters, roles, where_points, definitions)


def check_length(node: Node, length: int, what: str, scope: Scope) -> None:
    """Require one entry for each state."""
    if length != len(scope.states):
        advice = next(filter(None, (item.comma_advice() for item in node.children or [node])), "")
        raise node.error(
            f"{what} needs one entry for each state of model {quote(scope.model)} ({listing(scope.states)}),"
            f" but has {length}{advice if length > len(scope.states) else ''}"
        )


def _read_point(name: str, node: Node) -> tuple[Point, list[Formula]]:
    what = f"the point {quote(name)}"
    if node.shape == "scalar":
        raise node.error(f"{what} must be a list of coordinates in square brackets, or `{{where: [relations]}}`")
    if node.shape == "list":
        formulas = [read_formula(item, what) for item in node.children]
        return Point(name, tuple(formula.expr for formula in formulas)), formulas
    where = node.fields(what, POINT_KEYS, required=POINT_KEYS)["where"]
    if where.is_empty():
        raise where.error(f"the `where` of {what} is empty: write `[]` for any equilibrium at all")
    relations, sides = read_relations(where, what)
    return Point(name, None, relations), sides


def _redefined(name: str, earlier: Node) -> str:
    return (
        f"{quote(name)} is inherited with another definition (line {earlier.line + 1}), and a new one would change"
        " everything that uses it: choose another name"
    )


def _is_constant(expr: Expr) -> bool:
    return expr.op == "number" or (not expr.text and expr.op != "lie" and all(map(_is_constant, expr.args)))
