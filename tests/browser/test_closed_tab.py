from playwright.sync_api import expect

from tests.browser.driver import Tab, offline_window, serve_app
from tests.browser.projects import with_plan

ONE_SLOT = (
    "import threading, mdga.ui.jobs as jobs;"
    "jobs._slots, jobs.RELOAD_SECONDS = threading.BoundedSemaphore(1), 0"
)


def test_a_solve_holds_its_slot_until_its_tab_is_closed(browser, tmp_path):
    with serve_app(tmp_path / "log", ONE_SLOT) as address, offline_window(browser) as window:
        first = with_plan(Tab(window.new_page(), address).open())
        first.choose("Time to spend", "30 minutes").click("Plan routes").see("best cost so far")
        second = with_plan(Tab(window.new_page(), address).open())
        second.click("Plan routes").see("Waiting for work in other tabs")
        first.page.close()
        expect(second.text("nearest depot with room")).to_be_visible()
