"""Time each page of the app, and Stop, in Chromium."""

from __future__ import annotations

import argparse
import tempfile
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path
from time import perf_counter, sleep

from benchmarks.case_folder import Case, read_case
from benchmarks.printing import machine, markdown_table
from mdga.model.rates import Rates
from mdga.solvers.search import compile_kernels
from tests.browser.driver import Tab, launch_browser, offline_window, serve_app
from tests.browser.uploading import upload

PAGE_SECONDS, STOP_SECONDS = 5.0, 1.0
_PAGES_WITH_A_MAP = ("Data", "Coverage", "Plan", "Adjust")


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", type=Path, help="a folder with case.json and the tables")
    parser.add_argument("--seconds", type=float, default=10, help="to search before Stop")


def run(options: argparse.Namespace) -> int:
    """Fails if a step misses its target."""
    case = read_case(options.case)
    compile_kernels()
    timings = Timings()
    with (
        tempfile.TemporaryDirectory() as folder,
        serve_app(Path(folder, "server.log")) as address,
        launch_browser() as browser,
    ):
        tab = Tab(offline_window(browser).new_page(), address).open()
        walk_through(tab, case, options.seconds, timings)
    print(f"{options.case.name}. {machine('streamlit')}.\n")
    print(markdown_table(["Step", "Seconds", "Target"], timings.rows))
    return int(timings.missed)


class Timings:
    def __init__(self) -> None:
        self.rows: list[tuple[str, str, str]] = []
        self.missed = False

    def take(self, step: str, action: Callable[[], object], target: float | None = None) -> None:
        start = perf_counter()
        action()
        seconds = perf_counter() - start
        missed = target is not None and seconds > target
        verdict = "" if target is None else f"{target:g}{', missed' if missed else ''}"
        self.rows.append((step, f"{seconds:.2f}", verdict))
        self.missed |= missed


def walk_through(tab: Tab, case: Case, seconds: float, timings: Timings) -> None:
    files = case.tables.values()
    timings.take("Upload the files, one by one", lambda: upload(tab, *files).map())
    for page in "Coverage", "Plan":
        timings.take(f"{page}, first visit", partial(draw, tab, page), PAGE_SECONDS)

    set_rates(tab, case.rates)
    tab.choose("Time to spend", "30 minutes").button("Plan routes").click()
    timings.take("First plan found", lambda: tab.see("best cost so far"))
    sleep(seconds)
    tab.button("Stop").click()
    timings.take("Stop answers", lambda: until(tab, _STOP_ANSWERED), STOP_SECONDS)
    timings.take("Then the plan is drawn", lambda: tab.see("Customers served").settle().map())

    for page in "Adjust", "Compare", "Hand out", "Data", "Coverage", "Plan":
        timings.take(f"{page}, with a plan", partial(draw, tab, page), PAGE_SECONDS)
    timings.take("Highlight a depot", partial(highlight, tab), PAGE_SECONDS)
    timings.take("Reload Plan", lambda: tab.open("plan").map(), PAGE_SECONDS)


def set_rates(tab: Tab, rates: Rates) -> None:
    tab.text("Custom rates").click()
    tab.page.get_by_role("button", name="Rates").click()
    for name, rate in asdict(rates).items():
        field = tab.page.locator(f".st-key-plan-rate-{name} input")
        field.fill(str(rate))
        field.press("Enter")
        tab.settle()
    tab.page.keyboard.press("Escape")


def draw(tab: Tab, page: str) -> None:
    tab.go(page)
    if page in _PAGES_WITH_A_MAP:
        tab.map()


def highlight(tab: Tab) -> None:
    tab.click_row("capacity_table", 0).map().wait_for_function("mdga.view.focus.depot === 0")


def until(tab: Tab, condition: str) -> None:
    tab.page.wait_for_function(condition, polling=20)


_STOP_ANSWERED = """() => {
    const bar = document.querySelector(".st-key-job");
    return !bar || bar.innerText.includes("Stopping");
}"""
