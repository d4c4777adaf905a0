import numpy as np
import pytest

from mdga.model.plan import Route
from mdga.model.settings import CoverageRule
from mdga.model.tables import Customer, Depot, Matrix, Vehicle
from mdga.planning import finish
from tests.planning.cases import prepared_for

DEPOT = Depot("D", 0, 0, capacity=5, earliest=480, latest=600)
PAIR = (Customer("A", 30, 0, 2), Customer("B", -30, 0, 2))


def only_reason(prepared, *routes):
    (missed,) = finish(prepared, routes).unserved
    return missed.reason


@pytest.mark.parametrize(
    ("customer", "vehicle", "reason"),
    [
        ({"demand": 6}, {}, "demand of 6 is more than the whole capacity of D"),
        ({}, {"count": 0}, "no vehicle at D"),
        ({"demand": 3}, {"capacity": 2}, "too heavy for any vehicle"),
        ({}, {"max_distance": 59}, "there and back is 60, over"),
        (
            {"latest": 500},
            {},
            "out of reach: it closes at 08:20, and the earliest arrival is 08:30",
        ),
        ({"earliest": 580}, {}, "back at D by closing time"),
        ({"service": 10}, {"max_duration": 65}, "takes 70 minutes"),
        ({"earliest": 560}, {"max_duration": 60}, "has not been placed"),
    ],
)
def test_each_obstacle_has_its_reason(customer, vehicle, reason):
    vehicles = [Vehicle("V", **vehicle), Vehicle("none left", count=0)]
    prepared = prepared_for([DEPOT], [Customer("A", 30, 0, **customer)], vehicles)
    assert reason in only_reason(prepared)


def test_the_nearest_miss_among_the_vehicles_is_the_reason():
    vehicles = [Vehicle("bike", capacity=1), Vehicle("lorry", max_distance=10)]
    assert "distance limit" in only_reason(prepared_for([DEPOT], PAIR[:1], vehicles))


def test_a_closed_way_is_unreachable():
    matrix = Matrix(("D", "A"), np.array([[0, 1], [np.inf, 0]]))
    assert "unreachable" in only_reason(prepared_for([DEPOT], PAIR[:1], distances=matrix))


def test_outside_every_region():
    prepared = prepared_for([DEPOT], PAIR[:1], rule=CoverageRule("circle", 5))
    assert only_reason(prepared) == "It is outside every depot's region."


def test_used_up_stock_points_to_a_depot_that_has_some():
    depots = [Depot("D", 0, 0, 3), Depot("far", 500, 0)]
    prepared = prepared_for(depots, PAIR, rule=CoverageRule("circle", 50))
    assert only_reason(prepared, Route("D", None, ("A",))) == (
        "Depot stock is used up: too little capacity is left at D. "
        "There is stock at far, whose region does not cover it."
    )


def test_a_full_fleet():
    prepared = prepared_for(
        [DEPOT], PAIR, [Vehicle("van", capacity=3), Vehicle("bike", capacity=1)]
    )
    assert "fleet is full" in only_reason(prepared, Route("D", "van", ("A",)))


def test_a_round_with_no_time_left():
    prepared = prepared_for([Depot("D", 0, 0, latest=100)], PAIR)
    assert "has no time left" in only_reason(prepared, Route("D", None, ("A",)))


def test_no_limit_is_blamed_when_the_customer_would_fit_on_a_route():
    prepared = prepared_for([Depot("D", 0, 0)], PAIR, [Vehicle("van", capacity=4)])
    assert "has not been placed" in only_reason(prepared, Route("D", "van", ("A",)))
