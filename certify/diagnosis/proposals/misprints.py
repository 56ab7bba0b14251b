"""The true value of a printed number, and the smallest slip that explains the printed one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain, islice
from math import isfinite

from certify.diagnosis import variants
from certify.diagnosis.proposals.case import Case
from certify.diagnosis.proposals.digits import to_decimal
from certify.diagnosis.proposals.folds import fold_values
from certify.diagnosis.proposals.gauge import Gauge, Reading
from certify.diagnosis.slips import POINT, SIGN, SLIPS, is_inside_rounding, literal, mends, read_printed
from certify.kernel.formulas.terms import Term
from certify.kernel.reading import Choice
from certify.search.budget import check_clock
from certify.search.session import has_numbers
from certify.spec import claims
from certify.spec.syntax import Printed

MOST_EXPLANATIONS = 4  # if more slips than this fit, they fit by chance

Change = tuple[str, str]  # a parameter and its new value


def true_values(case: Case) -> Iterator[Choice]:
    if not _prints_numbers(case):
        return
    statement = case.claim.statement
    digits = max([4, *map(_significant, variants.numbers(case.claim))]) + 2
    if isinstance(statement, claims.Eigenvalues):
        yield from _true_eigenvalues(case, statement.point, digits)
    else:
        yield from _true_sides(case, digits)


def _true_eigenvalues(case: Case, point: str, digits: int) -> Iterator[Choice]:
    claim, spectrum = case.claim, Gauge(case).spectrum({})
    if not all(isfinite(z.real) for z in spectrum):
        return
    noise = 1e-13 * max(map(abs, spectrum))
    parts = [[z.real * (abs(z.real) > noise), z.imag][: 1 + bool(z.imag)] for z in spectrum]
    texts = [[to_decimal(part, digits) for part in value] for value in parts]
    printed = tuple((read_printed(v[0]), read_printed(v[1]) if v[1:] else None) for v in texts)
    variant = claims.Claim(claim.model, claim.assume, claims.Eigenvalues(point, None, printed))
    yield from case.finding("eigenvalues", variant, values=texts)


def _true_sides(case: Case, digits: int) -> Iterator[Choice]:
    """The values of the sides of each false relation, with enough digits to tell the two apart."""
    sides, values = variants.sides(case.claim), []
    for count, reading in enumerate(Gauge(case).read({})):
        pair = {2 * count: reading.left, 2 * count + 1: reading.right}
        if not reading.holds() and all(_is_fixed(case, case.setting.term(sides[k])) for k in pair):
            shown = next((n for n in range(digits, 14) if len({to_decimal(x, n) for x in pair.values()}) > 1), digits)
            values += [(k, to_decimal(x, shown)) for k, x in pair.items() if isfinite(x) and not literal(sides[k])]
    if values:
        relations = [variants.rounded(sides[k], read_printed(text)) for k, text in values]
        yield from case.finding("values", variants.stating(case.claim, relations), values=list(map(list, values)))


def slips(case: Case) -> Iterator[Choice]:
    """A slip in the results, and a parameter's rounding. Only if neither explains the claim, a slip in a parameter."""
    printed = {name: number for name, value in case.claim.model.values if (number := literal(value))}
    if isinstance(case.claim.statement, claims.Equilibria):
        folds = {name: fold_values(case.claim, name) for name in printed}
        yield from _first(case, [(name, text) for name, text in _typos(printed) if Fraction(text) in folds[name]])
    if not _prints_numbers(case):
        return
    gauge = Gauge(case)
    readings = gauge.read({})
    if not any(r.op in "=~" and not r.holds() for r in readings):
        return

    def fits(change: Change) -> bool:
        check_clock(case.deadline)
        changes = {change[0]: float(change[1])}
        return all(reading.holds() for reading in gauge.read(changes)) and gauge.allows(changes)

    def size(change: Change) -> float:
        return abs(float(change[1]) / float(printed[change[0]].value) - 1)

    rounded = (
        c for name, number in printed.items() if _significant(number) > 1 for c in _unrounded(gauge, name, number)
    )
    found = [*islice(_in_results(case, readings), 1), *_first(case, sorted(filter(fits, rounded), key=size))]
    yield from found
    if not found:
        typos = list(islice(filter(fits, _typos(printed)), MOST_EXPLANATIONS + 1))
        yield from _first(case, typos if len(typos) <= MOST_EXPLANATIONS else [])


