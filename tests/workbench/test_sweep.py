from dataclasses import replace

import pytest

from mdga.model.errors import InputError
from mdga.model.settings import CoverageRule
from mdga.model.tables import Customer, Dataset, Depot
from mdga.planning import prepare
from mdga.workbench.sweep import sizes_between, suggested_range, sweep
from tests.workbench.cases import SETTINGS, random_case

CIRCLES = replace(SETTINGS, coverage=CoverageRule("circle"))
LINE = Dataset(
    (Depot("W", 0, 0), Depot("E", 10, 0)),
    (Customer("A", 4, 0, 0.1), Customer("B", 6, 0, 0.1)),
    geographic=False,
)


def test_tight_regions_cost_more_and_tighter_ones_leave_customers_out():
    found = sweep(prepare(LINE, CIRCLES), [6, 1, 4])
    assert [result.coverage.size for result in found] == [1, 4, 6]
    assert [len(result.plan.unserved) for result in found] == [2, 0, 0]
    # Two rounds of 0.4 + 4, or one of 1.2 + 0.2 + 4.
    assert [result.plan.cost for result in found] == pytest.approx([0, 8.8, 5.4])
    assert "region" in found[0].plan.unserved[0].reason


def test_the_suggested_range_starts_at_the_tightest_size_that_serves_all():
    assert suggested_range(prepare(LINE, CIRCLES)) == (4, 6)


def test_a_stop_keeps_only_the_sizes_that_were_finished():
    stages = []
    found = sweep(
        prepare(LINE, CIRCLES),
        [4, 5, 6],
        lambda progress: stages.append(progress.stage),
        lambda: any(stage.startswith("Size 2") for stage in stages),
    )
    assert [result.coverage.size for result in found] == [4]


@pytest.mark.parametrize("seed", range(6))
def test_a_wider_region_is_never_worse_even_with_a_hurried_search(seed):
    dataset, settings = random_case(seed, customers=25)
    found = sweep(prepare(dataset, replace(settings, iterations=5)), [25, 35, 45, 70, 120])
    ranks = [(len(result.plan.unserved), result.plan.cost) for result in found]
    assert ranks == sorted(ranks, reverse=True)
    assert not any(result.plan.violations for result in found)


def test_sizes_keep_both_ends():
    assert sizes_between(10, 90, 5) == [10, 20, 38.3, 62, 90]
    with pytest.raises(InputError, match="below the largest"):
        sizes_between(5, 5, 3)


def test_depots_that_all_have_their_own_size_leave_nothing_to_sweep():
    own = replace(LINE, depots=tuple(replace(depot, coverage=5) for depot in LINE.depots))
    with pytest.raises(InputError, match="no common size"):
        sweep(prepare(own, CIRCLES), [4, 6])
