"""Section 2.1: the outer, single-parent genetic algorithm, which gives each customer a depot."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from random import Random

import numpy as np

from mdga.model.dual_ga_parameters import DualGaParameters
from mdga.solvers.dual_ga.cover import LEFT_OUT, Cover, Genes
from mdga.solvers.dual_ga.inner import LEAST_COST

SWAP_BACK_PROBABILITY = 0.5


def evolve_assignments(
    population: list[Genes],
    cover: Cover,
    objective: Callable[[Sequence[Genes]], list[float]],
    parameters: DualGaParameters,
    chance: Random,
) -> Iterator[Genes]:
    """Yield the best individual of generation 0, 1, 2 and so on, without end."""
    best, best_cost = population[0], np.inf
    while True:
        costs = objective(population)
        if min(costs) < best_cost:
            best_cost = min(costs)
            best = population[costs.index(best_cost)]
        yield best
        population = [best, *roulette(population, costs, len(population) - 1, chance)]
        cross_population(population, cover, parameters.outer_crossover, chance)


def fitness(cost: float) -> float:
    """Section 2.1.4."""
    return 1 / max(cost, LEAST_COST)


def roulette(
    population: list[Genes], costs: list[float], count: int, chance: Random
) -> list[Genes]:
    """Section 2.1.5: draw individuals in proportion to their fitness."""
    return chance.choices(population, weights=[fitness(cost) for cost in costs], k=count)


def cross_population(
    population: list[Genes], cover: Cover, probability: float, chance: Random
) -> None:
    """Section 2.1.6: `num` single-parent crossovers, with their first and last steps."""
    num = sum(chance.random() < probability for _ in population)
    someone_waits = bool(((population[0] == LEFT_OUT) & cover.covers.any(axis=0)).any())
    for _ in range(num):
        h = chance.randrange(len(population))  # Step 1.
        if someone_waits and chance.random() < 0.5:
            child = exchange_left_out(population[h], cover, chance)
        else:
            child = single_parent_crossover(population[h], cover, chance)
        if cover.is_valid(child):  # Step 8.
            population[h] = child


def single_parent_crossover(parent: Genes, cover: Cover, chance: Random) -> Genes:
    """Steps 2 to 7. Where the paper draws until a draw suits, this draws among those that do."""
    movable = ((cover.A[cover.depots] > 1) & (parent != LEFT_OUT)).nonzero()[0]
    if not len(movable):  # No regions overlap, and step 3 would never end.
        return parent
    n1 = movable[chance.randrange(len(movable))]  # Step 2.
    m1 = int(parent[n1])  # Step 3.
    m2 = chance.choice([depot for depot in cover.choices[n1] if depot != m1])  # Step 4.
    overlap = cover.U[cover.pair_index(m1, m2)]  # Step 5.
    child = parent.copy()
    child[n1] = m2  # Step 6.
    at_m2 = overlap[parent[overlap] == m2]  # Step 7.
    if len(at_m2) and chance.random() <= SWAP_BACK_PROBABILITY:
        n2 = at_m2[chance.randrange(len(at_m2))]
        child[n2] = m1
    return child


def exchange_left_out(parent: Genes, cover: Cover, chance: Random) -> Genes:
    """Serve a waiting customer in place of one of equal priority, so that cost settles the tie.

    Not in the paper, where everyone fits.
    """
    waiting = np.flatnonzero((parent == LEFT_OUT) & (cover.A[cover.depots] > 0))
    entering = waiting[chance.randrange(len(waiting))]
    equals = np.flatnonzero((parent != LEFT_OUT) & (cover.priorities == cover.priorities[entering]))
    if not len(equals):
        return parent
    child = parent.copy()
    child[entering] = chance.choice(cover.choices[entering])
    child[equals[chance.randrange(len(equals))]] = LEFT_OUT
    return child
