"""How much of a search's time or iterations has been spent."""

from __future__ import annotations

from math import inf
from time import perf_counter

from mdga.solvers.control import StoppingRule


def suitable_seconds(customers: int) -> float:
    """The time to spend when the planner gives none."""
    return min(0.5 + customers / 100, 60.0)


class Budget:
    """Iterations count once, however many threads run them side by side."""

    def __init__(self, stop: StoppingRule, customers: int) -> None:
        self._stop, self._began = stop, perf_counter()
        self._iterations = inf if stop.iterations is None else stop.iterations
        self._seconds = inf if stop.seconds is None else stop.seconds
        if stop.iterations is None and stop.seconds is None:
            self._seconds = suitable_seconds(customers)
        self.iterations_done = 0
        self.cancelled = False

    def elapsed(self) -> float:
        return perf_counter() - self._began

    def spent(self) -> float:
        """From 0 to 1."""
        if self.interrupted() or self.iterations_done >= self._iterations:
            return 1.0
        return min(max(self.elapsed() / self._seconds, self.iterations_done / self._iterations), 1)

    def interrupted(self) -> bool:
        """Whether to stop in the middle of a round of work."""
        return self.cancelled or self.elapsed() >= self._seconds or self._stop.requested()

    def iterations_left(self, iterations_per_second: float) -> float:
        by_time = (self._seconds - self.elapsed()) * iterations_per_second
        return max(0.0, min(by_time, self._iterations - self.iterations_done))

    def share_of_iterations(self, share: float) -> float:
        return share * self._iterations
