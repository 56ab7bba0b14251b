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
from certify.report.pictures.scene import Scene
from certify.report.pictures.window import Section, Window

SEEDS = [((0.13 + 0.618 * k) % 1 * 0.9 + 0.05, (k * 7 % 30 + 0.5) / 30) for k in range(30)]
SEPARATION = 0.11  # of a new solution's start from those drawn, in windows
LONGEST = 2.5  # a solution's length, in windows


def draw_portrait(canvas: Canvas, scene: Scene, plan: Plan) -> None:
    setting, is_planar = scene.setting, len(scene.states) == 2
    target = scene.constants(setting.point(plan.point)) if plan.point else np.zeros(len(scene.states))
    section = Section(scene, target)
    start = scene.state(plan.start) if plan.start else None
    extent = np.empty((0, 2))
    if plan.inner and is_planar:
        inner, relations = scene.state(plan.inner), setting.read_relations([*plan.starts, *plan.region])
        extent = np.vstack([inner, section.outline(relations + (setting.domain if plan.starts else []), inner)])
        if plan.starts and not plan.start and not plan.mark:
            start = extent[np.linalg.norm(extent - inner, axis=1).argmax()] if plan.basin else inner
    course = scene.course(start).states if start is not None and is_planar else np.empty((0, 2))
    basin = section.outline(setting.read_relations(list(plan.basin)), target) if plan.basin else np.empty((0, 2))
    places = [course, basin, extent, *(mark[:2] for mark in scene.marks), *([target[:2]] if plan.point else [])]
    if not plan.basin:
        places += [np.zeros(2), *(equilibrium.state for equilibrium in scene.equilibria)]
        if not np.vstack(places).any(axis=0).all():
            places += _intercepts(scene)
    corners = section.frame(places, 0.18 if len(course) > 1 or plan.basin or plan.inner else 0.55)
    window = Window(canvas, canvas.axes()[0], section, corners)
    window.name_axes()
    _paint(window, plan, course, target)
    if len(basin) and (np.ptp(basin, axis=0) < 0.06 * window.size).all():
        _magnify(window, plan, course, target, basin)


def _intercepts(scene: Scene) -> list[np.ndarray]:
    """Where the nullclines first meet the positive axes. They give a scale to a model without equilibria."""
    found = []
    for direction in np.array([[1, 1e-9], [1e-9, 1]]):
        places = np.geomspace(1e-3, 1e5, 80)[:, None] * direction
        rates = np.array([scene.field(place) for place in places.tolist()])
        found += [places[k + 1] for k in np.flatnonzero((rates[1:] * rates[:-1] < 0).any(axis=1))[:1]]
    return found


def _paint(window: Window, plan: Plan, course: np.ndarray, target: np.ndarray, flow: bool = True) -> None:
    scene, canvas = window.scene, window.canvas
    window.shade_outside_domain()
    sets = ((plan.basin, GREEN, "certified basin"), (plan.starts, COLOURS[3], "the claim's starts"))
    for texts, colour, text in (*sets, (plan.region, COLOURS[3], "the claim's set")):
        if texts:
            within = scene.setting.domain if texts is plan.starts else []
            alpha = 0.05 if plan.basin and texts is plan.starts else 0.2
            window.shade(window.depth([*scene.setting.read_relations(list(texts)), *within]), colour, text, alpha)
    if len(scene.states) > 2:
        return window.equilibrium(target, "equilibrium", label(plan.point))
    if flow:
        draw_flow(window)
    _nullclines(window)
    if len(course) > 1:
        length = np.hypot(*(np.diff(course, axis=0) / window.size).T).sum()
        style = canvas.explain("solution", color=INK, linewidth=0.7 if length > 8 else 1.5)
        window.axes.plot(*course.T, zorder=3, **style)
    for equilibrium in scene.equilibria:
        window.equilibrium(*equilibrium)
    if plan.mark:
        window.counterexample(scene.state(plan.mark))
    elif len(course):
        window.dot(course[0], "start", marker="s", markersize=5.5, color=INK)


