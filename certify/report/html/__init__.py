"""The HTML report: an index and a page for each paper, which need no network and no script."""

FOLDER = "html"  # in the output folder
