"""The phase portrait: nullclines, equilibria, solutions, and the sets of which a claim or its proof speaks."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection

from certify.kernel.formulas.terms import ZERO, Term, substitute, symbol
from certify.report.pictures.canvas import COLOURS, GREEN, GREY, INK, Canvas
from certify.report.pictures.grids import without_poles
from certify.report.pictures.letters import label
from certify.report.pictures.plans import Plan
from certify.report.pictures.system import DynamicalSystem
from certify.report.pictures.window import Section, Window

SEEDS = [((0.13 + 0.618 * k) % 1 * 0.9 + 0.05, (k * 7 % 30 + 0.5) / 30) for k in range(30)]
SEPARATION = 0.11  # of a new solution's start from those drawn, in windows
LONGEST = 2.5  # a solution's length, in windows


def draw_portrait(canvas: Canvas, system: DynamicalSystem, plan: Plan) -> None:
    setting = system.setting
    target = system.constants(setting.point(plan.point)) if plan.point else np.zeros(len(system.states))
    section = Section(system, target)
    extent = _extent(section, plan)
    orbit = _marked_orbit(system, plan, extent)
    basin = section.outline(setting.read_relations(list(plan.basin)), target) if plan.basin else np.empty((0, 2))
    places = [orbit, basin, extent, *(mark[:2] for mark in system.marks), *([target[:2]] if plan.point else [])]
    if not plan.basin:
        places += [np.zeros(2), *(equilibrium.state for equilibrium in system.equilibria)]
        if not np.vstack(places).any(axis=0).all():
            places += _intercepts(system)
    corners = section.frame(places, 0.18 if len(orbit) > 1 or plan.basin or plan.inner else 0.55)
    window = Window(canvas, canvas.axes()[0], section, corners)
    window.name_axes()
    _paint(window, plan, orbit, target)
    if len(basin) and (np.ptp(basin, axis=0) < 0.06 * window.size).all():
        _magnify(window, plan, orbit, target, basin)


def _extent(section: Section, plan: Plan) -> np.ndarray:
    """A state in the claim's set, followed by points of its boundary. Empty if there is no such set in a plane."""
    system, setting = section.system, section.system.setting
    if not plan.inner or len(system.states) != 2:
        return np.empty((0, 2))
    inner, relations = system.state(plan.inner), setting.read_relations([*plan.starts, *plan.region])
    return np.vstack([inner, section.outline(relations + (setting.domain if plan.starts else []), inner)])


def _marked_orbit(system: DynamicalSystem, plan: Plan, extent: np.ndarray) -> np.ndarray:
    """The solution from the plan's start, or else from one of the claim's starts: a far one, if there is a basin."""
    if len(system.states) != 2:
        return np.empty((0, 2))
    if plan.start:
        return system.trajectory(system.state(plan.start)).states
    if not plan.inner or not plan.starts or plan.mark:
        return np.empty((0, 2))
    inner, farthest = extent[0], extent[np.linalg.norm(extent - extent[0], axis=1).argmax()]
    return system.trajectory(farthest if plan.basin else inner).states


def _intercepts(system: DynamicalSystem) -> list[np.ndarray]:
    """Where the nullclines first meet the positive axes. They give a scale to a model without equilibria."""
    found = []
    for direction in np.array([[1, 1e-9], [1e-9, 1]]):
        places = np.geomspace(1e-3, 1e5, 80)[:, None] * direction
        rates = np.array([system.field(place) for place in places.tolist()])
        found += [places[k + 1] for k in np.flatnonzero((rates[1:] * rates[:-1] < 0).any(axis=1))[:1]]
    return found


def _paint(window: Window, plan: Plan, orbit: np.ndarray, target: np.ndarray, flow: bool = True) -> None:
    system, canvas = window.system, window.canvas
    window.shade_outside_domain()
    sets = ((plan.basin, GREEN, "certified basin"), (plan.starts, COLOURS[3], "the claim's starts"))
    for texts, colour, text in (*sets, (plan.region, COLOURS[3], "the claim's set")):
        if texts:
            within = system.setting.domain if texts is plan.starts else []
            alpha = 0.05 if plan.basin and texts is plan.starts else 0.2
            window.shade(window.depth([*system.setting.read_relations(list(texts)), *within]), colour, text, alpha)
    if len(system.states) > 2:
        return window.equilibrium(target, "equilibrium", label(plan.point))
    if flow:
        draw_flow(window)
    _nullclines(window)
    if len(orbit) > 1:
        length = np.hypot(*(np.diff(orbit, axis=0) / window.size).T).sum()
        style = canvas.explain("solution", color=INK, linewidth=0.7 if length > 8 else 1.5)
        window.axes.plot(*orbit.T, zorder=3, **style)
    for equilibrium in system.equilibria:
        window.equilibrium(*equilibrium)
    if plan.mark:
        window.counterexample(system.state(plan.mark))
    elif len(orbit):
        window.dot(orbit[0], "start", marker="s", markersize=5.5, color=INK)