def _magnify(window: Window, plan: Plan, course: np.ndarray, target: np.ndarray, basin: np.ndarray) -> None:
    """An inset for a basin that is too small to see, in the corner that the solution visits least."""
    visited = (np.vstack([course, target[:2]]) - window.low) / window.size
    spots = [(x, y) for x in (0.03, 0.64) for y in (0.04, 0.6)]
    spot = max(spots, key=lambda spot: np.abs(visited - spot - 0.17).max(axis=1).min())
    inset = window.axes.inset_axes((*spot, 0.33, 0.36), xticks=[], yticks=[], zorder=6)
    _paint(
        Window(window.canvas, inset, window.section, window.section.frame([basin], 0.3)), plan, course, target, False
    )
    window.axes.indicate_inset_zoom(inset, edgecolor=INK, linewidth=0.6)


def _nullclines(window: Window) -> None:
    scene = window.scene
    for k, (name, rate) in enumerate(zip(scene.states, scene.setting.field, strict=True)):
        style: Any = {"color": COLOURS[k], "linewidth": 1.4, "linestyle": ("solid", "dashed")[k]}
        text = f"d{label(name)}/dt = 0"
        if _vanishes_with(scene, rate, name):  # the axis apart, since contours cannot cross
            (window.axes.axvline, window.axes.axhline)[k](0, zorder=1.5, **window.canvas.explain(text, **style))
            rate /= symbol(name)
        window.trace(np.where(window.domain < -1, np.nan, without_poles(window.sample(rate))), text=text, **style)


def _vanishes_with(scene: Scene, rate: Term, name: str) -> bool:
    on_axis = scene.function([substitute(rate, {name: ZERO})])
    return all(on_axis([x, x]) == [0] for x in (0.37, 1.9, 23.0))


def draw_flow(window: Window) -> None:
    """Solutions in grey, spread over the window, each with an arrow."""
    scene, curves, arrows = window.scene, [], []
    drawn = np.array([[9.0, 9.0]])
    for seed in SEEDS:
        start = window.low + window.size * seed
        velocity = np.array(scene.field(start.tolist())) / window.size
        is_free = np.hypot(*(drawn - seed).T).min() > SEPARATION
        if is_free and scene.in_domain(start.tolist()) and np.hypot(*velocity) > 0:
            curves.append(np.vstack([_streak(window, start, -1)[::-1], _streak(window, start, 1)]))
            drawn = np.vstack([drawn, (curves[-1] - window.low) / window.size])
            arrows.append((*start, *(velocity / np.hypot(*velocity) * window.size / 40)))
    if curves:
        window.axes.add_collection(LineCollection(curves, colors=GREY, linewidths=0.7, zorder=1), autolim=False)
        head: Any = {"width": 0.002, "headwidth": 8, "headlength": 10, "headaxislength": 8, "minshaft": 0.5}
        window.axes.quiver(*np.array(arrows).T, angles="xy", scale_units="xy", scale=1, color=GREY, pivot="mid", **head)


def _streak(window: Window, start: np.ndarray, sense: int) -> np.ndarray:
    scene, (left, bottom), (width, height) = window.scene, window.low.tolist(), window.size.tolist()
    rests = [complex(*(e.state - window.low) / window.size) for e in scene.equilibria]
    last, length = complex(*(start - window.low) / window.size), 0.0

    def is_over(state: list[float]) -> bool:
        nonlocal last, length
        here = complex((state[0] - left) / width, (state[1] - bottom) / height)
        last, length = here, length + abs(here - last)
        is_outside = not (0 <= here.real <= 1 and 0 <= here.imag <= 1 and scene.in_domain(state))
        return is_outside or length > LONGEST / (1 if sense > 0 else 2) or any(abs(here - z) < 0.008 for z in rests)

    return scene.follow(start.tolist(), is_over, 60, sense).states
