"""Coordinate systems."""

from __future__ import annotations

import re
from collections.abc import Callable

import numpy as np

from mdga.inputs.faults import quoted
from mdga.model.errors import InputError
from mdga.model.travel import Floats

WGS84 = "EPSG:4326"


def epsg_code(text: str) -> str:
    match = re.fullmatch(r"(?:EPSG[: ]*)?(\d{4,6})", text.strip(), re.IGNORECASE)
    if not match:
        raise InputError(f"{quoted(text)} is not an EPSG code. Give one such as EPSG:27700.")
    return f"EPSG:{match[1]}"


def fits_degrees(points: Floats) -> bool:
    """Most of the points could be degrees, in one order or the other."""
    sizes = np.abs(points[np.isfinite(points).all(axis=1)])
    fitting = (sizes.max(axis=1) <= 360) & (sizes.min(axis=1) <= 90)
    return 2 * int(fitting.sum()) >= len(sizes)


def to_degrees(crs: str) -> tuple[Callable[[Floats], Floats], str]:
    """A function from (n, 2) points to longitude and latitude, and the system's name."""
    if crs == WGS84:
        return np.asarray, "WGS 84"
    from geopandas import GeoSeries
    from pyproj import CRS
    from pyproj.exceptions import ProjError

    def project(points: Floats) -> Floats:
        moved = GeoSeries.from_xy(*points.T, crs=system).to_crs(WGS84)
        return np.column_stack([moved.x, moved.y])

    try:
        # A PROJ string, also one inside WKT, could name a grid file to open.
        if re.search(r"\+\w+=|PARAMETERFILE|GRIDS", crs, re.IGNORECASE):
            raise ProjError("names other files")
        system = CRS.from_epsg(crs[5:]) if crs.startswith("EPSG:") else CRS.from_wkt(crs)
        project(np.zeros((1, 2)))  # A local grid with no place on Earth fails here.
    except ProjError:
        raise InputError(
            f"{quoted(crs)} is not a coordinate system that mdga knows. "
            "Give its EPSG code (--crs EPSG:N)."
        ) from None
    return project, system.name
