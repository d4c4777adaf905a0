"""A street network small enough to measure by hand. Positions are metres east and north.

(0, 1000) ------------ (1000, 1000)                the island, with no bridge
(0,  600) ------------ (1000,  600) --- (2000, 600)
~~~~~~~~~~~~~~~~~~ the river ~~~~~~~~~~~~~~~ | the bridge
(0,    0) ------------ (1000,    0) --- (2000,   0)
    v  one way              |
(0, -1000) ----------- (1000, -1000)
"""

import os
import sys
from functools import partial
from itertools import pairwise

import numpy as np
import pytest

from mdga.cache import writable_cache
from mdga.model.tables import Customer, Dataset, Depot
from mdga.model.travel import straight_distances
from mdga.roads.tools import why_not_installed

METRES_PER_DEGREE = 78_847, 111_132  # Of longitude and latitude, at 45 degrees north.
STREET = {"highway": "residential"}
RIVER = [(-500, 300), (2500, 300)], {"waterway": "river"}
WAYS = [
    ([(0, 0), (1000, 0), (2000, 0)], STREET),
    ([(0, 600), (1000, 600), (2000, 600)], STREET),
    ([(2000, 0), (2000, 600)], STREET | {"bridge": "yes"}),
    ([(0, 0), (0, -1000)], STREET | {"oneway": "yes"}),
    ([(0, -1000), (1000, -1000), (1000, 0)], STREET),
    ([(0, 1000), (1000, 1000)], STREET),
    RIVER,
]
SECOND_BRIDGE = [(0, 0), (0, 600)], STREET | {"bridge": "yes"}
# Enough streets for OSRM to tell a main network from scraps, as it does in a real extract.
_EAST = range(2000, 17_000, 50)
SUBURB = [([(x, 0) for x in _EAST], STREET)]
SUBURB += [([(x, 0), (x, -100)], STREET) for x in _EAST]


def require_osrm():
    if (reason := why_not_installed()) is not None:
        if os.environ.get("CI", "").lower() == "true" and sys.version_info >= (3, 12):
            pytest.fail(reason)
        pytest.skip(reason)


def lon_lat(east, north):
    return 7 + east / METRES_PER_DEGREE[0], 45 + north / METRES_PER_DEGREE[1]


def write_osm(file, ways=WAYS):
    corners = dict.fromkeys(corner for corners, _ in ways for corner in corners)
    ids = {corner: number for number, corner in enumerate(corners, 1)}
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
    for corner, number in ids.items():
        lon, lat = lon_lat(*corner)
        lines.append(f'<node id="{number}" version="1" lon="{lon:.7f}" lat="{lat:.7f}"/>')
    for number, (corners, tags) in enumerate(ways, 1):
        lines.append(f'<way id="{number}" version="1">')
        lines += [f'<nd ref="{ids[corner]}"/>' for corner in corners]
        lines += [f'<tag k="{key}" v="{value}"/>' for key, value in tags.items()]
        lines.append("</way>")
    file.write_text("\n".join([*lines, "</osm>"]))
    return file


def town_data(depot=(200, 0), **customers):
    return Dataset(
        (Depot("D", *lon_lat(*depot)),),
        tuple(Customer(name, *lon_lat(*place)) for name, place in customers.items()),
    )


def scattered_data(count, seed=1):
    """Customers beside the streets of both banks and of the one-way loop."""
    random = np.random.default_rng(seed)
    places = zip(random.uniform(0, 1000, count), random.choice([610, 5, -990], count), strict=True)
    return town_data(**{f"C{number}": place for number, place in enumerate(places)})


def write_tables(folder, dataset):
    files = {}
    for name, places in ("depots", dataset.depots), ("customers", dataset.customers):
        files[name] = folder / f"{name}.csv"
        rows = [f"{place.id},{place.x:.7f},{place.y:.7f}" for place in places]
        files[name].write_text("\n".join(["id,lon,lat", *rows]))
    return files


def kilometres(line):
    steps = np.array(list(pairwise(line)))
    return straight_distances(steps[:, 0], steps[:, 1], geographic=True).sum()


def cache_in(folder):
    """In place of `writable_cache`. An absolute first name overrides the user's cache."""
    return partial(writable_cache, str(folder / "cache"))
