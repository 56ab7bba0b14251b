"""Findings that a claim is true when read another way. The fault may then lie in the claim file, and not the paper."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from certify.diagnosis import readings
from certify.diagnosis.checking import gaps, listed, read_places, require
from certify.kernel import reading
from certify.kernel.reading import Choice
from certify.kernel.verdict import Note
from certify.spec import claims
from certify.spec.claims import Claim
from certify.spec.syntax import Relation
from certify.spec.writer import write_expression, write_relation

EXACT = "In a claim file = is exact, and ~ is for a number as a paper prints it."


def rounded(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The claim holds with its decimals read as rounded."""
    variant, changed = readings.with_rounded_results(claim)
    require(variant, finding["certificate"])
    if isinstance(claim.statement, claims.Eigenvalues):
        yield Note("The claim holds to the digits given. `are` is exact: list rounded eigenvalues under `printed`.")
    elif isinstance(claim.statement, claims.Jacobian):
        mend = "`jacobian` is exact: state a rounded entry under `holds`, with ~, as in {}."
        yield Note(f"The claim holds to the digits given. {mend}", _texts(changed[:1]))
    else:
        yield Note(f"The claim holds with {gaps(changed)}. {EXACT}", _texts(changed))


def rounded_premise(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The assumptions can be met, and the claim holds, with their decimals read as rounded."""
    variant, changed = readings.with_rounded_premises(claim)
    require(variant, finding["certificate"])
    yield Note(f"With {gaps(changed)} the assumptions can be met, and the claim holds. {EXACT}", _texts(changed))


def rounded_point(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The point `name` is no equilibrium, as `inexact` shows, and some equilibrium prints as it does."""
    name = reading.text(finding["name"])
    digits = readings.rounded_points(claim)[name]
    inexact = require(readings.being_an_equilibrium(claim, name), finding["inexact"], "refuted")
    require(readings.having_an_equilibrium(claim, digits), finding["certificate"])
    fault = "is not always an equilibrium" if inexact.witness else "is no equilibrium"
    text = f"Coordinates are exact, and as typed {{}} {fault}. But there is one with {gaps(digits)}."
    yield Note(text, (name, *_texts(digits)))


def where_points(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The claim holds of the equilibria that print as its rounded points at `places` do."""
    points = readings.rounded_points(claim)
    names = [list(points)[place] for place in read_places(finding["places"], list(points))]
    require(readings.with_where_points(claim, names), finding["certificate"])
    mends = [f"{name}: {{where: [{', '.join(_texts(points[name]))}]}}" for name in names]
    yield Note(f"The claim holds with {listed(mends)} under `points`.")


def signs(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The claim holds with `x sign 0` added to the set `part`, for each state x that it does not bound below."""
    part = reading.text(finding["part"])
    variant, added = readings.with_signs(claim, part, reading.text(finding["sign"]))
    require(variant, finding["certificate"])
    place, cause = {
        readings.SET: ("its set", "That set is taken as typed, and is not cut to the domain."),
        readings.DOMAIN: ("the domain", "A domain that is given by relations has no signs but those typed."),
    }.get(part, (f"the `where` of {part}", "A `where` is taken as typed, and is not cut to the domain."))
    yield Note(f"The claim holds with {gaps(added)} added to {place}. {cause}", _texts(added))


def undefined(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The claim holds where the expressions at `places` have real values."""
    needs = readings.needs(claim)
    chosen = [needs[place] for place in read_places(finding["places"], needs)]
    require(readings.assuming(claim, chosen), finding["certificate"])
    relations = _texts(dict.fromkeys(need.relation for need in chosen))
    expressions = tuple(write_expression(need.expression) for need in chosen)
    text = f"The claim holds where {gaps(relations)}, as is needed for {gaps(expressions)} to have a real value."
    yield Note(f"{text} A statement counts as false where it is undefined.", relations + expressions)
    if isinstance(claim.statement, claims.Eigenvalues) and claim.statement.are:
        yield Note("`are` lists real numbers. For a complex pair, use `printed`, or state `trace` and `det`.")


def real_roots(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The claim holds if odd roots of negative numbers are taken to be real."""
    require(readings.with_real_roots(claim), finding["certificate"])
    pairs = [(readings.real_root(claim, power), power) for power in readings.odd_roots(claim)]
    mends = listed(["{} for {}"] * len(pairs))
    text = f"The claim holds if an odd root of a negative number is its real root. To say so, write {mends}."
    yield Note(text, tuple(write_expression(expr) for pair in pairs for expr in pair))


def false_anyway(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The relation at `place`, which does not need the domain, is refuted."""
    variant = readings.alone(claim, reading.integer(finding["place"], 0, 10**6))
    require(variant, finding["certificate"], "refuted")
    assert isinstance(variant.statement, claims.Holds)
    text = "That the claim is vacuous hides a false relation. As a claim of its own, {} is refuted."
    yield Note(text, _texts(variant.statement.relations))


def _texts(relations: Iterable[Relation]) -> tuple[str, ...]:
    return tuple(map(write_relation, relations))
