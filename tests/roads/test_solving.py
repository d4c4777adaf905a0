"""`mdga solve --roads`, from the files to the exports."""

import json
from xml.etree import ElementTree

import pytest

from mdga.cli import main
from tests.roads.faults import relay, reply
from tests.roads.processes import needs_proc, osrm_processes
from tests.roads.town import kilometres, town_data, write_tables

DATA = town_data(
    shop=(900, 0), opposite=(200, 600), downhill=(0, -300), island=(500, 1000), far=(9000, 0)
)


@pytest.fixture
def solve(tmp_path):
    def run(roads, data=DATA):
        options = [f"--{name}={file}" for name, file in write_tables(tmp_path, data).items()]
        options += ["--load-rate=0", "--distance-rate=1", "--iterations=500", "--threads=1"]
        return main(["solve", *options, f"--roads={roads}", f"--out={tmp_path / 'out'}"])

    return run


def test_the_plan_and_its_exports_follow_the_streets(solve, town, tmp_path):
    assert solve(town) == 1
    plan = json.loads((tmp_path / "out" / "plan.json").read_text(encoding="utf-8"))
    loop, over_the_bridge_and_back = 4.0, 2 * (1 + 0.6 + 1.8)
    assert plan["cost"] == pytest.approx(loop + over_the_bridge_and_back, rel=0.005)
    reasons = {unserved["id"]: unserved["reason"] for unserved in plan["unserved"]}
    assert reasons.keys() == {"island", "far"}
    assert "unreachable" in reasons["island"] and "too far from any road" in reasons["far"]
    assert "roads from town.osm" in json.dumps(plan)

    features = json.loads((tmp_path / "out" / "routes.geojson").read_bytes())["features"]
    (line,) = (f["geometry"] for f in features if f["geometry"]["type"] == "LineString")
    (gpx,) = (tmp_path / "out").glob("*.gpx")
    points = ElementTree.parse(gpx).findall(".//{*}trkpt")
    track = [(float(point.get("lon")), float(point.get("lat"))) for point in points]
    for drawn in line["coordinates"], track:
        assert kilometres(drawn) == pytest.approx(plan["cost"], rel=0.005)


@needs_proc
def test_an_error_stops_the_server(solve, town, road_cache, capsys):
    assert solve(town, town_data(depot=(-3000, 0), shop=(900, 0))) == 2
    assert "Depot D is 3.0 km from the road network" in capsys.readouterr().err
    assert osrm_processes(road_cache) == []


def test_a_server_that_fails_late_leaves_the_last_plan_and_no_password(
    solve, server, tmp_path, capsys
):
    with relay(server) as front:
        url = f"http://ann:s3cret@{front.host}"
        assert solve(url) == 1
        written = {file: file.read_bytes() for file in (tmp_path / "out").iterdir()}
        front.fault = lambda path: reply(503) if path.startswith("/route") else None
        assert solve(url, town_data(shop=(800, 0))) >= 2
    assert {file: file.read_bytes() for file in (tmp_path / "out").iterdir()} == written
    said = "".join(capsys.readouterr())
    assert "HTTP 503" in said
    assert not any(b"s3cret" in content for content in [said.encode(), *written.values()])
