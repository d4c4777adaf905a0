"""The experiments of Dai and Chen's section 3, run again. See docs/dual-ga.md."""
