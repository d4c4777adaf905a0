"""The search's sense of size, read off a first plan, so that no unit or instance is special."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from mdga.solvers.search.worker import Worker

HOTTEST, COLDEST = 1.5, 0.02  # Temperatures, in typical legs.
LONGEST_STRING = 15


@dataclass(frozen=True)
class Scales:
    leg_cost: float = 1.0  # Of a typical leg between customers.
    route_size: float = 10.0
    weights: tuple[float, ...] = (1.0, 1.0, 1.0, 1.0)  # For `Worker.set_soft_limits`.

    @property
    def exchanges(self) -> int:
        """For each string removal. Long routes need more, since strings cannot reshape a round."""
        return 1 + int(min(self.route_size * np.clip(self.route_size / 40, 0.3, 1.5), 800))

    @property
    def depth(self) -> float:
        """How many iterations on short routes one iteration here is worth."""
        return 1 + self.exchanges / 40

    @property
    def slice(self) -> int:
        """Iterations that take about ten milliseconds."""
        return 1 + int(50_000 / (25 + self.route_size / 2 + self.exchanges))

    def tune(self, worker: Worker) -> None:
        worker.control["longest_string"] = np.clip(self.route_size, 2, LONGEST_STRING)
        worker.control["exchanges"] = self.exchanges


def measure_scales(worker: Worker) -> Scales:
    state, rates = worker.state, worker.instance.problem.rates
    stops = state.nodes[: worker.instance.size]
    stops = stops[stops["route"] >= 0]
    if not len(stops):
        return Scales()
    on_board = state.routes["load"][stops["route"]] - stops["dropped"] + stops["demand"]
    costs, inner = stops["leg"] * (rates.distance + rates.load * on_board), stops["rank"] > 1
    leg_cost = costs[inner].sum() / max(inner.sum(), 1)
    # Where trips are direct, or orders share addresses, the legs between customers say little.
    leg_cost = max(leg_cost, 0.05 * worker.control["cost"] / len(stops)) or 1.0
    typical = [stops[field].mean() or 1.0 for field in ("demand", "leg", "minutes", "demand")]
    # A large plan mends a broken limit slowly, so it starts out stricter.
    weights = np.clip(len(stops) / 100, 2, 10) * leg_cost / np.array(typical)
    return Scales(float(leg_cost), len(stops) / int((~inner).sum()), tuple(weights))
