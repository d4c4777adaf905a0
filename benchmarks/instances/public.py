"""Public instances in their own formats, under the conventions of their published values."""

from __future__ import annotations

from math import inf
from pathlib import Path

import numpy as np
import vrplib

from benchmarks.instances.instance import Instance
from mdga.model.rates import DISTANCE_ONLY, Rates
from mdga.model.tables import Customer, Dataset, Depot, Matrix, Vehicle
from mdga.model.travel import straight_distances

# Each objective's rates, and what is added to a distance before it is floored.
TSPLIB_OBJECTIVES = {
    "cvrp": (DISTANCE_ONLY, 0.5),
    "tsp": (DISTANCE_ONLY, 0.5),
    "closed": (Rates(1.0, 1.0, 1.0), 0.5),  # Latency, with the return as one more visit.
    "open": (Rates(0.0, 1.0, 0.0), 0.0),  # Latency without the return.
}
_MULTI_DEPOT, _WITH_WINDOWS = 2, 6  # Cordeau's problem types.


def read_public(path: Path, objective: str, reference: float | None) -> Instance:
    if objective == "cordeau":
        return Instance(_read_cordeau(path), DISTANCE_ONLY, reference)
    if objective not in TSPLIB_OBJECTIVES:
        known = ", ".join(["cordeau", *TSPLIB_OBJECTIVES])
        raise ValueError(f"the objective {objective!r} is none of {known}")
    rates, rounding = TSPLIB_OBJECTIVES[objective]
    return Instance(_read_tsplib(path, objective == "cvrp", rounding), rates, reference, True)


def _read_cordeau(path: Path) -> Dataset:
    """A header, each depot's vehicle limits, the customers, and last the depots."""
    header, *rows = ([*map(float, line.split())] for line in path.read_text().splitlines())
    rows = [row for row in rows if row]
    kind, fleet_size, customer_count, depot_count = map(int, header)
    if kind not in (_MULTI_DEPOT, _WITH_WINDOWS):
        raise ValueError(f"Cordeau's type {kind} is not a multi-depot problem")
    if len(rows) < customer_count + 2 * depot_count:
        raise ValueError("it has fewer rows than its header says")
    limits, places = rows[:depot_count], rows[depot_count:]
    windows = [row[-2:] if kind == _WITH_WINDOWS else [0.0, inf] for row in places]
    customers: list[Customer] = []
    depots: list[Depot] = []
    for index, (row, (earliest, latest)) in enumerate(zip(places, windows, strict=True)):
        _, x, y, *work = row
        if index < customer_count:
            service, demand = work[:2]
            customers.append(Customer(f"C{index + 1}", x, y, demand, "", service, earliest, latest))
        elif len(depots) < depot_count:
            depots.append(Depot(f"D{len(depots) + 1}", x, y, earliest=earliest, latest=latest))
    vehicles = tuple(
        Vehicle(f"V{depot.id}", depot.id, fleet_size, capacity, max_duration=duration or inf)
        for depot, (duration, capacity) in zip(depots, limits, strict=True)
    )
    return Dataset(tuple(depots), tuple(customers), vehicles, geographic=False)


def _read_tsplib(path: Path, has_fleet: bool, rounding: float) -> Dataset:
    """The first node is the depot."""
    fields = vrplib.read_instance(path, compute_edge_weights=False)
    if fields.get("edge_weight_type") != "EUC_2D":
        raise ValueError("only the edge weight type EUC_2D is read")
    points = np.asarray(fields["node_coord"], dtype=float)
    demands = np.asarray(fields["demand"] if has_fleet else np.ones(len(points)), dtype=float)
    (x, y, _), *rows = np.column_stack([points, demands]).tolist()
    customers = tuple(Customer(f"C{number}", *row) for number, row in enumerate(rows, 1))
    fleet = (Vehicle("V", "D", len(customers), float(fields["capacity"])),) if has_fleet else ()
    lengths = np.floor(straight_distances(points[:, None], points[None], False) + rounding)
    matrix = Matrix(("D", *(customer.id for customer in customers)), lengths)
    return Dataset((Depot("D", x, y),), customers, fleet, geographic=False, distances=matrix)
