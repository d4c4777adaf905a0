import io
import sqlite3
from contextlib import closing
from pathlib import Path

import geopandas
import numpy as np
import pytest

from mdga.inputs import Source, read_dataset
from mdga.inputs.template import template_workbook
from tests.inputs.files import (
    CUSTOMERS,
    DEPOTS,
    HEADER,
    ROWS,
    geojson,
    ods,
    ods_row,
    read,
    refusal,
    rows_of,
    told,
    workbook,
    zipped,
)

POINTS = [("Point", [x, y], {"id": name, "demand": demand}) for name, x, y, demand in ROWS]
KML = (
    '<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
    + "".join(
        f'<Placemark><name>{name}</name><ExtendedData><Data name="demand"><value>{demand}</value>'
        f"</Data></ExtendedData><Point><coordinates>{x},{y},0</coordinates></Point></Placemark>"
        for name, x, y, demand in ROWS
    )
    + "</Document></kml>"
)
SAME_TABLE = {
    "bom": CUSTOMERS.encode("utf-8-sig"),
    "utf-16 with tabs": CUSTOMERS.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CUSTOMERS.encode("utf-16-le"),
    "old line ends": CUSTOMERS.replace("\n", "\r"),
    "decimal commas": CUSTOMERS.replace(",", ";").replace(".", ",").replace("1250", "1.250"),
    "sep line": "sep=|\n" + CUSTOMERS.replace(",", "|"),
    "code fence": f"```csv\n{CUSTOMERS}```\n",
    "xlsx": workbook(Sheet=[HEADER, *ROWS]),
    "xls": Path(__file__).with_name("customers.xls").read_bytes(),
    "ods": ods("".join(map(ods_row, [HEADER, *ROWS]))),
    "geojson": geojson(POINTS),
    "kml": KML,
    "kmz": zipped({"doc.kml": KML}),
}


@pytest.mark.parametrize("form", SAME_TABLE)
def test_every_format_gives_the_same_customers(form):
    assert rows_of(read(SAME_TABLE[form])) == ROWS


def write_layer(path, crs):
    ids, xs, ys, demands = zip(*ROWS, strict=True)
    points = geopandas.points_from_xy(xs, ys, crs=4326)
    geopandas.GeoDataFrame({"id": ids, "demand": demands}, geometry=points).to_crs(crs).to_file(
        path
    )


def test_a_projected_shapefile_is_converted_to_degrees(tmp_path):
    write_layer(tmp_path / "stops.shp", 32631)
    reading = read(zipped({f"folder/{p.name}": p.read_bytes() for p in tmp_path.iterdir()}))
    assert [row[0] for row in rows_of(reading)] == ["007", "NA", "C3"]
    assert np.allclose([r[1:] for r in rows_of(reading)], [r[1:] for r in ROWS], atol=1e-7, rtol=0)
    assert "UTM" in reading.describe()


@pytest.mark.parametrize(
    ("encoding", "name"), [("utf-8", "Müller 北京"), ("gbk", "北京超市"), ("cp1252", "Müller")]
)
def test_a_shapefile_that_does_not_name_its_encoding(tmp_path, encoding, name):
    points = geopandas.points_from_xy([5], [52], crs=4326)
    stops = geopandas.GeoDataFrame({"name": [name]}, geometry=points)
    stops.to_file(tmp_path / "stops.shp", encoding=encoding)
    parts = {path.name: path.read_bytes() for path in tmp_path.iterdir() if path.suffix != ".cpg"}
    reading = read(zipped(parts))
    assert reading.dataset.customers[0].name == name
    assert told(reading, "--encoding") == (encoding != "utf-8")


def test_a_geopackage_is_read_without_its_views(tmp_path):
    path = tmp_path / "stops.gpkg"
    write_layer(path, 4326)
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute("CREATE VIEW customers AS SELECT * FROM stops LIMIT 1")
        database.execute(
            "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('customers', 'attributes')"
        )
    assert rows_of(read(path.read_bytes())) == ROWS


