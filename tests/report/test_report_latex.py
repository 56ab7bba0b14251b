import pytest

from certify.report.latex import typeset


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("a - (b - c)", r"a - \left(b - c\right)"),
        ("a - -b", r"a - \left(-b\right)"),
        ("-(a + b)*c", r"-\left(a + b\right)\,c"),
        ("a*(-b)", r"a\,\left(-b\right)"),
        ("-x^2", "-x^{2}"),
        ("(-x)^2", r"\left(-x\right)^{2}"),
        ("(x^2)^3", r"\left(x^{2}\right)^{3}"),
        ("(1/2)^-1", r"\left(\frac{1}{2}\right)^{-1}"),
        ("a/b*c/(d + 1)", r"\frac{a\,c}{b\,\left(d + 1\right)}"),
        ("2*3", r"2 \cdot 3"),
        ("2*(1/3)", r"2 \cdot \frac{1}{3}"),
        ("1e-3^2", r"\left(1\times 10^{-3}\right)^{2}"),
        ("alpha*a12*k_max", r"{\alpha}\,a_{12}\,k_{\mathit{max}}"),
        ("a_b_c + β", r"\mathit{a\_b\_c} + β"),
        ("E1.x2", "{x_{2}}_{E_{1}}"),
        ("lie(V)*x", r"\left(\frac{\mathrm{d}}{\mathrm{d}t} V\right)\,x"),
        ("min(a, sqrt(b))", r"\min\left(a, \sqrt{b}\right)"),
        ("0 < h <= r", r"0 \lt h \le r"),
        ("trace(P) ~ -1.50", r"\mathrm{tr}\,J(P) \approx -1.50"),
    ],
)
def test_typesetting_keeps_the_meaning(formula, latex):
    assert typeset(formula) == latex


@pytest.mark.parametrize("text", ["", "a b", "$`<script>", "x + " * 1000 + "x"])
def test_what_is_no_readable_formula_is_not_typeset(text):
    assert typeset(text) is None
