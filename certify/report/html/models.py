"""Models on a page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from certify.report import wording
from certify.report.html.markup import notes, text
from certify.report.names import claim_name
from certify.spec.claims import Model

ADDITIONS = ("assume", "lets", "points", "values")


def model_link(model: Model) -> str:
    return f'<a href="#model-{claim_name(model.name)}">{text(model.name)}</a>'


def render_model(model: Model, earlier: Sequence[Model]) -> str:
    """A model that adds to an earlier one is shown by what it adds."""
    base = max((other for other in earlier if _extends(model, other)), key=_size, default=None)
    if base is None:
        body = notes(wording.describe_model(model))
    else:
        added = {part: tuple(x for x in getattr(model, part) if x not in getattr(base, part)) for part in ADDITIONS}
        rest = notes(wording.describe_model(replace(_bare(model), **added)))  # type: ignore[arg-type]
        body = f"<p>As model {model_link(base)}{', and also:' if rest else '.'}</p>{rest}"
    heading = f"<h3>Model {text(model.name)}</h3>"
    return f'<article class="card" id="model-{claim_name(model.name)}">{heading}{body}</article>'


def _bare(model: Model) -> Model:
    return Model(model.name, (), (), (), (), (), (), (), ())


def _extends(model: Model, base: Model) -> bool:
    same = all(getattr(model, part) == getattr(base, part) for part in ("states", "odes", "domain", "parameters"))
    return same and all(x in getattr(model, part) for part in ADDITIONS for x in getattr(base, part))


def _size(model: Model) -> int:
    return sum(len(getattr(model, part)) for part in ADDITIONS)
