"""Wrong points are found even when they are half of their table."""

from tests.inputs.files import CUSTOMERS, refusal


def test_one_swapped_depot_of_two():
    message = refusal(CUSTOMERS, "id,lon,lat\nD1,4.9,52.4\nD2,51.9,4.5")
    assert "--swap depots=3" in message
    assert "--swap customers" not in message


def test_a_swapped_point_among_many_that_were_not_found():
    customers = "id,lon,lat\nA,4.9,52.3\nB,0,0\nC,0,0\nD,5,52.2\nE,52.1,4.8\nF,0,0"
    assert "--swap customers=6" in refusal(customers)
