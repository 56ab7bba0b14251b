"""Reasoning about one solution, over its whole interval of existence forwards in time."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from flint import fmpq, fmpq_mat

from certify.kernel import reading
from certify.kernel.arithmetic import taylor
from certify.kernel.arithmetic.boxes import is_definite_on, read_box, sides, signs_on
from certify.kernel.context.facts import Facts
from certify.kernel.context.setting import Setting
from certify.kernel.errors import insist
from certify.kernel.formulas.matrices import leading_minors, quadratic_form
from certify.kernel.formulas.relations import ANY, Rel, defined, equal, rel
from certify.kernel.formulas.terms import Term, add, number
from certify.kernel.reading import Choice
from certify.kernel.rules.algebraic import at_rest
from certify.kernel.theorems import invariance
from certify.kernel.theorems.energy import read_energy


@dataclass(frozen=True)
class Orbit:
    """Any solution that starts where `start` holds."""

    setting: Setting
    start: tuple[Rel, ...]
    always: tuple[Rel, ...] = ()  # true at all times
    firm: tuple[Rel, ...] = ()  # true even at the limit points at which they are defined
    private: frozenset[str] = frozenset()  # constants that depend on the solution
    brief: bool = False  # whether the solution is supposed to end at a finite time

    def __post_init__(self) -> None:
        insist(not (self.setting.varying and self.setting.where_points), "a `where` point moves as parameters vary")

    @cached_property
    def region(self) -> Facts:
        setting = self.setting
        return setting.facts.within([*setting.passing, *self.always]).within(defined(setting.field))

    @cached_property
    def outset(self) -> Facts:
        return self.region.within(self.start) if set(self.start) - set(self.always) else self.region

    def closure(self) -> list[Rel]:
        """What holds at every limit point."""
        relations = [r.relaxed() for r in (*self.setting.passing, *self.always)] + list(self.firm)
        return self.setting.facts.in_the_limit(relations, self.setting.moving)

    def knowing(self, relations: Iterable[Rel]) -> Orbit:
        return replace(self, always=(*self.always, *relations))

    def below(self, terms: Sequence[Term], name: object, level: Term | None = None) -> Orbit:
        """Give a name to an upper bound of terms that are known to have one. It may be taken positive and large."""
        bound = self.setting.introduce(name)
        facts = self.setting.facts.suppose([rel(bound, ">"), *([] if level is None else [rel(bound, ">", level)])])
        orbit = replace(self, setting=self.setting.with_facts(facts), private=self.private | {bound.data})
        return orbit.knowing(rel(term, "<", bound) for term in terms)

    def follow(self, steps: object) -> Orbit:
        orbit = self
        for step in reading.items(steps):
            orbit = STEPS[step["rule"]](orbit, step)
        return orbit


def listing(count: int) -> str:
    return ", ".join(["{}"] * count)


def largest(facts: Facts, functions: Sequence[Term], index: int) -> Facts:
    """Where this function is the first of the largest."""
    return facts.suppose(
        rel(functions[index], ">" if j < index else ">=", g) for j, g in enumerate(functions) if j != index
    )


def have(orbit: Orbit, step: Choice) -> Orbit:
    relations = orbit.setting.read_relations(step["relations"])
    orbit.region.require(relations, "a relation holds along the solution")
    return orbit.knowing(relations)


def invariant(orbit: Orbit, step: Choice) -> Orbit:
    """A solution that starts in an invariant set stays in it. The default set is the start's own."""
    setting = orbit.setting
    relations = setting.read_relations(step["set"]) if "set" in step else list(orbit.start)
    if "set" in step:
        orbit.outset.require(relations, "the solution starts in the set")
    if "rates" in step:
        invariance.require_walls_hold(setting, orbit.region, relations, step["rates"])
    else:
        invariance.require_polyhedron_invariant(setting, setting.facts, relations)
    theorem = "Gronwall's inequality" if "rates" in step else "Nagumo's theorem"
    if relations:
        subject = "No such solution" if "rates" in step and orbit.always else "No solution"  # it rests on the region
        text = f"{subject} leaves the set {listing(len(relations))} while it exists."
        setting.ledger.note(text, *relations, theorem=theorem)
    return orbit.knowing(relations)


def cap(orbit: Orbit, step: Choice) -> Orbit:
    """Comparison: if the largest of some functions cannot rise while it is above a level, all are bounded above.

    That follows if lie(g) <= decay*(level - g) for a constant `decay` >= 0. On a finite interval of time it may even
    rise at a constant exponential `rate`.
    """
    setting, region = orbit.setting, orbit.region
    functions = [setting.read(text) for text in reading.items(step["functions"])]
    level, rate = setting.read_constant(step["level"]), setting.read_constant(step.get("rate", "0"))
    insist(orbit.brief or "rate" not in step, "cap: growth is allowed on a finite interval only")
    setting.facts.require_defined([level, rate])
    region.require_defined([*functions, *map(setting.lie, functions)])
    for index, g in enumerate(functions):
        if "decay" in step:
            decay = setting.read_constant(step["decay"])
            region.require([rel(decay, ">="), rel(setting.lie(g), "<=", decay * (level - g))], "a function decays")
            continue
        high = largest(region.suppose([rel(g, ">", level)]), functions, index)
        high.require([rel(setting.lie(g), "<=", rate * g)], "a function cannot rise above its level")
    subject = f"The largest of {listing(len(functions))}" if functions[1:] else "{}"
    text = (
        " grows at most exponentially."
        if "rate" in step
        else " cannot rise where it is large, so it stays below some {}."
    )
    shown = functions if "rate" in step else [*functions, step["name"]]
    setting.ledger.note(subject + text, *shown, theorem="comparison principle")
    return orbit.below(functions, step["name"], level)


