"""Bad files are refused with the line and the cause, and with nothing but `InputError`."""

import random
import re
import time

import pytest
import yaml

from certify.spec import document, limits
from certify.spec.errors import InputError
from certify.spec.loader import load, load_text

GOOD = """\
format: 1
models:
  base:
    odes:
      x: x*(r - alpha*x)
      y: -y
    parameters: {positive: [r, alpha, e1], varying: [k]}
    assume: [r > 1]
    let:
      V: x - E.x
      R: r/alpha
    points:
      O: [0, 0]
      E: {where: [x > 0]}
claims:
  - id: first
    bounded: true
"""


def refusal(text):
    with pytest.raises(InputError) as caught:
        load_text(text, "a.yaml")
    assert str(caught.value) == f"a.yaml:{caught.value.line}: {caught.value.message}"
    assert caught.value.message.isprintable()
    return caught.value


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("format: 1", "format: 2\nnew: key", 1, "reads format 1"),
        ("models:", "modles:", 2, "did you mean `models`"),
        ("  base:\n", "", 3, "a model needs a name"),
        ("odes:", "ode:", 4, "did you mean `odes`"),
        ("alpha*x", "alhpa*x", 5, "did you mean `alpha`"),
        ("alpha*x", "α*x", 5, "did you mean `alpha`"),
        ("alpha*x", "rx", 5, "`r*x`"),
        ("alpha*x", "2e1*x", 5, "`2*e1`"),
        ("alpha*x", "e^x", 5, "exp(x)"),
        ("alpha*x)", "alpha*x\n\n         - z)", 7, "`z` is not declared"),
        ("y: -y", "y: >\n        -y\n        + 2x", 8, "`2*x`"),
        ("y: -y", "x: -y", 6, "repeated in `odes` (first on line 5)"),
        ("y: -y", "dy/dt: -y", 6, "write `y` alone"),
        ("y: -y", "y: - y", 6, "without the space"),
        ("y: -y", "y:", 6, "is empty"),
        ("y: -y", "y: [r - y]*y", 6, "round brackets"),
        ("y: -y", r'y: "-y*\nr"', 6, "LaTeX"),
        ("y: -y", r'y: "-y*\gamma"', 6, "LaTeX"),
        ("y: -y", "y: !!python/name:os.system", 6, "tags"),
        ("y: -y", "y: *y", 6, "alias"),
        ("y: -y", "y: \x00", 6, "U+0000"),
        ("      y: -y", "\ty: -y", 6, "tab"),
        ("y: -y", "y: lie(x)", 6, "cycle"),
        ("y: -y", "y: trace(O)", 6, "cycle"),
        ("y: -y", "y: V", 10, "`odes` cannot use"),
        ("[r, alpha, e1]", "[r, alpha, x]", 7, "it is a state (line 5)"),
        ("[r, alpha, e1]", "[r, alpha, a1, a₁]", 7, "declared twice"),
        ("[r, alpha, e1]", "[r, alpha, k]", 7, "declared twice"),
        ("[r, alpha, e1]", "[r, alpha, x*]", 7, "`x_star`"),
        ("[r, alpha, e1]", "r alpha", 7, "list with commas"),
        ("varying", "vary", 7, "did you mean `varying`"),
        ("[r > 1]", "[V > 1]", 8, "free of states"),
        ("[r > 1]", "[lie(r) > 1]", 8, "free of states"),
        ("[r > 1]", "[r > 1,5]", 8, "decimal comma"),
        ("[r > 1]", "[min(r, alpha) > 1]", 8, "unquoted comma"),
        ("[r > 1]", "[inf(r) > 1]", 8, "needs a `varying` parameter"),
        ("[r > 1]", "diff(r, R) > 1", 8, "`R` is a let"),
        ("[r > 1]", "[E > 1]", 8, "`E.x`"),
        ("[r > 1]", "[E.z > 1]", 8, "no state `z`"),
        ("[r > 1]", "[F.x > 1]", 8, "no point `F`"),
        ("[r > 1]", "[r > 1", 9, "opens on line 8"),
        (" [r > 1]", "\n      - r > 1\n       - alpha > 1", 10, "line up"),
        ("[r > 1]", "[r > 1\n      -alpha < 1]", 9, "joined to the relation above"),
        ("assume: [r > 1]", "values: {r: 0,5}", 8, "decimal comma"),
        ("assume: [r > 1]", "values: {r: alpha}", 8, "must be a constant"),
        ("assume: [r > 1]", "values: {R: 1}", 8, "a parameter is needed"),
        ("assume: [r > 1]", "values: {r:1}", 8, "space after"),
        ("assume: [r > 1]", "domain: postive", 8, "did you mean `positive`"),
        ("assume: [r > 1]", "domain: nonnegative", 8, "x >= 0"),
        ("assume: [r > 1]", "extends: base", 8, "cycle of `extends`"),
        ("assume: [r > 1]", "extends: other", 8, "no model `other`"),
        ("assume: [r > 1]", "<<: {}", 8, "`extends`"),
        ("R: r/alpha", "R: 2*S\n      S: R", 12, "`R` -> `S` -> `R`"),
        ("O: [0, 0]", "O: [0]", 13, "but has 1"),
        ("O: [0, 0]", "O: [0,5, 0]", 13, "decimal comma"),
        ("O: [0, 0]", "O: (0, 0)", 13, "square brackets"),
        ("O: [0, 0]", "O: [V, 0]", 13, "free of states"),
        ("O: [0, 0]", "O: [1, O.x]", 13, "cycle"),
        ("[x > 0]", "[E.x > 0]", 14, "inside `where`"),
        ("claims:", "  c: {extends: base, let: {R: 1}}\nclaims:", 15, "choose another name"),
        ("claims:", "  c: {extends: base, points: {O: [1, 1]}}\nclaims:", 15, "choose another name"),
        ("claims:", "  c: {extends: base, odes: {y: y}}\nclaims:", 15, "give them all"),
        ("claims:", "  c: {extends: base, odes: {y: y, x: x}}\nclaims:", 15, "in that order"),
        ("claims:", "  c: {points: {P: [0]}}\nclaims:", 15, "needs `odes`"),
        ("claims:", "  c: {let: {a: lie(1)}}\nclaims:", 15, "needs `odes`"),
        ("claims:", "  c: {}\nclaims:", 17, "needs the key `model`"),
        ("claims:\n  - id: first", "  c: {}\nclaims:\n  - id: first\n    model: c", 19, "needs `odes`"),
        ("claims:", "---\nclaims:", 16, "second YAML document"),
        ("  - id: first\n    bounded: true\n", "", 15, "no claims"),
        ("- id: first", "- note: first", 16, "needs the key `id`"),
        ("id: first", r'id: "a\e[31m"', 16, "invisible"),
        ("true", "true\n  - {id: first, bounded: true}", 18, "repeated (first on line 16)"),
        ("true", "true\n  - {id: b, bounded: true, note: so, it is}", 18, "put quotes"),
        ("true", "true\n    model: bse", 18, "did you mean `base`"),
        ("true", "true\n    permanent: true", 18, "several kinds"),
        ("true", "true\n    expect: refute", 18, "did you mean `refuted`"),
        ("true", "true\n    assume: x > 1", 18, "free of states"),
        ("true", "true\n    hint: W", 18, "`W` is not declared"),
        ("true", "true\n    says: so: it is", 18, "put quotes"),
    ],
)
def test_a_fault_in_a_good_file(old, new, line, cause):
    assert GOOD.count(old) == 1
    error = refusal(GOOD.replace(old, new))
    assert cause in error.message
    assert error.line == line


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ("bounded: false", "`expect: refuted`"),
        ("bounded: maybe", "`true` or `false`"),
        ("globally stable: E", "did you mean `globally_stable`"),
        ("globally_stable: [0, 0]", "under `points`"),
        ("holds: []", "at least one"),
        ("equilibria: 2", "`{count: ...}`"),
        ("equilibria: {where: x > 0}", "needs one of"),
        ("equilibria: {count: 1, at_most: 2}", "cannot go with"),
        ("equilibria: {at_least: 3, at_most: 2}", "more than"),
        ("equilibria: {count: -1}", "whole number"),
        ("equilibria: {are: [E]}", "`where` point"),
        ("equilibria: {are: [O, O]}", "twice"),
        ("jacobian: {is: [[1, 0]]}", "rows"),
        ("jacobian: {is: [[1, 0], [1]]}", "a row"),
        ("eigenvalues: {at: O}", "exactly one"),
        ("eigenvalues: {at: O, are: [x, 1]}", "free of states"),
        ("eigenvalues: {at: O, printed: [1/2, 1]}", "printed number"),
        ("eigenvalues: {at: O, printed: [1]}", "but has 1"),
        ("stability: {at: O}", "needs the key `is`"),
        ("stability: {at: O, is: sadle}", "did you mean `saddle`"),
        ("lyapunov: {at: O, on: globl}", "did you mean `global`"),
        ("ultimate_bounds: {x: {}}", "`min`, `max` or both"),
        ("ultimate_bounds: {x: {max: y}}", "free of states"),
        ("converges: {to: O, from: [x, 1]}", "free of states"),
        ("converges: {to: O, from: [1, y > 0]}", "expected a relation"),
        ("converges: {to: O, from: E}", "lists coordinates"),
        ("extinct: {species: r}", "a state is needed"),
        ("unchecked:", "is empty"),
    ],
)
def test_a_fault_in_a_claim(claim, cause):
    error = refusal(GOOD.replace("bounded: true", claim))
    assert cause in error.message
    assert error.line == 17


