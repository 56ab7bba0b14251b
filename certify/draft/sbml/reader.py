"""The equations and values that an SBML model defines, as expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import libsbml

from certify.draft.formulas import nodes
from certify.draft.sbml import mathml
from certify.draft.sbml.mathml import ZERO, Translator, inexpressible
from certify.draft.sbml.xmltext import XmlText
from certify.kernel.context.meaning import Meaning
from certify.kernel.formulas.terms import Term
from certify.spec import limits
from certify.spec.claims import Model
from certify.spec.errors import ExpressionError, InputError, quote
from certify.spec.parser import parse_expression
from certify.spec.syntax import Expr


class NoValue(Exception):
    """The file leaves a value open."""


def constant_term(value: Expr) -> Term:
    return Meaning(Model("", (), (), (), (), (), (), (), ())).term(value)


def _name(text: str) -> Expr:
    return Expr("name", text=text)


class Reader:
    """Symbols are translated as the equations need them, so what has no effect on the states is left out."""

    def __init__(self, model: Any, source: XmlText, path: str) -> None:
        self.model, self.source, self.path = model, source, path
        self.translator = Translator(model, source)
        self.reactions = list(model.getListOfReactions())
        participants = [part for reaction in self.reactions for _, part in self._participants(reaction)]
        references = [part for part in participants if self._is_symbol(part)]
        parts = [*model.getListOfSpecies(), *model.getListOfParameters(), *model.getListOfCompartments()]
        self.elements = self._by_name([*parts, *self.reactions, *references], lambda part: part.getId(), "declared")
        self.rules = self._by_name(list(model.getListOfRules()), lambda rule: rule.getVariable(), "set by a rule")
        self.assigned = self._by_name(list(model.getListOfInitialAssignments()), lambda a: a.getSymbol(), "assigned")
        for name, setter in (*self.rules.items(), *self.assigned.items()):
            if name not in self.elements:
                raise self.error(setter, f"{quote(name)} is not declared")
        self.changes = self._changes()
        self.states = [x for x in self.elements if x in self.changes or (x in self.rules and self.rules[x].isRate())]
        self.lets: dict[str, Expr] = {}
        self.parameters: dict[str, Expr | None] = {}
        self.local_names: dict[tuple[str, str], str] = {}
        self.open: list[tuple[str, str]] = []  # the definitions that are being translated

    def error(self, element: Any, message: str) -> InputError:
        return InputError(self.path, max(element.getLine(), 1), message)

    # The equations

    def _by_name(self, elements: list[Any], key: Callable[[Any], str], verb: str) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for element in elements:
            if found.setdefault(key(element), element) is not element:
                raise self.error(element, f"{quote(key(element))} is {verb} twice")
        return found

    @staticmethod
    def _participants(reaction: Any) -> list[tuple[int, Any]]:
        return [(-1, part) for part in reaction.getListOfReactants()] + [
            (1, part) for part in reaction.getListOfProducts()
        ]

    @staticmethod
    def _is_symbol(part: Any) -> bool:
        """Only in level 3 does the id of a reference to a species stand for its stoichiometry."""
        return part.getLevel() > 2 and part.isSetId()

    def _changes(self) -> dict[str, list[tuple[Any, int, Any]]]:
        """For each species that reactions change: the reaction, the direction, and the reference to the species."""
        found: dict[str, list[tuple[Any, int, Any]]] = {}
        for reaction in self.reactions:
            for side, part in self._participants(reaction):
                if not self.is_species(name := part.getSpecies()):
                    raise self.error(part, f"there is no species {quote(name)}")
                if not self.elements[name].getBoundaryCondition() and not self.elements[name].getConstant():
                    if name in self.rules:
                        raise self.error(self.rules[name], f"{quote(name)} is changed both by a rule and by a reaction")
                    found.setdefault(name, []).append((reaction, side, part))
        return {name: changes for name, changes in found.items() if self._net(changes)}

    def _net(self, changes: list[tuple[Any, int, Any]]) -> list[tuple[Any, int, Any]]:
        """Without the pairs that cancel, as for a catalyst."""

        def key(reaction: Any, side: int, part: Any) -> tuple[object, ...]:
            is_plain = not part.isSetStoichiometryMath() and not self._is_computed(part)
            return reaction.getId(), side, constant_term(self._typed_stoichiometry(part)) if is_plain else object()

        kept: list[tuple[Any, int, Any]] = []
        for reaction, side, part in changes:
            opposite = next((old for old in kept if key(*old) == key(reaction, -side, part)), None)
            kept = [old for old in kept if old is not opposite] if opposite else [*kept, (reaction, side, part)]
        return kept

    def rate(self, name: str) -> Expr:
        if name in self.rules:
            return self._formula(self.rules[name], self._symbol)
        species, terms = self.elements[name], []
        size = self._size(species)
        factor = species.getConversionFactor() or self.model.getConversionFactor()
        for reaction, side, part in self._net(self.changes[name]):
            with self._at(part):
                scales = [self._stoichiometry(part), *([self._symbol(factor)] if factor else [])]
            term = mathml.product([*scales, self._law(reaction, self._symbol)])
            term = term if size is None else mathml.per_size(term, size)
            terms.append(term if side > 0 else mathml.negative(term))
        return mathml.total(terms)

    def _stoichiometry(self, part: Any) -> Expr:
        if part.isSetStoichiometryMath():
            return self._formula(part.getStoichiometryMath(), self._symbol)
        if self._is_computed(part):
            return self._symbol(part.getId())
        return self._typed_stoichiometry(part)

    def _is_computed(self, part: Any) -> bool:
        return self._is_symbol(part) and (part.getId() in self.rules or part.getId() in self.assigned)

    def _typed_stoichiometry(self, part: Any) -> Expr:
        """Level 1 gives it as a numerator and a denominator."""
        species, denominator = quote(part.getSpecies()), part.getDenominator()
        if part.getLevel() > 2 and not part.isSetStoichiometry():
            raise self.error(part, f"the stoichiometry of {species} is not given")
        if not denominator:
            raise self.error(part, f"the stoichiometry of {species} has the denominator 0")
        count = self._typed(part, part.getStoichiometry())
        return count if denominator == 1 else mathml.quotient(count, parse_expression(str(denominator)))

    def _law(self, reaction: Any, resolve: Callable[[str], Expr], numeric: bool = False) -> Expr:
        """A local parameter keeps its name, unless something else has it."""
        law = reaction.getKineticLaw()
        if law is None:
            raise self.error(reaction, f"the reaction {quote(reaction.getId())} has no kinetic law")

        def local(name: str) -> Expr:
            if (parameter := law.getParameter(name)) is None:
                return resolve(name)
            if numeric:
                return self._own_value(parameter)
            if (key := (reaction.getId(), name)) not in self.local_names:
                shared = sum(bool(r.isSetKineticLaw() and r.getKineticLaw().getParameter(name)) for r in self.reactions)
                new = name if shared == 1 and name not in self.elements else f"{name}_{reaction.getId()}"
                while new in self.elements or new in self.parameters:
                    new += "_"
                self.local_names[key] = new
                self.parameters[new] = self._own_value(parameter) if parameter.isSetValue() else None
            return _name(self.local_names[key])

        return self._formula(law, local)

    def is_species(self, name: str) -> bool:
        return name in self.elements and self.elements[name].getTypeCode() == libsbml.SBML_SPECIES

    def _holder(self, species: Any) -> str | None:
        """The compartment, if the species' symbol is a concentration in it."""
        if (compartment := self.model.getCompartment(species.getCompartment())) is None:
            raise self.error(species, f"there is no compartment {quote(species.getCompartment())}")
        name = compartment.getId()
        has_size = compartment.getLevel() > 2 and (compartment.isSetSize() or name in self.rules | self.assigned)
        is_point = compartment.getSpatialDimensionsAsDouble() == 0 and not has_size
        return None if species.getHasOnlySubstanceUnits() or is_point else name

    def _size(self, species: Any) -> Expr | None:
        if (holder := self._holder(species)) is None:
            return None
        size = self._symbol(holder)
        if not self.used((size,)).isdisjoint(self.states):
            what = f"a concentration in {quote(holder)}, a compartment whose size changes,"
            raise self.error(self.rules.get(holder, species), inexpressible(what))
        return size

    # Symbols

    def _symbol(self, name: str) -> Expr:
        """Declares the name as a `let` or a parameter, unless it is a state."""
        if name in self.states or name in self.lets or name in self.parameters:
            return _name(name)
        with self._defining(name, "symbol") as element:
            if name in self.rules:
                self.lets[name] = self._formula(self.rules[name], self._symbol)
            elif element.getTypeCode() == libsbml.SBML_REACTION:
                self.lets[name] = self._law(element, self._symbol)
            else:
                if self.is_species(name):
                    self._size(element)
                formula = self._formula(self.assigned[name], self._symbol) if name in self.assigned else ZERO
                if (used := self.used((formula,))) and used.isdisjoint(self.states):
                    self.lets[name] = formula
                else:
                    self.parameters[name] = None
                    with suppress(NoValue):
                        self.parameters[name] = self.initial(name)
        return _name(name)

    def used(self, formulas: tuple[Expr, ...]) -> set[str]:
        """The names in the formulas, and in the `let`s that these use."""
        found, pending = set(), list(formulas)
        while pending:
            for node in nodes(pending.pop()):
                if node.op == "name" and node.text not in found:
                    found.add(node.text)
                    pending += [self.lets[node.text]] if node.text in self.lets else []
        return found

    def initial(self, name: str) -> Expr:
        """The value at the start, as an expression without names."""
        with self._defining(name, "value") as element:
            if name in self.assigned:
                return self._formula(self.assigned[name], self.initial)
            if name in self.rules and not self.rules[name].isRate():
                return self._formula(self.rules[name], self.initial)
            if element.getTypeCode() == libsbml.SBML_REACTION:
                return self._law(element, self.initial, numeric=True)
            return self._own_value(element)

    def _own_value(self, element: Any) -> Expr:
        kind = element.getTypeCode()
        if kind == libsbml.SBML_SPECIES:
            is_amount = self._holder(element) is None
            if element.isSetInitialAmount():
                amount = self._typed(element, element.getInitialAmount())
                return amount if is_amount else mathml.per_size(amount, self.initial(element.getCompartment()))
            if element.isSetInitialConcentration():
                value = self._typed(element, element.getInitialConcentration())
                return mathml.product([value, self.initial(element.getCompartment())]) if is_amount else value
        elif kind == libsbml.SBML_COMPARTMENT:
            if element.isSetSize() or element.getLevel() == 1:  # there it is 1 by default
                return self._typed(element, element.getSize())
        elif kind == libsbml.SBML_SPECIES_REFERENCE:
            if element.isSetStoichiometry():
                return self._typed_stoichiometry(element)
        elif element.isSetValue():
            return self._typed(element, element.getValue())
        raise NoValue

    def _typed(self, element: Any, value: float) -> Expr:
        is_reference = element.getTypeCode() == libsbml.SBML_SPECIES_REFERENCE
        owner = element.getSpecies() if is_reference else element.getId()
        with self._at(element):
            return mathml.decimal(value, self.source.digits(element.getLine(), owner, value))

    def _formula(self, element: Any, resolve: Callable[[str], Expr]) -> Expr:
        with self._at(element):
            return self.translator.formula(element, resolve)

    @contextmanager
    def _at(self, element: Any) -> Iterator[None]:
        try:
            yield
        except ExpressionError as error:
            raise self.error(element, error.message) from None

    @contextmanager
    def _defining(self, name: str, purpose: str) -> Iterator[Any]:
        if name not in self.elements:
            raise ExpressionError(f"{quote(name)} is not declared")
        if (name, purpose) in self.open:
            raise ExpressionError(f"{quote(name)} is defined in terms of itself")
        if len(self.open) > limits.MAX_DEFINITION_CHAIN:
            raise ExpressionError(f"rules use one another deeper than the limit of {limits.MAX_DEFINITION_CHAIN}")
        self.open.append((name, purpose))
        try:
            yield self.elements[name]
        finally:
            self.open.pop()
