"""Random reaction networks in each level of SBML, against rates that are worked out here from SBML's definitions."""

from dataclasses import dataclass, field
from math import exp, log, prod, sqrt
from random import Random

import pytest

from certify.diagnosis.variants import setting_of
from certify.draft.sources import read_source
from certify.search.algebra.numbers import evaluate
from certify.spec.claims import Claim, Holds

pytest.importorskip("libsbml")

NAMESPACES = {
    (1, 2): "level1",
    (2, 1): "level2",
    (2, 4): "level2/version4",
    (3, 1): "level3/version1/core",
    (3, 2): "level3/version2/core",
}
SPECIES = ("A", "B", "C")


@dataclass
class Formula:
    """A positive quantity, with its text for level 1 and its MathML."""

    value: float
    text: str
    markup: str

    @property
    def math(self):
        return f'<math xmlns="http://www.w3.org/1998/Math/MathML">{self.markup}</math>'


def number(rng):
    p, q = rng.randint(1, 3), rng.randint(1, 3)
    return rng.choice(
        [
            Formula(p, f"{p}", f'<cn type="integer">{p}</cn>'),
            Formula(p + q / 10, f"{p}.{q}", f"<cn> {p}.{q} </cn>"),
            Formula(p / q, f"({p}/{q})", f'<cn type="rational">{p}<sep/>{q}</cn>'),
            Formula(p / 10 + q / 100, f"{p}.{q}e-1", f'<cn type="e-notation">{p}.{q}<sep/>-1</cn>'),
        ]
    )


def formula(rng, scope, depth=2):
    if not depth:
        name = rng.choice([*scope, None])
        return Formula(scope[name], name, f"<ci>{name}</ci>") if name else number(rng)
    f, g, h = (formula(rng, scope, depth - 1) for _ in range(3))
    a, b, c = f.markup, g.markup, h.markup
    x, y, z = f.value, g.value, h.value
    value, text, markup = rng.choice(
        [
            (x + y + z, "{0} + {1} + {2}", f"<plus/>{a}{b}{c}"),
            (prod([x, y, z]), "{0}*{1}*{2}", f"<times/>{a}{b}{c}"),
            (x / y, "{0}/{1}", f"<divide/>{a}{b}"),
            (x + y, "{0} - -{1}", f"<minus/>{a}<apply><minus/>{b}</apply>"),
            (x**2, "{0}^2", f"<power/>{a}<cn>2</cn>"),
            (sqrt(x), "sqrt({0})", f"<root/>{a}"),
            (x ** (1 / 3), "pow({0}, 1/3)", f"<root/><degree><cn>3</cn></degree>{a}"),
            (exp(-x), "exp(-{0})", f"<exp/><apply><minus/>{a}</apply>") if x < 5 else (x, "{0}", f"<plus/>{a}"),
            (log(2 + x), "log(2 + {0})", f"<ln/><apply><plus/><cn>2</cn>{a}</apply>"),
            (log(2 + x, 10), "log10(2 + {0})", f"<log/><apply><plus/><cn>2</cn>{a}</apply>"),
        ]
    )
    return Formula(value, f"({text.format(f.text, g.text, h.text)})", f"<apply>{markup}</apply>")