def test_the_column_is_that_of_the_name():
    assert refusal(GOOD.replace("alpha*x", "beta*x")).column == len("      x: x*(r - ") + 1


def lets(step, count, first="r"):
    lines = [f"      a0: {first}\n"] + [f"      a{i + 1}: {step.format(f'a{i}')}\n" for i in range(count)]
    return GOOD.replace("    let:\n", "    let:\n" + "".join(lines))


def models(bodies):
    return "models:\n" + "".join(f"  m{index}: {body}\n" for index, body in enumerate(bodies))


TOO_LARGE = {
    "file": GOOD + "#" * limits.MAX_FILE_BYTES,
    "yaml nesting": "models: " + "[" * 20_000,
    "alias bomb": "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60)),
    "aliases": "a: &a x\nb: [" + "*a, " * 2000 + "]",
    "let bomb": lets("{0} + {0}", 40),
    "let chain": lets("{0}", 2000),
    "let chain from the top": models(["{let: {" + "".join(f"a{i}: a{i + 1}, " for i in range(2000)) + "a2000: 1}}"]),
    "let depth": lets("1 - 1/abs({0})", 45),
    "let tower": lets("9^{0}", 3, first="9"),
    "let powers": lets("{0}^100", 3),
    "exponent in values": GOOD.replace("assume: [r > 1]", "values: {r: 9^9}\n    assume: 9^r > 1"),
    "extends chain": models(["{}"] + [f"{{extends: m{i}}}" for i in range(100)]),
    "extends bomb": models(["{parameters: {real: " + "a" * 100_000 + "}}"] + ["{extends: m0}"] * 100),
    "models": models(["{}"] * 1001),
    "states": models(["{odes: {" + "".join(f"x{i}: 1, " for i in range(201)) + "}}"]),
    "claims": models(["{}"]) + "claims: [" + "a, " * 10_001 + "]",
    "id": GOOD.replace("first", "a" * 201),
}