def _magnify(window: Window, plan: Plan, orbit: np.ndarray, target: np.ndarray, basin: np.ndarray) -> None:
    """An inset for a basin that is too small to see, in the corner that the solution visits least."""
    visited = (np.vstack([orbit, target[:2]]) - window.low) / window.size
    spots = [(x, y) for x in (0.03, 0.64) for y in (0.04, 0.6)]
    spot = max(spots, key=lambda spot: np.abs(visited - spot - 0.17).max(axis=1).min())
    inset = window.axes.inset_axes((*spot, 0.33, 0.36), xticks=[], yticks=[], zorder=6)
    _paint(Window(window.canvas, inset, window.section, window.section.frame([basin], 0.3)), plan, orbit, target, False)
    window.axes.indicate_inset_zoom(inset, edgecolor=INK, linewidth=0.6)


def _nullclines(window: Window) -> None:
    system = window.system
    for k, (name, rate) in enumerate(zip(system.states, system.setting.field, strict=True)):
        style: Any = {"color": COLOURS[k], "linewidth": 1.4, "linestyle": ("solid", "dashed")[k]}
        text = f"d{label(name)}/dt = 0"
        if _vanishes_with(system, rate, name):  # the axis apart, since contours cannot cross
            (window.axes.axvline, window.axes.axhline)[k](0, zorder=1.5, **window.canvas.explain(text, **style))
            rate /= symbol(name)
        window.trace(np.where(window.domain < -1, np.nan, without_poles(window.sample(rate))), text=text, **style)


def _vanishes_with(system: DynamicalSystem, rate: Term, name: str) -> bool:
    on_axis = system.function([substitute(rate, {name: ZERO})])
    return all(on_axis([x, x]) == [0] for x in (0.37, 1.9, 23.0))


def draw_flow(window: Window) -> None:
    """Solutions in grey, spread over the window, each with an arrow."""
    system, curves, arrows = window.system, [], []
    drawn = np.array([[9.0, 9.0]])
    for seed in SEEDS:
        start = window.low + window.size * seed
        velocity = np.array(system.field(start.tolist())) / window.size
        is_free = np.hypot(*(drawn - seed).T).min() > SEPARATION
        if is_free and system.in_domain(start.tolist()) and np.hypot(*velocity) > 0:
            curves.append(np.vstack([_half_orbit(window, start, -1)[::-1], _half_orbit(window, start, 1)]))
            drawn = np.vstack([drawn, (curves[-1] - window.low) / window.size])
            arrows.append((*start, *(velocity / np.hypot(*velocity) * window.size / 40)))
    if curves:
        window.axes.add_collection(LineCollection(curves, colors=GREY, linewidths=0.7, zorder=1), autolim=False)
        head: Any = {"width": 0.002, "headwidth": 8, "headlength": 10, "headaxislength": 8, "minshaft": 0.5}
        window.axes.quiver(*np.array(arrows).T, angles="xy", scale_units="xy", scale=1, color=GREY, pivot="mid", **head)


def _half_orbit(window: Window, start: np.ndarray, sense: int) -> np.ndarray:
    system, (left, bottom), (width, height) = window.system, window.low.tolist(), window.size.tolist()
    rests = [complex(*(e.state - window.low) / window.size) for e in system.equilibria]
    last, length = complex(*(start - window.low) / window.size), 0.0

    def is_over(state: list[float]) -> bool:
        nonlocal last, length
        here = complex((state[0] - left) / width, (state[1] - bottom) / height)
        last, length = here, length + abs(here - last)
        is_outside = not (0 <= here.real <= 1 and 0 <= here.imag <= 1 and system.in_domain(state))
        return is_outside or length > LONGEST / (1 if sense > 0 else 2) or any(abs(here - z) < 0.008 for z in rests)

    return system.follow(start.tolist(), is_over, 60, sense).states