@dataclass
class Network:
    """`values` are those of the symbols at the start, and `rates` those of the species."""

    rng: Random
    level: int
    version: int
    values: dict = field(default_factory=dict)
    rates: dict = field(default_factory=lambda: dict.fromkeys(SPECIES, 0.0))
    scales: dict = field(default_factory=dict)  # from a reaction's extent to the change of a species' symbol
    assignments: list = field(default_factory=list)
    rules: list = field(default_factory=list)

    def declare(self, tag, name, attributes, in_level_3='constant="true"'):
        key = "name" if self.level == 1 else "id"
        return f'<{tag} {key}="{name}" {attributes} {in_level_3 * (self.level == 3)}/>'

    def constant(self, tag, name, key):
        self.values[name] = self.rng.choice([0.5, 1, 2, 2.5])
        return self.declare(tag, name, f'{key}="{self.values[name]}"')

    def species(self, name):
        rng, holder = self.rng, self.rng.choice(["cell", "nucleus"])
        size, given = self.values[holder], rng.choice([0.25, 1.5, 3])
        is_amount, given_as_amount = self.level > 1 and rng.random() < 0.4, self.level == 1 or rng.random() < 0.5
        is_boundary, is_converted = name == "C" and rng.random() < 0.5, self.level == 3 and rng.random() < 0.3
        amount, divisor = given if given_as_amount else given * size, 1 if is_amount else size
        factor = self.values["q"] if is_converted else self.values["f"] if self.level == 3 else 1
        self.values[name], self.scales[name] = amount / divisor, 0 if is_boundary else factor / divisor
        attributes = f'compartment="{holder}" initial{"Amount" if given_as_amount else "Concentration"}="{given}"'
        attributes += f' boundaryCondition="{str(is_boundary).lower()}"' + ' conversionFactor="q"' * is_converted
        attributes += f' hasOnlySubstanceUnits="{str(is_amount).lower()}"' * (self.level > 1)
        return self.declare("species", name, attributes, 'constant="false"')

    def reference(self, species, id):
        """The element, and the stoichiometry."""
        rng, head = self.rng, f'<speciesReference species="{species}"'
        count, denominator, computed = (
            rng.randint(1, 2),
            rng.randint(1, 3),
            formula(rng, self.values, rng.randint(0, 1)),
        )
        if self.level == 1:
            return f'{head} stoichiometry="{count}" denominator="{denominator}"/>', count / denominator
        if self.level == 2:
            computed = rng.choice([computed, number(rng)])
            with_math = f"{head}><stoichiometryMath>{computed.math}</stoichiometryMath></speciesReference>"
            plain = f'{head} stoichiometry="{count / 2}"/>'
            return rng.choice([(with_math, computed.value), (plain, count / 2), (f"{head}/>", 1)])
        setter = rng.choice(["nothing", "rule", "assignment"])
        if setter == "rule":
            self.rules.append(f'<assignmentRule variable="{id}">{computed.math}</assignmentRule>')
        elif setter == "assignment":
            self.assignments.append(f'<initialAssignment symbol="{id}">{computed.math}</initialAssignment>')
        self.values[id] = count if setter == "nothing" else computed.value
        return f'{head} id="{id}" stoichiometry="{count}" constant="{str(setter != "rule").lower()}"/>', self.values[id]

    def reaction(self, name):
        rng, sides, changes = self.rng, "", []
        for side, sign in (("Reactants", -1), ("Products", 1)):
            chosen = rng.choices(SPECIES, k=rng.randint(1, 3))
            references = [self.reference(x, f"{name}_{side}{k}") for k, x in enumerate(chosen)]
            sides += listed(side, [element for element, _ in references])
            changes += [(x, sign * count) for x, (_, count) in zip(chosen, references, strict=True)]
        shadowed = rng.choice(["k", "cell", "own"])
        law = formula(rng, {**self.values, shadowed: 0.75})
        for x, count in changes:
            self.rates[x] += count * law.value * self.scales[x]
        tag = "localParameter" if self.level == 3 else "parameter"
        local = listed(f"{tag[0].upper()}{tag[1:]}s", [self.declare(tag, shadowed, 'value="0.75"', "")])
        opening = f'<kineticLaw formula="{law.text}">' if self.level == 1 else f"<kineticLaw>{law.math}"
        flags = 'reversible="true"' + ' fast="false"' * ((self.level, self.version) != (3, 2))
        return f"{self.declare('reaction', name, flags, '')[:-2]}>{sides}{opening}{local}</kineticLaw></reaction>"

    def document(self):
        compartments = [
            self.constant("compartment", x, "size" if self.level > 1 else "volume") for x in ("cell", "nucleus")
        ]
        parameters = [self.constant("parameter", x, "value") for x in "kqf"]
        species = list(map(self.species, SPECIES))
        reactions = [self.reaction(f"r{k}") for k in range(3)]
        lists = [("Compartments", compartments), ("Species", species), ("Parameters", parameters)]
        lists += [("InitialAssignments", self.assignments), ("Rules", self.rules), ("Reactions", reactions)]
        namespace = f"http://www.sbml.org/sbml/{NAMESPACES[self.level, self.version]}"
        head = f'<sbml xmlns="{namespace}" level="{self.level}" version="{self.version}">'
        model = '<model conversionFactor="f">' if self.level == 3 else "<model>"
        return head + model + "".join(listed(*pair) for pair in lists) + "</model></sbml>"


def listed(kind, items):
    return "\n".join([f"<listOf{kind}>", *items, f"</listOf{kind}>"]) if items else ""


@pytest.mark.parametrize("level, version", NAMESPACES)
@pytest.mark.parametrize("seed", range(6))
def test_the_drafted_field_has_the_rates_that_the_file_defines(tmp_path, level, version, seed):
    network = Network(Random(f"{level} {version} {seed}"), level, version)
    (tmp_path / "m.xml").write_text(network.document())
    source = read_source(str(tmp_path / "m.xml"))
    setting = setting_of(Claim(source.models[-1], (), Holds(())))
    start = dict(zip(setting.states, evaluate(list(map(setting.read, source.start)), {}), strict=True))
    rates = dict(zip(setting.states, evaluate(setting.field, start), strict=True))
    assert start == pytest.approx({x: network.values[x] for x in setting.states})
    assert dict.fromkeys(SPECIES, 0.0) | rates == pytest.approx(network.rates, abs=1e-9)
