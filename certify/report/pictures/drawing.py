"""A plan as an image. The same plan gives the same bytes, whatever the user's matplotlib settings are."""

from __future__ import annotations

import io
import warnings
from typing import Any

import matplotlib
import numpy as np

from certify.report.pictures.canvas import INK, Canvas
from certify.report.pictures.lyapunov import draw_lyapunov
from certify.report.pictures.plans import Plan
from certify.report.pictures.portrait import draw_portrait
from certify.report.pictures.series import draw_series
from certify.report.pictures.system import DynamicalSystem

VIEWS = {"plane": draw_portrait, "series": draw_series, "function": draw_lyapunov}
STYLE: dict[Any, Any] = {
    **{key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"},
    **dict.fromkeys(("text.color", "axes.labelcolor", "xtick.labelcolor", "ytick.labelcolor"), INK),
    **dict.fromkeys(("axes.edgecolor", "xtick.color", "ytick.color"), "#7c848d"),
    "font.size": 10,
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "legend.fontsize": 9,
    "legend.frameon": False,
    "legend.borderaxespad": 0.1,
    "legend.labelspacing": 0.3,
    "legend.columnspacing": 1.3,
    "legend.handlelength": 1.6,
    "legend.handletextpad": 0.5,
    "axes.titley": 1.0,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 5),
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "certify",
}


def draw(plan: Plan, format: str = "svg") -> bytes:
    """An SVG image, without an XML declaration, or a PNG image of twice the size."""
    image = io.BytesIO()
    with matplotlib.rc_context(STYLE), warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")  # such as of a letter that the font lacks, which the browser has
        canvas = Canvas()
        VIEWS[plan.view](canvas, DynamicalSystem(plan), plan)
        metadata = dict.fromkeys(("Date", "Creator", "Format", "Type")) if format == "svg" else None
        canvas.finish().savefig(image, format=format, dpi=2 * canvas.figure.dpi, metadata=metadata)
    data = image.getvalue()
    return data[data.index(b"<svg") :] if format == "svg" else data
