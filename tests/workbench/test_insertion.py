from math import inf, isfinite

import pytest

from mdga.model.evaluate import drive, evaluate, route_faults
from mdga.model.plan import Route
from mdga.model.tables import Vehicle
from mdga.workbench.insertion import Placement, best_placement, hosts, price_positions
from tests.tiny import tiny_problem
from tests.workbench.cases import planned, random_case


@pytest.mark.parametrize("seed", range(20))
def test_prices_and_the_best_place_agree_with_driving_every_place(seed):
    dataset, settings = random_case(seed)
    project, prepared = planned(dataset, None, settings)
    problem, plan = prepared.problem, project.result.plan
    for customer in dataset.customers[:6]:
        candidates = [h for d in dataset.depots for h in hosts(problem, plan, customer.id, d.id)]
        feasible = {}
        for host in candidates:
            before = drive(problem, host.route).cost if host.route.stops else 0
            prices, promising = price_positions(problem, host.route, customer.id)
            for position, price in enumerate(prices):
                after = drive(problem, Placement(host, position).route_with(customer.id))
                if isfinite(before):
                    assert price == pytest.approx(after.cost - before)
                if not any(route_faults(problem, after)):
                    assert promising[position]
                    feasible[Placement(host, position)] = price
        best = best_placement(problem, candidates, customer.id)
        assert feasible.get(best, inf) == min(feasible.values(), default=inf)


def test_a_new_route_is_offered_only_for_a_vehicle_that_is_free_there():
    fleet = Vehicle("van", None, 1), Vehicle("cart", "D1", 2), Vehicle("truck", "D2", 1)
    problem = tiny_problem(vehicles=fleet)
    plan = evaluate(problem, [Route("D1", "van", ("A", "B")), Route("D2", "truck", ("C",))])
    offered = [(h.route.vehicle, h.index) for h in hosts(problem, plan, "C", "D1")]
    assert offered == [("van", 0), ("cart", None)]


def test_a_depot_whose_only_round_is_locked_has_no_room():
    project, prepared = planned()
    locks = {Route("D1", None, ("A", "B"))}
    assert hosts(prepared.problem, project.result.plan, "C", "D1", locks) == []
