"""One app server and one Chromium for all browser tests. Each test gets a window of its own."""

import os
from urllib.parse import urlsplit

import pytest

from tests.browser.driver import Tab, find_chromium, launch_browser, offline_window, serve_app


@pytest.fixture(scope="session")
def browser():
    if find_chromium() is None:
        reason = "The browser tests need chromium on the PATH."
        if os.environ.get("CI", "").lower() == "true":
            pytest.fail(reason)
        pytest.skip(reason)
    with launch_browser() as launched:
        yield launched


@pytest.fixture(scope="session")
def server_log(tmp_path_factory):
    return tmp_path_factory.mktemp("app") / "server.log"


@pytest.fixture(scope="session")
def address(browser, server_log):
    with serve_app(server_log) as served:
        yield served


@pytest.fixture
def window(browser, address, server_log):
    """Fails the test on an error in the server or a script, or a request for more than tiles."""
    logged = len(server_log.read_text())
    opened = offline_window(browser)
    hosts, errors = set(), []
    opened.on("weberror", lambda failure: errors.append(failure.error.stack))
    opened.on("request", lambda sent: hosts.add(urlsplit(sent.url).hostname))
    yield opened
    opened.close()
    assert hosts <= {None, "127.0.0.1", "tile.openstreetmap.org"}
    assert errors == []
    log = server_log.read_text()[logged:]
    assert "Traceback" not in log, log


@pytest.fixture
def app(window, address):
    """A tab on the first screen."""
    return Tab(window.new_page(), address).open()
