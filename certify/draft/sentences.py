"""What a claim says, in words that are true when quoted alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from certify.diagnosis.checking import listed
from certify.draft.formulas import nodes
from certify.draft.sheet import Proposal
from certify.spec.claims import Model, Point
from certify.spec.syntax import Relation, Relations
from certify.spec.writer import write_expression, write_relation

MOST_VALUES = 4  # that are listed in a sentence

_KINDS = {"positive": "positive", "nonnegative": "nonnegative", "varying": "varying between positive bounds"}


def sentence(proposal: Proposal, model: Model, where_points: Sequence[Point]) -> str:
    """The proposal's conclusion under all its hypotheses, the model's included."""
    hypotheses = [
        *_values(model),
        *_declarations(model),
        *(f"{point.name} is an equilibrium{having(_written(point.where))}" for point in where_points),
        *_written(tuple(r for r in model.assume if not _is_settled(r, model))),
        *proposal.assume,
    ]
    text = f"If {_all_of(hypotheses)}, then {proposal.says}." if hypotheses else _capitalised(proposal.says, model)
    if where_points:
        names = listed([point.name for point in where_points])
        text += f" This does not say that {names} {'exist' if where_points[1:] else 'exists'}."
    return text


def _all_of(hypotheses: Sequence[str]) -> str:
    has_lists = any(" and " in hypothesis or " with " in hypothesis for hypothesis in hypotheses)
    return ", and ".join(hypotheses) if has_lists else listed(hypotheses)


def _capitalised(clause: str, model: Model) -> str:
    """A name keeps its case."""
    names = {*model.states, *dict(model.lets), *(point.name for point in model.points)}
    return (clause if clause.split()[0] in names else clause[0].upper() + clause[1:]) + "."


def _values(model: Model) -> list[str]:
    if len(model.values) > MOST_VALUES:
        return [f"the values are those of the model `{model.name}`"]
    return [f"{name} = {write_expression(value)}" for name, value in model.values]


def _declarations(model: Model) -> Iterator[str]:
    free = {name: kind for name, kind in model.parameters if name not in dict(model.values)}
    for kind, words in _KINDS.items():
        names = [name for name in free if free[name] == kind]
        if len(names) == len(free) > 2:
            yield f"{'the other' if model.values else 'all'} parameters are {words}"
        elif names:
            yield f"{listed(names)} {'are' if names[1:] else 'is'} {words}"


def _is_settled(relation: Relation, model: Model) -> bool:
    """Whether the model's values alone decide it."""
    named = [node for side in (relation.left, relation.right) for node in nodes(side) if node.op != "number"]
    return all(node.text in dict(model.values) for node in named if node.text)


def _written(relations: Relations) -> list[str]:
    return list(map(write_relation, relations))


def having(relations: Sequence[str]) -> str:
    """What follows a noun to restrict it, as in "an equilibrium with x > 0"."""
    return f" with {listed(relations)}" if relations else ""


def in_domain(model: Model, closed: bool = False) -> str:
    """`having` the domain, whose inequalities are not strict if it is `closed`."""
    relaxed = {">": ">=", "<": "<="} if closed else {}
    relations = [replace(relation, op=relaxed.get(relation.op, relation.op)) for relation in model.domain]
    texts = _written(tuple(relations))
    for sign, word in (("> 0", "positive"), (">= 0", "nonnegative")):
        if len(texts) > 2 and texts == [f"{x} {sign}" for x in model.states]:
            return f" with all states {word}"
    return having(texts)


def every_solution(model: Model) -> str:
    """Those from the domain."""
    return f"every solution that starts{in_domain(model)}" if model.domain else "every solution"
