"""A mapping with SymPy objects loads as the claim file that says the same, or is refused with its place."""

import random
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy
import yaml
from sympy import Abs, And, Derivative, Dummy, Eq, Float, Function, Matrix, Max, Min, Ne, Rational, Symbol, exp, log

from certify.kernel.arithmetic import constants
from certify.kernel.context.meaning import Meaning
from certify.kernel.formulas.terms import number, substitute
from certify.spec.loader import load
from certify.spec.writer import write_expression, write_relation
from certify.sympy_bridge.errors import MappingError
from certify.sympy_bridge.mapping import load_mapping

ROOT = Path(__file__).parents[2]
x, y, a, b, t = sympy.symbols("x y a b t")
X, Y = Function("x")(t), Function("y")(t)
PLANE = {"odes": {"x": "y", "y": "-x"}, "parameters": {"real": ["a", "b"]}, "points": {"P": [0, 0]}}


def mapping(model=(), **claim):
    return {"models": {"m": PLANE | dict(model)}, "claims": [{"id": "c", **(claim or {"bounded": True})}]}


def claim_of(model=(), **claim):
    return load_mapping(mapping(model, **claim), "<mapping>").file.entries[0].claim


def refusal(given):
    with pytest.raises(MappingError) as caught:
        load_mapping(given, "<mapping>")
    return str(caught.value)


def stated(relations, model=()):
    return [write_relation(relation) for relation in claim_of(model, holds=relations).statement.relations]


@pytest.mark.parametrize("path", sorted((ROOT / "claims").glob("*.yaml")), ids=lambda path: path.stem)
def test_a_mapping_of_text_is_its_file(path):
    loaded = load_mapping(yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader), "<mapping>").file
    file = load(path)
    assert (loaded.paper, loaded.models) == (file.paper, file.models)
    assert [(e.id, e.claim, e.says) for e in loaded.entries] == [(e.id, e.claim, e.says) for e in file.entries]


