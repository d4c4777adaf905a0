from dataclasses import replace

import pytest

from mdga.exports import tables
from mdga.exports.tables import Column, Table
from mdga.model.plan import Route
from tests.exports.planned import fleet_result, result_of, tiny_result


def test_capacity_is_set_against_load():
    table = tables.capacity_table(tiny_result())
    assert [column.heading for column in table.columns][2:] == [
        "Load (t)",
        "Capacity (t)",
        "Use (%)",
    ]
    assert table.rows == [("D1", "", 3, 3, 100), ("D2", "", 4, 10, 40)]
    assert table.total == ("Total", None, 7, 13, pytest.approx(700 / 13))


def test_an_unlimited_or_empty_depot_has_no_use():
    dataset = tiny_result().dataset
    depots = [
        replace(dataset.depots[0], capacity=float("inf")),
        replace(dataset.depots[1], capacity=0),
    ]
    table = tables.capacity_table(result_of(replace(dataset, depots=tuple(depots)), []))
    assert table.rows == [("D1", "", 0, None, None), ("D2", "", 0, 0, None)]
    assert table.total == ("Total", None, 0, None, None)


def test_costs_by_depot_are_those_worked_by_hand():
    table = tables.depot_cost_table(tiny_result())
    assert table.rows == [
        ("D1", "", 1, 2, 12, 3 * 3 + 4 * 1, 5, 0, 18),
        ("D2", "", 1, 1, 10, 5 * 4, 5, 0, 25),
    ]
    assert table.total[-1] == 43


def test_a_route_has_its_vehicle_costs_and_times():
    (route,) = tables.route_table(fleet_result()).records()
    assert (route["vehicle"], route["vehicle_use"]) == ("Van", 75)
    assert (route["fixed_cost"], route["cost"]) == (100, 118)
    assert (route["departure"], route["return_time"], route["duration"]) == (480, 545, 65)


def test_stops_show_arrivals_and_the_load_on_board():
    shown = tables.stop_table(fleet_result()).for_display()
    assert shown["Arrival"] == ["08:03", "08:17"]
    assert shown["Service starts"] == ["08:03", "09:00"]
    assert shown["Window opens"] == ["", "09:00"]
    assert shown["Load on arrival (units)"] == [3, 1]
    assert shown["Load on leaving (units)"] == [1, 0]
    assert shown["Street"] == ["1 High St", ""]


def test_the_stops_of_one_route_keep_its_number():
    table = tables.stop_table(tiny_result(), 1)
    assert table.only(["route", "stop", "customer"]).rows == [(2, 1, "C")]


def test_the_planners_columns_never_replace_ours_or_each_other():
    dataset = tiny_result().dataset
    extra = {
        "Route": "a",
        "route (input)": "b",
        "kind": "c",
        "leg_cost": "d",
        "Tel": "e",
        "TEL": "f",
    }
    dataset = replace(dataset, customers=(replace(dataset.customers[0], extra=extra),))
    table = tables.stop_table(result_of(dataset, [Route("D1", None, ("A",))]))
    (record,) = table.records()
    assert (record["route"], record["leg_cost"], record["Route (input)"]) == (1, 6, "a")
    assert [record[column.key] for column in table.columns if column.own] == list("abcdef")
    assert len({column.heading.casefold() for column in table.columns}) == len(table.columns)


def test_unserved_customers_come_with_their_reason():
    assert tables.unserved_table(tiny_result()).rows == [("Z", "", 7, "It is on no route.", 90, 0)]


def test_coverage_and_overlaps_count_the_customers_in_each():
    result = tiny_result()
    assert tables.coverage_table(result.dataset, result.coverage).rows == [
        ("D1", "", 2, 0, 3, 0, 3, "A, B"),
        ("D2", "", 3, 1, 7, 4, 10, "A, B, C"),
    ]
    assert tables.overlap_table(result.dataset, result.coverage).rows == [
        ("D1", "D2", 2, 3, "A, B")
    ]


def test_without_regions_nothing_overlaps():
    result = result_of(tiny_result().dataset, [])
    assert tables.overlap_table(result.dataset, result.coverage).rows == []


def test_the_summary_gives_each_figure_its_unit():
    figures = {row[0]: row[1:] for row in tables.summary_table(tiny_result()).rows}
    assert figures["Total cost"] == (43, "t·distance")
    assert figures["Distance"] == (22, "map units")
    assert figures["Load unserved"] == (7, "t")


@pytest.mark.parametrize(
    ("values", "decimals"),
    [
        ([1.0, 20.0, None], 0),
        ([0.1 + 0.2, 2], 1),
        ([1.2, 0.004], 3),
        ([100 / 3], 2),
        ([1 / 300], 5),
    ],
)
def test_a_column_shows_the_decimals_that_it_needs(values, decimals):
    table = Table("", (Column("x", "x", "number"),), [(value,) for value in values])
    assert table.decimals() == [decimals]
