"""GeoJSON. It is parsed here because GDAL would follow a link in a `crs` member."""

from __future__ import annotations

import json
import re
from typing import Any

import numpy as np

from mdga.inputs.cells.text import key
from mdga.inputs.formats.features import Feature, feature_rows
from mdga.inputs.limits import MAX_CELLS, MAX_NESTING, MAX_TREE_BYTES, check_bytes, check_limit
from mdga.inputs.sheet import Sheet, cell_text
from mdga.model.errors import InputError

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?')


def read_geojson(file: str, text: str) -> Sheet:
    _check_size(file, text)
    try:
        document = json.loads(text, strict=False)
    except ValueError as error:
        raise InputError(f"{file} is not valid JSON: {error}. Correct that place.") from None
    items = document
    if isinstance(document, dict):
        items = [document] if "geometry" in document else document.get("features")
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise InputError(f"{file} has no list of features. Save it as a FeatureCollection.")
    rows = feature_rows(file, [_feature(item) for item in items])
    return Sheet(file, "GeoJSON", lambda: rows, features=True, crs=_crs(file, document))


def _check_size(file: str, text: str) -> None:
    check_bytes(file, len(text), MAX_TREE_BYTES)
    check_limit(file, sum(map(text.count, ",[{")), MAX_CELLS, "values")
    codes = np.frombuffer(_STRING.sub("", text).encode("ascii", "ignore"), np.uint8) | 0x20
    brackets = codes[(codes == ord("{")) | (codes == ord("}"))]  # The mask turned [ into {.
    depth = np.where(brackets == ord("{"), 1, -1).cumsum().max(initial=0)
    check_limit(file, depth, MAX_NESTING, "levels of nesting")


def _feature(item: dict[str, Any]) -> Feature:
    properties = item.get("properties", {} if "geometry" in item else item)
    attributes = {
        name: json.dumps(value, ensure_ascii=False) if isinstance(value, dict | list) else value
        for name, value in (properties.items() if isinstance(properties, dict) else ())
    }
    if item.get("id") is not None and "id" not in map(str.lower, attributes):
        attributes["feature id"] = item["id"]
    return attributes, _wkt(item.get("geometry"))


def _wkt(geometry: object) -> str:
    if not isinstance(geometry, dict):
        return ""
    shape = key(str(geometry.get("type"))).upper()
    text = _nested(geometry.get("coordinates"))
    return f"{shape} ({text})" if shape == "POINT" else f"{shape} {text}"


def _nested(value: object) -> str:
    if not isinstance(value, list) or not value:
        return "EMPTY"
    if isinstance(value[0], list):
        return f"({', '.join(map(_nested, value))})"
    return " ".join(cell_text(number).strip() or "null" for number in value[:2])


def _crs(file: str, document: object) -> str | None:
    """Older files name their coordinate system, which RFC 7946 no longer allows."""
    member = document.get("crs") if isinstance(document, dict) else None
    text = json.dumps(member)
    if not member or "CRS84" in text:
        return None
    code = re.search(r"EPSG\W+(?:[\d.]+[:/])?(?:properties\W+code\W+)?(\d+)", text, re.IGNORECASE)
    if not code:
        raise InputError(f"{file} names its `crs` without an EPSG code. Save it in WGS 84.")
    return f"EPSG:{code[1]}"
