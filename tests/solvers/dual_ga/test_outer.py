from collections import Counter
from itertools import combinations
from random import Random

import numpy as np
import pytest

from mdga.model.problem import Problem
from mdga.model.tables import Customer, Depot
from mdga.solvers.dual_ga.cover import Cover
from mdga.solvers.dual_ga.initial import initial_population
from mdga.solvers.dual_ga.outer import cross_population, roulette, single_parent_crossover


def cover_of(covered, capacity=99):
    depots = tuple(Depot(f"D{i}", 0, 0, capacity) for i in range(len(covered)))
    customers = tuple(Customer(f"C{i}", 1, 1) for i in range(len(covered[0])))
    return Cover(Problem(depots, customers, covered=np.array(covered, dtype=bool)))


def test_a_counts_each_customers_depots_and_u_lists_each_overlap():
    cover = cover_of([[1, 1, 0, 1], [0, 1, 1, 1], [0, 0, 1, 1], [0, 0, 0, 1]])
    assert cover.A[4].tolist() == [1, 2, 2, 4]
    assert [cover.pair_index(j, i) for i, j in combinations(range(4), 2)] == list(range(6))
    assert [overlap.tolist() for overlap in cover.U] == [[1, 3], [3], [3], [2, 3], [3], [3]]


def test_the_crossover_moves_a_shared_customer_and_swaps_back_half_the_time():
    cover, chance = cover_of([[1, 1, 1, 0], [0, 1, 1, 1]]), Random(1)
    parent = np.array([0, 0, 1, 1], dtype=np.int16)
    children = Counter(tuple(single_parent_crossover(parent, cover, chance)) for _ in range(2000))
    shares = {child: count / 2000 for child, count in children.items()}
    expected = {(0, 1, 0, 1): 0.5, (0, 1, 1, 1): 0.25, (0, 0, 0, 1): 0.25}
    assert shares == pytest.approx(expected, abs=0.04)


def test_individuals_start_valid_and_varied_and_stay_valid():
    cover, chance = cover_of([[1] * 40] * 8, capacity=5), Random(1)
    population = initial_population(cover, 20, chance, lambda: False)
    before = {genes.tobytes() for genes in population}
    cross_population(population, cover, 1.0, chance)
    assert len(before) == 20
    assert before != {genes.tobytes() for genes in population}
    assert all(np.bincount(genes).tolist() == [5] * 8 for genes in population)


def test_roulette_draws_in_inverse_proportion_to_cost():
    drawn = roulette(["cheap", "dear"], [1.0, 3.0], 4000, Random(1))
    assert drawn.count("cheap") / 4000 == pytest.approx(0.75, abs=0.03)
