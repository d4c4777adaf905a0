"""Makes the pictures in docs/images/. From the checkout: python -m docs.screenshots"""

import io
import tempfile
from pathlib import Path

from PIL import Image

from tests.browser.driver import Tab, launch_browser, offline_window, serve_app

IMAGES = Path(__file__).parent / "images"


def save(tab: Tab, name: str, width: int = 1000) -> None:
    tab.page.mouse.move(0, 0)
    tab.settle().page.wait_for_timeout(1500)  # Tables and maps paint after the script has run.
    picture = Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB")
    picture.thumbnail((width, width), Image.Resampling.LANCZOS)
    picture = picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1)
    picture.save(IMAGES / f"{name}.png", optimize=True)


def walk_through(tab: Tab) -> None:
    save(tab, "data")
    tab.load_sample().go("Plan").choose("Time to spend", "5 seconds").plan().map()
    save(tab, "plan", width=1366)
    tab.click_customer(tab.map().evaluate("mdga.view.scene.customers.id[0]"))
    save(tab, "inspect")
    tab.go("Hand out")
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