def energy(orbit: Orbit, step: Choice) -> Orbit:
    """An energy that does not rise bounds each of its parts."""
    setting = orbit.setting
    found = read_energy(setting, orbit.region, step["parts"])
    orbit.region.require([rel(setting.lie(found.function), "<=")], "the function does not rise")
    text = "{} does not rise along solutions, so each of its parts stays bounded."
    setting.ledger.note(text, found.function, theorem="Lyapunov's direct method")
    orbit = orbit.below(found.bounded, step["name"])
    return replace(orbit, firm=(*orbit.firm, *(rel(u, ">") for u in found.positive)))


def basin(orbit: Orbit, step: Choice) -> Orbit:
    """Krasovskii: let Q be positive definite, and Q*J + transpose(J)*Q negative definite on a box round an equilibrium.

    By the mean value theorem the form Q in the distance from the equilibrium falls on the box. So an ellipsoid that
    lies in the box is invariant, and every solution in it tends to the equilibrium.
    If it falls at a `rate` that outweighs the speed at the centre, that need be no equilibrium for it to be invariant.
    """
    setting, point = orbit.setting, orbit.setting.read_point(step["point"])
    insist(not setting.varying, "basin: the parameters vary")
    size, facts, level = len(point), setting.facts, reading.rational(step["level"])
    form = fmpq_mat(size, size, [reading.rational(entry) for entry in reading.items(step["form"])])
    q = [[number(entry) for entry in row] for row in form.tolist()]
    insist(form == form.transpose() and all(m.data > 0 for m in leading_minors(q)), "basin: the form is not definite")
    rate = reading.rational(step.get("rate", "0"))
    if "rate" in step:
        insist(rate > 0, "basin: the rate is not positive")
        speed = [r.term for r in at_rest(setting, point)[size:]]
        facts.require([rel(quadratic_form(form, speed), "<", rate**2 * level)], "the centre is nearly at rest")
    else:
        facts.require(at_rest(setting, point), "the point is an equilibrium")
    box = read_box(setting.states, step["box"])
    for i, (p, (low, high)) in enumerate(zip(point, box.values(), strict=True)):
        for room in (p - low, high - p):
            facts.require([rel(room, ">"), rel(room**2, ">=", level * form.inv()[i, i])], "the ellipsoid is in the box")
    on_box, loss = facts.suppose(sides(box)), contraction(setting, form, rate)
    on_box.require_defined(setting.smoothness(), "the field is smooth on the box")
    if is_definite_on(loss, box):
        setting.ledger.methods["interval"] = None
    else:
        on_box.require([rel(minor, ">") for minor in leading_minors(loss)], "the flow contracts on the box")
    inside = rel(quadratic_form(form, [x - p for x, p in zip(setting.state_terms, point, strict=True)]), "<", level)
    orbit.outset.require([inside], "the solution starts in the ellipsoid")
    fate, ends = ("stays there", []) if rate else ("tends to its centre", equal(setting.state_terms, point))
    text = f"The flow contracts on the ellipsoid {{}}, so every solution in it {fate}."
    setting.ledger.note(text, inside, theorem="Krasovskii's method")
    return replace(orbit.knowing(sides(box)), firm=(*orbit.firm, *ends))


def contraction(setting: Setting, form: fmpq_mat, rate: fmpq) -> list[list[Term]]:
    """-(Q*J + transpose(J)*Q + 2*rate*Q), for the form Q."""
    cells, slopes = range(form.nrows()), setting.jacobian()
    half = [
        [add([*(slopes[k][j] * form[i, k] for k in cells), number(rate * form[i, j])]) for j in cells] for i in cells
    ]
    return [[-(half[i][j] + half[j][i]) for j in cells] for i in cells]


def integrate(orbit: Orbit, step: Choice) -> Orbit:
    """Validated integration carries a box of starts into a set, and time is counted anew from the arrival."""
    setting, target = orbit.setting, orbit.setting.read_relations(step["into"])
    box = read_box(setting.states, step["box"])
    orbit.outset.require(sides(box), "it starts in the box")
    for arrival in taylor.arrivals(setting.field, setting.states, list(box.values()), step["pieces"]):
        for relation in target:
            signs = signs_on(relation.term, dict(zip(setting.states, arrival, strict=True)))
            insist(signs != ANY and not signs & ~relation.signs, "integrate: an enclosure does not lie in the set")
    setting.ledger.methods["interval"] = None
    text = f"Integration with rigorous error bounds carries the start into {listing(len(target))}."
    setting.ledger.note(text, *target, theorem="validated Taylor integration")
    return replace(orbit, start=tuple(target))


STEPS: dict[str, Callable[[Orbit, Choice], Orbit]] = {
    rule.__name__: rule for rule in (have, invariant, cap, energy, basin)
}


def require_bounded(setting: Setting, facts: Facts, bounds: object) -> None:
    """Each state lies between a constant and its negative."""
    for x, bound in zip(setting.state_terms, setting.read_point(bounds), strict=True):
        facts.require([rel(x, "<=", bound), rel(x, ">=", -bound)], "a state is bounded")


def require_lasting(orbit: Orbit, choice: Choice) -> None:
    """The solution is bounded and lasts for ever: in finite time it nears no point where the field is not smooth."""
    require_bounded(orbit.setting, orbit.region, choice["bounds"])
    brief = replace(orbit, brief=True).follow(choice.get("briefly", []))
    brief.setting.facts.within(brief.closure()).require_defined(orbit.setting.smoothness(), "the field stays smooth")
    orbit.setting.ledger.note("So every such solution is bounded and exists for all time.")
