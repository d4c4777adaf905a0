"""From upload to the files that are handed out."""

import csv
import io
import json
import zipfile

import pytest
from playwright.sync_api import expect

from mdga.exports import EXPORTS
from mdga.model.plan import Route
from tests.browser.driver import Tab
from tests.browser.projects import pick, with_plan
from tests.browser.uploading import upload

# West is nearest to A, B and C, but has room for only two of them.
DEPOTS = [("W", "West", 0.0, 50.0, 4), ("E", "East", 0.5, 50.0, 10)]
CUSTOMERS = [
    ("A", "Ash", 0.05, 50.1, 2, "08:00"),
    ("B", "Birch", 0.1, 50.15, 2, "09:00"),
    ("C", "Cedar", 0.24, 49.9, 2, "09:00"),
    ("D", "Dogwood", 0.45, 49.9, 1, "10:00"),
]
HOSTILE = "=1+1 {{ 6*7 }} ${6*7} <b>b</b> **x** :smile: $y$"


def load(tab, folder, depots=DEPOTS, customers=CUSTOMERS):
    tables = {
        "depots": [("id", "name", "lon", "lat", "capacity"), *depots],
        "customers": [("id", "name", "lon", "lat", "demand", "earliest"), *customers],
    }
    for name, rows in tables.items():
        with open(folder / f"{name}.csv", "w", newline="") as file:
            csv.writer(file).writerows(rows)
    return upload(tab, folder / "depots.csv", folder / "customers.csv")


@pytest.fixture
def loaded(app, tmp_path):
    return load(app, tmp_path)


def drawn_routes(tab):
    drawn = tab.map()
    drawn.wait_for_function("mdga.view.layout.routes.length")
    ids = drawn.evaluate("mdga.view.scene.customers.id")
    routes = drawn.evaluate("mdga.view.layout.routes.map((route) => route.stops)")
    return [[ids[stop] for stop in stops] for stops in routes]


def test_upload_to_drawn_routes_to_downloaded_files(loaded):
    loaded.click("Next: Coverage").see("Overlap of each pair").map()
    loaded.plan().see("4 of 4")
    drawn = drawn_routes(loaded)
    for key in "capacity_table", "depot_cost_table":
        expect(loaded.page.locator(f".st-key-{key}")).to_be_in_viewport(ratio=1)
    features = json.loads(loaded.download("Routes as GeoJSON"))["features"]
    kinds = [feature["geometry"]["type"] for feature in features]
    assert (kinds.count("LineString"), kinds.count("Point")) == (2, 4)

    loaded.go("Hand out")
    files = {export.file_name: loaded.download(export.label) for export in EXPORTS}
    plan = json.loads(files["plan.json"])
    assert [route["stops"] for route in plan["routes"]] == drawn
    assert sorted(stop for stops in drawn for stop in stops) == ["A", "B", "C", "D"]
    assert all(b"Dogwood" in files[name] for name in ("report.html", "routes.gpx"))
    assert "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(files["route-plan.xlsx"])).namelist()


def test_inspect(loaded):
    loaded.plan().see("nearest depot with room")
    loaded.click_row("capacity_table", 1).map().wait_for_function("mdga.view.focus.depot === 1")
    loaded.text("By route").click()
    loaded.settle().click_row("route_cost_table", 0)
    loaded.map().wait_for_function("mdga.view.focus.route === 0")

    loaded.click_customer("D").see("Dogwood (D)")
    expect(loaded.table("depot_options")).to_contain_text("Not possible")
    loaded.see("over its capacity of 4")
    expect(loaded.table("depot_options")).to_contain_text("Serves it now")

    for view, words in ("Timeline", "Driving"), ("Convergence", "Best cost so far"):
        loaded.page.get_by_role("tab", name=view).click()
        loaded.see(words)


def test_a_reload_keeps_the_data_and_the_solve_and_stop_keeps_the_plan(loaded):
    loaded.go("Plan").choose("Time to spend", "10 minutes").button("Plan routes").click()
    loaded.see("best cost so far")
    loaded.page.reload()
    loaded.see("best cost so far").go("Coverage").see("best cost so far").go("Plan")
    loaded.button("Stop").click()
    loaded.see("4 of 4").wait_for_job()
    assert len(drawn_routes(loaded)) == 2


