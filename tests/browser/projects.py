"""Puts a project with known routes into a tab, and reads back what the tab holds."""

from dataclasses import replace

from mdga.model.plan import Route
from mdga.model.tables import Customer, Dataset, Depot
from mdga.workbench import open_project, save_project
from tests.workbench.cases import SETTINGS, planned

# The tiny problem, under names that a page might take for markup.
DATA = Dataset(
    (Depot("D1", 0, 0, 3, "<b>West</b>"), Depot("D2", 20, 0, 10, "**East**")),
    (
        Customer("A", 3, 0, 2, "=1+1"),
        Customer("B", 3, 4, 1, "{{ 6*7 }}"),
        Customer("C", 20, 5, 4, "${x}"),
    ),
    geographic=False,
    load_unit="t",
)
BEST = Route("D1", None, ("A", "B")), Route("D2", None, ("C",))  # Costs 43.
BACKWARDS = Route("D1", None, ("B", "A")), BEST[1]  # Costs 51.


def upload_project(tab, content, name="work.mdga"):
    body = tab.page.get_by_test_id("stPopoverBody")
    if not body.is_visible():
        tab.click("Open project")
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    body.locator("input[type=file]").set_input_files(file)
    return tab


def with_plan(tab, routes=BEST, data=DATA, **settings):
    project = planned(data, routes, replace(SETTINGS, **settings))[0]
    return upload_project(tab, save_project(project)).see("Next: Adjust").settle()


def saved(tab):
    return open_project(tab.download("Save project"))


def pick(tab, choice):
    """Press one of a row of choices."""
    tab.page.get_by_role("radio", name=choice, exact=True).click()
    return tab.settle()
