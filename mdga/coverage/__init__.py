"""Each depot's region, and the customers in it."""

from mdga.coverage.regions import Coverage, cover

__all__ = ["Coverage", "cover"]
