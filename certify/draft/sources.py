"""Reads the file that a draft starts from: a claim file that needs no claims, or SBML."""

from __future__ import annotations

from certify.draft.sheet import Source
from certify.spec.decoding import read_file
from certify.spec.errors import InputError
from certify.spec.loader import load_text

NO_LIBSBML = "reading SBML needs the `sbml` extra: run `python -m pip install python-libsbml`"


def read_source(path: str) -> Source:
    """The content tells which it is. The only exception is `InputError`."""
    text = read_file(path).lstrip("\ufeff")
    if text.lstrip().startswith("<") or path.lower().endswith((".xml", ".sbml")):
        try:
            import libsbml  # noqa: F401
        except ImportError:
            raise InputError(path, 1, NO_LIBSBML) from None
        from certify.draft.sbml.models import read_sbml

        return read_sbml(text, path)
    file = load_text(text, path, require_claims=False)
    if not any(model.states for model in file.models):
        raise InputError(path, 1, "there is nothing to draft: no model has `odes`")
    return Source(file.paper, file.models)
