"""GPX 1.1 for navigation devices: waypoints, a route of stops for each driver, and its track."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from mdga.exports.lines import Point, cut_at_antimeridian, route_lines
from mdga.exports.text import markup
from mdga.maps.units import amount_text, place_text, units_of
from mdga.model.clock import clock_text
from mdga.model.plan import PlannedRoute
from mdga.model.tables import Customer, Depot

if TYPE_CHECKING:
    from mdga.planning import Result

_OPENING = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    '<gpx version="1.1" creator="mdga" xmlns="http://www.topografix.com/GPX/1/1">'
)


def routes_gpx(result: Result) -> bytes:
    dataset, plan = result.dataset, result.plan
    depots = {depot.id: depot for depot in dataset.depots}
    customers = {customer.id: customer for customer in dataset.customers}
    load_unit = units_of(dataset).load
    waypoints = [_place("wpt", depot, place_text(depot), "Depot") for depot in dataset.depots]
    routes, tracks = [], []
    lines = route_lines(dataset, plan)
    for number, (route, line) in enumerate(zip(plan.routes, lines, strict=True), 1):
        about = _about(number, route, depots[route.depot])
        stops = _route_points(route, depots[route.depot], customers, load_unit)
        routes += [f"<rte>{about}", *stops, "</rte>"]
        tracks += [f"<trk>{about}", *map(_segment, cut_at_antimeridian(line)), "</trk>"]
    metadata = f"<metadata><desc>Distances: {markup(plan.distances_used)}</desc></metadata>"
    # The schema fixes this order.
    return "\n".join([_OPENING, metadata, *waypoints, *routes, *tracks, "</gpx>\n"]).encode()


def _about(number: int, route: PlannedRoute, depot: Depot) -> str:
    facts = [route.vehicle, f"Stops: {len(route.stops)}", amount_text(route.distance, "km")]
    labels = _labels(f"Route {number} from {place_text(depot)}", ", ".join(filter(None, facts)))
    return f"{labels}<number>{number}</number>"


def _route_points(
    route: PlannedRoute, depot: Depot, customers: dict[str, Customer], load_unit: str
) -> Iterator[str]:
    leaving = f"Leave {clock_text(route.departure)} with {amount_text(route.load, load_unit)}"
    yield _place("rtept", depot, place_text(depot), leaving)
    for stop, visit in enumerate(route.visits, 1):
        customer = customers[visit.customer]
        task = (
            f"Arrive {clock_text(visit.arrival)}, deliver {amount_text(customer.demand, load_unit)}"
            f", leave with {amount_text(visit.load_on_leaving, load_unit)}"
        )
        yield _place("rtept", customer, f"{stop}. {place_text(customer)}", task)
    yield _place("rtept", depot, place_text(depot), f"Back {clock_text(route.return_time)}")


def _place(tag: str, place: Depot | Customer, name: str, description: str) -> str:
    return f"<{tag} {_position((place.x, place.y))}>{_labels(name, description)}</{tag}>"


def _labels(name: str, description: str) -> str:
    return f"<name>{markup(name)}</name><desc>{markup(description)}</desc>"


def _segment(points: list[Point]) -> str:
    return "\n".join(
        ["<trkseg>", *(f"<trkpt {_position(point)}/>" for point in points), "</trkseg>"]
    )


def _position(point: Point) -> str:
    longitude = min(point[0], 179.9999999)  # GPX allows -180, but not 180.
    return f'lat="{point[1]:.7f}" lon="{longitude:.7f}"'
