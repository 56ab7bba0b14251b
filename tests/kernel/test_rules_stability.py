"""Claims that name the type of an equilibrium, and their refutations."""

import pytest
from rule_helpers import (
    AT_REST,
    CENTRE,
    DECAY,
    GROWTH,
    HURWITZ,
    LINEAR,
    NO_COUNTEREXAMPLE,
    NOT_SMOOTH,
    REVERSED,
    SIGN_NEARBY,
    STILL,
    by_function,
    chetaev,
    curve,
    judge,
    proof,
    refutation,
    stability_claim,
    step,
    system,
)

STABLE, UNSTABLE = stability_claim("stable"), stability_claim("unstable")
SINK, SOURCE = system("x: -x^3", "real"), system("x: x^3", "real")
EQUILIBRIA = step("equilibria", curve=curve("s"))
SHEAR = system("x: y, y: 0")

REFUTED_STABILITY = [
    refutation("not at rest", DECAY, stability_claim("stable", "U"), step("no equilibrium")),
    refutation("at rest", DECAY, STABLE, step("no equilibrium"), NO_COUNTEREXAMPLE),
    refutation("eigenvalues", GROWTH, STABLE, LINEAR),
    refutation("curve of equilibria", STILL, STABLE, EQUILIBRIA),
    refutation("conserved quantity", CENTRE, STABLE, chetaev("x^2 + y^2", ["s", "0"])),
    refutation("curve that stands still", DECAY, STABLE, step("equilibria", curve=curve("0")), "it leaves it"),
    refutation("curve that moves", DECAY, STABLE, EQUILIBRIA, "the curve consists of equilibria"),
    refutation(
        "curve at rest to a high order", system("x: -x^9"), STABLE, EQUILIBRIA, "the curve consists of equilibria"
    ),
    refutation("falling function", SINK, STABLE, chetaev(), "the function does not fall"),
    refutation("weak Lyapunov function", CENTRE, UNSTABLE, by_function("x^2 + y^2")),
    refutation("asymptotically stable", DECAY, UNSTABLE, LINEAR),
    refutation("semidefinite function", SHEAR, UNSTABLE, by_function("y^2"), SIGN_NEARBY),
    refutation("rising function", SOURCE, UNSTABLE, by_function(), SIGN_NEARBY),
    refutation(
        "function for a rough field", system("x: sqrt(abs(x))"), UNSTABLE, by_function(), NOT_SMOOTH, SIGN_NEARBY
    ),
    refutation("not asymptotically stable", GROWTH, UNSTABLE, LINEAR, HURWITZ),
]


@pytest.mark.parametrize("case", REFUTED_STABILITY)
def test_refuted_stability(case):
    judge(case)


SADDLE = system("x: x, y: -y")
# For each word: a matrix of which it is true, then for each property that refutes it a matrix with that property.
NODE, FOCUS = system("x: -x, y: -2*y"), system("x: y - x, y: -x - y")
REPELLING_NODE, REPELLING_FOCUS = system("x: x, y: 2*y"), system("x: y + x, y: y - x")

WORDS = {
    "saddle": (SADDLE, {"degenerate": CENTRE, "left": NODE, "right": REPELLING_NODE}),
    "source": (REPELLING_FOCUS, {"degenerate": CENTRE, "some left": SADDLE}),
    "stable node": (NODE, {"degenerate": SHEAR, "some right": SADDLE, "not real": FOCUS}),
    "stable focus": (FOCUS, {"degenerate": CENTRE, "some right": REPELLING_FOCUS, "real": NODE}),
    "unstable node": (REPELLING_NODE, {"degenerate": SHEAR, "some left": SADDLE, "not real": REPELLING_FOCUS}),
    "unstable focus": (REPELLING_FOCUS, {"degenerate": CENTRE, "some left": FOCUS, "real": REPELLING_NODE}),
    "degenerate": (SHEAR, {"hyperbolic": SADDLE}),
}

PROPERTIES = ["left", "right", "some left", "some right", "opposite", "hyperbolic", "degenerate", "real", "not real"]
IMAGINARY, COMPATIBLE = {"frequency squared": "1", "factor": 0}, "that property does not contradict the claim"

CLASSIFICATION = [
    *(proof(word, model, stability_claim(word), LINEAR) for word, (model, _) in WORDS.items()),
    *(
        refutation(
            f"{word} but {name}",
            model,
            stability_claim(word),
            LINEAR | {"property": name} | (IMAGINARY if model == CENTRE else {}),
        )
        for word, (_, against) in WORDS.items()
        for name, model in against.items()
    ),
    *(
        refutation(f"{word} and {name}", model, stability_claim(word), LINEAR | {"property": name}, COMPATIBLE)
        for word, (model, against) in WORDS.items()
        for name in PROPERTIES
        if name not in against
    ),
    proof("saddle not at rest", SADDLE, stability_claim("saddle", "U"), LINEAR, AT_REST),
    proof(
        "saddle with a zero",
        system("x: x, y: -y, z: 0"),
        stability_claim("saddle"),
        LINEAR | {"factors": [["-1"], ["1"], ["0"]]},
        "no eigenvalue is zero",
    ),
    proof("sink as a saddle", NODE, stability_claim("saddle"), LINEAR, "the determinant is negative"),
    proof("source as a saddle", REPELLING_NODE, stability_claim("saddle"), LINEAR, "the determinant is negative"),
    proof("zero determinant as a saddle", SHEAR, stability_claim("saddle"), LINEAR, "the determinant is negative"),
    proof(
        "a determinant decides in the plane only",
        system("x: -x, y: -y, z: -z"),
        stability_claim("saddle"),
        LINEAR,
        REVERSED,
    ),
    proof("saddle by its factors", SADDLE, stability_claim("saddle"), LINEAR | {"factors": [["1"], ["-1"]]}),
    proof("saddle as a source", SADDLE, stability_claim("source"), LINEAR, HURWITZ),
    proof("saddle as a stable node", SADDLE, stability_claim("stable node"), LINEAR, HURWITZ),
    proof("saddle as an unstable node", SADDLE, stability_claim("unstable node"), LINEAR, HURWITZ),
    proof("centre as a stable focus", CENTRE, stability_claim("stable focus"), LINEAR, HURWITZ),
    proof("centre as an unstable focus", CENTRE, stability_claim("unstable focus"), LINEAR, HURWITZ),
    proof("focus as a stable node", FOCUS, stability_claim("stable node"), LINEAR, "the eigenvalues are real"),
    proof(
        "focus as an unstable node",
        REPELLING_FOCUS,
        stability_claim("unstable node"),
        LINEAR,
        "the eigenvalues are real",
    ),
    proof("node as a stable focus", NODE, stability_claim("stable focus"), LINEAR, "an eigenvalue is not real"),
    proof(
        "node as an unstable focus",
        REPELLING_NODE,
        stability_claim("unstable focus"),
        LINEAR,
        "an eigenvalue is not real",
    ),
    proof("node as degenerate", NODE, stability_claim("degenerate"), LINEAR, "an eigenvalue is zero"),
    refutation(
        "property that fails",
        NODE,
        stability_claim("stable node"),
        LINEAR | {"property": "not real"},
        "an eigenvalue is not real",
    ),
]


@pytest.mark.parametrize("case", CLASSIFICATION)
def test_classification(case):
    judge(case)
