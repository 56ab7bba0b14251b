"""Which pictures a claim gets, and that they show the truth."""

import json
import re
import sys
from dataclasses import replace
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest

from certify.report.pictures import drawing
from certify.report.pictures.canvas import Canvas
from certify.report.pictures.grids import evaluate, without_poles
from certify.report.pictures.plans import plans_for
from certify.report.pictures.system import DynamicalSystem
from certify.results import ClaimResult, Obstacle, Simulation
from certify.runner.folder.html import write_html
from certify.spec.loader import load_text


def pictures(out, id):
    page = (out / "html/paper.html").read_text(encoding="utf-8")
    card = re.search(f'id="claim-{id}">(.*?)</article>', page, re.S)[1]
    return [out / "html" / path for path in re.findall('<img src="(.*?)"', card)], card


def labels(image):
    return {"".join(node.itertext()).strip("\u200b") for node in ElementTree.fromstring(image).findall(".//{*}text")}


def undecided(model, statement, run=None):
    (entry,) = load_text(json.dumps({"models": {"m": model}, "claims": [{"id": "c", **statement}]})).entries
    return ClaimResult(entry, obstacle=Obstacle("no proof was found", simulation=run))


def painted(plan):
    canvas = Canvas()
    with np.errstate(all="ignore"):
        drawing.VIEWS[plan.view](canvas, DynamicalSystem(plan), plan)
    return canvas.figure.axes


@pytest.mark.parametrize(
    ("id", "shown"),
    [
        ("node", {"dx/dt = 0", "dy/dt = 0", "stable", "saddle", "unstable", "E"}),
        ("erratum", {"V rises", "counterexample", "level curves of V"}),
        ("basin", {"certified basin", "solution", "start"}),
        ("bounds", {"certified bounds", "time", "N"}),
    ],
)
def test_each_kind_has_its_picture_labelled_as_simulation(checked, id, shown):
    (path,), card = pictures(checked[1], id)
    assert labels(path.read_bytes()) >= shown | {"Simulation, not proof"} and "Simulation, not proof." in card


def test_pictures_are_shared_and_say_at_which_values_they_are_drawn(checked):
    out = checked[1]
    assert pictures(out, "node")[0] == pictures(out, "count")[0] and not pictures(out, "surprise")[0]
    assert "one choice among all the values for which the claim is proved: <" in pictures(out, "stable")[1]


def test_the_counterexample_lies_in_the_red_area_and_the_point_does_not_hide_in_it(checked):
    (plan,) = plans_for(checked[0]["erratum"])
    (axes,) = painted(plan)
    red = next(c for c in axes.collections if getattr(c, "filled", False) and c.get_facecolor()[0][1] < 0.3)
    (area,) = red.get_paths()
    places = np.random.default_rng(0).uniform(0.2, (axes.get_xlim()[1], axes.get_ylim()[1]), (300, 2))
    x, y = places.T
    rate = 2 * (x - 3) * x * (1 - x + y) + 18 * (y - 2) * y * (1 - 2 * y + x)
    assert (rate > 0.5).any() and (area.contains_points(places) == (rate > 0))[abs(rate) > 0.5].all()
    (mark,) = (line.get_xydata()[0] for line in axes.lines if line.get_marker() == "X")
    assert list(mark) == list(DynamicalSystem(plan).state(checked[0]["erratum"].witness.values()))


def test_solutions_from_the_edge_of_the_drawn_basin_converge(checked):
    (plan,) = plans_for(checked[0]["basin"])
    system = DynamicalSystem(plan)
    inside = system.membership(system.setting.read_relations(list(plan.basin)))
    starts = [start for start in np.random.default_rng(0).uniform(-3, 3, (3000, 2)) if inside(start.tolist())]
    starts = sorted(starts, key=np.linalg.norm)[-5:]
    assert starts and all(np.linalg.norm(system.trajectory(start).states[-1]) < 1e-2 for start in starts)


def test_a_suspicious_run_is_drawn_at_its_own_values():
    model = {"odes": {"x": "r*x", "y": "-y"}, "parameters": {"real": ["r"]}}
    run = Simulation((("r", 0.5),), (("x", 2.0), ("y", 1e-7)), "It grows.")
    series, plane = plans_for(undecided(model, {"bounded": True}, run))
    times, values = painted(series)[0].lines[0].get_data()
    assert times[-1] > 3 and np.allclose(values, 2 * np.exp(times / 2), rtol=1e-3)
    assert "solution" in labels(drawing.draw(plane)) and "suspicious run" in series.caption[-1].text
    assert plans_for(undecided(model, {"bounded": True})) == []


