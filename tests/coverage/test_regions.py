from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from mdga.coverage import cover
from mdga.coverage.sizes import round_up
from mdga.model.errors import InputError
from mdga.model.settings import CoverageRule
from mdga.model.tables import Customer, Dataset, Depot

PLANE = Dataset(
    (Depot("D1", 0, 0), Depot("D2", 8, 0)),
    (Customer("corner", -5, 5), Customer("both", 3, 4), Customer("far", 30, 0)),
    geographic=False,
)


def test_a_square_is_sized_by_its_side_and_includes_its_edge():
    coverage = cover(PLANE, CoverageRule("square", 10))
    assert coverage.covered.tolist() == [[True, True, False], [False, True, False]]
    assert coverage.regions["D1"].equals(shapely.box(-5, -5, 5, 5))
    assert coverage.overlaps()["D1", "D2"].equals(shapely.box(3, -5, 5, 5))
    assert coverage.shared_customers() == {("D1", "D2"): ("both",)}
    assert coverage.describe() == "squares of side 10"


def test_a_circle_is_sized_by_its_radius_and_is_drawn_around_its_edge():
    coverage = cover(PLANE, CoverageRule("circle", 5))
    assert coverage.covered.tolist() == [[False, True, False], [False, False, False]]
    assert coverage.regions["D1"].contains(shapely.Point(3, 4))
    assert coverage.regions["D1"].area == pytest.approx(25 * np.pi, rel=1e-3)


def test_rounding_does_not_push_a_customer_off_the_edge():
    dataset = Dataset((Depot("D", 0.1, 0),), (Customer("C", 0.4, 0),), geographic=False)
    assert cover(dataset, CoverageRule("square", 0.6)).covered.all()


def test_regions_that_only_touch_have_no_overlap():
    assert cover(PLANE, CoverageRule("square", 8)).overlaps() == {}


def test_a_depots_own_size_replaces_the_common_one():
    dataset = replace(PLANE, depots=(Depot("D1", 0, 0, coverage=60), Depot("D2", 8, 0)))
    coverage = cover(dataset, CoverageRule("square", 2))
    assert coverage.covered.tolist() == [[True] * 3, [False] * 3]
    assert [region.area for region in coverage.regions.values()] == [3600, 4]


def test_there_is_no_common_size_when_every_depot_has_its_own():
    dataset = replace(PLANE, depots=(Depot("D1", 0, 0, coverage=6),))
    coverage = cover(dataset, CoverageRule("circle"))
    assert coverage.size is None
    assert coverage.covered.tolist() == [[False, True, False]]


def test_no_regions_cover_everyone():
    coverage = cover(PLANE, CoverageRule("none"))
    assert coverage.covered.all()
    assert (coverage.regions, coverage.size) == ({}, None)


def test_a_polygon_has_holes_and_a_depot_without_one_covers_nobody():
    ring = shapely.box(-5, -5, 40, 5) - shapely.box(2, 3, 4, 4.5)
    coverage = cover(PLANE, CoverageRule("polygons", polygons={"D1": ring.wkt}))
    assert coverage.covered.tolist() == [[True, False, True], [False] * 3]


def test_a_polygon_that_crosses_itself_keeps_both_halves():
    bow_tie = "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))"
    assert cover(PLANE, CoverageRule("polygons", polygons={"D1": bow_tie})).regions["D1"].area == 8


def test_a_polygon_drawn_past_the_antimeridian_is_split():
    dataset = Dataset((Depot("D", 179, 0),), (Customer("C", -179, 0), Customer("far", 0, 0)))
    rule = CoverageRule("polygons", polygons={"D": shapely.box(178, -1, 182, 1).wkt})
    coverage = cover(dataset, rule)
    assert coverage.covered.tolist() == [[True, False]]
    assert coverage.regions["D"].bounds == (-180, -1, 180, 1)


@pytest.mark.parametrize(
    ("polygons", "message"),
    [({}, "No depot has"), ({"D1": "junk"}, "cannot be read"), ({"D1": "POINT (1 1)"}, "no area")],
)
def test_unusable_polygons_are_refused(polygons, message):
    with pytest.raises(InputError, match=message):
        cover(PLANE, CoverageRule("polygons", polygons=polygons))


@given(st.floats(0.001, 1e9))
def test_a_rounded_size_is_no_smaller_and_can_be_typed_back(size):
    rounded = float(round_up(size))
    assert size * (1 - 1e-15) <= rounded <= size * 1.0101
    assert float(f"{rounded:.3g}") == rounded
