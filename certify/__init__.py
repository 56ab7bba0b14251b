"""Check what papers claim about ODE models: `certify.check("claims/")`."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from certify.kernel.verdict import Verdict as _Verdict
from certify.notebook import Displayed as _Displayed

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


def _worded(argument: Argument) -> Wording:
    from certify.outline import Worded

    return Worded(argument)


def _in_markdown(result: ClaimResult | FileResult | Run) -> str:
    from certify.api import in_markdown

    return in_markdown(result)


# Verdicts and results are plain data, and import none of the code that shows them. They are given it here.
_Verdict.worded_by = _worded
_Displayed.shown_by = _in_markdown


def __getattr__(name: str) -> object:
    """Import on first use, so that importing the kernel or the parser loads nothing else."""
    if name not in _HOMES:
        raise AttributeError(f"module 'certify' has no attribute {name!r}")
    return getattr(import_module(f"certify.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
