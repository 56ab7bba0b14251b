"""One function for each kind of finding: it puts the variant to the kernel, and words what that shows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from certify.diagnosis import transcriptions, variants
from certify.diagnosis.checking import gaps, listed, read_places, require
from certify.diagnosis.slips import is_inside_rounding, literal, mends, read_printed
from certify.kernel import reading
from certify.kernel.errors import insist
from certify.kernel.reading import Choice
from certify.kernel.verdict import Note
from certify.spec import claims
from certify.spec.claims import Claim
from certify.spec.parser import parse_expression
from certify.spec.writer import write_expression, write_relation

MAX_DIFFERENCE_LENGTH = 1200


def true_values(claim: Claim, finding: Choice) -> Iterator[Note]:
    """`values` pairs the place of a side of a relation with its value."""
    sides, pairs = variants.sides(claim), list(map(reading.items, reading.items(finding["values"])))
    places = read_places([place for place, _ in pairs], sides)
    relations = [variants.rounded(sides[k], read_printed(text)) for k, (_, text) in zip(places, pairs, strict=True)]
    require(variants.stating(claim, relations), finding["certificate"])
    yield Note(f"In fact {gaps(relations)}.", tuple(map(write_relation, relations)))


def true_eigenvalues(claim: Claim, finding: Choice) -> Iterator[Note]:
    """`values` has a real part for each eigenvalue, and an imaginary part if it is not real."""
    values = [[read_printed(part) for part in reading.items(value)] for value in reading.items(finding["values"])]
    insist(len(values) == len(claim.model.states) and all(len(v) in (1, 2) for v in values), "a spectrum was expected")
    asked: Any = claim.statement
    insist(isinstance(asked, claims.Eigenvalues), "the claim lists no eigenvalues")
    printed = tuple((value[0], value[1] if value[1:] else None) for value in values)
    require(replace(claim, statement=claims.Eigenvalues(asked.point, None, printed)), finding["certificate"])
    shown = [x.text + (f" {'-' if y.value < 0 else '+'} {y.text.lstrip('-')}i" if y else "") for x, y in printed]
    yield Note(f"In fact the eigenvalues are {listed(shown)}, to these digits.")


def misprint(claim: Claim, finding: Choice) -> Iterator[Note]:
    """`numbers` replaces the printed ones, each by itself or by what one slip would turn into it."""
    old, new = variants.numbers(claim), [read_printed(text) for text in reading.items(finding["numbers"])]
    changes = {(b.text, a.text): mends(a)[b.text] for a, b in zip(old, new, strict=True) if a != b}
    require(variants.with_numbers(claim, new), finding["certificate"])
    text = listed([f"{{}} in place of {{}} ({slip})" for slip in changes.values()])
    yield Note(f"The claim holds with {text}.", tuple(number for pair in changes for number in pair))


def swap(claim: Claim, finding: Choice) -> Iterator[Note]:
    """`order` rearranges the printed numbers."""
    old = variants.numbers(claim)
    new = [old[place] for place in read_places(finding["order"], old)]
    require(variants.with_numbers(claim, new), finding["certificate"])
    moved = [(a.text, b.text) for a, b in zip(old, new, strict=True) if a != b]
    before, after = zip(*moved, strict=True)
    text = f"The claim holds with the numbers {gaps(before)} swapped"
    yield Note(f"{text}.", before) if len(moved) == 2 else Note(f"{text}, to read {gaps(after)}.", before + after)


def parameter(claim: Claim, finding: Choice) -> Iterator[Note]:
    """`value` replaces that of the parameter `name`: it lies inside its rounding, or is one slip away from it."""
    name, new = reading.text(finding["name"]), read_printed(finding["value"])
    old = literal(dict(claim.model.values)[name])
    if old is None:
        raise TypeError("the value is no decimal number")
    inside = is_inside_rounding(new, old)
    how = (
        ", which is inside the rounding of the printed {}" if inside else f" in place of {{}} ({mends(old)[new.text]})"
    )
    require(variants.with_value(claim, name, new), finding["certificate"])
    yield Note(f"The claim holds with {{}}{how}.", (f"{name} = {new.text}", old.text))


def difference(claim: Claim, finding: Choice) -> Iterator[Note]:
    """`difference` is by how much the identity at `place` is off."""
    identities, text = variants.identities(claim), reading.text(finding["difference"])
    identity = identities[reading.integer(finding["place"], 0, len(identities) - 1)]
    insist(len(text) <= MAX_DIFFERENCE_LENGTH, "the difference is too long to read")
    variants.setting_of(claim).read(text)  # refuses a name that the model does not have
    expr = parse_expression(text)
    require(variants.stating(claim, [identity.off_by(expr)]), finding["certificate"])
    yield Note(identity.subject.text + " is {}.", (*identity.subject.formulas, write_expression(expr)))


def weaker_lyapunov(claim: Claim, finding: Choice) -> Iterator[Note]:
    """`local` and `strict` say what kind of Lyapunov function there is."""
    local, strict = finding["local"], finding["strict"]
    insist(type(local) is bool and type(strict) is bool, "true or false was expected")
    require(variants.weakened(claim, local, strict), finding["certificate"])
    asked: Any = claim.statement
    limits = ["locally"] * (local != asked.local) + ["weakly"] * (strict != asked.strict)
    subject = "There is a Lyapunov function" if asked.function is None else "The function is a Lyapunov function"
    place = "near {}, within the domain," if local else "on all of the set, away from {},"
    trend = "negative" if strict else "never positive"
    extent = " locally and weakly" if limits[1:] else f", but only {limits[0]}"  # either alone may be merely undecided
    text = f"{subject}{extent}: {place} it exceeds its value there, and its derivative is {trend}."
    yield Note(text, (asked.point,))


def clash(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The premises at `places` cannot be met. `witnesses`, if there are any, meet all of them but one, in turn."""
    premises = variants.premises(claim)
    chosen = [premises[place] for place in read_places(finding["places"], premises)]
    variant = variants.supposing(claim, chosen)
    require(variant, finding["certificate"], "vacuous")
    witnesses = reading.items(finding["witnesses"])
    insist(len(witnesses) in (0, len(chosen)), "each premise needs its witness")
    for place, witness in enumerate(witnesses):
        require(variants.supposing(claim, chosen[:place] + chosen[place + 1 :]), witness)

    setting = variants.setting_of(variant)
    terms = [setting.meaning.term(side) for r in chosen for side in (r.left, r.right)]
    used = frozenset().union(*(t.symbols for t in (*terms, *(setting.meaning.field if setting.where_points else ()))))
    values = [f"{name} = {write_expression(value)}" for name, value in claim.model.values if name in used]
    shown = [write_relation(r) for r in chosen if not (r.op == "=" and r.left == r.right and r.left.op == "coordinate")]
    items = ["{}"] * len(shown) + ["{} is an equilibrium"] * len(setting.where_points)
    heading = "These assumptions clash" if items[1:] else "This assumption can never be met"
    given = f", given {gaps(values)}" if values else ""
    yield Note(f"{heading}: {listed(items)}{given}.", (*shown, *setting.where_points, *values))
    if witnesses and shown[1:]:
        yield Note("Without any one of the relations, the rest can be met.")


