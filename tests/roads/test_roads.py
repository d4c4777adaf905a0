import re
from dataclasses import replace

import numpy as np
import pytest

from mdga.model.errors import InputError
from mdga.model.plan import Route
from mdga.model.tables import Depot, Matrix
from mdga.roads import MAX_PLACES, open_roads, require_measurable
from mdga.roads.control import Watch
from mdga.roads.sources import find_source
from tests.roads.town import SUBURB, WAYS, kilometres, lon_lat, scattered_data, town_data, write_osm


@pytest.fixture
def roads(town):
    with open_roads(town) as opened:
        yield opened


def about(expected):
    return pytest.approx(expected, rel=0.005, abs=0.002)


def test_a_river_is_crossed_by_the_bridge(roads):
    travel = roads.measure(town_data(opposite=(200, 600))).travel
    assert travel.distances == about(np.array([[0, 4.2], [4.2, 0]]))
    at_25_km_an_hour = 4.2 / 25 * 60
    assert at_25_km_an_hour - 0.1 < travel.durations[0, 1] < at_25_km_an_hour + 0.5  # With turns.
    assert re.fullmatch(r"roads from town.osm, edition \w{6} \(© OpenStreetMap .*", travel.source)


def test_roads_that_differ_are_named_differently(town, tmp_path):
    def label(source):
        return find_source(source, Watch()).label

    assert label(town) != label(write_osm(tmp_path / town.name, WAYS + SUBURB))
    assert label(town) == label(write_osm(tmp_path / town.name))
    paths = ["", "/north", "/route/v1/truck"]
    assert len({label(f"http://localhost:5000{path}") for path in paths}) == len(paths)


def test_a_one_way_street_is_left_by_the_long_way(roads):
    distances = roads.measure(town_data(downhill=(0, -300))).travel.distances
    assert (distances[0, 1], distances[1, 0]) == about((0.2 + 0.3, 0.7 + 1 + 1 + 0.8))


def test_customers_out_of_reach_are_excluded_and_spoil_nothing(roads):
    data = town_data(
        island=(500, 1000), field=(1700, -700), far=(250_000, 0), farm=(1500, -400), shop=(900, 0)
    )
    measured = roads.measure(data)
    assert set(measured.excluded) == {"island", "field", "far"}
    assert "unreachable" in measured.excluded["island"]
    assert "too far from any road: 70" in measured.excluded["field"]
    assert "too far from any road: 24" in measured.excluded["far"]
    assert np.isinf(measured.travel.durations[0, 1])
    assert measured.travel.distances[0, 4:] == about([1.3, 0.7])


def test_an_island_is_not_served_from_the_shore_of_a_large_network(new_town):
    yard = [(500, 60), (560, 60)], {"highway": "service"}
    write_osm(new_town, [*WAYS, *SUBURB, yard])
    with open_roads(new_town) as roads:
        measured = roads.measure(town_data(island=(500, 1000), yard=(500, 60)))
    assert list(measured.excluded) == ["island"]
    assert "unreachable: its road is cut off" in measured.excluded["island"]
    assert measured.travel.distances[0, 2] == about(0.3)


def test_an_island_is_served_by_its_own_depot(roads):
    data = town_data(island=(500, 1000))
    data = replace(data, depots=(*data.depots, Depot("E", *lon_lat(100, 1000))))
    measured = roads.measure(data)
    assert not measured.excluded
    assert measured.travel.distances[:2, 2] == about([np.inf, 0.4])


def test_a_depot_off_the_road_is_named(roads):
    with pytest.raises(InputError, match=r"Depot D is 3\.0 km from the road network"):
        roads.measure(town_data(depot=(-3000, 0), shop=(900, 0)))


def test_a_depot_moved_onto_a_customer_off_the_road_is_named_too(roads):
    roads.measure(town_data(field=(-3000, 0)))
    with pytest.raises(InputError, match="Depot D"):
        roads.measure(town_data(depot=(-3000, 0), shop=(200, 0)))


def test_orders_at_one_address_are_no_distance_apart(roads):
    data = town_data(first=(0, -300), second=(0, -300), at_the_depot=(200, 0))
    travel = roads.measure(data).travel
    assert travel.distances[1, 2] == travel.durations[2, 1] == travel.distances[0, 3] == 0
    legs = roads.paths(data, Route("D", None, ("first", "second", "at_the_depot")))
    assert [kilometres(leg) for leg in legs] == about([0.5, 0, 3.5, 0])


def test_a_depot_alone_can_be_measured(roads):
    assert roads.measure(town_data()).travel.distances.tolist() == [[0]]


@pytest.mark.parametrize(("count", "seed"), [(1, 1), (30, 2), (250, 3)])
def test_streets_are_as_long_as_the_table_says(roads, count, seed):
    data = scattered_data(count, seed)
    distances = roads.measure(data).travel.distances
    legs = roads.paths(data, Route("D", None, tuple(c.id for c in data.customers)))
    places = [*range(count + 1), 0]
    assert [kilometres(leg) for leg in legs] == about(distances[places[:-1], places[1:]])
    for leg, following in zip(legs, [*legs[1:], legs[0]], strict=True):
        assert kilometres([leg[-1], following[0]]) < 0.002


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"geographic": False}, "longitude and latitude"),
        ({"durations": Matrix(("D",), np.zeros((1, 1)))}, "uploaded matrices"),
        ({"customers": town_data(A=(0, 0)).customers * MAX_PLACES}, "at most 5,000 places.*5,001"),
    ],
)
def test_data_that_roads_cannot_serve_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        require_measurable(replace(town_data(), **changes))


def test_the_largest_stated_size_is_accepted(roads):
    data = town_data(A=(900, 0))
    travel = roads.measure(replace(data, customers=data.customers * (MAX_PLACES - 1))).travel
    assert travel.distances[0, MAX_PLACES - 1] == about(0.7)
