import csv
import json
from dataclasses import replace
from datetime import timedelta
from io import BytesIO, StringIO
from xml.etree import ElementTree

import openpyxl
import pytest

from mdga.exports.gpx import routes_gpx
from mdga.exports.plan_json import plan_json
from mdga.exports.stops_csv import stops_csv
from mdga.exports.workbook import plan_workbook
from tests.exports.planned import fleet_result, pacific_result, street_result, tiny_result

GPX = {"": "http://www.topografix.com/GPX/1/1"}


def test_plan_json_holds_the_promised_fields():
    result = tiny_result()
    plan = json.loads(plan_json(replace(result, plan=replace(result.plan, notes=("Mind.",)))))
    assert (plan["cost"], plan["distance"]) == (43, 22)
    assert [(route["depot"], route["vehicle"], route["stops"]) for route in plan["routes"]] == [
        ("D1", None, ["A", "B"]),
        ("D2", None, ["C"]),
    ]
    assert plan["unserved"] == [{"id": "Z", "reason": "It is on no route."}]
    assert (plan["distances_used"], plan["notes"]) == ("straight lines", ["Mind."])
    assert plan["coverage"] == {"shape": "square", "size": 36}
    assert [visit["leg_cost"] for route in plan["routes"] for visit in route["visits"]] == [
        9,
        4,
        20,
    ]


def test_plan_json_writes_no_limit_as_null():
    plan = json.loads(plan_json(street_result()), parse_constant=pytest.fail)
    assert plan["depots"][0]["capacity"] is None


def test_the_csv_has_clock_times_and_the_planners_columns():
    first, second = csv.DictReader(StringIO(stops_csv(fleet_result()).decode("utf-8-sig")))
    assert (first["Customer"], first["Arrival"], first["Street"]) == ("A", "08:03", "1 High St")
    assert (second["Load on arrival (units)"], second["Window closes"]) == ("1", "10:00")


def test_the_workbook_has_real_numbers_times_and_totals():
    book = openpyxl.load_workbook(BytesIO(plan_workbook(fleet_result())))
    assert book.sheetnames == ["Summary", "Depots", "Routes", "Stops", "Unserved"]
    headings, *rows = book["Stops"].values
    stops = [dict(zip(headings, row, strict=True)) for row in rows]
    assert stops[1]["Service starts"] == timedelta(hours=9)
    assert (stops[0]["Demand (units)"], stops[0]["Street"]) == (2, "1 High St")
    assert ("Total cost", 118, "cost units") in book["Summary"].values
    *_, total = book["Depots"].values
    assert (total[0], total[-1]) == ("Total", 118)
    assert book["Stops"].freeze_panes == "A2"


def test_the_workbook_lists_the_unserved_and_drops_idle_columns():
    book = openpyxl.load_workbook(BytesIO(plan_workbook(tiny_result())))
    assert list(book["Unserved"].values)[1] == ("Z", 7, "It is on no route.", 90, 0)
    headings = next(book["Stops"].values)
    assert "Arrival" in headings
    assert not {"Vehicle", "Service starts", "Window opens"} & set(headings)


def positions(parent, path):
    return [(float(p.get("lon")), float(p.get("lat"))) for p in parent.iterfind(path, GPX)]


def test_gpx_has_the_stops_as_a_route_and_the_streets_as_a_track():
    gpx = ElementTree.fromstring(routes_gpx(street_result()))
    assert [child.tag.split("}")[1] for child in gpx] == ["metadata", "wpt", "rte", "trk"]
    assert positions(gpx, "rte/rtept") == [(7, 43), (7.1, 43.1), (7, 43)]
    assert positions(gpx, "trk/trkseg/trkpt") == [
        (7, 43),
        (7.1, 43),
        (7.1, 43.1),
        (7, 43.1),
        (7, 43),
    ]
    assert gpx.findall("rte/rtept/name", GPX)[1].text == "1. A"


def test_gpx_tracks_break_at_the_antimeridian_and_stay_below_180():
    gpx = ElementTree.fromstring(routes_gpx(pacific_result()))
    assert len(gpx.findall("trk/trkseg", GPX)) == 3
    assert all(-180 <= lon < 180 for lon, _ in positions(gpx, "trk/trkseg/trkpt"))