def no_value(claim: Claim, finding: Choice) -> Iterator[Note]:
    """What `values` gives for the parameter `name` is undefined."""
    name = reading.text(finding["name"])
    insist(not variants.has_a_value(claim, name), "the value is defined")
    yield Note("The value of {}, {}, is no real number.", (name, write_expression(dict(claim.model.values)[name])))


def spare(claim: Claim, finding: Choice) -> Iterator[Note]:
    """The claim holds without the assumptions at `places`."""
    assumptions = variants.assumptions(claim)
    places = sorted(read_places(finding["places"], assumptions))
    require(variants.without(claim, places), finding["certificate"])
    yield Note("The claim holds without " + ("any of these assumptions:" if places[1:] else "this assumption:"))
    yield from (Note("{}", (write_relation(assumptions[place]),), depth=1) for place in places)


FINDINGS: dict[str, tuple[str, Callable[[Claim, Choice], Iterable[Note]]]] = {
    "values": ("refuted", true_values),
    "eigenvalues": ("refuted", true_eigenvalues),
    "misprint": ("refuted", misprint),
    "swap": ("refuted", swap),
    "parameter": ("refuted", parameter),
    "difference": ("refuted", difference),
    "lyapunov": ("refuted", weaker_lyapunov),
    "rounded": ("refuted", transcriptions.rounded),
    "point": ("refuted", transcriptions.rounded_point),
    "where points": ("refuted", transcriptions.where_points),
    "signs": ("refuted", transcriptions.signs),
    "undefined": ("refuted", transcriptions.undefined),
    "real roots": ("refuted", transcriptions.real_roots),
    "rounded premise": ("vacuous", transcriptions.rounded_premise),
    "false anyway": ("vacuous", transcriptions.false_anyway),
    "no value": ("vacuous", no_value),
    "clash": ("vacuous", clash),
    "spare": ("proved", spare),
}  # each with the verdict that it explains
