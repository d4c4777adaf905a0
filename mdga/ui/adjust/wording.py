"""Changes in figures, and routes, as the Adjust and Compare pages name them."""

from __future__ import annotations

from mdga.maps.units import amount_text, number_text
from mdga.model.plan import Plan
from mdga.model.wording import counted


def change_text(change: float, unit: str = "", of: float = 0.0) -> str:
    """Such as "+12.5 km", or with a whole to measure it by, "−40 km (−1.2%)"."""
    if number_text(change) == "0":
        return "no change"
    sign = "+" if change > 0 else "−"
    part = abs(change) / of if of else 0.0
    share = f" ({sign}{part:.{1 if part >= 0.01 else 2}%})" if part >= 0.00005 else ""
    return f"{sign}{amount_text(abs(change), unit)}{share}"


def route_text(plan: Plan, index: int) -> str:
    route = plan.routes[index]
    vehicle = f", {route.vehicle}" if route.vehicle else ""
    return f"Route {index + 1}{vehicle}, {counted(len(route.stops), 'stop')}"
