"""The kinds of claim that are real algebra. Each judge says whether the claim is true throughout an instance."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

import z3
from oracle_cases import Case
from oracle_expressions import Expr, Relation, relation, total, variable
from oracle_instances import Instance


def always(instance: Instance, relations: list[Relation], given: list[Relation] = ()) -> bool:
    encoder = instance.encoder
    return instance.solve(encoder.truth(given), z3.Not(encoder.truth(relations))) is None


def holds(instance: Instance) -> bool:
    return always(instance, instance.case.body)


def equilibrium(instance: Instance) -> bool:
    return always(instance, instance.case.model.at_rest(instance.case.point))


def jacobian(instance: Instance) -> bool:
    model = instance.case.model
    point = instance.case.point or model.state
    needs = [*point, *(model.at(rate, point) for rate in model.field)]
    rows = zip(model.jacobian(point), instance.case.body["is"], strict=True)
    equations = [relation(true, "=", stated) for row in rows for true, stated in zip(*row, strict=True)]
    return always(instance, equations + [relation(x, "=", x) for x in needs])


def distance(case: Case) -> Expr:
    """The square of the distance from the claim's point."""
    return total((x - p) ** 2 for x, p in zip(case.model.state, case.point, strict=True))


def lyapunov_conditions(case: Case) -> list[Relation]:
    model, function = case.model, case.body["function"]
    return [
        relation(function, ">", model.at(function, case.point)),
        relation(model.lie(function), "<" if case.body["strict"] else "<="),
        *(relation(rate, "=", rate) for rate in model.field),
    ]


def lyapunov(instance: Instance) -> bool:
    """For a given function. A local claim is tried in two small balls, and needs fixed parameters."""
    case = instance.case
    if not equilibrium(instance):
        return False
    conditions, away = lyapunov_conditions(case), relation(distance(case), ">")
    if case.body["on"] != "local":
        return always(instance, conditions, [away])
    balls = (relation(distance(case), "<", Fraction(1, 10**digits)) for digits in (4, 16))
    return any(always(instance, conditions, [away, ball]) for ball in balls)


def rest_points(instance: Instance, region: list[Relation], most: int) -> Iterator[tuple[z3.ModelRef, list[str]]]:
    """Distinct equilibria in a region at fixed parameters, each as a model and the names of its coordinates."""
    model, encoder = instance.case.model, instance.encoder
    names = [f"rest {x}" for x in model.odes]
    point = list(map(variable, names))
    left = instance.pinned(encoder.truth(model.at_rest(point) + model.moved(region, point)))
    for _ in range(most):
        if (found := left.solve()) is None:
            return
        yield found, names
        left = left.pinned(encoder.any(encoder.real(name) != encoder.value(found, name) for name in names))


def equilibria(instance: Instance) -> bool:
    """Needs fixed parameters."""
    case, model, encoder = instance.case, instance.case.model, instance.encoder
    closure = [Relation(r.left, r.op.rstrip("=") + "=", r.right) for r in model.region]
    region = case.option("where", closure)
    if "are" not in case.body:
        least, most = (case.option("count", case.option(key)) for key in ("at_least", "at_most"))
        count = len(list(rest_points(instance, region, least if most is None else most + 1)))
        return count >= (least or 0) and (most is None or count <= most)
    listed = [model.point(name) for name in case.body["are"]]
    if not always(instance, [r for point in listed for r in model.at_rest(point) + model.moved(region, point)]):
        return False
    other = [variable(f"rest {x}") for x in model.odes]
    same = [encoder.truth(relation(x, "=", p) for x, p in zip(other, point, strict=True)) for point in listed]
    exists = encoder.truth(model.at_rest(other) + model.moved(region, other))
    return instance.solve(exists, z3.Not(encoder.any(same))) is None
