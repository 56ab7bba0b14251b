"""An accepted argument: typed steps, with the terms that a reader will need. `certify.outline` words them.

Recording a step decides nothing. A rule records one after it has raised the obligations that the step stands for.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from certify.kernel.formulas.relations import Rel
from certify.kernel.formulas.terms import Term, subterms

Point = tuple[Term, ...]
Terms = tuple[Term, ...]
Relations = tuple[Rel, ...]
Named = tuple[tuple[str, Term], ...]


class Step:
    """One step of an argument: a frozen dataclass, or a member of an enumeration if it has no terms."""


@dataclass(frozen=True)
class Argument:
    steps: tuple[tuple[Step, int], ...] = ()  # each with its depth among cases and sub-arguments
    abbreviations: Named = ()  # the claim file's own names for terms
    values: Named = ()  # the verdict's witness, exactly

    def __getstate__(self) -> tuple[list[Term], dict[str, Any]]:
        """Every subterm goes ahead of the terms that hold it, so that no depth of nesting is too much to send."""
        return subterms(_terms_in(tuple(vars(self).values()))), vars(self)

    def __setstate__(self, state: tuple[list[Term], dict[str, Any]]) -> None:
        vars(self).update(state[1])


def _terms_in(item: object) -> Iterator[Term]:
    if isinstance(item, Term):
        yield item
    elif isinstance(item, Rel):
        yield from (item.term, item.left, item.right)
    elif isinstance(item, tuple | Step):
        for part in item if isinstance(item, tuple) else vars(item).values():
            yield from _terms_in(part)
