"""Distances and driving times that need no road network."""

from mdga.distances.choice import travel_for

__all__ = ["travel_for"]
