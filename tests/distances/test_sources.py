from dataclasses import replace

import numpy as np
import pytest

from mdga.distances import travel_for
from mdga.model.errors import InputError
from mdga.model.settings import Settings
from mdga.model.tables import Customer, Dataset, Depot, Matrix
from mdga.planning import prepare

DATASET = Dataset((Depot("D", 0, 0),), (Customer("A", 3, 4),), geographic=False)
SHUFFLED = Matrix(("A", "other", "D"), np.array([[0.0, 1, 7], [1, 0, 1], [9, 1, 0]]))


@pytest.mark.parametrize(
    ("geographic", "given", "speed"), [(True, None, 50), (False, None, 60), (True, 30, 30)]
)
def test_the_usual_speed_suits_the_coordinates(geographic, given, speed):
    travel = travel_for(replace(DATASET, geographic=geographic), Settings(speed_per_hour=given))
    assert travel.speed_per_hour == speed


def test_a_detour_is_named():
    travel = travel_for(DATASET, Settings(detour=1.3))
    assert (travel.detour, travel.source) == (1.3, "straight lines × 1.3")


def test_a_matrix_is_aligned_by_id_with_rows_as_origins():
    travel = travel_for(replace(DATASET, distances=SHUFFLED), Settings(detour=1.3))
    assert travel.distances.tolist() == [[0, 9], [7, 0]]
    assert (travel.detour, travel.source) == (1, "uploaded distances")


def test_durations_alone_leave_distances_straight():
    travel = travel_for(replace(DATASET, durations=SHUFFLED), Settings())
    assert travel.distances is None
    assert travel.source == "straight lines, with uploaded driving times"


def test_a_leg_that_one_matrix_closes_is_closed_in_both():
    closed = Matrix(("D", "A"), np.array([[0, np.inf], [2, 0]]))
    travel = travel_for(replace(DATASET, distances=SHUFFLED, durations=closed), Settings())
    assert travel.distances.tolist() == [[0, np.inf], [7, 0]]
    assert SHUFFLED.values[2, 0] == 9


@pytest.mark.parametrize(
    ("customer", "message"), [("B", "distances lacks “B”"), ("D", "both a depot and a")]
)
def test_a_place_that_the_matrix_does_not_identify_is_named(customer, message):
    dataset = replace(DATASET, customers=(Customer(customer, 1, 1),), distances=SHUFFLED)
    with pytest.raises(InputError, match=message):
        prepare(dataset, Settings())
