"""The `mdga` command."""

from mdga.cli.dispatch import main

__all__ = ["main"]
