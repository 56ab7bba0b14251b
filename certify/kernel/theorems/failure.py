"""Showing that some relations do not all hold: by evaluation if they are between numbers, or else by algebra."""

from __future__ import annotations

from collections.abc import Sequence

from certify.kernel.argument.algebra import Demand, FailsByEvaluation, FailsEverywhere
from certify.kernel.arithmetic import constants
from certify.kernel.context.setting import Setting
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import Rel


def require_failure(setting: Setting, relations: Sequence[Rel], demand: Demand, number: int = 0) -> None:
    """At all values that the setting allows, one of the relations is false or undefined.

    One whose value is unknown refutes nothing, so each must carry all the conditions on which it rests.
    """
    if fails_by_evaluation(setting, relations, demand, number):
        return
    symbolic = [relation for relation in relations if relation.term.symbols]
    insist(symbolic, "the values are not shown to be a counterexample")
    setting.facts.within(symbolic).require_impossible("the claim fails at all allowed values")
    setting.ledger.record(FailsEverywhere(demand, tuple(symbolic), number))


def fails_by_evaluation(setting: Setting, relations: Sequence[Rel], demand: Demand, number: int = 0) -> bool:
    """Whether one of the relations is between numbers, and certainly false or undefined."""
    for relation in relations:
        if not relation.term.symbols and constants.certainly_fails(relation):
            setting.ledger.record(FailsByEvaluation(demand, relation, constants.definedness(relation.term), number))
            setting.ledger.methods.add("interval")
            return True
    return False
