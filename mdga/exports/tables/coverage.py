"""Whom each region covers (the paper's A), and whom each pair of regions shares (its U)."""

from __future__ import annotations

from math import fsum
from typing import TYPE_CHECKING

import numpy as np

from mdga.exports.tables.table import Column, Row, Table, finite
from mdga.maps.units import units_of
from mdga.model.tables import Dataset

if TYPE_CHECKING:
    from mdga.coverage import Coverage

_LISTED_IDS = 40  # A cell with thousands of ids helps nobody, and slows the page.


def coverage_table(dataset: Dataset, coverage: Coverage) -> Table:
    """A row for each of the dataset's depots, in order."""
    load = units_of(dataset).load
    columns = (
        Column("depot", "Depot"),
        Column("name", "Name"),
        Column("customer_count", "Customers", "count"),
        Column("sole_count", "Only here", "count"),
        Column("demand", "Demand in region", "number", load),
        Column("sole_demand", "Demand only here", "number", load),
        Column("capacity", "Capacity", "number", load),
        Column("customers", "Who"),
    )
    ids = np.array([customer.id for customer in dataset.customers], dtype=object)
    demands = np.array([customer.demand for customer in dataset.customers], dtype=np.float64)
    has_one_depot = coverage.covered.sum(axis=0) == 1
    rows: list[Row] = [
        (
            depot.id,
            depot.name,
            int(inside.sum()),
            int((inside & has_one_depot).sum()),
            float(demands[inside].sum()),
            float(demands[inside & has_one_depot].sum()),
            finite(depot.capacity),
            _listed(tuple(ids[inside])),
        )
        for depot, inside in zip(dataset.depots, coverage.covered, strict=True)
    ]
    return Table("Coverage", columns, rows)


def overlap_table(dataset: Dataset, coverage: Coverage) -> Table:
    """A row for each pair of regions that share ground or customers. None without regions."""
    columns = (
        Column("depot", "Depot"),
        Column("other_depot", "Other depot"),
        Column("customer_count", "Shared customers", "count"),
        Column("demand", "Shared demand", "number", units_of(dataset).load),
        Column("customers", "Who"),
    )
    demand_of = {customer.id: customer.demand for customer in dataset.customers}.__getitem__
    shared = coverage.shared_customers() if coverage.regions else {}
    rows: list[Row] = [
        (*pair, len(ids), fsum(map(demand_of, ids)), _listed(ids))
        for pair, ids in {**dict.fromkeys(coverage.overlaps(), ()), **shared}.items()
    ]
    return Table("Overlaps", columns, rows)


def _listed(ids: tuple[str, ...]) -> str:
    rest = len(ids) - _LISTED_IDS
    return ", ".join(ids[:_LISTED_IDS]) + (f" and {rest:,} more" if rest > 0 else "")
