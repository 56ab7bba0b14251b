"""The files of an export, for one claim file at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from certify.export import smtlib
from certify.export.coq import source as coq
from certify.export.coq.derivations import Unexported
from certify.export.lemmas import Lemma, lemmas_of_claim
from certify.export.naming import fresh, identifier
from certify.kernel.errors import Rejected
from certify.report.names import claim_name
from certify.results import ClaimResult, FileResult, Problem
from certify.runner import jsontext

TOO_HARD = (Unexported, Rejected, RecursionError, MemoryError)


@dataclass
class Export:
    """What there is to write for one prover. Paths are relative to the output folder."""

    contents: dict[str, str] = field(default_factory=dict)
    owned: list[str] = field(default_factory=list)  # patterns for the files that these replace
    written: int = 0  # lemmas
    left: list[Problem] = field(default_factory=list)  # what stays with the kernel
    failures: list[Problem] = field(default_factory=list)


@dataclass(frozen=True)
class Paper:
    file: FileResult
    claims: list[tuple[ClaimResult, list[Lemma]]]


def read_paper(file: FileResult, failures: list[Problem]) -> Paper:
    """The lemmas of each claim that has an accepted certificate."""
    claims = []
    for claim in file.claims:
        if claim.certificate is not None:
            try:
                claims.append((claim, lemmas_of_claim(claim.entry.claim, jsontext.parse(claim.certificate))))
            except TOO_HARD as error:
                failures.append(_problem(file, claim, f"not exported: {_cause(error)}"))
    return Paper(file, claims)


def add_coq(paper: Paper, export: Export) -> None:
    """One file, with a module for each claim."""

    def write(lemma: Lemma) -> str | None:
        return None if lemma.outline is None else coq.lemma_text(lemma, lemma.outline)

    modules: dict[str, str] = {}
    for claim, lemmas in paper.claims:
        name = fresh(identifier(f"claim {claim.id}"), modules)
        texts = _texts(paper.file, claim, lemmas, write, export)
        modules[name] = coq.module(name, _title(claim), [text or coq.comment(remark) for text, remark in texts])
    name = fresh(f"coq/{identifier(f'paper {paper.file.slug}')}", [path[:-2] for path in export.contents]) + ".v"
    export.contents[f"coq/{coq.CHECKER}"] = coq.checker()
    export.contents[name] = coq.source_file(name.removeprefix("coq/"), paper.file.name, list(modules.values()))


def add_smtlib(paper: Paper, export: Export) -> None:
    """One file for each claim that has an obligation."""

    def write(lemma: Lemma) -> str | None:
        return smtlib.problem(lemma) if smtlib.is_stated(lemma) else None

    export.owned.append(f"smtlib/{paper.file.slug}/*.smt2")
    for claim, lemmas in paper.claims:
        if texts := list(_texts(paper.file, claim, lemmas, write, export)):
            problems, remarks = [text for text, _ in texts if text], [remark for _, remark in texts if remark]
            path = f"smtlib/{paper.file.slug}/{claim_name(claim.id)}.smt2"
            export.contents[path] = smtlib.source_file(paper.file.name, _title(claim), problems, remarks)


def _texts(
    file: FileResult, claim: ClaimResult, lemmas: list[Lemma], write: Callable[[Lemma], str | None], export: Export
) -> Iterator[tuple[str, str]]:
    """For each lemma its text, or else a remark on why there is none."""
    for lemma in lemmas:
        subject = f"obligation {'.'.join(map(str, lemma.number))} ({lemma.purpose})"
        try:
            text = write(lemma)
            remark, problems = f"{subject} is left to the kernel, which shows it {lemma.left}", export.left
        except TOO_HARD as error:
            text, remark, problems = None, f"{subject} is not exported: {_cause(error)}", export.failures
        if text is None:
            problems.append(_problem(file, claim, remark))
            yield "", f"O{remark[1:]}."
        else:
            export.written += 1
            yield text, ""


def _title(claim: ClaimResult) -> str:
    return f"Claim {claim.id}{', which the paper does not make,' if claim.added else ''} is {claim.verdict}."


def _problem(file: FileResult, claim: ClaimResult, message: str) -> Problem:
    return Problem(file.name, claim.entry.line, f"{claim.id}: {message}")


def _cause(error: BaseException) -> str:
    return str(error) if isinstance(error, Unexported | Rejected) else "it is too large"
