"""A mapping as the text of a claim file, with one item on each line, so that a line tells its place in the mapping."""

from __future__ import annotations

from collections.abc import Mapping, MappingView, Set
from typing import Any, NamedTuple

import sympy
from sympy.core.function import AppliedUndef, FunctionClass
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom

from certify.spec import limits
from certify.spec.claims import PARAMETER_KINDS
from certify.spec.errors import quote
from certify.sympy_bridge import numerals
from certify.sympy_bridge.errors import MappingError, Unreadable
from certify.sympy_bridge.formulas import FormulaWriter
from certify.sympy_bridge.names import Names

HEADING = "# Written by certify from a Python mapping. It is named for its content, so edit only a copy."
MAX_SIMPLE_KEY = 100  # YAML needs a `?` before a long key

# Keys of the format, by what stands under them.
USERS_OWN_KEYS = ("models", "odes", "let", "points", "values", "ultimate_bounds")
RELATIONS = ("assume", "holds", "domain", "where", "invariant", "on", "from")
UNORDERED = (*PARAMETER_KINDS, "assume", "holds", "domain", "where", "invariant", "on", "are", "printed")
FLAGS = ("added", "strict", "bounded", "permanent", "no_cycles", "solutions_merge", "periodic_attractor")
SETS_AS_TYPED = ("invariant", "where")  # they are not cut to the domain

_ALREADY_EVALUATED = (
    "this is already `{}`, and the relation is lost: write `Eq(a, b)` and `Ne(a, b)` for `==` and `!=`; and where"
    " SymPy has decided it by itself, give it as text or as `Gt(a, b, evaluate=False)`"
)


class Place(NamedTuple):
    path: str = ""  # such as `claims[2].holds`
    field: str = ""  # the last key on the way that is the format's, and not a name of the user's
    has_users_keys: bool = False
    depth: int = 0

    def item(self, index: int | None) -> Place:
        """An item of a set or of an `And` has no index."""
        return Place(self.path if index is None else f"{self.path}[{index}]", self.field, False, self.depth + 1)

    def under(self, key: str) -> Place:
        path = f"{self.path}.{key}".lstrip(".") if key.isidentifier() else f"{self.path}[{key[:60]!r}]"
        if self.has_users_keys:
            return Place(path, self.field, False, self.depth + 1)
        return Place(path, key, key in USERS_OWN_KEYS, self.depth + 1)


class Document:
    """`lines` is YAML, and `places` has the place of each line. Raises `MappingError`."""

    def __init__(self, mapping: Mapping[Any, Any]) -> None:
        self.names = Names()
        self.lines, self.places = [HEADING], [""]
        self._size = 0
        self._open: list[object] = []
        self._write("", mapping, Place())
        self.lines[-1] = self.lines[-1].rstrip(",")

    @property
    def text(self) -> str:
        return "\n".join(self.lines) + "\n"

    def _write(self, lead: str, given: object, place: Place) -> None:
        """`lead` is the key with its colon, or nothing in a list."""
        try:
            if any(given is outer for outer in self._open):
                raise Unreadable("this list or mapping lies inside itself")
            if place.depth > limits.MAX_YAML_NESTING:
                raise Unreadable(f"lists and mappings nest deeper than the limit of {limits.MAX_YAML_NESTING}")
            self._open.append(given)
            self._write_value(lead, _plain(given, place), place)
            self._open.pop()
        except Unreadable as error:
            raise MappingError(place.path, str(error)) from None

    def _write_value(self, lead: str, value: object, place: Place) -> None:
        is_whole_set = bool(lead) and place.field in SETS_AS_TYPED
        if is_whole_set and isinstance(value, Relational | sympy.And):
            self.names.sets_without_list.append(place.path)
        if isinstance(value, Mapping):
            self._write_pairs(lead, list(value.items()), place)
        elif place.field == "odes" and place.has_users_keys and isinstance(value, list | tuple | Relational):
            self._write_pairs(lead, _sides_of_odes(value), place)
        elif _is_collection(value):
            self._add(lead + "[", place)
            for index, item in self._items(value, place):
                self._write("", item, place.item(index))
            self._add("],", place)
        else:
            self._add(f"{lead}{_quoted(self._scalar(value, place))},", place)

    def _write_pairs(self, lead: str, pairs: list[tuple[object, object]], place: Place) -> None:
        self._add(lead + "{", place)
        for key, value in pairs:
            text = self._key(key, place)
            mark = "? " if len(text) > MAX_SIMPLE_KEY else ""
            self._write(f"{mark}{_quoted(text)}: ", value, place.under(text))
        self._add("},", place)

    def _items(self, collection: Any, place: Place) -> list[tuple[int | None, object]]:
        """Each with its index. An `And` in a list gives its relations."""
        if isinstance(collection, sympy.And):
            return [(None, relation) for relation in collection.args]
        if isinstance(collection, Set) and not isinstance(collection, MappingView):
            if place.field not in UNORDERED:
                raise Unreadable("a set has no order, and the order matters here: give a list")
            return [(None, item) for item in sorted(collection, key=lambda item: self._scalar(item, place))]
        return [
            (index, part)
            for index, item in enumerate(collection)
            for part in (item.args if isinstance(item, sympy.And) else [item])
        ]

    def _key(self, key: object, place: Place) -> str:
        if isinstance(key, bool):
            raise Unreadable(f"a key is `{key}`; YAML readers make that of the key `on`")
        if place.field == "odes" and isinstance(key, sympy.Derivative):
            if not isinstance(key.expr, AppliedUndef) or list(key.variable_count) != [(*key.expr.args, 1)]:
                raise Unreadable("the left side of an ode must be a first derivative such as `x(t).diff(t)`")
            key = key.expr
        return self._scalar(key, place)

    def _scalar(self, value: Any, place: Place) -> str:
        if value is None or isinstance(value, str):
            return value or ""
        if isinstance(value, bool | BooleanAtom):
            return _truth(bool(value), place)
        if _is_approximation(value):
            left, _, right = value
            printed = right if isinstance(right, str) else numerals.printed_digits(right)
            return f"{self._scalar(left, place._replace(field=''))} ~ {printed}"
        if place.field == "printed" and (numerals.is_number(value) or isinstance(value, sympy.Expr)):
            return numerals.printed_complex_digits(value)
        if numerals.is_number(value):
            return numerals.digits(value)
        if isinstance(value, sympy.Basic):
            return FormulaWriter(self.names, place.path).text(value)
        raise Unreadable(_foreign(value))

    def _add(self, line: str, place: Place) -> None:
        self._size += len(line) + place.depth + 1
        if self._size > limits.MAX_FILE_BYTES:
            raise Unreadable(f"as a file, the mapping is larger than the limit of {limits.MAX_FILE_BYTES:,} bytes")
        self.lines.append(" " * place.depth + line)
        self.places.append(place.path)


