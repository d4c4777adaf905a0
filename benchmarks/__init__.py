"""Measure mdga: against peers, at scale and against its paper. See docs/benchmarks.md."""
