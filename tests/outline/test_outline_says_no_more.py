"""Arguments that only just go through, whose sentences must say no more than was shown."""

from certify.kernel.argument import Argument, algebra, local, long_run
from certify.kernel.formulas.terms import ONE, number, symbol
from certify.outline import Worded

X = symbol("x")


def said(step):
    return [note.text.format(*note.formulas) for note in Worded(Argument(((step, 0),))).outline]


def test_a_wide_enclosure_is_given_by_both_ends():
    (wide,) = said(algebra.EnclosedCoordinate(symbol("P.x"), ONE, number(1000)))
    (narrow,) = said(algebra.EnclosedCoordinate(symbol("P.x"), ONE, ONE + ONE / 10**9))
    assert "between about 1.000000 and 1000.000" in wide and "near 1.000000" in narrow


def test_a_divergence_that_may_vanish_is_negative_only_almost_everywhere():
    assert "negative almost everywhere" in said(long_run.DulacFunction(ONE, -(X**2), may_vanish=True))[0]
    assert "almost" not in said(long_run.DulacFunction(ONE, -ONE, may_vanish=False))[0]


def test_printed_numbers_that_share_an_eigenvalue_are_blamed_together():
    (shared,) = said(local.UnmatchedEigenvalues((-ONE, -ONE), most_that_fit=1))
    assert shared.endswith("fit, between them, at most 1 of the eigenvalues.")
    assert len(said(local.UnmatchedEigenvalues((-ONE, ONE), most_that_fit=0))) == 2


def test_solutions_that_escape_may_return():
    (sentence,) = said(local.ChetaevFunction(X, X))
    assert sentence.endswith("cannot stay near the point and tend to it.")
