"""The tables of methods: each example, the order and the conditions, the record of what was tried, and the manual."""

import math
import pkgutil
import subprocess
import sys
from collections import defaultdict
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from method_watching import Watch

import certify.search
from certify.kernel.check import check
from certify.kernel.context.models import AUTONOMOUS_ODE, NONAUTONOMOUS_ODE, ModelKind
from certify.kernel.errors import Rejected
from certify.search import catalogue
from certify.search.budget import OutOfTime
from certify.search.find import Turns, find
from certify.search.methods import (
    AUTONOMOUS,
    ODES,
    Circumstances,
    Example,
    Family,
    Method,
    Table,
    When,
    families,
    proposals,
)
from certify.search.session import Search
from certify.spec.loader import load_text

ROOT = Path(__file__).parents[2]
LISTED = [method for tables in catalogue.STAGES.values() for table in tables.values() for method in table.methods]


def claim_of(example):
    return load_text(example.file()).entries[0].claim


@pytest.mark.parametrize("method", catalogue.all_methods(), ids=lambda method: method.name)
def test_the_method_makes_a_part_of_its_examples_certificate(method, monkeypatch):
    claim, watch = claim_of(method.example), Watch(monkeypatch)
    certificate = find(claim, math.inf).certificate
    assert check(claim, certificate).status in ("proved", "refuted")
    assert method.name in watch.authors()


def test_a_method_that_ran_in_vain_is_not_taken_for_an_author(monkeypatch):
    watch = Watch(monkeypatch)
    find(claim_of(Example("odes: {x: y - x, y: -x - y}, domain: real", "invariant: x > 0")), math.inf)
    ran = {call.method.name for call in watch.calls}
    in_vain = {"Nagumo's condition on a polyhedron", "invariance of the whole set, or constraint by constraint"}
    assert in_vain <= ran - watch.authors()


def test_the_catalogue_has_every_method_and_table():
    modules = pkgutil.walk_packages(certify.search.__path__, "certify.search.")
    defined = [value for module in modules for value in vars(import_module(module.name)).values()]
    tables = [table for stage in catalogue.STAGES.values() for table in stage.values()]
    assert [table.methods[0].name for table in defined if isinstance(table, Table) and table not in tables] == []
    assert {value.name for value in defined if isinstance(value, Method)} <= {method.name for method in LISTED}
    assert {method.family for method in LISTED} - {None} == set(Family)


def test_no_two_methods_share_a_name():
    functions = defaultdict(set)
    for method in LISTED:
        functions[method.name].add(method.run)
    assert [name for name, found in functions.items() if len(found) > 1] == []


def test_the_manual_has_the_tables_of_the_code():
    page = (ROOT / "docs" / "methods.md").read_text(encoding="utf-8")
    is_current = page.endswith(catalogue.markdown())
    assert is_current, "run `python -m certify.search.catalogue docs/methods.md`"


def test_an_algebraic_claim_loads_no_dynamics():
    example = Example("parameters: {positive: [a]}", "holds: a^2 >= a")
    program = (
        "import sys; from certify.search.find import find; from certify.spec.loader import load_text;"
        "assert find(load_text(sys.argv[1]).entries[0].claim, 600).certificate; print(*sys.modules)"
    )
    command = [sys.executable, "-c", program, example.file()]
    loaded = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout.split()
    assert "certify.search.kinds.algebraic" in loaded
    assert [name for name in loaded if name.startswith(("certify.search.dynamics", "certify.search.catalogue"))] == []


def toy(name, run=None, **more):
    fields = {"family": None, "models": ODES, "example": Example("", "")} | more
    return Method(name=name, run=run or (lambda task: iter([name])), **fields)


def task_at(level=0, kind=AUTONOMOUS_ODE, deadline=math.inf):
    return SimpleNamespace(circumstances=Circumstances(level, deadline, set(), kind))


@pytest.mark.parametrize(
    ("level", "kind", "expected"),
    [
        (0, AUTONOMOUS_ODE, ["plain", "autonomous"]),
        (1, AUTONOMOUS_ODE, ["costly", "plain", "autonomous"]),
        (1, NONAUTONOMOUS_ODE, ["costly", "plain"]),
        (1, ModelKind("a delay equation"), []),
    ],
)
def test_only_the_methods_that_apply_run_and_are_recorded(level, kind, expected):
    never = toy("unfit", when=When("Never.", lambda task: False))
    table = Table(toy("costly", from_level=1), toy("plain"), never, toy("autonomous", models=AUTONOMOUS))
    task = task_at(level, kind)
    assert list(proposals(table, task)) == expected
    assert {method.name for method in task.circumstances.tried} == set(expected)


def test_a_method_whose_turn_has_not_come_is_not_recorded():
    first, task = toy("first"), task_at()
    assert next(proposals(Table(first, toy("second")), task)) == "first"
    assert task.circumstances.tried == {first}


def test_no_method_begins_after_the_deadline():
    task = task_at(deadline=-math.inf)
    with pytest.raises(OutOfTime):
        toy("late").attempt(task)
    assert not task.circumstances.tried


def test_a_refusal_ends_one_method_and_is_last_ends_the_table():
    def refused(task):
        yield "before"
        raise Rejected("no")

    table = Table(toy("refused", refused), toy("last", is_last=When("Always.", lambda task: True)), toy("later"))
    assert list(proposals(table, task_at())) == ["before", "last"]


def test_each_family_is_named_once_and_in_order():
    tried = [toy("a", family=Family.Z3), toy("b"), toy("c", family=Family.SQUARES), toy("d", family=Family.Z3)]
    assert families(tried) == ("sums of squares", "z3 for values")


def tried_for(model, claim):
    turns = Turns(Search(claim_of(Example(model, claim)), math.inf))
    assert turns.take_all(math.inf)
    return families(turns.search.tried)


def test_each_search_has_its_own_record():
    assert "comparison" in tried_for("odes: {x: 1 - x}", "bounded: true")
    assert "comparison" not in tried_for("parameters: {positive: [a]}", "holds: a > 0")


def test_the_record_does_not_depend_on_proofs_shared_with_an_earlier_claim():
    example = ("parameters: {positive: [u, v, w]}", "holds: u/v + v/w + w/u >= 3")
    first = tried_for(*example)
    assert "sums of squares" in first and tried_for(*example) == first
