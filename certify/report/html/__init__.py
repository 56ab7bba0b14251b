"""The HTML report: an index and a page for each paper, which need no network and no script."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path

from certify.report import wording
from certify.report.html.index import render_index
from certify.report.html.stamps import current_page, fingerprint, is_ours, picture_folder, stamped
from certify.results import FileResult, Run
from certify.runner.commit import commit
from certify.runner.errors import RunError
from certify.runner.manifest import read_manifest

FOLDER = "html"


def write_html(run: Run, out_dir: Path, pictures: bool) -> None:
    """Bring `out_dir/html` up to date. The caller holds the lock of `out_dir`.

    The pages of claim files outside this run stay for as long as their other outputs do.
    """
    folder, slugs = out_dir / FOLDER, [file.slug for file in run.files]
    for page in (folder / f"{slug}.html" for slug in ("index", *slugs)):
        if os.path.lexists(page) and not is_ours(page):
            raise RunError(f"{page} was not written by certify; move it, or choose another --out")
    out_dir.mkdir(parents=True, exist_ok=True)
    for file in run.files:
        _write_paper(file, out_dir, run.strict, pictures)
    living = {"index", *slugs, *read_manifest(out_dir)}
    orphans = [page.stem for page in folder.glob("*.html") if page.stem not in living and is_ours(page)]
    obsolete = [name for slug in orphans for name in (*_stored_pictures(folder, slug), f"{slug}.html")]
    _commit(out_dir, {"index.html": stamped(render_index(run), "")}, obsolete)


def _write_paper(file: FileResult, out_dir: Path, strict: bool, pictures: bool) -> None:
    folder, name = out_dir / FOLDER, f"{file.slug}.html"
    origin, stored = fingerprint(strict, pictures, *_ingredients(file)), _stored_pictures(folder, file.slug)
    page = current_page(folder / name, origin)
    if page is not None and _shown(page) == stored:
        return
    from certify.report.html.figures import Figures
    from certify.report.html.paper import render_paper

    figures = Figures(file.slug, stored.__contains__)
    page = render_paper(file, strict, figures if pictures else lambda _: "")
    contents = {**figures.drawn, name: stamped(page, origin if figures.is_final else "")}
    _commit(out_dir, contents, sorted(stored - _shown(page)))


def _ingredients(file: FileResult) -> Iterator[object]:
    """All that a page depends on. It is much quicker to list than to typeset."""
    yield file.name, file.slug, file.source.paper
    yield [(model.name, wording.describe_model(model)) for model in file.source.models]
    for result in file.claims:
        entry = result.entry
        yield entry.id, entry.expect, entry.line, entry.source, entry.says, entry.note, entry.added
        yield entry.claim.model.name, wording.describe_claim(entry.claim)
        yield result.accepted, result.certificate, result.obstacle, result.diagnoses


def _shown(page: str) -> set[str]:
    return set(re.findall('<img src="([^"]*)"', page))


def _stored_pictures(folder: Path, slug: str) -> set[str]:
    place = picture_folder(slug)
    return {f"{place}/{path.name}" for path in (folder / place).glob("*.svg") if is_ours(path)}


def _commit(out_dir: Path, contents: dict[str, str], obsolete: list[str]) -> None:
    inside = {f"{FOLDER}/{name}": content for name, content in contents.items()}
    commit(out_dir, inside, [f"{FOLDER}/{name}" for name in obsolete])
