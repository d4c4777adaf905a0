"""Makes the pictures in docs/images/. From the checkout: python -m docs.screenshots"""

import io
import tempfile
from pathlib import Path

from PIL import Image

from tests.browser.driver import Tab, launch_browser, offline_window, serve_app

IMAGES = Path(__file__).parent / "images"


def still_picture(tab: Tab) -> bytes:
    """Tables and maps paint after the script has run."""
    for table in tab.settle().page.get_by_test_id("stDataFrame").filter(visible=True).all():
        table.locator("canvas table tbody tr").first.wait_for(state="attached")
    pictures = [tab.page.screenshot() for _ in range(3)]
    while len(set(pictures)) > 1:
        pictures = [*pictures[1:], tab.page.screenshot()]
    return pictures[0]


def save(tab: Tab, name: str, width: int = 1000) -> None:
    tab.page.mouse.move(0, 0)
    picture = Image.open(io.BytesIO(still_picture(tab))).convert("RGB")
    picture.thumbnail((width, width), Image.Resampling.LANCZOS)
    picture = picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1)
    picture.save(IMAGES / f"{name}.png", optimize=True)


def walk_through(tab: Tab) -> None:
    tab.see("Load the sample")
    save(tab, "data")
    tab.load_sample().go("Plan").choose("Time to spend", "5 seconds").plan()
    tab.see("nearest depot with room").map()
    save(tab, "plan", width=1366)
    tab.click_customer(tab.map().evaluate("mdga.view.scene.customers.id[0]"))
    save(tab, "inspect")
    tab.go("Hand out").see("For drivers")
    save(tab, "hand-out")
    tab.go("Coverage").fill("Side (km)", 70).map()
    save(tab, "coverage")


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as folder,
        serve_app(Path(folder, "server.log"), MDGA_TILES="none") as address,
        launch_browser() as browser,
    ):
        walk_through(Tab(offline_window(browser).new_page(), address).open())
