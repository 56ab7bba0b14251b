"""The kernel's entrance: a claim and a certificate go in, and a verdict comes out or the certificate is rejected."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from certify.kernel import reading
from certify.kernel.context import witness
from certify.kernel.context.ledger import Formula, Ledger
from certify.kernel.context.setting import Setting
from certify.kernel.errors import Rejected, insist
from certify.kernel.formulas.relations import ANY, SIGNS, Rel, rel
from certify.kernel.formulas.terms import Term
from certify.kernel.formulas.writing import TooLong, write
from certify.kernel.reading import Choice
from certify.kernel.rules import algebraic, counterexamples, eigenvalues, equilibria, long_run, lyapunov, stability
from certify.kernel.theorems.preparation import prepare
from certify.kernel.verdict import SEAL, Note, Values, Verdict
from certify.spec import claims

FORMAT = 1

Proof = Callable[[Setting, Any, Choice], None]
Refutation = Callable[[Setting, Any, Choice, witness.Sample], None]

RULES: dict[type, tuple[Proof, Refutation]] = {
    claims.Holds: (algebraic.prove_holds, algebraic.refute_holds),
    claims.Equilibrium: (algebraic.prove_equilibrium, algebraic.refute_equilibrium),
    claims.Jacobian: (algebraic.prove_jacobian, algebraic.refute_jacobian),
    claims.Equilibria: (equilibria.prove, equilibria.refute),
    claims.Eigenvalues: (eigenvalues.prove, eigenvalues.refute),
    claims.Stability: (stability.prove, stability.refute),
    claims.Lyapunov: (lyapunov.prove, lyapunov.refute),
    claims.Invariant: (long_run.prove_invariant, counterexamples.refute_invariant),
    claims.Bounded: (long_run.prove_bounded, counterexamples.refute_bounded),
    claims.GloballyStable: (long_run.prove_globally_stable, counterexamples.refute_convergence),
    claims.Converges: (long_run.prove_converges, counterexamples.refute_convergence),
    claims.UltimateBounds: (long_run.prove_ultimate_bounds, counterexamples.refute_ultimate_bounds),
    claims.Permanent: (long_run.prove_permanent, counterexamples.refute_permanent),
    claims.Extinct: (long_run.prove_extinct, counterexamples.refute_extinct),
    claims.NoCycles: (long_run.prove_no_cycles, counterexamples.refute_no_cycles),
    claims.SolutionsMerge: (long_run.prove_merging, counterexamples.refute_merging),
    claims.PeriodicAttractor: (long_run.prove_merging, counterexamples.refute_merging),
}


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
        values, sample = ((), ()) if found is None else _listed(setting, certificate["verdict"], *found)
        insist(len(ledger.settled) == len(ledger.proofs), "the certificate has proofs to spare")
        outline = _outline(setting)
    except (ArithmeticError, AttributeError, LookupError, RecursionError, RuntimeError, TypeError, ValueError) as error:
        raise Rejected(f"the certificate is malformed ({type(error).__name__})") from error
    methods = tuple(sorted(ledger.methods, key=["symbolic", "sum of squares", "interval"].index)) or ("symbolic",)
    theorems, count = tuple(ledger.theorems), len(ledger.settled)
    return Verdict(certificate["verdict"], theorems, methods, outline, values, count, SEAL, sample), ledger


def argue(setting: Setting, certificate: Choice) -> tuple[Setting, witness.Sample] | None:
    """Raise every obligation of the certificate's argument with the setting's ledger. Returns the witness."""
    statement, verdict = setting.claim.statement, certificate["verdict"]
    insist(type(statement) in RULES and verdict in ("proved", "refuted", "vacuous"), "there is no such verdict")
    if verdict == "vacuous":
        setting = setting.assuming()
        region = witness.scope(setting) or []
        setting.facts.within(setting.passing + region).require_impossible("no values fit")
        nothing = "No values satisfy the assumptions"
        if region:
            nothing += " and leave a state in the claim's set"
        setting.ledger.note(f"{nothing}, so the claim says nothing.")
        return None
    bound, sample = witness.bind(setting, certificate["witness"])
    if verdict == "proved":
        prove(setting.assuming(), certificate["argument"])
    else:
        RULES[type(statement)][1](bound, statement, certificate["argument"], sample)
    return bound, sample


def prove(setting: Setting, choice: Choice) -> None:
    """Any proof may begin with `cases`, or with steps that `prepare` the setting."""
    for step in reading.items(choice.get("prepare", [])):
        setting = prepare(setting, step)
    if "cases" not in choice:
        RULES[type(setting.claim.statement)][0](setting, setting.claim.statement, choice)
        return
    term, left = setting.read_constant(choice["on"]), ANY
    for op, case in choice["cases"].items():
        setting.ledger.note("Case {}.", rel(term, op))
        setting.ledger.depth += 1
        branch = setting.with_facts(setting.facts.suppose([rel(term, op)]))
        branch.introduced = set(setting.introduced)
        prove(branch, case)
        setting.ledger.depth -= 1
        left &= ~SIGNS[op]
    insist(not left, "cases: one is missing")


def _listed(setting: Setting, verdict: str, bound: Setting, sample: witness.Sample) -> tuple[Values, Values]:
    """The verdict's witness and sample. Many refutations say nothing of the sample, and the claim may hold of it."""
    state = sample if verdict == "proved" else setting.ledger.counterexample
    values = witness.listed_values(setting, bound) + witness.listed_state(setting, state)
    return values, witness.listed_state(setting, sample)


def _outline(setting: Setting) -> tuple[Note, ...]:
    names = abbreviations(setting) if any(formulas for _, formulas, _ in setting.ledger.notes) else {}

    def note(text: str, formulas: tuple[Formula, ...], depth: int) -> Note:
        pieces, shown = text.split("{}"), []
        for place, formula in enumerate(formulas):
            gap = "(a long expression)"
            with suppress(TooLong):
                shown.append(write(formula, names, 600) if isinstance(formula, Term | Rel) else formula)
                gap = "{}"
            pieces[place] += gap
        return Note("".join(pieces), tuple(shown), depth)

    return tuple(note(*entry) for entry in setting.ledger.notes)


def abbreviations(setting: Setting) -> dict[Term, str]:
    """The claim file's own names for terms, which the outline uses in their place."""
    names: dict[Term, str] = {}
    for name in setting.meaning.lets:
        with suppress(Rejected):
            names.update({setting.read(name): name} if name in setting.used else {})
    for name in (name for name in setting.meaning.points if name in setting.used):
        with suppress(Rejected):
            names.update({value: f"{name}.{x}" for x, value in setting.place(setting.point(name)).items()})
    return {term: name for term, name in names.items() if term.args}
