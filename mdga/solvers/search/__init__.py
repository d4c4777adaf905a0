"""The default method, which assigns and routes together. docs/search.md explains it."""

from mdga.solvers.search.solve import compile_kernels, kernels_ready, search

__all__ = ["compile_kernels", "kernels_ready", "search"]
