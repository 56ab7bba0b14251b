"""Expressions and relations as they were typed. Names are checked by the loader and given meaning by the kernel."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Expr:
    """One node of an expression.

    | `op`                               | `text`         | `args`                                    |
    | ---------------------------------- | -------------- | ----------------------------------------- |
    | `number`                           | unsigned digits as typed | none; see `value`               |
    | `name`                             | a state, parameter or `let` | none                         |
    | `coordinate`                       | the point      | the state's `name`                        |
    | `sum`, `product`                   |                | two or more; `a - b` has `negative(b)`, `a/b` `inverse(b)` |
    | `negative`, `inverse`              |                | one                                       |
    | `power`                            |                | base, exponent                            |
    | `sqrt`, `ln`, `exp`, `abs`, `lie`  |                | one                                       |
    | `min`, `max`                       |                | two or more                               |
    | `diff`                             | the variable   | the function                              |
    | `at`                               | the point      | the function                              |
    | `trace`, `det`                     | the point      | none                                      |
    | `inf`, `sup`                       | the parameter  | none                                      |
    """

    op: str
    args: tuple[Expr, ...] = ()
    text: str = ""
    value: Fraction = Fraction(0)

    def __hash__(self) -> int:
        """By the top of the tree alone, which is quick."""
        return hash((self.op, self.text, *[arg.text or len(arg.args) for arg in self.args]))


@dataclass(frozen=True)
class Printed:
    """A number as a paper prints it: its signed value, the unit of its last digit, and its text."""

    value: Fraction
    unit: Fraction
    text: str


@dataclass(frozen=True)
class Relation:
    """`left op right`, with `op` one of `= != < <= > >= ~`. A chain becomes one relation per link.

    For `~`, `printed` describes the right side.
    """

    left: Expr
    op: str
    right: Expr
    printed: Printed | None = None


Relations = tuple[Relation, ...]
