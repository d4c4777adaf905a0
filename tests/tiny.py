"""A problem small enough to cost by hand. Its legs are sides of 3-4-5 triangles."""

from dataclasses import replace

from mdga.model.problem import Problem
from mdga.model.tables import Customer, Depot

DEPOTS = (Depot("D1", 0, 0, capacity=3), Depot("D2", 20, 0, capacity=10))
CUSTOMERS = (Customer("A", 3, 0, 2), Customer("B", 3, 4, 1), Customer("C", 20, 5, 4))


def tiny_problem(**changes):
    return replace(Problem(DEPOTS, CUSTOMERS), **changes)


def with_customer(problem, customer_id, **changes):
    customers = [replace(c, **changes) if c.id == customer_id else c for c in problem.customers]
    return replace(problem, customers=tuple(customers))
