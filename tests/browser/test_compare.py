from playwright.sync_api import expect

from mdga.model.settings import CoverageRule
from tests.browser.projects import BACKWARDS, pick, saved, with_plan


def what_if(tab, change):
    return pick(tab.click("What if…"), change)


def test_a_closed_depot_is_set_beside_the_plan_and_can_become_it(app):
    what_if(with_plan(app).go("Compare"), "Close a depot")
    app.click("Plan this scenario").see("Nothing is changed yet")
    app.choose("Depots to close", "<b>West</b>")
    app.fill("Scenario name", "**Lean** {{ 6*7 }}").click("Plan this scenario")
    app.see("“**Lean** {{ 6*7 }}” costs 68.09 t·distance").see("2 customers changed depot")
    for index, legs in enumerate([5, 4]):
        app.map(index).wait_for_function(f"window.mdga?.view?.frame?.legs.length === {legs}")
    expect(app.page.get_by_role("gridcell", name="=1+1 (A)")).to_be_attached()

    pick(app, "All scenarios").click("Make it the current plan").see("This is the current plan")
    assert [depot.id for depot in saved(app).dataset.depots] == ["D2"]
    app.click("Delete").click("Delete for good").see("No scenarios yet")


def test_costs_at_other_rates_are_not_compared(app):
    what_if(with_plan(app).go("Compare"), "Cost rates").click("Plan this scenario")
    app.see("The costs cannot be compared: their rates differ.").see("22 map units")


def test_a_depot_is_added_at_a_customer(app):
    what_if(with_plan(app).go("Compare"), "Add a depot")
    app.click("Plan this scenario").see("Say where the new depot is")
    app.choose("Place it at a customer", "${x} (C)").click("Plan this scenario")
    app.see("“Plus New depot” costs 25 t·distance (58.1%) less than the current plan")


def test_a_capacity_is_typed_into_the_grid(app):
    what_if(with_plan(app).go("Compare"), "Capacities")
    grid = app.page.get_by_role("dialog").get_by_test_id("stDataFrame")
    grid.dblclick(position={"x": grid.bounding_box()["width"] - 60, "y": 52})
    cell = app.page.locator(".gdg-input, #portal input").first
    cell.fill("2")
    app.settle()
    cell.press("Enter")
    app.settle().click("Plan this scenario").see("1 customer changed depot")
    assert saved(app).scenarios[0].result.dataset.depots[0].capacity == 2


def test_a_kept_plan_stays_when_the_current_one_changes(app):
    with_plan(app, BACKWARDS).go("Compare").click("Keep the current plan")
    app.page.get_by_role("dialog").get_by_role("button", name="Keep").click()
    app.see("“Base plan” costs the same as the current plan").settle()
    app.go("Adjust").click("Re-optimise").see("This plan costs 43")
    app.go("Compare").see("“Base plan” costs 8 t·distance (18.6%) more")


def test_the_sweep_shows_which_sizes_are_too_tight(app):
    pick(with_plan(app, coverage=CoverageRule("circle", 6)).go("Compare"), "Region size and cost")
    app.fill("Smallest radius (map units)", 4).fill("Largest radius (map units)", 20)
    app.fill("Sizes to try", 3).click("Run the sweep")
    app.see("Circles of radius 9.66 cost within 0.1% of the widest")
    expect(app.page.get_by_role("gridcell", name="2 unserved")).to_be_attached()
    expect(app.page.get_by_test_id("stVegaLiteChart")).to_be_visible()
    app.click("as a scenario").see("2 customers are served in only one of them")
