"""Tables of arguments for the rules of dynamics. The search supplies the arithmetic, and the kernel judges.

A case that names `faults` must be refused, and they must be all that is wrong with its argument: the argument is run to
its end, past any obligation that fails.
"""

from __future__ import annotations

import json
import math
import re
from dataclasses import dataclass

import pytest

from certify.kernel import check
from certify.kernel.context import witness
from certify.kernel.context.setting import Setting
from certify.kernel.errors import Rejected
from certify.kernel.formulas.writing import write
from certify.search.session import ProvingLedger, Search, Unproved
from certify.spec.loader import load_text

UNDEFINED = "every term is defined"
NOT_CONSTANT = "a constant depends on a state or on time"
NO_DERIVATIVE = "a varying parameter has no derivative"
FORBIDDEN_NAME = "the certificate uses a name that it may not"
MOVING_WHERE = "a `where` point moves as parameters vary"
NOT_SMOOTH = "a function is smooth there"
MALFORMED = "the certificate is malformed"
# Each stands for the refusals that have these words, whatever step they name.
WRONG_SET, WRONG_MODEL = "is not allowed on", "for an ODE whose parameters vary"
NO_COUNTEREXAMPLE = "the values are not shown to be a counterexample"
AT_REST, MOVES = "the point is an equilibrium", "the point moves as parameters vary"
INSIDE, TENDS = "the point lies inside the set", "solutions tend to the point"
SMOOTH_ON_LIMIT_SET = "the field is smooth on the limit set"
HURWITZ, REVERSED = "a Routh-Hurwitz condition holds", "a Routh-Hurwitz condition is reversed"
SIGN_NEARBY, NOT_LEVEL = "a function has its sign near the point", "the function is level on no arc"


def undefined_where(purpose):
    return f"{UNDEFINED} where {purpose}"


def system(odes, domain="positive", points="", assume="", **parameters):
    """A model as YAML, with the origin `O` and the point `U` whose coordinates are all 1."""
    size = odes.count(":")
    declared = ", ".join(f"{kind}: [{names}]" for kind, names in parameters.items())
    keys = [f"odes: {{{odes}}}", f"domain: {domain}", f"points: {{O: {[0] * size}, U: {[1] * size}, {points}}}"]
    return ", ".join(keys + [f"parameters: {{{declared}}}"] * bool(declared) + [f"assume: [{assume}]"] * bool(assume))


def step(rule, **fields):
    return {"rule": rule, **fields}


def cap(*functions, level="0", name="M", **fields):
    return step("cap", functions=list(functions), level=level, name=name, **fields)


def ceiling(*functions, **fields):
    return step("ceiling", functions=list(functions), **fields)


def have(*relations):
    return step("have", relations=list(relations))


def within(*relations, **fields):
    return step("invariant", set=list(relations), **fields)


def repel(*rates, parts=("x",), **fields):
    return step("repel", parts=list(parts), rates=list(rates), **fields)


def enclose(*box, point="E"):
    return step("enclose", point=point, box=list(box))


def prepared(*steps, **fields):
    return {"prepare": list(steps), **fields}


def part(term, weight="1", **fields):
    return {"term": term, "weight": weight, **fields}


def curve(*points, length="1", name="s"):
    return {"points": list(points), "length": length, "name": name}


def by_function(text="x^2", positive=None, falling=None):
    return step("function", function=text, positive=positive or {}, falling=falling or {})


def chetaev(text="x", along=("s",), **fields):
    return step("function", function=text, curve=along if isinstance(along, dict) else curve(*along), **fields)


def integration(start, into, steps=4):
    """From one number, for `steps` quarters of a unit of time."""
    return {"box": [[start, start]], "pieces": {"steps": ["1/4"] * steps, "order": 8}, "into": into}


def settling(orbit, limit, bounds=("M",), **fields):
    return {"orbit": orbit, "limit": limit, "bounds": list(bounds), **fields}


def stability_claim(word, point="O"):
    return f"stability: {{at: {point}, is: {word}}}"


