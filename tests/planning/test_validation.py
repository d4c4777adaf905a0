from math import inf, nan

import pytest

from mdga.model.errors import InputError
from mdga.model.rates import Rates
from mdga.model.settings import CoverageRule, Settings
from mdga.planning.validation import validate_settings


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"method": "magic"}, "method"),
        ({"coverage": CoverageRule("star")}, "region shape"),
        ({"coverage": CoverageRule("square", 0)}, "region size"),
        ({"coverage": CoverageRule("circle", nan)}, "region size"),
        ({"speed_per_hour": 0}, "speed"),
        ({"detour": 0.3}, "detour factor"),
        ({"seconds": inf}, "time to spend"),
        ({"seconds": "5"}, "time to spend"),
        ({"iterations": 1.5}, "iterations"),
        ({"threads": 0}, "threads"),
        ({"threads": 10_000}, "threads"),
        ({"seed": 0.5}, "seed"),
        ({"rates": Rates(1e300, 0, 0)}, "rate"),
    ],
)
def test_a_meaningless_setting_is_named(changes, named):
    with pytest.raises(InputError, match=named):
        validate_settings(Settings(**changes))
