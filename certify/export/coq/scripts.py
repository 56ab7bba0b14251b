"""A contradiction as a script for the checker in `Certify.v`: its lines in order, and only those that it rests on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping

from flint import fmpz

from certify.export.coq.derivations import FACTS, LINES, Node, balanced
from certify.export.coq.premises import Premises
from certify.export.expressions import Clause, Expr
from certify.export.infix import ATOM, POWER, PRODUCT, SUM, UNARY

SIGNS = ("Never", "LT", "EQ", "LE", "GT", "NE", "GE", "Any")

Numbers = Mapping[Node, int]


class Script:
    """`text` is the script, `used` the hypotheses that it cites, and `values` the meanings of its variables.

    `lets` has the variables that the statement does not name, each after those that it depends on.
    """

    def __init__(self, absurd: Node, premises: Premises, names: Mapping[Expr, str]) -> None:
        self._premises, self._names = premises, names
        self._variables: dict[Node, int] = {}
        self._table: dict[str, int] = {}
        self._entries: dict[Node, int] = {}
        self._values: dict[Node, str] = {}
        self.lets: list[str] = []

        cited = _cited(absurd, {})
        definitions, hypotheses = ([node for node in cited if node.op == op] for op in ("definition", "hypothesis"))
        self.used: list[Clause] = [node.data for node in hypotheses]
        self._places = {node: place for place, node in enumerate(hypotheses)}
        numbers = {node: number for number, node in enumerate([*definitions, *hypotheses], 1)}
        self._count = len(numbers) + len(premises.statement.goal)
        numbers |= {node: len(numbers) + 1 + node.data for node in cited if node.op == "goal"}

        lines = self._block(absurd, numbers, 2)
        fields = [
            _listed(" ".join([kind, *map(self._argument, sides)]) for kind, *sides in (d.data for d in definitions)),
            _listed(map(self._clause, self.used)),
            self._clause(premises.statement.goal),
            _listed(self._table),
            f"({lines})",
        ]
        self.text = "(Script" + "".join(f"\n  {field}" for field in fields) + f" {numbers[absurd]})%script"
        self.values = [self._value(variable) for variable in self._variables]

    def _block(self, last: Node, numbers: dict[Node, int], depth: int) -> str:
        """The lines for `last`, and those that its inner blocks need and that assume no more than is assumed here."""
        lines = []
        for node in _cited(last, numbers):
            if node.op in LINES and all(assumption in numbers for assumption in node.assumes):
                self._count = number = self._count + 1
                lines.append(f"{node.op} {number} {self._line(node, number, numbers, depth)}")
                numbers[node] = number
        if not lines:
            self._count += 1
            return f"Derive {self._count} (C 0) 1 (C 1) (C 0)"  # a block needs a line
        indent = "\n " + " " * min(depth, 20)
        return balanced(lines, lambda a, b: f"{a} ;;{indent}({b})" if ";;" in b else f"{a} ;;{indent}{b}")

    def _line(self, node: Node, number: int, numbers: Numbers, depth: int) -> str:
        if node.op == "Derive":
            times, equals = (self._argument(arg, numbers) for arg in node.args)
            return f"{self._argument(node.plain)} {node.data} {times} {equals}"
        if node.op == "Exhaust":
            return f"{self._places[node.args[0]]} [{'; '.join(self._write(r, numbers) for r in node.args[1:])}]"
        inner = {**numbers, node.data: number}
        body = self._block(node.args[0], inner, depth + 2)
        head = f"{self._argument(node.plain)} {SIGNS[node.data.signs]}"
        return f"{head} (\n   {' ' * min(depth, 20)}{body}) {inner[node.args[0]]}"

    def _clause(self, clause: Clause) -> str:
        sides = [(*map(self._argument, self._premises.sides(expr)), SIGNS[signs]) for expr, signs in clause]
        return "[" + "; ".join(f"Rel {left} {signs} {right}" for left, right, signs in sides) + "]"

    def _argument(self, node: Node, numbers: Numbers | None = None) -> str:
        return f"({self._write(node, numbers or {})})"

    def _write(self, node: Node, numbers: Numbers) -> str:
        def leaf(node: Node) -> str:
            match node.op:
                case "C":
                    return f"C {_numeral(node.data)}"
                case "Over":
                    return f"Over {_numeral(node.data)}"
                case "X":
                    return f"X {self._variables.setdefault(node, len(self._variables) + 1)}"
                case "P":
                    return f"P {self._entry(node)}"
                case "Both":
                    return "Both " + " ".join(self._argument(arg, numbers) for arg in node.args)
                case "Evident":
                    facts = "; ".join(str(numbers[fact]) for fact in node.args)
                    return f"Evident {self._entry(node.plain)} [{facts}]%positive"
            return f"F {numbers[node]}"

        return _formula(node, leaf)

    def _entry(self, node: Node) -> int:
        if node not in self._entries:
            self._entries[node] = self._table.setdefault(self._write(node.data(), {}), len(self._table) + 1)
        return self._entries[node]

    def _value(self, node: Node) -> str:
        """A number or a variable, as a real number in the lemma's proof."""
        if node.op == "C":
            return str(fmpz(node.data)) if node.data >= 0 else f"({fmpz(node.data)})"
        if node.op == "Over":
            return f"(/ {fmpz(node.data)})"
        meaning, kind, definition = node.data
        if meaning in self._names:
            return self._names[meaning]
        if node not in self._values:
            text = _formula(definition, self._value)
            self._values[node] = f"t'{len(self.lets) + 1}"
            self.lets.append(f"{self._values[node]} := {text if kind == 'Equal' else f'/ ({text})'}")
        return self._values[node]


def _formula(node: Node, leaf: Callable[[Node], str], level: int = SUM) -> str:
    def inner(place: int, level: int) -> str:
        return _formula(node.args[place], leaf, level)

    match node.op:
        case "+" | "-":
            chain = [node]  # a long sum nests too deeply for recursion
            while chain[-1].args[0].op in ("+", "-"):
                chain.append(chain[-1].args[0])
            text, its_level = _formula(chain[-1].args[0], leaf), SUM
            text += "".join(f" {link.op} {_formula(link.args[1], leaf, PRODUCT)}" for link in reversed(chain))
        case "*":
            text, its_level = f"{inner(0, PRODUCT)} * {inner(1, UNARY)}", PRODUCT
        case "neg":
            text, its_level = f"- {inner(0, POWER)}", UNARY
        case "^":
            text, its_level = f"{inner(0, ATOM)} ^ {node.data}", POWER
        case _:
            return leaf(node)
    return text if its_level >= level else f"({text})"


def _cited(last: Node, known: Numbers) -> list[Node]:
    """The facts that `last` rests on and that are not yet `known`, each after its own."""
    seen, pending = set(), [last]
    while pending:
        node = pending.pop()
        if node not in seen and node not in known:
            seen.add(node)
            pending += node.args
    return sorted((node for node in seen if node.op in FACTS), key=lambda node: node.serial)


def _numeral(number: int) -> str:
    """Coq reads a long number much faster in hexadecimal."""
    digits = str(number) if abs(number) < 10**18 else hex(number)
    return digits if number >= 0 else f"({digits})"


def _listed(items: Iterable[str]) -> str:
    return "[" + ";\n   ".join(items) + "]"
