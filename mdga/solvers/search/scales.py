"""The search's sense of size, read off a first plan, so that no unit or instance is special."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from mdga.solvers.search.tuning import P
from mdga.solvers.search.worker import Worker


@dataclass(frozen=True)
class Scales:
    leg_cost: float = 1.0  # Of a typical leg between customers. The unit of temperature.
    route_size: float = 10.0
    weights: tuple[float, float, float, float] = (1.0, 1.0, 1.0, 1.0)

    @property
    def slice(self) -> int:
        """Iterations that take a few milliseconds."""
        return 1 + int(30_000 / (self.route_size + 25))

    def tune(self, worker: Worker) -> None:
        c = worker.control
        L = self.route_size
        c["mean_removed"] = P["mean_removed"]
        c["longest_string"] = min(P["longest"], max(L, 2))
        c["split_share"] = P["split"]
        c["blink_below"] = P["blink"] * 65536
        c["near"] = P["near"]
        c["exchanges"] = max(P["exmin"], min(P["exmax"], P["exch"] * L))
        c["tolerated"] = P["tolerated"]
        c["adapt_up"] = P["up"]
        c["adapt_down"] = P["down"]
        c["force_new"] = P["force_new"]
        c["x"] = [P[f"x{i}"] for i in range(8)]


def measure_scales(worker: Worker) -> Scales:
    state, problem = worker.state, worker.instance.problem
    stops = state.nodes[: worker.instance.size]
    stops = stops[stops["route"] >= 0]
    if not len(stops):
        return Scales()
    on_board = state.routes["load"][stops["route"]] - stops["dropped"] + stops["demand"]
    rates = problem.rates.distance + problem.rates.load * on_board
    costs, inner = stops["leg"] * rates, stops["rank"] > 1
    routes = len(stops) - int(inner.sum())
    leg_cost = costs[inner].sum() / max(inner.sum(), 1)
    if inner.mean() < 0.3 or leg_cost <= 0:  # Nearly all trips are direct, or all in one place.
        leg_cost = 0.2 * worker.control["cost"] / len(stops) or 1.0
    length = stops["leg"].mean() or 1.0
    minutes = stops["minutes"].mean() or 1.0
    per_load = leg_cost / (stops["demand"].mean() or 1.0)
    weights = P["w"] * np.array([per_load, leg_cost / length, leg_cost / minutes, per_load])
    return Scales(float(leg_cost), len(stops) / routes, tuple(weights))
