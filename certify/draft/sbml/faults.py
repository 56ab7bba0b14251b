"""What keeps an SBML model from being one system of differential equations, whichever of its symbols are used."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from certify.draft.sbml.mathml import inexpressible
from certify.spec.errors import quote

Fault = tuple[Any, str]  # an element, and what is wrong with it


def faults(document: Any) -> Iterator[Fault]:
    yield from ((element, inexpressible(what)) for element, what in _inexpressible_parts(document))
    yield from _ambiguities(document.getModel())


def _inexpressible_parts(document: Any) -> Iterator[tuple[Any, str]]:
    model = document.getModel()
    for package in map(document.getPlugin, range(document.getNumPlugins())):
        name = package.getPackageName()
        if document.getLevel() > 2 and name != "l3v2extendedmath" and document.getPackageRequired(name):
            yield document, f"the SBML package {quote(name)}"
    yield from ((event, "an `event`") for event in model.getListOfEvents())
    yield from ((rule, "an algebraic rule (`algebraicRule`)") for rule in model.getListOfRules() if rule.isAlgebraic())
    yield from ((r, f"the `fast` reaction {quote(r.getId())}") for r in model.getListOfReactions() if r.getFast())


def _ambiguities(model: Any) -> Iterator[Fault]:
    """SBML forbids these, but libSBML reads them and picks one meaning."""
    functions = list(model.getListOfFunctionDefinitions())
    yield from _repeated((function, function.getId()) for function in functions)
    for function in functions:
        yield from _repeated((function, function.getArgument(k).getName()) for k in range(function.getNumArguments()))
    for law in (reaction.getKineticLaw() for reaction in model.getListOfReactions() if reaction.isSetKineticLaw()):
        yield from _repeated((local, local.getId()) for local in map(law.getParameter, range(law.getNumParameters())))
    for species in model.getListOfSpecies():
        if species.isSetInitialAmount() and species.isSetInitialConcentration():
            yield species, f"{quote(species.getId())} has both an initial amount and an initial concentration"
    ruled = {rule.getVariable() for rule in model.getListOfRules() if rule.isAssignment()}
    for assignment in model.getListOfInitialAssignments():
        if assignment.getSymbol() in ruled:
            yield assignment, f"{quote(assignment.getSymbol())} has both an initial assignment and an assignment rule"


def _repeated(declarations: Iterable[tuple[Any, str]]) -> Iterator[Fault]:
    seen: set[str] = set()
    for element, name in declarations:
        if name in seen:
            yield element, f"{quote(name)} is declared twice"
        seen.add(name)
