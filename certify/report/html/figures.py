"""The pictures on one page. Each is drawn once, and one that fails leaves a notice in its place."""

from __future__ import annotations

from collections.abc import Callable

from certify.report.html.markup import sentence, text
from certify.report.html.stamps import STAMP, fingerprint, picture_folder
from certify.report.pictures import HEIGHT, WIDTH
from certify.report.pictures.plans import Plan, plans_for
from certify.report.text import shorten
from certify.results import ClaimResult


class Figures:
    def __init__(self, slug: str, is_stored: Callable[[str], bool]) -> None:
        """`is_stored` says whether a picture is there already, by its path from the page."""
        self._slug, self._is_stored = slug, is_stored
        self._failures: dict[str, str] = {}
        self.drawn: dict[str, str] = {}  # the new pictures
        self.is_final = True  # false if another run may do better with the same input

    def __call__(self, result: ClaimResult) -> str:
        try:
            return "".join(map(self._figure, plans_for(result)))
        except Exception as error:
            return _notice(_cause(error))

    def _figure(self, plan: Plan) -> str:
        path = f"{picture_folder(self._slug)}/{fingerprint(plan.identity())}.svg"
        if path not in self.drawn and path not in self._failures and not self._is_stored(path):
            self._draw(plan, path)
        if path in self._failures:
            return _notice(self._failures[path])
        size = f'width="{WIDTH}" height="{HEIGHT}"'
        image = f'<a href="{path}"><img src="{path}" {size} alt="Simulation: {text(plan.title)}"></a>'
        caption = " ".join(map(sentence, plan.caption))
        return f"<figure>{image}<figcaption><b>Simulation, not proof.</b> {caption}</figcaption></figure>"

    def _draw(self, plan: Plan, path: str) -> None:
        is_ready = False
        try:
            from certify.report.pictures.drawing import draw

            is_ready = True
            self.drawn[path] = STAMP.format("") + draw(plan).decode()
        except Exception as error:
            self._failures[path] = _cause(error)
            self.is_final &= is_ready and not isinstance(error, ImportError | MemoryError | OSError)


def _cause(error: Exception) -> str:
    return shorten(f"{type(error).__name__}: {error}", 300)


def _notice(cause: str) -> str:
    return f'<p class="missing">A picture could not be drawn ({text(cause)}). The verdict does not depend on it.</p>'
