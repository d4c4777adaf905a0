import csv
import json
import re
from dataclasses import replace
from datetime import timedelta
from io import BytesIO, StringIO
from xml.etree import ElementTree

import openpyxl
import pytest

from mdga.exports.gpx import routes_gpx
from mdga.exports.plan_json import plan_json
from mdga.exports.report import report_html
from mdga.exports.stops_csv import stops_csv
from mdga.exports.workbook import plan_workbook
from mdga.model.plan import Route
from mdga.model.tables import Customer, Dataset, Depot
from tests.exports.planned import (
    fleet_result,
    pacific_result,
    result_of,
    street_result,
    tiny_result,
)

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


def test_a_long_reason_wraps_in_the_workbook():
    result = tiny_result()
    unserved = (replace(result.plan.unserved[0], reason="It is far. " * 12),)
    result = replace(result, plan=replace(result.plan, unserved=unserved))
    sheet = openpyxl.load_workbook(BytesIO(plan_workbook(result)))["Unserved"]
    assert [cell.column_letter for cell in sheet[2] if cell.alignment.wrap_text] == ["C"]
    assert sheet.row_dimensions[2].height == 30


def one_round(*customers):
    dataset = Dataset((Depot("D", 0, 0),), customers, geographic=False)
    return result_of(dataset, [Route("D", None, tuple(stop.id for stop in customers))])


def test_the_workbook_shows_the_same_minute_as_the_csv():
    result = one_round(Customer("A", 3.7, 0))
    (line,) = csv.DictReader(StringIO(stops_csv(result).decode("utf-8-sig")))
    headings, row = openpyxl.load_workbook(BytesIO(plan_workbook(result)))["Stops"].values
    assert (line["Arrival"], row[headings.index("Arrival")]) == ("00:04", timedelta(minutes=4))


def test_the_loads_on_a_drivers_sheet_line_up():
    result = one_round(Customer("A", 1, 0, 0.25), Customer("B", 2, 0, 1.5))
    sheet = report_html(result).decode().partition("<article")[2]
    cells = re.findall('<td class="figure">([^<]*)', sheet)
    assert (cells[1:3], cells[6:8]) == (["0.25", "1.50"], ["1.50", "0.00"])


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
