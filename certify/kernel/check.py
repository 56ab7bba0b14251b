"""The kernel's entrance: a claim and a certificate go in, and a verdict comes out or the certificate is rejected."""

from __future__ import annotations

from dataclasses import is_dataclass
from typing import Any

from certify.kernel import reading
from certify.kernel.argument import Argument
from certify.kernel.argument.algebra import Algebra
from certify.kernel.context import witness
from certify.kernel.context.ledger import Ledger
from certify.kernel.context.setting import Setting
from certify.kernel.errors import Rejected, insist
from certify.kernel.reading import Choice
from certify.kernel.rules.table import RULES, show_fails, show_fails_at, show_holds
from certify.kernel.verdict import SEAL, Verdict
from certify.spec import claims

FORMAT = 1
ARITHMETIC = ("symbolic", "sum of squares", "interval")


def check(claim: claims.Claim, certificate: Any) -> Verdict:
    """The verdict that the certificate establishes. Raises `Rejected`, and nothing else, if it establishes none."""
    return audit(claim, certificate)[0]


def audit(claim: claims.Claim, certificate: Any) -> tuple[Verdict, Ledger]:
    """As `check`, with the ledger of obligations and their proofs."""
    try:
        reading.integer(certificate["format"], FORMAT, FORMAT)
        ledger = Ledger(certificate["proofs"])
        setting = Setting(claim, ledger)
        found = argue(setting, certificate)
        insist(len(ledger.settled) == len(ledger.proofs), "the certificate has proofs to spare")
        return _verdict(certificate["verdict"], setting, found), ledger
    except (ArithmeticError, AttributeError, LookupError, RecursionError, RuntimeError, TypeError, ValueError) as error:
        raise Rejected(f"the certificate is malformed ({type(error).__name__})") from error


def argue(setting: Setting, certificate: Choice) -> tuple[Setting, witness.Sample] | None:
    """Raise every obligation of the certificate's argument with the setting's ledger. Returns the witness."""
    status = certificate["verdict"]
    is_checkable = type(setting.claim.statement) in RULES
    insist(is_checkable and status in ("proved", "refuted", "vacuous"), "there is no such verdict")
    if status == "vacuous":
        _require_no_values(setting.assuming())
        return None
    at_witness, sample = witness.bind(setting, certificate["witness"])
    choice = certificate["argument"]
    if status == "proved":
        show_holds(setting.assuming(), choice)
    elif "everywhere" in choice:
        show_fails(setting.assuming(), choice["everywhere"])
        setting.ledger.counterexample = ()  # it is a formula, which may name constants that have no value here
    else:
        show_fails_at(at_witness, choice, sample)
    return at_witness, sample


def _require_no_values(setting: Setting) -> None:
    region = witness.claimed_states(setting) or []
    setting.facts.within(setting.passing + region).require_impossible("no values fit")
    setting.ledger.record(Algebra.NO_VALUES_WITH_A_STATE if region else Algebra.NO_VALUES)


def _verdict(status: str, setting: Setting, found: tuple[Setting, witness.Sample] | None) -> Verdict:
    """Many refutations say nothing of the sample, and the claim may hold of it. It is then no part of the witness."""
    ledger = setting.ledger
    at_witness, sample = found or (None, ())
    state = sample if status == "proved" else ledger.counterexample
    parameters = [(name, at_witness.values[name]) for name in witness.unknowns(setting)] if at_witness else []
    values = (*parameters, *zip(setting.states, state, strict=False))
    abbreviations = setting.abbreviations() if any(is_dataclass(step) for step, _ in ledger.steps) else {}
    argument = Argument(tuple(ledger.steps), tuple((name, term) for term, name in abbreviations.items()), values)
    methods = tuple(method for method in ARITHMETIC if method in ledger.methods) or ("symbolic",)
    listed_sample = witness.listed(zip(setting.states, sample, strict=False))
    return Verdict(status, argument, methods, witness.listed(values), len(ledger.settled), SEAL, listed_sample)
