"""From a model to the text of its draft."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

from certify.draft.sentences import sentence
from certify.draft.sheet import Sheet, Source
from certify.draft.sifting import sift, where_points
from certify.draft.survey import new_sheet, survey
from certify.draft.writing import write_draft
from certify.runner.errors import RunError
from certify.runner.settings import Settings
from certify.spec.claims import Model

HEADING = ("Drafted by `certify draft`. The kernel has accepted a proof of every claim below.",)
LEFT_OUT = {"undecided": "Left out, as undecided:", "refuted": "Left out, as false in general:"}
SURVEY_TIMEOUTS = 10  # the algebra for one model may take as long as this many claims
MAX_ID = 180


def compose(
    source: Source, infected: Sequence[str], settings: Settings, tell: Callable[[str], None]
) -> tuple[str, int]:
    """The text, and the number of its claims."""
    surveyed: list[tuple[Model, Sheet]] = []
    for model in source.models:
        sheet = new_sheet(model, surveyed)
        if not surveyed:
            sheet.remarks += source.remarks
        if model.states:
            sheet = survey(sheet, infected, source.start, SURVEY_TIMEOUTS * max(settings.timeout, 2), tell)
        surveyed.append((model, sheet))
    sheets = [sheet for _, sheet in surveyed]
    outcomes = sift(sheets, settings, tell)

    kept, ids = [replace(sheet, proposals=[]) for sheet in sheets], Counter[str]()
    left_out: dict[str, list[str]] = {verdict: [] for verdict in LEFT_OUT}
    for outcome in outcomes:
        sheet, proposal = sheets[outcome.sheet], outcome.proposal
        proposal = replace(proposal, says=sentence(proposal, sheet.model, where_points(sheet, proposal)))
        prefix = f"{sheet.model.name}-" if outcome.sheet else ""
        id = (prefix + proposal.id)[:MAX_ID]
        if outcome.verdict == "proved":
            ids[id] += 1
            kept[outcome.sheet].proposals.append(replace(proposal, id=id if ids[id] == 1 else f"{id}.{ids[id]}"))
        elif outcome.verdict in left_out:
            left_out[outcome.verdict].append(f"  {id} ({outcome.verdict}): {proposal.says}")
    if not ids:
        vacuous = any(outcome.verdict == "vacuous" for outcome in outcomes)
        raise RunError("no claim could be proved" + (": the model's assumptions cannot be met" if vacuous else ""))
    ending = [line for verdict, lines in left_out.items() if lines for line in (LEFT_OUT[verdict], *lines)]
    return write_draft(source.paper, kept, HEADING, ending), ids.total()
