"""Coq accepts what is exported, on the axioms of its real numbers alone, and rejects it once it is changed."""

import re
import shutil
import subprocess

import pytest
from export_samples import BOX, SAMPLES, lemmas_of, random_samples

from certify.export.coq import source as coq

pytestmark = pytest.mark.skipif(shutil.which("coqc") is None, reason="coqc is not installed")

AXIOMS_OF_THE_REALS = {"sig_forall_dec", "sig_not_dec", "functional_extensionality_dep"}


@pytest.fixture(scope="module")
def coqc(exported, tmp_path_factory):
    folder = shutil.copytree(exported / "coq", tmp_path_factory.mktemp("checked") / "coq")

    def run(name, text=None):
        if text is not None:
            (folder / name).write_text(text, encoding="utf-8")
        return subprocess.run(["coqc", name], cwd=folder, capture_output=True, encoding="utf-8", timeout=300)

    assert run("Certify.v").returncode == 0
    return run


def source(samples):
    modules = [
        coq.module(f"of_{name}", name, [coq.lemma_text(lemma, lemma.outline) for lemma in found if lemma.outline])
        for name, found in samples.items()
    ]
    return coq.source_file("samples.v", "the samples", modules)


def test_every_form_of_proof_is_accepted_without_new_axioms(coqc):
    samples = SAMPLES | {"box": BOX} | {f"random{k}": sample for k, sample in enumerate(random_samples(2, 8))}
    text = source({name: lemmas_of(*sample) for name, sample in samples.items()})
    every = ", ".join(f"of_{name}.obligation_1" for name in samples if name != "box")
    result = coqc("samples.v", f"{text}\nDefinition every := ({every}).\nPrint Assumptions every.\n")
    assert (result.returncode, result.stderr) == (0, "")
    assumed = set(re.findall(r"^\w+\.(\w+)", result.stdout, re.MULTILINE))
    assert assumed and assumed <= AXIOMS_OF_THE_REALS


def test_an_exported_paper_is_accepted_whatever_its_names(coqc):
    result = coqc("paper_my_paper.v")
    assert (result.returncode, result.stderr) == (0, "")
    assert "no was not found" in coqc("probe.v", "Require Import paper_my_paper. Check no.").stderr.replace("\n", " ")


def test_a_changed_coefficient_in_the_statement_is_rejected(coqc):
    text = source({"sum": lemmas_of(*SAMPLES["sum"])})
    assert text.count("x ^ 2 - 2 * x * y") == 1
    result = coqc("changed.v", text.replace("x ^ 2 - 2 * x * y", "x ^ 2 - 3 * x * y"))
    assert result.returncode == 1 and "x ^ 2 - 3 * x * y" in result.stderr


def test_a_changed_coefficient_in_statement_and_script_is_rejected(coqc):
    text = source({"sum": lemmas_of(*SAMPLES["sum"])}).replace("- 2 * x * y", "- 3 * x * y")
    result = coqc("changed.v", text.replace("- C 2 * X", "- C 3 * X"))
    assert result.returncode == 1 and "check script'1 = true" in result.stderr


def test_a_weakened_hypothesis_is_rejected(coqc):
    text = source({"sight": lemmas_of(*SAMPLES["sight"])})
    weakened = text.replace("x * y > x ->", "x * y >= x ->")
    weakened, count = re.subn(r"GT (\(X \d\))", r"GE \1", weakened, count=1)
    assert count == 1 and "x * y >= x ->" in weakened
    result = coqc("weakened.v", weakened)
    assert result.returncode == 1 and "check script'1 = true" in result.stderr
