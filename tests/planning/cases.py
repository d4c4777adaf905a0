"""Small planar datasets for the planning tests."""

from mdga.model.settings import CoverageRule, Settings
from mdga.model.tables import Dataset
from mdga.planning import prepare


def prepared_for(depots, customers, vehicles=(), rule=None, distances=None, **settings):
    dataset = Dataset(tuple(depots), tuple(customers), tuple(vehicles), False, distances)
    return prepare(dataset, Settings(rule or CoverageRule(), **settings))
