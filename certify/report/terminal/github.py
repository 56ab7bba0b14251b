"""Annotations for GitHub Actions: lines on standard output that mark a claim at its place in a pull request."""

from __future__ import annotations

import os
from collections.abc import Iterable

from certify.report.text import counted, one_line, spelt_out
from certify.report.wording.explanation import explanation, headline
from certify.results import Problem, Run

MAX_ERRORS = 10  # GitHub keeps so many annotations of each level for a step, and drops the rest without a word


def in_actions() -> bool:
    return os.environ.get("GITHUB_ACTIONS") == "true"


def annotate_run(run: Run) -> list[str]:
    lines = _problems(run.errors)
    for file in run.files:
        for claim in file.claims:
            if claim.selected and not claim.passes(run.strict):
                message = "\n".join([headline(claim, run.strict), *explanation(claim)])
                lines.append(_error(file.name, claim.entry.line, f"{claim.label}: {claim.id}", message))
    return _capped(lines, "The log of this step and junit.xml list" if run.files else "The log of this step lists")


def annotate_problems(problems: Iterable[Problem]) -> list[str]:
    return _capped(_problems(problems), "The log of this step lists")


def _capped(errors: list[str], where: str) -> list[str]:
    """The remark is a warning, since an eleventh error would be dropped too."""
    if len(errors) <= MAX_ERRORS:
        return errors
    more = counted(len(errors) - MAX_ERRORS, "more error")
    remark = f"{more} not annotated, as GitHub keeps {MAX_ERRORS} for a step. {where} all {len(errors)}."
    return [*errors[:MAX_ERRORS], f"::warning title=certify::{remark}"]


def _problems(problems: Iterable[Problem]) -> list[str]:
    return [_error(problem.file, problem.line, "certify", one_line(problem.message)) for problem in problems]


def _error(file: str, line: int, title: str, message: str) -> str:
    return f"::error file={_property(file)},line={max(line, 1)},title={_property(title)}::{_data(message)}"


def _data(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")


def _property(text: str) -> str:
    return _data(spelt_out(text)).replace(":", "%3A").replace(",", "%2C")
