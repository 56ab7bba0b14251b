"""A tidied formula is shorter, and says what the original does."""

import random
from fractions import Fraction

import pytest

from certify.kernel.arithmetic import constants
from certify.kernel.context.meaning import Meaning
from certify.kernel.formulas import terms
from certify.kernel.formulas.definedness import Definedness
from certify.kernel.formulas.relations import NULL, rel
from certify.kernel.formulas.terms import ZERO, guard, number, substitute, symbol
from certify.kernel.formulas.writing import write
from certify.outline import tidying
from certify.outline.confirming import may_stand_for
from certify.outline.tidying import Display
from certify.spec.claims import Model
from certify.spec.parser import parse_expression
from certify.sympy_bridge import factoring

MEANING = Meaning(Model("m", (), (), (), (), (), (), (), ()))
x, y = symbol("x"), symbol("y")


def term(text):
    return MEANING.term(parse_expression(text))


def shown(formula, **options):
    return Display({}).text(formula, **options)


@pytest.mark.parametrize(
    ("given", "tidy"),
    [
        ("-(r - h)", "h - r"),
        ("-(-a - b)", "a + b"),
        ("r*(1 - K/K) + r*K*(-1/K)", "-r"),
        ("(r - b*x + x*(-b))*(-d - m) - (-(-a))*y", "-((r - 2*b*x)*(d + m) + a*y)"),
        ("a - (b + c) + b", "a - c"),
        ("(a + b)*c/(b + a)", "c"),
        ("exp(-(-x))*(1 - y/K)", "exp(x)*(1 - y/K)"),
        ("x - (a + b)", "x - (a + b)"),
        ("x - c - c*ln(x/c)", "x - c - c*ln(x/c)"),
        ("-a + b*x + c*x^2", "-a + b*x + c*x^2"),
        ("y + y + 1/(x - x)", "y + y + 1/(x - x)"),
    ],
)
def test_plain_tidying(given, tidy):
    assert shown(term(given)) == tidy


def test_hidden_conditions_leave_no_zeros():
    hidden = guard(ZERO, [1 / x])
    assert shown(-(term("r - h") - hidden + hidden)) == "h - r"


def test_abbreviations_are_kept_whole():
    ratio = term("a/(b + c)")
    assert Display({ratio: "R"}).text(-(1 - ratio * term("b + c"))) == "R*(b + c) - 1"


def test_a_relation_keeps_the_set_on_which_it_is_defined():
    for text in ("y*x/x", "1/(1/x) + y", "y + ln(x) - ln(x)", "y + sqrt(x) - sqrt(x)"):
        assert shown(rel(term(text), ">")) == write(term(text)) + " > 0"
        assert len(shown(term(text))) < len(write(term(text)))
    assert shown(rel(term("-(-y)*x/x^2"), ">")) == "y/x > 0"
    ratio = 1 / x
    assert Display({ratio: "R"}).text(rel(y + ratio - ratio, ">")) == "y + R - R > 0"


def test_the_terms_that_a_sentence_speaks_of_stay_apart():
    assert shown(term("(x - 1 - ln(x)) + (-(-y) - 1 - ln(y))"), keeps_terms=True) == "x - ln(x) - 1 + y - ln(y) - 1"


@pytest.mark.parametrize(
    ("tidy", "original", "is_confirmed"),
    [
        ("x + 1", "(x^2 - 1)/(x - 1)", True),
        ("1/((x - 1)*(x + 1))", "1/(x^2 - 1)", True),
        ("(x^2 - 1)/(x - 1)", "x + 1", False),
        ("x + 2", "x + 1", False),
        ("x", "sqrt(x^2)", False),
        ("ln(x) + ln(y)", "ln(x*y)", False),
        ("y + ln(x) - ln(x)", "y", False),
        ("1", "1/(x - x)", False),
        ("(a + b + c + d + e + f)^50", "(b + a + c + d + e + f)^50", False),  # too large to try
    ],
)
def test_confirmation(tidy, original, is_confirmed):
    assert may_stand_for(term(tidy), term(original), needs_same_domain=False) is is_confirmed


def multiplied_out(*factors):
    monomials = [[]]
    for factor in factors:
        monomials = [[*monomial, symbol(name)] for monomial in monomials for name in factor.split()]
    return terms.add(map(terms.mul, monomials))


LONG = multiplied_out("alpha beta gamma", "delta kappa sigma", "theta omega", "rho tau")


def test_sympy_shortens_a_long_formula():
    text = shown(LONG)
    assert len(write(LONG)) > tidying.LONG > 3 * len(text)
    assert may_stand_for(term(text), LONG, needs_same_domain=True)


def test_a_wrong_answer_from_sympy_is_not_shown(monkeypatch):
    monkeypatch.setattr(factoring, "factored", lambda _: x)
    assert shown(LONG) == write(LONG)


def test_what_stays_too_long_is_not_shown():
    assert shown(terms.add(symbol(f"a{index}") for index in range(400))) is None


def random_term(rng, depth):
    if depth == 0:
        return rng.choice([x, x, y, number(rng.choice([-1, 1, 2])), number(Fraction(1, 2))])
    a, b = random_term(rng, depth - 1), random_term(rng, rng.randrange(depth))
    return rng.choice([a + b, a - b, a - b, b - a, a * b, a / b, -a, -a, a**2, terms.root(a), (a + b) - a, a * b / a])


def test_the_text_shown_agrees_with_the_original_at_every_point_of_a_grid():
    rng, changed = random.Random(0), 0
    grid = [{"x": number(p), "y": number(q)} for p in (-1, 0, 1, 2) for q in (-1, 0, 1)]
    for _ in range(150):
        original = term(write(random_term(rng, 3)))  # as a reader sees it
        as_term, as_side = term(shown(original)), term(shown(rel(original, ">")).removesuffix(" > 0"))
        changed += as_term is not original
        for point in grid:
            value, tidy, side = (substitute(each, point) for each in (original, as_term, as_side))
            if constants.definedness(value) is Definedness.DEFINED:
                assert constants.sign(tidy - value) == constants.sign(side - value) == NULL
            else:
                assert constants.definedness(side) is not Definedness.DEFINED
    assert changed > 50
