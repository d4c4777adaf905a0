import os
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest

from mdga.roads import open_roads, servers
from tests.roads.processes import eventually, listening_addresses, needs_proc, osrm_processes
from tests.roads.town import town_data

pytestmark = needs_proc
HOLD_OPEN = """
import signal, sys
from mdga.model.plan import Route
from mdga.model.tables import Customer, Dataset, Depot
from mdga.roads import open_roads

signal.signal(signal.SIGINT, signal.default_int_handler)
with open_roads(sys.argv[1]) as roads:
    try:
        print("ready", flush=True)
        sys.stdin.read()
    except KeyboardInterrupt:
        data = Dataset((Depot("D", 7.002, 45),), (Customer("A", 7.01, 45),))
        print(len(roads.paths(data, Route("D", None, ("A",)))), "legs", flush=True)
        raise
"""


@contextmanager
def holding_open(file, road_cache):
    with subprocess.Popen(
        [sys.executable, "-c", HOLD_OPEN, str(file)],
        env=os.environ | {"MDGA_CACHE": str(road_cache)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as program:
        assert program.stdout.readline() == "ready\n"
        assert len(osrm_processes(road_cache)) == 1
        yield program


@pytest.mark.parametrize("fault", [None, ValueError, KeyboardInterrupt])
def test_the_server_listens_on_loopback_until_the_block_ends(town, road_cache, fault):
    with suppress(ValueError, KeyboardInterrupt), open_roads(town):
        addresses = [listening_addresses(pid) for pid in osrm_processes(road_cache)]
        if fault:
            raise fault
    assert addresses == [["0100007F"]]
    assert osrm_processes(road_cache) == []


@pytest.mark.parametrize("ending", ["SIGTERM", "SIGKILL"])
def test_the_server_ends_with_its_parent(town, road_cache, ending):
    with holding_open(town, road_cache) as program:
        program.send_signal(getattr(signal, ending))
        program.wait()
    assert eventually(lambda: not osrm_processes(road_cache))


def test_ctrl_c_leaves_time_to_fetch_streets_and_then_stops_the_server(town, road_cache):
    with holding_open(town, road_cache) as program:
        os.killpg(program.pid, signal.SIGINT)  # As a terminal does.
        assert program.stdout.read() == "2 legs\n"
    assert osrm_processes(road_cache) == []


def test_a_port_taken_meanwhile_is_passed_over(town, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ports = [servers._free_port(), taken.getsockname()[1]]
        monkeypatch.setattr(servers, "_free_port", ports.pop)
        with open_roads(town) as roads:
            assert ports == []
            assert not roads.measure(town_data(shop=(900, 0))).excluded
