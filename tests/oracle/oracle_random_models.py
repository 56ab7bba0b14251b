"""Random models of one to three states. Equilibria are planted, and small coefficients make degeneracy common."""

from __future__ import annotations

from fractions import Fraction
from random import Random

from oracle_cases import Model
from oracle_expressions import ONE, ZERO, Expr, call, lift, named, product, relation, total, variable

SIZES = [Fraction(text) for text in ("1", "1", "1", "2", "2", "3", "1/2", "1/2", "3/2", "1/4")]
X, Y, Z = STATE = [variable(name) for name in "xyz"]


class Builder:
    """Hands out a model's constants, of which the first few may be parameters."""

    def __init__(self, rng: Random) -> None:
        self.rng, self.model = rng, Model()
        self.free = list("abc"[: rng.choice([0, 0, 0, 1, 1, 2, 3])])

    def size(self) -> Expr:
        """A constant that is positive, unless it is a parameter declared more widely."""
        rng, model = self.rng, self.model
        if self.free and rng.random() < 0.6:
            name = self.free.pop(0)
            model.parameters[name] = rng.choices(["positive", "nonnegative", "real"], [10, 1, 1])[0]
            return variable(name)
        value = lift(rng.choice(SIZES))
        if rng.random() < 0.1:
            name = f"k{len(model.values)}"
            model.values[name] = value
            return named(name, value)
        return value

    def sizes(self, count: int) -> list[Expr]:
        return [self.size() for _ in range(count)]

    def signed(self, negative: int, zero: int, positive: int) -> Expr:
        sign = self.rng.choices([-1, 0, 1], [negative, zero, positive])[0]
        return ZERO if sign == 0 else self.size() if sign > 0 else -self.size()

    def seasonal(self, name: str) -> tuple[Expr, Expr, Expr]:
        self.model.parameters[name] = "varying"
        return variable(name), variable(f"inf({name})"), variable(f"sup({name})")

    def done(self, field, points, levels=(), thresholds=(), domain="positive") -> Model:
        model = self.model
        model.odes, model.domain = dict(zip("xyz", field, strict=False)), domain
        model.formulas = {name: list(map(lift, point)) for name, point in zip("PQR", points, strict=False)}
        model.levels = [*map(lift, levels), *model.formulas["P"]]
        model.thresholds = [(lift(left), lift(right)) for left, right in thresholds]
        return model


def _shifted(x: Expr, centre: Expr) -> Expr:
    return x if centre == ZERO else x - centre


def _linear(build: Builder, offsets: list[Expr], row: int) -> Expr:
    signs = [(7, 2, 1) if column == row else (2, 3, 2) for column in range(len(offsets))]
    return total(product(build.signed(*odds), offset) for odds, offset in zip(signs, offsets, strict=True))


def polynomial(build: Builder) -> Model:
    rng = build.rng
    state = STATE[: rng.choice([1, 2, 2, 2, 3])]
    centre = [lift(rng.choice([0, 0, 0, 1, -1, 2])) for _ in state]
    offsets, field = list(map(_shifted, state, centre)), []
    for row, own in enumerate(offsets):
        higher = rng.choice([own**3, own**3, own**2, own * rng.choice(offsets) ** 2, own * rng.choice(offsets)])
        rate = total([_linear(build, offsets, row), product(build.signed(4, 4, 1), higher)])
        field.append(rate / (1 + rng.choice(state) ** 2) if rng.random() < 0.1 else rate)
    ball = [relation(total(u**2 for u in offsets), rng.choice(["<", "<="]), rng.choice(SIZES))]
    half = [relation(X, rng.choice([">", ">="]), centre[0] - rng.choice([0, 1]))]
    return build.done(field, [centre], domain=rng.choice(["real"] * 6 + ["positive", ball, half]))


def lotka_volterra(build: Builder) -> Model:
    rng = build.rng
    state = STATE[: rng.choice([1, 2, 2, 2, 3])]
    centre = [build.signed(1, 1, 12) for _ in state]
    offsets = list(map(_shifted, state, centre))
    field = [x * _linear(build, offsets, row) for row, x in enumerate(state)]
    domain = rng.choice(["positive"] * 8 + ["real", [relation(x, ">=") for x in state]])
    return build.done(field, [centre, [0] * len(state)], domain=domain)


def scalar(build: Builder) -> Model:
    rng = build.rng
    a, b = build.sizes(2)
    growth = product(a - X, rng.choice([ONE, ONE, a - X, (a - X) ** 2, X - b, X + b, X]), rng.choice([1, 1, 1, -1]))
    growth = rng.choice([growth, growth, growth / (1 + X**2), growth / (b + X), growth / (X - b)])
    domain = rng.choice(["positive"] * 4 + ["real", [relation(X, ">="), relation(X, "<=", 2)], [relation(X, ">", 1)]])
    return build.done([rng.choice([X * growth, X * growth, growth])], [[a], [0], [b]], [b], [(a, b)], domain)


