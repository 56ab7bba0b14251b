"""Solutions against time, with the bounds of a claim."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from certify.report.pictures.canvas import COLOURS, GREEN, GREY, INK, RED, Canvas
from certify.report.pictures.letters import label
from certify.report.pictures.plans import Plan
from certify.report.pictures.scene import Path, Scene

MAX_PANELS = 3
FACTORS = (0.15, 2.2, 0.55, 1.5)


def draw_series(canvas: Canvas, scene: Scene, plan: Plan) -> None:
    starts = [scene.state(plan.start)] if plan.start else _starts(scene, plan)
    if not starts:
        raise ValueError("no start was found in the domain")
    paths = [scene.course(start, 1200 if plan.start else 400) for start in starts]
    if all(len(path.times) < 2 for path in paths) and not np.isfinite(scene.field(starts[0].tolist())).all():
        raise ValueError("the right-hand sides have no value at the start")
    featured = len(paths)
    if plan.mark and len(paths[0].times) == 1:  # a solution at rest says more beside some that move
        paths += [scene.course(start, 400) for start in _starts(scene, plan)]
    rows = plan.bounds or tuple((name, "", "") for name in scene.states)
    quantities = scene.function([scene.setting.read(text) for text, _, _ in rows])
    end = max(map(_settling_time, paths)) or 10.0
    paths = [_until(path, end, scene) for path in paths]
    curves = [np.array([quantities(state) for state in path.states.tolist()]).T for path in paths]
    is_apart = len(rows) <= MAX_PANELS
    panels = canvas.axes(len(rows) if is_apart else 1)
    for k, (text, low, high) in enumerate(rows):
        axes, colour = panels[k if is_apart else 0], COLOURS[k] if k < len(COLOURS) else GREY
        if is_apart:
            axes.set_ylabel(label(text))
        else:
            canvas.explain(label(text) if k < len(COLOURS) else "the others", color=colour)
        for path, curve in zip(paths[featured:], curves[featured:], strict=True):
            axes.plot(path.times, curve[k], **canvas.explain("other solutions", color=GREY, linewidth=0.7))
        for path, curve in zip(paths[:featured], curves, strict=False):
            axes.plot(path.times, curve[k], color=colour, linewidth=1.4 if colour != GREY else 0.6, zorder=3 - k / 999)
        ends = [float(scene.state([end])[0]) if end else np.nan for end in (low, high)]
        _bounds(canvas, axes, ends, plan.is_proved, None if is_apart else colour)
    panels[-1].set(xlabel="time", xlim=(0, end))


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


def _starts(scene: Scene, plan: Plan) -> list[np.ndarray]:
    """A few states of the claim's set, round the largest equilibrium."""
    size = len(scene.states)
    centre = max((np.abs(e.state) for e in scene.equilibria), key=lambda x: (x.min(), x.sum()), default=np.ones(size))
    centre = np.where(centre > 0, centre, centre.max() or 1.0)
    relations = scene.setting.read_relations([*plan.starts, *plan.region])
    is_allowed = scene.membership(relations if plan.region else [*relations, *scene.setting.domain])
    tried = [centre * np.resize(np.roll(FACTORS, k), size) for k in range(4)] + [-centre, centre / (2 * size)]
    starts = [start for start in (*tried, *scene.samples) if is_allowed(start.tolist())]
    return starts[: 4 if size <= MAX_PANELS else 1]


def _settling_time(path: Path) -> float:
    """Somewhat after the last visible change, or after a dozen swings."""
    spread = np.ptp(path.states, axis=0)
    moving = (np.abs(path.states - path.states[-1]) > 0.01 * spread + 1e-7 * np.abs(path.states[-1])).any(axis=1)
    if not moving.any():
        return 0.0
    widest = path.states[:, spread.argmax()]
    crossings = np.flatnonzero(np.diff(np.sign(widest - widest[len(widest) // 2 :].mean())))
    end = 1.3 * path.times[min(np.flatnonzero(moving)[-1] + 1, len(moving) - 1)]
    return float(min(end, path.times[crossings[30] if len(crossings) > 30 else -1]))


def _until(path: Path, end: float, scene: Scene) -> Path:
    """The path up to a time. One that came to rest before then stays there."""
    kept, last = np.searchsorted(path.times, end) + 1, path.states[-1]
    near = 2e-4 * np.linalg.norm(path.states[0] - last)
    is_at_rest = any(np.linalg.norm(last - e.state) <= near for e in scene.equilibria) or near == 0
    if path.times[-1] < end and is_at_rest:
        return Path(np.append(path.times, end), np.vstack([path.states, last]))
    return Path(path.times[:kept], path.states[:kept])
