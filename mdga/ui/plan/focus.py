"""What the planner is looking at. The map and all the tables follow it."""

from __future__ import annotations

from mdga.maps import Highlight
from mdga.planning import Result
from mdga.ui.workspace import Workspace


class Focus:
    """Indices into the result's depots and routes, and a customer's id."""

    def __init__(self, result: Result) -> None:
        self._result = result
        self.depot: int | None = None
        self.route: int | None = None
        self.customer: str | None = None

    def on_depot(self, depot: int | None) -> None:
        self.depot, self.route, self.customer = depot, None, None

    def on_route(self, route: int | None) -> None:
        self.depot, self.route, self.customer = None, route, None

    def on_customer(self, customer: str | None) -> None:
        self.customer = customer

    def on_click(self, customer: str | None) -> None:
        """A click on the map. On empty ground it shows everything again."""
        if customer is None:
            self.on_depot(None)
        self.customer = customer

    @property
    def highlight(self) -> Highlight:
        depot = None if self.depot is None else self._result.dataset.depots[self.depot].id
        return Highlight(depot, self.route, () if self.customer is None else (self.customer,))

    @property
    def routes(self) -> list[int]:
        """Those in focus, or all."""
        depot, routes = self.highlight.depot, self._result.plan.routes
        if self.route is not None:
            return [self.route]
        return [index for index, route in enumerate(routes) if depot in (None, route.depot)]


def focus_on(work: Workspace, result: Result) -> Focus:
    """It lasts as long as the plan does."""
    return work.remember("focus", (result,), lambda: Focus(result))
