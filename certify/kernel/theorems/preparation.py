"""Steps that any proof may take first. Each adds constants, or facts about them, and changes no meaning."""

from __future__ import annotations

from certify.kernel.arithmetic.boxes import read_box, sides
from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import decimal
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import number, substitute, symbol
from certify.kernel.reading import Choice
from certify.spec.usage import fixed_exponents


def prepare(setting: Setting, step: Choice) -> Setting:
    return {"have": _have, "fix": _fix, "root": _root, "name": _name, "general": _general, "enclose": _enclose}[
        step["rule"]
    ](setting, step)


def _have(setting: Setting, step: Choice) -> Setting:
    lemmas = setting.read_relations(step["relations"])
    insist(
        all(r.term.symbols.isdisjoint(setting.moving) for r in lemmas), "have: a lemma depends on a state or on time"
    )
    setting.facts.require(lemmas, "a lemma holds")
    return setting.with_facts(setting.facts.suppose(lemmas))


def _fix(setting: Setting, step: Choice) -> Setting:
    """Replace symbols by constants that the assumptions force them to equal."""
    values = {}
    for name, text in step["values"].items():
        target, value = setting.read_constant(name), setting.read_constant(text)
        insist(target.op == "symbol", "fix: only a symbol can be replaced")
        values[target.data] = value
        setting.ledger.note("The assumptions give {}.", rel(target, "=", value))
    setting.facts.require_together([rel(symbol(x), "=", v) for x, v in values.items()], "the assumptions fix a value")
    return setting.with_values(values).with_facts(setting.facts.at(values), [r.at(values) for r in setting.passing])


def _name(setting: Setting, step: Choice) -> Setting:
    """Call coordinates of a point by new names, and keep of their formulas only some consequences."""
    point = list(setting.point(step["point"]))
    insist(all(x.symbols.isdisjoint(setting.moving) for x in point), "name: the point moves")
    setting.require_unmoved(point)
    setting.facts.require_defined(point, "the point is defined")
    formulas = {}
    for state, name in step["names"].items():
        place = setting.states.index(state)
        formulas[name], point[place] = point[place], setting.introduce(name)
        setting.ledger.note("Write {} for {}.", name, formulas[name])
    lemmas = setting.read_relations(step["relations"])
    insist(
        all(r.term.symbols.isdisjoint(setting.moving) for r in lemmas), "name: a lemma depends on a state or on time"
    )
    setting.facts.require([r.at(formulas) for r in lemmas], "a lemma holds of the point")
    named = setting.with_facts(setting.facts.within(lemmas))
    named.renamed = {**setting.renamed, step["point"]: tuple(point)}
    return named


def _root(setting: Setting, step: Choice) -> Setting:
    """Intermediate values: a function that is defined on [low, high] and rises through zero vanishes inside."""
    low, high = setting.read_constant(step["low"]), setting.read_constant(step["high"])
    unknown = setting.introduce(step["name"])
    function, facts = setting.read_constant(step["function"]), setting.facts
    facts.require([rel(low, "<", high)], "an interval is not empty")
    facts.suppose([rel(unknown, ">=", low), rel(unknown, "<=", high)]).require_defined([function])
    first, last = (substitute(function, {unknown.data: end}) for end in (low, high))
    facts.require([rel(first, "<"), rel(last, ">")], "a function changes sign")
    text = "{} changes sign between {} and {}; let {} be a root there."
    setting.ledger.note(text, function, low, high, unknown, theorem="intermediate value theorem")
    return setting.with_facts(facts.within([rel(unknown, ">", low), rel(unknown, "<", high), rel(function, "=")]))


def _general(setting: Setting, step: Choice) -> Setting:
    """Prove the claim without its model's `values`, for all parameters that share some `relations` with them."""
    general = setting.unfixed()
    lemmas = general.read_relations(step["relations"])
    insist(all(r.term.symbols <= setting.meaning.values.keys() for r in lemmas), "general: a lemma is not about values")
    setting.facts.require([r.at(setting.meaning.values) for r in lemmas], "a lemma holds of the values")
    setting.facts.require_defined(setting.meaning.values.values(), "the values are defined")
    kept = [rel(symbol(name), "=", setting.meaning.values[name]) for name in fixed_exponents(setting.claim)]
    conditions = " with " + ", ".join(["{}"] * len(kept + lemmas)) if kept or lemmas else ""
    setting.ledger.note(f"The argument holds for all values of the parameters{conditions}.", *kept, *lemmas)
    return general.with_facts(general.facts.within(lemmas))


def _enclose(setting: Setting, step: Choice) -> Setting:
    """Narrow intervals for the coordinates of a `where` point."""
    insist(step["point"] in setting.where_points and not setting.varying, "enclose: this is no fixed `where` point")
    box = read_box([f"{step['point']}.{x}" for x in setting.states], step["box"])
    setting.facts.require(sides(box), "the point lies in the box")
    for name, (low, _) in box.items():
        setting.ledger.note("Root isolation puts {} near {}.", name, decimal(number(low)), theorem="root isolation")
    return setting.with_facts(setting.facts.confined(box))
