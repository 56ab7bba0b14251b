"""z3 finds each exported problem unsatisfiable, and satisfiable where it should be."""

import pytest
import z3
from export_samples import BOX, SAMPLES, layers, lemmas_of, x

from certify.export import smtlib
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import root


def answers(text):
    context = z3.Context()
    limited = text.replace("(check-sat)", "(set-option :timeout 20000)(check-sat)")
    return z3.Z3_eval_smtlib2_string(context.ref(), limited).split()


def problem(sample):
    return smtlib.problem(lemmas_of(*sample)[0])


@pytest.mark.parametrize("name", SAMPLES)
def test_each_form_of_proof_gives_an_unsatisfiable_problem(name):
    assert answers(problem(SAMPLES[name])) == ["unsat"]


def test_a_changed_coefficient_makes_it_satisfiable():
    text = problem(SAMPLES["sum"]).replace("(set-info :status unsat)", "")
    assert answers(text.replace("(* 2 x", "(* 3 x")) == ["sat"]


def test_definedness_is_stated_since_solvers_divide_by_zero():
    text = problem((layers(rel(x, ">="), rel(x / x, "!=", 1)), [])).replace("(set-info :status unsat)", "")
    assert answers(text) == ["unsat"]
    assert answers(text.replace("(assert (distinct x 0))", "")) == ["sat"]


def test_a_box_is_stated_only_where_the_facts_say_enough():
    assert [smtlib.is_stated(lemma) for lemma in lemmas_of(*BOX)] == [False, True, True]
    algebraic = layers(rel(x, ">="), rel(x, "<=", 1), rel(root(x + 1), ">=", 2)), BOX[1]
    assert smtlib.is_stated(lemmas_of(*algebraic)[0]) and answers(problem(algebraic)) == ["unsat"]


def test_an_exported_paper_is_unsatisfiable_whatever_its_names(exported):
    texts = [path.read_text(encoding="utf-8") for path in exported.glob("smtlib/my-paper/*.smt2")]
    assert len(texts) == 4
    for text in texts:
        assert answers(text) == ["unsat"] * text.count("(check-sat)") != []
