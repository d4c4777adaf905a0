from dataclasses import replace
from math import inf, nan

import pytest

from mdga.inputs import validate
from mdga.inputs.editing import with_changes
from mdga.model.errors import InputError
from mdga.model.tables import Customer, Dataset, Depot, Vehicle

DATA = Dataset(
    (Depot("D1", 5, 52, 10), Depot("D2", 4, 52)),
    (Customer("C1", 5, 52.1, depot="D1", extra={"phone": "1"}), Customer("C3", 5, 52.2)),
    (Vehicle("V", "D1"),),
)


def test_rows_are_changed_added_and_removed():
    changed = with_changes(
        DATA,
        "customers",
        edited={0: {"demand": 1.125, "latest": "9:30"}},
        added=[{"x": "4,5", "y": "52°30'N", "demand": "2"}],
        deleted={1},
    )
    assert changed.customers == (
        replace(DATA.customers[0], demand=1.125, latest=570),
        Customer("C2", 4.5, 52.5, 2),
    )


def test_a_renamed_depot_keeps_its_customers_and_vehicles():
    changed = with_changes(DATA, "depots", {0: {"id": "North", "capacity": None}})
    assert changed.depots[0].capacity == inf
    assert changed.customers[0].depot == changed.vehicles[0].depot == "North"


@pytest.mark.parametrize(
    ("kind", "changes", "cause"),
    [
        ("depots", {"deleted": {0}}, "no depot “D1”"),
        ("customers", {"added": [{"x": 5, "y": 52}]}, "demand is missing"),
        ("customers", {"edited": {1: {"id": "C1"}}}, "duplicate id"),
        ("vehicles", {"edited": {0: {"count": 1.5}}}, "whole number"),
    ],
)
def test_a_bad_change_is_refused(kind, changes, cause):
    with pytest.raises(InputError, match=cause):
        with_changes(DATA, kind, **changes)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"demand": nan}, "demand is nan"),
        ({"demand": "3"}, "demand is '3'"),
        ({"service": -1}, "service time is -1"),
        ({"x": inf}, "position"),
        ({"y": 91}, "not on Earth"),
        ({"earliest": 600, "latest": 500}, "closes at 08:20"),
        ({"id": 7}, "id 7"),
    ],
)
def test_data_built_in_code_is_checked(changes, cause):
    with pytest.raises(InputError, match=cause):
        validate(replace(DATA, customers=(replace(DATA.customers[0], **changes),)))


@pytest.mark.parametrize(
    ("text", "geographic", "minutes"),
    [
        ("9", True, 540),
        ("9.30", True, 570),
        ("930", True, 570),
        ("0:00", True, 1440),
        ("9", False, 9),
    ],
)
def test_a_typed_time(text, geographic, minutes):
    data = replace(DATA, geographic=geographic)
    assert with_changes(data, "customers", {0: {"latest": text}}).customers[0].latest == minutes
