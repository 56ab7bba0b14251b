"""The parts of the speed benchmark. Each yields lines to print, and the targets that it met or missed."""

from pathlib import Path

PAPERS = sorted((Path(__file__).parents[2] / "claims").glob("*.yaml"))