@pytest.mark.parametrize("size", [1, 3, 30])
def test_any_number_of_states(size):
    names = [f"_u{k}" for k in range(size)]
    odes = {x: f"{x}*(1 - {x} + {names[k - 1]}/2)" for k, x in enumerate(names)}
    model = {"odes": odes, "points": {"E": [2] * size}}
    function = " + ".join(f"({x} - 2)^2" for x in names)
    for statement in ({"globally_stable": "E"}, {"lyapunov": {"function": function, "at": "E", "on": "global"}}):
        (plan,) = plans_for(undecided(model, statement))
        assert "_u0" in labels(drawing.draw(plan))
    (plan,) = plans_for(undecided(model, {"permanent": True}))
    assert all(abs(line.get_ydata()[-1] - 2) < 0.05 for axes in painted(plan) for line in axes.lines)


def test_labels_stay_text_whatever_the_users_settings(checked):
    (plan,) = plans_for(undecided({"odes": {"兔": "-兔"}}, {"ultimate_bounds": {"兔^2": {"max": 1}}}))
    with matplotlib.rc_context({"text.usetex": True}):
        assert {"兔^2", "claimed bounds"} <= labels(drawing.draw(plan))


def test_grids_agree_with_the_simulation_and_a_pole_is_no_nullcline():
    system = DynamicalSystem(plans_for(undecided({"odes": {"x": "-x"}, "domain": "real"}, {"bounded": True}))[0])
    xs = np.linspace(-2, 2, 9)
    for text in ("sqrt(2)*ln(x) + exp(x)", "x/x", "x^(1/3) - abs(x - 1)", "2^x*x^x", "1/(1/x)", "3"):
        term = system.setting.read(text)
        with np.errstate(all="ignore"):
            found = evaluate(term, {"x": xs})
        assert np.allclose(found, [system.function([term])([x])[0] for x in xs], equal_nan=True)
    grid = np.tile(np.linspace(-2, 2, 40), (5, 1))
    assert np.isnan(without_poles(1 / grid)).any() and not np.isnan(without_poles(grid**3)).any()


def test_rounding_does_not_make_a_conserved_quantity_rise():
    model = {"odes": {"x": "x*(1 - y)", "y": "y*(x - 1)"}, "points": {"P": [1, 1]}}
    statement = {"lyapunov": {"function": "x - ln(x) + y - ln(y)", "at": "P", "on": "global"}}
    shown = labels(drawing.draw(*plans_for(undecided(model, statement))))
    assert "level curves of V" in shown and "V rises" not in shown


def test_solutions_start_in_the_set_that_the_claim_names():
    model = {"odes": {"x": "x*(1 - x) - 0.1875"}, "points": {"P": [0.75]}}
    (axes,) = painted(*plans_for(undecided(model, {"converges": {"to": "P", "from": "x > 0.25"}})))
    assert axes.lines and all(line.get_ydata()[0] > 0.25 for line in axes.lines)


def test_a_picture_that_fails_costs_only_itself(part, tmp_path, monkeypatch):
    def fail(*_):
        raise ValueError("<no ink>")

    monkeypatch.setitem(drawing.VIEWS, "plane", fail)
    write_html(part("node", "bounds"), tmp_path, True)
    paths, card = pictures(tmp_path, "node")
    assert not paths and "could not be drawn (ValueError: &lt;no ink&gt;)" in card and "PASS" in card
    assert pictures(tmp_path, "bounds")[0][0].is_file()


def test_pictures_come_once_matplotlib_is_there(part, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "certify.report.pictures.drawing", None)
        write_html(part("bounds"), tmp_path, True)
    assert "could not be drawn" in pictures(tmp_path, "bounds")[1]
    write_html(part("bounds"), tmp_path, True)
    assert pictures(tmp_path, "bounds")[0]


def test_a_refutation_at_an_unstable_equilibrium_stays_there():
    model = {"odes": {"x": "x*(x - 0.1)*(0.7 - x)*1.1/3"}}
    (plan,) = plans_for(undecided(model, {"permanent": True}))
    (axes,) = painted(replace(plan, start=("0.1",), mark=("0.1",)))
    assert len(axes.lines) > 1 and set(axes.lines[-1].get_ydata()) == {0.1}