TO_ZERO, TO_ONE, PERMANENT = "converges: {to: O}", "converges: {to: U}", "permanent: true"
EXTINCT, MERGE, NO_CYCLES = "extinct: {species: x}", "solutions_merge: true", "no_cycles: true"
LINEAR, HESSIAN = step("eigenvalues"), {"hessian": True}
UNIFORM = [ceiling("x - 1"), step("uniform", bounds=["1"])]
NAGUMO = step("invariant")
BELOW_ONE = [NAGUMO, cap("x", level="1")]
BOTH_BELOW_ONE = [NAGUMO, cap("x", "y", level="1")]
BELOW_SUP = [NAGUMO, cap("x", level="sup(p)")]
DISC_ENERGY = [step("energy", parts=[part("x^2"), part("y^2")], name="M")]
# For x' = -x written with a singularity at zero: 1/x grows at most exponentially, so zero is not reached.
KEPT_FROM_ZERO = [cap("1/x", name="N", rate="1"), have("N*x > 1")]

DECAY = system("x: -x")
GROWTH = system("x: x")
STILL = system("x: 0")
LEFT, RIGHT = system("x: -1"), system("x: 1")
ONE_SIDED = system("x: -x^2")
LOGISTIC = system("x: x*(1 - x)")
SINGULAR_DECAY = system("x: -x^2/x")
CENTRE = system("x: y, y: -x", "real")
DAMPED = system("x: y, y: -x - y", "real")
LIMIT_CYCLE = "x: x*(1 - x^2 - y^2) - y, y: y*(1 - x^2 - y^2) + x"


@dataclass(frozen=True)
class Case:
    verdict: str
    model: str
    statement: str
    argument: dict
    faults: tuple[str, ...]
    values: dict


def proof(name, model, statement, argument, *faults):
    return pytest.param(Case("proved", model, statement, argument, faults, {}), id=name)


def scalar(name, model, statement, limit, *faults, orbit=BELOW_ONE, **fields):
    return proof(name, model, statement, settling(orbit, limit, **fields), *faults)


def planar(name, model, statement, limit, *faults, orbit=BOTH_BELOW_ONE, **fields):
    return proof(name, model, statement, settling(orbit, limit, ["M + 1"] * 2, **fields), *faults)


def no_cycles(name, model, limit, *faults):
    return proof(name, model, "no_cycles: true", {"limit": limit}, *faults)


def refutation(name, model, statement, argument, *faults, **values):
    """`values` are those of the witness's symbols that matter."""
    return pytest.param(Case("refuted", model, statement, argument, faults, values), id=name)


class LenientLedger(ProvingLedger):
    """Lists the obligations that fail, and gives each an empty proof."""

    def __init__(self, search):
        super().__init__(search)
        self.faults = []

    def discharge(self, obligation, purpose):
        try:
            super().discharge(obligation, purpose)
        except Unproved:
            self.faults.append(purpose if obligation in self.search.false else f"left open: {purpose}")
            self.settled[obligation] = []


def judge(case):
    claim = load_text(f"models: {{m: {{{case.model}}}}}\nclaims: [{{id: c, {case.statement}}}]").entries[0].claim
    search = Search(claim, math.inf)
    search.least = 1
    names = [
        *witness.unknowns(search.base),
        *(search.base.states if witness.claimed_states(search.base) is not None else ()),
    ]
    found = next(search.models()) if set(names) - case.values.keys() else {}
    values = {name: str(case.values[name]) if name in case.values else write(found[name]) for name in names}
    certificate = {"format": 1, "verdict": case.verdict, "witness": {"values": values}, "argument": case.argument}
    ledger = LenientLedger(search)
    try:
        check.argue(Setting(claim, ledger), certificate)
    except Rejected as error:
        ledger.faults.append(next((words for words in (WRONG_SET, WRONG_MODEL) if words in str(error)), str(error)))
    except (KeyError, ValueError):
        ledger.faults.append(MALFORMED)
    faults = tuple(dict.fromkeys(ledger.faults))
    assert faults == case.faults, f"the faults are {faults}, not {case.faults}"
    certificate = json.loads(json.dumps(certificate | {"proofs": list(ledger.settled.values())}))
    if case.faults:
        with pytest.raises(Rejected, match=re.escape(case.faults[0])):
            check.check(claim, certificate)
    else:
        assert check.check(claim, certificate).status == case.verdict
