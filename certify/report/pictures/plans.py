"""Which pictures a result gets, and their captions. Nothing is computed here."""

from __future__ import annotations

import json
from dataclasses import dataclass, field, fields, replace
from itertools import product
from typing import Any, Literal

from certify.kernel.verdict import Note, Verdict
from certify.report import wording
from certify.results import ClaimResult, Simulation
from certify.spec import claims
from certify.spec.syntax import Expr, Relations
from certify.spec.writer import write_expression, write_relation

Texts = tuple[str, ...]  # expressions or relations, in the language of claim files
View = Literal["plane", "series", "function"]

ALGEBRAIC = claims.Holds | claims.Equilibrium | claims.Jacobian | claims.Eigenvalues | claims.Unchecked
LOCAL = claims.Equilibria | claims.Stability
IN_TIME = claims.UltimateBounds | claims.SolutionsMerge | claims.PeriodicAttractor
MAX_VALUES_SHOWN = 40


@dataclass(frozen=True)
class Plan:
    """One picture. Claims whose plans have the same `identity` share it."""

    view: View
    claim: claims.Claim = field(compare=False)
    witness: Any = field(compare=False)  # the certificate's, if there is one
    values: tuple[tuple[str, Any], ...]  # of the free parameters: a witness's texts, or a suspicious run's floats
    start: Texts = ()  # of the solution that the picture is about
    starts: Texts = ()  # the set from which the claim's solutions start, if it is not the whole domain
    region: Texts = ()  # the set of an `invariant` or `lyapunov` claim
    inner: Texts = ()  # a state in `starts` or `region`
    basin: Texts = ()
    bounds: tuple[tuple[str, str, str], ...] = ()  # quantity, and its lower and upper bound, which may be empty
    function: str = ""
    point: str = ""  # where the function is least, or whose basin it is
    mark: Texts = ()  # a counterexample
    is_proved: bool = False  # whether the bounds are
    is_suspicious: bool = False  # whether `start` is that of a suspicious run
    title: str = ""
    caption: tuple[Note, ...] = field(compare=False, default=())

    def identity(self) -> object:
        model = replace(self.claim.model, assume=())
        parts = [getattr(self, part.name) for part in fields(self) if part.compare]
        witness = self.witness or {"values": {}}
        point = [witness["values"].get(f"{self.point}.{state}") for state in model.states]
        return wording.describe_model(model), witness.get("zeros"), point, parts


def plans_for(result: ClaimResult) -> list[Plan]:
    claim = result.entry.claim
    statement, size = claim.statement, len(claim.model.states)
    if not size or result.verdict == "vacuous" or isinstance(statement, ALGEBRAIC):
        return []
    certificate = json.loads(result.certificate) if result.accepted and result.certificate else {}
    base, values = _base(result, certificate.get("witness"))
    if base is None:
        return []
    if isinstance(statement, LOCAL) and (size != 2 or (claim.assume and base.values and result.verdict == "proved")):
        return []  # a picture of one special case among many says little
    plan = _with_subject(base, result, certificate.get("argument", {}))
    if plan.witness is not None and (plan.starts or plan.region):
        plan = replace(plan, inner=tuple(plan.witness["values"][state] for state in claim.model.states))
    plans = [_for_view(plan, view) for view in _views(plan)]
    return [replace(plan, caption=(*plan.caption, *values)) for plan in plans]


def _base(result: ClaimResult, witness: Any) -> tuple[Plan | None, list[Note]]:
    """A plan with values for the parameters, if any are known, and the sentences that say where they come from."""
    claim = result.entry.claim
    free = [name for name, _ in claim.model.parameters if name not in dict(claim.model.values)]
    if result.accepted is not None and witness is not None:
        return _at_witness(claim, free, result.accepted, witness)
    if result.obstacle and result.obstacle.simulation is not None:
        return _at_suspicious_run(claim, free, result.obstacle.simulation)
    if free:
        return None, []
    return Plan("plane", claim, None, ()), _drawn_at(claim.model, free, "", [])


