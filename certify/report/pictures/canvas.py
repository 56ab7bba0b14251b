"""A figure with its legend, in the colours that all pictures share."""

from __future__ import annotations

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from certify.report.pictures import HEIGHT, WIDTH
from certify.report.pictures.letters import split_name
from certify.report.text import one_line, shorten

INK, GREY, RED, GREEN = "#1c2128", "#9aa1a9", "#c62f25", "#1a8a56"
COLOURS = ("#1f6fc0", "#e08214", "#1a8a56", "#a24fb0", "#b5483c", "#159aa8", "#7d6b1e", "#59616b")
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
DPI = 96


def label(text: str) -> str:
    """A name or a formula from a claim file. Labels are never read as TeX."""
    stem, subscript = split_name(text)
    shown = stem + subscript.translate(SUBSCRIPTS) if subscript.isdigit() or not subscript else text
    return shorten(one_line(shown), 24)


class Canvas:
    def __init__(self) -> None:
        self.figure = Figure(figsize=(WIDTH / DPI, HEIGHT / DPI), dpi=DPI)
        self._legend: dict[str, Any] = {}

    def axes(self, rows: int = 1) -> list[Axes]:
        """Panels above one another, with one horizontal axis. Fixed margins spare matplotlib's slow layout."""
        margins = {"left": 0.125, "right": 0.975, "top": 0.94, "bottom": 0.27, "hspace": 0.14}
        panels = list(self.figure.subplots(rows, sharex=True, squeeze=False, gridspec_kw=margins)[:, 0])
        for panel in panels:
            panel.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            panel.yaxis.set_major_locator(MaxNLocator(5 if rows == 1 else 3, steps=[1, 2, 5, 10]))
            panel.xaxis.set_label_coords(0.55, 0.212, self.figure.transFigure)
            panel.yaxis.set_label_coords(-0.11, 0.5)
        return panels

    def explain(self, text: str, **style: Any) -> dict[str, Any]:
        """Add a line or a marker to the legend, and return its style."""
        self._legend.setdefault(text, Line2D([], [], **style))
        return style

    def explain_area(self, text: str, colour: str, alpha: float) -> None:
        self._legend.setdefault(text, Patch(facecolor=(colour, alpha), edgecolor=colour, linewidth=0.8))

    def finish(self) -> Figure:
        self.figure.text(0.975, 0.955, "Simulation, not proof", ha="right", size=8.5, style="italic", color="#59616b")
        if self._legend:
            columns = 3 if max(map(len, self._legend)) > 8 else 5
            texts = [f"\u200b{text}" for text in self._legend]  # matplotlib hides a label that starts with `_`
            place = {"loc": "upper center", "bbox_to_anchor": (0.53, 0.17), "columnspacing": 1.4, "handlelength": 1.6}
            self.figure.legend(self._legend.values(), texts, ncols=columns, frameon=False, labelspacing=0.3, **place)
        return self.figure
