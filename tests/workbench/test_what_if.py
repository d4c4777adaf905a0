from dataclasses import replace

import numpy as np
import pytest

from mdga.model.errors import InputError
from mdga.model.settings import CoverageRule
from mdga.model.tables import Depot, Matrix, Vehicle
from mdga.workbench.what_if import WhatIf
from tests.workbench.cases import SETTINGS, TINY, planned, with_row

FLEET = replace(
    with_row(with_row(TINY, "customers", "A", depot="D1"), "depots", "D1", latest=600),
    vehicles=(Vehicle("van", "D1", 2),),
)


def test_closing_a_depot_frees_its_vehicles_and_its_pinned_customers():
    closed = WhatIf(FLEET, SETTINGS).with_depots_closed(["D1"])
    plan = planned(closed.dataset, None)[0].result.plan
    assert ({route.depot for route in plan.routes}, plan.unserved) == ({"D2"}, ())


def test_the_last_depot_stays_open():
    with pytest.raises(InputError, match="At least one"):
        WhatIf(TINY, SETTINGS).with_depots_closed(["D1", "D2"])


def test_a_new_depot_copies_hours_and_vehicles():
    data = WhatIf(FLEET, SETTINGS).with_depot_added(Depot("D3", 9, 9), like="D1").dataset
    assert data.depots[2] == Depot("D3", 9, 9, latest=600)
    assert data.vehicles[1:] == (Vehicle("van (D3)", "D3", 2),)


@pytest.mark.parametrize(
    ("start", "name", "complaint"),
    [
        (WhatIf(TINY, SETTINGS), "D1", "no other depot has"),
        (WhatIf(replace(TINY, distances=Matrix((), np.zeros((0, 0)))), SETTINGS), "D3", "no row"),
        (WhatIf(TINY, replace(SETTINGS, coverage=CoverageRule("polygons"))), "D3", "regions"),
    ],
)
def test_a_new_depot_that_could_serve_nobody_is_refused(start, name, complaint):
    with pytest.raises(InputError, match=complaint):
        start.with_depot_added(Depot(name, 9, 9))


def test_capacities_change_only_where_given():
    depots = WhatIf(TINY, SETTINGS).with_capacities({"D1": 7}).dataset.depots
    assert [depot.capacity for depot in depots] == [7, 10]
