"""Stop, while the streets of a plan are fetched."""

import pytest

import mdga
from mdga.model.plan import Plan
from mdga.planning import prepare
from mdga.roads import open_roads, streets
from mdga.workbench import replan
from mdga.workbench.sweep import sweep
from tests.roads.faults import HANG, relay
from tests.roads.town import kilometres, town_data

DATA = town_data(opposite=(200, 600))
SETTINGS = mdga.Settings(iterations=10, threads=1)


def plan_stopped_while_drawing(url):
    stages = []
    watch = {
        "on_progress": lambda progress: stages.append(progress.stage),
        "should_stop": lambda: "Drawing the streets" in stages,
    }
    return mdga.solve(DATA, SETTINGS, roads=url, **watch).plan


def test_a_stopped_plan_still_gets_its_streets_from_a_sound_server(server, monkeypatch):
    monkeypatch.setattr(streets, "GRACE_SECONDS", 600.0)
    plan = plan_stopped_while_drawing(server)
    assert [kilometres(leg) for leg in plan.routes[0].paths] == pytest.approx([4.2] * 2, rel=0.005)
    assert plan.notes == ()


def test_stop_gives_up_on_a_silent_server_and_keeps_the_plan(server, monkeypatch):
    monkeypatch.setattr(streets, "GRACE_SECONDS", 0.1)
    with relay(server, lambda path: HANG if path.startswith("/route") else None) as front:
        plan = plan_stopped_while_drawing(front.url)
    assert plan.distance == pytest.approx(8.4, rel=0.005)
    assert [kilometres(leg) for leg in plan.routes[0].paths] == pytest.approx([0.6] * 2, rel=0.005)
    assert plan.notes[0].startswith("Route 1 is drawn with straight lines, because planning was")


@pytest.mark.parametrize(
    "work",
    [
        lambda prepared, **watch: replan(prepared, Plan(()), **watch),
        lambda prepared, **watch: sweep(prepared, [50], **watch)[0].plan,
    ],
)
def test_stop_reaches_the_streets_of_a_replan_and_a_sweep(server, monkeypatch, work):
    monkeypatch.setattr(streets, "GRACE_SECONDS", 0.1)
    stages = []
    with (
        relay(server, lambda path: HANG if path.startswith("/route") else None) as front,
        open_roads(front.url) as roads,
    ):
        plan = work(
            prepare(DATA, SETTINGS, roads),
            report=lambda progress: stages.append(progress.stage),
            stop_requested=lambda: "Drawing the streets" in stages,
        )
    assert plan.notes[0].startswith("Route 1 is drawn with straight lines")
