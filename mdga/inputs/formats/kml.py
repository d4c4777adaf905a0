"""KML placemarks. They are parsed here because GDAL can follow a KML file's links."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from mdga.inputs.formats.features import Feature, feature_rows
from mdga.inputs.limits import MAX_CELLS, MAX_NESTING, MAX_TREE_BYTES, check_bytes, check_limit
from mdga.inputs.sheet import Sheet
from mdga.model.errors import InputError

_CHUNK = 1 << 16


def read_kml(file: str, text: str) -> list[Sheet]:
    """Several folders are a sheet each, after one sheet that holds them all."""
    root = _parse(file, text)
    groups = {"": root.findall(".//{*}Placemark")}
    folders = [f for f in root.iterfind(".//{*}Folder") if f.find("{*}Placemark") is not None]
    if len(folders) > 1:
        groups = {"All folders": groups[""]}
        for folder in folders:
            name = folder.findtext("{*}name", "").strip() or "Unnamed"
            groups.setdefault(name, []).extend(folder.findall("{*}Placemark"))
    return [_sheet(file, name, placemarks) for name, placemarks in groups.items()]


def _sheet(file: str, name: str, placemarks: list[Element]) -> Sheet:
    return Sheet(
        file, "KML", lambda: feature_rows(file, [*map(_feature, placemarks)]), name, features=True
    )


def _parse(file: str, text: str) -> Element:
    check_bytes(file, len(text), MAX_TREE_BYTES)
    check_limit(file, text.count("<"), MAX_CELLS, "tags")
    if "<!DOCTYPE" in text or not re.search(r"<(\w+:)?kml\b", text):
        raise InputError(f"{file} is XML or HTML, but not plain KML. Save it as xlsx, CSV or KML.")
    parser: XMLPullParser = XMLPullParser(["start", "end"])
    depth, last = 0, None
    try:
        for start in range(len(text) - len(text.lstrip()), len(text), _CHUNK):
            parser.feed(text[start : start + _CHUNK])
            for event in parser.read_events():
                depth, last = depth + (1 if event[0] == "start" else -1), event[-1]
                check_limit(file, depth, MAX_NESTING, "levels of nesting")
        parser.close()
    except ParseError as error:
        raise InputError(f"{file} is not valid KML: {error}. Export it again.") from None
    assert isinstance(last, Element)
    return last


def _feature(placemark: Element) -> Feature:
    values = {tag: placemark.findtext("{*}" + tag) for tag in ("name", "description", "address")}
    for data in placemark.iterfind(".//{*}Data"):
        values[data.get("name", "")] = data.findtext("{*}value")
    for data in placemark.iterfind(".//{*}SimpleData"):
        values[data.get("name", "")] = data.text
    return {name: value for name, value in values.items() if value}, _wkt(placemark)


def _wkt(placemark: Element) -> str:
    if polygons := placemark.findall(".//{*}Polygon"):
        return f"MULTIPOLYGON ({', '.join(map(_rings, polygons))})"
    if placemark.find(".//{*}Point") is not None:
        return f"POINT {_points(placemark.find('.//{*}Point/{*}coordinates'))}"
    line = placemark.find(".//{*}coordinates")
    return "" if line is None else f"LINESTRING {_points(line)}"


def _rings(polygon: Element) -> str:
    sides = ("outer", "inner")
    rings = [r for s in sides for r in polygon.iterfind(f"{{*}}{s}BoundaryIs//{{*}}coordinates")]
    return f"({', '.join(map(_points, rings))})"


def _points(coordinates: Element | None) -> str:
    text = re.sub(r",\s+", ",", "" if coordinates is None else coordinates.text or "")
    return f"({', '.join(' '.join(point.split(',')[:2]) for point in text.split())})"
