"""Map features as a sheet: a column for each attribute, and the geometry as WKT."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from mdga.inputs.sheet import GEOMETRY, Row, cell_text, check_size

Feature = tuple[Mapping[str, object], str]


def feature_rows(title: str, features: Sequence[Feature]) -> list[Row]:
    names = list(dict.fromkeys(name for attributes, _ in features for name in attributes))
    check_size(title, len(features), len(names))
    rows = [[wkt, *(cell_text(values.get(name)) for name in names)] for values, wkt in features]
    return [[GEOMETRY, *names], *rows]
