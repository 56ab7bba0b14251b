"""A sentence whose formulas are still terms."""

from __future__ import annotations

from collections.abc import Callable, Sequence, Sized
from typing import Any, NamedTuple

from certify.kernel.argument import Step
from certify.kernel.formulas.relations import Rel
from certify.kernel.formulas.terms import Term

Formula = Term | Rel | str


class Sentence(NamedTuple):
    text: str  # with a `{}` for each formula
    formulas: Sequence[Formula] = ()
    theorem: str = ""  # its name in a textbook
    speaks_of_terms: bool = False  # of those of a sum, which must then be shown as they are grouped


Sentences = dict[type[Step], Callable[[Any], Sentence | list[Sentence]]]
FixedSentences = dict[Step, Sentence]


def gaps(formulas: Sized) -> str:
    return ", ".join(["{}"] * len(formulas))
