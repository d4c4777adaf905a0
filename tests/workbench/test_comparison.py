from dataclasses import replace

import pytest

from mdga.model.plan import Route
from mdga.model.rates import DISTANCE_ONLY
from mdga.workbench.comparison import DepotChange, compare
from tests.workbench.cases import SETTINGS, TINY, TINY_ROUTES, planned, with_row


def against_tiny(**how):
    return compare(planned()[0].result, planned(**how)[0].result)


def test_who_changed_depot_and_what_it_cost():
    routes = Route("D1", None, ("A",)), Route("D2", None, ("C", "B"))
    comparison = against_tiny(dataset=with_row(TINY, "depots", "D1", capacity=2), routes=routes)
    assert comparison.moved == (DepotChange("B", "D1", "D2"),)
    assert comparison.differences == ("depot D1 changed",)
    assert comparison.cost_change == pytest.approx(25.4936, abs=1e-4)


@pytest.mark.parametrize(
    ("how", "caveat"),
    [
        ({"settings": replace(SETTINGS, rates=DISTANCE_ONLY)}, "their rates differ"),
        ({"settings": replace(SETTINGS, detour=1.5)}, "the other straight lines × 1.5"),
        ({"dataset": replace(TINY, load_unit="kg")}, "their units differ"),
        ({"routes": TINY_ROUTES[:1]}, "1 customer is served in only one"),
    ],
)
def test_costs_that_mean_different_things_are_not_compared(how, caveat):
    comparison = against_tiny(**how)
    assert comparison.cost_change is None
    assert caveat in comparison.caveats[0]


def test_a_customer_that_loses_its_depot_is_listed():
    assert against_tiny(routes=TINY_ROUTES[:1]).moved == (DepotChange("C", "D2", None),)
