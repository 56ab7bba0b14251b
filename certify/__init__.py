"""Check what papers claim about ODE models: `certify.check("claims/")`."""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, cast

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
    from certify.api import in_markdown

    return in_markdown(result)


class _Package(ModuleType):
    """Gives the results their display in notebooks, so that they need not import the reports.

    Importing them here would load them with the kernel. So it waits until Python binds `certify.results`, which it does
    however that module comes to be imported, by `pickle` too.
    """

    def __setattr__(self, name: str, value: Any) -> None:
        super().__setattr__(name, value)
        if name == "results":
            value.Displayed.shown_by = _in_markdown


sys.modules[__name__].__class__ = _Package


def __getattr__(name: str) -> object:
    """Import on first use, so that importing the kernel or the parser loads nothing else."""
    if name not in _HOMES:
        raise AttributeError(f"module 'certify' has no attribute {name!r}")
    return getattr(import_module(f"certify.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
