from dataclasses import replace
from itertools import permutations, product
from math import inf

import numpy as np
import pytest

from mdga.model.dual_ga_parameters import DualGaParameters
from mdga.model.errors import InputError
from mdga.model.evaluate import evaluate
from mdga.model.plan import Route
from mdga.model.problem import Problem
from mdga.model.rates import Rates
from mdga.model.tables import Customer, Depot, Vehicle
from mdga.model.travel import Travel
from mdga.solvers.control import StoppingRule
from mdga.solvers.dual_ga import dual_ga
from mdga.solvers.dual_ga.router import Router
from tests.tiny import tiny_problem, with_customer

QUICK = DualGaParameters(outer_generations=8, inner_generations=10)


def plan_of(problem, seed=1, stop=None, parameters=QUICK, **options):
    routes = dual_ga(problem, stop or StoppingRule(), seed, parameters=parameters, **options)
    plan = evaluate(problem, routes)
    assert plan.violations == ()
    return plan


def scattered(seed, demands, capacities, priorities=None, **changes):
    chance = np.random.default_rng(seed)
    depots = [Depot(f"D{i}", *chance.uniform(0, 20, 2), c) for i, c in enumerate(capacities)]
    customers = [
        Customer(f"C{i}", *chance.uniform(0, 20, 2), d, priority=priorities[i] if priorities else 0)
        for i, d in enumerate(demands)
    ]
    return Problem(tuple(depots), tuple(customers), **changes)


def valid_assignments(problem):
    options = [[-1, *np.flatnonzero(column)] for column in problem.allowed.T]
    for genes in map(np.array, product(*options)):
        loads = np.bincount(genes + 1, problem.demands, len(problem.depots) + 1)[1:]
        if (loads <= problem.capacities + 1e-9).all():
            yield genes


def cheapest_round(problem, depot, customers):
    orders = permutations(problem.customers[index].id for index in customers)
    return min(evaluate(problem, [Route(depot.id, None, order)]).cost for order in orders)


@pytest.mark.parametrize("seed", range(3))
def test_finds_the_brute_force_optimum_on_one_way_distances(seed):
    travel = Travel(np.random.default_rng(seed).uniform(1, 9, (7, 7)))
    problem = scattered(seed, [1, 2, 0.5, 1.5, 1], [4, 4], travel=travel, rates=Rates(1, 0.5, 2))
    optimum = min(
        sum(
            cheapest_round(problem, d, np.flatnonzero(genes == i))
            for i, d in enumerate(problem.depots)
        )
        for genes in valid_assignments(problem)
        if genes.min() >= 0
    )
    assert plan_of(problem, parameters=DualGaParameters()).cost == pytest.approx(optimum)


def test_the_seed_alone_decides_the_plan():
    problem = scattered(1, [1] * 30, [12] * 3)
    assert plan_of(problem, threads=1) == plan_of(problem, threads=3)
    assert plan_of(problem, seed=1) != plan_of(problem, seed=-2)


def test_each_set_of_customers_is_routed_once(monkeypatch):
    routed, route = [], Router.route
    plan_of(tiny_problem())  # Loading the kernels routes a toy.
    monkeypatch.setattr(
        Router, "route", lambda self, sets: routed.extend(sets) or route(self, sets)
    )
    plan_of(scattered(1, [1] * 8, [8, 8]))
    assert len(routed) == len(set(routed)) > 40


def test_progress_never_worsens_and_ends_at_the_plan():
    reports = []
    plan = plan_of(scattered(2, [1] * 25, [10] * 3), report=reports.append)
    costs = [report.cost for report in reports if report.cost is not None]
    assert costs == sorted(costs, reverse=True)
    assert costs[0] > costs[-1] == plan.cost
    assert reports[-1].fraction == 1


def test_an_iteration_is_an_outer_generation():
    problem = scattered(2, [1] * 25, [10] * 3)
    limited = plan_of(problem, stop=StoppingRule(iterations=2))
    assert limited == plan_of(problem, parameters=replace(QUICK, outer_generations=2))
    assert limited.cost > plan_of(problem).cost


@pytest.mark.parametrize("stop", [StoppingRule(requested=lambda: True), StoppingRule(seconds=0.05)])
def test_an_early_end_still_serves_everyone_however_long_the_run_would_be(stop):
    plan_of(tiny_problem())
    endless = DualGaParameters(1000, 100_000, 0.5, 1000, 100_000)
    assert not plan_of(scattered(3, [1] * 200, [90] * 3), stop=stop, parameters=endless).unserved


