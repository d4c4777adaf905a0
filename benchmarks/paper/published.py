"""The paper's own figures (Dai and Chen 2008, section 3)."""

from typing import NamedTuple


class Row(NamedTuple):
    best: float
    mean: float
    convergence: float  # The mean generation.


BEST_OF_100 = 814
SECONDS = 110
CH150_POPULATION = 80
TABLE_2 = {  # By D.
    0.0: Row(26474, 33745, 125.2),
    0.025: Row(25907, 31835, 152.5),
    0.05: Row(25135, 31890, 154.0),
    0.075: Row(25034, 31850, 156.4),
    0.1: Row(25474, 31319, 167.4),
    0.125: Row(24402, 31760, 163.64),
    0.15: Row(24961, 31377, 167.2),
    0.175: Row(24720, 31870, 158.6),
    0.2: Row(26189, 32327, 151.0),
}