def _prints_numbers(case: Case) -> bool:
    """Whether the claim compares quantities that the model's values fix."""
    statement, setting = case.claim.statement, case.setting
    if isinstance(statement, claims.Eigenvalues) and statement.printed:
        return all(_is_fixed(case, entry) for row in setting.jacobian(setting.point(statement.point)) for entry in row)
    return isinstance(statement, claims.Holds) and any(
        _is_fixed(case, relation.term) for relation in setting.relations(statement.relations)
    )


def _is_fixed(case: Case, term: Term) -> bool:
    is_numeric = has_numbers(case.setting)
    return all("." in name and is_numeric for name in term.symbols)


def _significant(number: Printed) -> int:
    return len(Decimal(number.text).as_tuple().digits) if number.value else 0


def _in_results(case: Case, readings: Sequence[Reading]) -> Iterator[Choice]:
    """The wrong numbers have changed places, or each has its own slip."""
    if not all(r.printed or r.holds() for r in readings):
        return
    readings, numbers = [r for r in readings if r.printed], variants.numbers(case.claim)
    wrong = [k for k, reading in enumerate(readings) if not reading.holds()]
    order = _right_order(readings, numbers, wrong)
    if order is not None:
        yield from case.finding("swap", variants.with_numbers(case.claim, [numbers[k] for k in order]), order=order)
    mended = list(numbers)
    for k in wrong:
        if (number := _without_slip(readings[k], numbers[k])) is None:
            return
        mended[k] = number
    yield from case.finding("misprint", variants.with_numbers(case.claim, mended), numbers=[n.text for n in mended])


def _right_order(readings: Sequence[Reading], numbers: Sequence[Printed], wrong: Sequence[int]) -> list[int] | None:
    """A permutation of the places in `wrong` after which every number fits, if one is found."""
    order, free = list(range(len(numbers))), list(wrong)
    for k in wrong:
        if (other := next((j for j in free if readings[k].reprinted(numbers[j]).holds()), None)) is not None:
            order[k] = other
            free.remove(other)
    return None if free else order


def _without_slip(reading: Reading, printed: Printed) -> Printed | None:
    """The number that fits and is one slip from the printed one: by the likeliest slip, and then the nearest."""
    slip_to = mends(printed)
    # Any two short numbers differ by a digit or two.
    options = [text for text, slip in slip_to.items() if slip in (SIGN, POINT) or _significant(printed) > 2]
    fitting = [number for number in map(read_printed, options) if reading.reprinted(number).holds()]

    def unlikeliness(number: Printed) -> tuple[int, float]:
        return SLIPS.index(slip_to[number.text]), abs(float(number.value) - reading.left)

    return min(fitting, key=unlikeliness, default=None)


def _unrounded(gauge: Gauge, name: str, printed: Printed) -> Iterator[Change]:
    """The shortest value inside the rounding at which every margin is met, if each is monotone there."""

    def met(value: float) -> list[bool]:
        return [margin >= 0 for reading in gauge.read({name: value}) for margin in reading.margins()]

    value, unit = float(printed.value), float(printed.unit) * (1 if printed.value > 0 else -1)
    ends = [value - unit / 2, value + unit]
    for place in range(len(met(value))):
        first, last = (met(end)[place] for end in ends)
        if not first and not last:
            return
        if first != last:
            good, bad = ends if first else ends[::-1]
            for _ in range(40):
                middle = (good + bad) / 2
                good, bad = (middle, bad) if met(middle)[place] else (good, middle)
            ends[first] = good
    for digits in range(_significant(printed) + 1, _significant(printed) + 8):
        text = to_decimal(sum(ends) / 2, digits)
        if min(ends) <= float(text) <= max(ends) and is_inside_rounding(read_printed(text), printed):
            yield name, text
            return


def _typos(printed: dict[str, Printed]) -> list[Change]:
    """Every value that one slip would turn into a printed one, the likeliest slips first."""
    found: dict[tuple[str, Decimal], tuple[int, str, str]] = {}
    for name, number in printed.items():
        for text, slip in mends(number).items():
            found.setdefault((name, Decimal(text)), (SLIPS.index(slip), name, text))
    return [(name, text) for _, name, text in sorted(found.values(), key=lambda entry: entry[0])]


def _first(case: Case, changes: Iterable[Change]) -> Iterator[Choice]:
    findings = (
        case.finding("parameter", variants.with_value(case.claim, name, read_printed(text)), name=name, value=text)
        for name, text in islice(changes, MOST_EXPLANATIONS)
    )
    return islice(chain.from_iterable(findings), 1)
