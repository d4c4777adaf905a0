from dataclasses import replace
from math import inf

import numpy as np
import pytest

from mdga.model.clock import clock_text
from mdga.model.errors import InputError
from mdga.model.evaluate import evaluate
from mdga.model.plan import Route
from mdga.model.problem import Problem
from mdga.model.rates import DISTANCE_ONLY, Rates
from mdga.model.tables import Customer, Depot, Vehicle
from mdga.model.travel import Travel, straight_distances
from tests.tiny import DEPOTS, tiny_problem, with_customer

ROUND = Route("D1", None, ("A", "B"))
VAN = Route("D1", "V", ("A", "B"))


def test_load_times_distance_depends_on_direction():
    assert evaluate(tiny_problem(), [ROUND]).cost == 3 * 3 + 4 * 1 + 5
    assert evaluate(tiny_problem(), [Route("D1", None, ("B", "A"))]).cost == 5 * 3 + 4 * 2 + 3


def test_distance_preset_and_custom_rates_with_a_fixed_cost():
    assert evaluate(tiny_problem(rates=DISTANCE_ONLY), [ROUND]).cost == 12
    problem = tiny_problem(rates=Rates(2, 0.5, 3), vehicles=(Vehicle("V", fixed_cost=100),))
    assert evaluate(problem, [VAN]).cost == 3 * 3.5 + 4 * 2.5 + 5 * 3 + 100


def test_customers_on_no_route_are_unserved():
    assert [customer.id for customer in evaluate(tiny_problem(), [ROUND]).unserved] == ["C"]


def test_fractions_fit_their_sum():
    problem = with_customer(with_customer(tiny_problem(), "A", demand=0.1), "B", demand=0.2)
    assert not evaluate(replace(problem, depots=(Depot("D1", 0, 0, 0.3),)), [ROUND]).violations
    assert evaluate(replace(problem, depots=(Depot("D1", 0, 0, 0.29999),)), [ROUND]).violations


def test_departure_is_delayed_as_far_as_the_windows_allow():
    problem = with_customer(tiny_problem(), "A", latest=13, service=2)
    (route,) = evaluate(with_customer(problem, "B", earliest=30), [ROUND]).routes
    assert (route.departure, route.return_time) == (10, 35)
    assert [(v.arrival, v.service_start) for v in route.visits] == [(13, 13), (19, 30)]


@pytest.mark.parametrize(
    ("problem", "routes", "words"),
    [
        (tiny_problem(), [Route("D1", None, ("C",))], "D1 ships 4"),
        (tiny_problem(), [ROUND, Route("D2", None, ("A",))], "A is served 2 times"),
        (tiny_problem(), [Route("D2", None, ("A",)), Route("D2", None, ("B",))], "2 rounds"),
        (tiny_problem(covered=np.array([[1, 0, 0], [1, 1, 1]], bool)), [ROUND], "outside"),
        (with_customer(tiny_problem(), "A", depot="D2"), [ROUND], "pinned to D2"),
        (with_customer(tiny_problem(), "B", latest=6), [ROUND], "reaches B at 00:07"),
        (tiny_problem(depots=(replace(DEPOTS[0], latest=11),)), [ROUND], "is back at 00:12"),
        (tiny_problem(vehicles=(Vehicle("V", "D2"),)), [VAN], "based at D2"),
        (tiny_problem(vehicles=(Vehicle("V", capacity=2),)), [VAN], "carries 3"),
        (tiny_problem(vehicles=(Vehicle("V", max_distance=11),)), [VAN], "drives 12"),
        (tiny_problem(vehicles=(Vehicle("V", max_duration=11),)), [VAN], "takes 12"),
        (tiny_problem(vehicles=(Vehicle("V", count=0),)), [VAN], "there are 0"),
        (tiny_problem(travel=Travel(np.full((5, 5), inf))), [ROUND], "no way through"),
    ],
)
def test_each_broken_limit_is_named(problem, routes, words):
    (violation,) = evaluate(problem, routes).violations
    assert words in violation


@pytest.mark.parametrize("route", [Route("X", None, ("A",)), VAN, Route("D1", None, ("X",))])
def test_unknown_ids_are_refused(route):
    with pytest.raises(InputError, match="not among"):
        evaluate(tiny_problem(), [route])


def test_great_circles_cross_the_antimeridian():
    degree = straight_distances(np.array([179.5, 0.0]), np.array([-179.5, 0.0]), geographic=True)
    assert degree == pytest.approx(111.195, abs=1e-3)


def test_clock_text():
    assert [clock_text(m) for m in (510, 1950, inf)] == ["08:30", "08:30 +1d", ""]


def test_a_broken_limit_is_told_with_its_unit():
    problem = Problem((Depot("D", 0, 0, 4000),), (Customer("A", 1, 0, 4276),), load_unit="kg")
    assert evaluate(problem, [Route("D", None, ("A",))]).violations == (
        "D ships 4,276 kg, over its capacity of 4,000 kg.",
    )
