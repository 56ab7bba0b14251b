"""Claims that list the eigenvalues, exactly or as printed."""

from fractions import Fraction
from math import isqrt

import pytest
from rule_helpers import (
    MALFORMED,
    NO_COUNTEREXAMPLE,
    WRONG_MODEL,
    enclose,
    judge,
    prepared,
    proof,
    refutation,
    system,
    undefined_where,
)

WHOLE_NUMBER = "a whole number from {} to {} was expected"
VARYING = system("x: p - x", points="P: [p], E: {where: [x > 0]}", varying="p")
SINGULAR = system("x: -x^2/x", "real")


def exactly(values):
    return f"eigenvalues: {{at: O, are: [{values}]}}"


def printed(values):
    return f"eigenvalues: {{at: O, printed: [{values}]}}"


AGREE, DIGITS = "the characteristic polynomials agree", "an eigenvalue has the printed digits"
NODE, FOCUS = system("x: -x, y: x - 2*y"), system("x: -x + 2*y, y: -x - y")
CUBIC = system("x: y, y: z, z: 2*x")  # the cube roots of 2
CUBE_ROOTS = "1.260, -0.630+1.091i, -0.630-1.091i"
PAIR, SPLIT = {"order": [0, 1]}, {"order": [0, 1], "factors": [["1"], ["2"]]}
UNFIT = {"printed": [0], "fitting": []}

EIGENVALUES = [
    proof("exact", NODE, exactly("-2, -1"), {}),
    proof("exact: multiplicity", NODE, exactly("-1, -1"), {}, AGREE),
    proof("exact: only the trace", NODE, exactly("0, -3"), {}, AGREE),
    proof("exact: no Jacobian", SINGULAR, exactly("-1"), {}, undefined_where(AGREE)),
    refutation("exact: wrong", NODE, exactly("-1, -1"), {}),
    refutation("exact: right", NODE, exactly("-1, -2"), {}, NO_COUNTEREXAMPLE),
    proof("printed", NODE, printed("-1.0, -2.0"), PAIR),
    proof("printed: wrong", NODE, printed("-1.0, -2.1"), PAIR, DIGITS),
    proof(
        "printed: one twice",
        NODE,
        printed("-1.0, -1.0"),
        {"order": [0, 0]},
        "the eigenvalues are not matched one to one",
    ),
    proof("printed: a negative place", NODE, printed("-1.0, -2.0"), {"order": [0, -1]}, WHOLE_NUMBER.format(0, 1)),
    proof("printed: factors", NODE, printed("-1.0, -2.0"), SPLIT),
    proof(
        "printed: false factors",
        system("x: -x, y: -y"),
        printed("-1.0, -2.0"),
        SPLIT,
        "the factors give the characteristic polynomial",
    ),
    proof("printed: too few factors", NODE, printed("-1.0, -2.0"), SPLIT | {"factors": [["1"]]}, MALFORMED),
    proof(
        "printed: a constant factor",
        NODE,
        printed("-1.0, -2.0"),
        PAIR | {"factors": [[], ["3", "2"]]},
        "a factor is constant",
    ),
    proof("printed: complex", FOCUS, printed("-1.0+1.41i, -1.0-1.41i"), PAIR | {"complex": [0]}),
    proof("printed: complex as real", FOCUS, printed("-1.0, -1.0"), PAIR | {"complex": [0]}, DIGITS),
    proof(
        "printed: no Jacobian", SINGULAR, printed("-1.0"), {"order": [0], "factors": [["1"]]}, "the Jacobian is defined"
    ),
    proof(
        "printed: at a point that may not exist",
        system("x: -x", "real", points="P: [1/a]", real="a"),
        printed("-1.0").replace("at: O", "at: P"),
        {"order": [0]},
        "the Jacobian is defined",
    ),
    proof("printed: varying", VARYING, printed("-1.0"), {"order": [0]}, WRONG_MODEL),
    proof(
        "printed: a free cubic",
        system("x: y, y: z, z: a*x", real="a"),
        printed(CUBE_ROOTS),
        {},
        "printed eigenvalues need numbers for the parameters",
    ),
    proof(
        "printed: a triple root", system("x: -x, y: -y, z: -z"), printed("-1, -1, -1"), {"order": [0, 1, 2]}, MALFORMED
    ),
    proof(
        "printed: one in factors",
        system("x: -x, y: -y, z: -z"),
        printed("-1, -1, -1"),
        {"order": [0, 1, 2], "factors": [["1"]] * 3},
    ),
    refutation("unfit", NODE, printed("-1.1, -2.0"), UNFIT),
    refutation("unfit: it fits", NODE, printed("-1.0, -2.0"), UNFIT, "a number does not fit"),
    refutation("unfit: two for one", NODE, printed("-1.0, -1.0"), {"printed": [0, 1], "fitting": [0]}),
    refutation(
        "unfit: one counted twice",
        NODE,
        printed("-1.0, -2.0"),
        {"printed": [0, 0], "fitting": [0]},
        "the printed numbers may all fit",
    ),
    refutation(
        "unfit: the wrong discriminant",
        FOCUS,
        printed("-1.0+1.41i, -1.0-1.41i"),
        UNFIT,
        "a discriminant has the stated sign",
    ),
    refutation("unfit: no argument", NODE, printed("-1.0, -2.0"), {}, NO_COUNTEREXAMPLE),
    refutation("unfit: a cubic", CUBIC, printed(CUBE_ROOTS.replace("1.260", "1.261")), UNFIT),
    refutation("unfit: a real root fits", CUBIC, printed(CUBE_ROOTS), UNFIT, "a number does not fit"),
    refutation(
        "unfit: a complex root fits", CUBIC, printed(CUBE_ROOTS), UNFIT | {"printed": [1]}, "a number does not fit"
    ),
]


@pytest.mark.parametrize("case", EIGENVALUES)
def test_eigenvalues(case):
    judge(case)


NEAR = ["7/5", "3/2"]
# At E the characteristic polynomial is z^3 + 2*sqrt(2), with the roots -sqrt(2) and (1 ± i*sqrt(3))/sqrt(2).
CHAIN = system("x: y, y: z, z: 2 - x^2", "real", points="E: {where: [x > 0]}")
BELOW = Fraction(isqrt(2 * 10**50), 10**25)
HAIR, NOUGHT = [str(BELOW), str(BELOW + Fraction(1, 10**25))], ["0", "0"]


def enclosed_spectrum(name, numbers, steps, *faults):
    statement = f"eigenvalues: {{at: E, printed: [{numbers}]}}"
    return proof(name, CHAIN, statement, prepared(*steps, order=[0, 1, 2]), *faults)


RIGHT, TIGHT = "-1.414, 0.707-1.225i, 0.707+1.225i", [enclose(HAIR, NOUGHT, NOUGHT)]

SPECTRA = [
    enclosed_spectrum("a tight box", RIGHT, TIGHT),
    enclosed_spectrum("a wrong digit", RIGHT.replace("1.414", "1.415"), TIGHT, DIGITS),
    enclosed_spectrum("a pair printed as real", "-1.414, 0.707, 0.707", TIGHT, DIGITS),
    enclosed_spectrum("a wide box", RIGHT, [enclose(NEAR, NOUGHT, NOUGHT)], MALFORMED),
    enclosed_spectrum("no box", RIGHT, [], "printed eigenvalues need numbers for the parameters"),
]


@pytest.mark.parametrize("case", SPECTRA)
def test_eigenvalues_in_a_box(case):
    judge(case)
