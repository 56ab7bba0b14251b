"""The replay stays in step with the kernel, and its reasons are true identities. None of this needs Coq."""

import operator
import random
from collections import Counter
from contextlib import suppress
from fractions import Fraction

import pytest
from export_samples import (
    BOWL,
    BOWL_IS_POSITIVE,
    BOX,
    SAMPLES,
    abstracting,
    layers,
    lemmas_of,
    random_obligation,
    random_step,
    x,
)

from certify.export.coq import replay
from certify.export.coq import source as coq
from certify.export.coq.premises import Premises
from certify.export.coq.systems import Contradiction
from certify.export.expressions import Reader
from certify.export.lemmas import BALLS, JOINED, Steps, congruence, twins
from certify.export.statements import Statement
from certify.kernel.arithmetic import steps
from certify.kernel.arithmetic.translation import translate
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import number

OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "neg": operator.neg}


def assert_identities(nodes, rng):
    """Every identity that the nodes rest on holds at a random point."""
    values = {}

    def value(node):
        node = node.plain
        if node not in values:
            match node.op:
                case "X":
                    values[node] = rng.randrange(10**9)
                case "C":
                    values[node] = node.data
                case "Over":
                    values[node] = Fraction(1, node.data)
                case "P":
                    values[node] = value(node.data())
                case "^":
                    values[node] = value(node.args[0]) ** node.data
                case _:
                    values[node] = OPERATIONS[node.op](*map(value, node.args))
        return values[node]

    seen, pending = set(), list(nodes)
    while pending:
        if (node := pending.pop()) not in seen:
            seen.add(node)
            pending += node.args
            if node.op == "Derive":
                assert value(node.args[0]) * value(node) ** node.data == value(node.args[1])
            elif node.op == "Both":
                assert value(node.args[0]) == value(node.args[1])


def walk(rng, kinds):
    obligation, read = random_obligation(rng), Reader()
    system = translate(obligation)[1]
    added = [congruence(read(atom), read(first)) for atom, first in twins(obligation, read)]
    try:
        state = replay.translated(Steps(obligation, [], read), Premises(Statement(obligation, added, {})), {})
        for _ in range(8):
            assert not system.contradictory
            assert (state.system.signs, state.system.clauses) == (system.signs, system.clauses)
            assert all(not state.reasons[factor].signs & ~signs for factor, signs in system.signs.items())
            assert_identities([*state.reasons.values(), *(f[1] for held in state.held for f in held.facts)], rng)
            if any(len(factor.poly) > 20 for factor in system.factors()):
                return
            with suppress(Rejected):
                step = random_step(rng, system)
                system = steps.apply_step(system, step)
                kinds[step[0]] += 1
                state = replay.apply_step(state, step)
    except Contradiction as found:
        kinds["contradiction"] += 1
        assert not found.args[0].signs and not found.args[0].assumes
        assert_identities(found.args, rng)
        assert system.contradictory


def test_random_steps_keep_the_kernels_state():
    rng, kinds = random.Random(1), Counter()
    for _ in range(100):
        walk(rng, kinds)
    assert min(kinds[kind] for kind in ("define", "eliminate", "forget", "sum", "contradiction")) >= 5


@pytest.mark.parametrize("name", SAMPLES)
def test_each_form_of_proof_is_one_lemma(name):
    (lemma,) = lemmas_of(*SAMPLES[name])
    absurd = replay.replay(lemma.outline, Premises(lemma.statement), {})
    assert not absurd.signs and not absurd.assumes
    assert_identities([absurd], random.Random(0))


def test_a_proof_cites_only_what_it_needs():
    (lemma,) = lemmas_of(*SAMPLES["forget"])
    text = coq.lemma_text(lemma, lemma.outline)
    assert "z > 0 ->" in text and "generalize h'2.\n" in text


def test_a_box_is_left_to_the_kernel_and_its_sides_are_not():
    found = lemmas_of(*BOX)
    assert [(lemma.number, lemma.left) for lemma in found] == [((1,), BALLS), ((1, 1), ""), ((1, 2), "")]
    assert [lemma.outline is None for lemma in found] == [True, False, False]


def test_a_hidden_number_gives_a_lemma_for_each_part():
    obligation = layers(rel(x, ">"), rel(-3 * x * BOWL, ">="))
    found = lemmas_of(*abstracting(obligation, [(number(-3), "<", []), (BOWL, ">", BOWL_IS_POSITIVE)], []))
    assert [lemma.left for lemma in found] == [JOINED, "", "", ""]
    assert all(coq.lemma_text(lemma, lemma.outline) for lemma in found[1:])