def _at_witness(claim: claims.Claim, free: list[str], verdict: Verdict, witness: Any) -> tuple[Plan, list[Note]]:
    known = dict(verdict.witness)
    constants = [name for name in known if name in free or name.startswith(("inf(", "sup("))]
    plan = Plan("plane", claim, witness, tuple((name, witness["values"][name]) for name in constants))
    shown = [wording.assignment(name, known[name]) for name in free if name in known]
    origin = "the counterexample's values"
    if verdict.status == "proved":
        origin = "one choice among all the values for which the claim is proved"
    return plan, _drawn_at(claim.model, free, origin, shown)


def _at_suspicious_run(claim: claims.Claim, free: list[str], run: Simulation) -> tuple[Plan, list[Note]]:
    begin = dict(run.start)
    start = tuple(repr(begin[x]) for x in claim.model.states)
    plan = Plan("plane", claim, None, run.values, start, is_suspicious=True)
    shown = [f"{name} = {value:g}" for name, value in run.values if name in free]
    return plan, _drawn_at(claim.model, free, "the values of the suspicious run", shown)


def _drawn_at(model: claims.Model, free: list[str], origin: str, shown: list[str]) -> list[Note]:
    """`shown` are the values of the `free` parameters, which come from `origin`."""
    if not shown:
        return [Note("Drawn at the model's values.")] if model.values else []
    listed = "" if len(shown) > MAX_VALUES_SHOWN else ": " + ", ".join(["{}"] * len(shown))
    said = [Note(f"Drawn at {origin}{listed}.", tuple(shown) if listed else ())]
    if any(kind == "varying" and name in free for name, kind in model.parameters):
        said.append(Note("The varying parameters are held constant."))
    return said


def _with_subject(plan: Plan, result: ClaimResult, argument: Any) -> Plan:
    statement = plan.claim.statement
    if result.verdict == "refuted" and not isinstance(statement, LOCAL):
        plan = _with_counterexample(plan, result, argument)
    keeps_names = all(step["rule"] in ("have", "fix", "general") for step in argument.get("prepare", []))
    is_plain = result.verdict == "proved" and "cases" not in argument and keeps_names
    match statement:
        case claims.Lyapunov(point, function, _, on):
            text = _text(function) or (argument.get("function", "") if is_plain else "")
            return replace(plan, function=text, point=point if text else "", region=_texts(on))
        case claims.Invariant(relations):
            return replace(plan, region=_texts(relations))
        case claims.UltimateBounds(bounds):
            rows = tuple((write_expression(b.quantity), _text(b.low), _text(b.high)) for b in bounds)
            return replace(plan, bounds=rows, is_proved=result.verdict == "proved")
        case claims.Converges(start=start) | claims.Extinct(start=start):
            own = tuple(map(write_expression, start.point or ()))
            plan = replace(plan, start=plan.start or own, starts=_texts(start.relations))
            if isinstance(statement, claims.Converges) and is_plain and (basin := _basin(plan, argument)):
                return replace(plan, basin=basin, point=statement.point)
    return plan


def _with_counterexample(plan: Plan, result: ClaimResult, argument: Any) -> Plan:
    """Only a state that the kernel has shown to be a counterexample is marked as one."""
    statement, states, rule = plan.claim.statement, plan.claim.model.states, argument.get("rule")
    sample = tuple(plan.witness["values"][state] for state in states)
    if isinstance(statement, claims.NoCycles) and "returns" in argument:
        return replace(plan, start=tuple(low for low, _ in argument["box"]))
    if isinstance(statement, claims.NoCycles | claims.SolutionsMerge | claims.PeriodicAttractor):
        return replace(plan, start=sample)
    if states[0] not in result.witness:
        return plan
    shown = {state: result.witness[state] for state in states}
    is_the_sample = result.accepted is not None and shown == dict(result.accepted.sample)
    mark = sample if is_the_sample else tuple(value.removeprefix("≈ ") for value in shown.values())
    if isinstance(statement, claims.Lyapunov):
        return replace(plan, mark=mark)
    if rule in ("exit", "undefined"):  # no solution is followed
        return replace(plan, mark=mark) if len(states) == 2 else plan
    return replace(plan, mark=mark, start=mark)


