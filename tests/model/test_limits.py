from math import inf, nextafter

import pytest

from mdga.model.limits import exceeds, over, tolerance


@pytest.mark.parametrize("limit", [0.0, 0.3, 7.0, 1e9, -1e9])
def test_numbers_and_arrays_go_over_at_the_same_amount(limit):
    last = limit + tolerance(limit)
    amounts = [limit, last, nextafter(last, inf), inf]
    assert [exceeds(amount, limit) for amount in amounts] == [False, False, True, True]
    assert over(amounts, limit).tolist() == [False, False, True, True]


def test_rounding_is_forgiven_and_no_limit_is_never_exceeded():
    assert over([0.1 + 0.2, 0.300001, inf], [0.3, 0.3, inf]).tolist() == [False, True, False]
