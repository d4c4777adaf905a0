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
        ({}, {"max_distance": 59}, "from D and back is 60, over"),
        (
            {"latest": 500},
            {},
            "out of reach: it closes at 08:20, and the earliest arrival from D is 08:30",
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
    assert only_reason(prepared, Route("D", "van", ("A",))) == (
        "The fleet is full: no vehicle that could go there from D has room left for it."
    )


def test_a_fleet_with_room_is_not_said_to_lack_it():
    prepared = prepared_for([DEPOT], PAIR, [Vehicle("van", capacity=4, max_distance=100)])
    assert "in the time and distance allowed" in only_reason(prepared, Route("D", "van", ("A",)))


def test_a_round_with_no_time_left():
    prepared = prepared_for([Depot("D", 0, 0, latest=100)], PAIR)
    assert "No time was found to fit it into the one round from D" in only_reason(
        prepared, Route("D", None, ("A",))
    )


def test_no_limit_is_blamed_when_the_customer_would_fit_on_a_route():
    prepared = prepared_for([Depot("D", 0, 0)], PAIR, [Vehicle("van", capacity=4)])
    assert "has not been placed" in only_reason(prepared, Route("D", "van", ("A",)))


@pytest.mark.parametrize(
    ("customer", "vehicle", "reason"),
    [
        ({"latest": 510}, {}, "closes at 08:30, and the earliest arrival from D is 08:31"),
        ({}, {"max_distance": 60}, "is 60.01, over"),
        ({}, {"max_duration": 60}, "takes 60.1 minutes, over"),
    ],
)
def test_a_near_miss_is_not_rounded_into_a_hit(customer, vehicle, reason):
    customers = [Customer("A", 30.001, 0, **customer)]
    assert reason in only_reason(prepared_for([DEPOT], customers, [Vehicle("V", **vehicle)]))


def test_a_figure_names_its_depot_since_a_nearer_one_may_fail_otherwise():
    depots = [Depot("empty", 29, 0, capacity=0), Depot("far", -9, 0, earliest=480), DEPOT]
    prepared = prepared_for(depots, [Customer("A", 30, 0, latest=500)], rule=CoverageRule("none"))
    assert only_reason(prepared).endswith("the earliest arrival from D is 08:30.")


def test_only_the_depots_with_a_free_vehicle_are_said_to_have_room():
    depots = [Depot("D", 0, 0), Depot("E", 1, 0)]
    vehicles = [Vehicle("van", "D", capacity=2), Vehicle("idle", "E")]
    prepared = prepared_for(depots, PAIR, vehicles, CoverageRule("none"))
    assert "there is room at E." in only_reason(prepared, Route("D", "van", ("A",)))
