"""The planner's text stays text in every format."""

import csv
import json
from html.parser import HTMLParser
from io import BytesIO, StringIO
from xml.etree import ElementTree

import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from mdga.exports import EXPORTS
from mdga.exports.geojson import routes_geojson
from mdga.exports.gpx import routes_gpx
from mdga.exports.report import report_html
from mdga.exports.stops_csv import stops_csv
from mdga.exports.text import not_a_formula
from mdga.exports.workbook import plan_workbook
from tests.exports.planned import AWKWARD_TEXTS, named_result

each_text = pytest.mark.parametrize("text", AWKWARD_TEXTS)


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(content.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, [name for name, _ in attrs]))

    def handle_data(self, data):
        self.texts.append(data)


@each_text
def test_in_the_workbook(text):
    content = plan_workbook(named_result(text))
    headings, stop = (
        CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_name("Stops").to_python()
    )
    assert (headings[-1], stop[1], stop[2], stop[4], stop[-1]) == (text,) * 5
    cells = [
        cell for sheet in openpyxl.load_workbook(BytesIO(content)) for row in sheet for cell in row
    ]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


@each_text
def test_in_the_report(text):
    page = Page(report_html(named_result(text)))
    assert page.tags == Page(report_html(named_result("plain"))).tags
    assert text in page.texts


@each_text
def test_in_gpx_and_geojson(text):
    result = named_result(text)
    assert ElementTree.fromstring(routes_gpx(result)).findtext("{*}wpt/{*}name") == text
    assert json.loads(routes_geojson(result))["features"][1]["properties"][text] == text


def test_in_the_csv():
    headings, stop = csv.reader(StringIO(stops_csv(named_result("=1+1")).decode("utf-8-sig")))
    assert (headings[-1], stop[1], stop[4], stop[-1]) == ("'=1+1",) * 4


@pytest.mark.parametrize("text", ["=A1", "+49 170", "-1+1", "@SUM(1)", " =1", "\tx", "＝1"])
def test_what_a_spreadsheet_would_run_is_quoted(text):
    assert not_a_formula(text) == f"'{text}"


@pytest.mark.parametrize("text", ["-12.5", "-3,5", "a=b", "007", ""])
def test_other_text_is_left_alone(text):
    assert not_a_formula(text) == text


@settings(max_examples=15)
@given(st.text(st.characters(), min_size=1, max_size=12))
@example("a\x00\x0b\x1b\ufffe\ud800\r\nb")
def test_any_text_gives_files_that_open(text):
    files = {export.file_name: export.render(named_result(text)) for export in EXPORTS}
    assert json.loads(files["plan.json"].decode())["notes"] == [text]
    assert len(ElementTree.fromstring(files["routes.gpx"]).findall("{*}rte/{*}rtept")) == 3
    assert openpyxl.load_workbook(BytesIO(files["route-plan.xlsx"]))["Stops"].max_row == 2
    assert len(list(csv.reader(StringIO(files["route-stops.csv"].decode(), newline="")))) == 2
