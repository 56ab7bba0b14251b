"""A draft in the making, as plain data that can pass between processes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count

from certify.spec.claims import Model, Paper, Point
from certify.spec.parser import parse_expression, parse_relations

Value = str | int | bool | Sequence["Value"] | Mapping[str, "Value"]  # what stands under a key of a claim file


@dataclass(frozen=True)
class Source:
    """What was read. `start` is the initial state, where the file has one. `remarks` are on the first model."""

    paper: Paper
    models: tuple[Model, ...]
    start: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Proposal:
    """A claim to try. If it is proved, those in `then` are tried too; if not, `otherwise` is.

    `says` is the conclusion alone, as a clause. Of the hypotheses in `assume`, those in `doubted` may not be needed.
    The others put the claim in its context, and stay unless the rest imply them.
    """

    id: str
    says: str
    kind: str
    body: Value
    assume: Sequence[str] = ()
    then: Sequence[Proposal] = ()
    otherwise: Proposal | None = None
    doubted: Sequence[str] = ()
    note: str = ""


def first_of(*proposals: Proposal) -> Proposal:
    """Each in turn, until one is proved."""
    first, *others = proposals
    later = [first.otherwise, *others] if first.otherwise else others
    return replace(first, otherwise=first_of(*later)) if later else first


@dataclass
class Sheet:
    """A model with the points and abbreviations that drafting has added, and the claims proposed for it."""

    model: Model
    parent: Model | None = None  # the model that this one extends by values
    proposals: list[Proposal] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    threshold: str = ""  # the name of the basic reproduction number

    def propose(self, id: str, says: str, kind: str, body: Value, assume: Sequence[str] = ()) -> None:
        self.proposals.append(Proposal(id, says, kind, body, assume))

    def add_let(self, stem: str, text: str) -> str:
        name = self._unused(chain([stem], (f"{stem}_{k}" for k in count(1))))
        self.model = replace(self.model, lets=(*self.model.lets, (name, parse_expression(text))))
        return name

    def add_point(self, coordinates: Sequence[str] | None, where: Sequence[str] = ()) -> str:
        """The name of the point, which the model may have already."""
        formulas = None if coordinates is None else tuple(map(parse_expression, coordinates))
        relations = tuple(relation for text in where for relation in parse_relations(text))
        for point in self.model.points:
            if (point.coordinates, set(point.where)) == (formulas, set(relations)):
                return point.name
        name = self._unused(f"E{k}" for k in count())
        self.model = replace(self.model, points=(*self.model.points, Point(name, formulas, relations)))
        return name

    def _unused(self, names: Iterable[str]) -> str:
        model = self.model
        taken = {*model.states, *dict(model.parameters), *dict(model.lets), *(point.name for point in model.points)}
        return next(name for name in names if name not in taken)
