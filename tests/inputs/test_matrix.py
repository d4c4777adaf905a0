from math import inf

import pytest

from tests.inputs.files import read, refusal, workbook

DEPOT, CUSTOMER = "id,lon,lat\nD,5,52\n", "id,lon,lat,demand\nA,5.1,52,1\n"


def matrix(content, kind="distances", customers=CUSTOMER):
    found = getattr(read(customers, DEPOT, others={kind: content}).dataset, kind)
    return found.ids, found.values.tolist()


@pytest.mark.parametrize(
    "content",
    [
        "id,D,A\nD,0,1.5\nA,1250,0\n",
        ",D,A\nA,1250,\nD,-,1.5\n",
        "Road distances\n\nfrom/to;D;A\nD;0;1,5\nA;1.250;0\n",
        "ID,d,a,Remarks\nD,0,1.5,checked\nA,1250,0,\nTotal,1250,1.5,\n",
        "D,A,id\n0,1.5,D\n1250,0,A\n",
        "metres,D,A\nD,0,1500\nA,1250000,0\n",
        workbook(Sheet=[[], [None, None, "D", "A"], [None, "D", 0, 1.5], [None, "A", 1250, 0]]),
    ],
)
def test_a_row_is_the_origin(content):
    assert matrix(content) == (("D", "A"), [[0, 1.5], [1250, 0]])


def test_durations_may_be_clock_times_and_mark_no_route():
    assert matrix("id,D,A\nD,0,1:30\nA,x,0\n", "durations")[1] == [[0, 90], [inf, 0]]


def test_further_orders_share_their_address():
    ids, values = matrix("id,D,A\nD,0,1\nA,2,0\n", customers=CUSTOMER + "A,5.1,52,2\n")
    assert (ids, values) == (("D", "A", "A (2)"), [[0, 1, 1], [2, 0, 0], [2, 0, 0]])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("id,D,A\nD,0,\nA,2,0\n", "row 2, column C (to “A”): The cell is empty"),
        ("id,D,A\nD,0,nan\nA,2,0\n", "not a number"),
        ("id,D,A\nD,0,-1\nA,2,0\n", "negative"),
        ("id,D,A\nD,0,1,5\nA,2,0\n", "more cells"),
        ("id,D,B\nD,0,1\nB,2,0\n", "lacks “A”"),
        ("id,D,A\nD,0,1\nA,2,0\nA,3,0\n", "“A” is repeated"),
        ("id;D;A\nD;0;1.250\nA;2;0\n", "--decimal"),
        ("from,to,km\nD,A,1\n", "same ids along its first row"),
        ("id," + ",".join(map(str, range(5001))) + "\n0,0\n1,0\n", "5,000 places"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_matrix_names_its_cause(content, cause):
    assert cause in refusal(CUSTOMER, DEPOT, others={"distances": content})
