"""Sentences with formulas. Each is a `Note`, like the kernel's outlines: plain text, with a `{}` for each formula."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from certify.kernel.verdict import Note
from certify.spec.syntax import Expr, Relations
from certify.spec.writer import chain_numbers, write_expression, write_relation


def pieces(note: Note) -> Iterator[tuple[str, str | None]]:
    """The note as pairs of a stretch of text and the formula that follows it, if any."""
    texts = note.text.split("{}", len(note.formulas))
    return zip_longest(texts, note.formulas[: len(texts) - 1])


def plain(note: Note) -> str:
    """The note with its formulas as they would be typed."""
    return "".join(text + (shown or "") for text, shown in pieces(note))


def say(*parts: Note | str, depth: int = 0) -> Note:
    notes = [Note(part) if isinstance(part, str) else part for part in parts]
    return Note("".join(note.text for note in notes), tuple(text for note in notes for text in note.formulas), depth)


def join(notes: Iterable[Note], separator: str = ", ") -> Note:
    parts: list[Note | str] = [part for note in notes for part in (separator, note)]
    return say(*parts[1:])


def formula(text: str) -> Note:
    return Note("{}", (text,))


def formulas(texts: Iterable[str]) -> Note:
    return join(map(formula, texts))


def expressions(items: Iterable[Expr]) -> Note:
    return formulas(map(write_expression, items))


def conditions(relations: Relations) -> Note:
    return formulas(chains(relations))


def chains(relations: Relations) -> list[str]:
    """The relations as text. Inequalities that run on in one direction are joined, as in `8 <= x <= 9`."""
    found: list[str] = []
    for number, link in zip(chain_numbers(relations), relations, strict=True):
        if number == len(found):
            found[-1] += f" {link.op} {write_expression(link.right)}"
        else:
            found.append(write_relation(link))
    return found
