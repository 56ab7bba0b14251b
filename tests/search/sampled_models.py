"""Sample points of a small model, as the guesses get them from the search."""

import math

import yaml

from certify.search.dynamics.sample_points import SamplePoints
from certify.search.session import Search
from certify.spec.loader import load_text


def sampled(odes, positive="", point=None, populations=True):
    """The search, the sample points and the point. The states are positive if they are `populations`."""
    model = {"odes": yaml.safe_load(f"{{{odes}}}"), "domain": "positive" if populations else "real"}
    if positive:
        model["parameters"] = {"positive": positive.split(", ")}
    text = yaml.safe_dump({"models": {"m": model}, "claims": [{"id": "c", "source": "added", "bounded": True}]})
    search = Search(load_text(text).entries[0].claim, math.inf)
    setting = search.base.assuming()
    centre = setting.read_all(point.split(",")) if point else ()
    return search, SamplePoints(search, setting, setting.domain, centre=centre), centre
