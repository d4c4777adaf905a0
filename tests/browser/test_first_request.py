from playwright.sync_api import expect

from tests.browser.driver import Tab, offline_window, serve_app


def test_a_deep_link_as_a_servers_first_request_gets_the_frame(browser, tmp_path):
    with serve_app(tmp_path / "server.log") as address, offline_window(browser) as window:
        tab = Tab(window.new_page(), address).open("hand_out").see("No data yet")
        expect(tab.page.get_by_test_id("stTopNavLink").filter(visible=True)).to_have_count(6)
        expect(tab.page.get_by_test_id("stSidebar")).to_have_count(0)
        tab.open("data").load_sample()
