"""The dual genetic algorithm's parameters, with the paper's values as defaults."""

from dataclasses import dataclass


@dataclass(frozen=True)
class DualGaParameters:
    outer_population: int = 40  # K
    outer_generations: int = 200
    outer_crossover: float = 0.5
    inner_population: int = 40  # K1
    inner_generations: int = 200
    inner_crossover: float = 0.4
    inner_mutation: float = 0.1
    elite_share: float = 0.3  # P
    mate_distance: float = 0.125  # D
