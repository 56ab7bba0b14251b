"""Expressions and relations: their trees, their pasted spellings, their errors and their limits."""

import random
import time
from fractions import Fraction

import pytest

from certify.spec import limits
from certify.spec.decimals import read_complex
from certify.spec.errors import ExpressionError
from certify.spec.parser import parse_expression, parse_relations
from certify.spec.size import measure
from certify.spec.syntax import Expr
from certify.spec.writer import write_expression, write_relation


def tree(expr):
    if expr.op in ("name", "number"):
        return expr.text
    return "(" + " ".join(filter(None, [expr.op, expr.text, *map(tree, expr.args)])) + ")"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - b + c", "(sum a (negative b) c)"),
        ("a/b*c", "(product a (inverse b) c)"),
        ("-x^2", "(negative (power x 2))"),
        ("-a*b", "(negative (product a b))"),
        ("a/-b*c", "(product a (inverse (negative b)) c)"),
        ("a*-b", "(product a (negative b))"),
        ("a * -b", "(product a (negative b))"),
        ("2^3^2", "(power 2 (power 3 2))"),
        ("2**-1*x", "(product (power 2 (negative 1)) x)"),
        ("log(x)", "(ln x)"),
        ("E.x", "(coordinate E x)"),
        ("E1.e2", "(coordinate E1 e2)"),
        ("max(0,5)", "(max 0 5)"),
        ("diff(at(f, P), a)", "(diff a (at P f))"),
        ("trace(P) + inf(r)", "(sum (trace P) (inf r))"),
        ("exp*min*lambda*K_1", "(product exp min lambda K_1)"),
    ],
)
def test_trees(text, expected):
    assert tree(parse_expression(text)) == expected


@pytest.mark.parametrize(
    ("text", "value"),
    [("0.1", "1/10"), ("1e-3", "1/1000"), ("2.5E+2", "250"), (".5", "1/2"), ("3.", "3"), ("010", "10")],
)
def test_numbers_are_exact(text, value):
    assert parse_expression(text) == Expr("number", text=text, value=Fraction(value))


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("a − b×c·d ≤ x² ÷ y⁻¹⁰", "a - b*c*d <= x^2/y^-10"),
        ("x₁²\u00a0≥\u2009r₁₂ – 1", "x1^2 >= r12 - 1"),
        ("\u00b5 ≠ √(x)", "\u03bc != sqrt(x)"),
        ("f ≈ −1.20", "f ~ -1.20"),
        ("e\u0301 == xˆ2", "\u00e9 = x^2"),
    ],
)
def test_pasted_mathematics(pasted, typed):
    assert parse_relations(pasted) == parse_relations(typed)


@pytest.mark.parametrize("pair", ["φϕ", "εϵ", "θϑ", "x𝑥", "Rℝ", "aа", "Kk"])
def test_letters_that_look_alike_stay_apart(pair):
    assert parse_expression(pair[0]) != parse_expression(pair[1])


def test_a_chain_has_one_relation_for_each_link():
    assert [write_relation(link) for link in parse_relations("0 < h <= r != 1")] == ["0 < h", "h <= r", "r != 1"]


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [("13.00", "13", "1/100"), ("-0.666", "-333/500", "1/1000"), ("1.2e-3", "3/2500", "1/10000"), ("+100", "100", "1")],
)
def test_printed_numbers_keep_their_last_digit(text, value, unit):
    (relation,) = parse_relations(f"f ~ {text}")
    assert (relation.printed.value, relation.printed.unit) == (Fraction(value), Fraction(unit))
    assert measure(relation.right).value == Fraction(value)
    assert parse_relations(write_relation(relation)) == (relation,)


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("-0.22", [("-0.22", None)]),
        ("−0.1 + 0.47 i", [("-0.1", "0.47")]),
        ("1e-3-2e-2j", [("1e-3", "-2e-2")]),
        ("1e-3i", [("0", "1e-3")]),
        ("-0.1 ± 0.47*i", [("-0.1", "0.47"), ("-0.1", "-0.47")]),
        ("2-i", [("2", "-1")]),
    ],
)
def test_printed_complex_numbers(text, parts):
    assert [(real.text, imaginary and imaginary.text) for real, imaginary in read_complex(text)] == parts


