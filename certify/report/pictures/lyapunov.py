"""Where a function rises along solutions."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from certify.kernel.formulas.terms import Term, substitute
from certify.report.pictures.canvas import COLOURS, GREY, INK, RED, Canvas
from certify.report.pictures.grids import distance, least
from certify.report.pictures.letters import label
from certify.report.pictures.plans import Plan
from certify.report.pictures.portrait import draw_flow
from certify.report.pictures.system import DynamicalSystem
from certify.report.pictures.window import Section, Window


class Subject(NamedTuple):
    name: str
    excess: Term  # of the function over its value at the point
    rate: Term  # along solutions
    centre: np.ndarray  # the point
    mark: np.ndarray  # the counterexample, or else the point


def draw_lyapunov(canvas: Canvas, system: DynamicalSystem, plan: Plan) -> None:
    setting = system.setting
    function, point = setting.read(plan.function), setting.point(plan.point)
    excess = function - substitute(function, setting.place(point))
    centre = system.constants(point)
    mark = system.state(plan.mark) if plan.mark else centre
    name = label(plan.function) if plan.function.isidentifier() else "V"
    subject = Subject(name, excess, setting.lie(function), centre, mark)
    (_graph if len(centre) == 1 else _map)(canvas, system, plan, subject)


def _map(canvas: Canvas, system: DynamicalSystem, plan: Plan, subject: Subject) -> None:
    """The plane through the counterexample, along the two states in which it lies farthest from the point."""
    name, _, _, centre, mark = subject
    section = Section(system, mark, sorted(np.argsort(-np.abs(mark - centre), kind="stable")[:2].tolist()))
    region = system.setting.read_relations(list(plan.region))
    reach = np.maximum(np.abs(centre), np.abs(mark - centre))[section.pair]
    reach = np.where(reach > 0, reach, reach.max() or 1.0)
    places = [centre[section.pair] - np.abs(centre[section.pair]), centre[section.pair] + reach, mark[section.pair]]
    if system.in_domain(section.lift(centre[None, section.pair] - 1.1 * reach)[0]):
        places.append(centre[section.pair] - reach)
    if plan.inner:
        places.append(section.outline(region, system.state(plan.inner)))
    window = Window(canvas, canvas.axes()[0], section, section.frame(places, 0.15))
    window.name_axes()
    window.shade_outside_domain()
    excess, rate, domain = window.sample(subject.excess), window.sample(subject.rate), window.domain
    if region:
        window.shade(window.depth([*region, *system.setting.domain]), COLOURS[3], "the claim's set", 0.14)
    for depth, colour, text in ((rate, RED, "rises"), (-excess, COLOURS[1], f"< {name}({label(plan.point)})")):
        window.shade(least([distance(depth), domain]), colour, f"{name} {text}")
    heights = np.where(domain > -0.5, excess, np.nan)
    if np.isfinite(heights).any():
        levels = np.unique(np.nanquantile(heights, [0.02, 0.08, 0.18, 0.32, 0.5, 0.7, 0.88])).tolist()
        window.trace(heights, levels, f"level curves of {name}", color=COLOURS[0], linewidth=0.9)
    if len(centre) == 2:
        draw_flow(window)
    is_in_plane = np.array_equal(np.delete(centre, section.pair), np.delete(mark, section.pair))
    window.equilibrium(centre, "the point" if is_in_plane else "the point, projected", label(plan.point))
    if plan.mark:
        window.counterexample(mark)


def _graph(canvas: Canvas, system: DynamicalSystem, plan: Plan, subject: Subject) -> None:
    name, _, _, centre, mark = subject
    values = system.function([subject.excess, subject.rate])
    low, high = sorted((centre[0], mark[0]))
    margin = (high - low) / 4 or abs(low) or 1.0
    xs = np.array([x for x in np.linspace(low - margin, high + margin, 301) if system.in_domain([x])])
    excess, rate = np.array([values([x]) for x in xs]).reshape(-1, 2).T
    upper, lower = canvas.axes(2)
    upper.set_ylabel(f"{name} − {name}({label(plan.point)})")
    lower.set(xlabel=label(system.states[0]), ylabel=f"d{name}/dt")
    for axes, curve, at_mark in zip((upper, lower), (excess, rate), values(mark.tolist()), strict=True):
        axes.axhline(0, color=GREY, linewidth=0.7)
        axes.plot(xs, curve, color=COLOURS[0])
        axes.plot(centre, 0, **canvas.explain(label(plan.point), marker="o", color=INK, linestyle="none"))
        if plan.mark:
            axes.plot(mark, at_mark, **canvas.explain("counterexample", marker="X", ms=10, color=RED, linestyle="none"))
    if (rate > 0).any():
        lower.fill_between(xs, np.maximum(rate, 0), color=RED, alpha=0.2, linewidth=0)
        canvas.explain_area(f"{name} rises", RED, 0.2)
