"""The HTML report in the output folder. Only pages and pictures that are out of date are made anew."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from pathlib import Path

from certify.report.html import FOLDER
from certify.report.html.earlier import EarlierFile, render_earlier
from certify.report.html.index import KEY, render_index
from certify.report.html.stamps import (
    current_page,
    fingerprint,
    is_ours,
    is_picture_name,
    page_origin,
    picture_folder,
    stamped,
)
from certify.results import FileResult, Run
from certify.runner.folder.commit import commit, insist_on_place, not_ours
from certify.runner.folder.records import read_records


def write_html(run: Run, out_dir: Path, pictures: bool) -> None:
    """Bring `out_dir/html` up to date. The caller holds the lock of `out_dir`.

    The pages of claim files outside this run stay for as long as their other outputs do.
    """
    folder, slugs = out_dir / FOLDER, [file.slug for file in run.files]
    out_dir.mkdir(parents=True, exist_ok=True)
    insist_on_room(out_dir, slugs, pictures)
    for file in run.files:
        _write_paper(file, out_dir, run.strict, pictures)
    others = [record for record in read_records(out_dir) if record.slug and record.slug not in slugs]
    earlier = [EarlierFile(record.file, record.slug, record.rows) for record in others]
    index = render_index(run).replace(KEY, render_earlier(earlier, folder) + KEY)
    living = {"index", *slugs, *(file.slug for file in earlier)}
    _commit(out_dir, {"index.html": stamped(index, "")}, _orphans(folder, living))


def insist_on_room(out_dir: Path, slugs: Sequence[str], pictures: bool) -> None:
    """Nothing of the user's stands where the index, or a page or picture of these papers, would be written."""
    folder = out_dir / FOLDER
    targets = [folder / f"{slug}.html" for slug in ("index", *slugs)]
    for slug in slugs if pictures else ():
        place = folder / picture_folder(slug)
        insist_on_place(out_dir, place / f"{fingerprint()}.svg")
        targets += [path for path in place.glob("*.svg") if is_picture_name(path.name)]
    for target in targets:
        insist_on_place(out_dir, target)
        if os.path.lexists(target) and not is_ours(target):
            raise not_ours(target)


def _orphans(folder: Path, living: set[str]) -> list[str]:
    pages = [page.name for page in folder.glob("*.html") if page.stem not in living and is_ours(page)]
    slugs = [place.name for place in folder.glob(picture_folder("*")) if place.name not in living]
    return [*pages, *(name for slug in slugs for name in _stored_pictures(folder, slug))]


def _write_paper(file: FileResult, out_dir: Path, strict: bool, pictures: bool) -> None:
    folder, name = out_dir / FOLDER, f"{file.slug}.html"
    origin, stored = page_origin(file, strict, pictures), _stored_pictures(folder, file.slug)
    page = current_page(folder / name, origin)
    if page is not None and _shown(page) == stored:
        return
    from certify.report.html.figures import Figures
    from certify.report.html.paper import render_paper

    figures = Figures(file.slug, stored.__contains__)
    page = render_paper(file, strict, figures if pictures else lambda _: "")
    contents = {**figures.drawn, name: stamped(page, origin if figures.is_final else "")}
    _commit(out_dir, contents, sorted(stored - _shown(page)))


def _shown(page: str) -> set[str]:
    return set(re.findall('<img src="([^"]*)"', page))


def _stored_pictures(folder: Path, slug: str) -> set[str]:
    place = picture_folder(slug)
    return {f"{place}/{path.name}" for path in (folder / place).glob("*.svg") if is_ours(path)}


def _commit(out_dir: Path, contents: dict[str, str], obsolete: list[str]) -> None:
    inside = {f"{FOLDER}/{name}": content for name, content in contents.items()}
    commit(out_dir, inside, [f"{FOLDER}/{name}" for name in obsolete])
