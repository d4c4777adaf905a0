"""Regions are checked against pyproj's geodesics, which share no code with ours."""

import numpy as np
import pytest
import shapely
from hypothesis import example, given
from hypothesis import strategies as st
from pyproj import Geod

from mdga.coverage import cover
from mdga.model.settings import CoverageRule
from mdga.model.tables import Customer, Dataset, Depot
from mdga.model.travel import EARTH_RADIUS_KM

SPHERE = Geod(a=EARTH_RADIUS_KM, f=0)
WORLD = shapely.box(-180, -90, 180, 90)


def near_the_edge(lon, lat, shape, reach):
    """Customers just inside and just outside the edge and all around, and which are inside."""
    bearings = np.tile(np.arange(0.5, 360, 7.3), 6)
    angles = np.radians(bearings)
    shares = np.repeat([0.3, 0.9, 1 - 1e-6, 1.002, 1.1, 3], len(bearings) // 6)
    lengths = reach * shares
    if shape == "square":
        lengths /= np.maximum(abs(np.sin(angles)), abs(np.cos(angles)))
    kept = lengths < 0.99 * np.pi * EARTH_RADIUS_KM
    starts = np.full((2, kept.sum()), [[lon], [lat]], dtype=float)
    lons, lats, _ = SPHERE.fwd(*starts, bearings[kept], lengths[kept])
    return np.column_stack([lons, lats]), shares[kept] < 1


@pytest.mark.parametrize("shape", ["square", "circle"])
@given(
    lon=st.floats(-180, 180), lat=st.floats(-90, 90), reach=st.floats(-1, 4.3).map(lambda e: 10**e)
)
@example(lon=179.9, lat=-17, reach=50)
@example(lon=-180, lat=0, reach=3000)
@example(lon=15, lat=78, reach=2000)
@example(lon=166, lat=-78, reach=1400)
@example(lon=0, lat=90, reach=100)
@example(lon=30, lat=-90, reach=12000)
@example(lon=0, lat=89, reach=EARTH_RADIUS_KM * np.radians(1))
@example(lon=100, lat=5, reach=12000)
@example(lon=100, lat=40, reach=16000)
def test_membership_and_drawing_are_true_on_the_ground(shape, lon, lat, reach):
    points, inside = near_the_edge(lon, lat, shape, reach)
    customers = tuple(Customer(str(number), *point) for number, point in enumerate(points))
    size = reach if shape == "circle" else 2 * reach
    coverage = cover(Dataset((Depot("D", lon, lat),), customers), CoverageRule(shape, size))
    region = coverage.regions["D"]
    assert region.is_valid
    assert WORLD.covers(region)
    assert coverage.covered[0].tolist() == inside.tolist()
    assert shapely.intersects_xy(region, *points.T).tolist() == inside.tolist()


def test_regions_overlap_across_the_antimeridian():
    depots = (Depot("west", 179.5, 0), Depot("east", -179.5, 0))
    coverage = cover(Dataset(depots, (Customer("C", 180, 0),)), CoverageRule("circle", 100))
    assert len(coverage.regions["west"].geoms) == 2
    assert len(coverage.overlaps()["west", "east"].geoms) == 2
    assert coverage.shared_customers() == {("west", "east"): ("C",)}


def test_a_region_larger_than_the_earth_is_the_whole_map():
    dataset = Dataset((Depot("D", 10, 10),), (Customer("antipode", -170, -10),))
    coverage = cover(dataset, CoverageRule("circle", 30_000))
    assert coverage.covered.all()
    assert coverage.regions["D"].equals(WORLD)
