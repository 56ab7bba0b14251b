"""Solutions against time, with the bounds of a claim."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from certify.report.pictures.canvas import COLOURS, GREEN, GREY, INK, RED, Canvas
from certify.report.pictures.letters import label
from certify.report.pictures.plans import Plan
from certify.report.pictures.system import DynamicalSystem, Trajectory

MAX_PANELS = 3
FACTORS = (0.15, 2.2, 0.55, 1.5)


def draw_series(canvas: Canvas, system: DynamicalSystem, plan: Plan) -> None:
    featured, others = _solutions(system, plan)
    rows = plan.bounds or tuple((name, "", "") for name in system.states)
    quantities = system.function([system.setting.read(text) for text, _, _ in rows])
    end = max(map(_settling_time, featured + others)) or 10.0

    def series(path: Trajectory) -> tuple[np.ndarray, np.ndarray]:
        """The times, and a row of values for each quantity."""
        shown = _until(path, end, system)
        return shown.times, np.array([quantities(state) for state in shown.states.tolist()]).T

    in_colour, in_grey = list(map(series, featured)), list(map(series, others))
    is_apart = len(rows) <= MAX_PANELS
    panels = canvas.axes(len(rows) if is_apart else 1)
    for k, (text, low, high) in enumerate(rows):
        axes, colour = panels[k if is_apart else 0], COLOURS[k] if k < len(COLOURS) else GREY
        if is_apart:
            axes.set_ylabel(label(text))
        else:
            canvas.explain(label(text) if k < len(COLOURS) else "the others", color=colour)
        for times, values in in_grey:
            axes.plot(times, values[k], **canvas.explain("other solutions", color=GREY, linewidth=0.7))
        for times, values in in_colour:
            axes.plot(times, values[k], color=colour, linewidth=1.4 if colour != GREY else 0.6, zorder=3 - k / 999)
        ends = [float(system.state([bound])[0]) if bound else np.nan for bound in (low, high)]
        _bounds(canvas, axes, ends, plan.is_proved, None if is_apart else colour)
    panels[-1].set(xlabel="time", xlim=(0, end))


def _solutions(system: DynamicalSystem, plan: Plan) -> tuple[list[Trajectory], list[Trajectory]]:
    """Those that the picture is about, and others to compare them with."""
    starts = [system.state(plan.start)] if plan.start else _starts(system, plan)
    if not starts:
        raise ValueError("no start was found in the domain")
    featured = [system.trajectory(start, 1200 if plan.start else 400) for start in starts]
    if all(len(path.times) < 2 for path in featured) and not np.isfinite(system.field(starts[0].tolist())).all():
        raise ValueError("the right-hand sides have no value at the start")
    if plan.mark and len(featured[0].times) == 1:  # a solution at rest says more beside some that move
        return featured, [system.trajectory(start, 400) for start in _starts(system, plan)]
    return featured, []


def _bounds(canvas: Canvas, axes: Axes, ends: list[float], is_proved: bool, colour: str | None) -> None:
    """A panel of its own has room for a band and the numbers; in a shared one the lines take the quantity's colour."""
    text, tint = ("certified bounds", GREEN) if is_proved else ("claimed bounds", RED)
    for end in filter(np.isfinite, ends):
        canvas.explain(text, color=INK if colour else tint, linestyle="dashed", linewidth=1.1)
        axes.axhline(end, color=colour or tint, linestyle="dashed", linewidth=1.1)
        if colour is None:
            place = {"xycoords": ("axes fraction", "data"), "textcoords": "offset points", "ha": "right"}
            axes.annotate(f"{end:.4g}", (1, end), (-3, 2), color=tint, size=9, **place)  # type: ignore[arg-type]
            axes.margins(y=0.14)
    if colour is None and np.isfinite(ends).all():
        axes.axhspan(ends[0], ends[1], color=tint, alpha=0.09, linewidth=0)


def _starts(system: DynamicalSystem, plan: Plan) -> list[np.ndarray]:
    """A few states of the claim's set, round the largest equilibrium."""
    size = len(system.states)
    centre = max((np.abs(e.state) for e in system.equilibria), key=lambda x: (x.min(), x.sum()), default=np.ones(size))
    centre = np.where(centre > 0, centre, centre.max() or 1.0)
    relations = system.setting.read_relations([*plan.starts, *plan.region])
    is_allowed = system.membership(relations if plan.region else [*relations, *system.setting.domain])
    tried = [centre * np.resize(np.roll(FACTORS, k), size) for k in range(4)] + [-centre, centre / (2 * size)]
    starts = [start for start in (*tried, *system.samples) if is_allowed(start.tolist())]
    return starts[: 4 if size <= MAX_PANELS else 1]


def _settling_time(path: Trajectory) -> float:
    """Somewhat after the last visible change, or after a dozen swings."""
    spread = np.ptp(path.states, axis=0)
    moving = (np.abs(path.states - path.states[-1]) > 0.01 * spread + 1e-7 * np.abs(path.states[-1])).any(axis=1)
    if not moving.any():
        return 0.0
    widest = path.states[:, spread.argmax()]
    crossings = np.flatnonzero(np.diff(np.sign(widest - widest[len(widest) // 2 :].mean())))
    end = 1.3 * path.times[min(np.flatnonzero(moving)[-1] + 1, len(moving) - 1)]
    return float(min(end, path.times[crossings[30] if len(crossings) > 30 else -1]))


def _until(path: Trajectory, end: float, system: DynamicalSystem) -> Trajectory:
    """The path up to a time. One that came to rest before then stays there."""
    kept, last = np.searchsorted(path.times, end) + 1, path.states[-1]
    near = 2e-4 * np.linalg.norm(path.states[0] - last)
    is_at_rest = any(np.linalg.norm(last - e.state) <= near for e in system.equilibria) or near == 0
    if path.times[-1] < end and is_at_rest:
        return Trajectory(np.append(path.times, end), np.vstack([path.states, last]))
    return Trajectory(path.times[:kept], path.states[:kept])