def test_a_pure_imaginary_has_a_zero_real_part_with_its_unit():
    ((real, imaginary),) = read_complex("-0.47i")
    assert (real.value, real.unit, imaginary.value) == (0, Fraction(1, 100), Fraction(-47, 100))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2x > 0", "`2*x`"),
        ("alpha x > 0", "`alpha*x`"),
        ("x(1 - x) > 0", "`x*(...)`"),
        ("(a)(b) > 0", "needs `*`"),
        ("sqr(x) > 0", "did you mean `sqrt`"),
        ("ln x > 0", "needs brackets"),
        ("x > 0,5", "write `0.5`"),
        ("max(0,5, x) > 0", "decimal comma"),
        ("x > 0·5", "`0*5` or `0.5`"),
        ("x > 1 000", "not one number"),
        ("x > 1.2.3", "not one number"),
        (r"\alpha > 0", "LaTeX"),
        ("x_{1} > 0", "LaTeX"),
        ("x* > 0", "`x*` cannot be a name"),
        ("x* - y > 0", "`x*` cannot be a name"),
        ("x*+y > 0", "`x*` cannot be a name"),
        ("ln(x/x*) > 0", "`x*` cannot be a name"),
        ("x^* > 0", "`^*`"),
        ("x²^3 > 0", "ambiguous"),
        ("x½ > 0", "U+00BD"),
        ("√x > 0", "sqrt(x)"),
        ("|x| > 0", "abs(x)"),
        ("x' > 0", "lie(x)"),
        ("x => 0", "write `>=`"),
        ("x ~= 0", "`!=` for unequal"),
        ("x > 0 and y > 0", "need a list"),
        ("(x > 0", "not closed"),
        ("x) > 0", "has no `(`"),
        ("x + > 0", "missing after `+`"),
        ("min(x) > 0", "`min(f, g, ...)`"),
        ("log(x, 2) > 0", "`log(f)`"),
        ("diff(f, 2*x) > 0", "`diff(f, x)`"),
        ("trace(P, Q) > 0", "`trace(P)`"),
        ("f ~ 1/3", "printed number"),
        ("f ~ 1.2×10^-3", "`1.2e-3`"),
        ("x + 1", "expected a relation"),
        ("", "empty"),
        ("x > \x1b[31m", "\\x1b"),
    ],
)
def test_errors_name_the_cause(text, cause):
    with pytest.raises(ExpressionError) as caught:
        parse_relations(text)
    assert cause in str(caught.value)


TOO_LARGE = {
    "tower": "9^9^9^9",
    "bracketed tower": "x^(9^(3*3))",
    "tower through max": "9^max(1, abs(-9^9))",
    "powers of powers": "((x^999)^999)^999",
    "tiny exponent": "x^1e-900",
    "huge constant": "1e999^999",
    "huge product": "*".join(["1e999"] * 5000),
    "brackets": "(" * 20_000 + "x" + ")" * 20_000,
    "calls": "abs(" * 20_000 + "x" + ")" * 20_000,
    "signs": "-" * 20_000 + "x",
    "exponents": "x^" * 20_000 + "x",
    "depth": "a - b/abs(" * 45 + "x" + ")^2" * 45,
    "decimal exponent": "1e999999999",
    "long decimal exponent": "1e" + "9" * 5000,
    "digits": "9" * 5000,
    "superscript digits": "x" + "⁹" * 5000,
    "terms": "+".join("x" * (limits.MAX_TERMS + 1)),
    "length": "x" * (limits.MAX_EXPRESSION_LENGTH + 1),
}


@pytest.mark.parametrize("name", TOO_LARGE)
def test_limits_refuse_quickly(name):
    start = time.process_time()
    with pytest.raises(ExpressionError, match="limit of"):
        parse_expression(TOO_LARGE[name])
    assert time.process_time() - start < 2


def test_large_expressions_within_the_limits():
    text = " + ".join(f"{index % 99}*x^2" for index in range(limits.MAX_TERMS))
    assert write_expression(parse_expression(text)) == text
    assert parse_expression("9" * 2000).value == 10**2000 - 1
    assert parse_expression("(" * limits.MAX_NESTING + "x" + ")" * limits.MAX_NESTING).text == "x"


@pytest.mark.parametrize("text", ["1/0", "0^0", "0^-1", "x^(1/0)", "(-8)^(1/3)"])
def test_undefined_constants_are_left_to_the_kernel(text):
    assert write_expression(parse_expression(text)) == text


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("((a))+(b*c)", "a + b*c"),
        ("a-(b-c)", "a - (b - c)"),
        ("(a^b)^(-c)", "(a^b)^-c"),
        ("-(x^2)/(a*b)", "-x^2/(a*b)"),
    ],
)
def test_the_writer_drops_needless_brackets(text, written):
    assert write_expression(parse_expression(text)) == written


def random_arithmetic(rng, depth):
    if depth == 0:
        return rng.choice("2357")
    left, right = random_arithmetic(rng, depth - 1), random_arithmetic(rng, rng.randrange(depth))
    return rng.choice(["{}+{}", "{}-{}", "{}*{}", "{}/{}", "-{}", "({})", "({})**-2", "({})**2"]).format(left, right)


def test_precedence_agrees_with_python():
    rng = random.Random(1)
    for _ in range(500):
        text = random_arithmetic(rng, 4)
        try:
            expected = eval("".join(f"Fraction({char})" if char.isdigit() else char for char in text))
        except ZeroDivisionError:
            expected = None
        expr = parse_expression(text)
        assert measure(expr).value == expected, text
        assert parse_expression(write_expression(expr)) == expr, text


PIECES = [*"xy2+-*/^(),.<=~ ", *"²⁻₁√·−≤\u0301½e", "0.5", "1e3", "min(", "at(", "det(", "ln(", "P.x", "**", "!="]


def test_any_text_is_refused_or_round_trips():
    rng = random.Random(2)
    accepted = 0
    for _ in range(10_000):
        text = "".join(rng.choices(PIECES, k=rng.randint(1, 7))) + rng.choice([" > 0", " ~ 1"])
        try:
            relations = parse_relations(text)
        except ExpressionError:
            continue
        accepted += 1
        for relation in relations:
            assert parse_relations(write_relation(relation)) == (relation,), text
    assert accepted > 300
