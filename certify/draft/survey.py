"""Proposes the claims for one model. The algebra may swell without end, so it runs in a process that can be stopped."""

from __future__ import annotations

import multiprocessing
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from multiprocessing.connection import Connection

from certify.draft.sentences import in_domain
from certify.draft.sheet import Sheet
from certify.spec.claims import Model


def new_sheet(model: Model, earlier: Sequence[tuple[Model, Sheet]]) -> Sheet:
    """A model that only gives values to parameters of an earlier one extends it, and so shares its points."""
    for parent, sheet in earlier:
        is_same = replace(model, name=parent.name, values=parent.values) == parent
        if is_same and not sheet.parent and set(parent.values) < set(model.values):
            return Sheet(
                replace(sheet.model, name=model.name, values=model.values), sheet.model, threshold=sheet.threshold
            )
    return Sheet(model)


def survey(
    sheet: Sheet, infected: Sequence[str], start: Sequence[str], seconds: float, tell: Callable[[str], None]
) -> Sheet:
    """The sheet as far as it was filled in this time."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_serve, args=(theirs, sheet, infected, start), daemon=True)
    process.start()
    theirs.close()
    topic, deadline = "the model", time.monotonic() + seconds
    try:
        with suppress(EOFError):
            while ours.poll(max(deadline - time.monotonic(), 0)):
                topic, sheet = ours.recv()
                if not topic:
                    return sheet
                tell(f"{sheet.model.name}: {topic}")
        sheet.remarks.append(f"Drafting stopped at {topic}: the algebra did not finish. A larger --timeout may help.")
        return sheet
    finally:
        process.kill()
        process.join()
        ours.close()


def _serve(connection: Connection, sheet: Sheet, infected: Sequence[str], start: Sequence[str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent
    for topic, step in steps(sheet, infected, start):
        connection.send((topic, sheet))
        try:
            step()
        except Exception as error:  # like the search, a step may fail, and that costs only its own claims
            sheet.remarks.append(f"Drafting failed at {topic} ({type(error).__name__}: {error}).")
    connection.send(("", sheet))


def steps(sheet: Sheet, infected: Sequence[str], start: Sequence[str]) -> Iterator[tuple[str, Callable[[], None]]]:
    """Each topic with the step that drafts it, which is to be taken before the next is asked for."""
    from certify.draft.analysis import bounds, equilibria, example, reproduction, stability

    model = sheet.model
    free = [kind for name, kind in model.parameters if name not in dict(model.values)]
    if sheet.parent is None or free:
        yield "the Jacobian", partial(stability.propose_jacobian, sheet)
        yield "invariance and bounds", partial(bounds.propose_bounds, sheet)
        if "varying" in free:
            sheet.proposals.append(stability.permanence(model))
            says = f"any two solutions{' that start' * bool(model.domain)}{in_domain(model)} approach each other"
            sheet.propose("solutions-merge", says, "solutions_merge", True)
            return
        rests: list[equilibria.Rest] = []

        def locate() -> None:
            rests.extend(equilibria.locate(sheet))
            if infected and not sheet.threshold and set(infected) <= set(model.states):
                reproduction.propose_threshold(sheet, rests, infected)
            equilibria.propose_existence(sheet, rests)
            rests[:] = [rest for rest in rests if stability.can_linearise(sheet, rest)]

        yield "the equilibria", locate
        for rest in rests:
            yield f"the Jacobian at {rest.name}", partial(stability.propose_jacobian, sheet, rest)
            if free or rest.is_continuum:
                yield f"the stability of {rest.name}", partial(stability.propose_stability, sheet, rest)
    if not free:
        yield "the numbers", partial(example.propose_numbers, sheet, start)
