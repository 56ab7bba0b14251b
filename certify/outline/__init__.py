"""The kernel's typed steps in English, for every output. Nothing here is trusted: no verdict rests on a sentence."""

from __future__ import annotations

from collections.abc import Mapping

from certify.kernel.argument import Argument
from certify.kernel.formulas.terms import Term
from certify.kernel.formulas.writing import TooLong, write
from certify.kernel.verdict import Note, Wording
from certify.outline import algebra, local, long_run
from certify.outline.sentences import Formula, Sentence

MAX_FORMULA_LENGTH = 600

# For each type of step, its sentence. A step without terms has one sentence, under its own name.
SENTENCES = algebra.SENTENCES | local.SENTENCES | long_run.SENTENCES
FIXED_SENTENCES = algebra.FIXED_SENTENCES | local.FIXED_SENTENCES | long_run.FIXED_SENTENCES


def word(argument: Argument) -> Wording:
    names = {term: name for name, term in argument.abbreviations}
    notes, theorems = [], []
    for step, depth in argument.steps:
        sentence = SENTENCES[type(step)](step) if type(step) in SENTENCES else FIXED_SENTENCES[step]
        for part in sentence if isinstance(sentence, list) else [sentence]:
            notes.append(_note(part, names, depth))
            theorems.append(part.theorem)
    return Wording(tuple(notes), tuple(filter(None, dict.fromkeys(theorems))))


def _note(sentence: Sentence, names: Mapping[Term, str], depth: int) -> Note:
    written = [_written(formula, names) for formula in sentence.formulas]
    gaps = ["(a long expression)" if text is None else "{}" for text in written]
    return Note(sentence.text.format(*gaps), tuple(text for text in written if text is not None), depth)


def _written(formula: Formula, names: Mapping[Term, str]) -> str | None:
    try:
        return formula if isinstance(formula, str) else write(formula, names, MAX_FORMULA_LENGTH)
    except (TooLong, RecursionError):
        return None
