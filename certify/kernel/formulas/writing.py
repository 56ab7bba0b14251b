"""Terms as text in the language of claim files. Nothing here decides anything."""

from __future__ import annotations

from collections.abc import Mapping

from certify.kernel.formulas.relations import OPERATORS, Rel
from certify.kernel.formulas.terms import MINUS_ONE, Term, mul, number

_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class TooLong(Exception):
    """The text would be longer than was asked for."""


def write(item: Term | Rel, names: Mapping[Term, str] | None = None, limit: int = 200_000) -> str:
    """`names` abbreviates subterms."""
    done: dict[Term, tuple[str, int]] = {}

    def text(term: Term, level: int = _SUM) -> str:
        if term not in done:
            done[term] = (names[term], _ATOM) if names and term in names else spell(term)
            if len(done[term][0]) > limit:
                raise TooLong
        return done[term][0] if done[term][1] >= level else f"({done[term][0]})"

    def spell(term: Term) -> tuple[str, int]:
        args = term.args
        match term.op:
            case "number":
                return str(term.data), _SUM if term.data < 0 else _ATOM if term.data.q == 1 else _PRODUCT
            case "symbol" | "zero":
                return term.data, _ATOM
            case "guard" | "kink":
                text(args[0])
                return done[args[0]]
            case "add":
                parts = [f" - {text(_flipped(a), _PRODUCT)}" if _is_negative(a) else f" + {text(a)}" for a in args[1:]]
                return (text(args[0]) + "".join(parts)).replace("+ -", "- "), _SUM
            case "mul" if _is_negative(term):
                return "-" + text(_flipped(term), _PRODUCT), _SUM
            case "mul":
                above = [a for a in args if a.op != "power" or a.data > 0]
                below = [a.args[0] ** -a.data for a in args if a not in above]
                if above and above[0].op == "number" and above[0].data.q != 1:
                    below.insert(0, number(above[0].data.q))
                    above[:1] = [number(above[0].data.p)] if above[0].data.p != 1 else []
                top = "*".join(text(a, _PRODUCT) for a in above) or "1"
                bottom = "*".join(text(a, _POWER if len(below) == 1 else _PRODUCT) for a in below)
                return top + ("" if not below else f"/{bottom}" if len(below) == 1 else f"/({bottom})"), _PRODUCT
            case "power" if term.data < 0:
                return "1/" + text(args[0] ** -term.data, _POWER), _PRODUCT
            case "power":
                return f"{text(args[0], _ATOM)}^{term.data}", _POWER
            case "root" if term.data > 2:
                return f"{text(args[0], _ATOM)}^(1/{term.data})", _POWER
        return f"{'sqrt' if term.op == 'root' else term.op}({text(args[0])})", _ATOM

    if isinstance(item, Term):
        return text(item)
    return f"{text(item.left)} {OPERATORS[item.signs]} {text(item.right)}"


def _is_negative(term: Term) -> bool:
    first = term.args[0] if term.op == "mul" else term
    return first.op == "number" and first.data < 0


def _flipped(term: Term) -> Term:
    return mul((MINUS_ONE, *(term.args if term.op == "mul" else [term])))
