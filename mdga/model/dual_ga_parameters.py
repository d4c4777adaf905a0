"""The dual genetic algorithm's parameters, with the paper's values as defaults."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from numbers import Integral, Real
from typing import Any

from mdga.model.errors import InputError

_LARGEST_POPULATION = 1_000
_MOST_GENERATIONS = 100_000


def _parameter(default: float, meaning: str, least: float = 0.0, most: float = 1.0) -> Any:
    """Flags and widgets are made from this metadata."""
    return field(default=default, metadata={"help": meaning, "min": least, "max": most})


@dataclass(frozen=True)
class DualGaParameters:
    outer_population: int = _parameter(40, "K: assignments in a generation", 2, _LARGEST_POPULATION)
    outer_generations: int = _parameter(200, "Generations of assignments", 0, _MOST_GENERATIONS)
    outer_crossover: float = _parameter(0.5, "Probability of the single-parent crossover")
    inner_population: int = _parameter(40, "K1: rounds in a generation", 2, _LARGEST_POPULATION)
    inner_generations: int = _parameter(200, "Generations of rounds", 0, _MOST_GENERATIONS)
    inner_crossover: float = _parameter(0.4, "Probability of the order crossover")
    inner_mutation: float = _parameter(0.1, "Probability of the swap mutation")
    elite_share: float = _parameter(0.3, "P: the share of rounds kept as the elite at first")
    mate_distance: float = _parameter(0.125, "D: how far apart in fitness two mates must be")

    def __post_init__(self) -> None:
        for parameter in fields(self):
            value = getattr(self, parameter.name)
            least, most = parameter.metadata["min"], parameter.metadata["max"]
            whole = isinstance(parameter.default, int)
            kind: Any = Integral if whole else Real
            if isinstance(value, bool) or not isinstance(value, kind) or not least <= value <= most:
                raise InputError(
                    f"The dual genetic algorithm's {parameter.name.replace('_', ' ')} is {value!r}."
                    f" Give a {'whole ' if whole else ''}number from {least:g} to {most:,g}."
                )
