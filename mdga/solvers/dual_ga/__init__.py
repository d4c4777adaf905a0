"""Dai and Chen's dual genetic algorithm (2008). Section numbers in this package are the paper's."""

from mdga.solvers.dual_ga.solve import dual_ga
from mdga.solvers.dual_ga.support import require_supported

__all__ = ["dual_ga", "require_supported"]
