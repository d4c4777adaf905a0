import os
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from mdga.model.errors import RoutingError
from mdga.model.plan import Route
from mdga.roads import RoadsStopped
from mdga.roads.control import Watch
from mdga.roads.extract import store_upload
from mdga.roads.pool import ServerPool
from mdga.roads.sources import extract_source, find_source
from tests.roads.processes import eventually, needs_proc, osrm_processes
from tests.roads.town import SECOND_BRIDGE, WAYS, town_data, write_osm

pytestmark = needs_proc
DATA = town_data(opposite=(200, 600))


@pytest.fixture
def pool():
    made = ServerPool(size=1)
    yield made
    made.close()


@pytest.fixture
def source(town):
    return find_source(town, Watch())


@pytest.fixture
def upload(tmp_path, town):
    content = write_osm(tmp_path / "bridged.osm", [*WAYS, SECOND_BRIDGE]).read_bytes()
    return extract_source(store_upload("../bridged.osm", content))


def crossing(roads, **watch):
    return round(roads.measure(DATA, **watch).travel.distances[0, 1], 1)


def test_tabs_with_one_extract_share_a_server(source, road_cache):
    pool = ServerPool(size=3)
    with ThreadPoolExecutor() as tabs:
        assert list(tabs.map(crossing, [pool.roads(source) for _ in range(3)])) == [4.2] * 3
    assert len(osrm_processes(road_cache)) == 1
    pool.close()
    assert osrm_processes(road_cache) == []


def test_an_idle_server_makes_room_and_comes_back(pool, source, upload, road_cache):
    first = pool.roads(source)
    assert (crossing(first), crossing(pool.roads(upload))) == (4.2, 1.0)
    assert len(first.paths(DATA, Route("D", None, ("opposite",)))) == 2
    assert len(osrm_processes(road_cache)) == 1


def test_a_busy_server_is_waited_for(pool, source, upload):
    stages = []

    def meanwhile(stage, fraction):
        if not stages:
            with pytest.raises(RoadsStopped):
                watch = {"report": lambda s, _: stages.append(s), "stop_requested": lambda: stages}
                crossing(pool.roads(upload), **watch)

    assert crossing(pool.roads(source), report=meanwhile) == 4.2
    assert stages == ["Waiting for other plans to finish with their roads"]


def test_an_idle_server_stops_by_itself(source, road_cache):
    assert crossing(ServerPool(idle_seconds=0.01).roads(source)) == 4.2
    assert eventually(lambda: not osrm_processes(road_cache))


def test_a_server_that_died_is_reported_once_and_replaced(pool, source, road_cache):
    crossing(pool.roads(source))
    (pid,) = osrm_processes(road_cache)
    os.kill(pid, signal.SIGKILL)
    assert eventually(lambda: not osrm_processes(road_cache))
    with pytest.raises(RoutingError, match=r"router for town\.osm"):
        crossing(pool.roads(source))
    assert crossing(pool.roads(source)) == 4.2


def test_closing_the_pool_under_a_user_gives_a_plain_error(pool, source):
    def close_once_serving(stage, fraction):
        if stage == "Measuring the roads":
            pool.close()

    with pytest.raises(RoutingError, match="could not be reached"):
        crossing(pool.roads(source), report=close_once_serving)
