"""The tables of docs/rules.md say what the kernel allows, no more and no less, and lead to a proof of each entry."""

import re
from dataclasses import fields
from pathlib import Path

import pytest

from certify.kernel.context.models import MODEL_KINDS, ModelKind
from certify.kernel.context.scopes import Scope
from certify.kernel.formulas.definedness import Definedness
from certify.kernel.rules.table import RULES
from certify.kernel.theorems import limits, orbits, preparation, spectrum

DOCS = Path(__file__).parents[2] / "docs"
MANUAL = (DOCS / "rules.md").read_text(encoding="utf-8")
PROOFS = (DOCS / "proofs.md").read_text(encoding="utf-8")

STEPS = {"orbit step": orbits.STEPS, "limit step": limits.STEPS}
# The manual's heading for each list that a kind of model has.
LISTS = {
    "claim shown to hold": "may_hold",
    "claim shown to fail": "may_fail",
    "preparation": "preparations",
    "orbit step": "orbit_steps",
    "limit step": "limit_steps",
    "theorem": "theorems",
}
ANSWERS = {"yes": True, "no": False}


def cells(line):
    return [cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]]


def table(*first_headings):
    """The rows of the one table whose headings begin so, each as a mapping from heading to cell."""
    tables = [block.splitlines() for block in re.findall(r"(?:^\|.*\n)+", MANUAL, re.MULTILINE)]
    (lines,) = [lines for lines in tables if tuple(cells(lines[0])[: len(first_headings)]) == first_headings]
    return [dict(zip(cells(lines[0]), cells(line), strict=True)) for line in lines[2:]]


def names(cell):
    """The entries of a cell, without their links and backticks."""
    return re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", cell).replace("`", "").split(", ")


def first_column(*first_headings):
    return sorted(name for row in table(*first_headings) for name in names(row[first_headings[0]]))


def as_in_a_claim_file(entry):
    """A type of claim, such as `NoCycles`, by its key. Any other entry is a name already."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "_", entry.__name__).lower() if isinstance(entry, type) else entry


@pytest.mark.parametrize("heading", STEPS)
def test_the_steps_for_each_kind_of_set_are_the_kernels(heading):
    rows = table(heading)
    documented = {
        kind: sorted(name for row in rows if ANSWERS[row[kind]] for name in names(row[heading]))
        for kind in rows[0].keys() - {heading}
    }
    assert documented == {kind.description: sorted(steps) for kind, steps in STEPS[heading].items()}
    assert first_column(heading) == sorted(set().union(*STEPS[heading].values()))


@pytest.mark.parametrize("what", LISTS)
def test_the_lists_for_each_kind_of_model_are_the_kernels(what):
    rows = [row for row in table("what", "which") if row["what"] == what]
    documented = {
        kind: sorted(name for row in rows if ANSWERS[row[kind]] for name in names(row["which"]))
        for kind in rows[0].keys() - {"what", "which"}
    }
    listed = {kind.name: sorted(map(as_in_a_claim_file, getattr(kind, LISTS[what]))) for kind in MODEL_KINDS}
    assert documented == listed
    assert sorted(name for row in rows for name in names(row["which"])) == sorted(set().union(*listed.values()))


def test_the_table_of_models_has_every_list():
    assert {row["what"] for row in table("what", "which")} == LISTS.keys()
    assert {field.name for field in fields(ModelKind)} == {"name", *LISTS.values()}


@pytest.mark.parametrize(
    ("first_headings", "entries"),
    [
        (("kind of set", "definition"), [kind.description for by_kind in STEPS.values() for kind in by_kind]),
        (("kind of model", "definition"), [kind.name for kind in MODEL_KINDS]),
        (("scope", "symbols"), [scope.name.lower().replace("_", " ") for scope in Scope]),
        (("value", "when"), [value.value for value in Definedness]),
        (("rule", "fields"), list(preparation.STEPS)),
        (("property", "meaning"), list(spectrum.PROPERTIES)),
    ],
    ids=["sets", "models", "scopes", "values", "preparations", "spectrum"],
)
def test_each_entry_of_the_kernel_is_defined_once(first_headings, entries):
    assert first_column(*first_headings) == sorted(entries)


def test_each_kind_of_claim_has_its_rules():
    documented = {name.partition(":")[0] for name in first_column("kind", "proved by")}
    assert documented == set(map(as_in_a_claim_file, RULES))


def test_each_step_and_theorem_leads_to_a_proof():
    entries = [row[heading] for heading in STEPS for row in table(heading)]
    entries += [
        entry for row in table("what", "which") if row["what"] == "theorem" for entry in row["which"].split(", ")
    ]
    sections = {heading.lower().replace(" ", "-") for heading in re.findall(r"^#+ (.*)", PROOFS, re.MULTILINE)}
    links = {entry: re.fullmatch(r"\[.*\]\(proofs\.md#(.*)\)", entry) for entry in entries}
    assert [entry for entry, link in links.items() if not link or link[1] not in sections] == []
