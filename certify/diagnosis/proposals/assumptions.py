"""Assumptions that clash, and assumptions that are not needed. Both are found by dropping one at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from certify.diagnosis import variants
from certify.diagnosis.proposals.case import Case
from certify.kernel.reading import Choice


def no_value(case: Case) -> Iterator[Choice]:
    undefined = (name for name, _ in case.claim.model.values if not variants.has_a_value(case.claim, name))
    return ({"kind": "no value", "name": name} for name in undefined)


def clash(case: Case) -> Iterator[Choice]:
    """Signs and the domain are dropped first, so that a clash among the typed assumptions is preferred."""
    premises = variants.premises(case.claim)

    def certificate(places: Sequence[int], status: str, but: int | None = None) -> Choice | None:
        return case.certificate(variants.supposing(case.claim, [premises[k] for k in places if k != but]), status)

    kept = list(range(len(premises)))
    found = certificate(kept, "vacuous")
    for place in reversed(range(len(premises))) if found else ():
        if kept != [place] and (smaller := certificate(kept, "vacuous", but=place)):
            found = smaller
            kept.remove(place)
    if found:
        witnesses = [certificate(kept, "proved", but=place) for place in kept]
        yield {"kind": "clash", "places": kept, "certificate": found, "witnesses": witnesses if all(witnesses) else []}


def spare(case: Case) -> Iterator[Choice]:
    """An assumption that the model's values make true is no assumption, and is passed over."""
    assumptions = variants.assumptions(case.claim)
    places = [k for k, r in enumerate(assumptions) if any(each.term.symbols for each in case.setting.relations([r]))]
    dropped: list[int] = []
    found = None
    groups = [places] * (len(places) > 1) + [[place] for place in reversed(places)]
    for count, group in enumerate(groups):
        if not set(group) <= set(dropped):
            trial, seconds = sorted(dropped + group), case.seconds_left / min(len(groups) - count, 4)
            if certificate := case.certificate(variants.without(case.claim, trial), seconds=seconds):
                dropped, found = trial, certificate
    if found:
        yield {"kind": "spare", "places": dropped, "certificate": found}
