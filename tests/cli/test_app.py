import socket

import pytest

from mdga.cli.app import operator_environment, streamlit_arguments
from mdga.cli.parser import build_parser


def parsed(*flags):
    return build_parser().parse_args(["app", *flags])


def test_it_is_private_by_default():
    arguments = streamlit_arguments(parsed())
    assert "--server.address=127.0.0.1" in arguments
    assert "--browser.gatherUsageStats=false" in arguments
    assert "--server.showEmailPrompt=false" in arguments
    assert operator_environment(parsed()) == {}


def test_the_operators_settings_go_by_environment():
    args = parsed("--roads", "http://127.0.0.1:5000", "--tiles", "none")
    assert operator_environment(args) == {
        "MDGA_ROADS": "http://127.0.0.1:5000",
        "MDGA_TILES": "none",
    }


@pytest.mark.parametrize("flags", [["--roads", "missing.osm.pbf"], ["--port", "70000"]])
def test_bad_flags_are_refused_at_launch(desk, flags):
    outcome = desk.run("app", *flags)
    assert (outcome.status, flags[1] in outcome.err) == (2, True)


def test_an_extract_without_osrm_is_refused_at_launch(desk, tmp_path, monkeypatch):
    monkeypatch.setattr("mdga.roads.tools._package_folder", lambda: None)
    (extract := tmp_path / "town.osm").write_text("<osm/>")
    outcome = desk.run("app", "--roads", str(extract))
    assert (outcome.status, "roads extra" in outcome.err) == (2, True)


def test_a_taken_port_is_refused(desk):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = desk.run("app", "--port", str(taken.getsockname()[1]))
    assert (outcome.status, "Change --port" in outcome.err) == (2, True)
