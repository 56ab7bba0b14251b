"""A rectangle in the plane of two states, and what is painted on it: sets, level curves and points."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from certify.kernel.formulas.relations import Rel
from certify.kernel.formulas.terms import Term
from certify.report.pictures.canvas import GREY, INK, RED, Canvas
from certify.report.pictures.grids import FAR, distance, evaluate, least
from certify.report.pictures.letters import label
from certify.report.pictures.system import DynamicalSystem, margins

GRID = 120
FILLS = {"stable": "full", "unstable": "none", "saddle": "left", "degenerate": "bottom"}


class Section:
    """The plane through the state `base` in which the states at `pair` vary."""

    def __init__(self, system: DynamicalSystem, base: np.ndarray, pair: Sequence[int] = (0, 1)) -> None:
        self.system, self.base, self.pair = system, base, list(pair)

    def lift(self, places: np.ndarray) -> list[list[float]]:
        states = np.tile(self.base.astype(float), (len(places), 1))
        states[:, self.pair] = places
        return states.tolist()

    def outline(self, relations: Sequence[Rel], inner: np.ndarray) -> np.ndarray:
        """The places at which rays from a state inside a set leave it. Rays that never do are left out."""
        values, centre = self.system.function(margins(relations)), inner[self.pair]
        angles = np.linspace(0, 2 * np.pi, 32, endpoint=False)
        rays = np.column_stack([np.cos(angles), np.sin(angles)]) * np.where(centre == 0, 1, np.abs(centre))
        low, high = np.full(len(rays), -24.0), np.full(len(rays), 5.0)  # powers of two
        for _ in range(10):
            middle = (low + high) / 2
            states = self.lift(centre + rays * 2 ** middle[:, None])
            inside = np.array([all(margin >= 0 for margin in values(state)) for state in states])
            low, high = np.where(inside, middle, low), np.where(inside, high, middle)
        return (centre + rays * 2 ** low[:, None])[low < (5 if low.max() < 4.9 else 1)]

    def frame(self, places: Iterable[np.ndarray], margin: float) -> np.ndarray:
        """The corners of a rectangle round some places. It ends just past zero where the domain does."""
        seen = np.vstack(list(places))
        seen = seen[np.isfinite(seen).all(axis=1)]
        if not len(seen):
            raise ValueError("no point of the picture has a value")
        low, high = seen.min(axis=0), seen.max(axis=0)
        size = np.where(high - low > 1e-7 * np.abs(high), high - low, np.abs(high))
        size = np.where(size > 0, size, size.max() or 2.0)
        corners = np.array([low - margin * size, high + margin * size])
        for k, step in enumerate(np.eye(2)):
            (below,) = self.lift(np.array([corners[1] * (1 - step) + corners[0] * step]))
            if corners[0, k] < 0 and low[k] > -0.1 * size[k] and not self.system.in_domain(below):
                corners[0, k] = min(low[k], 0) - 0.035 * corners[1, k]
        return corners


class Window:
    def __init__(self, canvas: Canvas, axes: Axes, section: Section, corners: np.ndarray) -> None:
        self.canvas, self.axes, self.section, self.system = canvas, axes, section, section.system
        self.low, self.size = corners[0], corners[1] - corners[0]
        self._xs, self._ys = np.linspace(corners[0], corners[1], GRID).T
        self._states = {name: np.array(x) for name, x in zip(self.system.states, section.base, strict=True)}
        for k, grid in zip(section.pair, np.meshgrid(self._xs, self._ys), strict=True):
            self._states[self.system.states[k]] = grid
        self.domain = self.depth(self.system.setting.domain)
        axes.set(xlim=corners[:, 0], ylim=corners[:, 1], autoscale_on=False)

    def name_axes(self) -> None:
        x, y = (label(self.system.states[k]) for k in self.section.pair)
        self.axes.set(xlabel=x, ylabel=y)

    def shows(self, places: np.ndarray) -> np.ndarray:
        return (np.abs((places - self.low) / self.size - 0.5) <= 0.5).all(axis=-1)

    def sample(self, term: Term) -> np.ndarray:
        return evaluate(term, self._states)

    def depth(self, relations: Sequence[Rel]) -> np.ndarray:
        """A grid of values that are positive inside a set, and near its edge measure the distance from it."""
        return least([np.full((GRID, GRID), FAR), *(distance(self.sample(term)) for term in margins(relations))])

    def shade(self, depth: np.ndarray, colour: str, text: str, alpha: float = 0.2, edge: bool = True) -> None:
        depth = depth - 1e-9  # matplotlib would fill where it is zero
        if (depth > 0).any():
            self.axes.contourf(self._xs, self._ys, depth, [0, np.inf], colors=[colour], alpha=alpha, zorder=0.5)
            if edge:
                self.trace(depth, color=colour, linewidth=0.9)
            if text:
                self.canvas.explain_area(text, colour, alpha)

    def shade_outside_domain(self) -> None:
        self.shade(-self.domain, GREY, "", edge=False)

    def trace(self, values: np.ndarray, levels: Sequence[float] = (0,), text: str = "", **style: Any) -> None:
        """Level curves."""
        if (values < levels[-1]).any() and (values > levels[0]).any():
            plural: Any = {f"{key}s": [value] for key, value in {"linestyle": "solid", **style}.items()}
            self.axes.contour(self._xs, self._ys, np.ma.masked_invalid(values), levels, zorder=1.5, **plural)
            if text:
                self.canvas.explain(text, **style)

    def equilibrium(self, state: np.ndarray, kind: str, name: str) -> None:
        place = state[self.section.pair]
        if self.shows(place):
            look = {"marker": "o", "markersize": 7, "fillstyle": FILLS.get(kind, "full"), "color": INK}
            if kind == "unstable":
                look |= {"fillstyle": "full", "markerfacecolor": "white"}
            self.dot(place, kind, markerfacecoloralt="white", **look)
            backing = {"boxstyle": "round,pad=0.12", "facecolor": "white", "edgecolor": "none", "alpha": 0.75}
            if name:
                self.axes.annotate(name, tuple(place), (6, 6), textcoords="offset points", bbox=backing)

    def counterexample(self, state: np.ndarray) -> None:
        look = {"marker": "X", "markersize": 11, "color": RED, "markeredgecolor": "white"}
        self.dot(state[self.section.pair], "counterexample", **look)

    def dot(self, place: np.ndarray, text: str, **look: Any) -> None:
        self.axes.plot(*place, zorder=5, **self.canvas.explain(text, linestyle="none", **look))
