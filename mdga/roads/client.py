"""OSRM's table, route and nearest services, in requests that fit the server's limits.

Points are rows of longitude and latitude. Results are in OSRM's metres and seconds.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from mdga.model.errors import RoutingError
from mdga.model.plan import Path
from mdga.model.travel import Floats
from mdga.roads.control import Watch
from mdga.roads.transport import Refusal, Transport

STOCK_TABLE_SIDE = 100  # osrm-routed's default. It also keeps every URL under 8 kB.
_ROUTE_POINTS = 200
# Without continue_straight=false a route may not turn at a stop, as the table assumes it can.
_ROUTE_OPTIONS = "continue_straight=false&steps=true&overview=false&geometries=geojson"


@dataclass(frozen=True, eq=False)
class Tile:
    """A block of the table. `inf` means no way through."""

    rows: slice
    columns: slice
    metres: Floats
    seconds: Floats
    origin_gaps: Floats  # Metres from each point to the road that stood in for it.
    destination_gaps: Floats


class Client:
    def __init__(self, transport: Transport, table_side: int = STOCK_TABLE_SIDE) -> None:
        self._transport = transport
        self._table_side = table_side
        self._route_points = _ROUTE_POINTS
        self._server_limits_snapping = False

    def tiles(self, origins: Floats, destinations: Floats, watch: Watch) -> Iterator[Tile]:
        """Blocks that cover the table once. They shrink if the server finds them too big."""
        pending = [(slice(0, len(origins)), slice(0, len(destinations)))]
        while pending:
            rows, columns = pending.pop()
            longest = max(rows.stop - rows.start, columns.stop - columns.start)
            if longest > self._table_side:
                row_parts, column_parts = self._split(rows), self._split(columns)
                pending += [(some, others) for some in row_parts for others in column_parts]
                continue
            try:
                yield self._tile(origins, destinations, rows, columns, watch)
            except Refusal as refusal:
                if refusal.code != "TooBig" or longest == 1:
                    raise
                self._table_side = (longest + 1) // 2
                pending.append((rows, columns))

    def legs(self, points: Floats, watch: Watch) -> list[Path]:
        """The streets from each point to the next."""
        legs: list[Path] = []
        while len(legs) < len(points) - 1:
            stretch = points[len(legs) : len(legs) + self._route_points]
            try:
                legs += self._route(stretch, watch)
            except Refusal as refusal:
                if refusal.code != "TooBig" or len(stretch) == 2:
                    raise
                self._route_points = max(2, len(stretch) // 2)
        return legs

    def gap_to_any_road(self, point: Floats, watch: Watch) -> float:
        """Unlike the table, this counts roads that are cut off from the main network."""
        body = self._get("nearest", point[np.newaxis], "number=1", watch)
        with self._reading():
            return float(body["waypoints"][0]["distance"])

    def _split(self, span: slice) -> list[slice]:
        parts = -(-(span.stop - span.start) // self._table_side)
        edges = np.linspace(span.start, span.stop, parts + 1).round().astype(int).tolist()
        return [slice(edges[part], edges[part + 1]) for part in range(parts)]

    def _tile(
        self, origins: Floats, destinations: Floats, rows: slice, columns: slice, watch: Watch
    ) -> Tile:
        points = np.concatenate([origins[rows], destinations[columns]])
        height = rows.stop - rows.start
        shape = height, len(points) - height
        indices = [str(index) for index in range(len(points))]
        options = f"sources={';'.join(indices[:height])}&destinations={';'.join(indices[height:])}"
        try:
            body = self._get("table", points, f"annotations=distance,duration&{options}", watch)
        except Refusal as refusal:
            if refusal.code in ("InvalidQuery", "NotImplemented"):
                advice = "Distance tables need a recent OSRM: update the server."
                raise RoutingError(f"{refusal} {advice}") from None
            raise
        with self._reading():
            metres, seconds = _cells(body["distances"], shape), _cells(body["durations"], shape)
            no_way = np.isinf(metres) | np.isinf(seconds)
            metres[no_way] = seconds[no_way] = np.inf
            gaps = _gaps(body["sources"], shape[0]), _gaps(body["destinations"], shape[1])
            return Tile(rows, columns, metres, seconds, *gaps)

    def _route(self, points: Floats, watch: Watch) -> list[Path]:
        body = self._get("route", points, _ROUTE_OPTIONS, watch)
        with self._reading():
            legs = zip(points[1:], body["routes"][0]["legs"], strict=True)
            return [_path(leg) for _, leg in legs]

    def _get(self, service: str, points: Floats, options: str, watch: Watch) -> dict[str, Any]:
        coordinates = ";".join(f"{x:.6f},{y:.6f}" for x, y in points.tolist())
        options += "&generate_hints=false"
        if not self._server_limits_snapping:
            try:
                return self._transport.get(service, coordinates, options, watch)
            except Refusal as refusal:
                if refusal.code != "NoSegment":
                    raise
                self._server_limits_snapping = True  # One far point would fail a whole request.
        options += "&radiuses=" + ";".join(["unlimited"] * len(points))
        return self._transport.get(service, coordinates, options, watch)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (LookupError, TypeError, ValueError) as fault:
            raise RoutingError(
                f"{self._transport.name} gave an incomplete answer. "
                "Check that it is a recent OSRM server."
            ) from fault


def _cells(rows: list[list[float | None]], shape: tuple[int, int]) -> Floats:
    cells = np.array(rows, dtype=np.float64)
    if cells.shape != shape:
        raise ValueError(f"Expected {shape} cells, not {cells.shape}.")
    # Unreachable pairs are null, and rounding can leave neighbours slightly below zero.
    return np.where(np.isnan(cells), np.inf, np.maximum(cells, 0.0))


def _gaps(waypoints: list[dict[str, Any]], count: int) -> Floats:
    return np.array([float(waypoint["distance"]) for waypoint in waypoints]).reshape(count)


def _path(leg: dict[str, Any]) -> Path:
    steps = (step["geometry"]["coordinates"] for step in leg["steps"])
    corners = ((float(x), float(y)) for step in steps for x, y in step)
    path = tuple(corner for corner, _ in groupby(corners))
    return path if len(path) > 1 else (path[0], path[0])
