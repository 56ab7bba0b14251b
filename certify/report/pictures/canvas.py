"""A figure with its legend, in the colours that all pictures share."""

from __future__ import annotations

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from certify.report.pictures import HEIGHT, WIDTH

INK, GREY, RED, GREEN = "#1c2128", "#9aa1a9", "#c62f25", "#1a8a56"
COLOURS = ("#1f6fc0", "#e08214", "#1a8a56", "#a24fb0", "#b5483c", "#159aa8", "#7d6b1e", "#59616b")
DPI = 96


class Canvas:
    def __init__(self) -> None:
        self.figure = Figure(figsize=(WIDTH / DPI, HEIGHT / DPI), dpi=DPI)
        self._legend: dict[str, Any] = {}

    def axes(self, rows: int = 1) -> list[Axes]:
        """Panels above one another, with one horizontal axis."""
        panels = list(self.figure.subplots(rows, sharex=True, squeeze=False)[:, 0])
        for panel in panels:
            panel.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            panel.yaxis.set_major_locator(MaxNLocator(5 if rows == 1 else 3, steps=[1, 2, 5, 10]))
        return panels

    def explain(self, text: str, **style: Any) -> dict[str, Any]:
        """Add a line or a marker to the legend, and return its style."""
        self._legend.setdefault(text, Line2D([], [], **style))
        return style

    def explain_area(self, text: str, colour: str, alpha: float) -> None:
        self._legend.setdefault(text, Patch(facecolor=(colour, alpha), edgecolor=colour, linewidth=0.8))

    def finish(self) -> Figure:
        """Fixed margins spare matplotlib's slow layout."""
        columns = 4 if max(map(len, self._legend), default=0) <= 14 else 3 if len(self._legend) != 4 else 2
        bottom = 0.125 + 0.046 * math.ceil(len(self._legend) / columns)
        self.figure.subplots_adjust(left=0.125, right=0.975, top=0.94, bottom=bottom, hspace=0.14)
        for panel in self.figure.axes:
            panel.xaxis.set_label_coords(0.55, bottom - 0.06, self.figure.transFigure)
            panel.yaxis.set_label_coords(-0.1, 0.5)
        self.figure.text(0.975, 0.955, "Simulation, not proof", ha="right", size=8.5, style="italic", color="#59616b")
        if self._legend:
            texts = [f"\u200b{text}" for text in self._legend]  # matplotlib hides a label that starts with `_`
            self.figure.legend(self._legend.values(), texts, ncols=columns, loc="lower center")
        return self.figure
