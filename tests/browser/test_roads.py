import json

import pytest

from tests.browser.uploading import upload
from tests.roads.town import kilometres, require_osrm, town_data, write_osm, write_tables


def test_an_uploaded_extract_gives_routes_along_the_streets(app, tmp_path):
    require_osrm()
    tables = write_tables(tmp_path, town_data(opposite=(200, 600), island=(500, 1000)))
    upload(app, *tables.values())
    app.go("Plan").click("Distances").text("Roads from an extract").click()
    app.see("Upload a road extract")
    chooser = app.page.locator(".st-key-roads_extract input[type=file]")
    chooser.set_input_files(write_osm(tmp_path / "town.osm"))
    app.see("Using roads from town.osm").page.keyboard.press("Escape")
    app.see("It is unreachable").plan()

    features = json.loads(app.download("Routes as GeoJSON"))["features"]
    (line,) = (f["geometry"] for f in features if f["geometry"]["type"] == "LineString")
    assert kilometres(line["coordinates"]) == pytest.approx(2 * 4.2, rel=0.005)
    app.see("OpenStreetMap contributors")
