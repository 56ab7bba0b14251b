"""Display in notebooks. The package supplies `shown_by`, so that the results need not import the reports."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar


class Displayed:
    shown_by: ClassVar[Callable[[Any], str]]

    def _repr_markdown_(self) -> str:
        return Displayed.shown_by(self)