def test_a_copied_address_and_a_duplicated_tab_start_empty(loaded, window):
    loaded.go("Coverage")
    copied = Tab(window.new_page(), loaded.address)
    copied.page.goto(loaded.page.url)
    copied.see("No data yet")

    # A page opened by script gets a copy of its opener's sessionStorage, as a duplicate does.
    with window.expect_page() as opened:
        loaded.page.evaluate("window.open(location.href)")
    duplicate = Tab(opened.value, loaded.address).see("No data yet")
    duplicate.click("Go to Data").load_sample()

    loaded.page.reload()
    loaded.see("Overlap of each pair")
    assert loaded.map().evaluate("mdga.view.scene.customers.id") == ["A", "B", "C", "D"]


def test_hostile_names_stay_text(app, tmp_path):
    depots = [(f"W {HOSTILE}", *DEPOTS[0][1:]), DEPOTS[1]]
    too_heavy = HOSTILE, "", 0.3, 49.95, 99, "08:00"
    load(app, tmp_path, depots, [*CUSTOMERS, too_heavy])

    def shown(selector):
        return app.page.locator(selector).first.inner_text().replace("\u2060", "")

    app.go("Coverage").see("cannot be served")
    assert HOSTILE in shown("[data-testid=stAlert]")
    app.plan().click_customer(HOSTILE).see("Demand 99")
    assert HOSTILE in shown(".st-key-customer_card")
    assert HOSTILE in app.map().evaluate("mdga.view.scene.customers.id")
    assert app.page.locator("[data-testid=stMain] :is(b, .katex)").count() == 0


def test_folded_settings_show_the_values_in_use(app):
    app.click("with a fleet").see("Next: Coverage").go("Plan").click("Distances")
    expect(app.page.get_by_role("spinbutton", name="Speed")).to_have_value("50")
    expect(app.page.get_by_role("spinbutton", name="Detour factor")).to_have_value("1.30")


def test_uploaded_polygons_decide_who_is_covered_and_a_bad_file_changes_nothing(loaded, tmp_path):
    def give(name, text):
        (tmp_path / name).write_text(text)
        field = loaded.page.locator("[data-testid=stMain] input[type=file]").last
        field.set_input_files(tmp_path / name)

    west = "POLYGON ((-0.1 49.8, 0.2 49.8, 0.2 50.2, -0.1 50.2, -0.1 49.8))"
    east = "POLYGON ((0.3 49.8, 0.6 49.8, 0.6 50.2, 0.3 50.2, 0.3 49.8))"
    loaded.go("Coverage").text("My polygons").click()
    loaded.see("A file of polygons")
    give("regions.csv", f'depot,shape\nW,"{west}"\nE,"{east}"\n')
    loaded.see("1 customer is outside every region: C.")
    give("notes.csv", "depot,note\nW,none\n")
    loaded.see("holds no polygons").see("1 customer is outside every region: C.")


def test_the_page_survives_a_new_plan_whose_routes_read_differently(app):
    with_plan(app, [Route("D1", None, ("A",)), Route("D2", None, ("C", "B"))])
    app.click("Plan routes").see("nearest depot with room").wait_for_job()
    app.text("By route").click()
    app.settle().click_customer("B").see("stop 2 on route 1")
    expect(app.table("stop_table_0")).to_contain_text("{{ 6*7 }}")


@pytest.mark.parametrize("height", [640, 1000])
def test_the_map_ends_at_the_foot_of_the_window_with_or_without_a_banner(app, height):
    def expect_whole_map():
        expect(app.map().locator(".mdga-scale")).to_be_in_viewport(ratio=1)
        expect(app.map().locator(".mdga-legend")).to_be_in_viewport(ratio=0.99)
        gap = "innerHeight - document.querySelector('iframe').getBoundingClientRect().bottom"
        app.page.wait_for_function(f"0 <= {gap} && {gap} < 20")

    app.page.set_viewport_size({"width": 1366, "height": height})
    with_plan(app)
    expect_whole_map()
    pick(app, "Distance").see("This plan is stale")
    expect_whole_map()
