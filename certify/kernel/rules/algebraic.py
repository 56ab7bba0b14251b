"""Claims that are relations outright: `holds`, `equilibrium` and `jacobian`."""

from __future__ import annotations

from collections.abc import Sequence

from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import Sample, require_failure, scope
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import Rel, defined, equal, rel
from certify.kernel.formulas.terms import Term, substitute
from certify.kernel.reading import Choice
from certify.spec import claims
from certify.spec.writer import chain_numbers


def at_rest(setting: Setting, point: Sequence[Term]) -> list[Rel]:
    """The relations which say that a point is an equilibrium."""
    there = setting.place(point)
    return defined(point) + [rel(substitute(rate, there), "=") for rate in setting.field]


def require_still(setting: Setting, point: Sequence[Term]) -> None:
    """The point does not move as parameters vary."""
    insist(not (setting.varying and setting.where_points), "a `where` point moves as parameters vary")
    insist(all(x.symbols.isdisjoint(setting.moving) for x in point), "the point moves as parameters vary")


def require_everywhere(setting: Setting, relations: Sequence[Rel], purpose: str) -> None:
    """The relations hold at all times, and at all the states that the claim speaks of."""
    setting.facts.within((scope(setting) or []) + setting.passing).require(relations, purpose)


def prove_holds(setting: Setting, claim: claims.Holds, choice: Choice) -> None:
    """The domain is used only for a relation that names a state, or whose assumptions do."""
    for relation in claim.relations:
        on_states = setting.names_a_state([relation, *setting.claim.assume])
        facts = setting.facts.within((setting.domain if on_states else []) + setting.passing)
        facts.require(setting.relations([relation]), "the relation holds")
    setting.ledger.note("Each relation is defined wherever the assumptions hold, and follows from them.")


def refute_holds(setting: Setting, claim: claims.Holds, choice: Choice, sample: Sample) -> None:
    there = setting.place(sample) if sample else {}
    setting.ledger.counterexample = sample
    for count, relation in enumerate(claim.relations, 1):
        if count == choice["relation"]:
            relations = [r.at(there) for r in setting.relations([relation])]
            numbers = chain_numbers(claim.relations)  # as a report lists them
            what = f"Relation {numbers[count - 1]} fails" if numbers[-1] > 1 else "It fails"
            return require_failure(setting, relations, what)
    raise KeyError(choice["relation"])


def prove_equilibrium(setting: Setting, claim: claims.Equilibrium, choice: Choice) -> None:
    require_still(setting, setting.point(claim.point))
    require_everywhere(setting, at_rest(setting, setting.point(claim.point)), "the point is an equilibrium")
    setting.ledger.note("Every right-hand side is defined at the point and vanishes there.")


def refute_equilibrium(setting: Setting, claim: claims.Equilibrium, choice: Choice, sample: Sample) -> None:
    require_no_equilibrium(setting, claim.point)


def require_no_equilibrium(setting: Setting, name: str) -> None:
    require_failure(setting, at_rest(setting, setting.point(name)), "The point is no equilibrium")


def jacobian_relations(setting: Setting, claim: claims.Jacobian) -> list[Rel]:
    point = None if claim.point is None else setting.point(claim.point)
    entries = [entry for row in setting.jacobian(point) for entry in row]
    return defined(point or []) + equal(entries, [setting.term(entry) for row in claim.rows for entry in row])


def prove_jacobian(setting: Setting, claim: claims.Jacobian, choice: Choice) -> None:
    require_everywhere(setting, jacobian_relations(setting, claim), "an entry is the partial derivative")
    setting.ledger.note("Each entry is defined and equals the partial derivative.")


def refute_jacobian(setting: Setting, claim: claims.Jacobian, choice: Choice, sample: Sample) -> None:
    there = setting.place(sample) if sample else {}
    setting.ledger.counterexample = sample
    require_failure(setting, [r.at(there) for r in jacobian_relations(setting, claim)], "An entry is wrong")
