"""Showing that a claim holds, or that it fails, in a setting. The setting may have symbols, or be a witness.

Either is shown for all values that the setting's facts allow.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from certify.kernel import reading
from certify.kernel.argument.algebra import Case, ForAllValues
from certify.kernel.context import witness
from certify.kernel.context.setting import Setting
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import ANY, SIGNS, rel
from certify.kernel.reading import Choice
from certify.kernel.rules import algebraic, counterexamples, eigenvalues, equilibria, long_run, lyapunov, stability
from certify.kernel.theorems.preparation import prepare
from certify.spec import claims


class Rule(NamedTuple):
    holds: Callable[[Setting, Any, Choice], None]
    fails: Callable[[Setting, Any, Choice, witness.Sample], None]


RULES: dict[type, Rule] = {
    claims.Holds: Rule(algebraic.prove_holds, algebraic.refute_holds),
    claims.Equilibrium: Rule(algebraic.prove_equilibrium, algebraic.refute_equilibrium),
    claims.Jacobian: Rule(algebraic.prove_jacobian, algebraic.refute_jacobian),
    claims.Equilibria: Rule(equilibria.prove, equilibria.refute),
    claims.Eigenvalues: Rule(eigenvalues.prove, eigenvalues.refute),
    claims.Stability: Rule(stability.prove, stability.refute),
    claims.Lyapunov: Rule(lyapunov.prove, lyapunov.refute),
    claims.Invariant: Rule(long_run.prove_invariant, counterexamples.refute_invariant),
    claims.Bounded: Rule(long_run.prove_bounded, counterexamples.refute_bounded),
    claims.GloballyStable: Rule(long_run.prove_globally_stable, counterexamples.refute_convergence),
    claims.Converges: Rule(long_run.prove_converges, counterexamples.refute_convergence),
    claims.UltimateBounds: Rule(long_run.prove_ultimate_bounds, counterexamples.refute_ultimate_bounds),
    claims.Permanent: Rule(long_run.prove_permanent, counterexamples.refute_permanent),
    claims.Extinct: Rule(long_run.prove_extinct, counterexamples.refute_extinct),
    claims.NoCycles: Rule(long_run.prove_no_cycles, counterexamples.refute_no_cycles),
    claims.SolutionsMerge: Rule(long_run.prove_merging, counterexamples.refute_merging),
    claims.PeriodicAttractor: Rule(long_run.prove_merging, counterexamples.refute_merging),
}


def show_holds(setting: Setting, choice: Choice) -> None:
    statement = setting.claim.statement
    for case, its_choice in _cases(setting, choice):
        insist(type(statement) in case.kind.may_hold, f"no rule shows such a claim to hold for {case.kind.name}")
        RULES[type(statement)].holds(case, statement, its_choice)


def show_fails(setting: Setting, choice: Choice) -> None:
    """Where the claim speaks of states, each case gives one as a formula in the parameters: its `sample`."""
    for case, its_choice in _cases(setting, choice):
        sample = witness.symbolic_sample(case, its_choice)
        case.ledger.record(ForAllValues(sample))
        show_fails_at(case.with_facts(case.facts, passing=[]), its_choice, sample)


def show_fails_at(setting: Setting, choice: Choice, sample: witness.Sample) -> None:
    """The sample is known to be one of the states that the claim speaks of."""
    statement = setting.claim.statement
    insist(type(statement) in setting.kind.may_fail, f"no rule shows such a claim to fail for {setting.kind.name}")
    RULES[type(statement)].fails(setting, statement, choice, sample)


def _cases(setting: Setting, choice: Choice) -> Iterator[tuple[Setting, Choice]]:
    """An argument may begin with steps that `prepare` the setting, and then split into `cases`, which cover it."""
    for step in reading.items(choice.get("prepare", [])):
        setting = prepare(setting, step)
    if "cases" not in choice:
        yield setting, choice
        return
    term, uncovered = setting.read_constant(choice["on"]), ANY
    for op, case in choice["cases"].items():
        condition = rel(term, op)
        setting.ledger.record(Case(condition))
        with setting.ledger.nested():
            yield from _cases(setting.in_the_case(condition), case)
        uncovered &= ~SIGNS[op]
    insist(not uncovered, "cases: one is missing")
