"""Distances and driving times that need no road network."""

from mdga.distances.sources import travel_for

__all__ = ["travel_for"]
