import random

import pytest
from flint import arb, ctx, fmpq

from certify.kernel.arithmetic.balls import ball, enclose, ends, precision
from certify.kernel.errors import Rejected
from certify.kernel.formulas.terms import absolute, derivative, exp, guard, isolated_zero, ln, number, root, symbol

x, y = symbol("x"), symbol("y")

# A term, where it is defined, and its value at exact points.
OPERATIONS = {
    "add": (x + y + fmpq(1, 3), lambda a, b: True, lambda a, b: arb(a + b + fmpq(1, 3))),
    "mul": (x * y * x, lambda a, b: True, lambda a, b: arb(a * b * a)),
    "even power": (x**4, lambda a, b: True, lambda a, b: arb(a**4)),
    "odd power": (x**3, lambda a, b: True, lambda a, b: arb(a**3)),
    "quotient": (y / x, lambda a, b: a != 0, lambda a, b: arb(b / a)),
    "negative even power": (x**-2, lambda a, b: a != 0, lambda a, b: arb(a**-2)),
    "square root": (root(x), lambda a, b: a >= 0, lambda a, b: arb(a).sqrt()),
    "cube root": (root(x, 3), lambda a, b: a >= 0, lambda a, b: arb(a).root(3) if a else arb(0)),
    "absolute": (absolute(x), lambda a, b: True, lambda a, b: arb(abs(a))),
    "norm": (root(x**2 + y**2), lambda a, b: True, lambda a, b: arb(a * a + b * b).sqrt()),
    "ln": (ln(x), lambda a, b: a > 0, lambda a, b: arb(a).log()),
    "exp": (exp(x), lambda a, b: True, lambda a, b: arb(a).exp()),
    "guard": (guard(y, [ln(x)]), lambda a, b: a > 0, lambda a, b: arb(b)),
    "kink": (derivative(root(x), "x"), lambda a, b: a > 0, lambda a, b: 1 / (2 * arb(a).sqrt())),
}


@pytest.mark.parametrize("name", OPERATIONS)
def test_enclosure_holds_the_value_at_exact_points(name):
    term, defined, value = OPERATIONS[name]
    rng, finite = random.Random(name), 0
    for _ in range(150):
        sides = [sorted(fmpq(rng.randint(-12, 24), rng.choice([1, 3, 64])) for _ in "ab") for _ in "xy"]
        with precision(rng.choice([8, 53, 100])):
            enclosure = enclose(term, {"x": ball(*sides[0]), "y": ball(*sides[1])})
        if enclosure.is_finite():
            finite += 1
            for share in (fmpq(0), fmpq(1), fmpq(rng.randint(1, 99), 100)):
                point = [low + share * (high - low) for low, high in sides]
                assert defined(*point)
                with precision(400):
                    assert enclosure.overlaps(value(*point))
    assert finite >= 30


@pytest.mark.parametrize(
    "term", [1 / x, x**-2, root(x), ln(x), 0 * ln(x), x / x, (1 / x) ** 0, derivative(absolute(x), "x"), exp(1 / x)]
)
def test_a_term_that_is_undefined_somewhere_has_no_enclosure(term):
    assert not enclose(term, {"x": ball(fmpq(-1), fmpq(2))}).is_finite()


def test_a_root_is_defined_at_zero_and_its_derivative_is_not():
    box = {"x": ball(fmpq(0), fmpq(1, 3))}
    assert enclose(root(x), box) >= 0
    assert not enclose(derivative(root(x), "x"), box).is_finite()
    assert enclose(root(absolute(x - fmpq(1, 5))), box) >= 0


def test_a_tower_of_exponentials_has_no_enclosure():
    assert not enclose(0 * ln(exp(exp(exp(exp(x))))), {"x": arb(9)}).is_finite()


def test_an_isolated_zero_lies_between_its_ends_unless_known_better():
    zero = isolated_zero("z", number(1), number(2), [number(-2), number(0), number(1)])
    assert enclose(zero, {}).contains(ball(fmpq(11, 10), fmpq(19, 10)))
    assert enclose(zero + 1, {}, {zero: arb(2).sqrt()}).rad() < fmpq(1, 10**12)


def test_a_symbol_needs_a_value():
    with pytest.raises(Rejected):
        enclose(x + y, {"x": arb(1)})


def test_ends_are_outside_and_close():
    low, high = ends(ball(fmpq(-1, 3), fmpq(2, 7)))
    assert 0 <= fmpq(-1, 3) - low < fmpq(1, 10**8) and 0 <= high - fmpq(2, 7) < fmpq(1, 10**8)
    assert ends(arb(fmpq(3, 8))) == (fmpq(3, 8), fmpq(3, 8))


@pytest.mark.parametrize("value", [arb.nan(), arb.pos_inf(), arb(2) ** 10**12, arb(2) ** -(10**12)])
def test_ends_refuses_what_it_cannot_write(value):
    with pytest.raises(Rejected):
        ends(value)


def test_precision_is_restored_after_an_error():
    before = ctx.prec
    with pytest.raises(KeyError), precision(300):
        assert ctx.prec == 300
        raise KeyError
    assert ctx.prec == before
