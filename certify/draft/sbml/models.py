"""An SBML file as two models: one with symbols for the parameters, and an example that gives them the file's values."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import libsbml

from certify.draft.analysis.domain import choose_domain
from certify.draft.formulas import nodes
from certify.draft.sbml.faults import faults
from certify.draft.sbml.mathml import ZERO
from certify.draft.sbml.reader import NoValue, Reader, constant_term
from certify.draft.sbml.xmltext import scan
from certify.draft.sheet import Sheet, Source
from certify.draft.writing import write_draft
from certify.kernel.arithmetic import constants
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE
from certify.spec.claims import Model, Paper
from certify.spec.errors import InputError, quote
from certify.spec.loader import load_text
from certify.spec.syntax import Expr, Relation
from certify.spec.writer import write_expression

_KINDS = {POSITIVE: "positive", NULL: "nonnegative", NEGATIVE: "real"}  # a negative one is also assumed to be so


def read_sbml(text: str, path: str) -> Source:
    source = scan(text, path)
    document = libsbml.readSBMLFromString(source.text)
    for error in map(document.getError, range(document.getNumErrors())):
        if error.isError() or error.isFatal():
            raise InputError(path, max(error.getLine(), 1), f"this is not valid SBML: {error.getShortMessage()}")
    if document.getModel() is None:
        raise InputError(path, document.getLine(), "the file has no `model`")
    for element, fault in faults(document):
        raise InputError(path, max(element.getLine(), 1), fault)
    reader = Reader(document.getModel(), source, path)
    try:
        return _source(reader)
    except RecursionError:
        raise reader.error(reader.model, "the formulas, with their rules written out, are nested too deeply") from None


def _source(reader: Reader) -> Source:
    if not reader.states:
        raise reader.error(
            reader.model, "the model has no differential equation: no reaction or rate rule changes anything"
        )
    general, values = _general(reader)
    start = _start(reader)
    example = _loaded(reader, [Sheet(replace(general, values=values))])[0]
    species = list(filter(reader.is_species, reader.states))
    try:
        domain, remarks = choose_domain(example, species, start)
    except Rejected as error:
        raise reader.error(reader.model, f"the model cannot be written as a claim file: {error}") from None
    general = replace(general, domain=domain)
    sheets = [Sheet(general)]
    if values != general.values:
        sheets.append(Sheet(replace(general, name="example", values=values), general))
    whole_start = tuple(map(write_expression, start.values())) if len(start) == len(reader.states) else ()
    paper = Paper(title=reader.model.getName() or reader.model.getId())
    return Source(paper, _loaded(reader, sheets), whole_start, tuple(remarks))


def _general(reader: Reader) -> tuple[Model, tuple[tuple[str, Expr], ...]]:
    """The model, as yet on the whole space, and the values that the file gives to its parameters."""
    odes = tuple(map(reader.rate, reader.states))
    used = reader.used(odes)
    lets = tuple((name, value) for name, value in reader.lets.items() if name in used)
    parameters = {name: value for name, value in reader.parameters.items() if name in used}
    known = {name: value for name, value in parameters.items() if value is not None}
    signs = {name: _sign(reader, name, known[name]) if name in known else POSITIVE for name in parameters}
    formulas = [node for formula in (*odes, *dict(lets).values()) for node in nodes(formula)]
    exponents = reader.used(tuple(node.args[1] for node in formulas if node.op == "power"))
    negative = [name for name, sign in signs.items() if sign == NEGATIVE and name not in exponents]
    model = Model(
        name="general",
        states=tuple(reader.states),
        odes=odes,
        domain=(),
        parameters=tuple((name, _KINDS[sign]) for name, sign in signs.items()),
        assume=tuple(Relation(Expr("name", text=name), "<", ZERO) for name in negative),
        lets=lets,
        points=(),
        values=tuple((name, value) for name, value in known.items() if name in exponents),
    )
    return model, tuple(known.items())


def _start(reader: Reader) -> dict[str, Expr]:
    """As far as the file gives it."""
    start = {}
    for state in reader.states:
        with suppress(NoValue):
            start[state] = reader.initial(state)
            _sign(reader, state, start[state])  # refuses a value that is undefined
    return start


def _loaded(reader: Reader, sheets: list[Sheet]) -> tuple[Model, ...]:
    try:
        return load_text(write_draft(Paper(), sheets), require_claims=False).models
    except InputError as error:
        raise reader.error(reader.model, f"the model cannot be written as a claim file: {error.message}") from None


def _sign(reader: Reader, name: str, value: Expr) -> int:
    try:
        return constants.sign(constant_term(value))
    except Rejected as error:
        raise reader.error(reader.elements.get(name, reader.model), f"the value of {quote(name)}: {error}") from None