@pytest.mark.parametrize(
    ("expr", "text"),
    [
        (x * (1 - x / a) - 2 * y / 3, "x*(1 - x/a) - 2*y/3"),
        (-(x**2), "-x^2"),
        ((-2) ** x, "(-2)^x"),
        (Rational(1, 2) ** x, "(1/2)^x"),
        (x ** Rational(-3, 2), "1/x^(3/2)"),
        (x**-a, "x^-a"),
        (sympy.sqrt(x) / (a * b), "sqrt(x)/a/b"),
        (Abs(x) + Min(x, y, 1) - Max(a, -1), "abs(x) + min(1, x, y) - max(-1, a)"),
        (log(x, 10), "ln(x)/ln(10)"),
        (log(x, 10, evaluate=False), "ln(x)/ln(10)"),
        (sympy.E * exp(-x), "exp(1)*exp(-x)"),
        (0.1 * x - 1e-20, "0.1*x - 1.0e-20"),
        (x**0.5, "x^0.5"),
        (Float("0.12345678901234567890123"), "0.12345678901234567890123"),
        (Float(2 / 3, 3), "0.667"),
        (sympy.Mul(x, sympy.Pow(x, -1, evaluate=False), evaluate=False), "x/x"),
        (sympy.Mul(-1, -2, sympy.Pow(0, -1, evaluate=False), evaluate=False), "2/0"),
        (sympy.UnevaluatedExpr(x - 1) * a, "a*(x - 1)"),
        (Derivative(x**2 * a, x, 2, a), "diff(diff(diff(a*x^2, x), x), a)"),
        (Derivative(X * Y, t) + Derivative(X**2, X), "diff(x^2, x) + lie(x*y)"),
        (Function("at")(Function("lie")(x), Symbol("P")) * Symbol("P.y"), "P.y*at(lie(x), P)"),
        (sympy.Poly(x**2 + a, x), "a + x^2"),
        (Dummy("x") + 1, "1 + x"),
        (Fraction(-1, 3), "-1/3"),
        (Decimal("0.250"), "0.250"),
        (0.1 + 0.2, "0.30000000000000004"),
        (np.float32(0.1), "0.1"),
        (np.float64(0.1), "0.1"),
        (np.int64(-4), "-4"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_expression_is_spelt_as_in_a_file(expr, text):
    assert write_expression(claim_of(bounded=True, hint=expr).hint) == text


def random_expression(rng, depth):
    if depth == 0:
        return rng.choice([x, a, Rational(rng.choice([-3, -1, 1, 2]), rng.randint(1, 3)), Float(-0.25)])
    f, g = random_expression(rng, depth - 1), random_expression(rng, depth - 1)
    keep = {"evaluate": rng.random() < 0.5}
    exponent = rng.choice([-2, -1, 3, Rational(-1, 2), Rational(2, 3), -a])
    choices = [sympy.Add(f, -g, **keep), sympy.Mul(f, g, **keep), sympy.Mul(-1, f, **keep)]
    return rng.choice([*choices, sympy.Pow(f**2 + 1, exponent, **keep), sympy.Pow(f, 2, **keep)])


def test_random_expressions_keep_their_values():
    rng = random.Random(0)
    for _ in range(60):
        expr = random_expression(rng, 3)
        claim = claim_of(bounded=True, hint=expr)
        term = substitute(Meaning(claim.model).term(claim.hint), {"x": number(Fraction(-3, 4)), "a": number(2)})
        assert float(constants.value(term)) == pytest.approx(float(expr.subs({x: -0.75, a: 2})), abs=1e-9), expr


def test_relations():
    assert stated([Eq(x, 1), And(Ne(x, y), a < 2), "0 < b"]) == ["x = 1", "a < 2", "x != y", "0 < b"]
    assert stated(And(x >= 0, x <= 1)) == ["x >= 0", "x <= 1"]
    assert stated({y > 0, x > 0}) == ["x > 0", "y > 0"]


def test_names_that_sympy_has_too_are_the_users():
    names = sympy.symbols("E I S N beta gamma lambda pi exp x₁")
    (text,) = stated(sympy.prod(names) > 0, {"parameters": {"real": set(names)}})
    assert sorted(text[:-4].split("*")) == sorted(["E", "I", "S", "N", "beta", "gamma", "lambda", "pi", "exp", "x1"])


def test_containers():
    odes = {
        "odes": {x: y, y: -x},
        "points": {Symbol("P"): Matrix([0, 0]), "Q": np.array([0.5, 1]), "R": sympy.Array([a, 1])},
    }
    claim = claim_of(odes, jacobian={"at": Symbol("P"), "is": Matrix([y, -x]).jacobian([x, y])})
    points = {"points": {"P": ["0", "0"], "Q": ["0.5", "1.0"], "R": ["a", "1"]}}
    assert claim == claim_of(points, jacobian={"at": "P", "is": [["0", "1"], ["-1", "0"]]})
    line = {"odes": {x: -x}, "points": {}}
    assert claim_of(line, jacobian={"is": Matrix([[-1]])}) == claim_of(line, jacobian={"is": [["-1"]]})


def test_odes_in_functions_of_time():
    for odes in ({X: Y, Y: -X}, {X.diff(t): Y, Y.diff(t): -X}, [Eq(X.diff(t), Y), Eq(Y.diff(t), -X)]):
        assert claim_of({"odes": odes}) == claim_of()


def test_a_printed_number_keeps_its_last_digit():
    given = [(a / b, "~", "13.00"), (a, "~", Float("13.00", 4)), (a, "~", Decimal("-0.10")), (a, "~", 100)]
    assert stated(given) == ["a/b ~ 13.00", "a ~ 13.00", "a ~ -0.10", "a ~ 100"]
    pair = [Float("-0.1", 2) + sign * Float("0.47", 3) * sympy.I for sign in (1, -1)]
    as_text = claim_of(eigenvalues={"at": "P", "printed": ["-0.10 ± 0.470i"]})
    assert claim_of(eigenvalues={"at": "P", "printed": pair}) == as_text


def test_a_float_is_read_by_the_digits_that_it_prints():
    given = [(a, "~", 4.17), (a, "~", Float("4.17")), (a, "~", 13.00), (a, "~", Float("-0.10"))]
    assert stated(given) == ["a ~ 4.17", "a ~ 4.17", "a ~ 13.0", "a ~ -0.1"]
    as_text = claim_of(eigenvalues={"at": "P", "printed": ["-0.1 ± 0.47i"]})
    for unit in (1j, sympy.I):
        assert claim_of(eigenvalues={"at": "P", "printed": [-0.1 + 0.47 * unit, -0.1 - 0.47 * unit]}) == as_text


def test_text_stays_text():
    says = 'a "quote", \\n, # a: [b}\n---\n\tβ \u2028 \U0001d6fd \x00 end'
    key = " + ".join(["x"] * 400)
    entry = load_mapping(mapping(ultimate_bounds={key: {"max": 1}}, says=says), "m").file.entries[0]
    assert (entry.says, write_expression(entry.claim.statement.bounds[0].quantity)) == (says, key)


def cyclic():
    items = []
    items.append(items)
    return items


def doubled(start, step, times):
    for _ in range(times):
        start = step(start)
    return start


POSITIVE = Symbol("x", positive=True)
HOLDS, HINT, M = "claims[0].holds", "claims[0].hint", "models.m"
REFUSED = {
    "syntax in a name": (mapping(holds=Symbol("a + b") > 0), HOLDS, "`a + b` needs another name"),
    "a sign in a name": (mapping(holds=Symbol("+a") > 0), HOLDS, "needs another name"),
    "brackets in a name": (mapping(holds=Symbol("(a)") > 0), HOLDS, "needs another name"),
    "a call in a name": (mapping(holds=Symbol("lie(x)") > 0), HOLDS, "needs another name"),
    "a relation as a name": (mapping(holds=Symbol("a>0")), HOLDS, "needs another name"),
    "a number as a name": (mapping(holds=Symbol("2") > a), HOLDS, "needs another name"),
    "a power in a name": (mapping(holds=Symbol("a²") > 0), HOLDS, "needs another name"),
    "LaTeX as a key": (mapping({"let": {Symbol(r"\beta"): 1}}), f"{M}.let", "needs another name"),
    "two symbols": (mapping(holds=[x > 0, POSITIVE > 1]), f"{HOLDS}[1]", f"(the other is at {HOLDS}[0])"),
    "two dummies": (mapping(holds=Dummy("a") > Dummy("a")), HOLDS, "two different SymPy objects"),
    "two spellings": (mapping(holds=Symbol("a1") > Symbol("a₁")), HOLDS, "two different SymPy objects"),
    "a symbol and a function": (mapping(holds=x < X), HOLDS, "two different SymPy objects"),
    "the unit": (mapping(holds=Eq(sympy.I * x, y)), HOLDS, "the constant `I`"),
    "pi": (mapping(holds=x > sympy.pi), HOLDS, "`Pi`"),
    "E beside E": (mapping({"let": {"E": 1}}, holds=x > sympy.E), HOLDS, "SymPy's constant `E`"),
    "SymPy's beta": (mapping({"parameters": {"real": [sympy.beta]}}), f"{M}.parameters.real[0]", "`beta` is a func"),
    "SymPy's S": (mapping({"odes": {sympy.S: 1}}), f"{M}.odes", "`S` is a function"),
    "an indexed symbol": (mapping(hint=sympy.IndexedBase("k")[1]), HINT, "`Indexed`"),
    "half a character": (mapping(says="\ud800"), "claims[0].says", "U+D800"),
    "a sine": (mapping({"odes": {x: sympy.sin(x)}}), f"{M}.odes.x", "`sin`"),
    "or": (mapping(holds=(x > 0) | (y > 0)), HOLDS, "state each case"),
    "infinity": (mapping(holds=x < sympy.oo), HOLDS, "`oo` is no real number"),
    "nan": (mapping(bounded=True, hint=sympy.nan), HINT, "`nan` is no real number"),
    "Python's infinity": (mapping({"values": {a: -float("inf")}}), f"{M}.values.a", "`-inf` is no real number"),
    "a division by zero": (mapping(bounded=True, hint=x / 0), HINT, "no value"),
    "a complex number": (mapping(bounded=True, hint=1j), HINT, "complex"),
    "==": (mapping(holds=x == y), HOLDS, "already `False`"),
    "decided": (mapping(holds=[y > 0, POSITIVE > 0]), f"{HOLDS}[1]", "already `True`"),
    "a truth value": (mapping({"values": {a: True}}), f"{M}.values.a", "`True` cannot"),
    "on as True": (mapping(lyapunov={"at": "P", True: "local"}), "claims[0].lyapunov", "the key `on`"),
    "beyond the domain": (mapping({"domain": "real"}, holds=POSITIVE > 1), HOLDS, "`positive=True`"),
    "beyond the kind": (mapping(holds=Symbol("a", nonnegative=True) > 1), HOLDS, "`nonnegative=True`"),
    "against the domain": (mapping(holds=Symbol("x", negative=True) > -1), HOLDS, "`negative=True`"),
    "an integer": (mapping(holds=Symbol("a", integer=True) > 1), HOLDS, "`integer=True`"),
    "beyond a let": (mapping({"let": {"R": "x - y"}}, holds=Symbol("R", positive=True) > 1), HOLDS, "`positive"),
    "beyond a point": (mapping(holds=Symbol("P.x", positive=True) > 1), HOLDS, "`positive=True`"),
    "a signed function": (mapping({"domain": "real"}, holds=Function("x", positive=True)(t) > 1), HOLDS, "`positive"),
    "a lost sign": (mapping(invariant=And(POSITIVE > 0, POSITIVE < 1)), "claims[0].invariant", "drops from an `And`"),
    "a delay": (mapping(holds=X.subs(t, t - 1) > 0), HOLDS, "only of the time alone"),
    "two times": (mapping(holds=Y.subs(t, Symbol("s")) < X), HOLDS, "the time is another"),
    "a function of a state": (mapping(holds=Function("y")(x) > 0), HOLDS, "is no time"),
    "a constant of time": (mapping(holds=Function("a")(t) > 0), HOLDS, "list it under `varying`"),
    "time itself": (mapping(holds=t < X), HOLDS, "`t` is not declared"),
    "a state held constant": (mapping(holds=Derivative(X * y, t) > 0), HOLDS, "`y` changes with time"),
    "a second order": (mapping({"odes": [Eq(X.diff(t, 2), -X)]}), f"{M}.odes", "first derivative"),
    "a set as a point": (mapping({"points": {"P": {0, 1}}}), f"{M}.points.P", "no order"),
    "a foreign object": (mapping(holds=iter([])), HOLDS, "`list_iterator`"),
    "a cycle": (mapping(holds=cyclic()), f"{HOLDS}[0]", "inside itself"),
    "deep lists": (mapping(holds=doubled([], lambda v: [v], 5000)), HOLDS + "[0]" * 18, "nest deeper"),
    "shared lists": (mapping(holds=doubled("x" * 9999, lambda v: [v] * 99, 9)), HOLDS + "[0]" * 7, "larger than"),
    "a deep formula": (mapping(hint=doubled(x, lambda f: exp(f, evaluate=False), 100)), HINT, "nest deeper"),
    "a long number": (mapping(hint=x + 10**5000), HINT, "more digits"),
    "a large power": (mapping(holds=x**5000 > 0), HOLDS, "exponent is beyond the limit"),
    "an unknown key": (mapping(hold=x > 0), "claims[0].hold", "did you mean `holds`"),
    "an undeclared name": (mapping(holds=[x > 0, Symbol("c") > 0]), f"{HOLDS}[1]", "`c` is not declared"),
    "a repeated key": (mapping({"odes": {x: 1, "x": 2}}), f"{M}.odes.x", f"(see {M}.odes.x)"),
    "two roles": (mapping({"let": {a: 1}}), f"{M}.let.a", f"(see {M}.parameters.real[0])"),
    "no id": ({"models": {"m": {}}, "claims": [{"holds": "1 > 0"}]}, "claims[0]:", "needs the key `id`"),
    "an odd key": ({"models": {"fig. 2": {"odes": 1}}}, "models['fig. 2'].odes", "must be"),
    "nothing": ({}, "a claim file", "needs the key `models`"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_what_could_be_misread_is_refused_with_its_place(case):
    given, place, cause = REFUSED[case]
    message = refusal(given)
    assert message.startswith(place) and cause in message, message


def test_shared_subtrees_are_not_written_out_for_ever():
    huge = doubled(Symbol("x" * 50), lambda f: sympy.Add(f, f, evaluate=False), 40)
    assert "longer than the limit" in refusal(mapping(hint=huge))


def test_assumptions_that_the_model_bears_out_are_accepted():
    x, y, a, b, R, Qx = sympy.symbols("x y a b R Q.x", positive=True)
    n, c = Symbol("n", integer=True), Symbol("c", real=True)
    model = {
        "odes": {x: y, y: -x},
        "domain": ["x > 0", y >= 1],
        "parameters": {"positive": [a], "real": [b, c, n]},
        "assume": "0 < b",
        "let": {R: a / b},
        "points": {"Q": {"where": [x > 2]}},
        "values": {n: 2},
    }
    assert stated(R * Qx > 1, model) == ["Q.x*R > 1"]
