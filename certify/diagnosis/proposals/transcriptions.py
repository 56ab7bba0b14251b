"""Readings of a claim under which it is true. They suggest that it was typed otherwise than it was meant."""

from __future__ import annotations

from collections.abc import Iterator

from certify.diagnosis import readings
from certify.diagnosis.proposals.case import Case
from certify.kernel.reading import Choice
from certify.kernel.theorems.invariance import is_affine
from certify.search.algebra.numbers import violations
from certify.spec import claims
from certify.spec.usage import holds_of_states, names_a_state, sides_of

ROUNDING = ("rounded", "where points")  # the kinds of finding that leave nothing else to explain


def rounded(case: Case) -> Iterator[Choice]:
    yield from case.finding("rounded", readings.with_rounded_results(case.claim)[0])


def rounded_premise(case: Case) -> Iterator[Choice]:
    yield from case.finding("rounded premise", readings.with_rounded_premises(case.claim)[0])


def rounded_points(case: Case) -> Iterator[Choice]:
    claim, points, places = case.claim, readings.rounded_points(case.claim), []
    for place, (name, digits) in enumerate(points.items()):
        if inexact := case.certificate(readings.being_an_equilibrium(claim, name), "refuted"):
            nearby = readings.having_an_equilibrium(claim, digits)
            for finding in case.finding("point", nearby, name=name, inexact=inexact):
                places.append(place)
                yield finding
    if places:
        variant = readings.with_where_points(claim, [list(points)[place] for place in places])
        yield from case.finding("where points", variant, places=places)


def signs(case: Case) -> Iterator[Choice]:
    """A domain of all real states, or a curved one, is taken to be meant so."""
    claim = case.claim
    is_polyhedron = claim.model.domain and all(is_affine(r.term, case.setting) for r in case.setting.domain)
    for part, relations in readings.sets(claim).items() if is_polyhedron else ():
        missing = [sign.left.text for sign in readings.missing_signs(claim, relations, ">")]
        is_a_point = part not in (readings.SET, readings.DOMAIN)
        if not missing or (is_a_point and all(case.witness[f"{part}.{x}"] > 0 for x in missing)):
            continue
        for sign in (">=", ">"):
            for finding in case.finding("signs", readings.with_signs(claim, part, sign)[0], part=part, sign=sign):
                yield finding
                return


def undefined(case: Case) -> Iterator[Choice]:
    """First the needs that the counterexample does not meet, and then all."""
    needs = readings.needs(case.claim)
    clauses = [(case.setting.relations([need.relation])[0],) for need in needs]
    unmet = violations(clauses)(case.witness) if needs else []
    for places in dict.fromkeys([tuple(unmet), tuple(range(len(needs)))]) if unmet else ():
        variant = readings.assuming(case.claim, [needs[place] for place in places])
        for finding in case.finding("undefined", variant, places=list(places)):
            yield finding
            return


def real_roots(case: Case) -> Iterator[Choice]:
    yield from case.finding("real roots", readings.with_real_roots(case.claim))


def false_anyway(case: Case) -> Iterator[Choice]:
    claim = case.claim
    if not (isinstance(claim.statement, claims.Holds) and holds_of_states(claim)):
        return
    for place, relation in enumerate(claim.statement.relations):
        is_free = not names_a_state(claim.model, sides_of([relation, *claim.assume]))
        if is_free and (certificate := case.certificate(readings.alone(claim, place), "refuted")):
            yield {"kind": "false anyway", "place": place, "certificate": certificate}
            return