def test_a_file_cannot_point_gdal_at_another(tmp_path):
    other = tmp_path / "other.csv"
    other.write_text(CUSTOMERS)
    pointer = (
        f'<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>{other}</SrcDataSource>'
        "</OGRVRTLayer></OGRVRTDataSource>"
    )
    assert "not plain KML" in refusal(pointer)
    assert "damaged" in refusal(zipped({"a.shp": pointer, "a.shx": "", "a.dbf": ""}))
    link = {"type": "link", "properties": {"href": other.as_uri()}}
    assert "without an EPSG code" in refusal(geojson(POINTS, crs=link))


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Bäckerei Müller"),
        ("cp1252", "São João"),
        ("cp1254", "Işık Gıda"),
        ("cp1250", "Białystok"),
        ("cp1251", "Магазин Весна"),
        ("gbk", "北京朝阳超市"),
        ("gbk", "北京"),
        ("gbk", "介叉惦襟"),
        ("gbk", "客户1"),
        ("cp932", "東京ストア"),
        ("cp949", "서울 강남 마트"),
    ],
)
def test_code_pages_are_read_with_a_notice(encoding, name):
    reading = read(f"id,name,lon,lat,demand\nC1,{name},5,52,1\n".encode(encoding))
    assert reading.dataset.customers[0].name == name
    assert told(reading, "--encoding")


def test_the_encoding_can_be_chosen():
    text = "id,name,lon,lat,demand\nC1,Dvořák,5,52,1\n".encode("cp1250")
    assert read(text, encoding="cp1250").dataset.customers[0].name == "Dvořák"


@pytest.mark.parametrize("cell", ["#REF!", "=A1*2"])
def test_a_broken_capacity_cell_is_not_taken_for_no_limit(cell):
    depots = workbook(Sheet=[["id", "lon", "lat", "capacity"], ["D1", 5, 52, cell]])
    assert "row 2, column “capacity”: “#" in refusal(depots=depots)


def test_a_broken_ods_cell_is_not_taken_for_no_limit():
    broken = (
        '<table:table-cell table:formula="of:=1/0" office:value-type="string" '
        'office:string-value=""><text:p>#DIV/0!</text:p></table:table-cell></table:table-row>'
    )
    row = ods_row(["D1", 5, 52]).replace("</table:table-row>", broken)
    assert "#DIV/0!" in refusal(depots=ods(ods_row(["id", "lon", "lat", "capacity"]) + row))


def test_a_merged_window_counts_for_each_row():
    rows = [[*HEADER, "window"], [*ROWS[0], "8:00-9:00"], ROWS[1]]
    reading = read(workbook(lambda sheet: sheet.merge_cells("E2:E3"), Sheet=rows))
    assert [customer.latest for customer in reading.dataset.customers] == [540, 540]


def test_an_id_keeps_the_zeros_of_its_number_format():
    def pad(sheet):
        sheet["A2"].number_format = "000"

    assert rows_of(read(workbook(pad, Sheet=[HEADER, [7, *ROWS[0][1:]]]))) == ROWS[:1]


def test_the_template_is_read_as_it_is():
    dataset = read_dataset(Source("template.xlsx", template_workbook())).dataset
    assert (len(dataset.depots), len(dataset.customers), dataset.load_unit) == (2, 3, "t")


def test_open_files_and_paths_are_read(tmp_path):
    (tmp_path / "depots.csv").write_text(DEPOTS)
    assert rows_of(read_dataset(tmp_path / "depots.csv", io.StringIO(CUSTOMERS))) == ROWS


REFUSED = {
    "is empty": " \n",
    "no rows of customers": "id,lon,lat\n",
    "row 3: a quotation mark": 'id,lon,lat\nA,5,52\n"B,5,52\nC,5,52\n',
    "not valid JSON": '{"type": "FeatureCollection",}',
    "not a table or a map": b"\x89PNG\r\n\x1a\n" + bytes(range(256)),
    "damaged": workbook(Sheet=[HEADER]).data[:-40],
    "one part of a shapefile": b"\0\0\x27\x0a" + bytes(96),
    "levels of nesting": '{"a":' + "[" * 100_000,
    "200,000 rows": workbook(lambda sheet: sheet.cell(1_000_000, 16_000, 1), Sheet=[HEADER]),
    "5,000,000 cells": ods(ods_row([1] * 90, 'table:number-rows-repeated="100000"')),
    "characters in a line": "," * 1_100_000,
    "50,000 customers": "x,y\n" + "1,2\n" * 50_001,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(cause):
    assert cause in refusal(REFUSED[cause])


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr("mdga.inputs.formats.archive.MAX_UNPACKED_BYTES", 1_000_000)
    assert "1 MB when unpacked" in refusal(zipped({"doc.kml": bytes(1_100_000)}))