def _plain(value: Any, place: Place) -> object:
    """The containers of SymPy and NumPy as Python's."""
    if isinstance(value, sympy.Dict):
        if place.field == "odes":
            raise Unreadable("SymPy's `Dict` has no order, and the order of the states matters: give a `dict`")
        return dict(value.items())
    if isinstance(value, sympy.Tuple):
        return value.args
    if isinstance(value, sympy.FiniteSet):
        return frozenset(value.args)
    is_array = hasattr(value, "tolist") and hasattr(value, "shape") and not isinstance(value, type)
    return _listed(value, place) if is_array else value


def _listed(value: Any, place: Place) -> object:
    """A row or a column is a list, unless it is a Jacobian."""
    shape = tuple(value.shape)
    if not shape:
        return value if numerals.is_number(value) else value.tolist()
    if any(length > limits.MAX_TERMS for length in shape) or sympy.prod(shape) > limits.MAX_FILE_BYTES:
        raise Unreadable("this matrix or array is too large")
    rows = value.tolist() if isinstance(value, sympy.MatrixBase) or len(shape) > 1 else list(value)
    is_vector = len(shape) == 2 and 1 in shape and place.field != "is"
    return [entry for row in rows for entry in row] if is_vector else rows


def _is_collection(value: object) -> bool:
    return isinstance(value, list | tuple | Set | MappingView | sympy.And) and not _is_approximation(value)


def _is_approximation(value: object) -> bool:
    """SymPy has no `~`, so `(R0, "~", "4.17")` stands for that relation."""
    if not isinstance(value, tuple | list) or len(value) != 3:
        return False
    return isinstance(value[1], str) and value[1] == "~" and not isinstance(value[0], tuple | list)


def _sides_of_odes(equations: Any) -> list[tuple[object, object]]:
    equations = [equations] if isinstance(equations, Relational) else equations
    if not all(isinstance(each, sympy.Eq) and isinstance(each.lhs, sympy.Derivative) for each in equations):
        raise Unreadable("`odes` must map each state to its rate, or list equations such as `Eq(x(t).diff(t), -x(t))`")
    return [(equation.lhs, equation.rhs) for equation in equations]


def _truth(value: bool, place: Place) -> str:
    if place.field in FLAGS:
        return str(value).lower()
    raise Unreadable(_ALREADY_EVALUATED.format(value) if place.field in RELATIONS else f"`{value}` cannot stand here")


def _foreign(value: object) -> str:
    if value is sympy.S or value is sympy.N or isinstance(value, FunctionClass):
        name = "S" if value is sympy.S else getattr(value, "__name__", "")
        return f"this {quote(name)} is a function of SymPy's, and no symbol: make a `Symbol` of that name"
    return f"an object of the type {quote(type(value).__name__)} cannot stand here"


def _quoted(text: str) -> str:
    if len(text) > limits.MAX_FILE_BYTES:
        raise Unreadable(f"this text is larger than the limit of {limits.MAX_FILE_BYTES:,} bytes")
    return '"' + "".join(map(_escaped, text)) + '"'


def _escaped(char: str) -> str:
    if char in '"\\':
        return "\\" + char
    if "\ud800" <= char <= "\udfff":
        raise Unreadable(f"the text holds U+{ord(char):04X}, which is no character")
    return char if char.isprintable() else f"\\U{ord(char):08x}"