def rough(build: Builder) -> Model:
    """Fields with a kink or an infinite slope."""
    a, root, size = build.size(), call("sqrt", X), call("abs", X)
    build.model.smooth = False
    rate, points, domain = build.rng.choice(
        [
            (a - root, [[a**2], [0]], "positive"),
            (a * root - X, [[a**2], [0]], build.rng.choice(["positive", [relation(X, ">=")]])),
            (-a * root, [[0]], "positive"),
            (-X * size, [[0]], "real"),
            (a - size, [[a], [-a]], build.rng.choice(["positive", "real"])),
            (size - a * X, [[0]], "real"),
        ]
    )
    return build.done([rate], points, thresholds=[(a, 1)], domain=domain)


def harvested(build: Builder) -> Model:
    r, h = build.sizes(2)
    root = call("sqrt", r**2 - 4 * h)
    return build.done([X * (r - X) - h], [[(r + root) / 2], [(r - root) / 2]], [r], [(r**2, 4 * h)])


def predation(build: Builder) -> Model:
    k, d, h = build.sizes(3)
    match build.rng.randrange(3):
        case 0:
            field, inner = [X * (k - X - h * Y), Y * (X - d)], [d, (k - d) / h]
        case 1:
            field, inner = [X * (k - X - Y / (h + X)), Y * ((X - d) / (h + X))], [d, (k - d) * (h + d)]
        case _:
            field, inner = [X * (k - X - h * Y), Y * (d - Y / X)], [k / (1 + h * d), k * d / (1 + h * d)]
    return build.done(field, [inner, [k, 0], [0, 0]], [k], [(k, d), (k, h + 2 * d)])


def neighbours(build: Builder) -> Model:
    """Competition, mutualism, or one of each."""
    p, q = build.signed(2, 1, 2), build.signed(2, 0, 2)
    inner = [(1 + p) / (1 - p * q), (1 + q) / (1 - p * q)]
    return build.done([X * (1 - X + p * Y), Y * (1 - Y + q * X)], [inner, [1, 0], [0, 1]], [1], [(p * q, 1), (q, -1)])


def epidemic(build: Builder) -> Model:
    beta, supply, loss = build.sizes(3)
    field = [supply - beta * X * Y - X, Y * (beta * X - loss)]
    points = [[loss / beta, supply / loss - 1 / beta], [supply, 0]]
    if build.rng.random() < 0.3:
        field, points = [*field, Y - Z], [[*point, point[1]] for point in points]
    build.rng.shuffle(points)
    return build.done(field, points, [supply, supply / loss], [(beta * supply, loss)])


def oscillator(build: Builder) -> Model:
    m, radius = build.signed(2, 1, 2), X**2 + Y**2
    field = build.rng.choice(
        [
            [m * X - Y - X * radius, X + m * Y - Y * radius],
            [m * X - Y + X * radius, X + m * Y + Y * radius],
            [Y, -X + (m - X**2) * Y],
            [Y, -X - X**3 + m * Y],
            [Y, X - X**3 + m * Y],
        ]
    )
    return build.done(field, [[0, 0], [1, 0], [-1, 0]], [1, 2], [(m, 0)], "real")


def seasonal(build: Builder) -> Model:
    (r, low, high), (k, c) = build.seasonal("r"), build.sizes(2)
    match build.rng.randrange(5):
        case 0:
            return build.done([X * (r - k * X)], [[0]], [low / k, high / k])
        case 1:
            return build.done([k - r * X], [[0]], [k / low, k / high])
        case 2:
            return build.done([X * (r - c - X)], [[0]], [low - c, high - c], [(low, c), (high, c)])
        case 3:
            return build.done([X * (r - X), X - k * Y], [[0, 0]], [low, high, low / k, high / k])
    field = [X * (r - X - c * Y), Y * (k - Y)]
    return build.done(field, [[0, k]], [high, low - c * k, k], [(low, c * k), (high, c * k)])


FAMILIES = {
    polynomial: 6,
    lotka_volterra: 4,
    scalar: 4,
    rough: 1,
    harvested: 1,
    predation: 2,
    neighbours: 2,
    epidemic: 2,
    oscillator: 1,
}


def autonomous_model(rng: Random) -> Model:
    return rng.choices(list(FAMILIES), list(FAMILIES.values()))[0](Builder(rng))


def seasonal_model(rng: Random) -> Model:
    return seasonal(Builder(rng))


def oscillator_model(rng: Random) -> Model:
    return oscillator(Builder(rng))
