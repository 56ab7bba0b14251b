"""The oracle's opinion of a verdict. It works from the generator's trees, and imports nothing from `certify`."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from random import Random

import oracle_exact as exact
import oracle_spectra as spectra
from oracle_cases import Case
from oracle_dynamics import local_behaviour, long_run, summary
from oracle_expressions import nodes, relation
from oracle_instances import Instance, everything, samples, witnessed
from oracle_numbers import is_true
from oracle_smt import Unknown

ALGEBRAIC = {
    "holds": exact.holds,
    "equilibrium": exact.equilibrium,
    "jacobian": exact.jacobian,
    "eigenvalues": spectra.eigenvalues,
    "lyapunov": exact.lyapunov,
}
PARAMETER_SAMPLES, STATE_SAMPLES = 3, 12


def opinion(case: Case, status: str, witness: Mapping[str, str]) -> str:
    """`agreed`, `disagreed` or `abstained`."""
    whole, rng, right = everything(case), Random(0), None
    with suppress(Unknown):
        if status == "vacuous":
            right = whole.solve() is None
        else:
            right = (_confirm_proof if status == "proved" else _confirm_refutation)(whole, witness, rng)
    return "abstained" if right is None else "agreed" if right else "disagreed"


def _at_witness(whole: Instance, witness: Mapping[str, str], names: list[str]) -> Instance:
    relations = [r for name in names if name in witness for r in witnessed(name, witness[name])]
    return whole.pinned(whole.encoder.truth(relations))


def _confirm_proof(whole: Instance, witness: Mapping[str, str], rng: Random) -> bool | None:
    case = whole.case
    if _at_witness(whole, witness, whole.constants).solve() is None:
        return False
    if _is_algebraic(case) and case.option("on") != "local":
        with suppress(Unknown):
            return ALGEBRAIC[case.kind](whole)
    count = STATE_SAMPLES if case.kind == "holds" and not case.model.odes else PARAMETER_SAMPLES
    return summary(_is_true(instance, rng, None) for instance in samples(whole, whole.constants, count, rng))


def _confirm_refutation(whole: Instance, witness: Mapping[str, str], rng: Random) -> bool | None:
    case, constants = whole.case, whole.constants
    there = _at_witness(whole, witness, constants + case.model.states)
    if (found := there.solve()) is None:
        return False
    if _is_algebraic(case) and case.option("on") != "local":
        with suppress(Unknown):
            return not ALGEBRAIC[case.kind](
                _at_witness(whole, witness, constants) if case.kind == "lyapunov" else there
            )
    instance = (there if case.kind == "holds" else whole).fixed(found, constants)
    true = _is_true(instance, rng, list(whole.floats(found, case.model.states).values()), there)
    rounded = any(len(witnessed(name, witness[name])) > 1 for name in constants if name in witness)
    return None if true is None or (true and rounded) else not true


def _is_algebraic(case: Case) -> bool:
    if case.kind == "lyapunov":
        return "function" in case.body and all(node.op != "ln" for node in nodes(case.body["function"]))
    return case.kind in ALGEBRAIC


def _is_true(
    instance: Instance, rng: Random, suspect: list[float] | None, there: Instance | None = None
) -> bool | None:
    """Whether the claim is true at fixed parameters. A refutation gives a `suspect` state, which `there` pins."""
    case = instance.case
    with suppress(Unknown):
        if _is_algebraic(case):
            with suppress(Unknown):
                return ALGEBRAIC[case.kind](instance)
        match case.kind:
            case "holds":
                return _holds_at_samples(instance, case.body, rng)
            case "equilibria":
                return exact.equilibria(instance)
            case "stability":
                return _stability(instance, case.body["is"])
            case "lyapunov" if "function" in case.body:
                return _is_lyapunov_at_samples(there or instance, rng)
            case "lyapunov":
                return _has_lyapunov_function(instance, rng, suspect)
        return None if case.kind in ALGEBRAIC else long_run(instance, case.kind, rng, suspect)
    return None


def _sample_values(instance: Instance, rng: Random) -> list[dict[str, Decimal]]:
    states = instance.case.model.states
    chosen = samples(instance, states, STATE_SAMPLES, rng)
    return [instance.encoder.decimals(one.solve(), instance.constants + states) for one in chosen]


def _holds_at_samples(instance: Instance, relations: list, rng: Random) -> bool | None:
    return summary(all(is_true(r, values) for r in relations) for values in _sample_values(instance, rng))


def _is_lyapunov_at_samples(instance: Instance, rng: Random) -> bool | None:
    case = instance.case
    if not exact.equilibrium(instance):
        return False
    if case.body["on"] == "local":
        return None
    away = instance.pinned(instance.encoder.truth([relation(exact.distance(case), ">")]))
    return None if away.solve() is None else _holds_at_samples(away, exact.lyapunov_conditions(case), rng)


def _stability(instance: Instance, word: str) -> bool | None:
    if (linear := spectra.stability(instance, word)) is not None:
        return linear
    behaviour = local_behaviour(instance)
    return behaviour and behaviour == word


def _has_lyapunov_function(instance: Instance, rng: Random, suspect: list[float] | None) -> bool | None:
    """By the converse theorems, asymptotic stability is enough. Inside the domain it is also necessary."""
    case, model = instance.case, instance.case.model
    if not exact.equilibrium(instance):
        return False
    stable = _stability(instance, "stable")
    interior = [relation(r.left, r.op.rstrip("="), r.right) for r in model.region]
    if stable is False and exact.always(instance, model.moved(interior, case.point)):
        return False
    if case.body["on"] == "local":
        return stable or None
    if instance.find([*model.at_rest(model.state), relation(exact.distance(case), ">")]) is not None:
        return False
    return long_run(instance, "globally_stable", rng, suspect) or None