def test_regions_that_do_not_overlap_and_depots_with_no_or_one_customer():
    covered = np.array([[1, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 0]], dtype=bool)
    plan = plan_of(scattered(1, [1] * 4, [inf] * 3, covered=covered))
    served = {route.depot: sorted(route.stops) for route in plan.routes}
    assert served == {"D0": ["C0", "C1", "C2"], "D1": ["C3"]}


@pytest.mark.parametrize("rates", [Rates(), Rates(0, 0, 0)])
def test_equal_fitnesses_and_free_plans(rates):
    customers = tuple(Customer(f"C{i}", 3, 4) for i in range(6))
    plan = plan_of(Problem((Depot("D", 0, 0),), customers, rates=rates))
    assert not plan.unserved
    assert plan.cost == 35 * rates.load


@pytest.mark.parametrize(("customers", "depots"), [(6, 3), (12, 4), (40, 3), (200, 10)])
@pytest.mark.parametrize("seed", range(3))
def test_capacity_exactly_equal_to_demand(seed, customers, depots):
    demands = np.random.default_rng(seed).integers(2, 21, customers) / 10
    capacities = [round(demands[depot::depots].sum(), 1) for depot in range(depots)]
    assert not plan_of(scattered(seed, demands, capacities)).unserved


@pytest.mark.parametrize("seed", range(25))
def test_a_shortage_serves_the_highest_priority_then_the_most_customers(seed):
    chance = np.random.default_rng(seed)
    priorities = (chance.integers(0, 4, 7) * (seed % 3) / 2).tolist()
    demands, capacities = chance.integers(1, 21, 7) / 10, chance.integers(5, 30, 2) / 10
    problem = scattered(seed, demands, capacities, priorities, covered=chance.random((2, 7)) < 0.8)
    best = max((np.dot(g >= 0, priorities), (g >= 0).sum()) for g in valid_assignments(problem))
    served = [problem.customer_index[s] for route in plan_of(problem).routes for s in route.stops]
    assert (sum(priorities[index] for index in served), len(served)) == best


def test_cost_decides_between_equals_who_do_not_all_fit():
    customers = tuple(Customer(f"C{x}", x, 0) for x in (90, 80, 2, 70, 1))
    plan = plan_of(Problem((Depot("D", 0, 0, capacity=2),), customers))
    assert plan.routes[0].stops == ("C1", "C2")


def test_nobody_to_serve():
    assert plan_of(tiny_problem(customers=())).routes == ()
    assert plan_of(tiny_problem(depots=())).routes == ()
    assert plan_of(tiny_problem(covered=np.zeros((2, 3), dtype=bool))).routes == ()


def test_pins_and_exclusions_hold():
    problem = with_customer(tiny_problem(excluded={"B": "No road."}), "A", depot="D2")
    (route,) = plan_of(problem).routes
    assert (route.depot, sorted(route.stops)) == ("D2", ["A", "C"])


@pytest.mark.parametrize(("closed", "all_served"), [(0.15, True), (0.9, False)])
@pytest.mark.parametrize("seed", range(3))
def test_legs_with_no_way_through_are_never_driven(seed, closed, all_served):
    chance = np.random.default_rng(seed)
    lengths = np.where(chance.random((12, 12)) < closed, inf, chance.uniform(1, 9, (12, 12)))
    plan = plan_of(scattered(seed, [0, 1] * 5, [inf] * 2, travel=Travel(lengths)))
    assert plan.cost < inf
    assert (not plan.unserved) == all_served


@pytest.mark.parametrize("share", [0, 1])
@pytest.mark.parametrize("generations", [0, 30])
def test_parameters_at_their_bounds(share, generations):
    parameters = DualGaParameters(2, generations, share, 2, generations, share, share, share, share)
    assert not plan_of(scattered(1, [1] * 9, [5, 5]), parameters=parameters).unserved


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (tiny_problem(vehicles=(Vehicle("V"),)), "remove the vehicles table"),
        (with_customer(tiny_problem(), "A", latest=600), "no time windows"),
        (scattered(1, [1] * 2001, [inf]), "at most 2,000 customers, and there are 2,001"),
        (scattered(1, [1], [inf] * 101), "at most 100 depots"),
    ],
)
def test_refusals_name_the_cause(problem, words):
    with pytest.raises(InputError, match=words):
        plan_of(problem)


@pytest.mark.parametrize(
    "change",
    [
        {"outer_population": 1},
        {"inner_population": 40.0},
        {"inner_generations": -1},
        {"outer_generations": True},
        {"elite_share": 1.5},
        {"mate_distance": float("nan")},
        {"inner_mutation": "0.1"},
    ],
)
def test_a_bad_parameter_is_named(change):
    with pytest.raises(InputError, match=next(iter(change)).replace("_", " ") + " is .* Give a"):
        DualGaParameters(**change)
