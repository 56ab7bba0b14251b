"""Finds out which methods made a part of the certificate that a search ends with."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from certify.kernel.formulas.terms import Term
from certify.kernel.formulas.writing import write
from certify.search import find
from certify.search.algebra import prover
from certify.search.algebra.cases import Move
from certify.search.algebra.numbers import evaluate, floats
from certify.search.dynamics.limit_sets.routes import Route
from certify.search.dynamics.lyapunov.polynomial import whole
from certify.search.methods import Method
from certify.search.session import Search
from certify.search.witnesses import models, seeds


@dataclass
class Call:
    """One run of a method: the steps that it took, and what it had last proposed when it was asked for no more."""

    method: Method
    task: object
    steps: tuple = ()
    proposal: object = None
    earlier: list = field(default_factory=list)


class Watch:
    def __init__(self, monkeypatch):
        self.calls, self.model, self.argument, self.certificate = [], None, None, None
        begin, certificate = Method.begin, Search.certificate

        def watched_certificate(search, verdict, model, argument):
            self.model, self.argument = model, argument
            self.certificate = certificate(search, verdict, model, argument)
            return self.certificate

        monkeypatch.setattr(Method, "begin", lambda method, task: self._run(begin, method, task))
        monkeypatch.setattr(Search, "certificate", watched_certificate)
        for module, cache in ((prover, "_outcomes"), (find, "_witnesses"), (seeds, "_found")):
            monkeypatch.setattr(module, cache, {})

    def _run(self, begin, method, task):
        self.calls.append(call := Call(method, task))
        steps = getattr(getattr(task, "limit_set", getattr(task, "trajectory", task)), "steps", [])
        count, result = len(steps), begin(method, task)
        if isinstance(result, Iterator):
            return _noting(result, call)
        call.steps, call.proposal = tuple(steps[count:]), result if isinstance(result, Move) else None
        return result

    def authors(self):
        """The names of the methods whose work is in the accepted certificate."""
        return {call.method.name for call in self.calls if self._has_step(call) or self._has_proposal(call)}

    def _has_step(self, call):
        return any(step is part for step in call.steps for part in parts(self.argument))

    def _has_proposal(self, call):
        proposal, proofs = call.proposal, self.certificate["proofs"]
        if any(earlier is self.argument for earlier in call.earlier):
            return True
        match proposal:
            case None:
                return False
            case prover.Outcome(proof, _):
                return bool(proof) and any(part == proof for part in parts(proofs))
            case Move():
                steps = [step for case in proposal.cases.values() for step in case.written()]
                return any(part == step for step in steps for part in parts(proofs))
            case Route():
                return self._has(proposal.argument)
            case Term():
                return self._has({"function": write(proposal)})
            case list():
                as_parts, as_function = {"parts": [p.written() for p in proposal]}, {"function": write(whole(proposal))}
                return self._has(as_parts) or self._has(as_function)
            case (model, argument):
                return model is self.model and argument is self.argument
            case dict() if isinstance(call.task, models.ValuesTask):
                return self._is_witness(proposal)
        return self.certificate["verdict"] != "vacuous" and self._has(proposal)

    def _has(self, choice):
        """Methods further out add keys, put preparations in front, and may rename the rule."""
        wanted = {key: as_stored(value) for key, value in choice.items() if key != "prepare"}
        if len(wanted) > 1:
            wanted.pop("rule", None)
        found = (part for part in parts(as_stored(self.argument)) if isinstance(part, dict))
        prepared = all(any(step is part for part in parts(self.argument)) for step in choice.get("prepare", ()))
        return prepared and any(all(part.get(key) == value for key, value in wanted.items()) for part in found)

    def _is_witness(self, point):
        if not point or not point.keys() <= self.model.keys():
            return False
        values = evaluate([self.model[name] for name in point], {})
        return all(math.isclose(x, y, rel_tol=1e-2) for x, y in zip(floats(point).values(), values, strict=True))


def _noting(proposals, call):
    for call.proposal in proposals:
        yield call.proposal
        call.earlier.append(call.proposal)
    call.proposal = None


def as_stored(value):
    return json.loads(json.dumps(value))


def parts(value):
    yield value
    if isinstance(value, dict | list | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from parts(inner)