@pytest.mark.parametrize("name", TOO_LARGE)
def test_limits_refuse_quickly(name):
    start = time.process_time()
    assert "limit of" in refusal(TOO_LARGE[name]).message
    assert time.process_time() - start < 2


@pytest.mark.parametrize("text", ["", "# nothing\n", "words", "- a", "a: &a [*a]", "? [a]\n: b", "\ud800", '"\\ud800"'])
def test_text_that_is_no_claim_file(text):
    assert refusal(text).line == 1


@pytest.mark.parametrize("reader", [document._READER, yaml.BaseLoader])
@pytest.mark.parametrize("escape", [r"\ud800", r"\U00110000", r"\UFFFFFFFF"])
def test_an_escape_that_is_no_character(monkeypatch, reader, escape):
    monkeypatch.setattr(document, "_READER", reader)
    assert refusal(GOOD + f'    note: "{escape}"\n').line == 18


@pytest.mark.parametrize(("words", "encoding"), [("Модель", "cp1251"), ("β1", "cp1253"), ("β", "cp932")])
def test_another_code_page_is_not_taken_for_windows_1252(tmp_path, words, encoding):
    (tmp_path / "a.yaml").write_bytes(f"{GOOD}    note: {words}\n".encode(encoding))
    with pytest.raises(InputError, match=":18: .* UTF-8"):
        load(tmp_path / "a.yaml")


def test_files_that_cannot_be_read(tmp_path):
    (tmp_path / "mixed.yaml").write_bytes("# β\n".encode() + "# é\n".encode("cp1252"))
    (tmp_path / "binary.yaml").write_bytes(b"PK\x03\x04")
    causes = {
        "mixed.yaml": ":2: this line is not UTF-8",
        "binary.yaml": "U+0003",
        "no.yaml": "cannot read",
        "": "folder",
    }
    for name, cause in causes.items():
        with pytest.raises(InputError, match=re.escape(cause)):
            load(tmp_path / name)


RICH = (
    GOOD
    + """\
  - {id: b, equilibria: {are: [O], where: [x >= 0]}, assume: "at(V, O) < sup(k)"}
  - {id: c, eigenvalues: {at: E, printed: [1+2i, 1-2i]}}
  - {id: d, lyapunov: {function: V, at: E, on: [x < 1], strict: false}}
  - {id: e, converges: {to: O, from: [1, 2]}}
  - {id: f, ultimate_bounds: {x: {min: R}}}
  - {id: g, jacobian: {at: O, is: [[1, 0], [0, 1]]}}
"""
)
SPLINTERS = [
    *"[]{}:,-?*&!|>'\"#\\\n\t ",
    "[]",
    "{}",
    "''",
    "{where: []}",
    "&a ",
    "*a",
    "lie(x)",
    "extends: base",
    "²",
    "∞",
]


def mutate(rng, text):
    parts = re.findall(r"\w+|\[[^][]*\]|.", text, re.DOTALL) if rng.random() < 0.5 else re.split(r"(\W)", text)
    words = [index for index, part in enumerate(parts) if part.strip()]
    for index in rng.sample(words, rng.randint(1, 2)):
        parts[index] = rng.choice(["", rng.choice(SPLINTERS), parts[rng.choice(words)]])
    return "".join(parts)


def test_a_damaged_file_loads_or_is_refused_at_one_of_its_lines():
    rng = random.Random(3)
    assert len(load_text(RICH).entries) == 7
    for _ in range(1000):
        text = mutate(rng, RICH)
        try:
            load_text(text)
        except InputError as error:
            assert 1 <= error.line <= text.count("\n") + 1 and error.message.isprintable(), text
