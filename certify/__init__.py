"""Check what papers claim about ODE models: `certify.check("claims/")`."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, cast

from certify.kernel.verdict import Verdict as _Verdict

if TYPE_CHECKING:
    from certify.api import check
    from certify.kernel.argument import Argument
    from certify.kernel.verdict import Wording
    from certify.results import ClaimResult, FileResult, Run
    from certify.runner.errors import RunError

__version__ = "0.1.0"
__all__ = ["ClaimResult", "FileResult", "Run", "RunError", "check"]

_HOMES = {
    "check": "api",
    "ClaimResult": "results",
    "FileResult": "results",
    "Run": "results",
    "RunError": "runner.errors",
}


def _word(argument: Argument) -> Wording:
    from certify.outline import Worded

    return cast("Wording", Worded(argument))  # the same two attributes, the costly one worked out when asked for


_Verdict.worded_by = _word  # for `outline` and `theorems`, so that the kernel need not import what words its steps


def _in_markdown(result: ClaimResult | FileResult | Run) -> str:
    """For notebooks, so that the results need not import the reports, which import them."""
    from certify.report.markdown import NOTEBOOK
    from certify.results import ClaimResult, FileResult

    if isinstance(result, ClaimResult):
        return NOTEBOOK.claim(result)
    return NOTEBOOK.page(result) if isinstance(result, FileResult) else NOTEBOOK.overview(result)


def __getattr__(name: str) -> object:
    """Import on first use, so that importing the kernel or the parser loads nothing else."""
    if name not in _HOMES:
        raise AttributeError(f"module 'certify' has no attribute {name!r}")
    return getattr(import_module(f"certify.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
