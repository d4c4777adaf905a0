"""What the planner points at: sent to a map as a highlight, and read back from a click."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mdga.model.tables import Dataset

# For st_folium's `returned_objects`. With any more, every pan would rerun the page.
CLICK_FIELDS = ["last_clicked"]


@dataclass(frozen=True)
class Highlight:
    """A depot or a route stands out while the rest fade, and customers get a ring."""

    depot: str | None = None
    route: int | None = None  # An index into the plan's routes.
    customers: tuple[str, ...] = ()


def customer_at(dataset: Dataset, click: Mapping[str, Any] | None) -> str | None:
    """The id of the customer last clicked, given what st_folium returned.

    The map's script adds the id to the click, so orders that share an address stay apart.
    """
    clicked = ((click or {}).get("last_clicked") or {}).get("customer")
    known = clicked is not None and any(customer.id == clicked for customer in dataset.customers)
    return clicked if known else None
