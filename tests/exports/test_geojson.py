import json
from itertools import pairwise

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely.geometry import shape

from mdga.exports.geojson import overlaps_geojson, regions_geojson, routes_geojson
from mdga.exports.lines import cut_at_antimeridian
from mdga.model.settings import CoverageRule
from tests.exports.planned import pacific_result, result_of, street_result, tiny_result


def features(content):
    collection = json.loads(content)
    assert collection["type"] == "FeatureCollection"
    assert "crs" not in collection
    return collection["features"]


def test_there_is_a_line_for_each_route_and_a_point_for_each_stop():
    first, second, *stops = features(routes_geojson(tiny_result()))
    assert first["geometry"] == {
        "type": "LineString",
        "coordinates": [[0, 0], [3, 0], [3, 4], [0, 0]],
    }
    assert [line["properties"]["cost"] for line in (first, second)] == [18, 25]
    assert [stop["geometry"]["coordinates"] for stop in stops] == [[3, 0], [3, 4], [20, 5]]
    wanted = {"kind": "stop", "route": 1, "stop": 2, "customer": "B", "arrival": 7, "leg_cost": 4}
    assert wanted.items() <= stops[1]["properties"].items()


def test_a_line_follows_the_streets():
    line, _ = features(routes_geojson(street_result()))
    assert line["geometry"]["coordinates"] == [[7, 43], [7.1, 43], [7.1, 43.1], [7, 43.1], [7, 43]]


def test_a_line_is_cut_where_it_crosses_the_antimeridian():
    geometry = features(routes_geojson(pacific_result()))[0]["geometry"]
    assert geometry["type"] == "MultiLineString"
    assert [[point[0] for point in piece] for piece in geometry["coordinates"]] == [
        [179.8, 180],
        [-180, -179.8, -180],
        [180, 179.9, 179.8],
    ]
    assert geometry["coordinates"][0][1][1] == pytest.approx(-17.1)


longitudes = st.sampled_from([-180.0, 180.0]) | st.floats(-180, 180)


@given(st.lists(st.tuples(longitudes, st.floats(-85, 85)), min_size=2, max_size=8))
def test_cut_lines_go_the_short_way_and_lose_no_length(line):
    pieces = cut_at_antimeridian(line)
    steps = [abs(end[0] - start[0]) for piece in pieces for start, end in pairwise(piece)]
    given_steps = [abs(end[0] - start[0]) for start, end in pairwise(line)]
    assert all(len(piece) >= 2 for piece in pieces)
    assert max(steps) <= 180 + 1e-9
    assert sum(steps) == pytest.approx(sum(min(step, 360 - step) for step in given_steps), abs=1e-9)


def test_regions_and_overlaps_carry_their_figures():
    regions = features(regions_geojson(tiny_result()))
    (overlap,) = features(overlaps_geojson(tiny_result()))
    assert [region["properties"]["customer_count"] for region in regions] == [2, 3]
    assert shape(overlap["geometry"]).bounds == pytest.approx((2, -18, 18, 18))
    assert overlap["properties"] == {
        "kind": "overlap",
        "depot": "D1",
        "other_depot": "D2",
        "customer_count": 2,
        "demand": 3,
    }


def test_rings_follow_the_right_hand_rule():
    backwards = "POLYGON ((-9 -9, -9 9, 9 9, 9 -9, -9 -9), (5 5, 6 5, 6 6, 5 6, 5 5))"
    rule = CoverageRule("polygons", polygons={"D1": backwards})
    (region,) = features(regions_geojson(result_of(tiny_result().dataset, [], rule)))
    polygon = shape(region["geometry"])
    assert polygon.exterior.is_ccw
    assert [hole.is_ccw for hole in polygon.interiors] == [False]


@pytest.mark.parametrize("render", [regions_geojson, overlaps_geojson])
def test_areas_are_cut_at_the_antimeridian(render):
    parts = shapely.get_parts(shape(features(render(pacific_result()))[0]["geometry"]))
    assert len(parts) == 2
    assert all(part.bounds[2] - part.bounds[0] < 2 and part.exterior.is_ccw for part in parts)