def _basin(plan: Plan, argument: Any) -> Texts:
    """The invariant sets and ellipsoids of a proof of convergence, which knows nothing else of the start.

    There is none to show if it is the whole domain, if it depends on the solution, or if a source must be left out.
    """
    domain = _texts(plan.claim.model.domain)
    own = argument["integrate"]["into"] if "integrate" in argument else None if plan.start else (*domain, *plan.starts)
    found: list[str] = []
    depends = False
    for step in argument.get("orbit", []):
        depends |= "name" in step
        if step["rule"] == "invariant":
            relations = step.get("set", own)
            if depends or relations is None:
                return ()
            found += relations
        elif step["rule"] == "basin":
            found.append(_ellipsoid(plan.claim.model.states, step))
    if set(found) <= set(domain) or any(step["rule"] == "source" for step in argument.get("limit", [])):
        return ()
    return tuple(dict.fromkeys(found))


def _ellipsoid(states: Texts, step: Any) -> str:
    offsets = [f"({state} - ({centre}))" for state, centre in zip(states, step["point"], strict=True)]
    cells = zip(step["form"], product(offsets, offsets), strict=True)
    return " + ".join(f"({entry})*{u}*{v}" for entry, (u, v) in cells if entry != "0") + f" < {step['level']}"


def _views(plan: Plan) -> list[View]:
    statement, size = plan.claim.statement, len(plan.claim.model.states)
    if plan.function:
        return ["function"]
    if isinstance(statement, claims.Lyapunov) and size != 2:
        return []
    if size != 2:
        return ["series", "plane"] if plan.basin and size > 2 else ["series"]
    if plan.is_suspicious:
        return ["series", "plane"]
    return ["series"] if isinstance(statement, IN_TIME) else ["plane"]


def _for_view(plan: Plan, view: View) -> Plan:
    """The plan without what this view does not show, and with its words."""
    size = len(plan.claim.model.states)
    which = "the counterexample" if plan.mark else "the suspicious start" if plan.is_suspicious else "the start"
    if view == "series":
        plan = replace(plan, basin=(), point="", mark=plan.mark if plan.start else ())
        title = "solutions against time"
        caption = [Note(f"The solution from {which}, against time." if plan.start else "Some solutions, against time.")]
        if plan.bounds:
            kind = "certified" if plan.is_proved else "claimed"
            title += f", with the {kind} bounds"
            caption.append(Note(f"Dashed lines are the {kind} bounds, which speak of the long run only."))
    elif view == "function":
        title = "where the function rises along solutions"
        caption = [Note("Any red area is where the function rises along solutions, as a Lyapunov function must not.")]
        if isinstance(plan.claim.statement, claims.Lyapunov) and plan.claim.statement.local:
            caption.append(Note("The claim speaks only of states near {}.", (plan.point,)))
    else:
        plan = replace(plan, bounds=(), is_proved=False)
        if plan.basin and set(plan.starts) <= set(plan.basin):
            plan = replace(plan, starts=(), inner=())
        title = "phase portrait" if size == 2 else "a section of the certified basin"
        caption = [Note("Phase portrait with the nullclines and equilibria.")] if size == 2 else []
        if plan.start and size == 2:
            caption.append(Note(f"The solution from {which} is marked."))
        if plan.basin:
            caption.append(
                Note("The proof shows that every solution from the certified basin tends to {}.", (plan.point,))
            )
    if size > 2 and view != "series":
        caption.append(Note("This is a plane section: the other states are held fixed."))
    return replace(plan, view=view, title=title, caption=tuple(caption))


def _text(expression: Expr | None) -> str:
    return "" if expression is None else write_expression(expression)


def _texts(relations: Relations) -> Texts:
    return tuple(map(write_relation, relations))
